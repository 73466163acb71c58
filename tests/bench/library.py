"""The examples of version 1.0, against its command ($SCNTEX_RELEASE): whole runs, in turns."""
import math
import os
import shutil
import statistics
import subprocess
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import numpy as np
from PIL import Image

from bake import ROOT, SCNTEX, show

EXAMPLES = sorted((ROOT / "tests" / "release" / "frozen" / "examples").rglob("*.lua"))
COW = Path(os.environ.get("SCNTEX_CORPUS", ""), "meshes", "spot_triangulated.obj")
TURNS = 2


class Work(NamedTuple):
    name: str
    options: list[object]
    target: str


class Result(NamedTuple):
    speed_up: float
    name: str
    seconds: float
    strays: int  # values more than one 8-bit code from the release's


WORKS = [
    Work("flat, 2048", ["--out", ".", "--size", 2048], "1.5 x, aim 2.5 x"),
    Work("on the cow, 2048", ["--out", ".", "--size", 2048, "--mesh", COW], "1.8 x, aim 3 x"),
    Work("--preview at 800", ["--size", 800, "--preview", "lit.png"], "1.6 x, aim 3 x"),
]


def time_run(command: str, script: Path, work: Work, out: Path) -> float:
    shutil.rmtree(out, ignore_errors=True)
    out.mkdir()
    start = time.perf_counter()
    subprocess.run([command, script, "--quiet", *map(str, work.options)], cwd=out, check=True)
    return time.perf_counter() - start


def count_strays(old: Path, new: Path) -> int:
    pictures = [Image.open(path) for path in (old, new)]
    code = 257 if pictures[0].mode.startswith("I") else 1
    return int((abs(np.asarray(pictures[0], np.int32) - np.asarray(pictures[1], np.int32)) > code).sum())


def compare(script: Path, work: Work) -> Result:
    least = {"old": math.inf, "new": math.inf}
    with tempfile.TemporaryDirectory() as folder:
        for _ in range(TURNS):
            for side, command in (("old", os.environ["SCNTEX_RELEASE"]), ("new", SCNTEX)):
                least[side] = min(least[side], time_run(command, script, work, Path(folder, side)))
        old, new = Path(folder, "old"), Path(folder, "new")
        strays = sum(count_strays(path, new / path.name) for path in old.iterdir())
    return Result(least["old"] / least["new"], script.stem, least["new"], strays)


def report(work: Work) -> None:
    results = sorted(compare(script, work) for script in EXAMPLES)
    speed_up = statistics.geometric_mean(result.speed_up for result in results)
    seconds = statistics.geometric_mean(result.seconds for result in results)
    show(work.name, f"{speed_up:.2f} x, {seconds:.2f} s", work.target)
    for word, result in (("least", results[0]), ("most", results[-1])):
        show(f"  {word} gain: {result.name}", f"{result.speed_up:.2f} x, {result.seconds:.2f} s", "1 x")
    for result in results:
        if result.strays:
            show(f"  off by over one code: {result.name}", f"{result.strays} values", "none")


if __name__ == "__main__":
    for each in WORKS:
        if COW in each.options and not COW.exists():
            show(each.name, "skipped: no corpus")
        else:
            report(each)
