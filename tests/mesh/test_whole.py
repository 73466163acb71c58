"""A glTF model comes back with only its materials changed, and what they need."""
import base64
import io
import json
import shutil
import subprocess
import tempfile
from pathlib import Path

import numpy as np
from PIL import Image

from gltf_files import Model, character, copies, crowd
from surfaces import BUMPY, MeshTest, Surface, degrees_between, has_validator, look_up, main, validate

PAINTED = "return tex.material { color = p * 0.05 + 0.5, height = 0.5 + 0.4 * tex.sin(p.y * 3), depth = 0.1 }"
FLAT_HEIGHT = "return tex.material { height = 0.5 + p.x * 1e-9, depth = 0.1 }"
OWN_UNITS = "--units", "model"


def picture(model, reference):
    image = model.json["images"][model.json["textures"][reference["index"]]["source"]]
    view = model.json["bufferViews"][image["bufferView"]]
    return np.asarray(Image.open(io.BytesIO(model.binary[view["byteOffset"]:][:view["byteLength"]]))) / 255


def surfaces_of(model, uv_set=0):
    for material, corners in model.drawings():
        uv = corners[f"TEXCOORD_{uv_set}"] * [1, -1] + [0, 1]
        yield model.json["materials"][material], Surface(corners["POSITION"], uv, corners["NORMAL"],
                                                         corners["TANGENT"])


class WholeTest(MeshTest):

    @classmethod
    def setUpClass(cls):
        cls.kept = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        cls.exports = []

    @classmethod
    def tearDownClass(cls):
        findings = validate(cls.exports) if has_validator() and cls.exports else []
        assert not findings, findings

    def round_trip(self, source, *arguments, body=PAINTED):
        """`source` is a Maker or a file. Returns what is written, and sets self.old and self.warnings."""
        if not isinstance(source, str):
            source = source.save(self.folder / "m.glb")
            self.old = Model(self.folder / source)
        out = self.kept / f"{self._testMethodName}{len(self.exports)}"
        report = self.bake(body, "--mesh", source, "--target", "gltf", "--out", out, *OWN_UNITS, *arguments)
        self.warnings = "\n".join(report["warnings"])
        self.exports.append(out / "a.glb")
        return Model(self.exports[-1])

    def assert_same_corners(self, new, *names):
        for name in names:
            self.assert_close(new.corners(name, at_end=True), self.old.corners(name, at_end=True), 1e-6)

    def assert_painted(self, new, uv_set=0):
        for material, surface in surfaces_of(new, uv_set):
            reference, points = material["pbrMetallicRoughness"]["baseColorTexture"], surface.sample(500, 0.1)
            self.assertEqual(reference.get("texCoord", 0), uv_set)
            linear = ((look_up(picture(new, reference), points.uv) + 0.055) / 1.055)**2.4
            self.assert_close((linear - 0.5) / 0.05, points.position, 0.12)


