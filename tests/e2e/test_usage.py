"""The command line itself: mistakes, exit statuses, reports, paths and locales."""
import json
import os
import pty
import select
import subprocess
import unittest

from harness import TIMEOUT, CommandTest, read_bytes

MISUSES = {
    "--szie 4": "did you mean '--size'",
    "-size 4": "did you mean '--size'",
    "-x": "unknown option '-x'",
    "--size": "needs a value",
    "--out --tile": "needs a value",
    "--out=": "empty",
    "--tile=yes": "takes no value",
    "--size 0": "from 1 to 32768",
    "--size -4": "from 1 to 32768",
    "--size 40000": "from 1 to 32768",
    "--size 99999999999999999999999": "from 1 to 32768",
    "--size 4x": "WxH",
    "--size 4x4x4": "WxH",
    "--format pgn": "did you mean 'png'",
    "--format nrrd": "needs --volume",
    "--maps colour": "did you mean 'color'",
    "--maps ,": "names no map",
    "--target unity": "unity-hdrp, unity-urp",
    "--target gltf --format exr": ".glb",
    "--target gltf --volume 4": ".glb",
    "--set level": "NAME=VALUE",
    "--set levle=1": "level",
    "--seed 1.5": "whole number",
    "--seed 4294967296": "4294967295",
    "--threads many": "whole number",
    "--samples 257": "from 1 to 256",
    "--frames 5-2": "ends before it starts",
    "--fps 0": "a number from",
    "--fps nan": "a number from",
    "--fps 23,976": "decimal point",
    "--volume 1025": "from 2 to 1024",
    "--volume 4 --mesh cube": "--volume cannot be used with --mesh",
    "--atlas": "needs --frames or --volume",
    "--unwrap": "needs --mesh",
    "--preview a.gif": ".png",
    "--preview a.png --view 30": "YAW,PITCH",
    "--new b": "takes no script",
    "b.lua": "one script",
}


class Mistakes(CommandTest):
    def test_wrong_usage_is_status_2_with_a_hint_and_no_files(self):
        script = self.script("return p.x * tex.param('level', 1)")
        for line, hint in MISUSES.items():
            with self.subTest(line):
                result = self.scntex(script, *line.split(), status=2)
                self.assertIn(hint, result.stderr)
                self.assertEqual(result.stdout, "")
        self.assertEqual(set(self.contents(".")), {script})

    def test_an_unrelated_name_is_not_suggested(self):
        for line in "--format dds", "--format ktx", "--format bmp", "--backend gpu", "--maps id", "--mip":
            with self.subTest(line):
                result = self.scntex(self.script("return p.x"), *line.split(), status=2)
                self.assertNotIn("did you mean", result.stderr)

    def test_no_script_shows_the_usage(self):
        self.assertIn("scntex SCRIPT.lua", self.scntex(status=2).stderr)

    def test_an_unknown_simd_level_is_refused(self):
        report = self.bake("return p.x", env={"SCNTEX_SIMD": "avx"}, status=2)
        self.assertRegex(report["error"], "SCNTEX_SIMD 'avx'.*baseline, avx2, avx512")

    def test_bad_inputs_are_status_1_and_are_named(self):
        good = self.script("return p.x")
        for arguments, message in (
            (["missing.lua"], "missing.lua"),
            (["."], "folder"),
            ([self.script("\nreturn tex.noise { scael = 4 }", "typo.lua")], r"typo\.lua:2: .*scale"),
            ([self.script("", "empty.lua")], "empty.lua"),
            ([good, "--mesh", "missing.obj"], "missing.obj"),
            ([good, "--params", "missing.params"], "missing.params"),
            ([good, "--target", "missing.lua"], "missing.lua"),
            ([good, "--out", good], good),
        ):
            with self.subTest(arguments):
                self.assertRegex(self.scntex(*arguments, "-s", 4, status=1).stderr, message)
        self.assertFalse(self.out.exists())


