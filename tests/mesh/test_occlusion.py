"""tex.model.occlusion against Blender's Cycles at 1024 rays."""
import shutil
import subprocess
from pathlib import Path

import numpy as np

from harness import CORPUS, read_floats
from solids import torus
from surfaces import MeshTest, look_up, main, read_obj


class Blender(MeshTest):

    def compare(self, path, size, distance):
        subprocess.run([
            "blender", "--background", "--factory-startup", "--python-exit-code", "1", "--python",
            Path(__file__).resolve().with_name("blender_occlusion.py"), "--", path,
            self.folder / "theirs.exr",
            str(size), "1024", str(distance)
        ], check=True, **self.launch_options())
        uv = read_obj(path).sample().uv
        theirs = look_up(read_floats(self.folder / "theirs.exr"), uv)[:, 0]
        ours = look_up(self.floats(f"return tex.model.occlusion {{ distance = {distance} }}", path, "--size",
                                   size), uv)
        error = np.sqrt(np.mean((ours[:, 0] - theirs)**2))
        print(f"{path.name}: {error:.4f} RMS")
        self.assertGreater(theirs.std(), 0.06)
        self.assertLess(error, 0.02)

    def test_torus(self):
        self.compare(self.write("m.obj", torus(0.3, 0.2, 64, 32)), 32, 1)

    def test_cow(self):
        path = CORPUS / "meshes" / "spot_triangulated.obj"
        if not path.is_file():
            self.skipTest("no corpus")
        self.compare(path, 96, 0.25)


if __name__ == "__main__":
    main(shutil.which("blender"), "Blender is not installed")
