"""Whole runs of the command against the same bakes in Blender's Cycles, on the CPU.

    blender.py [SIZE]

Materials are baked at SIZE, by default 2048, and occlusion at half that. The models are a torus that is made
here and, where $SCNTEX_CORPUS has it, the cow. Blender is timed from outside, and from the first line of its
script to the last, which leaves out its start-up and exit. scntex's time always includes its own.
"""
import shutil
import sys
import tempfile
from pathlib import Path

from bake import HEAD, MARBLE, ROOT, Cost, bake, measure, show
from mesh import COW, write_torus

TWINS = Path(__file__).resolve().with_name("cycles") / "bake.py"
LAYERED = MARBLE.with_name("layered.lua")
OCCLUSION_IN_CYCLES = ROOT / "tests" / "mesh" / "blender_occlusion.py"
RAYS, DISTANCE = 64, 0.25


def compare(work: str, ours: Cost, folder: Path, script: Path, *arguments: object) -> None:
    show(work, f"{ours.seconds * 1000:.0f} ms, {ours.megabytes:.0f} MB")
    clock = folder / "seconds"
    timed = (
        f"import pathlib, runpy, time; start = time.perf_counter(); runpy.run_path({str(script)!r}); "
        f"pathlib.Path({str(clock)!r}).write_text(str(time.perf_counter() - start))"
    )
    command = ["blender", "-b", "--factory-startup", "--python-exit-code", 1, "--python-expr", timed]
    whole = measure([*command, "--", *arguments], 1)
    for label, seconds in ("with", whole.seconds), ("without", float(clock.read_text("ascii"))):
        show(f"  Blender, {label} its start-up", f"{seconds:.2f} s, {seconds / ours.seconds:.0f} x as long")


def main(size: int, folder: Path) -> None:
    # The first start reads Blender from the disk, which is no part of a bake.
    measure(["blender", "-b", "--factory-startup"], 1)
    compare(
        f"marble {size}, flat", bake(MARBLE, size, runs=9), folder, TWINS, "marble", "plane", size, folder
    )
    models = {"a torus": folder / "torus.obj", **({"the cow": COW} if COW.is_file() else {})}
    write_torus(models["a torus"], 96, 32, with_uvs=True)
    occlusion = folder / "occlusion.lua"
    occlusion.write_text(HEAD + f"return tex.model.occlusion {{ distance = {DISTANCE} }}", encoding="utf-8")
    for name, model in models.items():
        ours = bake(LAYERED, size, "--mesh", model)
        compare(f"three layers {size}, on {name}", ours, folder, TWINS, "layered", model, size, folder)
        ours = bake(occlusion, size // 2, "--mesh", model)
        arguments = model, folder / "occlusion.exr", size // 2, RAYS, DISTANCE
        compare(f"occlusion {size // 2}, of {name}", ours, folder, OCCLUSION_IN_CYCLES, *arguments)


if __name__ == "__main__":
    if not shutil.which("blender"):
        sys.exit("Blender is not installed")
    with tempfile.TemporaryDirectory() as scratch:
        main(int(sys.argv[1]) if len(sys.argv) > 1 else 2048, Path(scratch))
