"""Erosion, against what is known of real terrain and of the laws that it follows."""
import unittest

import numpy as np
from harness import flat_positions
from maps import MapsTest
from scipy import ndimage

HILLS = "local h = tex.fbm { noise = tex.perlin, scale = 2, octaves = 5, gain = 0.45 } * 0.6 + 0.5"
LAND = HILLS + "; local e = h:erode_terrain { detail = 128 }"
CONE = "local h = tex.max(0.8 - 2 * tex.length(p - { 0.5, 0.5, 0 }), 0)"
X, Y = flat_positions(128, 128)


def pits(height):
    return np.count_nonzero(height == ndimage.minimum_filter(height, 3, mode="wrap"))


class Erosion(MapsTest):
    def test_it_tiles_and_moves_with_its_field(self):
        for option, move, shift in (("--tile", "0.5, -0.25", (32, 64)), ("--tile-x", "7.5, 0", (0, 64))):
            height, moved = self.maps(LAND, 128, option, h="e", m=f"e:translate {{ {move}, 0 }}")
            self.assert_close(moved, np.roll(height, shift, (0, 1)), 1e-5)
            steps = abs(height - np.roll(height, 1, 1)).mean(axis=0)
            self.assertLess(steps[0], steps[1:].max())

    def test_it_is_the_same_land_at_any_size(self):
        for options in ((), ("--tile",)):
            (small,) = self.maps(LAND, 64, *options, h="e")
            (large,) = self.maps(LAND, 256, *options, h="e")
            self.assert_close(large.reshape(64, 4, 64, 4).mean(axis=(1, 3)), small, 0.004)

    def test_it_is_the_same_for_any_number_of_threads(self):
        one, many = (self.maps(LAND, 96, "--threads", n, h="e", f="e.flow", s="e.sediment") for n in (1, 5))
        np.testing.assert_array_equal(one, many)

    def test_a_filter_or_a_slope_of_it_sees_the_same_land(self):
        height, blurred, slope = self.maps(LAND, 128, h="e", b="e:blur(0.06)", s="e:gradient(1 / 128)")
        inner = np.s_[8:-8, 8:-8]
        self.assert_close(blurred[inner], ndimage.gaussian_filter(height, 0.02 * 128)[inner], 0.001)
        self.assert_close(slope[..., 2], 0, 0)
        self.assert_close(slope[..., 0][inner], np.gradient(height, 1 / 128, axis=1)[inner], 0.01)

    def test_water_cuts_valleys_in_a_cone_and_leaves_fans_at_its_foot(self):
        setup = CONE + "; local e = h:erode_terrain { detail = 128, thermal = 0 }"
        height, flow, sediment = self.maps(setup, 128, h="e", f="e.flow", s="e.sediment")
        angles = np.linspace(0, 2 * np.pi, 400, endpoint=False)
        ring, ring_flow = (
            ndimage.map_coordinates(picture, 63.5 + 28 * np.array([np.sin(angles), np.cos(angles)]), order=1)
            for picture in (height, flow)
        )
        valleys = np.count_nonzero((ring < np.roll(ring, 1)) & (ring < np.roll(ring, -1)))
        self.assertGreater(valleys, 10)
        self.assertGreater(ring.std(), 0.004)
        relief = ring - ndimage.gaussian_filter(ring, 8, mode="wrap")
        self.assertLess(np.corrcoef(relief, ring_flow)[0, 1], -0.5)
        radius = np.hypot(X - 0.5, Y - 0.5)
        self.assertGreater(sediment[abs(radius - 0.41) < 0.03].mean(), 10 * sediment[radius < 0.25].mean())

    def test_water_drains_the_hollows_of_noise_and_keeps_its_range(self):
        setup = "local h = tex.fbm { scale = 2, octaves = 5 }"
        setup += "; local e = h:erode_terrain { detail = 128, thermal = 0 }"
        given, worn, flow = self.maps(setup, 128, "--tile", g="h", h="e", f="e.flow")
        self.assertLess(pits(worn), pits(given) / 2)
        self.assertTrue(given.min() <= worn.min() < worn.max() <= given.max())
        self.assertGreater(np.corrcoef(given.flat, worn.flat)[0, 1], 0.9)
        self.assertTrue(flow.min() >= 0 and flow.max() == 1)

    def test_a_cliff_crumbles_to_the_angle_of_its_talus_and_loses_nothing(self):
        setup = "local h = tex.step((p.x - 0.5):abs(), 0.25)"
        for talus in (0.5, 0.9):
            worn = f"h:erode_terrain {{ detail = 128, water = 0, thermal = 1, talus = {talus}, depth = 0.1 }}"
            height, rubble = self.maps(setup, 128, "--tile", h=worn, s=worn + ".sediment")
            steepest = abs(np.diff(height, axis=1)).max() * 0.1 * 128
            self.assertAlmostEqual(np.arctan(steepest), talus, delta=0.1)
            self.assertAlmostEqual(height.mean(), 0.5, delta=0.002)
            self.assert_close(rubble[:, :28], height[:, :28], 0.03)  # all that lies on the plain is rubble

    def test_land_that_no_water_reaches_is_left_alone(self):
        worn = "h:erode_terrain { detail = 128, thermal = 0, water = tex.step(0.6, p.x) }"
        given, height = self.maps(HILLS, 128, g="h", h=worn)
        self.assert_close(height[:, :32], given[:, :32], 0.002)
        self.assertGreater(abs(height - given)[:, 90:].mean(), 0.01)

    def test_level_land_stays_level(self):
        setup = "local e = (p.x * 0 + 0.25):erode_terrain { detail = 32 }"
        height, sediment = self.maps(setup, 16, h="e", s="e.sediment")
        self.assert_close(height, 0.25, 1e-6)
        self.assert_close(sediment, 0, 1e-6)

    def test_it_lies_on_a_mesh_by_its_uvs(self):
        (flat,) = self.maps(LAND, 128, h="e")
        uv, laid = self.maps(LAND, 64, "--mesh", "plane", u="tex.uv", h="e:at(tex.uv)")
        expected = ndimage.map_coordinates(flat, [127.5 - uv[..., 1] * 128, uv[..., 0] * 128 - 0.5], order=1)
        self.assert_close(laid[2:-2, 2:-2], expected[2:-2, 2:-2], 1e-4)

    def test_what_it_cannot_do_is_said(self):
        for body, options, words in (
            ("(p.x - 0.5):sqrt()", (), "finite"),
            ("p.x", ("--mesh", "sphere"), "cannot follow a mesh"),
        ):
            script = self.script(f"return {body}:erode_terrain {{ detail = 32 }}")
            self.assertIn(words, self.scntex(script, "-s", 16, *options, status=1).stderr)


if __name__ == "__main__":
    unittest.main()
