"""Each kind of kernel in the live window, on both evaluators."""
import unittest

import numpy as np
from PIL import Image

from harness import ROOT, read_bytes
from live import BAR, BLUE, HEIGHT, RED, WIDTH, LiveTest, matches

ASSETS = ROOT / "examples" / "kernels"
KERNELS = {
    "function": "tex.kernel(function(q, random) return (q.x + random(1)) * (1 - tex.dot(q, q)) end)",
    "built in": "tex.kernel.gabor { frequency = 2 }",
    "volume": f"tex.kernel.volume [[{ASSETS / 'nodule.nrrd'}]]",
    "image": f"tex.kernel.image [[{ASSETS / 'stroke.png'}]]",
    "mesh": f"tex.kernel.mesh([[{ASSETS / 'shell.obj'}]], {{ resolution = 24 }})",
}


def signs_of(noise):
    return f'return tex.material {{ ao = 0, emission = tex.mix("#c02020", "#2020c0", tex.step(0, {noise})) }}'


class Kernels(LiveTest):
    def expect_as_previewed(self, what):
        """Waits for the pattern that the CPU evaluator draws with no window."""
        self.scntex("a.lua", "--preview", "a.png", "--size", f"{WIDTH}x{HEIGHT - BAR}", "--samples", 1,
                    "--backend", "cpu")
        expected = [matches(read_bytes(self.folder / "a.png")[..., :3], colour) for colour in (RED, BLUE)]
        self.assertGreater(min(part.sum() for part in expected), 5000)

        def agrees(shot):
            return all((matches(shot[:HEIGHT - BAR], colour) & part).sum() > 0.97 * part.sum()
                       for colour, part in zip((RED, BLUE), expected))

        self.window.wait_until(agrees, what)
        return expected[0]

    def show_each_kind(self, backend):
        self.open("return 0", "--backend", backend)
        for kind, kernel in KERNELS.items():
            self.script(signs_of(f"tex.fbm {{ scale = 3, octaves = 2, density = 8, kernel = {kernel} }}"))
            self.expect_as_previewed(f"the {kind} kernel")

    def test_on_the_cpu(self):
        self.show_each_kind("cpu")

    def test_on_gl(self):
        self.show_each_kind("gl")

    def test_a_stamp_is_watched(self):
        stroke = np.zeros((32, 32), np.uint8)
        stroke[12:20, 2:30] = 255
        Image.fromarray(stroke).save(self.folder / "stamp.png")
        self.open(signs_of('tex.noise { scale = 4, kernel = tex.kernel.image "stamp.png" }'))
        level = self.expect_as_previewed("level strokes")
        Image.fromarray(stroke.T).save(self.folder / "stamp.png")
        upright = self.expect_as_previewed("upright strokes")
        self.assertLess((level & upright).sum(), 0.8 * upright.sum())


if __name__ == "__main__":
    unittest.main()
