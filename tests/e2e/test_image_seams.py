"""The seam check, on images that repeat."""
import unittest

import numpy as np
from harness import CommandTest
from PIL import Image

RAMP = "local ramp = tex.image(tex.bake(p.x, { size = 64 })) "


class ImageSeams(CommandTest):
    def seams(self, body, *arguments):
        return [text for text in self.bake(body, "--tile", *arguments)["warnings"] if "does not tile" in text]

    def test_an_image_whose_edges_differ_is_found_wherever_they_lie(self):
        for use in ("ramp", "ramp:translate(0.37, 0, 0)", "ramp:scale(1 / 16)", "ramp:rotate(math.pi / 2)",
                    "ramp:at(tex.uv)", "ramp:warp(tex.noise { scale = 2, vector = true }, 0.1)",
                    "ramp * 0.2 + tex.fbm { scale = 4 }:unit() * 0.8",
                    "tex.material { bump = tex.bump(ramp) }"):
            for size in (8, 1000):
                with self.subTest(use=use, size=size):
                    [warning] = self.seams(RAMP + "\nreturn " + use, "--size", size)
                    self.assertRegex(warning, r"a\.lua:1: .* left and right edges differ")

    def test_noise_that_does_not_tile_and_volumes(self):
        self.assertEqual(len(self.seams("return tex.image(tex.bake(tex.fbm { scale = 8 }:unit(), 256))")), 2)
        [warning] = self.seams("return tex.volume(tex.bake(p.z, { size = { 8, 8, 8 } }))", "--volume", 4)
        self.assertIn("front and back", warning)

    def test_images_that_tile_pass(self):
        for pattern in ("tex.fbm { scale = 8 }:unit()", "tex.bricks { scale = 4 }", "tex.step(0.5, p.x % 1)",
                        "tex.bricks { scale = 4 }.random", "tex.checker { scale = 2 }",
                        "tex.voronoi { scale = 4 }.color", "tex.sin(p.x * 2 * math.pi):unit()"):
            for size in (8, 128):
                with self.subTest(pattern=pattern, size=size):
                    image = f"tex.image(tex.bake({pattern}, {{ size = {size}, tile = true }}))"
                    self.assertEqual(self.seams(f"return {image}:scale(0.5)"), [])

    def test_edges_that_never_show_pass(self):
        window = "tex.smoothstep(0.45, 0.3, tex.abs(tex.fract(p.x) - 0.5))"
        for use in (f"ramp * {window}", f"tex.material {{ color = ramp, opacity = {window} }}",
                    f"tex.material {{ color = p.x, opacity = {window} }}",
                    "ramp:at(tex.noise { scale = 4 }:unit(), 0, 0)",
                    'tex.image(tex.bake(p.x, 64), { wrap = "mirror" }):scale(0.5)'):
            with self.subTest(use):
                self.assertEqual(self.seams(RAMP + "return " + use), [])

    def test_a_sticker_passes_whatever_lies_under_its_margin(self):
        y, x = np.mgrid[:64, :64]
        texels = np.dstack([4 * x, 4 * y, 0 * x, 255 * (np.hypot(x - 32, y - 32) < 24)])
        Image.fromarray(texels.astype(np.uint8)).save(self.folder / "sticker.png")
        for use in ("tex.mix(1, s, s.alpha)", "tex.material { color = s, opacity = s.alpha }"):
            self.assertEqual(self.seams('local s = tex.image "sticker.png" return ' + use), [])


if __name__ == "__main__":
    unittest.main()
