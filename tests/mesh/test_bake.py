"""Baking on meshes through the command."""
import os
import unittest

import numpy as np

from harness import read_bytes, read_floats
from surfaces import BUMPY, MIRRORED_OBJ, POSITION, MeshTest, degrees_between, look_up, main, read_obj, unit

SQUARES = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nv 2 0 0\nv 2 1 0\n"
NOISY = """local n = tex.fbm { scale = 5, octaves = 3 }:unit()
return tex.material { color = n, height = n, depth = 0.02 }"""


def quad(low, high, corners):
    """An OBJ face with new UVs that fill a box."""
    uvs = [(low[0], low[1]), (high[0], low[1]), (high[0], high[1]), (low[0], high[1])]
    return "".join(f"vt {u} {v}\n" for u, v in uvs) + "f " + " ".join(f"{c}/{k - 4}"
                                                                      for k, c in enumerate(corners)) + "\n"


LEFT, RIGHT = (1, 2, 3, 4), (2, 5, 6, 3)


class Values(MeshTest):

    def test_positions_come_back_through_the_uvs(self):
        for shape in "sphere", "cube", "cylinder", "torus":
            for more in [], ["--unwrap"]:
                with self.subTest(shape=shape, more=more):
                    size = ["--size", "300x200", *more]
                    points = self.export("return 1 + p.x * 0", shape, *size).parts[0].sample()
                    found = look_up(self.floats(POSITION, shape, *size), points.uv)
                    errors = np.linalg.norm(found - points.position, axis=1)
                    self.assertLess(errors.max(), 0.012)  # at a seam, under one texel
                    self.assertLess(np.median(errors), 2e-4)
                    self.assertEqual(self.last_report["warnings"], [])

    def test_the_plane_is_the_flat_bake_moved_to_the_origin(self):
        body = "return tex.material { bump = tex.bump(tex.noise { scale = 4 }%s, { depth = 0.05 }) }"
        on_plane = self.floats(body % ":at(p + { 0.5, 0.5, 0 })", "plane", "--size", 96, name="a_normal")
        self.bake(body % "", "--size", 96, "--format", "exr")
        self.assertGreater(on_plane[..., 0].std(), 0.03)
        self.assert_close(on_plane, read_floats(self.out / "a_normal.exr"), 1e-3)

    def test_normal_and_uv_are_inputs(self):
        points = self.export("return p.x", "sphere").parts[0].sample()
        self.assert_close(look_up(self.floats("return tex.normal", "sphere", "--size", 256), points.uv),
                          points.normal, 0.01)
        self.assert_close(
            look_up(self.floats("return tex.uv", "sphere", "--size", 256), points.uv)[:, :2], points.uv,
            0.003)

    def test_units(self):
        self.write("m.obj", "v 1000 0 0\nv 1004 0 0\nv 1004 2 0\nv 1000 2 0\n" + quad((0, 0), (1, 1), LEFT))
        self.assert_close(self.floats(POSITION, "m.obj", "--size", 2)[0, 1], [0.25, 0.125, 0], 1e-6)
        self.assert_close(
            self.floats(POSITION, "m.obj", "--size", 2, "--units", "model")[0, 1], [1003, 1.5, 0], 1e-3)

    def test_a_triangle_thinner_than_a_texel_is_drawn(self):
        sliver = "vt 0.1 0.75\nvt 0.9 0.75\nvt 0.9 0.7501\nv 0 0 5\nv 1 0 5\nv 1 1 5\nf -3/-3 -2/-2 -1/-1\n"
        self.write("m.obj", SQUARES + quad((0, 0), (1, 0.68), LEFT) + sliver)
        u = np.linspace(0.1, 0.9, 50)
        found = look_up(self.floats(POSITION, "m.obj", "--size", 64, "--units", "model"),
                        np.stack([u, u * 0 + 0.75], 1))
        self.assert_close(found[:, 2], 5, 1e-6)
        self.assert_close(found[:, 0], (u - 0.1) / 0.8, 0.01)

    def test_a_constant_stays_constant_in_every_texel_and_so_in_every_mipmap(self):
        self.write("m.obj", SQUARES + quad((0.9, 0.02), (0.93, 0.05), LEFT))
        self.bake('return tex.material { color = "#c86432", roughness = 0.2 }', "--mesh", "m.obj", "--size",
                  "520x130")
        self.assert_close(read_bytes(self.out / "a_color.png"), [200, 100, 50], 0)
        self.assert_close(read_bytes(self.out / "a_roughness.png"), 51, 0)

    def test_gutters_take_the_nearest_chart(self):
        self.write(
            "m.obj", SQUARES + "v 1 0 1\nv 2 0 1\nv 2 1 1\nv 1 1 1\n" + quad(
                (0.1, 0.4), (0.2, 0.6), LEFT) + quad((0.8, 0.4), (0.9, 0.6), (7, 8, 9, 10)))
        image = self.floats("return p.z", "m.obj", "--size", 256, "--units", "model")
        self.assert_close(image[:, :120], 0, 0)
        self.assert_close(image[:, 136:], 1, 0)

    def test_extreme_models_and_sizes(self):
        cases = (1e-12, 1, "1x70"), (1e15, 1, "255x1"), (1, 1e30, 5), (1, 1e-20, 5), (1, -900, 1)
        for scale, uv, size in cases:
            with self.subTest(scale=scale, uv=uv):
                self.write("m.obj", f"v 0 0 0\nv {scale} 0 0\nv 0 {scale} 0\nvt 0 0\nvt {uv} 0\nvt 0 {uv}\n"
                           "f 1/1 2/2 3/3\n")
                image = self.floats("return tex.material { bump = tex.bump(p.z, { depth = 1 }) }", "m.obj",
                                    "--units", "model", "--size", size, name="a_normal")
                self.assert_close(image, [0.5, 0.5, 1], 1e-5)

    def test_samples_smooth_hard_edges(self):
        image = self.floats("return tex.step(0, p.x)", "plane", "--size", 9, "--samples", 4)
        self.assert_close(image[..., 0], [0, 0, 0, 0, 0.5, 1, 1, 1, 1], 1e-6)

    def test_any_thread_count_gives_the_same_bytes(self):
        for threads in 1, 5:
            self.bake(NOISY, "--mesh", "torus", "--unwrap", "--displace", "--subdivide", 30000, "--size", 300,
                      "--format", "exr", "--threads", threads, "--out", threads)
        self.assertEqual(len(self.contents("1")), 4)
        self.assertTrue(self.contents("1") == self.contents("5"))

    @unittest.skipIf(os.environ.get("SCNTEX_GL") == "0", "built without OpenGL")
    def test_the_gl_back_end_agrees(self):
        for backend in "cpu", "gl":
            self.bake(NOISY, "--mesh", "sphere", "--size", 128, "--format", "exr", "--backend", backend,
                      "--out", backend)
        for name in "a_color.exr", "a_normal.exr":
            self.assert_close(*(read_floats(self.folder / out / name) for out in ("cpu", "gl")), 1e-3)

    def test_nan_is_traced_to_its_line_even_from_the_gutter(self):
        warnings = self.bake("\nreturn tex.sqrt(p.x - 9)", "--mesh", "sphere", "--size", 128)["warnings"]
        self.assertRegex(str(warnings), r"a\.lua:2")


