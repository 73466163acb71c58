"""Every example bakes as it is, with no warning and no NaN."""
import unittest

import numpy as np
from harness import ROOT, CommandTest, read_floats

EXAMPLES = ROOT / "examples"


class Examples(CommandTest):
    def test_every_example_bakes_cleanly(self):
        scripts = sorted(EXAMPLES.rglob("*.lua"))
        self.assertIn(EXAMPLES / "marble.lua", scripts)
        for script in scripts:
            with self.subTest(str(script.relative_to(EXAMPLES))):
                self.assertEqual(self.report(script, "-s", 96)["warnings"], [])
                report = self.report(script, "-s", 48, "--format", "exr", "--seed", 1, "--time", 0.7)
                maps = [read_floats(self.folder / path) for path in report["files"]]
                self.assertTrue(all(np.isfinite(image).all() for image in maps))
                self.assertGreater(max(image.std(axis=(0, 1)).max() for image in maps), 0.005)


if __name__ == "__main__":
    unittest.main()
