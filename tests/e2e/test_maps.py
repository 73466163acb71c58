"""What a flat bake writes: names, values, formats and normals."""
import os
import unittest

import numpy as np
from harness import CommandTest, flat_positions, read_bytes, read_floats, srgb

EVERY_CHANNEL = """return tex.material { color = tex.rgb(0.5, 0.5, 0.5), roughness = 0.5, metallic = 0.5,
  ao = 0.5, emission = tex.rgb(0.5, 0.5, 0.5), opacity = 0.5, height = 0.5 }"""
STONE = """local swirl = tex.turbulence { scale = 4, octaves = 4 }
local band = tex.sin((p.x * 3 + swirl * 2) * 2 * math.pi):unit()
return tex.material { color = band:ramp { { 0, "#234" }, { 1, "#fed" } }, roughness = band, height = band }"""


class Files(CommandTest):
    def test_no_options_writes_1024_maps_and_lists_them(self):
        result = self.scntex(
            self.script("return tex.material { color = '#f80', bump = tex.bump(p.x) }", "b.lua")
        )
        self.assertEqual(result.stdout.split(), ["out/b_color.png", "out/b_normal.png"])
        self.assertEqual(result.stderr, "")
        self.assertEqual(read_bytes(self.out / "b_color.png").shape, (1024, 1024, 3))

    def test_a_lone_field_is_one_image(self):
        self.assertEqual(self.bake("return p.x")["files"], ["out/a.png"])

    def test_height_brings_a_normal_map(self):
        self.bake("return tex.material { height = p.x }")
        self.assertEqual(set(self.contents()), {"a_height.png", "a_normal.png"})

    def test_out_is_made_with_its_parents(self):
        self.assertEqual(self.bake("return p.x", "-o", "x/y/")["files"], ["x/y/a.png"])
        self.assertEqual(set(self.contents("x")), {"y/a.png"})

    def test_maps_chooses_without_changing_a_byte(self):
        self.bake(STONE, "-s", 300, "-o", "all")
        self.bake(STONE, "-s", 300, "--maps", "color,height")
        everything = self.contents("all")
        self.assertEqual(
            self.contents(), {name: everything[name] for name in ("a_color.png", "a_height.png")}
        )

    def test_a_missing_map_is_a_warning_until_none_is_left(self):
        report = self.bake(STONE, "--maps", "color,metallic,ao")
        self.assertEqual(report["files"], ["out/a_color.png"])
        self.assertEqual(len(report["warnings"]), 2)
        self.assertRegex(
            self.bake(STONE, "--maps", "ao", status=1)["error"], "no ao map, only color, roughness"
        )

    def test_bytes_do_not_depend_on_threads_or_the_run(self):
        for form in ("png", "exr", "jpg"):
            for run, threads in enumerate((1, 2, 2, 7)):
                self.bake(
                    STONE, "-s", "530x150", "--format", form, "--threads", threads, "-o", f"{form}{run}"
                )
                self.assertTrue(self.contents(f"{form}{run}") == self.contents(f"{form}0"), (form, threads))

    def test_every_simd_level_gives_the_same_picture(self):
        for level in ("baseline", "avx2", "avx512"):
            self.bake(STONE, "--format", "exr", "-o", level, env={"SCNTEX_SIMD": level})
            self.assert_close(
                read_floats(self.folder / level / "a_height.exr"),
                read_floats(self.folder / "baseline/a_height.exr"),
                1e-3,
            )

    def test_seed_gives_another_variation(self):
        for folder, seed in (("default", []), ("zero", ["--seed", 0]), ("one", ["--seed", 1])):
            self.bake("return tex.noise { scale = 16 }", "-s", 128, "--format", "exr", "-o", folder, *seed)
        self.assertEqual(self.contents("default"), self.contents("zero"))
        zero, one = (read_floats(self.folder / name / "a.exr").ravel() for name in ("zero", "one"))
        self.assertLess(abs(np.corrcoef(zero, one)[0, 1]), 0.15)

    def test_set_wins_over_the_default_and_the_last_wins(self):
        self.bake("return p.x * 0 + tex.param('level', 1)", "--set", "level=0.9", "--set=level=0.2")
        self.assert_close(read_bytes(self.out / "a.png"), 51, 0)


