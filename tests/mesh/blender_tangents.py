"""Run in Blender: imports mesh.glb and saves the MikkTSpace tangents of its corners to tangents.json."""
import json

import bpy
import numpy

numpy.bool = bool  # Blender 3.4's importer needs this name, which Debian's NumPy no longer has

bpy.ops.wm.read_factory_settings(use_empty=True)
bpy.ops.import_scene.gltf(filepath="mesh.glb")
mesh = bpy.data.meshes[0]
mesh.calc_normals_split()
mesh.calc_tangents()
with open("tangents.json", "w") as file:
    # Blender has z up.
    json.dump([[loop.tangent.x, loop.tangent.z, -loop.tangent.y, loop.bitangent_sign] for loop in mesh.loops],
              file)
