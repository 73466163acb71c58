"""Making glTF files for the tests, and posing any .glb as the specification says, without scntex."""
import json
import struct

import numpy as np

COMPONENTS = {5120: "i1", 5121: "u1", 5122: "i2", 5123: "u2", 5125: "u4", 5126: "f4"}
TYPES = {"SCALAR": 1, "VEC2": 2, "VEC3": 3, "VEC4": 4, "MAT4": 16}


class Maker:

    def __init__(self):
        self.json = {"asset": {"version": "2.0"}, "accessors": [], "bufferViews": []}
        self.binary = b""

    def view(self, data):
        self.json["bufferViews"].append(
            {"buffer": 0, "byteOffset": len(self.binary), "byteLength": len(data)})
        self.binary += data + bytes(-len(data) % 4)
        return len(self.json["bufferViews"]) - 1

    def add(self, values, kind="f4", sparse=False, **members):
        values = np.array(values, kind).reshape(len(values), -1)
        accessor = {
            "componentType": next(code for code, name in COMPONENTS.items() if name == kind),
            "type": next(name for name, width in TYPES.items() if width == values.shape[1]),
            "count": len(values),
            "min": values.min(axis=0).tolist(),
            "max": values.max(axis=0).tolist(),
            **members,
        }
        if sparse:
            used = np.flatnonzero(values.any(axis=1)).astype("u2")
            accessor["sparse"] = {
                "count": len(used),
                "indices": {"bufferView": self.view(used.tobytes()), "componentType": 5123},
                "values": {"bufferView": self.view(values[used].tobytes())},
            }
        else:
            accessor["bufferView"] = self.view(values.tobytes())
        self.json["accessors"].append(accessor)
        return len(self.json["accessors"]) - 1

    def save(self, path, padded=True):
        self.json["buffers"] = [{"byteLength": len(self.binary)}]
        text = json.dumps(self.json).encode()
        text += b" " * ((0 if padded else 1) - len(text) & 3)
        body = struct.pack("<I4s", len(text), b"JSON") + text + struct.pack("<I4s", len(self.binary), b"BIN")
        path.write_bytes(
            struct.pack("<4sII", b"glTF", 2, 12 + len(body) + len(self.binary)) + body + self.binary)
        return path.name


def tube(maker, uv_scale=1):
    """The attributes and indices of an open tube, two units high, and its positions."""
    turn, rise = (grid.ravel() for grid in np.meshgrid(np.linspace(0, 1, 9), np.linspace(0, 1, 5)))
    normals = np.stack([np.cos(turn * 2 * np.pi), 0 * turn, -np.sin(turn * 2 * np.pi)], axis=1)
    positions = normals * 0.4 + rise[:, None] * [0, 2, 0]
    corners = [a + b for a in range(35) if a % 9 < 8 for b in (0, 1, 10, 0, 10, 9)]
    attributes = {
        "POSITION": maker.add(positions), "NORMAL": maker.add(normals),
        "TEXCOORD_0": maker.add(np.stack([turn * uv_scale, 1 - rise], axis=1)),
    }
    return {"attributes": attributes, "indices": maker.add(corners, "u2")}, positions


