"""Tiling along one axis."""
import unittest

import numpy as np
from harness import CommandTest, read_floats

NOISE = "tex.fbm { scale = 3.3, octaves = 2 }:unit()"


def wraps(image):
    """For each axis, the last first: whether the step across the edges is like those inside."""
    def step(axis):
        across = np.abs(image.take(0, axis) - image.take(-1, axis)).mean()
        return across / np.abs(np.diff(image, axis=axis)).mean()

    return [bool(step(axis) < 2) for axis in reversed(range(image.ndim))]


class TilingAxes(CommandTest):
    def color(self, body, *arguments):
        files = self.bake(body, "--size", "192x96", "--format", "exr", *arguments)["files"]
        return read_floats(self.folder / files[0])[..., 0]

    def material(self, tile, *arguments, color=NOISE):
        return self.color(f"return tex.material {{ color = {color}, tile = {tile} }}", *arguments)

    def test_each_axis_wraps_alone(self):
        for color in (NOISE, NOISE + ":blur(0.05)"):
            for tile, expected in (('"x"', [True, False]), ('"y"', [False, True]), ("true", [True, True])):
                with self.subTest(color=color, tile=tile):
                    self.assertEqual(wraps(self.material(tile, color=color)), expected)

    def test_the_command_and_tex_bake_ask_for_the_same(self):
        for axis in "xy":
            expected = self.material(f'"{axis}"')
            self.assert_close(self.material("false", f"--tile-{axis}"), expected, 0)
            baked = f'tex.image(tex.bake({NOISE}, {{ size = {{ 192, 96 }}, tile = "{axis}" }}))'
            self.assert_close(self.color("return " + baked), expected, 1e-4)

    def test_axes_add_up(self):
        both = self.material("true")
        self.assert_close(self.material('"x"', "--tile-y"), both, 0)
        self.assert_close(self.material("false", "--tile-y", "--tile-x"), both, 0)
        self.assert_close(self.material("true", "--tile-x"), both, 0)
        layer = f'return tex.material {{ color = {NOISE}, tile = "x" }}'
        layer += ':layer(tex.material { tile = "%s" }, 0)'
        self.assert_close(self.color(layer % "y"), both, 0)
        self.assert_close(self.color(layer % "x"), self.material('"x"'), 0)

    def test_only_the_axis_that_tiles_is_checked(self):
        def seams(body, flag):
            return [text for text in self.bake("return " + body, flag)["warnings"] if "does not tile" in text]

        for ramp in ("p.y", "tex.image(tex.bake(p.y, 64))"):
            self.assertEqual(seams(ramp, "--tile-x"), [])
            [warning] = seams(ramp, "--tile-y")
            self.assertIn("top and bottom", warning)

    def test_a_volume_wraps_along_that_axis_alone(self):
        self.report(self.script("return " + NOISE), "--volume", 64, "--tile-y")
        voxels = np.frombuffer(self.contents()["a.nrrd"][-4 * 64**3:], "<f4").reshape(64, 64, 64)
        self.assertEqual(wraps(voxels), [False, True, False])

    def test_meshes_and_sheets(self):
        self.assertEqual(wraps(self.material('"x"', "--mesh", "plane")), [True, False])
        self.assertEqual(wraps(self.material('"y"', "--frames", "0-0", "--atlas")), [False, True])

    def test_emitted_glsl(self):
        def emitted(tile, *arguments):
            self.bake(f"return tex.material {{ color = {NOISE}, tile = {tile} }}", "--emit-glsl", *arguments)
            return self.contents()["a.glsl"]

        self.assertEqual(len({emitted(tile) for tile in ("false", "true", '"x"', '"y"')}), 4)
        self.assertEqual(emitted("false", "--tile-x"), emitted('"x"'))

    def test_mistakes(self):
        report = self.bake('return tex.material { color = 1, tile = "z" }', status=1)
        self.assertIn('"x" or "y"', report["error"])
        self.assertEqual(self.report("--tile", self.script("return 0.5"), "-s", 8)["files"], ["out/a.png"])
        self.assertIn("--tile-x", self.report("a.lua", "--tile", "x", status=2)["error"])


if __name__ == "__main__":
    unittest.main()
