"""Run in Blender: imports m.obj, and saves the UV and the MikkTSpace tangent of each corner to quads.json."""
import json

import bpy

bpy.ops.wm.read_factory_settings(use_empty=True)
bpy.ops.wm.obj_import(filepath="m.obj")
mesh = bpy.data.meshes[0]
mesh.calc_tangents()
with open("quads.json", "w") as file:
    json.dump([[*mesh.uv_layers[0].data[loop.index].uv, *loop.tangent, loop.bitangent_sign]
               for loop in mesh.loops], file)
