"""The bakes of the frozen examples that are pinned, and how their pictures are kept.

Run with the command of release 1.0 in SCNTEX, this writes pictures/*.npz. No later version may.
"""
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple

import numpy as np
from harness import SCNTEX, TIMEOUT
from PIL import Image

HERE = Path(__file__).resolve().parent
EXAMPLES = sorted((HERE / "frozen" / "examples").rglob("*.lua"))


def examples(*names):
    return [script for script in EXAMPLES if script.stem in names]


class Case(NamedTuple):
    options: str
    stride: int  # one row and one column in this many is kept; odd, so that every vector lane is met
    scripts: list = EXAMPLES


# At the small sizes most octaves fade and images are prefiltered. At the large one they are resolved.
CASES = {
    "small": Case("--size 64", 1),
    "large": Case("--size 512", 11),
    "tiled": Case("--size 96x48 --tile --seed 3", 1, examples("marble", "wood", "damascus", "rust", "sand")),
    "later": Case("--size 144 --time 0.7", 3, examples("fireball", "rain", "ripples")),
    "torus": Case("--size 144 --mesh torus", 3),
}


def read_codes(path, stride):
    """The kept pixels of a PNG, as 8-bit codes."""
    with Image.open(path) as image:
        pixels = np.asarray(image)[::stride, ::stride]
    return pixels if pixels.dtype == np.uint8 else np.rint(pixels / 257).astype(np.uint8)


def bake(case, script):
    """Every map that the script gives, by file name."""
    with tempfile.TemporaryDirectory(prefix="scntex-test-") as folder:
        command = [SCNTEX, script, *case.options.split(), "--out", folder]
        result = subprocess.run(command, capture_output=True, text=True, timeout=TIMEOUT)
        if result.returncode:
            raise RuntimeError(result.stderr)
        return {path.name: read_codes(path, case.stride) for path in Path(folder).iterdir()}


def stored(name):
    """The release's maps of a case, by script and then by file name."""
    maps = {}
    with np.load(HERE / "pictures" / f"{name}.npz") as archive:
        for key, codes in archive.items():
            script, file = key.split("/")
            maps.setdefault(script, {})[file] = codes
    return maps


def record():
    for name, case in CASES.items():
        maps = {
            f"{script.stem}/{file}": codes
            for script in case.scripts
            for file, codes in sorted(bake(case, script).items())
        }
        np.savez_compressed(HERE / "pictures" / f"{name}.npz", **maps)


if __name__ == "__main__":
    record()
