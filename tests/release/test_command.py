"""The command lines and parameter files of release 1.0 keep working."""
import os
import re
import shlex
import unittest

from command import LINES, VALUES, files_written_by, load, open_params, script_of
from harness import ROOT
from pictures import EXAMPLES, FROZEN

NEEDS_GL = re.compile(r"--preview|--backend[ =]gl")


def materials_of(line, maps):
    """What a line writes now, beside the files that it wrote then."""
    if line.endswith("-s 8 --target godot"):
        return ["out/stone.tres"]
    if "--target unity-" in line:
        return ["out/stone.mat"] + [f"{file}.meta" for file in [*maps, "out/stone.mat"]]
    return []


class CommandLines(unittest.TestCase):
    def test_every_option_is_tried(self):
        options = set(re.findall(r"(?<![\w-])--?[a-z][\w-]*", (LINES.parent / "help.txt").read_text("utf-8")))
        tried = {word.split("=")[0] for line in load(LINES) for word in shlex.split(line)}
        self.assertGreater(len(options), 40)
        self.assertEqual(options - tried, set())

    def test_each_line_writes_the_same_files(self):
        for line, files in load(LINES).items():
            with self.subTest(line):
                if os.environ.get("SCNTEX_GL") == "0" and NEEDS_GL.search(line):
                    self.skipTest("built without OpenGL")
                self.assertEqual(files_written_by(line), sorted(files + materials_of(line, files)))


class ParameterFiles(unittest.TestCase):
    def test_each_gives_every_value(self):
        for name, released in load(VALUES).items():
            params = VALUES.parent / name
            with self.subTest(name):
                self.assertEqual(open_params(script_of(params), params), (released, []))

    def test_the_examples_of_today_take_them_too(self):
        for script in EXAMPLES:
            params = VALUES.parent / f"{script.stem}.params"
            with self.subTest(script.name):
                values, warnings = open_params(ROOT / script.relative_to(FROZEN), params)
                released = load(VALUES)[params.name]
                self.assertEqual(({name: values.get(name) for name in released}, warnings), (released, []))


if __name__ == "__main__":
    unittest.main()
