"""Blender runs the scripts, and Cycles renders what reaches each input."""
import json
import math
import shutil
import subprocess
import unittest
from pathlib import Path

import numpy as np

from harness import TIMEOUT, CommandTest
from materials import AWKWARD_NAME, COLOR, CUTOUT, EMISSION, EVERYTHING, NORMAL, SLOTS_AND_TILES, VALUES

EXPECTED = {
    "Base Color": COLOR,
    "Roughness": VALUES["roughness"],
    "Metallic": VALUES["metallic"],
    "Alpha": VALUES["opacity"],
    "Emission": np.array(EMISSION) / max(EMISSION),
    "Emission Strength": max(EMISSION),
    "IOR": VALUES["ior"],
    "Clearcoat": VALUES["clearcoat"],
    "Clearcoat Roughness": VALUES["clearcoat_roughness"],
    "Anisotropic": VALUES["anisotropy"],
    "Anisotropic Rotation": VALUES["anisotropy_angle"] / (2 * math.pi),
    "Transmission": VALUES["transmission"],
    "Normal": [NORMAL[0], -NORMAL[2], NORMAL[1]],  # the plane faces -y, with v along z
}
PACKED = "return { material = 'blender', maps = require('scntex.targets').unreal.maps }"
VEIL = "return tex.material { color = tex.vec(0.8, 0.4, 0.2), opacity = 0.25 }"


@unittest.skipUnless(shutil.which("blender"), "Blender is not installed")
class Blender(CommandTest):
    def setUp(self):
        super().setUp()
        self.cases = {}

    def add(self, name, body, inputs, *arguments):
        self.report(self.script(body, f"{name}.lua"), "-s", 8, "--target", "blender", *arguments)
        self.cases[f"moved/{name}_blender.py"] = [list(inputs), "--mesh" in arguments]

    def read(self):
        self.out.rename(self.folder / "moved")
        self.write("cases.json", json.dumps(self.cases))
        command = [
            "blender",
            "--background",
            "--factory-startup",
            "--threads",
            "1",
            "--python-exit-code",
            "1",
            "--python",
            Path(__file__).resolve().with_name("blender_reader.py"),
        ]
        result = subprocess.run(command, timeout=TIMEOUT, **self.launch_options())
        self.assertEqual(result.returncode, 0, result.stderr)
        results = json.loads((self.folder / "results.json").read_text("utf-8"))
        return {script[len("moved/"):-len("_blender.py")]: found for script, found in results.items()}

    def test_what_cycles_finds(self):
        self.write("packing.lua", PACKED)
        self.write("m.obj", SLOTS_AND_TILES)
        self.add("plain", EVERYTHING, EXPECTED)
        self.add("floats", EVERYTHING, ["Base Color", "Normal", "Anisotropic Rotation"], "--format", "exr")
        self.add(
            "packed", EVERYTHING, ["Base Color", "Alpha", "Roughness", "Metallic"], "--target", "packing.lua"
        )
        self.add("veil", VEIL, ["Base Color", "Alpha"], "--target", "packing.lua", "--format", "exr")
        self.add(AWKWARD_NAME, CUTOUT, ["Alpha"])
        self.add(
            "tiles",
            "return tex.material { emission = p.x:floor() + 2 }",
            [""],
            "--mesh",
            "m.obj",
            "--units",
            "model",
        )
        found = self.read()

        for case in "plain", "floats", "packed":
            for name in set(EXPECTED) & set(found[case]):
                with self.subTest(case=case, input=name):
                    np.testing.assert_allclose(
                        found[case][name][1][:3], EXPECTED[name], rtol=0.01, atol=0.005
                    )
        with self.subTest("an EXR with opacity is no brighter than it should be"):
            self.assert_close(found["veil"]["Base Color"][1][:3], [0.8, 0.4, 0.2], 1e-3)
            self.assert_close(found["veil"]["Alpha"][1][:3], 0.25, 1e-3)
        with self.subTest("opacity"):
            cutout = found[AWKWARD_NAME]
            self.assertEqual((cutout["names"], cutout["blend"]), ([AWKWARD_NAME], "CLIP"))
            self.assert_close([cutout["Alpha"][0][0], cutout["Alpha"][2][0]], [0, 1], 1e-3)
            self.assertEqual([found[case]["blend"] for case in ("plain", "tiles")], ["HASHED", "OPAQUE"])
        with self.subTest("slots and tiles"):
            self.assertEqual(found["tiles"]["names"], ["tiles_old_oak", "tiles_iron"])
            self.assert_close([pixel[0] for pixel in found["tiles"][""]], [2, 3, 4], 0.03)


if __name__ == "__main__":
    unittest.main()
