"""Detail fades where it is finer than the samples, and nowhere else, however the pattern is moved."""
import unittest

import numpy as np
from harness import CommandTest, flat_positions, read_floats
from PIL import Image

SIDE = 128


class Fading(CommandTest):
    def picture(self, body, *arguments, size=SIDE):
        self.bake(body, "--format", "exr", "-s", size, *arguments)
        return read_floats(self.out / "a.exr")[..., 0]

    def sampled(self, field, step=9):
        """What :sample gives at every few pixels, and the bake at the same ones."""
        printed = self.scntex(
            self.script(
                f"local f = {field}\nfor j = 0, {SIDE - 1}, {step} do for i = 0, {SIDE - 1}, {step} do "
                f"print(f:sample((i + 0.5) / {SIDE}, 1 - (j + 0.5) / {SIDE}, 0)) end end return f"
            ),
            *("-s", SIDE, "--format", "exr"),
        )
        lines = (printed.stdout + printed.stderr).splitlines()
        exact = np.array([float(line) for line in lines if line[0] in "-0123456789"])
        baked = read_floats(self.out / "a.exr")[::step, ::step, 0]
        return exact.reshape(baked.shape), baked

    def test_steep_steps_within_a_gentle_warp_fade_nothing(self):
        for warp in (
            "p * 300 / (300 + p.x)",
            "p + tex.vec(((p.y - 0.4) * 900):clamp() * 0.2, 0, 0)",
            "(p * 400):min(p + 0.001)",
            "tex.select(p.x + 1, p, p * 500)",
            "p + (p * 200):sin() * 0.001",
            "(p * 50) ^ 0.1 * 0.1 + p * 0.5",
            "tex.mix(p * 300, p, tex.smoothstep(-2, -1, p.y))",
        ):
            with self.subTest(warp):
                exact, baked = self.sampled(f"tex.fbm {{ scale = 5, octaves = 3 }}:at({warp})")
                self.assertGreater(exact.std(), 0.1)
                self.assert_close(baked, exact, 0.002)

    def test_a_random_number_for_each_cell_survives_any_factor(self):
        exact, baked = self.sampled("tex.fbm { octaves = 2 }:at(tex.voronoi { scale = 5 }.center * 100)")
        self.assertGreater(exact.std(), 0.1)
        self.assert_close(baked, exact, 0.002)

    def test_a_pattern_that_recedes_fades_by_its_own_slope(self):
        field = "tex.fbm { scale = 4, octaves = 1 }:at { p.x, tex.log(p.y * 100 + 0.1), 0 }"
        exact, baked = self.sampled(field, step=3)
        rate = 4 * 100 / (100 * flat_positions(SIDE, SIDE)[1][::3, ::3] + 0.1) / SIDE
        self.assertTrue(rate.max() > 1 and rate.min() < 0.5)
        self.assert_close(baked, exact * np.clip(-np.log2(rate), 0, 1), 0.002)

    def stripes(self):
        Image.fromarray(np.tile(np.array([0, 0, 255, 255], np.uint8), (32, 8))).save(self.folder / "s.png")
        return "tex.image('s.png')"

    def test_an_image_is_prefiltered_only_where_it_is_shrunk(self):
        field = f"{self.stripes()}:at {{ tex.min(p.x * 64, p.x + 31.5), p.y, 0 }}"
        exact, baked = self.sampled(field, step=1)
        self.assert_close(baked[:, : SIDE // 2], 0.5, 0.002)
        self.assert_close(baked[:, SIDE // 2:], exact[:, SIDE // 2:], 0.002)
        self.assertGreater(np.ptp(baked[:, SIDE // 2:]), 0.99)

    def test_a_kernel_keeps_what_its_samples_resolve(self):
        weight = "tex.fbm { scale = 1, octaves = 1 }:at(q * 200 / (200 + q.y))"
        kernel = f"tex.kernel(function(q) return {weight} end)"
        exact, baked = self.sampled(f"tex.noise {{ scale = 3, kernel = {kernel} }}:at(p * 90 / (90 + p.y))")
        self.assertGreater(exact.std(), 0.1)
        self.assert_close(baked, exact, 0.002)

    def test_an_image_on_the_uvs_of_a_large_model_is_as_sharp_as_flat(self):
        corners = "v 0 0 0\nv 80 0 0\nv 80 80 0\nv 0 80 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\n"
        self.write("wall.obj", corners + "f 1/1 2/2 3/3 4/4\n")
        body = f"return {self.stripes()}:at(tex.uv)"
        on_wall = self.picture(body, "--mesh", "wall.obj", "--units", "model")
        self.assert_close(on_wall, self.picture(body), 0.01)

    def test_a_vast_face_with_no_texels_does_not_blank_the_rest(self):
        small = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0 0\nvt .9 0\nvt .9 1\nvt 0 1\nf 1/1 2/2 3/3 4/4\n"
        vast = "v -90 -90 -1\nv 90 -90 -1\nv 0 90 -1\nvt .98 0\nvt 1 0\nvt 1 .02\nf 5/5 6/6 7/7\n"
        self.write("alone.obj", small)
        self.write("on_ground.obj", small + vast)
        body = "return tex.fbm { scale = 6, octaves = 3 }"
        alone, on_ground = (
            self.picture(body, "--mesh", name, "--units", "model")[:, :110]
            for name in ("alone.obj", "on_ground.obj")
        )
        self.assertGreater(alone.std(), 0.1)
        self.assert_close(on_ground, alone, 0.002)


class Gradients(CommandTest):
    def test_the_uv_of_a_flat_bake_has_its_slope(self):
        body = "return (tex.uv.x ^ 2 + tex.uv.y * 3):gradient()"
        report = self.bake(body, "-s", "32x16", "--format", "exr")
        x, _ = flat_positions(32, 16)
        self.assert_close(read_floats(self.out / "a.exr"), np.dstack([2 * x, 6 + 0 * x, 0 * x]), 0.005)
        self.assertEqual(report["warnings"], [])

    def test_what_would_be_zero_says_so(self):
        kernel = "tex.kernel(function(q) return q.x:gradient().x + q.y end)"
        for field, arguments, words in (
            ("tex.normal.y:gradient()", ("--mesh", "torus"), "tex.normal"),
            ("tex.uv.y:gradient()", ("--mesh", "torus"), "tex.uv"),
            ("tex.noise {}:gradient(1e-9) * 0", (), "lost in the rounding"),
            (f"tex.noise {{ kernel = {kernel} }} * 0", (), "kernel"),
        ):
            with self.subTest(field):
                warning = self.bake(f"return {field}", *arguments)["warnings"][0]
                self.assertRegex(warning, f"^a.lua:1: .*{words}")


if __name__ == "__main__":
    unittest.main()
