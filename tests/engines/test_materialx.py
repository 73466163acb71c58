"""MaterialX documents, as XML and as the loader of three.js evaluates them."""
import json
import unittest
from xml.etree import ElementTree

import numpy as np

from browser import can_run, run_page
from harness import CommandTest
from materials import AWKWARD_NAME, COLOR, EMISSION, EVERYTHING, NORMAL, SHEEN, SLOTS_AND_TILES, VALUES

EXPECTED = {
    "color": COLOR,
    "roughness": VALUES["roughness"],
    "metalness": VALUES["metallic"],
    "opacity": VALUES["opacity"],
    "emissive": EMISSION,
    "normal": NORMAL,
    "clearcoat": VALUES["clearcoat"],
    "sheen": SHEEN,
    "ior": VALUES["ior"],
    "clearcoatRoughness": VALUES["clearcoat_roughness"],
    "sheenRoughness": VALUES["sheen_roughness"],
    "transmission": VALUES["transmission"],
}


class Documents(CommandTest):
    def files_named(self, document):
        root = ElementTree.parse(self.out / document).getroot()
        return root, {
            (item.get("value"), item.get("colorspace")) for item in root.iterfind(".//input[@name='file']")
        }

    def test_a_slot_is_one_material_over_its_tiles(self):
        self.write("m.obj", SLOTS_AND_TILES)
        self.bake(
            "return tex.material { emission = p.x * 3 + 3 }",
            "--target",
            "materialx",
            "--mesh",
            "m.obj",
            "--frames",
            7,
        )
        root, files = self.files_named("a_old_oak.0007.mtlx")
        self.assertEqual(files, {("a_old_oak_emission.<UDIM>.0007.png", "srgb_texture")})
        self.assertEqual(root.find(".//geomprop[@name='udimset']").get("value"), "1001, 1002")
        self.assert_close(float(root.find(".//input[@name='emission']").get("value")), 3.5, 0.05)

    def test_floats_are_linear(self):
        self.bake(
            "return tex.material { color = 0.5, ao = 1, metallic = 1 }",
            "--target",
            "materialx",
            "--format",
            "exr",
        )
        self.assertEqual(
            self.files_named("a.mtlx")[1], {("a_color.exr", "lin_rec709"), ("a_metallic.exr", None)}
        )

    def test_names_are_ascii_and_apart(self):
        names = set()
        for name in "木", "石", "3 d", AWKWARD_NAME:
            self.report(self.script("return p.x", f"{name}.lua"), "-s", 4, "--target", "materialx")
            root, files = self.files_named(f"{name}.mtlx")
            self.assertEqual(files, {(f"{name}_color.png", "srgb_texture")})
            names.add(root.find("surfacematerial").get("name"))
        self.assertEqual(len(names), 4)
        self.assertRegex(" ".join(names), r"(?a)^([A-Za-z_]\w* ?)+$")

    @unittest.skipUnless(can_run("three"), "this needs Chromium, and npm ci for three.js")
    def test_three_js_finds_every_value(self):
        self.bake(EVERYTHING, "--target", "materialx")
        self.write(
            "packed.lua",
            "return { material = 'materialx', maps = { orm = { 'ao', 'roughness', 'metallic' } } }",
        )
        self.report(self.script(EVERYTHING, "木 2.lua"), "-s", 4, "--target", "packed.lua")
        cases = {
            "a.mtlx": list(EXPECTED),
            "木 2.mtlx": ["color", "roughness", "metalness", "opacity", "emissive"],
        }
        self.write("cases.json", json.dumps(cases))
        results = run_page("three.html", self.folder)
        self.assertIsNone(results.get("error"))
        for file, names in cases.items():
            found = results[file]
            self.assertEqual((len(found["names"]), found["missing"]), (1, []))
            self.assertEqual(
                [line for line in found["log"] if not ("tangent" in line or "thin_walled" in line)], []
            )
            for name in names:
                with self.subTest(file=file, node=name):
                    np.testing.assert_allclose(found[name], EXPECTED[name], rtol=0.02, atol=0.004)


if __name__ == "__main__":
    unittest.main()
