"""What an exported .glb holds."""
import numpy as np

from harness import read_bytes, srgb
from surfaces import MIRRORED_OBJ, POSITION, Glb, MeshTest, main


class Contents(MeshTest):

    def test_the_model_keeps_its_units_and_place(self):
        self.write("m.obj", "v 100 20 -4\nv 108 20 -4\nv 100 22 -3\nf 1 2 3\n")
        glb = self.export("return p + 0.5", "m.obj", "--size", 128)
        self.assert_close(glb.parts[0].position[0], [[100, 20, -4], [108, 20, -4], [100, 22, -3]], 1e-5)
        points = glb.parts[0].sample(margin=0.05)
        color = glb.look_up(glb.materials[0]["pbrMetallicRoughness"]["baseColorTexture"], points.uv)
        self.assert_close(color, srgb((points.position - [104, 21, -3.5]) / 8 + 0.5), 0.01)

    def test_every_channel(self):
        glb = self.export(
            "return tex.material { color = { 1, 0, 0 }, opacity = 0.6, ao = 0.2, roughness = 0.4, "
            "metallic = 0.8, emission = { 0, 4, 0 } }", "cube")
        material, anywhere = glb.materials[0], np.array([[0.3, 0.3]])
        surface = material["pbrMetallicRoughness"]
        self.assert_close(glb.look_up(surface["baseColorTexture"], anywhere), [1, 0, 0, 0.6], 1e-6)
        self.assert_close(glb.look_up(surface["metallicRoughnessTexture"], anywhere)[:, 1:], [0.4, 0.8], 1e-6)
        self.assert_close(glb.look_up(material["occlusionTexture"], anywhere)[:, 0], 0.2, 1e-6)
        self.assert_close(glb.look_up(material["emissiveTexture"], anywhere), [0, 1, 0], 1e-6)
        self.assertEqual(material["extensions"]["KHR_materials_emissive_strength"]["emissiveStrength"], 4)
        self.assertEqual(material["alphaMode"], "BLEND")

    def test_extensions_hold_their_channels_where_gltf_looks(self):
        glb = self.export(
            "return tex.material { clearcoat = 0.2, clearcoat_roughness = 0.4, sheen = { 0.1, 0.5, 1 }, "
            "sheen_roughness = 0.6, anisotropy = 0.8, anisotropy_angle = 2, transmission = 0.3, ior = 1.33 }",
            "cube")
        extensions = glb.materials[0]["extensions"]
        self.assertCountEqual(glb.json["extensionsUsed"], extensions)
        self.assertEqual(list(self.contents()), ["a.glb"])

        def texel(extension, name, factor="Factor"):
            members = extensions["KHR_materials_" + extension]
            self.assert_close(members[name + factor], 1, 0)
            return np.ravel(glb.look_up(members[name + "Texture"], np.array([[0.3, 0.3]])))

        self.assert_close(texel("clearcoat", "clearcoat")[0], 0.2, 0.002)
        self.assert_close(texel("clearcoat", "clearcoatRoughness")[1], 0.4, 0.002)
        self.assert_close(texel("sheen", "sheenColor"), srgb(np.array([0.1, 0.5, 1])), 0.002)
        self.assert_close(texel("sheen", "sheenRoughness")[3], 0.6, 0.002)
        self.assert_close(texel("anisotropy", "anisotropy", "Strength"),
                          [np.cos(2) / 2 + 0.5, np.sin(2) / 2 + 0.5, 0.8], 0.002)
        self.assert_close(texel("transmission", "transmission")[0], 0.3, 0.002)
        self.assertEqual(extensions["KHR_materials_ior"], {"ior": 1.33})

    def test_outputs_go_beside_the_file(self):
        glb = self.export("return tex.material { color = 1, outputs = { wear = 0.5, orm = 0.2 } }", "cube")
        self.assertEqual(sorted(self.contents()), ["a.glb", "a_orm.png", "a_wear.png"])
        self.assertEqual([image["name"] for image in glb.json["images"]], ["color"])
        self.assert_close(read_bytes(self.out / "a_wear.png"), 128, 0)

    def flat_export(self, channels, *arguments):
        self.bake(f"return tex.material {{ {channels} }}", "--target", "gltf", *arguments)
        return Glb(self.out / "a.glb")

    def test_the_alpha_mode_suits_the_opacity(self):
        disc = "tex.step(tex.length(p), 0.3)"
        for opacity, mode, *arguments in (
            ("1", "OPAQUE"), ("2 + p.x", "OPAQUE"), (disc, "MASK"), (disc, "MASK", "--samples", 16),
            (disc, "MASK", "--samples", 4, "--mesh", "plane"), ("0.99", "BLEND"), (f"{disc} * 0.5", "BLEND"),
            ("p.x * 3 + 0.5", "BLEND"), (f"{disc} * (1 - 0.5 * tex.step(tex.length(p), 0.05))", "BLEND"),
        ):
            with self.subTest(opacity):
                glb = self.flat_export(f"color = 0.5, opacity = {opacity}", "--size", 128, *arguments)
                self.assertEqual(glb.materials[0].get("alphaMode", "OPAQUE"), mode)

    def test_tiles_repeat(self):
        repeat, clamp = 10497, 33071
        for wraps, *arguments in [(clamp, clamp)], [(repeat, repeat), "--tile"], [(clamp, repeat),
                                                                                  "--tile-y"]:
            sampler, = self.flat_export("color = tex.noise {}:unit()", *arguments).json["samplers"]
            self.assertEqual((sampler["wrapS"], sampler["wrapT"]), wraps)

    def test_one_bright_texel_sets_the_emissive_strength(self):
        spark = "tex.step(tex.length(p - { 200.5 / 1024, 300.5 / 1024, 0 }), 0.4 / 1024)"
        glb = self.flat_export(f"emission = 0.5 + 19.5 * {spark}", "--size", 1024)
        material = glb.materials[0]
        self.assertEqual(material["extensions"]["KHR_materials_emissive_strength"]["emissiveStrength"], 20)
        dim = glb.look_up(material["emissiveTexture"], np.array([[0.1, 0.1]]))
        self.assert_close(dim, srgb(0.5 / 20), 0.003)

    def test_a_map_with_no_place_is_named(self):
        body = "return tex.material { color = 0.5, height = p.x + 0.5 }"
        self.assertEqual(self.bake(body, "--target", "gltf")["warnings"], [])
        warning, = self.bake(body, "--target", "gltf", "--maps", "height,color")["warnings"]
        self.assertIn("no place for the height map", warning)

    def test_slot_names_stay_text(self):
        name = 'é "%s\\n",{'
        self.write("m.obj",
                   MIRRORED_OBJ.replace("f 1", f"usemtl {name}\nf 1").replace("f 2", "usemtl b\nf 2"))
        self.assertEqual([material["name"] for material in self.export(POSITION, "m.obj").materials],
                         [name, "b"])

    def test_each_udim_tile_is_a_material(self):
        self.write("m.obj", "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0 0\nvt 2 0\nvt 2 1\nvt 0 1\n"
                   "usemtl m\nf 1/1 2/2 3/3 4/4\n")
        glb = self.export("return tex.material { roughness = p.x + 0.5 }", "m.obj")
        self.assertEqual([material["name"] for material in glb.materials], ["m.1001", "m.1002"])
        for part, material in zip(glb.parts, glb.materials):
            points = part.sample(margin=0.05)
            roughness = glb.look_up(material["pbrMetallicRoughness"]["metallicRoughnessTexture"],
                                    points.uv)[:, 1]
            self.assert_close(roughness, points.position[:, 0], 0.01)

    def test_one_shape_bakes_alike_as_obj_and_as_gltf(self):
        self.write("m.obj", MIRRORED_OBJ)
        self.export(POSITION, "m.obj")
        (self.out / "a.glb").rename(self.folder / "m.glb")
        self.assert_close(self.floats(POSITION, "m.glb"), self.floats(POSITION, "m.obj"), 1e-5)


if __name__ == "__main__":
    main()
