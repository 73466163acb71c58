"""Windows gives Linux's pictures within one 8-bit code, with each instruction set."""
import json
import os
import subprocess
from pathlib import Path

import numpy as np
from harness import CommandTest, read_floats
from PIL import Image, ImageCms

EXAMPLES = Path(os.environ["SCNTEX_UNPACKED"], "examples")
ONE_CODE = 1.001 / 255
TETRAHEDRON = "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n"


def gltf_around_draco(path):
    """The tetrahedron, which is in that file."""
    size = path.stat().st_size
    draco = {"KHR_draco_mesh_compression": {"bufferView": 0, "attributes": {"POSITION": 0}}}
    return {
        "asset": {"version": "2.0"},
        "extensionsUsed": list(draco),
        "extensionsRequired": list(draco),
        "buffers": [{"uri": path.name, "byteLength": size}],
        "bufferViews": [{"buffer": 0, "byteLength": size}],
        "accessors": [
            {"componentType": 5126, "type": "VEC3", "count": 4, "min": [0, 0, 0], "max": [1, 1, 1]},
            {"componentType": 5123, "type": "SCALAR", "count": 12},
        ],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "indices": 1, "extensions": draco}]}],
        "nodes": [{"mesh": 0}],
        "scenes": [{"nodes": [0]}],
        "scene": 0,
    }


class SameAsLinux(CommandTest):
    def compare(self, *arguments, env=None):
        files = [path for path in self.report(*arguments, env=env)["files"] if not path.endswith(".obj")]
        ours = [read_floats(self.folder / path) for path in files]
        self.assertTrue(files)
        for path in files:
            (self.folder / path).unlink()
        subprocess.run(
            [os.environ["SCNTEX_LINUX"], *map(str, arguments)], check=True, **self.launch_options(env)
        )
        for path, picture in zip(files, ours):
            self.assertLessEqual(np.abs(picture - read_floats(self.folder / path)).max(), ONE_CODE, path)

    def test_every_example(self):
        scripts = sorted(EXAMPLES.rglob("*.lua"))
        self.assertIn(EXAMPLES / "marble.lua", scripts)
        for script in scripts:
            with self.subTest(str(script.relative_to(EXAMPLES))):
                self.compare(script, "--size", 128)

    def test_each_instruction_set(self):
        for level in "baseline", "avx2", "avx512":
            for name, surface in ("marble", ()), ("rust", ()), ("wood", ("--mesh", "sphere")):
                with self.subTest(level=level, name=name):
                    self.compare(EXAMPLES / f"{name}.lua", "--size", 96, *surface, env={"SCNTEX_SIMD": level})

    def test_opengl_in_a_hidden_window(self):
        self.compare(EXAMPLES / "marble.lua", "--size", 96, "--backend", "gl")
        self.compare(EXAMPLES / "marble.lua", "--size", 96, "--backend", "gl", "--preview", "lit.png")

    def test_pictures_that_each_need_a_library(self):
        picture = Image.fromarray(np.random.default_rng(1).integers(0, 256, (24, 24, 3), np.uint8))
        for name in "a.webp", "a.gif", "a.jpg":
            picture.save(self.folder / name)
        profile = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB"))
        picture.save(self.folder / "a.png", icc_profile=profile.tobytes())
        for compression in "tiff_lzw", "tiff_adobe_deflate", "jpeg", "lzma", "zstd":
            picture.save(self.folder / f"{compression}.tif", compression=compression)
        for path in sorted(self.folder.iterdir()):
            with self.subTest(path.name):
                self.compare(self.script(f'return tex.image "{path.name}"'), "--size", 24)

    def test_compressed_meshes(self):
        self.write("m.obj", TETRAHEDRON)
        for command in "draco_encoder -i m.obj -o m.bin", "gltfpack -c -i m.obj -o meshopt.glb":
            subprocess.run(command.split(), check=True, **self.launch_options())
        self.write("draco.gltf", json.dumps(gltf_around_draco(self.folder / "m.bin")))
        for name in "draco.gltf", "meshopt.glb":
            with self.subTest(name):
                self.compare(self.script("return p + 0.5"), "--size", 32, "--mesh", name)
