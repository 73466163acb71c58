"""The fields of tex.model against formulas."""
import os
import unittest

import numpy as np

from harness import read_bytes, read_floats
from solids import SolidTest, box, polygon, torus
from surfaces import degrees_between, main

HAS_GL = os.environ.get("SCNTEX_GL") != "0"
SLAB = box((-0.5, -0.5, -0.05), (0.5, 0.5, 0.05))
# A floor at y = 0 and a wall at x = 0, both facing inwards.
FLOOR = polygon((0, 0, -0.5), (0, 0, 0.5), (0.5, 0, 0.5), (0.5, 0, -0.5))
WALL = polygon((0, 0, -0.5), (0, 0.5, -0.5), (0, 0.5, 0.5), (0, 0, 0.5))
TOOL = ("o Handle\nusemtl wood\n" + box((-0.5, 0, 0), (-0.1, 0.1, 0.1)) + "o Blade\nusemtl wood\n" +
        box((0, 0, 0), (0.2, 0.1, 0.1)) + box((0.3, 0, 0), (0.5, 0.1, 0.1)))


def smoothstep(t):
    t = np.clip(t, 0, 1)
    return t * t * (3 - 2 * t)


def open_beside_a_wall(gap, distance):
    """Cosine-weighted directions are even over a disc, and those that reach the wall fill a segment of it."""
    share = np.clip(gap / distance, 0, 1)
    return 1 - (np.arccos(share) - share * np.sqrt(1 - share**2)) / np.pi


class Formulas(SolidTest):

    def test_sphere(self):
        _, fine, broad, thick, sky, edges = self.measure(
            "sphere", size=256, fine="m.curvature { radius = 0.005 }", broad="m.curvature { radius = 0.3 }",
            thick="m.thickness {}", sky="m.occlusion { distance = 2 }", edges="m.edges {} + m.cavities {}")
        self.assert_within(broad, 2, 0.01)
        self.assert_within(fine, 2, 0.03)
        self.assert_within(thick, 1, 0.01)
        self.assert_close(sky, 1, 1e-3)
        self.assert_close(edges, 0, 1e-3)

    def test_torus(self):
        self.write("m.obj", torus(0.35, 0.15, 96, 48))
        at, curvature, thick = self.measure("m.obj", size=256, bend="m.curvature {}", thick="m.thickness {}")
        out = np.hypot(at[:, 0], at[:, 2])
        self.assert_within(curvature, (1 / 0.15 + (out - 0.35) / 0.15 / out) / 2, 0.03)
        self.assert_within(thick, 0.3, 0.01)

    def test_slab(self):
        self.write("m.obj", SLAB)
        at, curvature, thick, edges, cavities = self.measure(
            "m.obj", size=1024, bend="m.curvature { radius = 0.045 }", thick="m.thickness {}",
            edges="m.edges { radius = 0.02 }", cavities="m.cavities {}")
        gaps = np.sort([0.5, 0.5, 0.05] - abs(at), axis=1)
        on_face = 0.05 - abs(at[:, 2]) < 1e-6
        self.assert_within(thick, np.where(on_face, 0.1, 1), 0.01)
        # A right angle holds pi / 4 of mean curvature along each unit, spread by a Gaussian.
        along_one_edge, peak = gaps[:, 2] > 0.06, np.pi / 4 / (0.015 * np.sqrt(2 * np.pi))
        self.assert_close(curvature[along_one_edge], peak * np.exp(-(gaps[along_one_edge, 1] / 0.015)**2 / 2),
                          0.03 * peak)
        self.assert_close(edges[along_one_edge], smoothstep(1 - gaps[along_one_edge, 1] / 0.02), 0.08)
        self.assert_close(cavities, 0, 1e-6)

    def test_a_mask_far_narrower_than_its_triangles_is_crisp(self):
        self.write("m.obj", "v 0 0 0\nv 0 0 1\nv 1 0 1\nv 1 0 0\nv 0 -1 0\nv 0 -1 1\nvt 0 0\nvt 0 1\nvt 1 1\n"
                   "vt 1 0\nusemtl top\nf 1/1 2/2 3/3 4/4\nusemtl side\nf 2/1 1/2 5/3 6/4\n")
        row = self.floats("return tex.model.edges { radius = 0.001 }", "m.obj", "--size", "8192x4",
                          name="a_top")
        self.assert_close(row[1, :, 0], smoothstep(1 - (np.arange(8192) + 0.5) / 8.192), 0.02)

    def test_an_inside_corner_and_parts_that_only_overlap(self):
        overlapping = polygon((-0.1, 0, -0.5), (-0.1, 0, 0.5), (0.5, 0, 0.5), (0.5, 0, -0.5))
        for floor, is_joined in (FLOOR, True), (overlapping, False):
            with self.subTest(is_joined=is_joined):
                self.write("m.obj", floor + WALL)
                at, sky, cavities, edges, thick = self.measure(
                    "m.obj", sky="m.occlusion { distance = 0.2 }", cavities="m.cavities { radius = 0.05 }",
                    edges="m.edges {}", thick="m.thickness {}")
                inner = (abs(at[:, 2]) < 0.3) & (at[:, 1] < 1e-6) & (at[:, 0] > 0.005)
                errors = sky[inner] - open_beside_a_wall(at[inner, 0], 0.2)
                self.assertLess(np.sqrt(np.mean(errors**2)), 0.005)
                self.assertLess(abs(errors).max(), 0.025)
                self.assert_close(cavities[inner], is_joined * smoothstep(1 - at[inner, 0] / 0.05), 0.08)
                self.assert_close(edges, 0, 1e-6)
                self.assert_close(thick[inner & (at[:, 0] > 0.1)], 0, 1e-6)

    def test_thickness_passes_through_an_overlapping_part(self):
        self.write("m.obj", box((-0.5, -0.5, 0), (0.5, 0.5, 0.2)) + box((-0.3, -0.3, -0.2), (0.3, 0.3, 0.1)))
        at, thick = self.measure("m.obj", size=256, thick="m.thickness {}")
        front, off_centre = at[:, 2] > 0.2 - 1e-7, abs(at[:, :2]).max(axis=1)
        self.assert_within(thick[front & (off_centre < 0.25)], 0.4, 0.01)
        self.assert_within(thick[front & (off_centre > 0.35)], 0.2, 0.01)

    def test_udim_tiles_change_nothing(self):
        body = "return tex.vec(tex.model.occlusion {}, tex.model.curvature {} / 5, tex.noise {}:blur(0.1))"
        self.write("one.obj", torus(0.35, 0.15, 31, 16))
        self.write("two.obj", torus(0.35, 0.15, 31, 16, tiles=2))
        whole = self.floats(body, "one.obj", "--size", "128x64")
        halves = [self.floats(body, "two.obj", "--size", 64, name="a.1001"),
                  read_floats(self.out / "a.1002.exr")]
        self.assert_close(np.concatenate(halves, axis=1), whole, 2e-3)