class Normals(MeshTest):

    def test_shapes_match_the_solid_bump(self):
        for shape in "sphere", "plane", "cylinder", "torus":
            with self.subTest(shape=shape):
                self.assertLess(self.normal_errors(shape, "--size", 512).max(), 2)

    def test_mirrored_uvs_and_normals_that_lean_from_their_faces(self):
        self.write("m.obj", MIRRORED_OBJ)
        self.assertEqual(set(self.export(BUMPY, "m.obj").parts[0].tangent[..., 3].flat), {-1, 1})
        self.assertLess(self.normal_errors("m.obj", "--size", 256, "--units", "model").max(), 2)

    def test_charts_that_touch_do_not_disturb_each_other(self):
        self.write(
            "m.obj", SQUARES + "v 0 0 3\nv 0 0 2\nv 0 1 2\nv 0 1 3\n" + quad((0, 0), (0.5, 1), LEFT) + quad(
                (0.5, 0), (1, 1), (7, 8, 9, 10)))
        image = self.floats("return tex.material { bump = tex.bump(p.x - p.z, { depth = 0.75 }) }", "m.obj",
                            name="a_normal")
        self.assert_close(image, [0.2, 0.5, 0.9], 1e-4)

    def test_object_space(self):
        points = self.export(BUMPY, "torus").parts[0].sample()
        image = self.floats(BUMPY, "torus", "--normals", "object", "--size", 256, name="a_normal")
        self.assertLess(degrees_between(look_up(image, points.uv) * 2 - 1, points.bumped()).max(), 1)

    def test_a_bump_of_the_uvs(self):
        image = self.floats("return tex.material { bump = tex.bump(tex.uv.y, { depth = 0.75 }) }", "plane",
                            name="a_normal")
        self.assert_close(image, [0.5, 0.2, 0.9], 1e-4)

    def test_displacement_does_not_count_the_slope_twice(self):
        body = "return tex.material { height = tex.sin(p.x * 6 + p.y * 3):unit(), depth = 0.2 }"
        for shape in "plane", "sphere":
            with self.subTest(shape=shape):
                glb = self.export(body, shape, "--displace", "--subdivide", 40000, "--size", 256)
                corners = glb.parts[0].position
                faces = unit(np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]))
                self.assertLess(degrees_between(faces, glb.parts[0].normal.mean(axis=1)).max(), 3)
                texels = glb.look_up(glb.materials[0]["normalTexture"], glb.parts[0].sample().uv)
                self.assertLess(degrees_between(texels * 2 - 1, np.array([0, 0, 1])).max(), 2)

    def test_height_finer_than_the_triangles_stays_in_the_normal_map(self):
        body = "return tex.material { height = tex.sin(p.x * 40):unit(), depth = 0.02 }"
        glb = self.export(body, "plane", "--displace", "--subdivide", 128, "--size", 256)
        points = glb.parts[0].sample()
        exact = np.array([0, 0, 1]) - np.outer(0.4 * np.cos(points.position[:, 0] * 40), [1, 0, 0])
        self.assertLess(
            degrees_between(points.decode(glb.look_up(glb.materials[0]["normalTexture"], points.uv)),
                            exact).max(), 2)


