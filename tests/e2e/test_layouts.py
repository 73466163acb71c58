"""The layouts against their exact geometry, and pieces that are placed or scattered."""
import itertools
import math
import unittest

import numpy as np
from harness import CommandTest, flat_positions, read_floats
from scipy import ndimage

SIDE = 384
ROOT_3 = math.sqrt(3)


class PatternTest(CommandTest):
    def maps(self, pattern, *members, size=SIDE, tile=True):
        """The pattern's members as arrays; the run's warnings are left in self.warnings."""
        outputs = ", ".join(f"m{k} = {member}" for k, member in enumerate(members))
        body = f"local it = {pattern} return tex.material {{ outputs = {{ {outputs} }} }}"
        report = self.bake(body, "--size", size, "--format", "exr", *["--tile"] * tile)
        self.warnings = " ".join(map(str, report["warnings"]))
        return [read_floats(self.out / f"a_m{k}.exr").squeeze() for k in range(len(members))]


def areas(identity, weight=None):
    """Of each value, in square units."""
    _, index = np.unique(identity, return_inverse=True)
    weights = None if weight is None else weight.ravel()
    return np.bincount(index.ravel(), weights) / identity.shape[1] ** 2


def is_one_piece(mask):
    """Whether a mask is connected, on a torus."""
    for axis in (0, 1):
        mask = np.roll(mask, -np.argmin(mask.any(axis=1 - axis)), axis)
    return ndimage.label(mask, np.ones((3, 3)))[1] == 1


# The call less its closing brace, pieces in a square unit, and the share of each that a joint of 0.2 leaves.
LAYOUTS = (
    ("tex.hexagons { scale = { 7, 8, 0 }", 56, 0.8 ** 2),
    ("tex.herringbone { scale = 4, aspect = 3", 48, 0.8 * 2.8 / 3),
    ("tex.herringbone { scale = 4, aspect = 1", 16, 0.8 ** 2),
    ("tex.herringbone { scale = 4, aspect = 2.5, diagonal = true", 20, 0.8 * 2.3 / 2.5),
    ("tex.chevron { scale = 4, aspect = 3, slope = 0.75", 48, 0.8 * (1 - 0.2 / 3.75)),
    ("tex.basket { scale = 4, aspect = 3", 48, 0.8 * 2.8 / 3),
    ("tex.boards { scale = 3, aspect = 4, variation = 0", 36, 0.8 * 3.8 / 4),
)
# Two zigzag shears, which change no area, let straight edges fall evenly between the centres of pixels.
SWAY = ":warp({ (p.y % 1 - 0.5):abs(), 0, 0 }, 10 / 192):warp({ 0, (p.x % 1 - 0.5):abs(), 0 }, 10 / 192)"


