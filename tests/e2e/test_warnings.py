"""Clipping, NaN and seams never pass in silence, and good bakes raise no alarm."""
import unittest

import numpy as np
from harness import CommandTest, read_bytes, read_floats


class Losses(CommandTest):
    def test_clipping_names_the_map_and_the_share(self):
        (warning,) = self.bake("return tex.material { color = '#888', roughness = p.x * 2 }")["warnings"]
        self.assertRegex(warning, "roughness map clips: 50 %")

    def test_the_tails_of_noise_do_not_count_as_clipping(self):
        self.assertEqual(self.bake("return tex.noise { scale = 32 }:unit()", "-s", 256)["warnings"], [])

    def test_nan_names_the_map_the_count_and_the_line(self):
        (warning,) = self.bake(
            """local fine = p.x - 0.25
            local spoilt = tex.log(fine)
            return tex.material { color = '#888', roughness = tex.sin(spoilt):unit() }"""
        )["warnings"]
        self.assertRegex(warning, r"^a\.lua:2: the roughness map has 256 pixels that are NaN")
        self.assert_close(read_bytes(self.out / "a_roughness.png")[:, :8], 0, 0)

    def test_infinity_is_found_in_one_pixel_and_under_supersampling(self):
        body = (
            "local hole = tex.step(tex.length(p - { 0.3, 0.3, 0 }), 0.03)\nreturn tex.exp(hole * 1000) * 0.5"
        )
        self.assertRegex(self.bake(body, "-s", 5)["warnings"][0], r"a\.lua:2: the image has 1 pixel that is")
        self.assertRegex(
            self.bake(body, "--samples", 4)["warnings"][0], r"a\.lua:2: the image has \d+ pixels"
        )

    def test_a_spoilt_bump_is_blamed_on_its_line(self):
        (warning,) = self.bake(
            "local a = p.x\nlocal b = tex.log(0.5 - a)\nreturn tex.material { bump = tex.bump(b) }"
        )["warnings"]
        self.assertRegex(warning, r"a\.lua:2: the normal map has 544 pixels")

    def test_frames_add_up_to_one_warning(self):
        (warning,) = self.bake("return tex.sin(tex.log(p.x - 0.5)):unit()", "--frames", "1-3")["warnings"]
        self.assertIn("1536 pixels", warning)

    def test_quiet_keeps_warnings_and_nothing_else(self):
        result = self.scntex(self.script("return p.x * 2"), "-q", "-s", 8)
        self.assertEqual(result.stdout, "")
        self.assertRegex(result.stderr, r"\Ascntex: warning: the image clips.*\n\Z")


class Tiling(CommandTest):
    def seams(self, body, *arguments):
        warnings = self.bake(body, "--tile", "--format", "exr", *arguments)["warnings"]
        return [warning for warning in warnings if "does not tile" in warning]

    def test_maps_meet_themselves_at_any_aspect(self):
        body = """local n = tex.fbm { scale = 4, octaves = 3 }:warp(tex.noise { scale = 3, seed = 1 } * 0.05)
            return tex.material { roughness = n:unit(), height = n:unit(), depth = 0.01 }"""
        for size in ("128x128", "160x100", "101x173"):
            self.assertEqual(self.seams(body, "-s", size), [])
            for name in self.contents():
                image = read_floats(self.out / name)
                for axis in (0, 1):
                    steps = np.abs(image - np.roll(image, 1, axis)).mean(axis=(1 - axis, 2))
                    self.assertLess(steps[0], 1.2 * steps[1:].max(), (size, name, axis))

    def test_the_option_and_the_material_tile_alike(self):
        self.bake("return tex.material { ao = tex.noise { scale = 4 }:unit(), tile = true }", "-o", "own")
        self.bake("return tex.material { ao = tex.noise { scale = 4 }:unit() }", "--tile")
        self.assertEqual(self.contents(), self.contents("own"))

    def test_a_rounded_scale_is_reported_once(self):
        (warning,) = self.bake(
            "return tex.noise { scale = 4.3 }:unit()", "--tile", "--format", "exr", "--frames", "1-2"
        )["warnings"]
        self.assertIn("4.3", warning)

    def test_a_bare_position_names_the_map_the_edge_and_the_line(self):
        (warning,) = self.seams(
            """local n = tex.noise { scale = 4 }
            local ramp = n + p.x * 0.5
            return tex.material { ao = n, roughness = ramp }"""
        )
        self.assertRegex(warning, r"^a\.lua:2: the roughness map does not tile: its left and right edges")
        self.assertRegex(self.seams("return p.y")[0], "top and bottom")
        self.assertRegex(self.seams("return p.z", "--volume", 8)[0], "front and back")

    def test_a_free_rotation_spoils_both_edges_and_the_normal(self):
        warnings = self.seams(
            """local n = tex.noise { scale = 4 }:at(tex.vec(p.x * 0.8 - p.y * 0.6, p.x * 0.6 + p.y * 0.8, 0))
            return tex.material { bump = tex.bump(n, { depth = 0.01 }) }"""
        )
        self.assertEqual(len(warnings), 2)
        self.assertTrue(all("normal map" in warning for warning in warnings))

    def test_fields_that_tile_without_proof_pass(self):
        for body in (
            "tex.abs(p.x - 0.5)",
            "tex.fract(p.x * 4)",
            "tex.checker { scale = 4 }",
            "tex.max(0, 0.4 - tex.length(p - { 0.5, 0.5, 0 }))",
            "tex.sin(p.y * 6 * math.pi)",
        ):
            self.assertEqual(self.seams("return " + body), [], body)


if __name__ == "__main__":
    unittest.main()
