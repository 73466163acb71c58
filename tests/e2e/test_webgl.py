"""Emitted GLSL as GLSL ES 3.00, drawn by WebGL 2 in Chromium, against the bake."""
import base64
import html
import json
import os
import re
import shutil
import subprocess
import unittest
from pathlib import Path

import numpy as np
from PIL import Image

from harness import ROOT, TIMEOUT, CommandTest, read_floats

BROWSER = shutil.which("chromium-headless-shell") or shutil.which("chromium")
FLAGS = [
    "--headless", "--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--no-first-run",
    # The page is a file, and the browser has no business on the network.
    "--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic",
    "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND",
]
SIDE = 32
TOLERANCE = 1e-3
POINT = f"vec3(gl_FragCoord.xy / {SIDE}.0, 0.0)"
ARGUMENTS = f"({POINT}, vec3(0, 0, 1), {POINT}.xy)"

FIELDS = {
    "arithmetic": """tex.vec(
        (p.x * 9):sin() + (p.y * 7):cos() + tex.atan(p.y - 0.4, p.x - 0.3) + p.x:sqrt()
          + p.y:log() - p.x:exp(),
        p.x ^ p.y + p.x / p.y + p.x % 0.3 + (p.y * 5):floor() + (p.x * 3):fract() + (p.x - 0.5):abs() + -p.y,
        tex.min(p.x, p.y, math.huge) + tex.max(p.x, 0.3) + tex.step(0.4, p.y) + tex.smoothstep(0.2, 0.7, p.x)
          + tex.select(p.x - 0.5, tex.mix(1, p.x, p.y), (p.y * 3 - 1):clamp()) + tex.uv.x * tex.normal.z)""",
    "noises": """tex.noise { scale = 3, vector = true }:translate(-1e4, 0, 0)
        + tex.vec(tex.perlin { scale = 3 }, tex.simplex { scale = 3 }, tex.value { scale = 3 })""",
    "cells": """tex.vec(tex.voronoi { scale = 3 }.edge, tex.white { scale = 4 },
        tex.fill(tex.shape.path "M0 0 L9 1 Q3 9 2 -3 z"))""",
    "kernels": """tex.vec(tex.noise { scale = 3, kernel = tex.kernel.gabor(), direction = p.x * 3 },
        tex.scatter { scale = 3, kernel = tex.kernel.image "rgba.png" }.color.y,
        tex.noise { scale = 2, density = 4,
          kernel = tex.kernel.volume(tex.bake(p.z, { size = { 3, 4, 5 } })) })""",
    "images": """tex.image("rgba.png", { wrap = "mirror" }):scale(0.4):translate(2, 3, 0)
        + tex.image("rgb.png", { wrap = "zero", filter = "nearest" }):scale(0.7)
        + tex.image("la.png", { wrap = "clamp" }).alpha + tex.image "l.png":rotate(1)""",
    "volumes": "tex.volume(tex.bake(p * p, { size = { 3, 4, 5 } })):rotate(1, { 1, 2, 3 })",
    "passes": """tex.vec(tex.perlin { scale = 4 }:blur(0.1),
        (tex.perlin { scale = 3 } + 0.1):distance_field(),
        tex.perlin { scale = 3 }:equalize() + (tex.perlin { scale = 3 } + 0.1):regions().area)""",
    "patches": 'tex.by_example "rgb.png"',
    "spectrum": 'tex.by_example("rgb.png", { method = "spectrum" })',
}
# Relief that is smooth enough for differences at any spacing to agree.
MATERIAL = """tex.material { height = (p.x * 2):sin() * 0.1, bump = tex.bump(tex.uv.y ^ 2, { depth = 0.2 }),
    normal = tex.normalize(tex.vec(0.3, p.x * 0.2, 1)), sheen = p.y,
    outputs = { sample = p.x, a__b = p.y } }"""


def read_texture(path):
    """[z, row from the bottom, column, channel]"""
    if path.suffix == ".exr":
        return read_floats(path)[None, ::-1]
    header, data = path.read_bytes().split(b"\n\n", 1)
    sizes = [int(size) for size in re.search(rb"sizes: (.*)", header)[1].split()]
    return np.frombuffer(data, "<f4").reshape(*sizes[:-4:-1], -1)


