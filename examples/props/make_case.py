#!/usr/bin/python3
"""Makes case.glb beside this file: a steel transit case, with named objects and material slots and no UVs.

Two tools model it. `shell` turns a profile round a rounded rectangle, as a lathe would round a circle, and
`bar` draws such a rectangle along a path. Corners are filleted, so every edge has a bevel with true normals.
"""

import json
import math
import struct
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

X, Y, Z = np.eye(3)
SLOTS = ("paint", "steel", "rubber")
STEP = math.radians(30)  # the most that one facet of a fillet turns
LEAST_RADIUS = 0.012     # of the corners of a recess

LENGTH, WIDTH = 0.44, 0.25  # from the middle of the body to its ends, and to its front
BOTTOM, SEAM, TOP = -0.25, 0.14, 0.25

Corners = Sequence[tuple[float, float, float]]  # each a point of the plane, and the radius of its fillet


class Piece(NamedTuple):
    """Rings of vertices, each joined to the next. The first and the last are capped."""

    positions: np.ndarray
    normals: np.ndarray

    def placed(self, origin: Sequence[float], x: np.ndarray = X, z: np.ndarray = Z) -> "Piece":
        axes = np.array([x, np.cross(z, x), z])
        return Piece(self.positions @ axes + origin, self.normals @ axes)

    def triangles(self) -> Iterator[tuple[int, int, int]]:
        rings, around, _ = self.positions.shape
        last = (rings - 1) * around
        for first in range(0, last, around):
            for k in range(around):
                a, b = first + k, first + (k + 1) % around
                yield from ((a, b, b + around), (a, b + around, a + around))
        for k in range(1, around - 1):
            yield from ((0, k + 1, k), (last, last + k, last + k + 1))


def filleted(corners: Corners) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """Points along the fillets of a path, with the unit vector to the path's right at each."""
    points = np.array(corners, float)[:, :2]
    headings = np.unwrap([math.atan2(y, x) for x, y in np.diff(points, axis=0)])
    for point, (_, _, radius), before, after in zip(points[1:], corners[1:], headings, headings[1:]):
        turn = after - before
        start = point - radius * abs(math.tan(turn / 2)) * np.array([math.cos(before), math.sin(before)])
        reach = math.copysign(radius, turn)
        step = STEP if radius > 0.005 else 1.5 * STEP
        for heading in np.linspace(before, after, math.ceil(abs(turn) / step - 1e-6) + 1):
            right = np.array([math.sin(heading), -math.cos(heading)])
            yield start + reach * (right - [math.sin(before), -math.cos(before)]), right


def ring(half: Sequence[float], radius: float, facets: int) -> tuple[np.ndarray, np.ndarray]:
    """The points and normals of a rounded rectangle, which may be all corners: a circle."""
    points, normals = [], []
    for quarter, signs in enumerate(((1, 1), (-1, 1), (-1, -1), (1, -1))):
        for k in range(facets + (max(half) > radius + 1e-9)):
            angle = (quarter + k / facets) * math.pi / 2
            normals.append((math.cos(angle), math.sin(angle)))
            points.append(np.multiply(signs, np.subtract(half, radius)) + radius * np.array(normals[-1]))
    return np.array(points), np.array(normals)


def shell(half: Sequence[float], radius: float, profile: Corners) -> Piece:
    """The profile has an inset and a height for each corner. It runs from the bottom cap to the top one."""
    path = [(-inset, height, fillet) for inset, height, fillet in profile]
    path = [(path[0][0] - 1, path[0][1], 0), *path, (path[-1][0] - 1, path[-1][1], 0)]
    positions, normals = [], []
    for (out, height), (sideways, upward) in filleted(path):
        corner = max(radius + out, min(LEAST_RADIUS, radius / 3))
        points, outward = ring(np.add(half, out), min(corner, min(half) + out), 4 if radius > 0.02 else 3)
        positions.append(np.insert(points, 2, height, axis=1))
        normals.append(np.insert(outward * sideways, 2, upward, axis=1))
    return Piece(np.array(positions), np.array(normals))


def bar(half: Sequence[float], radius: float, path: Corners) -> Piece:
    """The path lies in the plane z = 0. Its ends are not bevelled, so bury them."""
    stations = list(filleted(path))
    stations = [(path[0][:2], stations[0][1]), *stations, (path[-1][:2], stations[-1][1])]
    points, outward = ring(half, radius, 2)
    frames = [np.array([[*right, 0], -Z]) for _, right in stations]
    return Piece(np.array([points @ frame + [*point, 0] for (point, _), frame in zip(stations, frames)]),
                 np.array([outward @ frame for frame in frames]))


