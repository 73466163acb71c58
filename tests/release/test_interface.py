"""C programs written or built for release 1.0 keep working."""
import os
import shutil
import subprocess
import unittest

from harness import ROOT, TIMEOUT, CommandTest
from interface import RELEASED, Probe
from pictures import VEINS_STRIDE, changes_from, read_maps, stored

LIBRARY = os.environ["SCNTEX_LIBRARY"]

# Each is a header, its text, what replaces that, and a word that the report must have.
BREAKS = [
    ("base.h", "char message[1024];", "char message[1024]; int line;", "scntex_error"),
    ("base.h", "char message[1024];", "char text[1024];", "message"),
    ("base.h", "double fraction", "float fraction", "scntex_observer"),
    ("base.h", "scntex_version(void)", "scntex_version(int part)", "scntex_version"),
    ("base.h", "SCNTEX_API const char *scntex_version(void);", "", "scntex_version"),
    ("base.h", "scntex_status status;", "float status;", "scntex_error"),
    ("ops.h", "int input_count, output_count;", "int output_count, input_count;", "input_count"),
    ("ops.h", "SCNTEX_OP_SIN,", "SCNTEX_OP_TAN, SCNTEX_OP_SIN,", "SCNTEX_OP_SIN"),
    ("ops.h", "SCNTEX_VORONOI_EDGE,", "SCNTEX_VORONOI_THIRD, SCNTEX_VORONOI_EDGE,", "SCNTEX_VORONOI_EDGE"),
    ("ops.h", "SCNTEX_CELL_RANDOMS 6", "SCNTEX_CELL_RANDOMS 7", "SCNTEX_CELL_RANDOMS"),
]
ADDITIONS = [
    ("ops.h", "SCNTEX_OP_COUNT", "SCNTEX_OP_NEW, SCNTEX_OP_COUNT"),
    ("base.h", "} scntex_status;", "SCNTEX_ERROR_NEW } scntex_status;"),
    ("base.h", "} scntex_observer;", "} scntex_observer; struct scntex_new { int a; }; int scntex_f(void);"),
]


class Headers(CommandTest):
    def setUp(self):
        super().setUp()
        self.probe = Probe(self.folder, os.environ["CC"], LIBRARY, os.environ["SCNTEX_GL"] == "1")

    def edited(self, *edits):
        folder = shutil.copytree(RELEASED, self.folder / "edited", dirs_exist_ok=True)
        for header, old, new in edits:
            path = folder / "scntex" / header
            text = path.read_text(encoding="utf-8")
            self.assertIn(old, text)
            path.write_text(text.replace(old, new), encoding="utf-8")
        return folder

    def test_the_interface_has_only_grown(self):
        changes = self.probe.changes(ROOT / "core" / "include")
        self.assertFalse(changes, changes)

    def test_a_planted_change_is_caught(self):
        for *edit, word in BREAKS:
            with self.subTest(edit):
                self.assertIn(word, self.probe.changes(self.edited(*ADDITIONS, edit)))

    def test_additions_pass(self):
        self.assertEqual(self.probe.changes(self.edited(*ADDITIONS)), "")


class Example(CommandTest):
    def check(self, program):
        needs = subprocess.run(["readelf", "-d", program], capture_output=True, text=True, check=True)
        self.assertIn("[libscntex.so.1]", needs.stdout)
        subprocess.run([program], cwd=self.folder, timeout=TIMEOUT, check=True)
        self.assertEqual(changes_from(stored("veins")["veins"], read_maps(self.folder, VEINS_STRIDE)), [])

    def test_recompiled(self):
        self.check(os.environ["SCNTEX_VEINS_RECOMPILED"])

    def test_as_built_for_the_release(self):
        self.check(os.environ["SCNTEX_VEINS_AS_BUILT"])


if __name__ == "__main__":
    unittest.main()