class AsFields(SolidTest):

    def test_bumps_and_gradients_follow_the_formula_without_creases(self):
        self.write("m.obj", SLAB)
        glb = self.export("return tex.material { height = tex.model.edges { radius = 0.04 }, depth = 0.01 }",
                          "m.obj", "--size", 1024, "--units", "model")
        points = glb.parts[0].sample(40000)
        x, y, z = points.position.T
        strip, t = (z > 0.05 - 1e-7) & (abs(y) < 0.4) & (x > 0) & (x < 0.497), np.clip(1 - (0.5 - x) / 0.04,
                                                                                       0, 1)
        found = points.decode(glb.look_up(glb.materials[0]["normalTexture"], points.uv))
        slope = 6 * t * (1 - t) / 0.04
        self.assertLess(degrees_between(found, np.stack([-0.01 * slope, 0 * x, 1 + 0 * x], 1))[strip].max(),
                        2.5)
        self.bake("return tex.material { outputs = { rise = tex.model.edges(0.04):gradient().x } }",
                  "--mesh", "m.obj", "--size", 1024, "--units", "model", "--format", "exr")
        self.assert_close(self.map_at("rise", points.uv)[strip], slope[strip], 4)

    def test_displacement(self):
        glb = self.export("return tex.material { height = tex.model.thickness {}, depth = 0.2 }", "sphere",
                          "--displace", "--subdivide", 40000)
        self.assert_within(np.linalg.norm(glb.parts[0].position, axis=-1), 0.6, 0.005)

    def test_they_stay_on_the_model_under_moves(self):
        self.write("m.obj", SLAB)
        still = self.floats("return tex.model.edges { radius = 0.1 }", "m.obj")
        moved = self.floats("return tex.model.edges { radius = 0.1 }:scale(3):translate { 1, 2, 3 }", "m.obj")
        self.assert_close(moved, still, 0)

    def test_any_number_of_threads_gives_the_same_file(self):
        body = "return tex.vec(tex.model.occlusion {}, tex.model.curvature {}, tex.noise {}:blur(0.1))"
        self.assert_close(self.floats(body, "torus", "--threads", 1),
                          self.floats(body, "torus", "--threads", 3), 0)

    @unittest.skipUnless(HAS_GL, "built without OpenGL")
    def test_both_evaluators_agree_in_bakes_and_previews(self):
        self.write("m.obj", TOOL)
        body = ("local m = tex.model; return tex.material { height = m.edges {}, depth = 0.01, "
                'color = tex.vec(m.edges {}, m.object "Blade", m.piece) }')
        maps = [self.floats(body, "m.obj", "--size", 64, "--backend", name,
                            name="a_color") for name in ("cpu", "gl")]
        self.assert_close(maps[0], maps[1], 1e-3)
        for more in (), ("--displace", "--subdivide", 2000):
            pictures = []
            for name in "cpu", "gl":
                self.bake(body, "--mesh", "m.obj", "--size", 96, "--backend", name, "--preview", "p.png",
                          *more)
                pictures.append(read_bytes(self.folder / "p.png"))
            self.assertLess(abs(pictures[0] - pictures[1]).mean(), 0.1)
            is_green = pictures[0][..., 1] > pictures[0][..., 0] + 40
            self.assertGreater(is_green[:, 48:].sum(), 100)
            self.assertEqual(is_green[:, :40].sum(), 0)