class Character(WholeTest):
    KEPT = "POSITION", "COLOR_0", "TEXCOORD_1", "JOINTS_0", "WEIGHTS_0", "_HEAT"

    def test_all_but_materials_is_kept(self):
        new = self.round_trip(character())
        for key in "scene", "scenes", "nodes", "cameras", "extensions", "extensionsUsed", "extras":
            self.assertEqual(json.dumps(new.json[key]), json.dumps(self.old.json[key]))
        for key in "meshes", "skins", "animations":
            self.assertEqual(*([(item.get("name"), item.get("extras")) for item in model.json[key]]
                               for model in (new, self.old)))
        self.assertEqual(new.json["asset"]["copyright"], "nobody")
        self.assert_same_corners(new, "TEXCOORD_0", *self.KEPT)
        self.assertGreater(np.abs(new.corners("POSITION", at_end=True) - new.corners("POSITION")).max(), 1)
        self.assertEqual(self.warnings, "")

        ink, hide = new.json["materials"]
        self.assertEqual(ink, self.old.json["materials"][0])
        self.assertEqual((hide["name"], hide["doubleSided"], hide["extras"]), ("hide", True, {"id": 7}))
        self.assertNotIn("emissiveFactor", hide)
        self.assert_painted(new)

    def test_vertices_keep_their_order_and_types(self):
        new = self.round_trip(character())
        before, after = (model.json["meshes"][0]["primitives"][0] for model in (self.old, new))
        for name, index in before["attributes"].items():
            self.assert_close(new.values(after["attributes"][name]), self.old.values(index), 0)
        self.assertEqual(new.json["accessors"][after["attributes"]["COLOR_0"]]["componentType"], 5121)
        self.assertEqual(after["extras"], {"lod": 0})

    def test_unwrapped_vertices_carry_everything(self):
        new = self.round_trip(character(), "--unwrap", "--size", 128)
        self.assert_same_corners(new, *self.KEPT)
        self.assert_painted(new)
        self.assertIn("replaces the model's TEXCOORD_0", self.warnings)
        morph = new.json["meshes"][0]["primitives"][0]["targets"][1]["POSITION"]
        self.assertGreater(new.json["accessors"][morph]["count"], 45)
        self.assertIn("sparse", new.json["accessors"][morph])

    def test_the_chosen_uv_set_gets_the_maps(self):
        maker = character()
        attributes = maker.json["meshes"][0]["primitives"][0]["attributes"]
        attributes["TEXCOORD_0"], attributes["TEXCOORD_1"] = attributes["TEXCOORD_1"], attributes[
            "TEXCOORD_0"]
        new = self.round_trip(maker, "--uv-set", 1)
        self.assert_same_corners(new, "TEXCOORD_0", "TEXCOORD_1")
        self.assert_painted(new, uv_set=1)

    def assert_blended(self, new):
        """Each of the character's attributes is linear in its position."""
        position = new.corners("POSITION")
        rise = position[..., 1:2] / 2
        self.assert_close(new.corners("TEXCOORD_1"), position[..., :2] * 0.25 + 0.25, 1e-5)
        self.assert_close(new.corners("_HEAT"), rise * 7, 1e-4)
        self.assert_close(new.corners("COLOR_0")[..., :1], rise, 0.003)
        grown = position * [1.25, 1, 1.25] + np.clip(rise * 4 - 3, 0, 1) * [0, 0.3, 0]
        bent = (grown - [0, 1, 0]) @ np.array([[1, 0, 0], [0, 0.28, 0.96], [0, -0.96, 0.28]]) + [0, 1, 0]
        self.assert_close(new.corners("POSITION", at_end=True), grown + rise * (bent - grown), 0.005)

    def test_subdivided_vertices_blend_everything(self):
        new = self.round_trip(character(), "--displace", "--subdivide", 1000, body=FLAT_HEIGHT)
        self.assertGreater(len(new.corners("POSITION")), 600)
        self.assert_blended(new)

    def test_udim_tiles_become_primitives(self):
        new = self.round_trip(character(uv_scale=1.9))
        self.assertEqual([material["name"] for material in new.json["materials"]],
                         ["ink", "hide.1001", "hide.1002"])
        self.assertGreater(len(new.corners("POSITION")), 64)
        self.assert_blended(new)

    def test_normals_that_are_not_units_are_mended(self):
        maker = character()
        maker.json["meshes"][0]["primitives"][0]["attributes"]["NORMAL"] = maker.add([[0, 0, 0]] * 20
                                                                                     + [[3, 0, 0]] * 25)
        self.assert_same_corners(self.round_trip(maker), *self.KEPT)

    def test_flatten(self):
        new = self.round_trip(character(), "--flatten")
        self.assertEqual(new.json["nodes"], [{"mesh": 0}])
        self.assertFalse({"skins", "animations", "cameras"} & set(new.json))
        self.assertEqual(set(new.json["meshes"][0]["primitives"][0]["attributes"]),
                         {"POSITION", "NORMAL", "TANGENT", "TEXCOORD_0"})
        self.assert_close(new.corners("POSITION"), self.old.corners("POSITION"), 1e-6)

    def test_old_images_stay_only_on_what_was_not_baked(self):
        maker = character()
        for name, level in ("old.png", 0), ("ink.png", 255):
            Image.new("RGB", (2, 2), (level, 0, 0)).save(self.folder / name)
        line = maker.json["meshes"][1]["primitives"][0]
        line["attributes"]["TEXCOORD_0"] = maker.add([[0, 0], [1, 1]])
        maker.json.update(images=[{"uri": "old.png"}, {"uri": "ink.png"}], textures=[{"source": 0},
                                                                                     {"source": 1}])
        for material, texture in zip(maker.json["materials"], (1, 0)):
            material["emissiveTexture"] = {"index": texture}
        new = self.round_trip(maker, "--maps", "color")
        self.assertEqual(len(new.json["images"]), 2)
        self.assert_close(picture(new, new.json["materials"][0]["emissiveTexture"]), [1, 0, 0], 0)

        self.write("ink.png", "a secret")
        new = self.round_trip(maker)
        self.assertIn("leaves out the model's image ink.png", self.warnings)
        self.assertNotIn(b"secret", new.binary)

    def test_extensions_are_carried_or_named(self):
        maker = character()
        maker.json["nodes"][0]["extensions"] = {"X_mass": {"kilograms": 3}, "X_hull": {"accessor": 0}}
        maker.json["extensions"]["KHR_materials_variants"] = {"variants": [{"name": "red"}]}
        maker.json["meshes"][0]["primitives"][0]["extensions"] = {
            "KHR_materials_variants": {"mappings": [{"material": 0, "variants": [0]}]}
        }
        pointer = {"KHR_animation_pointer": {"pointer": "/materials/1/emissiveFactor"}}
        animation = maker.json["animations"][0]
        animation["samplers"].append(
            {"input": animation["samplers"][0]["input"], "output": maker.add(np.eye(3)[:2])})
        animation["channels"].append({"sampler": 2, "target": {"path": "pointer", "extensions": pointer}})
        maker.json["extensionsUsed"] += [
            "X_mass", "X_hull", "KHR_materials_variants", "KHR_animation_pointer"
        ]
        new = self.round_trip(maker)
        self.assertEqual(new.json["nodes"][0]["extensions"], {"X_mass": {"kilograms": 3}})
        self.assertEqual(sorted(new.json["extensionsUsed"]), ["KHR_lights_punctual", "X_mass"])
        for words in ("X_mass is not understood", "out the extension X_hull",
                      "out the extension KHR_materials_variants", "animation of the model's old materials"):
            self.assertIn(words, self.warnings)

    def test_containers(self):
        maker = character()
        expected = self.round_trip(maker).binary
        self.assertEqual(self.round_trip(maker.save(self.folder / "bare.glb", padded=False)).binary, expected)
        (self.folder / "my data.bin").write_bytes(maker.binary)
        for uri in "my%20data.bin", "data:application/gltf-buffer;base64," + base64.b64encode(
                maker.binary).decode():
            maker.json["buffers"][0]["uri"] = uri
            self.write("m.gltf", json.dumps({**maker.json, "extras": {"id": 2**70}}))
            self.assertEqual(self.round_trip("m.gltf").binary, expected)


