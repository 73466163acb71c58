"""Blender opens an export, and its own MikkTSpace and skinning give what the model had."""
import json
import re
import shutil
import subprocess
from pathlib import Path

import numpy as np

from gltf_files import character
from surfaces import BUMPY, MeshTest, degrees_between, main, unit


class Blender(MeshTest):

    def blender(self, script, result):
        subprocess.run([
            "blender", "--background", "--factory-startup", "--python-exit-code", "1", "--python",
            Path(__file__).resolve().with_name(script)
        ], check=True, **self.launch_options())
        return json.loads((self.folder / result).read_text())

    def write_sheet(self):
        """An uneven, hilly sheet of quads whose UVs are sheared, and mirrored down the middle."""
        x, y = np.meshgrid(np.linspace(-1, 1, 11), np.linspace(0, 1, 11))
        z, jitter = np.random.default_rng(2).uniform(0, 0.04, (2, 11, 11))
        lines = [
            f"v {a} {b} {c}\nvt {0.7 * abs(a) + 0.2 * b} {0.9 * b + d}"
            for a, b, c, d in zip(x.flat, y.flat, z.flat, jitter.flat)
        ]
        lines += [
            f"f {i}/{i} {i + 1}/{i + 1} {i + 12}/{i + 12} {i + 11}/{i + 11}" for i in range(1, 110) if i % 11
        ]
        return self.write("m.obj", "\n".join(lines))

    def test_tangents(self):
        self.write_sheet()
        ours = self.export(BUMPY, "m.obj").parts[0].tangent.reshape(-1, 4)
        (self.out / "a.glb").rename(self.folder / "mesh.glb")
        theirs = np.array(self.blender("blender_tangents.py", "tangents.json"))
        self.assertEqual(set(ours[:, 3]), {-1, 1})
        self.assert_close(ours[:, 3], theirs[:, 3], 0)
        self.assertLess(degrees_between(ours[:, :3], theirs[:, :3]).max(), 0.1)

    def test_tangents_of_quads(self):
        # The sheet needs normals of its own, or each program would make them in its own way.
        normals = unit(np.random.default_rng(3).uniform([-0.2, -0.2, 1], [0.2, 0.2, 1], (121, 3)))
        sheet = re.sub(r"/(\d+)", r"/\1/\1", self.write_sheet().read_text())
        self.write("m.obj", "".join(f"vn {x} {y} {z}\n" for x, y, z in normals) + "s 1\n" + sheet)
        theirs = np.array(self.blender("blender_quads.py", "quads.json"))
        for body in "return p.x", BUMPY:
            ours = self.export(body, "m.obj").parts[0]
            keys = np.concatenate([ours.uv, ours.tangent[..., 3:]], axis=2).reshape(-1, 1, 3)
            same = np.linalg.norm(keys - theirs[:, [0, 1, 5]], axis=2).argmin(axis=1)
            self.assertLess(degrees_between(ours.tangent.reshape(-1, 4)[:, :3], theirs[same, 2:5]).max(), 0.1)

    def test_a_character_still_moves(self):
        character().save(self.folder / "old.glb")
        for name, *arguments in ["kept"], ["unwrapped", "--unwrap"]:
            self.bake(BUMPY, "--mesh", "old.glb", "--target", "gltf", *arguments)
            (self.out / "a.glb").rename(self.folder / f"{name}.glb")
        found = self.blender("blender_pose.py", "poses.json")
        self.assertGreater(np.abs(found["old"]["corners"])[:, 1].max(), 1)  # it has bowed
        for name in "kept", "unwrapped":
            self.assertEqual(found[name]["names"], found["old"]["names"])
            self.assert_close(found[name]["corners"], found["old"]["corners"], 1e-5)


if __name__ == "__main__":
    main(shutil.which("blender"), "Blender is not installed")
