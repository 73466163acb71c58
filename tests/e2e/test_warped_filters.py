"""A filter under a warp is the filter of the field at the warped place, against formulas."""
import unittest

import numpy as np
from harness import CommandTest, flat_positions, read_floats

SIDE, RADIUS = 96, 0.06
# A blur damps the wave in x and y by a known factor, and leaves its change with z.
WAVE = "tex.sin(p.x * 20 + p.y * 10 + p.z * 25)"
DAMPING = np.exp(-((RADIUS / 3) ** 2) * (20**2 + 10**2) / 2)


def wave(x, y, z):
    return np.sin(20 * x + 10 * y + 25 * z)


class WarpedFilters(CommandTest):
    def picture(self, body, *arguments, warnings=0):
        report = self.bake(body, "--format", "exr", "-s", SIDE, *arguments)
        self.assertEqual(len(report["warnings"]), warnings, report["warnings"])
        return read_floats(self.out / "a.exr")[..., 0]

    def test_a_blur_follows_every_coordinate_of_a_warp(self):
        x, y = flat_positions(SIDE, SIDE)
        for warp, place in (
            ("{ p.x, p.y, p.x * 0.7 - p.y }", (x, y, 0.7 * x - y)),
            ("{ p.x, 0.3, p.y }", (x, 0.3, y)),
            ("{ p.x, p.y, tex.sin(p.x * 9) * p.y * 0.4 }", (x, y, np.sin(9 * x) * y * 0.4)),
            ("{ p.x, p.y, tex.step(0.5, p.y) * 40 }", (x, y, (y > 0.5) * 40.0)),
            ("{ p.x + 1000, p.y, p.y ^ 2 - 800 }", (x + 1000, y, y**2 - 800)),
            # These meet a coarse probe of the reach at the same place each time, or not at all.
            ("{ (p.x * 32 + 0.5):fract(), (p.y * 32):fract(), 0 }", ((32 * x + 0.5) % 1, 32 * y % 1, 0)),
            ("{ p.x + tex.step((p.y - 0.515):abs(), 0.006) * 2, p.y, 0 }",
             (x + (abs(y - 0.515) < 0.006) * 2, y, 0)),
            ("(p * 200 / (200 + p.y))", (x * 200 / (200 + y), y * 200 / (200 + y), 0)),
        ):
            with self.subTest(warp):
                got = self.picture(f"return {WAVE}:blur({RADIUS}):at {warp}")
                self.assert_close(got, DAMPING * wave(*place), 0.02)

    def test_dilating_a_ball_keeps_the_circle_of_each_height(self):
        ball = "(0.4 - tex.length(p - { 0.5, 0.5, 0 }))"
        got = self.picture(f"return {ball}:dilate(0.1):at {{ p.x, p.y, p.x - 0.5 }}")
        x, y = flat_positions(SIDE, SIDE)
        self.assert_close(got, 0.4 - np.hypot(np.maximum(np.hypot(x - 0.5, y - 0.5) - 0.1, 0), x - 0.5), 0.01)

    def test_a_blur_under_a_pixel_changes_nothing(self):
        for move in (
            "warp(tex.perlin { scale = 5, vector = true }, 0.15)",
            "at(p * 6):rotate(0.4)",
            "rotate(0.7, { 1, 2, 0 })",
        ):
            with self.subTest(move):
                body = f"local n = tex.simplex {{ scale = 2 }}; return n:blur(0.0005):{move} - n:{move}"
                self.assert_close(self.picture(body), 0, 0.02)

    def test_a_kernel_reads_a_filter_at_its_sources(self):
        body = "local n = tex.perlin { scale = 2 }:unit(); return tex.noise { scale = 5, size = n%s }"
        self.assert_close(self.picture(body % ":blur(0.001)"), self.picture(body % ""), 0.02)

    def test_a_warped_filter_tiles(self):
        field = "tex.perlin { scale = 3 }%s:warp(tex.perlin { scale = 2, vector = true }, 0.1)"
        got = self.picture(f"return {field % ':blur(0.001)'} - {field % ''}", "--tile")
        self.assert_close(got, 0, 0.01)

    def test_samples_refine_a_filter(self):
        body = "return tex.step(0, tex.perlin { scale = 40 }):blur(0.004)"
        self.bake(body, "--format", "exr", "-s", 8 * 32)
        reduced = read_floats(self.out / "a.exr")[..., 0].reshape(32, 8, 32, 8).mean(axis=(1, 3))
        self.assertLess(abs(self.picture(body, "-s", 32, "--samples", 64) - reduced).mean(), 0.025)

    def test_a_reach_past_any_budget_warns(self):
        body = "return tex.perlin {}:blur(0.001):at { p.x + tex.step(0.5, p.x) * 9000, p.y, 0 } * 0"
        self.assertRegex(self.bake(body)["warnings"][0], "^a.lua:1: this filter .* rough")

    def test_a_volume_names_the_filter_that_it_refuses(self):
        for name in ("blur", "curvature", "occlusion"):
            result = self.scntex(self.script(f"return p.x:{name}(0.1)"), "--volume", 8, status=1)
            self.assertIn(f"a.lua:1: {name} reads", result.stderr)


class Shears(CommandTest):
    def test_whole_tiles_on_both_axes_tile(self):
        for shear in ("p.x + p.y, p.y - p.x", "2 * p.x + p.y, p.x + 3 * p.y", "5 * p.x + 3 * p.y, p.y"):
            for pattern in ("noise {}", "voronoi {}", "perlin {}:blur(0.05)", "bricks { scale = 4 }"):
                with self.subTest(shear=shear, pattern=pattern):
                    field = f"tex.{pattern}:at {{ {shear}, 0 }}"
                    gaps = "(f - f:translate(1, 0)):abs() + (f - f:translate(0, 1)):abs()"
                    body = f"local f = {field}; return {gaps}"
                    self.bake(body, "--tile", "--format", "exr", "-s", 61)
                    self.assertLess(np.quantile(read_floats(self.out / "a.exr"), 0.99), 0.01)
                    self.assertEqual(self.bake(f"return {field}:clamp()", "--tile")["warnings"], [])

    def test_a_stretched_pattern_tiles_under_a_shear(self):
        body = "return tex.noise {}:scale { 4, 0.5, 1 }:at { p.x + p.y, p.y - p.x, 0 }:clamp()"
        self.assertEqual(self.bake(body, "--tile")["warnings"], [])

    def test_a_slight_shear_warns_rather_than_repeat_finely(self):
        for shear in ("p.x + p.y / 10, p.y, 0", "p.x, p.y, p.y / 10"):
            warnings = self.bake(f"return tex.noise {{}}:at {{ {shear} }}:clamp()", "--tile")["warnings"]
            self.assertEqual([text.split(": ")[1] for text in warnings], ["the image does not tile"])

    def test_a_stretch_names_its_axis_and_a_scale_that_fits(self):
        for pattern in ("dots", "noise", "voronoi", "fbm", "checker", "bricks", "scatter"):
            with self.subTest(pattern):
                body, size = f"return tex.{pattern} {{ scale = %s }}:clamp()", ("--tile", "-s", "200x40")
                warning = self.bake(body % 7, *size)["warnings"][0]
                self.assertRegex(warning, r"along x and \S+ along y .* stretches .* 1\.\d+ times along")
                fitting = warning.split("; scale ")[1].removesuffix(" fits without stretching")
                self.assertEqual(self.bake(body % fitting, *size)["warnings"], [])


if __name__ == "__main__":
    unittest.main()
