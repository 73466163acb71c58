"""Run by Blender: bakes the ambient occlusion of an OBJ, fitted to one unit, on its own UVs.

    blender -b --factory-startup -P blender_occlusion.py -- MODEL.obj OUT.exr SIZE RAYS DISTANCE
"""
import sys

import bpy
import numpy as np


def load_fitted(path):
    bpy.ops.wm.read_factory_settings(use_empty=True)
    bpy.ops.wm.obj_import(filepath=path)
    model, = bpy.context.selected_objects
    bpy.context.view_layer.objects.active = model
    model.scale = [1 / np.ptp([vertex.co for vertex in model.data.vertices], axis=0).max()] * 3
    bpy.ops.object.shade_smooth()
    return model


def give_target(model, image):
    model.active_material = bpy.data.materials.new("target")
    model.active_material.use_nodes = True
    nodes = model.active_material.node_tree.nodes
    nodes.active = nodes.new("ShaderNodeTexImage")
    nodes.active.image = image


def bake(path, out, size, rays, distance):
    model = load_fitted(path)
    image = bpy.data.images.new("target", int(size), int(size), float_buffer=True, is_data=True)
    give_target(model, image)
    scene = bpy.context.scene
    scene.render.engine, scene.world = "CYCLES", bpy.data.worlds.new("sky")
    scene.world.light_settings.distance = float(distance)
    scene.cycles.samples = int(rays)
    scene.cycles.use_adaptive_sampling = scene.cycles.use_denoising = False
    bpy.ops.object.bake(type="AO")
    image.filepath_raw, image.file_format = out, "OPEN_EXR"
    image.save()


bake(*sys.argv[-5:])
