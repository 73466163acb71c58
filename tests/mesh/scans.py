"""Meshes without UVs, and the layouts that the command makes for them. The benchmarks use these too."""
from pathlib import Path
from typing import NamedTuple

import numpy as np

MESH_SUFFIXES = {".obj", ".ply", ".stl", ".glb", ".gltf"}


def write_rough_torus(path: Path, triangles: int) -> None:
    """A PLY file whose bumps are as high as its triangles are wide, as in a raw scan."""
    side = round((triangles / 2) ** 0.5)
    tube, around = np.mgrid[:side, :side].reshape(2, -1) * 2 * np.pi / side
    radius = 0.3 + np.random.RandomState(1).standard_normal(side * side) * 2 / side
    ring = 1 + radius * np.cos(tube)
    points = np.stack([ring * np.cos(around), radius * np.sin(tube), ring * np.sin(around)], 1)
    grid = np.arange(side * side).reshape(side, side)
    here, below, right, across = (np.roll(grid, step, (0, 1)).ravel()
                                  for step in ((0, 0), (-1, 0), (0, -1), (-1, -1)))
    faces = np.zeros(2 * side * side, "u1, 3<i4")
    faces["f0"], faces["f1"] = 3, np.stack([here, below, right, right, below, across], 1).reshape(-1, 3)
    header = ["ply", "format binary_little_endian 1.0", f"element vertex {len(points)}",
              *(f"property float {axis}" for axis in "xyz"), f"element face {len(faces)}",
              "property list uchar int vertex_indices", "end_header", ""]
    path.write_bytes("\n".join(header).encode() + points.astype("<f4").tobytes() + faces.tobytes())


def meshes_in(folder: Path) -> list[Path]:
    return sorted(path for path in folder.rglob("*") if path.suffix.lower() in MESH_SUFFIXES)


class Layout(NamedTuple):
    """The UVs of a written OBJ file."""

    points: np.ndarray
    triangles: np.ndarray  # indices of the points
    slot_count: int

    @classmethod
    def read(cls, path: Path) -> "Layout":
        lines = [line.split() for line in path.read_text(encoding="utf-8").splitlines()]
        corners = [[int(corner.split("/")[1]) - 1 for corner in line[1:]] for line in lines if line[0] == "f"]
        return cls(np.array([line[1:] for line in lines if line[0] == "vt"], float), np.array(corners),
                   max(1, sum(line[0] == "usemtl" for line in lines)))

    def edges(self) -> np.ndarray:
        corners = self.points[self.triangles]
        return np.roll(corners, -1, 1) - corners

    def areas(self) -> np.ndarray:
        return np.cross(self.edges()[:, 0], self.edges()[:, 1]) / 2

    def fill(self) -> float:
        """The mean share of a slot's maps that its triangles cover."""
        return self.areas().sum() / self.slot_count