def slab(half: Sequence[float], radius: float, thickness: float, bevel: float = 0.003) -> Piece:
    return shell(half, radius, [(0, 0, 0.001), (0, thickness, bevel)])


def pin(radius: float, length: float) -> Piece:
    """It lies along x."""
    bevel = radius / 3.5
    return shell((radius, radius), radius, [(0, -length / 2, bevel), (0, length / 2, bevel)]).placed(0, Y, X)


def rivet(x: float, y: float, z: float) -> Piece:
    return shell((0.008, 0.008), 0.008, [(0, -0.006, 0.001), (0, 0.005, 0.0048)]).placed((x, y, z))


def loop(half_width: float, length: float, wire: float) -> Piece:
    """Wire that leaves the origin along x, hangs down to -y and comes back."""
    bend = 2.5 * wire
    corners = (-1, 0), (-1, -1), (1, -1), (1, 0)
    path = [(x * half_width, y * length, bend) for x, y in corners]
    return bar((wire, wire), wire, [(-half_width / 2, 0, 0), *path, (half_width / 2, 0, 0)])


def tilted(angle: float) -> np.ndarray:
    """The z axis of something that hangs from its top and swings out from a wall."""
    return np.array([0, math.sin(angle), math.cos(angle)])


def body() -> Iterator[tuple[str, Piece]]:
    panel = [(0.068, 0.012, 0.01), (0.05, 0, 0.008), (0, 0, 0.028)]  # pressed into the front and the back
    profile = [(inset, sunk - WIDTH, fillet) for inset, sunk, fillet in panel]
    profile += [(inset, -height, fillet) for inset, height, fillet in reversed(profile)]
    walls = shell((LENGTH, (SEAM - BOTTOM) / 2), 0.012, profile)
    yield "paint", walls.placed((0, (SEAM + BOTTOM) / 2, 0))
    for height, rise in (BOTTOM - 0.006, 0.03), (SEAM - 0.026, 0.022):
        rim = shell((LENGTH + 0.009, WIDTH + 0.009), 0.037, [(0, 0, 0.008), (0, rise, 0.008)])
        yield "paint", rim.placed((0, height, 0), X, Y)


def lid() -> Iterator[tuple[str, Piece]]:
    profile = [(0, 0, 0.006), (0, 0.022, 0.008), (0.01, 0.026, 0.003), (0.012, TOP - SEAM, 0.024),
               (0.055, TOP - SEAM, 0.008), (0.072, TOP - SEAM - 0.012, 0.01)]
    yield "paint", shell((LENGTH + 0.012, WIDTH + 0.012), 0.042, profile).placed((0, SEAM + 0.002, 0), X, Y)
    seal = slab((LENGTH + 0.004, WIDTH + 0.004), 0.032, 0.012)
    yield "rubber", seal.placed((0, SEAM - 0.007, 0), X, Y)
    for x in -0.31, -0.235, 0.235, 0.31:
        rib = shell((0.024, 0.155), 0.023, [(0, 0, 0.001), (0.011, 0.016, 0.008)])
        yield "paint", rib.placed((x, TOP - 0.014, 0), X, Y)


def latch() -> Iterator[tuple[str, Piece]]:
    """A toggle latch on a wall at z = 0, across a seam at y = 0."""
    yield "steel", slab((0.034, 0.062), 0.012, 0.019).placed((0, -0.088, -0.013))
    lever = shell((0.023, 0.056), 0.012, [(0, 0, 0.003), (0, 0.014, 0.004), (0.009, 0.014, 0.002),
                                          (0.012, 0.011, 0.002)])
    yield "steel", lever.placed((0, -0.098, 0.014), X, tilted(0.12))
    yield "steel", pin(0.011, 0.058).placed((0, -0.046, 0.014))
    yield "steel", loop(0.036, 0.125, 0.0045).placed((0, -0.075, 0.02), -X)
    yield "steel", slab((0.032, 0.02), 0.009, 0.008).placed((0, 0.062, -0.003))
    yield "steel", slab((0.02, 0.009), 0.005, 0.028).placed((0, 0.037, 0))
    for x in -0.018, 0.018:
        yield "steel", rivet(x, 0.067, 0.004)


def handle(swing: float, length: float) -> Iterator[tuple[str, Piece]]:
    """A drop handle on a wall at z = 0."""
    yield "paint", slab((0.118, 0.042), 0.016, 0.007).placed((0, -0.004, -0.001))
    yield "paint", pin(0.014, 0.12).placed((0, 0, 0.015))
    yield "steel", loop(0.086, length, 0.0065).placed((0, 0, 0.015), X, tilted(swing))
    grip = (0, -length * math.cos(swing), 0.015 + length * math.sin(swing))
    yield "rubber", pin(0.0145, 0.132).placed(grip)
    for x, y in (-0.102, 0.022), (0.102, 0.022), (-0.102, -0.03), (0.102, -0.03):
        yield "steel", rivet(x, y, 0.005)


