"""Whole-process figures of baking on meshes. $SCNTEX names the command, and $SCNTEX_CORPUS holds the cow."""
import os
import tempfile
from pathlib import Path

import numpy as np

from bake import HEAD, MARBLE, ROOT, bake, bake_source, show

COW = Path(os.environ.get("SCNTEX_CORPUS", ROOT.parent / "shared" / "corpus"), "meshes",
           "spot_triangulated.obj")
HILLS = "return tex.material { height = tex.fbm { scale = 3, octaves = 6 }:unit(), depth = 0.2 }"


def write_torus(path: Path, columns: int, rows: int, with_uvs: bool) -> None:
    """A lumpy torus of 2 x columns x rows triangles, with no normals."""
    u, v = (grid.ravel() for grid in np.meshgrid(np.linspace(0, 1, columns + 1), np.linspace(0, 1, rows + 1)))
    around, tube = 2 * np.pi * u, 2 * np.pi * v
    radius = 0.4 + 0.05 * np.sin(9 * around) * np.sin(5 * tube)
    ring = 1 + radius * np.cos(tube)
    first = (np.arange(rows)[:, None] * (columns + 1) + np.arange(columns) + 1).reshape(-1, 1)
    faces = (first + [0, 1, columns + 2, 0, columns + 2, columns + 1]).reshape(-1, 3)
    with path.open("w", encoding="ascii") as file:
        positions = np.stack([ring * np.sin(around), radius * np.sin(tube), ring * np.cos(around)], 1)
        np.savetxt(file, positions, "v %.6f %.6f %.6f")
        if with_uvs:
            np.savetxt(file, np.stack([u, v], 1), "vt %.6f %.6f")
            np.savetxt(file, faces.repeat(2, axis=1), "f %d/%d %d/%d %d/%d")
        else:
            np.savetxt(file, faces, "f %d %d %d")


def on_the_cow() -> None:
    if not COW.is_file():
        show("the cow", "skipped: no corpus")
        return
    flat, cow = bake(MARBLE, 2048).seconds, bake(MARBLE, 2048, "--mesh", COW).seconds
    show("marble 2048, flat", f"{flat * 1000:.0f} ms")
    show("marble 2048, on the cow", f"{cow * 1000:.0f} ms, {cow / flat:.2f} x flat", "under 3 x")
    kernel = bake_source(f"return tex.noise {{ kernel = tex.kernel.mesh [[{COW.resolve()}]] }}", 1)
    show("64^3 distance field of the cow, as a kernel", f"{kernel.seconds * 1000:.0f} ms", "under 1 s")


def at_scale(folder: Path) -> None:
    for with_uvs, work in (True, "a million triangles"), (False, "a million triangles, unwrapped"):
        write_torus(folder / "torus.obj", 1000, 500, with_uvs)
        cost = bake(MARBLE, 2048, "--mesh", folder / "torus.obj", runs=2)
        show(f"marble 2048, {work}", f"{cost.seconds:.1f} s, {cost.megabytes:.0f} MB", "under 10 s and 1 GB")
    (folder / "hills.lua").write_text(HEAD + HILLS, encoding="utf-8")
    cost = bake(folder / "hills.lua", 1024, "--mesh", "sphere", "--displace", "--target", "gltf", runs=2)
    show("a displaced sphere as glTF, 1024", f"{cost.seconds:.2f} s, {cost.megabytes:.0f} MB")


if __name__ == "__main__":
    on_the_cow()
    with tempfile.TemporaryDirectory() as scratch:
        at_scale(Path(scratch))
