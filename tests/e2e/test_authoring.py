"""The options that help to write a material."""
import json
import subprocess
import unittest

import numpy as np
from harness import ROOT, CommandTest, read_bytes

PARAMS = """local veins = tex.param("veins", 3, { min = 1, max = 12, step = 1, help = "Bands across." })
tex.param("tint", "#ff8000")
tex.param("wet", false)
tex.param("cut", "flat", { choices = { "flat", "quarter" } })
return p.x"""


class New(CommandTest):
    def test_a_new_script_bakes_and_has_editor_support(self):
        self.scntex("--new", "work/stone")
        self.assertEqual(self.contents("work")["stone.lua"], (ROOT / "examples/marble.lua").read_bytes())
        (library,) = json.loads(self.contents("work")[".luarc.json"])["workspace.library"]
        self.assertIn(b"---@meta", self.contents("work")[f"{library}/scntex.lua"])
        self.assertIn("out/stone_color.png", self.report("work/stone.lua", "-s", 8)["files"])

    def test_from_chooses_the_example(self):
        self.scntex("--new", "oak.lua", "--from", "wood")
        self.assertEqual(self.contents(".")["oak.lua"], (ROOT / "examples/wood.lua").read_bytes())
        self.assertIn("did you mean 'wood'", self.scntex("--new", "elm", "--from", "wod", status=2).stderr)

    def test_nothing_of_the_users_is_replaced(self):
        self.write("mine.lua", "precious")
        self.write(".luarc.json", "{}")
        self.assertIn("mine.lua already exists", self.scntex("--new", "mine", status=1).stderr)
        self.assertIn("workspace.library", self.scntex("--new", "other").stderr)
        files = self.contents(".")
        self.assertEqual((files["mine.lua"], files[".luarc.json"]), (b"precious", b"{}"))


class Reference(CommandTest):
    def test_doc_prints_an_entry_an_index_or_a_hint(self):
        self.assertIn("density", self.scntex("--doc", "noise").stdout)
        self.assertIn("voronoi", self.scntex("--doc").stdout)
        self.assertIn("noise", self.scntex("--doc", "niose", status=2).stderr)

    def test_list_params_shows_what_set_takes_and_bakes_nothing(self):
        lines = self.scntex(self.script(PARAMS), "--list-params", "--set", "wet=true").stdout.splitlines()
        self.assertRegex(lines[0], r"veins=3 +number from 1 to 12 by 1 +Bands across\.")
        self.assertEqual([line.split()[0] for line in lines[1:]], ["tint=#ff8000", "wet=true", "cut=flat"])
        self.assertFalse(self.out.exists())

    def test_list_params_as_json(self):
        veins, tint, wet, cut = self.bake(PARAMS, "--list-params", "--set", "veins=5")["params"]
        self.assertEqual(
            veins,
            dict(
                name="veins", type="number", default=3, value=5, min=1, max=12, step=1, help="Bands across."
            ),
        )
        self.assertEqual(
            (tint["value"], wet["value"], cut["choices"]), ("#ff8000", False, ["flat", "quarter"])
        )


class Outputs(CommandTest):
    def test_each_variation_is_the_bake_of_its_seed(self):
        body = (
            "return tex.material { color = tex.noise { scale = 4 }:unit() * math.random(), roughness = 0.5 }"
        )
        self.assertEqual(
            self.bake(body, "--variations", 4, "--seed", 10)["files"], ["out/a_color_variations.png"]
        )
        cells = []
        for seed in range(10, 14):
            self.bake(body, "--seed", seed)
            cells.append(read_bytes(self.out / "a_color.png"))
        np.testing.assert_array_equal(
            read_bytes(self.out / "a_color_variations.png"),
            np.vstack([np.hstack(cells[:2]), np.hstack(cells[2:])]),
        )

    def test_emitted_glsl_compiles_whatever_the_script_is_called(self):
        self.bake("return p.x")
        script = self.script("return tex.noise { scale = 4 } * tex.image('out/a.png').x", "2 odd*.lua")
        code, texture = self.report(script, "--emit-glsl")["files"]
        self.assertRegex(texture, r"\.exr$")
        shader = self.write(
            "use.frag", f"#version 330 core\n{(self.folder / code).read_text()}\nvoid main() {{}}\n"
        )
        subprocess.run(["glslangValidator", shader], check=True, stdout=subprocess.DEVNULL)


if __name__ == "__main__":
    unittest.main()