class WebGLTest(CommandTest):
    def emit(self, script, *arguments):
        """The GLSL's text, its function's name and its textures' files."""
        report = self.report(script, "--size", SIDE, "--emit-glsl", *arguments)
        code, *textures = (self.folder / path for path in report["files"])
        return code.read_text(), re.search(r"(\w+_material)\(", code.read_text())[1], textures

    @staticmethod
    def case(code, textures, statements):
        arrays = {path.stem: read_texture(path) for path in textures}
        return {
            "fragment": f"#version 300 es\n{code}out vec4 result;\nvoid main() {{ {statements} }}\n",
            "textures": [{"name": name, "shape": texels.shape,
                          "texels": base64.b64encode(texels.astype("<f4").tobytes()).decode()}
                         for name, texels in arrays.items()],
            "side": SIDE,
        }

    def draw(self, cases):
        """For each case a picture, top row first, or the browser's complaint."""
        self.write("cases.js", f"const CASES = {json.dumps(cases)};")
        page = Path(shutil.copy(Path(__file__).with_name("webgl.html"), self.folder))
        as_root = ["--no-sandbox"] if os.geteuid() == 0 else []
        command = [BROWSER, *FLAGS, *as_root, f"--user-data-dir={self.folder / 'profile'}", "--dump-dom"]
        result = subprocess.run([*command, page.as_uri()], timeout=TIMEOUT, **self.launch_options())
        found = re.search(r'<pre id="results">(.+?)</pre>', result.stdout, re.DOTALL)
        self.assertTrue(found, result.stderr)
        return [each if isinstance(each, str) else np.array(each, float).reshape(SIDE, SIDE, 4)[::-1]
                for each in json.loads(html.unescape(found[1]))]

    def baked(self, script, name, *arguments):
        self.scntex(script, "--size", SIDE, "--format", "exr", *arguments)
        return read_floats(self.out / f"{name}.exr")


@unittest.skipUnless(BROWSER, "Chromium is not installed")
class InChromium(WebGLTest):
    def field_cases(self):
        for name, field in FIELDS.items():
            script = self.script(f"return {field}", f"{name}.lua")
            code, function, textures = self.emit(script, "--time", 2)
            yield (name, self.case(code, textures, f"result = vec4({function}{ARGUMENTS}, 1.0);"),
                   self.baked(script, name, "--time", 2))

    def material_case(self):
        script = self.script(f"return {MATERIAL}", "m.lua")
        code, _, textures = self.emit(script)
        statements = f"""m_surface s = m_material{ARGUMENTS};
            result = vec4(s.normal.xy / 2.0 + 0.5, s.output_sample, s.output0_a_0_0b + s.sheen.x);"""
        normal = self.baked(script, "m_normal")
        maps = [read_floats(self.out / f"m_{name}.exr")[..., 0] for name in ("sample", "a__b", "sheen")]
        baked = np.dstack([normal[..., :2], maps[0], maps[1] + maps[2]])
        return "material", self.case(code, textures, statements), baked

    def case_of_like_names(self):
        """Each pair has the same ASCII letters and digits, as far as a prefix holds them."""
        names = "木", "石", "café", "cafè", "a-b", "a_b", "x" * 50 + "1", "x" * 50 + "2"
        scripts = [self.script(f"return tex.image(tex.bake(p.x * {2**k}, 4))", f"{name}.lua")
                   for k, name in enumerate(names)]
        codes, functions, textures = zip(*map(self.emit, scripts))
        statements = f"result = vec4({' + '.join(function + ARGUMENTS for function in functions)});"
        return ("names", self.case("".join(codes), sum(textures, []), statements),
                sum(map(self.baked, scripts, names)))

    def test_pictures_match_the_bakes(self):
        pixels = np.random.default_rng(1).integers(0, 256, (32, 40, 4), np.uint8)
        for mode in "RGBA", "RGB", "LA", "L":
            Image.fromarray(pixels).convert(mode).save(self.folder / f"{mode.lower()}.png")
        names, cases, bakes = zip(*self.field_cases(), self.material_case(), self.case_of_like_names())
        for name, drawn, baked in zip(names, self.draw(cases), bakes, strict=True):
            with self.subTest(name):
                self.assertNotIsInstance(drawn, str)
                self.assert_close(drawn[..., :baked.shape[2]], baked, TOLERANCE)
        drawn = "".join(case["fragment"] for case in cases)
        for library in (ROOT / "shaders/field").glob("*.glsl"):
            self.assertIn(re.search("//.*", library.read_text())[0], drawn, f"no case needs {library.name}")


class Names(WebGLTest):
    def function_of(self, name, warning=None):
        script = self.script("return p.x", f"{name}.lua")
        warnings = self.report(script, "--emit-glsl")["warnings"]
        self.assertEqual([warning in each for each in warnings], [True] if warning else [])
        return re.search(r"(\w+_material)\(", (self.out / f"{name}.glsl").read_text())[1]

    def test_the_first_in_a_folder_keeps_the_plain_name(self):
        for _ in range(2):
            self.assertEqual(self.function_of("a-b"), "a_b_material")
            self.assertRegex(self.function_of("a b", "a-b.glsl already has"), "^a_b_[0-9a-f]{8}_material$")

    def test_a_name_that_webgl_reserves(self):
        self.assertEqual(self.function_of("webgl demo", "WebGL refuses"), "webgl_demo_material")


if __name__ == "__main__":
    unittest.main()
