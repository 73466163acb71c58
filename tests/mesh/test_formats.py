"""Each format's axes, units, faces, colours and UV sets, as they come out in a .glb."""
import struct
import zipfile
from unittest import mock

import numpy as np

from gltf_files import Model
from surfaces import MeshTest, main

GREY = 0.2158605  # sRGB 128

# A triangle that faces +z, 2 along x and 1 along y, with two UV sets and colours.
FBX = """; FBX 7.4.0 project file
FBXHeaderExtension: {{
  FBXVersion: 7400
}}
GlobalSettings: {{
  Properties70: {{
{settings}
  }}
}}
Objects: {{
  Geometry: 1, "Geometry::g", "Mesh" {{
    Vertices: *9 {{
      a: 0,0,0,2,0,0,0,1,0
    }}
    PolygonVertexIndex: *3 {{
      a: 0,1,-3
    }}
{layers}
    Layer: 0 {{
{uses}
    }}
  }}
  Model: 2, "Model::floor", "Mesh" {{
    Version: 232
  }}
}}
Connections: {{
  C: "OO",2,0
  C: "OO",1,2
}}
"""
FBX_LAYERS = [("UV", 0, "UV", "0,0,1,0,0,1"), ("UV", 1, "UV", "0.5,0.5,0.75,0.5,0.5,0.25"),
              ("Color", 0, "Colors", "1,0,0,1,0,1,0,1,0,0,1,0.5")]

COLLADA = """<?xml version="1.0"?>
<COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1">
<asset><unit meter="0.5"/><up_axis>Z_UP</up_axis></asset>
<library_effects><effect id="e"><profile_COMMON><technique sid="t"><blinn>
<diffuse><color> 1 0 0 1 </color></diffuse>
</blinn></technique></profile_COMMON></effect></library_effects>
<library_geometries><geometry id="g"><mesh><source id="p">
<float_array id="a" count="9">0 0 0 2 0 0 0 1 0</float_array>
<technique_common><accessor source="#a" count="3" stride="3"><param name="X" type="float"/>
<param name="Y" type="float"/><param name="Z" type="float"/></accessor></technique_common></source>
<vertices id="v"><input semantic="POSITION" source="#p"/></vertices>
<triangles count="1"><input semantic="VERTEX" source="#v" offset="0"/><p>0 1 2</p></triangles>
</mesh></geometry></library_geometries><library_visual_scenes><visual_scene id="s"><node id="n">
<instance_geometry url="#g"/></node></visual_scene></library_visual_scenes>
<scene><instance_visual_scene url="#s"/></scene></COLLADA>"""

TRIANGLE = np.array([[0, 0, 0], [2, 0, 0], [0, 1, 0]])
FLOOR = np.array([[0, 0, 0], [2, 0, 0], [0, 0, -1]])  # the same, turned from z up


def fbx(**settings):
    return FBX.format(
        settings="\n".join(f'P: "{name}", "{"int" if "Axis" in name else "double"}", "", "",{value}'
                           for name, value in settings.items()),
        layers="\n".join(
            f'LayerElement{kind}: {index} {{\nMappingInformationType: "ByPolygonVertex"\n'
            f'ReferenceInformationType: "Direct"\n{name}: *{values.count(",") + 1} {{\na: {values}\n}}\n}}'
            for kind, index, name, values in FBX_LAYERS),
        uses="\n".join(f'LayerElement: {{\nType: "LayerElement{kind}"\nTypedIndex: {index}\n}}'
                       for kind, index, *_ in FBX_LAYERS))


def chunk(kind, *contents):
    body = b"".join(contents)
    return kind.to_bytes(2, "little") + (len(body) + 6).to_bytes(4, "little") + body


def area_vector(model):
    a, b, c = np.moveaxis(model.corners("POSITION"), 1, 0)
    return np.cross(b - a, c - a).sum(axis=0) / 2