def hinge() -> Iterator[tuple[str, Piece]]:
    yield "steel", slab((0.05, 0.062), 0.008, 0.016).placed((0, 0.004, -0.002))
    for x in -0.034, 0, 0.034:
        yield "steel", pin(0.011, 0.032).placed((x, 0, 0.017))


def mounted(pieces: Iterator[tuple[str, Piece]], *places: tuple) -> list[tuple[str, Piece]]:
    return [(slot, piece.placed(*place)) for slot, piece in pieces for place in places]


def objects() -> dict[str, list[tuple[str, Piece]]]:
    foot = [("rubber", slab((0.045, 0.035), 0.015, 0.02, 0.006))]
    return {
        "body": list(body()),
        "lid": list(lid()),
        "latches": mounted(latch(), *(((x, SEAM, WIDTH),) for x in (-0.3, 0.3))),
        "handles": mounted(handle(0.12, 0.115), ((LENGTH, 0.02, 0), -Z, X), ((-LENGTH, 0.02, 0), Z, -X))
        + mounted(handle(0.03, 0.1), ((0, TOP - 0.01, -0.04), X, Y)),
        "hinges": mounted(hinge(), *(((x, SEAM, -WIDTH), -X, -Z) for x in (-0.26, 0.26))),
        "feet": mounted(iter(foot), *(((x, BOTTOM, z), X, -Y) for x in (-0.37, 0.37) for z in (-0.2, 0.2))),
    }


class Glb:
    """Gathers a binary glTF file."""

    def __init__(self) -> None:
        self.data = b""
        self.tree: dict = {"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": []}], "nodes": [],
                           "meshes": [], "materials": [{"name": slot} for slot in SLOTS], "accessors": [],
                           "bufferViews": []}

    def add(self, array: str, item: dict) -> int:
        self.tree[array].append(item)
        return len(self.tree[array]) - 1

    def accessor(self, values: np.ndarray) -> int:
        view = self.add("bufferViews", {"buffer": 0, "byteOffset": len(self.data),
                                        "byteLength": values.nbytes})
        self.data += values.tobytes() + bytes(-values.nbytes % 4)
        kind = {"type": "SCALAR", "componentType": 5123} if values.ndim == 1 else {
            "type": "VEC3", "componentType": 5126, "min": values.min(0).tolist(),
            "max": values.max(0).tolist()}
        return self.add("accessors", {"bufferView": view, "count": len(values), **kind})

    def primitive(self, slot: str, pieces: list[Piece]) -> dict:
        starts = np.cumsum([0] + [piece.positions.size // 3 for piece in pieces])
        indices = [np.array(list(piece.triangles())).ravel() + start for piece, start in zip(pieces, starts)]
        positions, normals = (np.concatenate([rings.reshape(-1, 3) for rings in each]).round(6).astype("<f4")
                              for each in zip(*pieces))
        return {"attributes": {"POSITION": self.accessor(positions), "NORMAL": self.accessor(normals)},
                "indices": self.accessor(np.concatenate(indices).astype("<u2")),
                "material": SLOTS.index(slot)}

    def add_object(self, name: str, pieces: list[tuple[str, Piece]]) -> None:
        by_slot = {slot: [piece for own, piece in pieces if own == slot] for slot in SLOTS}
        primitives = [self.primitive(slot, each) for slot, each in by_slot.items() if each]
        mesh = self.add("meshes", {"name": name, "primitives": primitives})
        self.tree["scenes"][0]["nodes"].append(self.add("nodes", {"name": name, "mesh": mesh}))

    def file(self) -> bytes:
        text = json.dumps({**self.tree, "buffers": [{"byteLength": len(self.data)}]}, separators=(",", ":"))
        text += " " * (-len(text) % 4)
        chunks = struct.pack("<I4s", len(text), b"JSON") + text.encode()
        chunks += struct.pack("<I4s", len(self.data), b"BIN") + self.data
        return struct.pack("<4sII", b"glTF", 2, 12 + len(chunks)) + chunks


def main() -> None:
    glb = Glb()
    for name, pieces in objects().items():
        glb.add_object(name, pieces)
    Path(__file__).with_name("case.glb").write_bytes(glb.file())


if __name__ == "__main__":
    main()