def character(uv_scale=1):
    """A tube with two bones, two morphs and an animation of both; a light, a camera, a line and extras."""
    maker = Maker()
    body, positions = tube(maker, uv_scale)
    rise = positions[:, 1] / 2
    upper = np.round(rise * 255)
    body["attributes"].update(
        TEXCOORD_1=maker.add(positions[:, :2] * 0.25 + 0.25),
        COLOR_0=maker.add(np.stack([upper, 255 - upper, 0 * upper + 51, 0 * upper + 255], axis=1), "u1",
                          normalized=True),
        JOINTS_0=maker.add(np.stack([0 * upper, upper > 0, 0 * upper, 0 * upper], axis=1), "u1"),
        WEIGHTS_0=maker.add(np.stack([255 - upper, upper, 0 * upper, 0 * upper], axis=1), "u1",
                            normalized=True), _HEAT=maker.add(rise * 7))
    body.update(material=1, extras={"lod": 0}, targets=[
        {"POSITION": maker.add(positions * [0.5, 0, 0.5])},
        {"POSITION": maker.add((rise[:, None] == 1) * [0, 0.3, 0], sparse=True)},
    ])
    line = {"attributes": {"POSITION": maker.add([[0, 0, 0], [0, 0, 1]])}, "mode": 1, "material": 0}
    binds = np.stack([np.eye(4), np.eye(4)])
    binds[1, 3, 1] = -1
    times = maker.add([0, 1])
    maker.json["asset"]["copyright"] = "nobody"
    maker.json.update(
        scene=0, scenes=[{"name": "stage", "nodes": [0, 1, 3, 4]}],
        extras={"whole": 3, "real": 3.0, "index": 9}, nodes=[
            {"name": "body", "mesh": 0, "skin": 0, "extras": {"tags": ["é", {"extensions": {}}]}},
            {"name": "hip", "children": [2]},
            {"name": "spine", "translation": [0, 1, 0]},
            {
                "name": "eye", "camera": 0, "translation": [0, 1, 5],
                "extensions": {"KHR_lights_punctual": {"light": 0}}
            },
            {"name": "guide", "mesh": 1},
        ], meshes=[{
            "name": "skin", "primitives": [body], "weights": [0, 0],
            "extras": {"targetNames": ["fat", "tall"]}
        }, {"primitives": [line]}],
        materials=[{"name": "ink", "emissiveFactor": [1, 0, 0]},
                   {"name": "hide", "doubleSided": True, "extras": {"id": 7}, "emissiveFactor": [0, 1, 0]}],
        skins=[{"name": "rig", "joints": [1, 2], "inverseBindMatrices": maker.add(binds)}
               ], cameras=[{"type": "perspective", "perspective": {"yfov": 0.7, "znear": 0.1}}], animations=[{
                   "name": "bow",
                   "samplers": [{"input": times, "output": maker.add([[0, 0, 0, 1], [0.6, 0, 0, 0.8]])},
                                {"input": times, "output": maker.add([0, 0, 0.5, 1])}],
                   "channels": [{"sampler": 0, "target": {"node": 2, "path": "rotation"}},
                                {"sampler": 1, "target": {"node": 0, "path": "weights"}}],
               }], extensions={"KHR_lights_punctual": {"lights": [{"type": "point"}]}},
        extensionsUsed=["KHR_lights_punctual"])
    return maker


def copies():
    """One tube in three nodes, of which one is mirrored and stretched."""
    maker = Maker()
    maker.json.update(
        scene=0, scenes=[{"nodes": [0]}], meshes=[{"primitives": [tube(maker)[0]]}],
        nodes=[{"children": [1, 2, 3], "rotation": [0, 0.6, 0, 0.8]},
               {"mesh": 0, "scale": [-2, 1, 0.5], "translation": [2, 0, 0]}, {"mesh": 0},
               {"mesh": 0, "rotation": [0.6, 0, 0, 0.8], "translation": [-2, 0, 0]}])
    return maker


def crowd():
    """Three tubes by EXT_mesh_gpu_instancing."""
    maker = Maker()
    instances = {
        "TRANSLATION": maker.add([[0, 0, 0], [2, 0, 0], [4, 0, 1]]),
        "SCALE": maker.add([[1] * 3, [1, 2, 1], [0.5] * 3]),
        "ROTATION": maker.add([[0, 0, 0, 1], [0.6, 0, 0, 0.8], [0, 0, 0.8, 0.6]]),
    }
    maker.json.update(
        scene=0, scenes=[{"nodes": [0]}], meshes=[{"primitives": [tube(maker)[0]]}],
        extensionsUsed=["EXT_mesh_gpu_instancing"], nodes=[{
            "mesh": 0, "translation": [0, 5, 0],
            "extensions": {"EXT_mesh_gpu_instancing": {"attributes": instances}}
        }])
    return maker


def matrix_of(node):
    if "matrix" in node:
        return np.reshape(node["matrix"], (4, 4)).T
    *axis, w = node.get("rotation", [0, 0, 0, 1])
    cross, matrix = np.cross(np.eye(3), axis), np.eye(4)
    matrix[:3, :3] = (np.eye(3) + 2 * w * cross + 2 * cross @ cross) * node.get("scale", [1, 1, 1])
    matrix[:3, 3] = node.get("translation", [0, 0, 0])
    return matrix


