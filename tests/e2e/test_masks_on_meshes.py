"""Distance fields, regions, path blurs and histograms on a mesh, against what geometry says they are."""
import unittest

import numpy as np
from maps import MapsTest

CAP = "(p.x - 0.4 + 0.5)"  # on the sphere, whose radius is a half


class OnMeshes(MapsTest):
    def cube(self):
        """One with sharp edges, which the built-in cube lacks."""
        corners = "".join(f"v {k & 1} {k >> 1 & 1} {k >> 2}\n" for k in range(8))
        faces = "f 1 3 4 2\nf 5 6 8 7\nf 1 2 6 5\nf 3 7 8 4\nf 1 5 7 3\nf 2 4 8 6\n"
        return self.write("cube.obj", corners + faces)

    def surface(self, mesh, setup="local _", **fields):
        """The position and each field, as lists over the texels that lie on the model."""
        square, at, *maps = self.maps(setup, 96, "--mesh", mesh, square="p:dot(p)", at="p", **fields)
        is_unmixed = abs((at**2).sum(axis=2) - square) < 1e-6  # the fill between islands is a blend
        self.assertGreater(is_unmixed.mean(), 0.3)
        return [picture[is_unmixed] for picture in (at, *maps)]

    def test_distance_goes_around_a_sphere(self):
        setup = f"local d = {CAP}:distance_field()"
        at, plain, scaled = self.surface("sphere", setup, d="d", s="d:at(p * 2)")
        angle = np.arccos(at[:, 0] / np.linalg.norm(at, axis=1))
        self.assert_close(plain, (angle - np.arccos(0.8)) / 2, 0.006)
        self.assert_close(scaled, angle - np.arccos(0.4), 0.012)

    def test_distance_unfolds_a_cube(self):
        at, got = self.surface(self.cube(), d="(0.6 - tex.length(p - { 0, 0, 0.5 })):distance_field()")
        wide, narrow = abs(at[:, :2]).max(axis=1), abs(at[:, :2]).min(axis=1)
        seen = at[:, 2] > 0.1
        expected = np.hypot(wide + 0.5 - at[:, 2], narrow) - 0.1
        self.assert_close(got[seen & (expected > -0.08)], expected[seen & (expected > -0.08)], 0.002)

    def test_regions_join_across_seams(self):
        setup = "local r = (p.x:abs() + 0.2 + p.x * 0.2):regions():translate { 0.05, 0, 0 }"
        at, random, area, center, place = self.surface("sphere", setup, r="r", a="r.area", c="r.center",
                                                       q="r.position")
        self.assertEqual(len(np.unique(random)), 2)
        for rim, pole in ((0.3, 0.5), (-0.325, -0.5)):
            inside = (at[:, 0] - rim) * pole > 0
            self.assertEqual(np.ptp(random[inside]), 0)
            self.assert_close(area[inside], np.pi * abs(pole - rim), 0.006)
            self.assert_close(center[inside], [(pole + rim) / 2 - 0.05, 0, 0], 0.003)
            self.assert_close(place[inside, 0], (at[inside, 0] - min(rim, pole)) / abs(pole - rim), 0.02)

    def test_a_histogram_weighs_by_area(self):
        at, even, levels = self.surface("sphere", e="(p.y ^ 3):equalize()", l="(p.y * 3 + 1):auto_levels()")
        self.assert_close(even, at[:, 1] + 0.5, 0.006)
        self.assert_close(levels, at[:, 1] + 0.5, 0.002)

    def test_a_directional_blur_stops_at_a_face_and_turns_with_its_field(self):
        around = "p.z:directional_blur { radius = 0.2, direction = 'z', mode = 'max' }"
        at, plain, turned = self.surface(self.cube(), b=around, t=around + ":at { p.y, p.z, p.x }")
        for got, axis in ((plain, 2), (turned, 0)):
            sides = abs(at[:, axis]) < 0.49
            self.assert_close(got[sides], np.minimum(at[sides, axis] + 0.2, 0.5), 0.004)

    def test_a_slope_blur_follows_the_surface(self):
        at, got = self.surface("sphere", b="p.y:slope_blur(p.y, { radius = 0.1, depth = 50 })")
        latitude = np.arcsin(at[:, 1] / np.linalg.norm(at, axis=1))
        expected = (np.cos(latitude) - np.cos(latitude + 0.2)) / 0.2 / 2
        self.assert_close(got[abs(latitude) < 1.3], expected[abs(latitude) < 1.3], 0.003)


if __name__ == "__main__":
    unittest.main()