class Formats(MeshTest):

    def read(self, name, text=None, *arguments):
        if text:
            self.write(name, text)
        self.warnings = str(
            self.bake("return 0.5", "--mesh", name, "--target", "gltf", "--size", 8, *arguments)["warnings"])
        return Model(self.out / "a.glb")

    def assert_triangle(self, model, expected):
        self.assert_close(model.corners("POSITION"), expected[None], 1e-5)

    def test_fbx_is_turned_and_scaled(self):
        self.assert_triangle(self.read("m.fbx", fbx(UpAxis=1)), TRIANGLE / 100)
        inches_with_z_up = fbx(UpAxis=2, FrontAxis=1, FrontAxisSign=-1, UnitScaleFactor=2.54)
        self.assert_triangle(self.read("m.fbx", inches_with_z_up), FLOOR * 0.0254)
        self.assert_triangle(self.read("m.fbx", None, "--up", "y"), TRIANGLE * 0.0254)
        self.assert_triangle(self.read("m.fbx", None, "--up", "raw"), TRIANGLE)

    def test_fbx_keeps_colours_and_uv_sets(self):
        model = self.read("m.fbx", fbx(UpAxis=1))
        self.assert_close(model.corners("COLOR_0")[0], [[1, 0, 0, 1], [0, 1, 0, 1], [0, 0, 1, 0.5]], 1e-6)
        self.assert_close(model.corners("TEXCOORD_1")[0], [[0.5, 0.5], [0.75, 0.5], [0.5, 0.75]], 0)
        self.assertIn("vertex colours", self.warnings)
        swapped = self.read("m.fbx", None, "--uv-set", 1)
        self.assert_close(swapped.corners("TEXCOORD_1"), model.corners("TEXCOORD_0"), 0)
        self.assertEqual(set(next(self.read("m.fbx", None, "--flatten").drawings())[1]),
                         {"POSITION", "NORMAL", "TANGENT", "TEXCOORD_0"})

    def test_up_turns_any_axis_to_y_without_mirroring(self):
        self.write("m.obj", "v 1 0 0\nv 0 2 0\nv 0 0 3\nf 1 2 3\n")
        for name, axis in zip("xyz", np.eye(3)):
            for sign in "", "-":
                corners = self.read("m.obj", None, "--up", sign + name).corners("POSITION")[0]
                self.assert_close(corners[:, 1], axis * [1, 2, 3] * (-1 if sign else 1), 1e-6)
                self.assert_close(np.linalg.det(corners), 6, 1e-5)
        self.assertIn("has y up", self.scntex("a.lua", "--mesh", "cube", "--up", "z", status=1).stderr)

    def test_collada(self):
        self.assert_triangle(self.read("m.dae", COLLADA), FLOOR / 2)
        self.assert_triangle(self.read("m.dae", None, "--up", "z"), FLOOR / 2)
        self.assert_triangle(self.read("m.dae", None, "--up", "raw"), TRIANGLE)

    def test_3ds(self):
        mesh = chunk(0x4100, chunk(0x4110, b"\3\0", TRIANGLE.astype("<f4").tobytes()),
                     chunk(0x4120, np.array([1, 0, 1, 2, 0], "<u2").tobytes()))
        (self.folder / "m.3ds").write_bytes(chunk(0x4D4D, chunk(0x3D3D, chunk(0x4000, b"floor\0", mesh))))
        self.assert_triangle(self.read("m.3ds"), FLOOR)
        self.assert_triangle(self.read("m.3ds", None, "--up", "raw"), TRIANGLE)

    def test_3mf_with_objects_in_other_parts(self):
        vertices = "".join(f'<vertex x="{x}" y="{y}" z="{z}"/>' for x, y, z in TRIANGLE)
        parts = {
            "_rels/.rels": '<Relationship Type="a/3dmodel" Target="/3D/m.model"/>',
            "3D/m.model": """<?xml version="1.0"?><model unit='inch'><!-- <item objectid="9"/> --><resources>
                <object id="1"><components>
                <component p:path="/3D/part.model" objectid="1"/></components></object>
                </resources>
                <build><item objectid="1" transform="2 0 0 0 2 0 0 0 2 0 0 10"/></build></model>""",
            "3D/part.model": f"""<model><resources>
                <basematerials id="2"><base name="a"/><base name="R&amp;D"/>
                </basematerials><m:colorgroup id="3"><m:color color="#FF8000"/></m:colorgroup>
                <object id="1" pid="2" pindex="1"><mesh><vertices>{vertices}</vertices><triangles>
                <triangle v1="0" v2="1" v3="2"/><triangle v1="0" v2="1" v3="2" pid="3" p1="0"/>
                </triangles></mesh></object></resources></model>""",
        }
        for method, wide in (zipfile.ZIP_STORED, False), (zipfile.ZIP_DEFLATED, True):
            limit = mock.patch("zipfile.ZIP64_LIMIT", 0 if wide else 1 << 30)
            with limit, zipfile.ZipFile(self.folder / "m.3mf", "w", method) as archive:
                for name, text in parts.items():
                    archive.writestr(name, text)
            model = self.read("m.3mf")
            self.assert_triangle(model, (FLOOR * 2 + [0, 10, 0]) * 0.0254)
            self.assertEqual(model.json["materials"][1]["name"], "R&D")
            self.assert_close(next(model.drawings())[1]["COLOR_0"], [1, GREY, 0, 1], 1e-6)

    def test_off(self):
        ring = "".join(f"{np.cos(k * np.pi / 6)} {np.sin(k * np.pi / 6)} 0 255 128 0 255\n"
                       for k in range(12))
        model = self.read(
            "m.off", f"# a note\nCOFF\n12 1 0\n\n{ring}12 {' '.join(map(str, range(12)))} 0.5 0.5 0.5\n")
        self.assert_close(area_vector(model), [0, 0, 3], 1e-5)
        self.assert_close(model.corners("COLOR_0"), [1, GREY, 0, 1], 1e-6)
        self.assert_triangle(self.read("m.off", "OFF3 1\n0 0 0\n2 0 0\n0 1 0\n3 0 1 2"), TRIANGLE)

    def test_binary_off(self):
        # 13 is a carriage return, which the decoding of text would change.
        corners = [*TRIANGLE, *[[0, 0, 0]] * 10]
        vertices = b"".join(struct.pack(">7f", *corner, 1, 128 / 255, 0, 0.5) for corner in corners)
        faces = struct.pack(">5i3f5i", 3, 0, 1, 2, 3, 1, 1, 1, 3, 12, 1, 2, 0)
        whole = b"# a note\r\nCOFF BINARY\r\n" + struct.pack(">3i", 13, 2, 99999) + vertices + faces
        (self.folder / "m.off").write_bytes(whole)
        model = self.read("m.off")
        self.assert_close(model.corners("POSITION"), [TRIANGLE] * 2, 1e-5)
        self.assert_close(model.corners("COLOR_0"), [1, GREY, 0, 0.5], 1e-6)
        (self.folder / "m.off").write_bytes(whole[:-1])
        self.assertIn("cut short", self.bake("return 0.5", "--mesh", "m.off", status=1)["error"])

    def test_ply_strips_extra_values_and_colours(self):
        properties = "".join(f"property float {name}\n"
                             for name in "xyz") + "".join(f"property uchar {name}\n"
                                                          for name in ("red", "green", "blue"))
        vertices = "".join(f"{k // 2} {1 - k % 2} 0 255 128 0 0.7 9\n" for k in range(8))
        for element, rows in ("tristrips 1", "10 0 1 2 3 4 -1 4 3 5 5 8"), ("face 2",
                                                                            "4 0 1 3 2 9 9\n4 2 3 5 4 9"):
            model = self.read(
                "m.ply", f"ply\nformat ascii 1.0\nelement vertex 8\n{properties}element {element}\n"
                f"property list int int vertex_indices\nend_header\n{vertices}{rows}\n")
            self.assertEqual(len(model.corners("POSITION")), 4)
            self.assert_close(area_vector(model), [0, 0, 2], 1e-5)
            self.assert_close(model.corners("COLOR_0"), [1, GREY, 0, 1], 1e-6)

    def test_obj_with_colours(self):
        model = self.read("m.obj", "v 0 0 0\nv 2 0 0 1 0 0 0.25\nv 0 1 0 0 0 1\nf 1 2 3\n")
        self.assert_triangle(model, TRIANGLE)
        self.assert_close(model.corners("COLOR_0")[0], [[1, 1, 1, 1], [1, 0, 0, 0.25], [0, 0, 1, 1]], 1e-6)


if __name__ == "__main__":
    main()
