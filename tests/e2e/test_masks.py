"""Distance fields and regions, against SciPy and against formulas."""
import unittest

import numpy as np
from harness import flat_positions, read_floats
from maps import MapsTest
from scipy import ndimage, spatial

NOISE = "(tex.fbm { scale = 4, octaves = 3, seed = 2 } + 0.45)"
DISC = "(0.7 - tex.length(tex.vec(p.x - %g, p.y - %g, 0)))"  # 0.2 in radius
STONES = "tex.step(0.06, tex.voronoi { scale = 8, flat = true }.edge)"
TILINGS = {(): (0, 0), ("--tile",): (1, 1), ("--tile-x",): (0, 1), ("--tile-y",): (1, 0)}  # rows, columns


def repeated(picture, wraps):
    """Three times along each axis that wraps, and the slices of the middle copy."""
    middle = tuple(slice(n * w, n * (w + 1)) for n, w in zip(picture.shape, wraps))
    return np.tile(picture, [1 + 2 * w for w in wraps]), middle


def crossings(mask):
    """Where a mask is one half on the lines between its pixels, as rows and columns."""
    points = []
    for axis in (0, 1):
        a, b = np.delete(mask, -1, axis) - 0.5, np.delete(mask, 0, axis) - 0.5
        crossed = (a > 0) != (b > 0)
        found = np.argwhere(crossed).astype(float)
        found[:, axis] += a[crossed] / (a - b)[crossed]
        points.append(found)
    return np.concatenate(points)


class Distances(MapsTest):
    def test_against_scipy(self):
        for source in (NOISE, STONES, "tex.white { scale = 96 }", DISC % (0.3, 0.25)):
            for options, wraps in TILINGS.items():
                with self.subTest(source=source, options=options):
                    mask, got = self.maps(f"local m = {source}", "96x72", *options, m="m",
                                          d="m:distance_field()", warnings=sum(wraps) * ("length" in source))
                    wide, middle = repeated(mask, wraps)
                    inside, got = wide > 0.5, got * 96
                    pixels = ndimage.distance_transform_edt(~inside) - ndimage.distance_transform_edt(inside)
                    self.assert_close(got, pixels[middle], 1.01)
                    np.testing.assert_array_equal(got < 0, mask > 0.5)
                    # The edge runs between the crossings, which are at most a diagonal apart.
                    places = np.moveaxis(np.indices(wide.shape), 0, -1)[middle]
                    nearest = spatial.cKDTree(crossings(wide)).query(places)[0]
                    self.assertLess((abs(got) - nearest).max(), 0.03)
                    self.assertLess((nearest - np.sqrt(got**2 + 0.5)).max(), 0.03)

    def test_a_disc_is_exact_under_moves(self):
        x, y = flat_positions(96, 96)
        for centre, move, (u, v) in (
            ((0.5, 0.5), "", (x, y)),
            ((0, 0), ":translate { 0.5, 0.503, 0 }", (x - 0.5, y - 0.503)),
            ((500.5, 0.5), ":translate { -500, 0, 0 }", (x + 500, y)),
            ((0.6, 0.6), ":at(p / 3)", (x / 3, y / 3)),  # the disc is out of sight
            ((0.5, 0.5), ":at(p * 2)", (x * 2, y * 2)),
            ((0.5, 0.1), ":at { p.x + p.y * 0.3, p.y - p.x, 0 }", (x + y * 0.3, y - x)),
            ((0.5, 0.5), ":at { p.x + tex.sin(p.y * 9) * 0.2, p.y, p.y }", (x + np.sin(y * 9) * 0.2, y)),
        ):
            for options in ((), ("--samples", 4)):
                with self.subTest(move=move, options=options):
                    setup = f"local m = {DISC % centre}"
                    (got,) = self.maps(setup, 96, *options, d=f"m:distance_field(){move}")
                    expected = np.hypot(u - centre[0], v - centre[1]) - 0.2
                    self.assert_close(got[expected > -0.15], expected[expected > -0.15], 0.002)

    def test_its_slope_is_one_up_to_the_border(self):
        setup = f"local d = {DISC % (0.5, 0.5)}:distance_field()"
        slope, distance = self.maps(setup, 96, s="d:gradient(0.005):length()", d="d")
        self.assert_close(slope[distance > -0.03], 1, 0.04)

    def test_a_mask_without_an_edge_is_far_from_one(self):
        empty, full = self.maps("local _", 32, e="(p.x * 0):distance_field()", f="(p.x + 1):distance_field()")
        self.assert_close(empty, 2**0.5, 0.002)
        self.assert_close(full, -(2**0.5), 0.002)

    def test_a_tile_that_is_moved_wraps_around_what_it_shows(self):
        body = f"return {DISC % (0, 0)}:distance_field():translate {{ 0.25, 0.5, 0 }}"
        self.bake(body, "--format", "exr", "-s", 64, "--tile")
        x, y = flat_positions(64, 64)
        expected = np.hypot((x + 0.25) % 1 - 0.5, y - 0.5) - 0.2
        self.assert_close(read_floats(self.out / "a.exr")[..., 0], expected, 0.003)

    def test_a_blur_sees_the_same_picture(self):
        setup = f"local d = {NOISE}:distance_field()"
        sharp, soft = self.maps(setup, 96, d="d", b="d:blur(0.06)")
        expected = np.pad(np.pad(sharp, 1, "reflect", reflect_type="odd"), 1, "reflect", reflect_type="odd")
        expected = ndimage.gaussian_filter(expected, 0.02 * 96, mode="nearest", radius=5)[2:-2, 2:-2]
        self.assert_close(soft, expected, 0.002)

    def test_a_warp_along_z_is_said_to_be_lost(self):
        body = f"return {NOISE}:distance_field():warp(tex.noise {{ vector = true }}, 0.05)"
        self.assertIn("along z", self.bake(body, "--format", "exr")["warnings"][0])

    def test_a_sample_sees_the_unit_square(self):
        body = f"local d = {DISC % (0.5, 0.5)}:distance_field():sample {{ 0.9, 0.5, 0 }}"
        self.bake(body + "; assert(math.abs(d - 0.2) < 1e-4, d); return 0")