class Files(MeshTest):

    def names(self, *arguments):
        self.last_report = self.bake("return tex.material { color = p }", "--mesh", "m.obj", "--format",
                                     "exr", "--units", "model", *arguments)
        return sorted(self.contents())

    def test_udim_tiles(self):
        self.write("m.obj", SQUARES + quad((0, 0), (1, 1), LEFT) + quad((1, 1), (2, 2), RIGHT))
        self.assertEqual(self.names(), ["a_color.1001.exr", "a_color.1012.exr"])
        self.assert_close(read_floats(self.out / "a_color.1012.exr").mean(axis=(0, 1)), [1.5, 0.5, 0], 1e-5)
        self.assertEqual(self.last_report["warnings"], [])

    def test_a_set_of_maps_for_each_slot(self):
        self.write(
            "m.obj", SQUARES + "usemtl Oak\n" + quad((0, 0), (1, 1), LEFT) + "usemtl ../x\n" + quad(
                (0, 0), (1, 1), RIGHT))
        self.assertEqual(self.names(), ["a_Oak_color.exr", "a____x_color.exr"])
        self.assert_close(read_floats(self.out / "a_Oak_color.exr")[..., 0].mean(), 0.5, 1e-5)
        self.assertEqual(self.last_report["warnings"], [])

    def test_overlap_is_reported_and_unwrapping_cures_it(self):
        self.write("m.obj", SQUARES + quad((0, 0), (0.5, 1), LEFT) + quad((0.25, 0), (0.75, 1), RIGHT))
        self.assertEqual(self.names(), ["a_color.exr"])
        self.assertRegex(str(self.last_report["warnings"]), "overlap on 50%")
        self.assertEqual(self.names("--unwrap"), ["a_color.exr", "a_mesh.obj"])
        self.assertEqual(self.last_report["warnings"], [])

    def test_a_mesh_without_uvs_is_written_out_with_new_ones(self):
        self.write("m.obj", "v 5 5 5\nv 7 5 5\nv 5 7 5\nv 5 5 7\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n")
        image = self.floats(POSITION, "m.obj", "--size", 128)
        self.assertEqual(self.last_report["mesh"]["triangles"], 4)
        self.assertEqual((self.out / "a_mesh.obj").read_text().count("v "), 4)
        points = read_obj(self.out / "a_mesh.obj").sample()
        self.assert_close(look_up(image, points.uv), (points.position - 6) / 2, 0.01)

    def test_the_mesh_is_never_overwritten(self):
        text = SQUARES + "f 1 2 3\n"
        source = self.write("out/a_mesh.obj", text)
        self.assertIn("a_mesh.obj",
                      self.scntex(self.script(POSITION), "--mesh", source, "--size", 8, status=1).stderr)
        self.assertEqual(source.read_text(), text)


if __name__ == "__main__":
    main()
