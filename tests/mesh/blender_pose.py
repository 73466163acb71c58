"""Run in Blender: imports each .glb of the folder, and saves its names and its last pose to poses.json."""
import json
from pathlib import Path

import bpy
import numpy

numpy.bool = bool  # Blender 3.4's importer needs this name, which Debian's NumPy no longer has

found = {}
for path in Path().glob("*.glb"):
    bpy.ops.wm.read_factory_settings(use_empty=True)
    bpy.ops.import_scene.gltf(filepath=str(path))
    bpy.context.scene.frame_set(24)
    body = next(item for item in bpy.data.objects if item.vertex_groups)
    posed = body.evaluated_get(bpy.context.evaluated_depsgraph_get()).to_mesh()
    named = (bpy.data.objects, bpy.data.actions, body.vertex_groups, body.data.shape_keys.key_blocks,
             body.data.uv_layers, body.data.color_attributes)
    found[path.stem] = {
        "names": [sorted(item.name for item in items) for items in named],
        "corners": [list(posed.vertices[loop.vertex_index].co) for loop in posed.loops],
    }
Path("poses.json").write_text(json.dumps(found))
