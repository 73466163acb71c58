"""Blender opens an export, and its own MikkTSpace gives the tangents that the file holds."""
import json
import shutil
import subprocess
from pathlib import Path

import numpy as np

from surfaces import BUMPY, MeshTest, degrees_between, main


class Blender(MeshTest):

    def test_tangents(self):
        # An uneven, hilly sheet whose UVs are sheared, and mirrored down the middle.
        x, y = np.meshgrid(np.linspace(-1, 1, 11), np.linspace(0, 1, 11))
        z, jitter = np.random.default_rng(2).uniform(0, 0.04, (2, 11, 11))
        lines = [
            f"v {a} {b} {c}\nvt {0.7 * abs(a) + 0.2 * b} {0.9 * b + d}"
            for a, b, c, d in zip(x.flat, y.flat, z.flat, jitter.flat)
        ]
        lines += [
            f"f {i}/{i} {i + 1}/{i + 1} {i + 12}/{i + 12} {i + 11}/{i + 11}" for i in range(1, 110) if i % 11
        ]
        self.write("m.obj", "\n".join(lines))
        ours = self.export(BUMPY, "m.obj").parts[0].tangent.reshape(-1, 4)
        (self.out / "a.glb").rename(self.folder / "mesh.glb")
        subprocess.run([
            "blender", "--background", "--factory-startup", "--python-exit-code", "1", "--python",
            Path(__file__).resolve().with_name("blender_tangents.py")
        ], check=True, **self.launch_options())
        theirs = np.array(json.loads((self.folder / "tangents.json").read_text()))
        self.assertEqual(set(ours[:, 3]), {-1, 1})
        self.assert_close(ours[:, 3], theirs[:, 3], 0)
        self.assertLess(degrees_between(ours[:, :3], theirs[:, :3]).max(), 0.1)


if __name__ == "__main__":
    main(shutil.which("blender"), "Blender is not installed")
