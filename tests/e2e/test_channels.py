"""The channels of glTF's extensions, a material's own outputs, and given normals, in files."""
import unittest

import numpy as np

from harness import CommandTest, flat_positions, read_bytes, read_floats, srgb

X, Y = flat_positions(32, 32)
FURTHER = """return tex.material { clearcoat = p.x, clearcoat_roughness = p.y, sheen = tex.vec(p.x, p.y, 0.2),
  sheen_roughness = 1 - p.x, anisotropy = 1 - p.y, anisotropy_angle = p.x * 6 - 3, transmission = p.x * p.y,
  ior = 1.6 }"""
FRACTIONS = {"clearcoat": X, "clearcoat_roughness": Y, "sheen_roughness": 1 - X, "anisotropy": 1 - Y,
             "transmission": X * Y}
OWN = "return tex.material { ao = p.y, outputs = { wear = p.x, half = 0.5, flow = tex.vec(p.y, 0.5, p.x) } }"
RELIEF = "tex.bump(tex.noise { scale = 9 }, { depth = 0.03 })"


class Channels(CommandTest):
    def codes(self, name):
        return read_bytes(self.out / f"a_{name}.png")

    def floats(self, name, extension="exr"):
        return read_floats(self.out / f"a_{name}.{extension}").squeeze()

    def test_each_channel_gives_a_map(self):
        report = self.bake(FURTHER)
        self.assertEqual((len(report["files"]), report["warnings"]), (8, []))
        for name, values in FRACTIONS.items():
            self.assert_close(self.codes(name), values * 255, 0.51)
        self.assert_close(self.codes("sheen")[..., 0], srgb(X) * 255, 0.6)
        self.assert_close(self.codes("anisotropy_angle"), (X * 6 - 3) / (2 * np.pi) % 1 * 255, 0.51)
        self.assert_close(self.floats("ior", "png"), 1 / 1.6, 1e-4)

    def test_floats_hold_angles_and_indices_as_they_are(self):
        self.bake(FURTHER, "--format", "exr", "--maps", "anisotropy_angle,ior")
        self.assertEqual(len(self.contents()), 2)
        self.assert_close(self.floats("anisotropy_angle"), X * 6 - 3, 2e-3)
        self.assert_close(self.floats("ior"), 1.6, 1e-3)

    def test_samples_average_angles_as_lines(self):
        self.bake("return tex.material { anisotropy_angle = tex.mix(3.1, -3.1, tex.step(0.51, p.x)) }",
                  "--format", "exr", "--samples", 16)
        self.assertLess(np.abs(np.sin(self.floats("anisotropy_angle"))).max(), 0.05)

    def test_outputs_are_data(self):
        self.bake(OWN)
        self.assertEqual(sorted(self.contents()), ["a_ao.png", "a_flow.png", "a_half.png", "a_wear.png"])
        self.assert_close(self.codes("half"), 128, 0)
        self.assert_close(self.codes("flow"), np.dstack([Y, X * 0 + 0.5, X]) * 255, 0.51)

    def test_hundreds_of_outputs_flat_and_on_a_mesh(self):
        body = ("local o = {}; for i = 1, %d do o['m' .. i] = tex.vec(i / 510, p.x * 0, 1) end; "
                "return tex.material { outputs = o }")
        for arguments in [], ["--mesh", "cube", "--samples", 2]:
            self.assertEqual(len(self.bake(body % 300, "--size", 8, *arguments)["files"]), 300)
            for number in 2, 18, 300:
                self.assert_close(self.codes(f"m{number}"), [number // 2, 0, 255], 0)
        self.assertIn("up to 512 outputs", self.bake(body % 513, status=1)["error"])

    def test_volumes_hold_all_but_the_normal(self):
        self.script("return tex.material { sheen = p, normal = p, outputs = { heat = p.z } }")
        self.scntex("a.lua", "--volume", 4)
        self.assertEqual(sorted(self.contents()), ["a_heat.nrrd", "a_sheen.nrrd"])
        heat = np.frombuffer(self.contents()["a_heat.nrrd"][-4 * 64:], "<f4").reshape(4, -1)
        self.assert_close(heat, [[0.125], [0.375], [0.625], [0.875]], 1e-6)

    def test_a_target_packs_them(self):
        self.write("t.lua", "return { maps = { masks = { 'wear', 'ao', 'flow.z', 'clearcoat' } } }")
        self.bake(OWN, "--target", "t.lua", "--maps", "masks,half")
        self.assertEqual(sorted(self.contents()), ["a_half.png", "a_masks.png"])
        self.assert_close(self.codes("masks"), np.dstack([X, Y, X, X * 0]) * 255, 0.51)
        self.write("t.lua",
                   "return { maps = { way = { 'anisotropy_angle.cos', 'anisotropy_angle.sin', 0 } } }")
        self.assertNotIn("out/a_anisotropy_angle.png", self.bake(FURTHER, "--target", "t.lua")["files"])
        self.assert_close(self.codes("way")[..., 1], (np.sin(X * 6 - 3) + 1) * 127.5, 0.51)

    def test_mistakes_in_names(self):
        self.write("t.lua", "return { maps = { masks = { 'waer' } } }")
        self.assertIn("did you mean 'wear'", self.bake(OWN, "--target", "t.lua", status=1)["error"])
        self.assertIn("both give a map named 'Mask'", self.bake(
            "return tex.material { ao = 1, outputs = { Mask = 1 } }",
            "--target", "unity-urp", status=1)["error"])
        self.assertIn("same outputs", self.bake(
            "return tex.material { outputs = { [tex.time:sample(0, 0, 0) > 0 and 'b' or 'a'] = 1 } }",
            "--frames", "0-1", status=1)["error"])

    def test_two_parts_cannot_write_one_file(self):
        self.write("m.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl car\nf 1 2 3\nusemtl car_sheen\nf 1 3 2\n")
        report = self.bake("return tex.material { roughness = 1, sheen_roughness = 0 }",
                           "--mesh", "m.obj", status=1)
        self.assertIn("a_car_sheen_roughness.png", report["error"])


class GivenNormals(CommandTest):
    def normals(self, channels, *arguments):
        self.bake(f"return tex.material {{ {channels} }}", *arguments)
        return read_bytes(self.out / "a_normal.png")

    def keep(self, channels, *arguments):
        written = self.normals(channels, *arguments)
        (self.out / "a_normal.png").replace(self.folder / "n.png")
        return written

    def test_a_flat_map_comes_back(self):
        for arguments in ["--size", "48x20"], ["--tile"]:
            written = self.keep(f"bump = {RELIEF}", *arguments)
            self.assertGreater(written.std(axis=(0, 1))[0], 20)
            self.assert_close(self.normals("normal = tex.normal_map('n.png')", *arguments), written, 1)

    def test_a_larger_map_is_averaged(self):
        self.keep("bump = tex.bump(tex.noise { scale = 100 }, { depth = 0.003 })", "--size", 512)
        self.assertLess(self.normals("normal = tex.normal_map('n.png')", "--size", 16)[..., 0].std(), 8)

    def test_green_down(self):
        self.keep(f"bump = {RELIEF}", "--target", "unreal")
        self.assert_close(self.normals("normal = tex.normal_map('n.png', { green = 'down' })"),
                          self.normals(f"bump = {RELIEF}"), 1)

    def test_a_mesh_s_map_comes_back_wherever_there_is_surface(self):
        for mesh in "sphere", "cube", "torus":
            arguments = "--mesh", mesh, "--size", 96
            self.bake("return tex.uv", *arguments, "--format", "exr")
            own_uv = np.dstack(flat_positions(96, 96))
            covered = np.abs(read_floats(self.out / "a.exr")[..., :2] - own_uv).max(axis=2) < 5e-4
            self.assertGreater(covered.mean(), 0.3)
            written = self.keep(f"bump = {RELIEF}", *arguments)
            self.assert_close(self.normals("normal = tex.normal_map('n.png')", *arguments)[covered],
                              written[covered], 1)

    def test_relief_adds_its_slopes(self):
        channels = "normal = { 0.6, 0, 0.8 }, bump = tex.bump(p.x + p.y * 2, { depth = 0.25 })"
        tilted = np.array([0.75 - 0.25, -0.5, 1])
        codes = (tilted / np.linalg.norm(tilted) + 1) * 127.5
        for arguments in [], ["--mesh", "plane"], ["--mesh", "plane", "--normals", "object"]:
            self.assert_close(self.normals(channels, *arguments), codes, 0.6)


if __name__ == "__main__":
    unittest.main()
