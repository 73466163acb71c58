"""Written cut-outs: their colour goes on under alpha 0, so that an engine's mipmaps stay clean."""
import io
import json
import struct
import unittest

import numpy as np
from harness import CommandTest, flat_positions, read_bytes, read_floats

# Orange discs, with black between them.
DISCS = """local mask = tex.scatter { scale = 4, density = 1.5, size = 0.7 }:translate(tex.time, 0, 0).mask
local orange = tex.rgb(1, 0.2, 0) * mask
return tex.material { color = orange, emission = orange, roughness = mask, opacity = mask }"""
ORANGE = [255, 124, 0]


def halved(image):
    return (image[::2, ::2] + image[1::2, ::2] + image[::2, 1::2] + image[1::2, 1::2]) / 4


class Cutouts(CommandTest):
    def assert_orange(self, name):
        self.assert_close(read_bytes(self.out / name)[..., :3], ORANGE, 1)

    def test_colour_and_emission_go_on_and_data_does_not(self):
        self.bake(DISCS, "--size", "300x140")
        self.assert_orange("a_color.png")
        self.assert_orange("a_emission.png")
        opacity = read_bytes(self.out / "a_opacity.png")
        self.assertEqual(set(opacity.flat), {0, 255})
        self.assert_close(read_bytes(self.out / "a_roughness.png"), opacity, 0)

    def test_every_way_of_writing(self):
        ways = [["--target", "godot"], ["--maps", "color"], ["--samples", 16], ["--mesh", "torus"],
                ["--mesh", "cube", "--samples", 4], ["--format", "tga"], ["--format", "jpg"]]
        for number, way in enumerate(ways):
            with self.subTest(way):
                files = self.bake(DISCS, *way, "--out", f"out/{number}")["files"]
                color = read_bytes(self.folder / next(name for name in files if "color" in name))
                self.assert_close(color[..., :3], ORANGE, 2)

    def test_sheets_volumes_and_gltf(self):
        self.bake(DISCS, "--frames", "0-2", "--atlas", "--target", "godot")
        self.assert_orange(next(self.out.glob("a_color_*.png")).name)
        self.bake(DISCS, "--volume", 11, "--maps", "color", "--format", "nrrd")
        voxels = np.frombuffer(self.contents()["a_color.nrrd"][-12 * 11**3:], "<f4")
        self.assert_close(voxels.reshape(-1, 3), [1, 0.2, 0], 1e-5)

        self.bake(DISCS, "--target", "gltf")
        glb = self.contents()["a.glb"]
        length = struct.unpack_from("<I", glb, 12)[0]
        scene = json.loads(glb[20:20 + length])
        texture = scene["materials"][0]["pbrMetallicRoughness"]["baseColorTexture"]["index"]
        image = scene["images"][scene["textures"][texture]["source"]]
        start = 28 + length + scene["bufferViews"][image["bufferView"]]["byteOffset"]
        self.assert_close(read_bytes(io.BytesIO(glb[start:]))[..., :3], ORANGE, 1)

    def test_empty_frames_and_spare_cells_take_the_colour_of_the_rest(self):
        self.bake("""local shows = tex.step(1.5, tex.time) * tex.step(tex.time, 3.5)
            return tex.material { color = tex.rgb(1, 0.2, 0) * shows, opacity = shows }""",
                  "--frames", "0-6", "--fps", 1, "--atlas", "--target", "godot")
        self.assert_orange("a_color_3x3.png")
        self.assertAlmostEqual(read_bytes(self.out / "a_color_3x3.png")[..., 3].mean(), 255 * 2 / 9)

    def test_one_pixel_colours_a_whole_picture(self):
        self.bake("""local speck = tex.step(tex.length(p - { 500.5 / 600, 500.5 / 600, 0 }), 0.5 / 600)
            return tex.material { color = tex.rgb(1, 0.2, 0) * speck, opacity = speck }""", "--size", 600)
        self.assertEqual(np.count_nonzero(read_bytes(self.out / "a_opacity.png")), 1)
        self.assert_orange("a_color.png")

    def test_opacity_that_rounds_to_nothing_is_transparent_only_where_it_does(self):
        body = "local m = tex.step(0.5, p.x) return tex.material { color = m, opacity = tex.max(m, 0.001) }"
        self.bake(body)
        self.assert_close(read_bytes(self.out / "a_color.png"), 255, 0)
        self.bake(body, "--format", "exr")
        self.assert_close(read_floats(self.out / "a_color.exr")[:, :16], 0, 0)

    def test_plain_mipmaps_are_close_to_weighted_ones_at_every_level(self):
        self.bake("""local s = tex.scatter { scale = 5, density = 1.5, size = 0.7 }
            return tex.material { color = (p * 0.5 + 0.4) * s.mask, opacity = s.mask }""",
                  "--size", 512, "--format", "exr")
        color, alpha = read_floats(self.out / "a_color.exr"), read_floats(self.out / "a_opacity.exr")
        x, y = flat_positions(512, 512)
        weighted = (np.dstack([x, y, 0 * x]) * 0.5 + 0.4) * alpha
        while len(color) > 1:
            errors = abs(color * alpha - weighted)
            self.assertLess(errors.max(), 0.02, f"at {len(color)} pixels")
            color, alpha, weighted = halved(color), halved(alpha), halved(weighted)

    def test_samples_weigh_colour_by_opacity_and_not_by_packed_data(self):
        stripes = "local m = tex.step(0.5, tex.fract(p.x * 32)) "
        self.bake(stripes + "return tex.material { color = m, opacity = 0.2 + 0.4 * m }",
                  "--samples", 4, "--format", "exr")
        self.assert_close(read_floats(self.out / "a_color.exr"), 0.75, 1e-6)
        self.bake(stripes + "return tex.material { metallic = m, roughness = m }",
                  "--samples", 4, "--format", "exr", "--target", "unity-urp")
        self.assert_close(read_floats(self.out / "a_mask.exr"), [0.5, 1, 0, 0.5], 1e-6)

    def test_threads_change_no_byte(self):
        body = """local s = tex.scatter { scale = 6 }
            local opacity = tex.max(s.mask, tex.step(0.4, p.y))
            return tex.material { color = s.color, opacity = opacity, height = s }"""
        for threads in (1, 5):
            self.bake(body, "--size", "700x400", "--format", "exr", "--threads", threads, "--out", threads)
        self.assertEqual(self.contents("1"), self.contents("5"))


if __name__ == "__main__":
    unittest.main()