class Instances(WholeTest):

    def test_meshes_stay_shared_while_their_maps_are(self):
        for make in copies, crowd:
            new = self.round_trip(make())
            self.assertEqual(len(new.json["meshes"]), 1)
            self.assert_same_corners(new, "POSITION")

    def test_every_instance_is_baked(self):
        new = self.round_trip(crowd(), "--flatten")
        self.assert_close(new.corners("POSITION"), self.old.corners("POSITION"), 1e-5)

    def test_unwrapped_instances_get_meshes_of_their_own(self):
        for make, words in (copies, "nodes that shared a mesh"), (crowd,
                                                                  "in place of EXT_mesh_gpu_instancing"):
            new = self.round_trip(make(), "--unwrap", "--size", 256)
            self.assertEqual(len(new.json["meshes"]), 3)
            self.assert_same_corners(new, "POSITION")
            self.assert_painted(new)
            self.assertIn(words, self.warnings)

    def test_normal_maps_suit_mirrored_and_stretched_nodes(self):
        new = self.round_trip(copies(), "--unwrap", "--size", 512, body=BUMPY)
        for material, surface in surfaces_of(new):
            points = surface.sample(500, 0.1)
            decoded = points.decode(look_up(picture(new, material["normalTexture"]), points.uv))
            self.assertLess(np.quantile(degrees_between(decoded, points.bumped()), 0.99), 1.5)

    def test_displacing_goes_back_through_the_nodes(self):
        whole, flat = (self.round_trip(copies(), "--displace", "--subdivide", 900, *more)
                       for more in ([], ["--flatten"]))
        self.assert_close(*(np.sort(model.corners("POSITION"), axis=1) for model in (whole, flat)), 1e-5)


class Packed(WholeTest):

    def pack(self, *arguments):
        if not shutil.which("gltfpack"):
            self.skipTest("gltfpack is not installed")
        maker = character()
        del maker.json["meshes"][0]["primitives"][0]["attributes"]["_HEAT"]  # gltfpack would misname it
        Image.new("RGB", (2, 2)).save(self.folder / "old.png")
        maker.json.update(images=[{"uri": "old.png"}], textures=[{"source": 0}])
        maker.json["materials"][1]["emissiveTexture"] = {"index": 0}
        self.old = Model(self.folder / maker.save(self.folder / "m.glb"))
        subprocess.run(["gltfpack", "-i", "m.glb", "-o", "packed.glb", *arguments], check=True,
                       **self.launch_options())
        return "packed.glb"

    def test_quantised_and_compressed(self):
        for arguments in [], ["-c"], ["-cc"]:
            with self.subTest(arguments):
                new = self.round_trip(self.pack(*arguments))
                self.assertEqual(new.json["extensionsRequired"], ["KHR_mesh_quantization"])
                for name in "POSITION", "TEXCOORD_0":
                    self.assert_close(
                        *(np.sort(model.corners(name, at_end=True).mean(axis=1), axis=0)
                          for model in (new, self.old)), 0.002)
                self.assert_painted(new)
                out = self.exports.pop()
        if has_validator():  # it may only repeat what it says of gltfpack's own file
            findings = validate([out, self.folder / "packed.glb"])
            ours, theirs = ({line.split()[1] for line in findings if name in line}
                            for name in ("a.glb", "packed.glb"))
            self.assertLessEqual(ours, theirs)


if __name__ == "__main__":
    main()
