"""Reading meshes without scntex, and looking maps up through their UVs as an engine would."""
import io
import json
import shutil
import struct
import subprocess
import sys
import unittest
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from PIL import Image

from harness import ROOT, CommandTest, read_floats

POSITION = "return p"
# The bump's slope along the wave is at most 0.06 x |WAVE|, or about 30 degrees.
WAVE = np.array([7.0, -5.0, 4.0])
BUMPY = "return tex.material { bump = tex.bump(tex.sin(tex.dot(p, { 7, -5, 4 })), { depth = 0.06 }) }"

# A roof whose halves share the ridge's normals and are mirror images in UV space.
MIRRORED_OBJ = """v -1 0 0\nv 0 0 0.3\nv 0 1 0.3\nv -1 1 0\nv 1 0 0\nv 1 1 0
vn -0.5 0 0.866\nvn 0 0 1\nvn 0.5 0 0.866
vt 0.05 0.1\nvt 0.45 0.05\nvt 0.4 0.9\nvt 0.1 0.95\nvt 0.95 0.1\nvt 0.55 0.1\nvt 0.55 0.9\nvt 0.95 0.9
f 1/1/1 2/2/2 3/3/2 4/4/1\nf 2/5/2 5/6/3 6/7/3 3/8/2
"""


def unit(vectors):
    return vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)


def degrees_between(a, b):
    return np.degrees(np.arccos(np.clip(np.sum(unit(a) * unit(b), axis=-1), -1, 1)))


@dataclass
class Surface:
    """Attributes by [triangle, corner], or by [point] once sampled. The UVs' v points up."""
    position: np.ndarray
    uv: np.ndarray
    normal: np.ndarray = None
    tangent: np.ndarray = None

    def sample(self, count=4000, margin=0.0):
        """Random points, evenly by area. No corner of a triangle weighs less than `margin`."""
        random = np.random.default_rng(1)
        a, b, c = np.moveaxis(self.position, 1, 0)
        areas = np.linalg.norm(np.cross(b - a, c - a), axis=1)
        triangles = random.choice(len(areas), count, p=areas / areas.sum())
        weights = margin + (1 - 3 * margin) * random.dirichlet([1, 1, 1], count)
        return Surface(
            **{
                name: np.einsum("pc,pcx->px", weights, values[triangles])
                for name, values in vars(self).items() if values is not None
            })

    def decode(self, texels):
        """What a MikkTSpace shader makes of a normal map's texels at these points."""
        x, y, z = np.moveaxis(texels[:, :3, None] * 2 - 1, 1, 0)
        tangent = self.tangent[:, :3]
        return unit(x * tangent + y * np.cross(self.normal, tangent) * self.tangent[:, 3:] + z * self.normal)

    def bumped(self):
        """The normals that BUMPY gives these points."""
        normal, gradient = unit(self.normal), 0.06 * np.cos(self.position @ WAVE)[:, None] * WAVE
        return unit(normal - gradient + normal * np.sum(normal * gradient, axis=1, keepdims=True))


def look_up(image, uv, repeat=True):
    """Bilinear filtering."""
    height, width = image.shape[:2]
    x, y = uv[:, 0] * width - 0.5, (1 - uv[:, 1]) * height - 0.5
    total, mode = 0, "wrap" if repeat else "clip"
    for column in np.floor(x), np.floor(x) + 1:
        for row in np.floor(y), np.floor(y) + 1:
            index = np.ravel_multi_index((row.astype(int), column.astype(int)), (height, width), mode=mode)
            total += ((1 - abs(x - column)) *
                      (1 - abs(y - row)))[:, None] * image.reshape(height * width, -1)[index]
    return total


def read_obj(path):
    lists, faces = {"v": [], "vt": []}, []
    for keyword, *words in filter(None, map(str.split, path.read_text().splitlines())):
        if keyword in lists:
            lists[keyword].append([float(word) for word in words[:3 if keyword == "v" else 2]])
        elif keyword == "f":
            corners = [[int(number) - (int(number) > 0) for number in word.split("/")[:2]] for word in words]
            faces += [[corners[0], b, c] for b, c in zip(corners[1:], corners[2:])]
    faces = np.array(faces)
    return Surface(np.array(lists["v"])[faces[..., 0]], np.array(lists["vt"])[faces[..., 1]])


class Glb:

    def __init__(self, path):
        data = path.read_bytes()
        size, = struct.unpack_from("<I", data, 12)
        self.json, self.binary = json.loads(data[20:20 + size]), data[28 + size:]
        self.materials = self.json["materials"]
        self.parts = [self.surface(primitive) for primitive in self.json["meshes"][0]["primitives"]]

    def accessor(self, index):
        accessor = self.json["accessors"][index]
        view = self.json["bufferViews"][accessor["bufferView"]]
        width = {"SCALAR": 1, "VEC2": 2, "VEC3": 3, "VEC4": 4}[accessor["type"]]
        return np.ndarray((accessor["count"], width), {
            5125: "<u4",
            5126: "<f4"
        }[accessor["componentType"]], self.binary, view["byteOffset"] + accessor["byteOffset"],
                          (view.get("byteStride", 4 * width), 4))

    def surface(self, primitive):
        corners = self.accessor(primitive["indices"]).reshape(-1, 3)
        position, uv, normal, tangent = (self.accessor(primitive["attributes"][name])[corners].astype(float)
                                         for name in ("POSITION", "TEXCOORD_0", "NORMAL", "TANGENT"))
        return Surface(position, uv * [1, -1] + [0, 1], normal, tangent)

    def look_up(self, reference, uv):
        """The values, from 0 to 1 and as stored, of a material's texture."""
        texture = self.json["textures"][reference["index"]]
        view = self.json["bufferViews"][self.json["images"][texture["source"]]["bufferView"]]
        png = Image.open(io.BytesIO(self.binary[view["byteOffset"]:][:view["byteLength"]]))
        return look_up(np.asarray(png) / 255, uv, self.json["samplers"][texture["sampler"]]["wrapS"] == 10497)


def has_validator():
    return shutil.which("node") and (ROOT / "node_modules" / "gltf-validator").is_dir()


def validate(paths):
    """The errors and warnings of Khronos's validator."""
    command = ["node", Path(__file__).with_name("validate.js"), *paths]
    *findings, count = subprocess.check_output(command, text=True).splitlines()
    assert int(count) == len(paths)
    return findings


class MeshTest(CommandTest):

    def export(self, body, mesh, *arguments):
        self.bake(body, "--mesh", mesh, "--target", "gltf", *arguments)
        return Glb(self.out / "a.glb")

    def floats(self, body, mesh, *arguments, name="a"):
        self.last_report = self.bake(body, "--mesh", mesh, "--format", "exr", *arguments)
        return read_floats(self.out / f"{name}.exr")

    def normal_errors(self, mesh, *arguments):
        """In degrees, at random points: the exported normal map against the solid bump."""
        glb, errors = self.export(BUMPY, mesh, *arguments), []
        for part, material in zip(glb.parts, glb.materials):
            points = part.sample()
            errors.append(
                degrees_between(points.decode(glb.look_up(material["normalTexture"], points.uv)),
                                points.bumped()))
        return np.concatenate(errors)


def main(skip_unless=True, reason=""):
    """Runs a file's tests, or exits with the status that CTest reports as a skip."""
    if not skip_unless:
        print(f"Skipped: {reason}")
        sys.exit(77)
    unittest.main()
