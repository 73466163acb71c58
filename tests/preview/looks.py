"""What --preview looks like: materials must read as what they are."""
import unittest

import numpy as np

from harness import CommandTest, read_bytes

SIDE = 128
ROWS, COLUMNS = np.mgrid[:SIDE, :SIDE]
# Well inside the default sphere.
DISTANCE = np.hypot(COLUMNS - 0.5 * SIDE, ROWS - 0.465 * SIDE) / SIDE
BALL = DISTANCE < 0.35


def linear(codes):
    return np.where(codes <= 10, codes / 255 / 12.92, ((codes / 255 + 0.055) / 1.055) ** 2.4)


def steepest_edge(picture):
    grey = picture.mean(axis=2)
    return np.hypot(*np.gradient(grey))[BALL].max()


class Looks(CommandTest):
    def preview(self, body, *arguments):
        self.result = self.scntex(self.script(body), "--preview", "p.png", "--size", SIDE, *arguments)
        return read_bytes(self.folder / "p.png")

    def material(self, channels, *arguments):
        return self.preview(f"return tex.material {{ {channels} }}", *arguments)

    def test_albedo_keeps_its_colour(self):
        for colour in (0xb0, 0x50, 0x30), (0x30, 0x70, 0xb0), (0x80, 0x80, 0x80):
            picture = self.material('color = "#%02x%02x%02x", roughness = 0.9' % colour)
            nearest = np.abs(picture[BALL] - colour).max(axis=1)
            self.assertGreater((nearest < 16).mean(), 0.15, colour)

    def test_white_keeps_its_shading(self):
        picture = self.material('color = "#ffffff", roughness = 0.9')[BALL]
        self.assertLess(picture.max(), 253)
        self.assertGreater(np.ptp(picture), 70)

    def test_reflections_blur_with_roughness(self):
        edges = [steepest_edge(self.material(f'color = "#202020", roughness = {roughness}'))
                 for roughness in (0.05, 0.3, 0.8)]
        self.assertGreater(edges[0], 2 * edges[1])
        self.assertGreater(edges[1], 3 * edges[2])

    def test_metal_tints_its_reflections_and_stone_does_not(self):
        def brightest(picture):
            middle = picture[DISTANCE < 0.25]  # at the rim, even metal mirrors white
            return middle[middle.sum(axis=1).argmax()]

        stone = self.material("color = tex.rgb(0.05, 0.005, 0.005), roughness = 0.1")
        metal = self.material("color = tex.rgb(0.05, 0.005, 0.005), roughness = 0.1, metallic = 1")
        self.assertGreater(brightest(stone)[2] / brightest(stone)[0], 0.85)
        self.assertLess(brightest(metal)[2] / brightest(metal)[0], 0.7)

    def test_further_channels_at_their_fallbacks_change_nothing(self):
        base = 'color = "#b05030", roughness = 0.3, bump = tex.bump(tex.noise { scale = 8 })'
        idle = "clearcoat = 0, sheen = 0, anisotropy = 0, transmission = 0, ior = 1.5, normal = { 0, 0, 1 }"
        self.assert_close(self.material(f"{base}, {idle}"), self.material(base), 1)

    def test_clearcoat_is_a_smooth_dielectric_over_the_bumps(self):
        varnish = self.material("color = 0, ior = 1, roughness = 1, metallic = 1, clearcoat = 1, "
                                "clearcoat_roughness = 0.1, bump = tex.bump(tex.noise { scale = 8 })")
        middle = DISTANCE < 0.25
        self.assert_close(varnish[middle], self.material("color = 0, roughness = 0.1")[middle], 4)

    def test_the_index_sets_fresnel_s_reflectance(self):
        def mirrored(channels):
            return linear(self.material(f"roughness = 0.1, {channels}")[DISTANCE < 0.1]).mean()

        for ior in 1.5, 2.4:
            self.assert_close(mirrored(f"color = 0, ior = {ior}")
                              / mirrored(f"metallic = 1, color = {((ior - 1) / (ior + 1)) ** 2}"), 1, 0.02)

    def test_clear_glass_shows_the_backdrop_in_its_colour(self):
        middle = DISTANCE < 0.1
        backdrop = linear(self.material("opacity = 0")[middle]).mean(axis=0)
        picture = self.material("transmission = 1, roughness = 0, ior = 1, color = { 1, 0.5, 0.25 }")
        glass = linear(picture[middle])
        self.assert_close(glass.mean(axis=0) / backdrop, [1, 0.5, 0.25], 0.03)

    def test_sheen_lights_the_outline(self):
        cloth = "color = 0, ior = 1, roughness = 1, sheen = '#f00', sheen_roughness = 0.3"
        picture = linear(self.material(cloth))
        red = picture[..., 0] - picture[..., 2]
        self.assertGreater(red[BALL & (DISTANCE > 0.32)].mean(), 5 * red[DISTANCE < 0.15].mean())

    def test_highlights_stretch_anticlockwise_from_u(self):
        # A dome of normals on the plane, which is turned to face the camera with u to the right.
        dome = "normal = tex.normalize(tex.vec(p.x * 3, p.y * 3, 1))"
        for degrees in 0, 50, 90, 140:
            picture = self.material(f"{dome}, color = 0.1, metallic = 1, roughness = 0.2, anisotropy = 0.5, "
                                    f"anisotropy_angle = math.rad({degrees})",
                                    "--mesh", "plane", "--view", "-18,44")
            grey = linear(picture).mean(axis=2) * BALL
            row, column = np.unravel_index(grey.argmax(), grey.shape)
            near_key = np.hypot(ROWS - row, COLUMNS - column) < 0.15 * SIDE
            rows, columns = np.nonzero(near_key & (grey > 0.4 * grey.max()))
            right, up = np.linalg.eigh(np.cov(columns, -rows))[1][:, 1]
            self.assertLess(abs((np.degrees(np.arctan2(up, right)) - degrees + 90) % 180 - 90), 15, degrees)

    def test_a_baked_normal_map_looks_like_its_relief(self):
        relief = "bump = tex.bump(tex.noise { scale = 5 }, { depth = 0.03 })"
        self.bake(f"return tex.material {{ {relief} }}", "--mesh", "torus", "--size", 512)
        solid, plain, mapped = (self.material(f"color = 0.5, {channel}", "--mesh", "torus") for channel
                                in (relief, "", "normal = tex.normal_map('out/a_normal.png')"))
        self.assertLess(np.abs(mapped - solid).mean(), 0.1 * np.abs(plain - solid).mean())

    def test_both_evaluators_shade_alike(self):
        channels = ("color = p + 0.5, clearcoat = p.x + 0.5, sheen = p.y + 0.5, sheen_roughness = 0.5, "
                    "anisotropy = p.z + 0.5, anisotropy_angle = p.x * 4, transmission = 0.5 - p.y, "
                    "normal = tex.normalize(p + { 0, 0, 2 })")
        self.assert_close(self.material(channels, "--backend", "gl"),
                          self.material(channels, "--backend", "cpu"), 2)

    def test_occlusion_emission_and_opacity(self):
        self.assertLess(self.material("ao = 0")[BALL].max(), 2)
        self.assert_close(self.material('ao = 0, emission = "#c06020"')[BALL], (0xc0, 0x60, 0x20), 1)
        red = [self.material(f'color = "#ff0000", opacity = {opacity}')[BALL] for opacity in (0, 0.4, 1)]
        redness = [(picture[:, 0] - picture[:, 2]).mean() for picture in red]
        self.assertLess(abs(redness[0]), 6)
        self.assertTrue(redness[0] + 30 < redness[1] < redness[2] - 30, redness)

    def test_edges_are_anti_aliased(self):
        def blended(*arguments):
            green = self.material('ao = 0, emission = "#00c000"', *arguments)
            excess = green[..., 1] - green[..., 0]
            return ((excess > 12) & (excess < 180)).sum()

        self.assertEqual(blended("--samples", 1), 0)
        self.assertGreater(blended(), 1.5 * SIDE)

    def test_the_model_casts_a_soft_shadow_away_from_the_key_light(self):
        floor = self.material("roughness = 1")[int(0.87 * SIDE)].mean(axis=1)
        self.assertLess(floor[SIDE // 2], 0.7 * floor[SIDE // 6])
        self.assertLess(floor[SIDE * 3 // 4], floor[SIDE // 4] - 3)
        self.assertLess(np.abs(np.diff(floor)).max(), 6)

    def test_every_shape_is_framed_whole(self):
        for shape in "sphere", "cube", "plane", "cylinder", "torus":
            for size in "96x48", "48x96":
                picture = self.material('ao = 0, emission = "#00c000"', "--mesh", shape, "--size", size)
                rows, columns = np.nonzero(picture[..., 1] - picture[..., 0] > 90)
                height, width = picture.shape[:2]
                self.assertTrue(0 < rows.min() and rows.max() < height - 1, (shape, size))
                self.assertTrue(0 < columns.min() and columns.max() < width - 1, (shape, size))
                self.assertGreater(max(np.ptp(rows), np.ptp(columns)), 0.7 * 48, (shape, size))

    def test_a_model_in_its_own_units_is_framed_alike(self):
        self.write("far.obj", "v 100 0 0\nv 140 0 0\nv 120 30 5\nv 120 0 30\n"
                              "f 1 2 4\nf 2 3 4\nf 3 1 4\nf 1 3 2\n")
        fitted, own = (self.material("roughness = 1", "--mesh", "far.obj", "--units", units)
                       for units in ("fit", "model"))
        self.assertLess(np.abs(fitted - own).mean(), 0.2)

    def test_a_lone_field_shows(self):
        picture = self.preview("return tex.step(0, p.x)")
        self.assertGreater(picture[SIDE // 2, SIDE * 6 // 10, 0], picture[SIDE // 2, SIDE * 4 // 10, 0] + 80)

    def test_nan_is_magenta(self):
        picture = self.material("roughness = tex.sqrt(p.x)")
        self.assertEqual(tuple(picture[SIDE // 2, SIDE // 3]), (255, 0, 255))
        self.assertLess(np.ptp(picture[SIDE // 2, SIDE * 2 // 3]), 20)

    def test_displacement_changes_the_outline(self):
        channels = 'ao = 0, emission = "#00c000", height = tex.sin(p.x * 30):unit(), depth = 0.15'

        def outline_spread(picture):
            rows, columns = np.nonzero(np.abs(np.diff(picture[..., 1] - picture[..., 0] > 90, axis=0)))
            return np.hypot(rows - rows.mean(), columns - columns.mean()).std()

        self.assertLess(outline_spread(self.material(channels)), 0.7)
        self.assertGreater(outline_spread(self.material(channels, "--displace", "--subdivide", 20000)), 2)

    def test_neighbourhood_filters_show_on_the_model(self):
        picture = self.preview("return tex.step(0, p.x):blur { radius = 0.1 }", "--mesh", "plane")
        self.assertNotIn("warning", self.result.stderr)
        self.assertGreater(picture[SIDE // 2, SIDE * 3 // 4, 0], picture[SIDE // 2, SIDE // 4, 0] + 80)


if __name__ == "__main__":
    unittest.main()
