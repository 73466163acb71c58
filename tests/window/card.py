"""The window on a graphics card, which Mesa poses as.

Beside its own tests it runs some of the others, or with SCNTEX_EVERY_TEST=1 all of them.
"""
import os
import signal
import unittest

import controls
import reloading
from desktop import PATIENCE
from harness import ROOT
from live import BLUE, RED, LiveTest, matches

NOISE = ('return tex.material { ao = 0, emission = tex.mix("#c02020", "#2020c0", '
         "tex.step(0, tex.noise { scale = 4 })) }")
USUAL = [
    "controls.Camera.test_orbit_pan_zoom_and_reset",
    "controls.Camera.test_shapes",
    "controls.Camera.test_channels",
    "reloading.Reloading.test_edit_break_and_mend",
    "reloading.Reloading.test_a_module_and_a_mesh_are_watched",
    "reloading.Reloading.test_an_idle_window_sleeps",
]


class Compiling(LiveTest):
    def test_the_cpu_stands_in_until_the_card_is_ready(self):
        window = self.open(NOISE)
        self.assertEqual(window.log.expect("frame: .* by (.*)")[1], "the CPU")
        window.log.expect("refined")
        self.assertIn("by GL", window.log.lines[window.log.read - 2])
        window.wait_until(lambda shot: min(matches(shot, ink).sum() for ink in (RED, BLUE)) > 8000, "noise")
        self.assertNotIn("warning", str(window.log))

    def test_a_large_material_keeps_nothing_waiting(self):
        window = self.open("return 0", env={"MESA_SHADER_CACHE_DISABLE": "true"})
        self.write("a.lua", (ROOT / "examples" / "cliff.lua").read_text())
        window.log.expect(r"of \d\d+ generators, by the CPU")
        window.process.send_signal(signal.SIGTERM)
        self.assertEqual(window.process.wait(PATIENCE), -signal.SIGTERM)


def load_tests(loader, tests, pattern):
    if os.environ.get("SCNTEX_EVERY_TEST"):
        return unittest.TestSuite([tests, *map(loader.loadTestsFromModule, (controls, reloading))])
    return unittest.TestSuite([tests, loader.loadTestsFromNames(USUAL)])


if __name__ == "__main__":
    os.environ["force_gl_renderer"] = "FakeGPU"
    unittest.main()