class Names(SolidTest):

    def test_objects_and_pieces(self):
        self.write("m.obj", TOOL)
        at, blade, piece = self.measure("m.obj", size=256, blade='m.object "Blade"', piece="m.piece")
        self.assert_close(blade, at[:, 0] > -0.05, 1e-6)
        numbers = [piece[(at[:, 0] > low) & (at[:, 0] < low + 0.3)] for low in (-0.5, -0.05, 0.25)]
        self.assertTrue(all(np.ptp(each) < 1e-6 and 0 <= each[0] < 1 for each in numbers))
        self.assertEqual(len({round(each[0], 4) for each in numbers}), 3)

    def test_slots(self):
        self.write("m.obj", TOOL.replace("Blade\nusemtl wood", "Blade\nusemtl steel"))
        self.assert_close(self.floats('return tex.model.slot "steel"', "m.obj", name="a_steel"), 1, 1e-6)
        self.assert_close(read_floats(self.out / "a_wood.exr"), 0, 1e-6)

    def test_vertex_colours(self):
        self.write("m.obj", "v 0 0 0 1 0 0\nv 1 0 0 0 1 0\nv 0 1 0 0 0 1\nf 1 2 3\n")
        at, color = self.measure("m.obj", size=256, paint="m.color")
        self.assert_close(color, np.stack([1 - at[:, 0] - at[:, 1], at[:, 0], at[:, 1]], 1), 0.01)
        self.assert_close(self.floats("return tex.model.color", "cube"), 1, 1e-6)
        self.assertIn("no vertex colours", self.last_report["warnings"][0])

    def test_unknown_names_and_the_command_list_what_there_is(self):
        self.write("m.obj", TOOL)
        for call, names in ('object "Blad"', ("Handle", "Blade")), ('slot "iron"', ("wood", )):
            error = self.scntex(self.script("return tex.model." + call), "--mesh", "m.obj", status=1).stderr
            for text in "a.lua:1", *names:
                self.assertIn(text, error)
        self.assertEqual(self.scntex("--list-model", "--mesh", "m.obj").stdout.split(),
                         "slot wood object Handle object Blade color no".split())
        report = self.report("--list-model", "--mesh", "m.obj")
        self.assertEqual([report[key] for key in ("slots", "objects", "vertex_colors")],
                         [["wood"], ["Handle", "Blade"], False])


class WithoutAModel(SolidTest):

    def test_a_flat_bake_has_the_values_of_the_plane(self):
        for parts in ("m.occlusion {}, m.curvature {}, m.thickness {}",
                      "m.edges {} + m.cavities {}, m.piece, m.color.g"):
            body = f"local m = tex.model; return tex.vec({parts})"
            plane = self.floats(body, "plane", "--seed", 3)
            self.bake(body, "--format", "exr", "--seed", 3)
            self.assert_close(read_floats(self.out / "a.exr"), plane, 1e-6)

    def test_messages(self):
        edges = "return tex.model.edges {}"
        self.assertIn("tex.model.edges", self.scntex(self.script(edges), "--volume", 4, status=1).stderr)
        self.assertIn("outputs", self.bake(edges, "--emit-glsl")["warnings"][0])
        self.assertIn("plane's values", self.bake("return p.x * tex.model.piece:sample(0, 0)")["warnings"][0])
        for body in ("tex.scatter { density = tex.model.edges {} }",
                     "tex.noise { kernel = function(q) return q.x * tex.model.edges {} end }"):
            self.assertIn("model",
                          self.scntex(self.script("return " + body), "--mesh", "cube", status=1).stderr)


if __name__ == "__main__":
    main()