class Layouts(PatternTest):
    def test_pieces_have_their_exact_areas(self):
        for call, count, share in LAYOUTS:
            with self.subTest(call):
                identity, mask, place = self.maps(call + ", mortar = 0.2, bevel = 0 }" + SWAY, "it.random",
                                                  "it.mask", "it.position")
                self.assertEqual(self.warnings, "")
                self.assert_close(areas(identity) * count, np.ones(count), 0.02)
                self.assert_close(areas(identity, mask) * count, share, 0.02)
                self.assert_close(mask.mean(), share, 0.003)
                self.assertTrue(all(is_one_piece(identity == value) for value in np.unique(identity)))
                self.assert_close(place.mean(axis=(0, 1)), 0.5, 0.003)
                self.assert_close(place[..., :2].min(axis=(0, 1)), 0, 0.01)
                self.assert_close(place[..., :2].max(axis=(0, 1)), 1, 0.01)

    def test_edge_is_the_distance_to_the_next_piece(self):
        for call, width in (("hexagons { scale = 3 }", 1 / 3),
                            ("herringbone { scale = 2, aspect = 3 }", 1 / 6),
                            ("herringbone { scale = 2, diagonal = true }", math.sqrt(2) / 8),
                            ("chevron { scale = 2, slope = 0.75 }", 0.8 / 6), ("basket { scale = 2 }", 1 / 6),
                            ("boards { scale = 2, aspect = 3 }", 1 / 6)):
            with self.subTest(call):
                identity, edge = self.maps(f"tex.{call}", "it.random", "it.edge", size=192, tile=False)
                pieces = (identity == value for value in np.unique(identity))
                distance = sum(map(ndimage.distance_transform_edt, pieces))
                inner = np.s_[36:-36, 36:-36]
                self.assert_close(edge[inner] * width * 192, distance[inner] - 0.5, 0.75)

    def test_angle_is_the_way_along_a_board(self):
        for call in ("herringbone()", "herringbone { diagonal = true }", "chevron { slope = -0.5 }",
                     "basket()"):
            with self.subTest(call):
                step = "it.position:at(p + tex.vec(it.angle:cos(), it.angle:sin()) * 0.002) - it.position"
                change, edge = self.maps(f"tex.{call}", step, "it.edge", size=64, tile=False)
                self.assertGreater(change[edge > 0.1][:, 0].min(), 0.005)
                self.assert_close(change[edge > 0.1][:, 1], 0, 1e-4)

    def test_hexagons_are_regular(self):
        identity, = self.maps("tex.hexagons { scale = 4 }", "it.random", tile=False)
        self.assert_close(np.sort(areas(identity))[-9:], ROOT_3 / 2 / 16, 5e-4)

    def test_boards_have_the_lengths_that_they_say(self):
        identity, span = self.maps("tex.boards { scale = 6, aspect = 2, variation = 0.7 }",
                                   "it.random", "it.span")
        spans = areas(identity, span) / areas(identity)
        self.assertEqual(len(spans), 72)
        self.assert_close(areas(identity) * 12 ** 2, spans, 0.04)
        self.assertTrue(0.6 <= spans.min() < 1.3 and 2.7 < spans.max() <= 3.4)

    def test_weaves_follow_their_drafts(self):
        for options, first_column, step in (("'plain'", "10", 1), ("'twill'", "1100", 1),
                                            ("'twill', over = 3, under = 1", "1110", 1),
                                            ("'satin'", "11110", 2),
                                            ("'satin', over = 1, under = 7", "10000000", 3)):
            with self.subTest(options):
                count = len(first_column)
                turned, mask, thread, place, height = self.maps(
                    f"tex.weave {{ scale = {count}, mortar = 0.2, bevel = 0, pattern = {options} }}",
                    "it.turned", "it.mask", "it.random", "it.position.x", "it.height", size=count * 30)
                draft = np.array([np.roll([int(digit) for digit in first_column], column * step)
                                  for column in range(count)]).T[::-1]
                np.testing.assert_array_equal(turned[15::30, 15::30], draft)
                self.assert_close(mask.mean(), 1 - 0.2 ** 2, 1e-6)
                self.assert_close((turned * mask).mean(), 0.8 * (0.2 + 0.8 * draft.mean()), 1e-6)
                self.assertEqual(len(np.unique(thread)), 2 * count)
                for way, length in ((1, first_column.count("1")), (0, first_column.count("0"))):
                    middles = np.sort(place[15::30, 15::30][draft == way])
                    self.assert_close(middles, np.repeat((np.arange(length) + 0.5) / length, count), 0.02)
                self.assertTrue(height.min() == 0 and 0.99 < height.max() <= 1)

    def test_all_tile_at_any_scale_on_any_sheet(self):
        calls = ("hexagons {", "herringbone {", "herringbone { diagonal = true,", "chevron {", "basket {",
                 "boards {", "weave { pattern = 'satin',",
                 "tiles(p, { size = { 0.5, 2 }, offset = 0.4, turn = 3, stagger = 0.3,"
                 " dropout = tex.value():unit(),",
                 "scatter_apart(p, { generations = 2, size = tex.value():unit() * 0.5,")
        sheets = ((0.3, "62x62"), (3.1, "94x58"), (8.7, "46x122"))
        for call, (scale, size) in itertools.product(calls, sheets):
            with self.subTest(call, scale=scale):
                width, height = map(int, size.split("x"))
                pattern = f"tex.{call} scale = {scale} }}" + ")" * ("(" in call)
                both = "(it.color + it.position):translate(0.0013, 0.0007)"
                here, moved = self.maps(pattern, both, f"{both}:translate(0.5, {height / width / 2})",
                                        size=size)
                rolled = np.roll(here, (height // 2, width // 2), (0, 1))
                self.assertLess((np.abs(rolled - moved) > 2e-3).mean(), 0.002)
                self.assertIn("is rounded to", self.warnings)
                self.assertNotIn("does not", self.warnings)

    def test_the_warning_is_in_the_users_terms(self):
        self.maps("tex.herringbone { scale = 5.2 }", "it", size=8)
        self.assertIn("scale 5.2 is rounded to 6 so that it tiles", self.warnings)
        self.maps("tex.basket { scale = 6 }", "it", size="32x16")
        self.assertIn("stretches the pattern", self.warnings)
        fitting = self.warnings.split("; scale ")[1].split()[0]
        self.maps(f"tex.basket {{ scale = {fitting} }}", "it", size="32x16")
        self.assertEqual(self.warnings, "")


ONE = "function() return 1 end"


class Tiles(PatternTest):
    def test_a_field_fills_each_cell(self):
        value, = self.maps("tex.tiles(p, { scale = { 4, 2, 0 }, stagger = 0.5 })", "it", size=64)
        x, y = flat_positions(64, 64)
        self.assert_close(value[..., 0], (x * 4 - (y > 0.5) * 0.5) % 1, 1e-5)
        self.assert_close(value[..., 1], y * 2 % 1, 1e-5)

    def test_no_piece_is_cut_short_by_its_cell(self):
        for options, area in (("size = 2.5, offset = 1, turn = 4", 6.25), ("size = 1.2, angle = 0.3", 1.44),
                              ("size = 1.7 + p.z + tex.value() * 1e-6, stagger = 0.5, offset = 0.2", 2.89),
                              ("size = 0.8, turn = 0.5, offset = tex.value():unit():clamp()", 0.64)):
            for scale in ("4", "{ 2, 6, 0 }"):
                with self.subTest(options, scale=scale):
                    pattern = f"tex.tiles({ONE}, {{ scale = {scale}, combine = 'sum', {options} }})"
                    layers, = self.maps(pattern, "it" + SWAY, size=192)
                    self.assert_close(layers.mean() / area, 1, 0.003)

    def test_the_highest_shows_with_its_own_members(self):
        pattern = "tex.tiles(function(q, random) return random end, { scale = 4, size = %d })"
        value, random, own = self.maps(pattern % 3, "it", "it.random", pattern % 1, size=32)
        self.assert_close(value, ndimage.maximum_filter(own, 17, mode="wrap"), 0)
        self.assert_close(random, value, 0)

    def test_fields_steer_whole_pieces_when_the_scale_is_rounded(self):
        pattern = f"tex.tiles({ONE}, {{ scale = 3.6, size = 0.75, dropout = tex.step(0.5, p.x:fract()) }})"
        mask, center = self.maps(pattern, "it.mask", "it.center - p", size=64)
        x, y = flat_positions(64, 64)
        on_piece = np.maximum(abs(x * 4 % 1 - 0.5), abs(y * 4 % 1 - 0.5)) < 0.375
        np.testing.assert_array_equal(mask, on_piece & (x < 0.5))
        self.assert_close((center[..., 0] + x)[mask > 0], (np.floor(x * 4)[mask > 0] + 0.5) / 4, 5e-4)

    def test_dropout_is_the_share_left_out(self):
        mask, = self.maps(f"tex.tiles({ONE}, {{ scale = 64, dropout = 0.3 }})", "it", size=64)
        self.assert_close(mask.mean(), 0.7, 0.025)

    def test_detail_in_a_piece_fades(self):
        for place in ("tex.tiles(fine, { scale = 8, turn = 1 })", "tex.scatter_apart(fine)",
                      "fine:at(tex.basket().position)"):
            with self.subTest(place):
                fine = "tex.image(tex.bake(tex.checker { scale = 256 }, 256)) - 0.5"
                value, = self.maps(f"(function(fine) return {place} end)({fine})", "it", size=61)
                self.assertLess(np.abs(value).max(), 0.01)


class ScatterApart(PatternTest):
    def discs(self, options):
        """The middle and the radius of every disc that shows, worked out from q alone."""
        q, identity, center = self.maps(f"tex.scatter_apart(function(q) return q end, {{ {options} }})",
                                        "it", "it.random", "it.center", tile=False)
        places = np.stack(flat_positions(SIDE, SIDE), axis=-1)
        _, index = np.unique(identity, return_inverse=True)
        found = []
        for pixels in list(ndimage.value_indices(index.reshape(identity.shape)).values())[1:]:
            middle = center[pixels][0, :2]
            radius = np.linalg.norm(places[pixels] - middle) / np.linalg.norm(q[pixels])
            found.append((*middle, radius, len(pixels[0])))
        return np.array(found)

    def test_discs_never_overlap_and_are_whole(self):
        for seed, (options, gap) in enumerate((("jitter = 1, size = { 0.1, 1 }", 0), ("generations = 3", 0),
                                               ("generations = 3, jitter = 1, dropout = 0.3, turn = 3", 0.05),
                                               ("generations = 2, size = tex.value():unit():clamp()", 0.1),
                                               ("generations = 2, jitter = 0, size = { 0.3, 1 }", 0))):
            with self.subTest(options):
                x, y, radius, pixels = self.discs(f"scale = 12, seed = {seed}, gap = {gap}, {options}").T
                self.assertGreater(len(x), 100)
                between = np.hypot(x - x[:, None], y - y[:, None]) - radius - radius[:, None] + np.eye(len(x))
                self.assertGreater(between.min(), gap / 12 - 1e-5)
                inside = np.minimum.reduce([x, y, 1 - x, 1 - y]) > radius
                shown_radius = np.sqrt(pixels / math.pi)
                self.assert_close(shown_radius[inside], radius[inside] * SIDE, 0.4)

    def test_they_stay_apart_when_tiling_stretches_each_generation_differently(self):
        pattern = f"tex.scatter_apart({ONE}, {{ scale = 2.6, generations = 3, gap = 0.04, seed = %d }})"
        for seed in range(4):
            identity, = self.maps(pattern % seed, "it.random", size="384x200")
            self.assertGreater(len(np.unique(identity)), 10)
            for axis in (0, 1):
                beside = np.roll(identity, 1, axis)
                self.assertFalse(((beside != identity) & (beside > 0) & (identity > 0)).any())


if __name__ == "__main__":
    unittest.main()
