"""Whole-process figures of the command, by threads, size and graph. $SCNTEX names the command."""
import math
import os
import subprocess
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]
SCNTEX = os.environ.get("SCNTEX", str(ROOT / "build" / "scntex"))
MARBLE = Path(__file__).resolve().with_name("marble.lua")
HEAD = 'local tex = require "scntex"; local p = tex.position\n'

# Each step is four nodes that nothing can fold or share.
CHAIN = """local f = tex.noise { scale = 8 }
for i = 1, %d // 4 do f = tex.abs(f * (0.5 + i * 1e-5) - p.x) - p.y end
return f:clamp(0, 1)"""
NESTED_AT = """local f = tex.noise { scale = 8 }
for i = 1, %d do f = f:at(p + tex.noise { scale = 8, seed = i } * 0.005) end
return f:unit()"""
NESTED_BUMPS = """local function coat(n) return tex.material { bump = tex.bump(n, { depth = 0.002 }) } end
local m = coat(tex.noise { scale = 8 })
for i = 1, %d do
  local n = tex.noise { scale = 8, seed = i }
  m = tex.layer(m, coat(n), { mask = n:unit() })
end
return m"""
FOUR_MAPS = """local n = tex.fbm { scale = 4, octaves = 5 }:unit():clamp(0, 1)
return tex.material { color = n:ramp { { 0, "#234" }, { 1, "#fed" } }, roughness = n, height = n }"""


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def measure(command: list[object], runs: int) -> Cost:
    """The least wall time of some runs, and the memory of that run."""
    costs = []
    with tempfile.NamedTemporaryFile("r") as peak:
        for _ in range(runs):
            # A child's own peak starts from its parent's, so a small parent does the measuring.
            start = time.perf_counter()
            subprocess.run(
                ["/usr/bin/time", "-f", "%M", "-o", peak.name, *map(str, command)],
                check=True,
                stdout=subprocess.DEVNULL,
            )
            costs.append(Cost(time.perf_counter() - start, int(Path(peak.name).read_text("ascii")) / 1024))
    return min(costs)


def bake(script: Path, size: int, *options: object, runs: int = 5) -> Cost:
    with tempfile.TemporaryDirectory() as out:
        return measure([SCNTEX, script, "--quiet", "--size", size, "--out", out, *options], runs)


def bake_source(source: str, size: int, runs: int = 3) -> Cost:
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder, "bench.lua")
        script.write_text(HEAD + source, encoding="utf-8")
        return bake(script, size, runs=runs)


def show(work: str, figure: str, target: str = "") -> None:
    print(f"{work:<44}{figure:<28}{target and 'target: ' + target}".rstrip(), flush=True)


def thread_times(replacing: bool) -> list[float]:
    """The least wall time with one thread and with two. They take turns, as a machine's speed drifts."""
    least = [math.inf, math.inf]
    with tempfile.TemporaryDirectory() as out:
        for turn in range(60):
            folder = out if replacing else f"{out}/{turn}"
            options = ["--quiet", "--size", "2048", "--out", folder, "--threads", str(turn % 2 + 1)]
            start = time.perf_counter()
            subprocess.run([SCNTEX, MARBLE, *options], check=True)
            least[turn % 2] = min(least[turn % 2], time.perf_counter() - start)
    return least


def threads_and_sizes() -> None:
    cost = bake(MARBLE, 2048, runs=9)
    show("marble 2048", f"{cost.seconds * 1000:.0f} ms, {cost.megabytes:.0f} MB", "under 200 MB")
    for work, replacing in (("marble 2048, two threads against one", False), ("  over earlier maps", True)):
        one, two = thread_times(replacing)
        show(work, f"{one / two:.2f} x", "1.7 x, aim 1.9 x")
    show("marble 64, with start-up", f"{bake(MARBLE, 64, runs=20).seconds * 1000:.1f} ms", "under 20 ms")
    for size in (1024, 4096, 16384):
        cost = bake_source(FOUR_MAPS, size, runs=1 if size > 4096 else 3)
        show(
            f"four maps at {size}",
            f"{cost.seconds / size**2 * 1e9:.1f} ns a pixel, {cost.megabytes:.0f} MB",
            "flat, under 1 GB",
        )


def graphs() -> None:
    for name, source, counts, unit in (
        ("graph of {} nodes", CHAIN, (100, 1000, 10000), "node"),
        (":at nested {} deep", NESTED_AT, (1, 5, 10), "level"),
        ("bumps nested {} deep", NESTED_BUMPS, (1, 5, 10), "level"),
    ):
        base = bake_source(source % 0, 1024).seconds
        for count in counts:
            cost = bake_source(source % count, 1024).seconds
            show(
                name.format(count) + ", 1024",
                f"{cost * 1000:.0f} ms, {(cost - base) * 1000 / count:.3f} a {unit}",
                "linear",
            )


if __name__ == "__main__":
    threads_and_sizes()
    graphs()