class Reports(CommandTest):
    def test_help_and_version(self):
        self.assertRegex(self.scntex("--version").stdout, r"\Ascntex \d+\.\d+\.\d+\n\Z")
        text = self.scntex("-h").stdout
        self.assertIn("-s, --size N|WxH", text)
        self.assertLessEqual(max(map(len, text.splitlines())), 80)

    def test_short_options_combine(self):
        self.scntex("-qs8", "-ohere", "--", self.script("return p.x", "-a.lua"))
        self.assertEqual(read_bytes(self.folder / "here/-a.png").shape, (8, 8))

    def test_json_is_alone_on_stdout(self):
        report = self.bake("print('hello'); return p.x * 2")
        self.assertEqual((report["ok"], report["files"], len(report["warnings"])), (True, ["out/a.png"], 1))
        self.assertNotIn("mesh", report)
        timings = report["timings"]
        self.assertTrue(0 < timings["script"] + timings["bake"] <= timings["total"])

    def test_json_counts_the_triangles_of_a_mesh(self):
        self.write("m.obj", "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf 1 2 3 4\n")
        self.assertEqual(self.bake("return p.x + 0.5", "--mesh", "m.obj")["mesh"], {"triangles": 2})

    def test_json_reports_failures_too(self):
        report = self.bake("error('a \"quoted\"\\n\\xff word')", status=1)
        self.assertEqual((report["ok"], report["files"]), (False, []))
        self.assertIn('a "quoted"\n', report["error"])
        self.assertIn("--bogus", self.report("--bogus", status=2)["error"])

    def test_a_terminal_gets_a_progress_bar_for_long_work(self):
        reader, terminal = pty.openpty()
        self.addCleanup(os.close, reader)
        self.addCleanup(os.close, terminal)
        self.start(self.script("return p.x"), "-s", 16384, "--samples", 256, "--threads", 1, stderr=terminal)
        self.assertTrue(select.select([reader], [], [], TIMEOUT)[0])
        self.assertRegex(os.read(reader, 100), rb"\r\[[# ]+\] +\d+%")

    def test_output_that_cannot_be_printed_is_a_failure(self):
        with open("/dev/full", "w", encoding="utf-8") as full:
            for arguments in (["--json"], []):
                result = self.scntex(self.script("return p.x"), "-s", 4, *arguments, stdout=full, status=1)
                self.assertIn("standard output", result.stderr)


class Text(CommandTest):
    def test_any_path_stays_as_it_is(self):
        for name in ("my marble", "pièrre 石", "100%s%n%d", 'it\'s "so"', "a.b", "back\\slash", "$(x) `y`"):
            with self.subTest(name):
                script = self.script("return tex.material { ao = p.x }", f"{name}/{name}.LUA")
                report = self.report(script, "-s", 4, "-o", f"{name}/to {name}", "--frames", 1)
                self.assertEqual(report["files"], [f"{name}/to {name}/{name}_ao.0001.png"])
                self.assertEqual(read_bytes(self.folder / report["files"][0]).shape, (4, 4))

    def test_a_name_that_is_not_utf8_still_gives_valid_json(self):
        script = self.script("return p.x", os.fsdecode(b"caf\xe9.lua"))
        output = self.scntex(script, "-s", 4, "--json").stdout
        self.assertEqual(json.loads(os.fsencode(output).decode())["files"], ["out/caf\ufffd.png"])
        self.assertEqual(list(self.contents()), [os.fsdecode(b"caf\xe9.png")])

    def test_a_locale_with_decimal_commas_changes_nothing(self):
        subprocess.run(["localedef", "-i", "de_DE", "-f", "ISO-8859-1", self.folder / "de_DE"], check=True)
        german = {"LOCPATH": str(self.folder), "LC_ALL": "de_DE"}
        body = "return p.x * tex.param('level', 0.25) * tex.time * tonumber('1.5')"
        arguments = ("--set", "level=0.5", "--frames", 1, "--fps", "2.5")
        self.bake(body, *arguments, "-o", "plain")
        self.assertIsInstance(self.bake(body, *arguments, env=german)["timings"]["total"], float)
        self.assertEqual(self.contents(), self.contents("plain"))


if __name__ == "__main__":
    unittest.main()
