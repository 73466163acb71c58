"""Calls the library through io_probe, and other programs for a second opinion.

Arrays are [y from the top, x, channel], with z before them for a volume.
"""
import json
import os
import re
import subprocess
import tempfile
import types
import unittest
from pathlib import Path

import numpy as np

PROGRAMS = Path(os.environ["SCNTEX_IO_PROGRAMS"])
MEMORY, ARGUMENT, LIMIT, IO, FORMAT = range(1, 6)
NRRD, VOX, SLICES, ATLAS = range(4)


def probe(command, path, texels=b"", run=None, **options):
    words = [PROGRAMS / "io_probe", command, path] + [f"{name}={value}" for name, value in options.items()]
    done = subprocess.run(words, input=texels, capture_output=True, timeout=60, **(run or {}))
    assert done.returncode == 0 and not done.stderr, (done.returncode, done.stderr.decode())
    line, _, data = done.stdout.partition(b"\n")
    result = types.SimpleNamespace(**json.loads(line))
    result.notes.pop()
    if data:
        result.values = np.frombuffer(data, "f4").reshape(result.shape).transpose(1, 2, 3, 0)[:, ::-1]
    return result


def load_volume(path, **options):
    result = probe("volume", path, **options)
    assert result.status == 0, result.message
    return result


def load_image(path, **options):
    result = probe("image", path, **options)
    assert result.status == 0, result.message
    result.values = result.values[0]
    return result


def save(path, values, **options):
    volume = values if values.ndim == 4 else values[None]
    sizes = dict(zip(("depth", "height", "width", "channels"), volume.shape))
    texels = volume[:, ::-1].transpose(3, 0, 1, 2).astype("f4").tobytes()
    return probe("save", path, texels, **sizes, **options)


def oiiotool(*words):
    return subprocess.run(["oiiotool", "--no-autopremult", "--threads", "1", *map(str, words)], check=True,
                          text=True, capture_output=True).stdout


def read_with_oiio(paths, folder):
    """OpenImageIO, which is slow to start, turns all the files into plain EXRs, which end in their lines."""
    copies, words = [folder / f"plain{index}.exr" for index in range(len(paths))], ["--info"]
    for path, copy in zip(paths, copies):
        words += [path, "--scanline", "-d", "float", "--compression", "none", "-o", copy]
    images, shapes = [], re.findall(r"(\d+) x +(\d+), (\d) channel", oiiotool(*words))
    for copy, sizes in zip(copies, shapes, strict=True):
        width, height, channels = map(int, sizes)
        lines = np.frombuffer(copy.read_bytes()[-height * (8 + 4 * width * channels):], "<f4")
        planes = lines.reshape(height, -1)[:, 2:].reshape(height, channels, width)
        images.append(planes.transpose(0, 2, 1)[..., ::-1].copy())
    return images


def random_bytes(*shape):
    return np.random.default_rng(shape).integers(0, 256, shape, dtype="u1")


def linear(encoded):
    return np.where(encoded <= 0.04045, encoded / 12.92, ((encoded + 0.055) / 1.055) ** 2.4)


class Case(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory(prefix="scntex é ")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def put(self, name, data):
        path = self.folder / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(data)
        return path

    def assert_close(self, actual, expected, tolerance=1e-7):
        self.assertEqual(actual.shape, expected.shape)
        np.testing.assert_allclose(actual, expected, rtol=0, atol=tolerance, verbose=False)

    def assert_both_read(self, expected, tolerance=1e-7):
        """`expected` maps paths to what OpenImageIO and the library should find in them."""
        for (path, values), other in zip(expected.items(), read_with_oiio([*expected], self.folder)):
            with self.subTest(path.name):
                self.assert_close(other, values, tolerance)
                self.assert_close(load_image(path).values, values, tolerance)

    def assert_refused(self, command, path, status, cause, **options):
        result = probe(command, path, **options)
        self.assertEqual(result.status, status, result.message)
        self.assertIn(str(path), result.message)
        self.assertIn(cause, result.message)
        return result

    def assert_survive_faults(self, paths):
        done = subprocess.run([PROGRAMS / "io_faults", *paths], capture_output=True, errors="replace")
        self.assertTrue(done.returncode == 0 and not done.stderr, f"{done.returncode}: {done.stderr[:4000]}")
