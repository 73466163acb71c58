"""Which material files a run writes, and which it leaves to the user."""
import os
import unittest

from harness import CommandTest
from materials import CUTOUT, EVERYTHING, SLOTS_AND_TILES

MATERIALS = {
    "blender": "a_blender.py",
    "godot": "a.tres",
    "materialx": "a.mtlx",
    "unity-urp": "a.mat",
    "unity-hdrp": "a.mat",
}
PLAIN = "return tex.material { color = p.x, roughness = 0.3 }"
GLOWING = "return tex.material { color = p.x, roughness = 0.3, emission = 0.5 }"


class Ownership(CommandTest):
    def test_an_untouched_material_follows_the_bake(self):
        for target, name in MATERIALS.items():
            with self.subTest(target):
                path, arguments = self.folder / target / name, ("--target", target, "-o", target)
                self.bake(PLAIN, *arguments)
                plain = path.read_bytes()
                path.write_bytes(plain.replace(b"\n", b"\r\n"))  # as Git may
                self.assertIn(f"{target}/{name}", self.bake(GLOWING, *arguments)["files"])
                self.assertNotEqual(path.read_bytes().replace(b"\r", b""), plain)
                self.assertEqual(self.bake(PLAIN, *arguments)["warnings"], [])
                self.assertEqual(path.read_bytes(), plain)

    def test_a_changed_one_is_kept_with_a_warning_once_it_falls_behind(self):
        for target, name in MATERIALS.items():
            with self.subTest(target):
                path, arguments = self.folder / target / name, ("--target", target, "-o", target)
                self.bake(PLAIN, *arguments)
                path.write_text(
                    changed := path.read_text().replace("1", "2", 1)
                    if target == "godot"
                    else path.read_text() + "\n"
                )
                report = self.bake(PLAIN, *arguments, "--seed", 1, "--size", 8)
                self.assertEqual((report["skipped"], report["warnings"]), ([f"{target}/{name}"], []))
                (warning,) = self.bake(GLOWING, *arguments)["warnings"]
                self.assertRegex(warning, f"{name} .* kept.* delete it")
                self.assertEqual(path.read_text(), changed)
                path.unlink()
                self.assertEqual(self.bake(GLOWING, *arguments)["skipped"], [])

    def test_one_made_by_hand_is_kept(self):
        for text, warnings in ("mine", 1), ('"res://a_color.png" "res://a_orm.png"', 0):
            path = self.write("out/a.tres", text)
            self.assertEqual(len(self.bake(PLAIN, "--target", "godot")["warnings"]), warnings)
            self.assertEqual(path.read_text(), text)

    def test_what_cannot_be_read_is_kept(self):
        self.out.mkdir()
        os.mkfifo(self.out / "a.mat")
        (self.out / "a_color.png.meta").mkdir()
        self.assertEqual(
            self.bake(PLAIN, "--target", "unity-urp")["skipped"], ["out/a_color.png.meta", "out/a.mat"]
        )

    def test_watching_keeps_an_edit_and_is_not_woken_by_it(self):
        process = self.start(self.script(PLAIN), "-s", 4, "--target", "godot", "--watch", "--json")
        self.assertIn("a.tres", process.stdout.readline())
        self.write("out/a.tres", "mine")
        self.script(GLOWING)
        self.assertRegex(process.stdout.readline(), r'a_emission.png.*"skipped": \["out/a.tres"\]')
        self.assertEqual((self.out / "a.tres").read_text(), "mine")


class Options(CommandTest):
    def test_maps_connects_what_is_there(self):
        self.bake(GLOWING, "--target", "godot", "--maps", "color")
        self.assertNotIn("a_orm", (self.out / "a.tres").read_text())
        self.bake(GLOWING, "--target", "godot")
        whole = self.contents()
        self.bake(GLOWING, "--target", "godot", "--maps", "orm")
        self.assertEqual(self.contents(), whole)

    def test_frames_are_the_same_from_any_run(self):
        pulse = "return tex.material { emission = tex.time * 24 }"
        self.bake(pulse, "--target", "godot", "--frames", "1-2", "--fps", 24)
        for frame in 2, 1:
            self.bake(
                pulse, "--target", "godot", "--frames", frame, "--fps", 24, "--skip-existing", "-o", "farm"
            )
        self.assertEqual(self.contents("farm"), self.contents())
        self.assertEqual(
            set(self.contents()),
            {
                "a.0001.tres",
                "a.0002.tres",
                "a_emission.0001.png",
                "a_emission.0002.png",
                "a_emission_scaled.0002.png",
            },
        )

    def test_skip_existing_adds_a_missing_material(self):
        arguments = "--target", "unity-urp", "--skip-existing"
        self.bake(CUTOUT, *arguments)
        whole = self.contents()
        self.assertEqual(self.bake(CUTOUT, *arguments)["files"], [])
        (self.out / "a.mat").unlink()
        self.assertEqual(self.bake(CUTOUT, *arguments)["files"], ["out/a.mat"])
        self.assertEqual(self.contents(), whole)

    def test_a_material_changes_no_map(self):
        self.write("maps_only.lua", "return { maps = require('scntex.targets').godot.maps }")
        self.bake(EVERYTHING, "--target", "maps_only.lua", "-o", "bare")
        self.bake(EVERYTHING, "--target", "godot")
        found = self.contents()
        del found["a.tres"], found["a_emission_scaled.png"]
        self.assertEqual(found, self.contents("bare"))

    def test_blender_gets_the_model_and_can_bake_on_it_again(self):
        self.write("m.obj", SLOTS_AND_TILES)
        self.assertIn("out/a_mesh.obj", self.bake(PLAIN, "--target", "blender", "--mesh", "m.obj")["files"])
        self.assertNotIn(
            "out/a_mesh.obj", self.bake(PLAIN, "--target", "blender", "--mesh", "out/a_mesh.obj")["files"]
        )

    def test_what_a_material_cannot_have_is_said(self):
        self.write("down.lua", "local t = require('scntex.targets').godot; t.green = 'down'; return t")
        for body, arguments, warning in (
            (EVERYTHING, ["godot"], "Godot has no place for sheen, sheen_roughness$"),
            ("return tex.material { transmission = p.x }", ["unity-urp"], "no place for transmission"),
            ("return tex.material { height = p.x, depth = 1 }", ["down.lua"], "no place for normal"),
            (PLAIN, ["godot", "--format", "tif"], r"Godot does not read \.tif"),
            (PLAIN, ["blender", "--format", "r16"], r"Blender does not read \.r16"),
            (EVERYTHING, ["blender", "--mesh", "cube", "--normals", "object"], "object space"),
            (PLAIN, ["materialx", "--frames", "1-2", "--atlas"], "no material with --atlas"),
        ):
            with self.subTest(arguments):
                self.assertRegex(self.bake(body, "--target", *arguments)["warnings"][0], warning)

    def test_an_output_cannot_take_the_place_of_the_scaled_emission(self):
        body = "return tex.material { emission = 9, outputs = { emission_scaled = 1 } }"
        self.assertIn("rename", self.bake(body, "--target", "godot", status=1)["error"])
        self.assertEqual(self.contents(), {})


if __name__ == "__main__":
    unittest.main()
