"""Noise by example: the analysis of a 1024 x 1024 colour picture, and bakes beside marble's.

Times are of the processor, user and system together, and the least of a few runs.
"""
import resource
import subprocess
import tempfile
from pathlib import Path

from bake import ROOT, SCNTEX, show

RUNS = 3


def seconds(script: Path, size: int) -> float:
    def spent() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    def once() -> float:
        before = spent()
        subprocess.run([SCNTEX, script, "-q", "--size", str(size), "--out", folder], check=True)
        return spent() - before

    with tempfile.TemporaryDirectory() as folder:
        return min(once() for _ in range(RUNS))


def measure(folder: Path) -> None:
    def script(field: str) -> Path:
        path = folder / "bench.lua"
        path.write_text(f'local tex = require "scntex"\nreturn {field}', encoding="utf-8")
        return path

    gravel = ROOT / "examples/gravel.lua"
    subprocess.run([SCNTEX, gravel, "-q", "--maps", "color", "--out", folder], check=True)
    loading = seconds(script('tex.image "gravel_color.png"'), 1)
    marble = seconds(ROOT / "examples/marble.lua", 2048)
    show("marble at 2048", f"{marble:.2f} s")
    for name, options in (("patches", ""), ("spectrum", 'method = "spectrum"'), ("solid", "solid = true")):
        example = script(f'tex.by_example("gravel_color.png", {{ {options} }})')
        analysis = seconds(example, 1) - loading
        show(f"{name}: analysis", f"{analysis:.2f} s", "" if name == "solid" else "0.5 s")
        whole = seconds(example, 2048)
        show(f"{name}: at 2048, analysis included", f"{whole:.2f} s, {whole / marble:.1f} x marble",
             "2 x" if name == "patches" else "")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        measure(Path(scratch))