def wrapped_labels(inside, wraps):
    """SciPy's labels, with those that meet across a wrapped edge made one."""
    labels = ndimage.label(inside)[0]
    for axis in np.flatnonzero(wraps):
        for i in range(labels.shape[1 - axis]):
            a, b = np.take(labels, 0, axis)[i], np.take(labels, -1, axis)[i]
            if a and b:
                labels[labels == b] = a
    return labels


class Regions(MapsTest):
    def members(self, source, size, *options):
        fields = {name: f"r.{name}" for name in ("random", "area", "offset", "position", "size")}
        setup = f"local m = {source}; local r = m:regions()"
        return self.maps(setup, size, *options, m="m", c="r.color", **fields)

    def test_against_scipy(self):
        for source in (NOISE, STONES, "tex.white { scale = 48 }"):
            for options, wraps in TILINGS.items():
                with self.subTest(source=source, options=options):
                    mask, color, random, area, *_ = self.members(source, "96x72", *options)
                    labels = wrapped_labels(mask > 0.5, wraps)
                    names, firsts, counts = np.unique(labels[labels > 0], return_index=True,
                                                      return_counts=True)
                    key = np.dstack([random, color])[labels > 0]
                    which = np.searchsorted(names, labels[labels > 0])
                    np.testing.assert_array_equal(key, key[firsts][which])
                    self.assertEqual(len(np.unique(key, axis=0)), len(names))
                    np.testing.assert_allclose(area[labels > 0], counts[which] / 96**2, rtol=1e-5)

    def test_centres_and_boxes(self):
        x, y = flat_positions(96, 96)
        for options, wraps in TILINGS.items():
            with self.subTest(options):
                mask, _, _, _, offset, position, size = self.members(STONES, 96, *options)
                wide, middle = repeated(mask > 0.5, wraps)
                labels = ndimage.label(wide)[0]
                for axis, place in ((0, x), (1, y)):
                    along = np.indices(wide.shape)[1 - axis] / 96 * (1 - 2 * axis)
                    along += place[0, 0] - along[middle][0, 0]
                    mean, low, high = (
                        measure(along, labels, np.arange(labels.max() + 1))[labels[middle]][mask > 0.5]
                        for measure in (ndimage.mean, ndimage.minimum, ndimage.maximum)
                    )
                    self.assert_close(offset[mask > 0.5][:, axis], mean - place[mask > 0.5], 1e-5)
                    self.assert_close(size[mask > 0.5][:, axis], high - low + 1 / 96, 1e-5)
                    expected = (place[mask > 0.5] - low + 0.5 / 96) / (high - low + 1 / 96)
                    self.assert_close(position[mask > 0.5][:, axis], expected, 1e-3)

    def test_a_gap_belongs_to_the_nearest_region(self):
        setup = f"local r = tex.max({DISC % (0.25, 0.5)}, {DISC % (0.75, 0.5)}):regions()"
        (centre,) = self.maps(setup, 64, c="r.center.x")
        self.assert_close(centre, np.where(flat_positions(64, 64)[0] < 0.5, 0.25, 0.75), 1e-3)

    def test_random_numbers_keep_to_their_regions(self):
        setup = f"local m = {STONES}; local r = m:regions()"
        for options in ((), ("--tile",)):
            mask, small, area = self.maps(setup, 128, *options, m="m", r="r", a="r.area")
            (large,) = self.maps(setup, 384, *options, r="r")
            shown = (mask > 0.5) & (area > 0.002)
            self.assertGreater((small == large[1::3, 1::3])[shown].mean(), 0.99)
        (moved,) = self.maps(setup, 128, "--tile", r="r:translate { 0.25, -3, 0 }")
        np.testing.assert_array_equal(moved, np.roll(small, 32, 1))
        for other in (self.maps(setup, 128, "--tile", r="m:regions { seed = 1 }"),
                      self.maps("local m = tex.bricks()", 128, "--seed", 1, r="m:regions()")):
            self.assertLess((other[0] == small).mean(), 0.05)

    def test_a_band_around_the_tile_is_one_region(self):
        setup = "local r = (tex.sin((p.x + p.y) * math.pi * 2) + 0.5):regions()"
        random, area = self.maps(setup, 64, "--tile", r="r", a="r.area")
        self.assertEqual(np.ptp(random), 0)
        self.assert_close(area, 0.5, 0.02)

    def test_an_empty_mask_has_no_area(self):
        area, position = self.maps("local r = (p.x * 0):regions()", 16, a="r.area", b="r.position")
        self.assert_close(area, 0, 0)
        self.assert_close(position, 0.5, 0)


if __name__ == "__main__":
    unittest.main()
