"""Each engine's packing, and targets of the user's own."""
import io
import json
import struct
import unittest

from harness import CommandTest, read_bytes, read_floats

# In bytes: occlusion 51, roughness 102, metallic 204, smoothness 153. The surface faces up a little.
MATERIAL = """return tex.material { color = tex.rgb(0.5, 0, 1), ao = 0.2, roughness = 0.4, metallic = 0.8,
  height = 1 - p.y, depth = 1, %s }"""
GREEN_UP, GREEN_DOWN = [128, 218, 218], [128, 37, 218]


class Engines(CommandTest):
    def test_packing_and_green(self):
        for target, name, packed, normal in (
            ("godot", "orm", [51, 102, 204], GREEN_UP),
            ("unreal", "orm", [51, 102, 204], GREEN_DOWN),
            ("unity-urp", "mask", [204, 51, 0, 153], GREEN_UP),
            ("unity-hdrp", "mask", [204, 51, 255, 153], GREEN_UP),
        ):
            with self.subTest(target):
                self.bake(MATERIAL % "", "--target", target)
                self.assertEqual(
                    {path.name for path in self.out.glob("*.png")},
                    {f"a_{m}.png" for m in ("color", name, "normal", "height")},
                )
                self.assert_close(read_bytes(self.out / f"a_{name}.png"), packed, 0)
                self.assert_close(read_bytes(self.out / "a_normal.png"), normal, 1)
                self.assert_close(read_bytes(self.out / "a_color.png"), [188, 0, 255], 0)
                (self.out / f"a_{name}.png").unlink()

    def test_opacity_is_the_linear_alpha_of_the_colour(self):
        self.bake(MATERIAL % "opacity = 0.5", "--target", "godot")
        self.assert_close(read_bytes(self.out / "a_color.png"), [188, 0, 255, 128], 0)
        self.assertNotIn("a_opacity.png", self.contents())

    def test_channels_that_are_not_set_are_neutral(self):
        self.assertEqual(
            self.bake("return tex.material { roughness = 0.4 }", "--target", "unreal")["files"],
            ["out/a_orm.png"],
        )
        self.assert_close(read_bytes(self.out / "a_orm.png"), [255, 102, 0], 0)

    def test_maps_may_name_a_packed_map(self):
        self.assertEqual(
            self.bake(MATERIAL % "", "--target", "godot", "--maps", "orm")["files"],
            ["out/a_orm.png", "out/a.tres"],
        )

    def test_a_format_without_alpha_is_refused_rather_than_losing_smoothness(self):
        self.assertIn(
            "alpha", self.bake(MATERIAL % "", "--target", "unity-urp", "--format", "jpg", status=2)["error"]
        )


class Gltf(CommandTest):
    def export(self, body, *arguments):
        self.assertEqual(self.bake(body, "--target", "gltf", *arguments)["warnings"], [])
        self.assertEqual(list(self.contents()), ["a.glb"])
        data = self.contents()["a.glb"]
        (length,) = struct.unpack_from("<I", data, 12)
        self.document, self.buffer = json.loads(data[20:20 + length]), data[28 + length:]
        return self.document["materials"][0]

    def image(self, reference):
        image = self.document["images"][self.document["textures"][reference["index"]]["source"]]
        view = self.document["bufferViews"][image["bufferView"]]
        return read_bytes(io.BytesIO(self.buffer[view.get("byteOffset", 0):][: view["byteLength"]]))

    def test_one_file_holds_every_map(self):
        material = self.export(MATERIAL % "opacity = 0.5")
        self.assertEqual(material["alphaMode"], "BLEND")
        self.assert_close(
            self.image(material["pbrMetallicRoughness"]["baseColorTexture"]), [188, 0, 255, 128], 0
        )
        self.assert_close(
            self.image(material["pbrMetallicRoughness"]["metallicRoughnessTexture"]), [51, 102, 204], 0
        )
        self.assert_close(self.image(material["normalTexture"]), GREEN_UP, 1)

    def test_the_plane_has_the_shape_of_the_maps(self):
        self.export(MATERIAL % "", "-s", "32x8")
        attributes = self.document["meshes"][0]["primitives"][0]["attributes"]
        positions = self.document["accessors"][attributes["POSITION"]]
        self.assertEqual([high - low for low, high in zip(positions["min"], positions["max"])], [1, 0.25, 0])

    def test_emission_above_one_becomes_a_strength(self):
        material = self.export("return tex.material { emission = tex.rgb(1, 0.5, 0) * 8 }")
        self.assertAlmostEqual(
            material["extensions"]["KHR_materials_emissive_strength"]["emissiveStrength"], 8
        )
        self.assert_close(self.image(material["emissiveTexture"]), [255, 188, 0], 0)


class OwnTargets(CommandTest):
    def test_a_table_packs_as_it_says(self):
        self.write(
            "mine.lua",
            """return { green = "down", maps = {
          nh = { "normal.x", "normal.y", "smoothness", 0.2 },
          raw = { "color", srgb = false },
          gloss = { "1 - metallic" },
          fine = { "ao", deep = true } } }""",
        )
        self.bake(MATERIAL % "", "--target", "mine.lua")
        self.assert_close(read_bytes(self.out / "a_nh.png"), [128, 37, 153, 51], 1)
        self.assert_close(read_bytes(self.out / "a_raw.png"), [128, 0, 255], 0)
        self.assert_close(read_bytes(self.out / "a_gloss.png"), 51, 0)
        self.assert_close(read_floats(self.out / "a_fine.png"), 0.2, 1e-5)
        self.assertEqual(
            set(self.contents()), {f"a_{m}.png" for m in ("nh", "raw", "fine", "gloss", "height")}
        )

    def test_a_table_may_build_on_an_engine(self):
        self.write("mine.lua", "return { maps = require('scntex.targets').godot.maps, green = 'down' }")
        self.bake(MATERIAL % "", "--target", "mine.lua")
        self.bake(MATERIAL % "", "--target", "unreal", "-o", "unreal")
        self.assertEqual(self.contents(), self.contents("unreal"))

    def test_mistakes_name_the_file_and_the_cause(self):
        for table, cause in {
            "{ mpas = {} }": "did you mean 'maps'",
            "{ 'ao' }": "named keys",
            "{ green = 'left' }": '"up" or "down"',
            "{ maps = { { 'ao' } } }": "named lists",
            "{ maps = { m = 'ao' } }": "list of channels",
            "{ maps = { m = { 'ruoghness' } } }": "map 'm'.*did you mean 'roughness'",
            "{ maps = { m = { 'color', 'ao', 'ao' } } }": "more than 4",
            "{ maps = { m = { 1 } } }": "no channel comes from the material",
            "{ maps = { m = { 'ao', deep = 16 } } }": "true or false",
            "{ maps = { ['../m'] = { 'ao' } } }": "letters, digits",
            "{ material = 'godo' }": "did you mean 'godot'",
            "{ material = true }": "name of an engine",
            "7": "table",
        }.items():
            with self.subTest(table):
                self.write("mine.lua", "return " + table)
                self.assertRegex(
                    self.bake(MATERIAL % "", "--target", "mine.lua", status=1)["error"], "mine.lua.*" + cause
                )


if __name__ == "__main__":
    unittest.main()