class Model:

    def __init__(self, path):
        data = path.read_bytes()
        size, = struct.unpack_from("<I", data, 12)
        self.json, self.binary = json.loads(data[20:20 + size]), data[28 + size:]

    def elements(self, place, count, width, component):
        view, kind = self.json["bufferViews"][place["bufferView"]], np.dtype(COMPONENTS[component])
        return np.ndarray((count, width), kind, self.binary,
                          view.get("byteOffset", 0) + place.get("byteOffset", 0),
                          (view.get("byteStride", width * kind.itemsize), kind.itemsize))

    def values(self, index):
        accessor = self.json["accessors"][index]
        count, width, component = accessor["count"], TYPES[accessor["type"]], accessor["componentType"]
        values = np.zeros((count, width))
        if "bufferView" in accessor:
            values[:] = self.elements(accessor, count, width, component)
        if sparse := accessor.get("sparse"):
            places = self.elements(sparse["indices"], sparse["count"], 1, sparse["indices"]["componentType"])
            values[places[:, 0]] = self.elements(sparse["values"], sparse["count"], width, component)
        return values / np.iinfo(COMPONENTS[component]).max if accessor.get("normalized") else values

    def posed_nodes(self, at_end):
        nodes = [dict(node) for node in self.json["nodes"]]
        for animation in self.json.get("animations", []) if at_end else []:
            for channel in animation["channels"]:
                sampler, target = animation["samplers"][channel["sampler"]], channel["target"]
                keys = self.values(sampler["output"]).reshape(len(self.values(sampler["input"])), -1)
                nodes[target["node"]][target["path"]] = keys[-1]

        def place(index, parent):
            nodes[index]["world"] = parent @ matrix_of(nodes[index])
            for child in nodes[index].get("children", []):
                place(child, nodes[index]["world"])

        for root in self.json["scenes"][0]["nodes"]:
            place(root, np.eye(4))
        return nodes

    def matrices(self, nodes, node, vertices):
        """For each instance, the matrix of each vertex."""
        if "skin" in node:
            skin = self.json["skins"][node["skin"]]
            binds = self.values(skin["inverseBindMatrices"]).reshape(-1, 4, 4).transpose(0, 2, 1)
            joints = np.array([nodes[joint]["world"] for joint in skin["joints"]]) @ binds
            return [
                np.einsum("vj,vjab->vab", vertices["WEIGHTS_0"], joints[vertices["JOINTS_0"].astype(int)])
            ]
        instancing = node.get("extensions", {}).get("EXT_mesh_gpu_instancing", {}).get("attributes", {})
        parts = {name.lower(): self.values(index) for name, index in instancing.items()}
        poses = [dict(zip(parts, row)) for row in zip(*parts.values())] or [{}]
        return [np.tile(node["world"] @ matrix_of(pose), (len(vertices["POSITION"]), 1, 1)) for pose in poses]

    def drawings(self, at_end=False):
        """The material, and the attributes by [triangle, corner], of each primitive of triangles.
        POSITION, TANGENT and NORMAL are in the world, at rest or at the end of the animations."""
        nodes = self.posed_nodes(at_end)
        for node in nodes:
            for primitive in self.json["meshes"][node["mesh"]]["primitives"] if "mesh" in node else []:
                if primitive.get("mode", 4) != 4:
                    continue
                own = {name: self.values(index) for name, index in primitive["attributes"].items()}
                for weight, target in zip(node.get("weights", []), primitive.get("targets", [])):
                    own["POSITION"] += weight * self.values(target["POSITION"])
                corners = self.values(primitive["indices"]).astype(int).reshape(-1, 3)
                for matrices in self.matrices(nodes, node, own):
                    placed = {**own, **place_vertices(own, matrices)}
                    yield primitive.get("material"), {
                        name: values[corners]
                        for name, values in placed.items()
                    }

    def corners(self, name, at_end=False):
        return np.concatenate([attributes[name] for _, attributes in self.drawings(at_end)])


def place_vertices(own, matrices):
    linear = matrices[:, :3, :3]
    placed = {"POSITION": np.einsum("vab,vb->va", linear, own["POSITION"]) + matrices[:, :3, 3]}
    if "TANGENT" in own:
        normal = np.einsum("vba,vb->va", np.linalg.inv(linear), own["NORMAL"])
        tangent = np.einsum("vab,vb->va", linear, own["TANGENT"][:, :3])
        sign = own["TANGENT"][:, 3:] * np.sign(np.linalg.det(linear))[:, None]
        placed["NORMAL"] = normal / np.linalg.norm(normal, axis=1, keepdims=True)
        placed["TANGENT"] = np.hstack([tangent / np.linalg.norm(tangent, axis=1, keepdims=True), sign])
    return placed