class Values(CommandTest):
    def test_half_is_188_in_colours_and_128_elsewhere(self):
        self.bake(EVERY_CHANNEL)
        for name, expected in dict(
            color=188, emission=188, roughness=128, metallic=128, ao=128, opacity=128
        ).items():
            self.assert_close(read_bytes(self.out / f"a_{name}.png"), expected, 0)
        self.assert_close(read_bytes(self.out / "a_normal.png"), [128, 128, 255], 0)

    def test_height_has_16_bits_in_a_png(self):
        self.bake("return tex.material { height = p.x * 0.01 }")
        self.assert_close(
            read_floats(self.out / "a_height.png")[..., 0], flat_positions(32, 32)[0] * 0.01, 1e-5
        )

    def test_pixels_are_where_the_conventions_say(self):
        for width, height in ((1, 1), (7, 130), (513, 3)):
            self.bake("return p", "-s", f"{width}x{height}", "--format", "exr")
            x, y = flat_positions(width, height)
            self.assert_close(read_floats(self.out / "a.exr"), np.dstack([x, y, 0 * x]), 1e-5)

    def test_another_program_reads_back_each_format(self):
        x, y = flat_positions(67, 45)
        color = np.dstack([x, y, 0 * x + 0.25])
        for form, extension, tolerance in (
            ("png", "png", 0.51 / 255),
            ("png16", "png", 2e-5),
            ("exr", "exr", 1e-6),
            ("tga", "tga", 0.51 / 255),
            ("jpg", "jpg", 0.04),
            ("hdr", "hdr", 0.008),
        ):
            with self.subTest(form):
                self.bake(
                    "return tex.material { color = tex.rgb(p.x, p.y, 0.25), roughness = p.y }",
                    "-s",
                    "67x45",
                    "--format",
                    form,
                )
                expected = color if form in ("exr", "hdr") else srgb(color)
                self.assert_close(read_floats(self.out / f"a_color.{extension}"), expected, tolerance)
                self.assert_close(read_floats(self.out / f"a_roughness.{extension}")[..., 0], y, tolerance)

    def test_exr_is_not_clamped(self):
        self.assertEqual(self.bake("return p.x * 10 - 5", "--format", "exr")["warnings"], [])
        self.assert_close(read_floats(self.out / "a.exr")[..., 0], flat_positions(32, 32)[0] * 10 - 5, 1e-5)

    def test_samples_give_the_coverage_of_a_hard_edge(self):
        self.bake("return tex.step(10.25 / 32, p.x)", "--samples", 16, "--format", "exr")
        self.assert_close(read_floats(self.out / "a.exr")[:, 9:12, 0], [0, 0.75, 1], 1e-6)

    def test_a_small_bake_looks_like_a_reduced_large_one(self):
        for size in (128, 512):
            self.bake("return tex.fbm { scale = 4, octaves = 12 }", "-s", size, "--format", "exr", "-o", size)
        reduced = read_floats(self.folder / "512/a.exr").reshape(128, 4, 128, 4).mean(axis=(1, 3))
        self.assertLess(np.std(read_floats(self.folder / "128/a.exr")[..., 0] - reduced), 0.03)


class Normals(CommandTest):
    def slopes(self):
        normal = read_floats(self.out / "a_normal.exr") * 2 - 1
        self.assert_close(np.linalg.norm(normal, axis=2), 1, 1e-5)
        return -normal[..., 0] / normal[..., 2], -normal[..., 1] / normal[..., 2]

    def test_the_upper_half_of_a_dome_has_green_above_one_half(self):
        self.bake("return tex.material { height = 1 - (p.x - 0.5)^2 - (p.y - 0.5)^2, depth = 1 }")
        normal = read_bytes(self.out / "a_normal.png")
        self.assertTrue((normal[:16, :, 1] > 128).all() and (normal[16:, :, 1] < 128).all())
        self.assertTrue((normal[:, 16:, 0] > 128).all() and (normal[:, :16, 0] < 128).all())

    def test_slopes_are_the_same_at_every_size_up_to_the_borders(self):
        for width, height in ((16, 16), (300, 130), (2048, 70)):
            self.bake(
                """return tex.material { height = p.x * p.y, depth = 0.5,
              bump = { tex.bump(p.x * p.x, { depth = 0.25 }), tex.bump(p.y, { depth = -0.125 }) } }""",
                "-s",
                f"{width}x{height}",
                "--format",
                "exr",
            )
            x, y = flat_positions(width, height)
            self.assert_close(self.slopes(), [0.5 * y + 0.5 * x, 0.5 * x - 0.125], 2e-4)

    def test_bumps_leave_the_height_map_alone(self):
        self.bake(
            "return tex.material { height = 0.25, bump = tex.bump(p.x, { depth = 1 }) }", "--format", "exr"
        )
        self.assert_close(read_floats(self.out / "a_height.exr"), 0.25, 0)

    def test_normals_come_from_floats_and_not_from_the_quantised_height(self):
        self.bake("return tex.material { height = p.x * 1e-6, depth = 1e6 }")
        self.assert_close(read_bytes(self.out / "a_normal.png"), [37, 128, 218], 0)

    def test_tiled_normals_wrap(self):
        self.bake(
            "return tex.material { height = tex.noise { scale = 4 }, depth = 0.05 }",
            "--tile",
            "-s",
            "96x48",
            "--format",
            "exr",
        )
        relief = read_floats(self.out / "a_height.exr")[..., 0] * 0.05 * 48
        self.assert_close(
            self.slopes(),
            [np.roll(relief, -1, 1) - np.roll(relief, 1, 1), np.roll(relief, 1, 0) - np.roll(relief, -1, 0)],
            1e-3,
        )


@unittest.skipIf(os.environ.get("SCNTEX_GL") == "0", "built without OpenGL")
class OpenGL(CommandTest):
    def test_gl_gives_the_values_of_the_cpu(self):
        for backend in ("cpu", "gl"):
            self.bake(STONE, "-s", "70x260", "--format", "exr", "--backend", backend, "-o", backend)
        for name in self.contents("cpu"):
            self.assert_close(
                read_floats(self.folder / "gl" / name), read_floats(self.folder / "cpu" / name), 1e-3
            )

    def test_only_gl_needs_a_driver(self):
        no_driver = {"__EGL_VENDOR_LIBRARY_FILENAMES": str(self.folder / "none.json")}
        self.bake(STONE, env=no_driver)
        self.bake(STONE, "--preview", "lit.png", env=no_driver)
        self.assertRegex(self.bake(STONE, "--backend", "gl", env=no_driver, status=1)["error"], "EGL|driver")

    def test_preview_writes_a_picture_instead_of_maps(self):
        report = self.bake("return tex.material { color = '#f00' }", "--preview", "p/lit.png", "-s", "48x32")
        self.assertEqual((report["files"], self.out.exists()), (["p/lit.png"], False))
        picture = read_bytes(self.folder / "p/lit.png")
        self.assertEqual(picture.shape, (32, 48, 3))
        self.assertGreater(picture[16, 24, 0], picture[16, 24, 1] + 40)


if __name__ == "__main__":
    unittest.main()
