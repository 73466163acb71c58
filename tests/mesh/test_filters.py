"""Neighbourhood filters on meshes, against formulas and against the same filters on a flat bake."""
import math

import numpy as np

from harness import read_floats
from solids import SolidTest, box, torus
from surfaces import main

SLAB = box((-0.5, -0.5, -0.005), (0.5, 0.5, 0.005))


def blurred_step(distance, radius):
    return 0.5 + 0.5 * np.vectorize(math.erf)(distance / (radius / 3) / math.sqrt(2))


class Formulas(SolidTest):

    def test_sphere(self):
        at, wide, narrow, halved, grown, shrunk = self.measure(
            "sphere", size=1024, before="local cap = tex.step(0, p.y);", wide="cap:blur(0.2)",
            narrow="cap:blur(0.03)",
            halved="cap:blur(0.2):scale(0.5):rotate(1, { 0, 1, 0 })", grown="cap:dilate(0.2)",
            shrunk="cap:erode(0.05)")
        north = 0.5 * np.arcsin(at[:, 1] / np.linalg.norm(at, axis=1))
        self.assert_close(wide, blurred_step(north, 0.2), 0.015)
        self.assert_close(narrow, blurred_step(north, 0.03), 0.03)
        self.assert_close(halved, blurred_step(north, 0.1), 0.015)
        for found, edge in (grown, -0.2), (shrunk, 0.05):
            clear = abs(north - edge) > 0.007
            self.assert_close(found[clear], north[clear] > edge, 0.02)

    def test_torus_across_its_seams(self):
        self.write("m.obj", torus(0.35, 0.15, 96, 48))
        at, soft, middle = self.measure("m.obj", soft="tex.step(0, p.y):blur(0.1)",
                                        middle="tex.step(0, p.y):median(0.05)")
        up = 0.15 * np.arcsin(np.clip(at[:, 1] / 0.15, -1, 1))
        self.assert_close(soft, blurred_step(up, 0.1), 0.02)
        self.assert_close(middle[abs(up) > 0.008], up[abs(up) > 0.008] > 0, 0.02)

    def test_they_go_around_a_thin_wall_and_not_through_it(self):
        self.write("m.obj", SLAB)
        at, soft, grown = self.measure("m.obj", size=1024,
                                       before="local front = tex.step(0.5, tex.normal.z);",
                                       soft="front:blur(0.15)", grown="front:dilate(0.1)")
        x, y, z = abs(at[:, 0]), abs(at[:, 1]), at[:, 2]
        inside = np.where(z > 0.005 - 1e-7, 0.5 - x, z - 0.005 - (0.5 - x))
        self.assert_close(soft[y < 0.3], blurred_step(inside[y < 0.3], 0.15), 0.03)
        clear = (y < 0.3) & (abs(inside + 0.1) > 0.007)
        self.assert_close(grown[clear], inside[clear] > -0.1, 0.02)

    def test_nothing_passes_between_overlapping_parts(self):
        self.write("m.obj", "o A\n" + box((-0.5, -0.2, -0.2), (0.1, 0.2, 0.2)) + "o B\n" +
                   box((0, -0.1, -0.1), (0.5, 0.1, 0.1)))
        _, own, *filtered = self.measure("m.obj", size=256, before='local a = m.object "A";', own="a",
                                         soft="a:blur(0.2)", grown="a:dilate(0.1)", middle="a:median(0.1)")
        for found in filtered:
            self.assert_close(found, own, 1e-4)

    def test_displacement(self):
        glb = self.export("return tex.material { height = tex.step(0, p.x):blur(0.3), depth = 0.1 }", "plane",
                          "--displace", "--subdivide", 5000)
        x, _, z = glb.parts[0].position.reshape(-1, 3).T
        self.assert_close(z, (blurred_step(x, 0.3) - 0.5) * 0.1, 0.001)

    def test_a_radius_that_cannot_be_resolved_is_named(self):
        self.assertIn("a.lua:1",
                      self.bake("return tex.noise {}:blur(0.0001)", "--mesh", "cube")["warnings"][0])


class AsFlat(SolidTest):

    def test_a_plane_is_filtered_as_a_flat_bake_is(self):
        before = ("local hills = tex.perlin { scale = 9 }:at(tex.uv):unit(); "
                  "local mask = tex.smoothstep(0.54, 0.56, hills); return tex.material { outputs = { ")
        fields = {"soft": ("mask:blur(0.05)", 0.004), "grown": ("mask:dilate(0.03)", 0.02),
                  "low": ("hills:erode(0.03)", 0.003), "middle": ("mask:median(0.04)", 0.02),
                  "level": ("hills:median(0.04)", 0.004),
                  "sky": ("hills:occlusion { radius = 0.06, depth = 0.1 }", 0.007),
                  "bend": ("hills:curvature { radius = 0.05, depth = 0.1 }", 0.01)}
        body = before + ", ".join(f"{name} = {field}" for name, (field, _) in fields.items()) + " } }"
        self.bake(body, "--size", 512, "--format", "exr", "--out", "flat")
        self.bake(body, "--size", 512, "--format", "exr", "--mesh", "plane")
        for name, (_, tolerance) in fields.items():
            with self.subTest(name):
                flat, plane = (read_floats(self.folder / folder / f"a_{name}.exr")[40:-40, 40:-40]
                               for folder in ("flat", "out"))
                self.assertGreater(flat.std(), 3 * tolerance)
                self.assertLess(abs(plane - flat).mean(), tolerance)


if __name__ == "__main__":
    main()
