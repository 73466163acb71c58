"""Pictures in and out of the command: warnings about colour spaces, terrain formats, and alpha in EXR."""
import unittest

import numpy as np
from PIL import Image, PngImagePlugin

from harness import CommandTest, flat_positions, read_bytes, read_floats


class ColorSpaceWarnings(CommandTest):
    def setUp(self):
        super().setUp()
        Image.new("L", (8, 8), 128).save(self.folder / "grey.png")
        Image.new("LA", (8, 8), (128, 200)).save(self.folder / "cutout.png")
        gamma_of_one = PngImagePlugin.PngInfo()
        gamma_of_one.add(b"gAMA", (100000).to_bytes(4, "big"))
        Image.new("L", (8, 8), 128).save(self.folder / "linear.png", pnginfo=gamma_of_one)
        Image.new("F", (8, 8), 0.5).save(self.folder / "float.tif")
        Image.new("RGB", (8, 8), (90, 140, 230)).save(self.folder / "sky.png")
        x, y = flat_positions(16, 16)
        normals = np.dstack([np.sin(13 * x), np.sin(19 * y), 2 + 0 * x])
        normals /= np.linalg.norm(normals, axis=2, keepdims=True)
        Image.fromarray(np.rint(127.5 + 127.5 * normals).astype("u1")).save(self.folder / "dents.png")

    def warnings(self, image, channels):
        script = self.script(f"\nlocal g = tex.image({image})\nreturn tex.material {{ {channels} }}")
        lines = self.scntex(script, "--size", 8).stderr.splitlines()
        return [line for line in lines if "color_space" in line]

    def test_grey_as_colour_is_named_with_its_line_and_stays_as_it_was(self):
        for name, channels in (("grey", "emission = g * 0.5"), ("grey", "color = g:scale(2):blur(0.1)"),
                               ("cutout", "color = g"), ("grey", "color = tex.mix(g, '#f00', p.x)"),
                               ("grey", "color = g, emission = g")):
            with self.subTest(channels):
                (warning,) = self.warnings(f"'{name}.png'", channels)
                self.assertRegex(warning, rf'a\.lua:2: .*{name}\.png.*color_space = "srgb"')
        self.assert_close(read_bytes(self.out / "a_color.png"), 188, 0)

    def test_other_uses_of_grey_are_right(self):
        for image, channels in (("'grey.png'", "roughness = g, color = tex.mix('#123', '#f80', g)"),
                                ("'grey.png'", "color = tex.image 'sky.png' * g"),
                                ("'grey.png'", "color = tex.noise():unit():at(p + g)"),
                                ("'cutout.png'", "color = g.alpha"), ("'float.tif'", "color = g"),
                                ("'linear.png'", "color = g"),
                                ("'grey.png', { color_space = 'linear' }", "color = g"),
                                ("'grey.png', { color_space = 'srgb' }", "color = g")):
            with self.subTest(image=image, channels=channels):
                self.assertEqual(self.warnings(image, channels), [])

    def test_normals_read_as_srgb(self):
        for image, channels in (("'dents.png'", "color = g"),
                                ("'sky.png'", "normal = tex.normalize(g * 2 - 1)")):
            with self.subTest(image):
                (warning,) = self.warnings(image, channels)
                self.assertRegex(warning, r"a\.lua:2: .*tex\.normal_map")
        self.assertEqual(self.warnings("'dents.png', { color_space = 'linear' }", "normal = g * 2 - 1"), [])
        self.assertEqual(self.warnings("'sky.png'", "color = g, normal = tex.normal_map 'dents.png'"), [])


class Outputs(CommandTest):
    def test_terrain_formats(self):
        terrain, heights = "return tex.material { color = '#486', height = p.y }", flat_positions(32, 32)[1]
        self.bake(terrain, "--format", "r16")
        self.assertEqual(set(self.contents()), {"a_color.png", "a_normal.png", "a_height.r16"})
        levels = np.fromfile(self.out / "a_height.r16", "<u2").reshape(32, 32)
        self.assert_close(levels, heights * 65535, 0.51)
        for spelling in "tif", "tiff":
            self.bake(terrain, "--format", spelling)
            self.assert_close(read_bytes(self.out / "a_height.tif"), heights * 65535, 0.51)

    def test_an_oblong_r16_comes_back_as_it_was(self):
        x, y = flat_positions(64, 16)
        (path,) = self.bake("return p.x * p.y", "--format", "r16", "--size", "64x16")["files"]
        self.assertEqual(path, "out/a_64x16.r16")
        (self.folder / "bare.r16").write_bytes((self.folder / path).read_bytes())
        for image in f"'{path}'", "'bare.r16', { size = { 64, 16 } }":
            self.bake(f"return tex.image({image})", "--format", "exr", "--size", "64x16")
            self.assert_close(read_floats(self.out / "a.exr")[..., 0], x * y, 1e-4)
        for image, words in [("'bare.r16'", "more like 64 x 16 than 32 x 32"),
                             ("'bare.r16', { size = { 64, 17 } }", "are not 64 x 17"),
                             ("'bare.r16', { size = { 64 } }", "{width, height}"),
                             ("'out/a.exr', { size = { 16, 64 } }", "the picture is 64 x 16")]:
            self.assertIn(words, self.scntex(self.script(f"return tex.image({image})"), status=1).stderr)

    def test_every_r16_has_its_size_in_its_name_or_a_warning(self):
        for arguments, name in [(("--size", "16x4", "--frames", "1-4", "--atlas"), "a_32x8_2x2.r16"),
                                (("--size", "16x4", "--variations", 4), "a_32x8_variations.r16"),
                                (("--volume", 8, "--atlas"), "a_32x16_4x2.r16")]:
            self.assertEqual(self.bake("return p.x", "--format", "r16", *arguments)["files"], [f"out/{name}"])
        report = self.report(self.script("return p.x", "b_16x4.lua"), "--format", "r16", "--size", 8)
        self.assertEqual(report["files"], ["out/b_16x4_8x8.r16"])
        saving = "tex.bake(p.x, {{ size = {{ 16, 4 }} }}):save '{}'; return 0"
        (warning,) = self.bake(saving.format("c.r16"))["warnings"]
        self.assertIn("_16x4.r16", warning)
        self.assertEqual(self.bake(saving.format("c_16x4.r16"))["warnings"], [])

    def test_exr_is_multiplied_by_opacity_and_by_no_other_alpha(self):
        material = "return tex.material { color = { 0.8, 0.4, 0.2 }, opacity = 0.25, metallic = 1,"
        material += " roughness = 0.5 }"
        self.bake(material, "--format", "exr", "--target", "unity-urp")
        found = {path.name: read_floats(path)[0, 0] for path in self.out.glob("*.exr")}
        (color,) = [name for name, pixel in found.items() if pixel[-1] == 0.25]
        (packed,) = [name for name, pixel in found.items() if len(pixel) == 4 and pixel[-1] == 0.5]
        self.assert_close(found[color], [0.2, 0.1, 0.05, 0.25], 1e-6)
        self.assertEqual(found[packed][0], 1)
        self.bake(f"return tex.image 'out/{color}'", "--format", "exr", "-o", "back")
        self.assert_close(read_floats(self.folder / "back/a.exr"), [0.8, 0.4, 0.2], 1e-6)


if __name__ == "__main__":
    unittest.main()
