#!/usr/bin/python3
"""Writes the stamp, the volume and the model that the examples in this folder use."""

import gzip
from pathlib import Path

import numpy as np
from PIL import Image

FOLDER = Path(__file__).parent


def centres(count: int) -> np.ndarray:
    return (np.arange(count) + 0.5) / count * 2 - 1


def write_stroke(random: np.random.RandomState) -> None:
    """A brush stroke from left to right. Grey is the paint's thickness, and alpha its outline."""
    x, y = np.meshgrid(centres(256), centres(256)[::-1][88:168])
    across = (y - 0.1 * (0.45 - x * x)) / (0.2 - 0.05 * x)
    bristles = np.interp(across, np.linspace(-1.2, 1.2, 26), random.rand(26))
    reach = np.interp(across, np.linspace(-1.2, 1.2, 18), random.uniform(0.55, 0.92, 18))
    inside = 1 - np.hypot(across, np.maximum(-0.65 - x, 0) / 0.27)
    inside = np.minimum(inside, (reach - x) * 3)
    rim = np.exp(-(((inside - 0.25) / 0.18) ** 2))
    thickness = (0.5 - 0.2 * x + 0.2 * bristles + 0.14 * rim) * np.sqrt(np.clip(inside * 4, 0, 1))
    texels = np.dstack([thickness, inside * 30 + 0.5]).clip(0, 1)
    Image.fromarray((texels * 255).round().astype(np.uint8), "LA").save(FOLDER / "stroke.png", optimize=True)


def write_nodule(random: np.random.RandomState) -> None:
    """A cluster of grown-together balls. A voxel holds its depth below their surface."""
    points = np.stack(np.meshgrid(*[centres(32)] * 3, indexing="ij"), axis=-1)
    depths = [0.8 - np.linalg.norm(points, axis=-1)]
    for _ in range(12):
        heading, radius = random.randn(3), random.uniform(0.35, 0.6)
        centre = heading / np.linalg.norm(heading) * (0.96 - radius)
        depths.append(radius - np.linalg.norm(points - centre, axis=-1))
    voxels = (np.max(depths, axis=0).clip(0) / 0.8 * 4095).round().astype("<u2")
    header = "NRRD0004\ntype: uint16\ndimension: 3\nsizes: 32 32 32\nendian: little\nencoding: gzip\n\n"
    (FOLDER / "nodule.nrrd").write_bytes(header.encode() + gzip.compress(voxels.tobytes(), mtime=0))


def write_shell() -> None:
    """A snail's shell: a tube that widens as it winds around z, open at its mouth."""
    rings, sides, lines = 100, 12, []
    for angle in np.linspace(-8 * np.pi, 0, rings):
        for around in np.arange(sides) / sides * 2 * np.pi:
            reach = 1 + 0.3 * np.cos(around)
            point = np.array([reach * np.cos(angle), reach * np.sin(angle), 0.6 * np.sin(around)])
            lines.append("v {:.3f} {:.3f} {:.3f}".format(*point * np.exp(0.105 * angle)))
    for first in range(1, (rings - 1) * sides, sides):
        for side in range(sides):
            a, b = first + side, first + (side + 1) % sides
            lines.append(f"f {a} {a + sides} {b + sides} {b}")
    (FOLDER / "shell.obj").write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    write_stroke(np.random.RandomState(1))
    write_nodule(np.random.RandomState(2))
    write_shell()
