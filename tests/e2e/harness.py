"""What the end-to-end tests share: running the command in a scratch folder, and reading what it wrote.

The command is named by the variable SCNTEX. Files are read with other programs, never with scntex.
"""
import json
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

import numpy as np
from PIL import Image

ROOT = Path(__file__).resolve().parents[2]
SCNTEX = str(Path(os.environ.get("SCNTEX", ROOT / "build" / "scntex")).resolve())
CORPUS = Path(os.environ.get("SCNTEX_CORPUS", ROOT.parent / "shared" / "corpus"))
TIMEOUT = 600  # seconds; only a hang comes near it


def read_bytes(path):
    """An 8-bit image through PIL, as integers: [row from the top, column], then the channel unless grey."""
    with Image.open(path) as image:
        return np.asarray(image).astype(int)


def read_floats(path):
    """Any image through OpenImageIO, with integers as 0 to 1: [row from the top, column, channel]."""
    import OpenImageIO  # slow to load, and most test files never need it

    hints = OpenImageIO.ImageSpec()
    hints.attribute("oiio:UnassociatedAlpha", 1)
    image = OpenImageIO.ImageInput.open(str(path), hints)
    if not image:
        raise OSError(OpenImageIO.geterror())
    pixels = image.read_image("float")
    image.close()
    return pixels.astype(float)


def flat_positions(width, height):
    """The x and y of each pixel of a flat bake."""
    return np.meshgrid((np.arange(width) + 0.5) / width, (height - np.arange(height) - 0.5) / width)


def srgb(linear):
    linear = np.clip(linear, 0, 1)
    return np.where(linear <= 0.0031308, 12.92 * linear, 1.055 * linear ** (1 / 2.4) - 0.055)


class CommandTest(unittest.TestCase):
    """Each test has an empty working folder, self.folder, and its default output folder, self.out."""

    def setUp(self):
        self.folder = Path(tempfile.mkdtemp(prefix="scntex-test-"))
        self.addCleanup(shutil.rmtree, self.folder, ignore_errors=True)
        self.out = self.folder / "out"

    def write(self, name, text):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
        return path

    def script(self, body, name="a.lua"):
        """Writes a script that has `tex`, `p` for its position, and the body's own line numbers."""
        self.write(name, f'local tex = require "scntex"; local p = tex.position; {body}\n')
        return name

    def launch_options(self, env=None, **options):
        environment = {name: value for name, value in os.environ.items() if "DISPLAY" not in name}
        return {
            "cwd": self.folder,
            "env": {**environment, **(env or {})},
            "stdout": subprocess.PIPE,
            "stderr": subprocess.PIPE,
            "encoding": "utf-8",
            "errors": "surrogateescape",
            **options,
        }

    def scntex(self, *arguments, status=0, **options):
        """Runs the command with no display and checks its exit status. Options go to subprocess."""
        result = subprocess.run(
            [SCNTEX, *map(str, arguments)], timeout=TIMEOUT, **self.launch_options(**options)
        )
        self.assertEqual(result.returncode, status, result.stderr)
        return result

    def start(self, *arguments, **options):
        """Starts the command, which is killed at the end of the test if it still runs."""
        process = subprocess.Popen([SCNTEX, *map(str, arguments)], **self.launch_options(**options))
        self.addCleanup(process.communicate)
        self.addCleanup(process.kill)
        return process

    def report(self, *arguments, **options):
        return json.loads(self.scntex(*arguments, "--json", **options).stdout)

    def bake(self, body, *arguments, **options):
        """Bakes a script a.lua, at 32 pixels unless the arguments say otherwise, and returns the report."""
        size = () if "--volume" in arguments else ("--size", 32)
        return self.report(self.script(body), *size, *arguments, **options)

    def contents(self, folder="out"):
        """Every file below a folder, hidden ones too, by its relative name."""
        base = self.folder / folder
        return {str(path.relative_to(base)): path.read_bytes() for path in base.rglob("*") if path.is_file()}

    def assert_close(self, actual, expected, tolerance):
        np.testing.assert_allclose(
            actual, np.broadcast_to(expected, np.shape(actual)), rtol=0, atol=tolerance
        )
