"""Run in Blender: runs each script of cases.json, and saves to results.json what Cycles finds at the inputs.

A case lists inputs of the Principled BSDF. Each is shown as an emission on a plane that is three units wide,
with a pixel for each unit. The input "" is the material as it is.
"""
import json
import os
import runpy

import bpy


def render():
    scene = bpy.context.scene
    scene.render.filepath = os.path.abspath("render.exr")
    bpy.ops.render.render(write_still=True)
    image = bpy.data.images.load(scene.render.filepath)
    pixels = [list(image.pixels[start:start + 4]) for start in (16, 20, 24)]  # of the second row
    bpy.data.images.remove(image)
    return pixels


def set_stage():
    """The camera looks at the squares of the test's model, as Blender imports them."""
    scene, render = bpy.context.scene, bpy.context.scene.render
    bpy.data.objects.remove(bpy.data.objects["Light"])
    camera = scene.camera
    camera.location, camera.rotation_euler = (2, -5, 1), (1.5707963, 0, 0)
    camera.data.type, camera.data.ortho_scale = "ORTHO", 4
    scene.world.node_tree.nodes["Background"].inputs[0].default_value = 0, 0, 0, 1
    render.engine, render.resolution_x, render.resolution_y = "CYCLES", 4, 4
    render.image_settings.file_format, render.film_transparent = "OPEN_EXR", True
    scene.cycles.samples, scene.cycles.filter_width = 1, 0.01
    scene.cycles.use_denoising = scene.cycles.use_adaptive_sampling = False


def show(material, name):
    nodes, link = material.node_tree.nodes, material.node_tree.links.new
    surface, output = nodes["Principled BSDF"], nodes["Material Output"]
    if not name:
        return link(surface.outputs[0], output.inputs[0])
    light, socket = nodes.new("ShaderNodeEmission"), surface.inputs[name]
    if socket.links:
        link(socket.links[0].from_socket, light.inputs[0])
    else:
        light.inputs[0].default_value = [socket.default_value] * 3 + [1]
    # Cycles divides a colour by its alpha only while that alpha is in use, so the surface stays connected.
    mix = nodes.new("ShaderNodeMixShader")
    link(nodes.new("ShaderNodeLightPath").outputs["Is Camera Ray"], mix.inputs[0])
    link(surface.outputs[0], mix.inputs[1])
    link(light.outputs[0], mix.inputs[2])
    link(mix.outputs[0], output.inputs[0])


def read(script, inputs, has_model):
    for thing in [thing for thing in bpy.data.objects if thing.type == "MESH"]:
        bpy.data.objects.remove(thing)
    if not has_model:
        bpy.ops.mesh.primitive_plane_add(size=3, location=(1.5, 0, 0.5), rotation=(1.5707963, 0, 0))
    runpy.run_path(script)
    materials = [slot.material for thing in bpy.context.selected_objects for slot in thing.material_slots]
    found = {"names": [material.name for material in materials], "blend": materials[0].blend_method}
    for name in inputs:
        for material in materials:
            show(material, name)
        found[name] = render()
    return found


set_stage()
with open("cases.json", encoding="utf-8") as cases, open("results.json", "w", encoding="utf-8") as results:
    json.dump({script: read(script, *case) for script, case in json.load(cases).items()}, results)
