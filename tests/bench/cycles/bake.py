"""Run in Blender: bakes the twin of ../marble.lua or ../layered.lua to PNGs, with one sample a pixel.

    blender -b --factory-startup -P bake.py -- marble|layered plane|MODEL.obj SIZE FOLDER

The twins have the same octaves, cells, layers and maps. Their noises differ, so the patterns do too.
"""
import sys

import bpy
import numpy as np


def linear(code):
    parts = np.array(list(bytes.fromhex(code[1:]))) / 255
    return [*np.where(parts <= 0.04045, parts / 12.92, ((parts + 0.055) / 1.055) ** 2.4), 1]


class Nodes:
    """Each method adds a node, and returns its output."""

    def __init__(self, tree):
        self.tree = tree
        self.position = self.add("NewGeometry").outputs["Position"]

    def add(self, kind, inputs=None, **settings):
        node = self.tree.nodes.new("ShaderNode" + kind)
        for name, value in settings.items():
            setattr(node, name, value)
        for name, value in (inputs or {}).items():
            if isinstance(value, bpy.types.NodeSocket):
                self.tree.links.new(value, node.inputs[name])
            else:
                node.inputs[name].default_value = value
        return node

    def fbm(self, scale, octaves):
        return self.add("TexNoise", {"Vector": self.position, "Scale": scale, "Detail": octaves - 1}).outputs[
            0
        ]

    def math(self, operation, *operands):
        return self.add("Math", dict(enumerate(operands)), operation=operation).outputs[0]

    def scaled(self, value, factor, offset):
        return self.math("MULTIPLY_ADD", value, factor, offset)

    def smoothstep(self, low, high, value):
        return self.add("MapRange", {0: value, 1: low, 2: high}, interpolation_type="SMOOTHSTEP").outputs[0]

    def mix(self, under, over, mask):
        return self.add("MixRGB", {0: mask, 1: under, 2: over}).outputs[0]

    def ramp(self, value, *stops):
        node = self.add("ValToRGB", {0: value})
        for _ in stops[2:]:
            node.color_ramp.elements.new(1)
        for element, (position, color) in zip(node.color_ramp.elements, stops):
            element.position, element.color = position, linear(color)
        return node.outputs[0]

    def bump(self, height, depth, strength=1):
        return self.add("Bump", {"Height": height, "Distance": depth, "Strength": strength}).outputs[0]


def marble(nodes):
    x = nodes.add("SeparateXYZ", {0: nodes.position}).outputs[0]
    phase = nodes.scaled(x, 9, nodes.scaled(nodes.fbm(4, 5), 10, -5))
    vein = nodes.math("ABSOLUTE", nodes.math("SINE", phase))
    return {
        "color": nodes.ramp(vein, (0, "#3a4148"), (0.3, "#d6d3cc"), (1, "#f4f2ec")),
        "roughness": nodes.scaled(vein, -0.25, 0.4),
        "normal": nodes.bump(vein, 0.0005),
    }


def layered(nodes):
    decay, stain, fading, grain = nodes.fbm(4, 6), nodes.fbm(12, 5), nodes.fbm(6, 5), nodes.fbm(40, 4)
    pits = nodes.add("TexVoronoi", {"Vector": nodes.position, "Scale": 50}).outputs["Distance"]
    rusty, chipped = nodes.smoothstep(0.35, 0.45, stain), nodes.smoothstep(0.5, 0.54, decay)

    def layers(steel, rust, paint):
        return nodes.mix(paint, nodes.mix(steel, rust, rusty), chipped)

    return {
        "color": layers(
            nodes.ramp(grain, (0, "#7d8084"), (1, "#b4b7ba")),
            nodes.ramp(stain, (0.2, "#3b1c10"), (0.5, "#7a3a18"), (0.8, "#b3672a")),
            nodes.ramp(fading, (0, "#24504f"), (1, "#4f8580")),
        ),
        "roughness": layers(
            nodes.scaled(grain, 0.2, 0.25), nodes.scaled(grain, 0.3, 0.7), nodes.scaled(fading, 0.3, 0.3)
        ),
        "metallic": nodes.math("MULTIPLY", nodes.math("SUBTRACT", 1, rusty), chipped),
        "normal": nodes.bump(nodes.math("ADD", pits, grain), 0.001, nodes.math("MULTIPLY", rusty, chipped)),
    }


def load_model(path):
    """With its longest side one unit, as scntex has it."""
    for thing in list(bpy.data.objects):
        bpy.data.objects.remove(thing)
    if path == "plane":
        bpy.ops.mesh.primitive_plane_add(size=1)
    else:
        bpy.ops.wm.obj_import(filepath=path)
        bpy.ops.object.shade_smooth()
    (model,) = bpy.context.selected_objects
    bpy.context.view_layer.objects.active = model
    model.scale = [1 / np.ptp(model.bound_box, axis=0).max()] * 3
    return model


def bake(twin, path, size, folder):
    material = load_model(path).active_material = bpy.data.materials.new(twin)
    material.use_nodes = True
    nodes = Nodes(material.node_tree)
    scene = bpy.context.scene
    scene.render.engine, scene.cycles.samples, scene.cycles.use_denoising = "CYCLES", 1, False
    for name, value in {"marble": marble, "layered": layered}[twin](nodes).items():
        # Baking a value as light is Blender's quickest way: only the nodes that lead to it are run.
        shader = (
            nodes.add("BsdfDiffuse", {"Normal": value})
            if name == "normal"
            else nodes.add("Emission", {0: value})
        )
        nodes.tree.links.new(shader.outputs[0], nodes.tree.nodes["Material Output"].inputs["Surface"])
        image = bpy.data.images.new(name, int(size), int(size), is_data=name != "color")
        nodes.tree.nodes.active = nodes.add("TexImage", image=image)
        bpy.ops.object.bake(
            type="NORMAL" if name == "normal" else "EMIT", margin=0 if path == "plane" else 16
        )
        image.filepath_raw, image.file_format = f"{folder}/{twin}_{name}.png", "PNG"
        image.save()


bake(*sys.argv[-4:])
