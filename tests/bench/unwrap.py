"""How unwrapping grows with a rough scan's size, how soon it stops, and how much of the maps it fills."""
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from bake import HEAD, ROOT, SCNTEX, bake, show

sys.path.append(str(ROOT / "tests" / "mesh"))
from scans import Layout, meshes_in, write_rough_torus  # noqa: E402

CORPUS = Path(os.environ.get("SCNTEX_CORPUS", ROOT.parent / "shared" / "corpus"), "meshes")
SIGNALS = 8


def seconds_to_stop(command: list, after: float) -> float:
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as process:
        time.sleep(after)
        start = time.perf_counter()
        process.terminate()
    return time.perf_counter() - start


def on_scans(folder: Path, script: Path) -> None:
    scan, seconds = folder / "scan.ply", 0.0
    for triangles in 100_000, 400_000, 1_000_000:
        write_rough_torus(scan, triangles)
        seconds = bake(script, 64, "--mesh", scan, runs=1).seconds
        show(f"a rough scan of {triangles:,} triangles",
             f"{seconds:.1f} s, {seconds / triangles * 1e6:.1f} us each")
    command = [SCNTEX, script, "--mesh", scan, "--size", "64", "--out", folder, "--quiet"]
    longest = max(seconds_to_stop(command, seconds * (k + 0.5) / SIGNALS) for k in range(SIGNALS))
    show(f"the slowest stop of {SIGNALS} along the last", f"{longest:.2f} s", "under 1 s")


def on_the_corpus(folder: Path, script: Path) -> None:
    for packing, target in ("boxes", ""), ("tight", "over 60 %"):
        fills, times = [], []
        for mesh in meshes_in(CORPUS):
            start = time.perf_counter()
            subprocess.run([SCNTEX, script, "--mesh", mesh, "--unwrap", "--pack", packing, "--out", folder,
                            "--quiet"], check=True)
            times.append(time.perf_counter() - start)
            fills.append(Layout.read(folder / "grey_mesh.obj").fill())
        figure = f"median {statistics.median(fills):.0%}, up to {max(times):.1f} s" if fills else "no corpus"
        show(f"the maps filled by --pack {packing}", figure, target)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        grey = Path(scratch, "grey.lua")
        grey.write_text(HEAD + "return 0.5", encoding="utf-8")
        on_scans(Path(scratch), grey)
        on_the_corpus(Path(scratch), grey)
