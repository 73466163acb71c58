"""The bakes of the frozen examples that are pinned, and how their pictures are kept."""
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple

import numpy as np
from harness import SCNTEX, TIMEOUT
from PIL import Image

FROZEN = Path(__file__).resolve().parent / "frozen"
PICTURES = FROZEN.parent / "pictures"
EXAMPLES = sorted((FROZEN / "examples").rglob("*.lua"))
BUNDLED = sorted((FROZEN / "examples").glob("*.lua"))
VEINS_STRIDE = 7  # for the C example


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


def read_maps(folder, stride):
    return {path.name: read_codes(path, stride) for path in sorted(Path(folder).iterdir())}


def bake(case, script):
    """Every map that the script gives, by file name."""
    with tempfile.TemporaryDirectory(prefix="scntex-test-") as folder:
        command = [SCNTEX, script, *case.options.split(), "--out", folder]
        result = subprocess.run(command, capture_output=True, text=True, timeout=TIMEOUT)
        if result.returncode:
            raise RuntimeError(result.stderr)
        return read_maps(folder, case.stride)


def store(name, scripts):
    """Keeps maps that are given by script and then by file name."""
    keyed = {f"{script}/{file}": codes for script, maps in scripts.items() for file, codes in maps.items()}
    np.savez_compressed(PICTURES / f"{name}.npz", **keyed)


def stored(name):
    scripts = {}
    with np.load(PICTURES / f"{name}.npz") as archive:
        for key, codes in archive.items():
            script, file = key.split("/")
            scripts.setdefault(script, {})[file] = codes
    return scripts


def changes_from(released, maps):
    """A sentence for each map that is new, missing, of another shape, or more than one code away."""
    changes = [f"{file} is new or missing" for file in sorted(maps.keys() ^ released.keys())]
    for file in sorted(maps.keys() & released.keys()):
        if maps[file].shape != released[file].shape:
            changes.append(f"{file} has another size or other channels")
            continue
        error = np.abs(maps[file].astype(int) - released[file])
        if error.max() > 1:
            changes.append(f"{file}: {np.mean(error > 1):.2%} of the values moved, by up to {error.max()}")
    return changes
