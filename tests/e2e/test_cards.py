"""--doctor, and the command on a graphics card, which Mesa poses as under another name."""
import os
import unittest

import numpy
from PIL import Image

from harness import CommandTest, read_floats

HAS_GL = os.environ.get("SCNTEX_GL") != "0"
CARD = {"force_gl_renderer": "FakeGPU"}
NO_DRIVER = {"__EGL_VENDOR_LIBRARY_FILENAMES": "/nonexistent"}
TOO_MANY_STEPS = """return tex.noise { density = 40, kernel = tex.kernel.dome(),
    size = tex.noise { density = 1000 } * 0.3 + 0.7 }:warp(tex.perlin(), 0.1):unit()"""


class Doctor(CommandTest):
    def test_without_a_driver_it_checks_the_processor(self):
        text = self.report("--doctor", env=NO_DRIVER | {"SCNTEX_SIMD": "baseline"})["text"]
        self.assertRegex(text, r"path +.*, baseline\n")
        self.assertRegex(text, r"not available: .*(driver|built without)")
        self.assertRegex(text, r"\n  marble +0\.000000\n")
        self.assertNotIn("GL points", text)
        self.assertTrue(text.endswith("All checks passed, without OpenGL.\n"), text)

    def test_a_device_that_is_not_there_fails(self):
        result = self.scntex("--doctor", "--gl-device", "Voodoo", status=1)
        self.assertIn("1 of the checks failed", result.stderr)
        self.assertIn("no OpenGL device 'Voodoo'" if HAS_GL else "built without", result.stdout)

    def test_wrong_usage(self):
        self.assertIn("--doctor takes no script", self.scntex("--doctor", "a.lua", status=2).stderr)
        self.assertIn("points", self.scntex("--doctor", "--gl-method", "pints", status=2).stderr)
        result = self.scntex("--doctor", env={"SCNTEX_GL_METHOD": "x"}, status=2)
        self.assertIn("SCNTEX_GL_METHOD", result.stderr)


@unittest.skipUnless(HAS_GL, "built without OpenGL")
class Card(CommandTest):
    def preview(self, body, *options):
        report = self.report(self.script(body), "--preview", "a.png", "--size", 24, "--samples", 1, *options,
                             env=CARD)
        with Image.open(os.path.join(self.folder, "a.png")) as image:
            return numpy.asarray(image, dtype=int), report["warnings"]

    def test_the_doctor_checks_and_times_both_methods(self):
        text = self.scntex("--doctor", "--gl-device", "software", env=CARD).stdout
        self.assertRegex(text, r"renderer +FakeGPU\n(.*\n)+  taken for +a graphics card")
        self.assertRegex(text, r"devices +(.*\n)* *\d+: FakeGPU\n")
        self.assertRegex(text, r"\n  marble( +0\.000\d+){3} ")
        self.assertRegex(text, r"\n  2 noises, 32 px( +\d+\.\d){5}\n")
        self.assertTrue(text.endswith("All checks passed.\n"), text)

    def test_either_method_may_be_forced(self):
        bakes = []
        for method in "points", "function":
            self.scntex(self.script("return tex.noise { scale = 2 }"), "--size", 32, "--format", "exr",
                        "--out", method, "--backend", "gl", "--gl-method", method, env=CARD)
            bakes.append(read_floats(os.path.join(self.folder, method, "a.exr")))
        self.assert_close(*bakes, 1e-5)
        self.assertFalse(numpy.array_equal(*bakes))  # they round differently

    def test_a_preview_past_a_limit_falls_back(self):
        expected, _ = self.preview(TOO_MANY_STEPS, "--backend", "cpu")
        picture, [note] = self.preview(TOO_MANY_STEPS)
        self.assertRegex(note, "falls back to the CPU: .*loop steps")
        self.assertTrue(numpy.array_equal(picture, expected))
        self.assertIn("loop steps", self.scntex("a.lua", "--backend", "gl", env=CARD, status=1).stderr)


if __name__ == "__main__":
    unittest.main()
