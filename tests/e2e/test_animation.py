"""Frames, flipbooks and render farms."""
import subprocess
import unittest

import numpy as np
from harness import SCNTEX, TIMEOUT, CommandTest, read_bytes, read_floats

DRIFT = """local n = tex.noise { scale = 6 }:translate(tex.vec(tex.time, 0, tex.time)):unit():clamp(0, 1)
return tex.material { roughness = n, bump = tex.bump(n, { depth = 0.01 }) }"""


class Frames(CommandTest):
    def test_time_is_the_frame_over_the_rate(self):
        report = self.bake("return tex.time", "--frames", "9-10", "--fps", 40, "--format", "exr")
        self.assertEqual(report["files"], ["out/a.0009.exr", "out/a.0010.exr"])
        self.assert_close(read_floats(self.out / "a.0009.exr"), 9 / 40, 1e-7)
        self.assert_close(read_floats(self.out / "a.0010.exr"), 10 / 40, 1e-7)

    def test_a_still_at_that_time_is_the_same_picture(self):
        self.bake(DRIFT, "--frames", 12)
        self.bake(DRIFT, "--time", 0.5)
        self.assertEqual(self.contents()["a_normal.0012.png"], self.contents()["a_normal.png"])

    def test_what_a_script_samples_follows_the_frame(self):
        self.bake("return p.x * 0 + tex.time:sample(0, 0, 0)", "--frames", "1-2", "--fps", 5)
        self.assertEqual([read_bytes(self.out / f"a.000{n}.png")[0, 0] for n in (1, 2)], [51, 102])

    def test_frame_one_million_is_as_smooth_as_the_first(self):
        body = "return tex.noise { scale = 16 }:translate(tex.vec(tex.time, tex.time, tex.time))"
        measures = []
        for frame in (1, 1000000):
            (path,) = self.bake(body, "--frames", frame, "--fps", 1, "-s", 512, "--format", "exr")["files"]
            image = read_floats(self.folder / path)[..., 0]
            measures.append([image.std(), np.diff(image).std(), np.diff(image, 2).std()])
        self.assertEqual(path, "out/a.1000000.exr")
        np.testing.assert_allclose(measures[1], measures[0], rtol=0.1)

    def test_a_flipbook_holds_the_frames_in_reading_order(self):
        arguments = ("--frames", "3-7", "-s", "30x21")
        self.bake(DRIFT, *arguments, "-o", "frames")
        report = self.bake(DRIFT, *arguments, "--atlas")
        self.assertEqual(report["files"], ["out/a_roughness_3x2.png", "out/a_normal_3x2.png"])
        for name in ("roughness", "normal"):
            cells = [read_bytes(self.folder / f"frames/a_{name}.{n:04}.png") for n in range(3, 8)]
            expected = np.vstack([np.hstack(cells[:3]), np.hstack([*cells[3:], 0 * cells[0]])])
            np.testing.assert_array_equal(read_bytes(self.out / f"a_{name}_3x2.png"), expected)

    def test_a_flipbook_too_large_is_refused_before_baking(self):
        self.assertIn(
            "32768", self.bake(DRIFT, "--frames", "1-100", "--atlas", "-s", 4096, status=1)["error"]
        )
        self.assertEqual(self.contents(), {})


class Farms(CommandTest):
    def test_gnu_parallel_gives_the_bytes_of_one_run(self):
        self.bake(DRIFT, "--frames", "1-6", "-o", "one")
        subprocess.run(
            [
                "parallel",
                "--will-cite",
                "-j3",
                "-q",
                SCNTEX,
                "a.lua",
                "-s",
                "32",
                "--threads",
                "1",
                "--frames",
                "{}",
                ":::",
                "6",
                "1-2",
                "5",
                "3-4",
            ],
            check=True,
            timeout=TIMEOUT,
            **self.launch_options(env={"HOME": str(self.folder)}),
        )
        self.assertEqual(len(self.contents()), 12)
        self.assertEqual(self.contents(), self.contents("one"))

    def test_skip_existing_fills_the_gaps_and_touches_nothing_else(self):
        self.bake(DRIFT, "--frames", "1-3")
        whole = self.contents()
        (self.out / "a_normal.0002.png").unlink()
        self.write("out/a_normal.0003.png", "")
        self.write("out/a_roughness.0002.png", "retouched")
        report = self.bake(DRIFT, "--frames", "1-3", "--skip-existing")
        self.assertEqual(report["files"], ["out/a_normal.0002.png", "out/a_normal.0003.png"])
        self.assertEqual(len(report["skipped"]), 4)
        self.assertEqual(self.contents(), {**whole, "a_roughness.0002.png": b"retouched"})


if __name__ == "__main__":
    unittest.main()
