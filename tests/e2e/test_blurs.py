"""Directional, slope and varying blurs, and tones from a histogram, against formulas and SciPy."""
import unittest

import numpy as np
from harness import flat_positions
from maps import MapsTest
from scipy import ndimage, stats

SIDE = 128
X, Y = flat_positions(SIDE, SIDE)
WAVE = "local w = tex.sin(p.x * math.pi * 6 + p.y * math.pi * 4)"
PHASE, WAVE_VECTOR = np.pi * (6 * X + 4 * Y), np.pi * np.array([6, 4])


def box_damping(frequency, radius):
    return np.sinc(frequency * radius / np.pi)


class Blurs(MapsTest):
    def test_a_directional_blur_damps_a_wave_as_a_box_does(self):
        for angle in (0, 0.6, 2.1):
            for options in ((), ("--tile",), ("--tile-y",), ("--samples", 4)):
                with self.subTest(angle=angle, options=options):
                    (got,) = self.maps(WAVE, SIDE, *options, b=f"w:directional_blur(0.1, {angle})")
                    damping = box_damping(WAVE_VECTOR @ [np.cos(angle), np.sin(angle)], 0.1)
                    self.assert_close(got, damping * np.sin(PHASE), 0.02)

    def test_each_part_of_a_vector_follows_a_warp_along_z(self):
        field = "tex.vec(w, p.z * 2, w * p.z):directional_blur(0.1):at { p.x, p.y + 0.25, p.x * p.y }"
        (got,) = self.maps(WAVE, SIDE, b=field)
        wave = -box_damping(6 * np.pi, 0.1) * np.sin(PHASE)
        self.assert_close(got, np.dstack([wave, 2 * X * Y, wave * X * Y]), 0.02)

    def test_a_direction_that_is_a_field_bends_the_line(self):
        setup = "local q = p - { 0.5, 0.5, 0 }; local f = tex.sin(q:length() * 30) + q.x"
        (got,) = self.maps(setup, SIDE, b="f:directional_blur { radius = 0.2, direction = { -q.y, q.x, 0 } }")
        radius = np.hypot(X - 0.5, Y - 0.5)
        expected = np.sin(radius * 30) + (X - 0.5) * box_damping(1 / radius, 0.2)
        self.assert_close(got[radius > 0.2], expected[radius > 0.2], 0.09)

    def test_amount_and_modes(self):
        blur = "p.x:directional_blur { radius = 0.2, amount = p.y:clamp(), mode = '%s' }"
        low, high = self.maps("local _", SIDE, l=blur % "min", h=blur % "max")
        self.assert_close(low, X - 0.2 * Y, 0.002)
        self.assert_close(high, X + 0.2 * Y, 0.002)

    def test_a_slope_blur_takes_from_uphill_as_far_as_the_slope_is_steep(self):
        blur = "p:slope_blur(p.x * 3 + p.y * 4, { radius = 0.1, depth = %g, mode = '%s' })"
        gentle, steep = self.maps("local _", SIDE, g=blur % (0.1, "mean"), s=blur % (5, "max"))
        self.assert_close(gentle[..., :2], np.dstack([X + 0.015, Y + 0.02]), 0.002)
        self.assert_close(steep[..., :2], np.dstack([X + 0.06, Y + 0.08]), 0.002)

    def test_a_radius_that_is_a_field(self):
        for options in ("", ", max_radius = 0.2"):
            (got,) = self.maps(WAVE, SIDE, b=f"w:blur {{ radius = p.x * 0.2{options} }}")
            damping = np.exp(-((X * 0.2 / 3) ** 2) * (WAVE_VECTOR @ WAVE_VECTOR) / 2)
            self.assert_close(got, damping * np.sin(PHASE), 0.05)

    def test_a_radius_that_cannot_be_measured_asks_for_a_bound(self):
        for radius in ("p.x:blur(0.1) * 0.1", "p.x * tex.time", "p.x * 5"):
            result = self.scntex(self.script(f"return p.x:blur {{ radius = {radius} }}"), status=1)
            self.assertIn("max_radius", result.stderr)

    def test_high_pass_and_sharpen(self):
        setup = "local n = tex.noise { scale = 12 }"
        plain, high, sharp = self.maps(setup, SIDE, "--tile", n="n", h="n:high_pass(0.1)",
                                       s="n:sharpen(0.1, 2)")
        detail = plain - ndimage.gaussian_filter(plain, 0.1 / 3 * SIDE, mode="wrap", truncate=3)
        self.assert_close(high, detail, 0.01)
        self.assert_close(sharp, plain + 2 * detail, 0.02)


class Histograms(MapsTest):
    def test_equalising_gives_ranks_however_values_crowd(self):
        noise, even, crowded = self.maps("local n = tex.perlin { scale = 5 }", SIDE, n="n", e="n:equalize()",
                                         c="(n ^ 7):equalize()")
        ranks = stats.rankdata(noise).reshape(noise.shape) / noise.size
        self.assert_close(even, ranks, 0.003)
        self.assert_close(crowded, ranks, 0.003)

    def test_equal_values_share_a_rank(self):
        (got,) = self.maps("local _", SIDE, e="((p.x * 4):floor() * 0.3):equalize()")
        self.assert_close(got, (np.floor(X * 4) + 1) / 4, 0.001)

    def test_levels(self):
        noise, whole, clipped, even = self.maps(
            "local n = tex.perlin { scale = 5, vector = true }", SIDE, n="n", w="(n * 0.1 + 7):auto_levels()",
            c="n:auto_levels(0.1)", e="(p.x * 0 + 3):auto_levels()")
        for got, share in ((whole, 0), (clipped, 0.1)):
            low, high = np.quantile(noise, [share, 1 - share], axis=(0, 1))
            self.assert_close(got, np.clip((noise - low) / (high - low), 0, 1), 0.003)
        self.assert_close(even, 0, 0)

    def test_a_move_or_a_filter_keeps_the_histogram(self):
        moved, blurred = self.maps("local e = (p.x ^ 3):equalize()", SIDE, m="e:at(p / 2)", b="e:blur(0.1)")
        self.assert_close(moved, X / 2, 0.005)
        self.assert_close(blurred[:, 16:-16], X[:, 16:-16], 0.005)


if __name__ == "__main__":
    unittest.main()
