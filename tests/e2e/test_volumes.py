"""Solid textures: as NRRD, slices and atlases, and back in as fields and kernels."""
import subprocess
import unittest

import numpy as np
from harness import CommandTest, read_bytes, read_floats

FORMS = {"out/a.nrrd": [], "out/a": ["--format", "png16"], "out/a_4x3.exr": ["--format", "exr", "--atlas"]}


class Volumes(CommandTest):
    def read_nrrd(self, name, side):
        """Through Teem, indexed [z, y, x, channel]."""
        command = ["teem-unu", "save", "-f", "nrrd", "-e", "ascii", "-i", self.out / name]
        text = subprocess.run(command, check=True, capture_output=True, text=True).stdout
        return np.array(text.split("\n\n", 1)[1].split(), float).reshape(side, side, side, -1)

    def test_voxels_are_at_the_centres_of_the_unit_cube(self):
        self.assertEqual(self.bake("return p", "--volume", 5)["files"], ["out/a.nrrd"])
        z, y, x = (np.indices((5, 5, 5)) + 0.5) / 5
        self.assert_close(self.read_nrrd("a.nrrd", 5), np.stack([x, y, z], axis=3), 1e-6)

    def test_a_volume_deeper_than_one_slab_stays_in_order(self):
        self.bake("return p.z", "--volume", 140)
        voxels = np.frombuffer(self.contents()["a.nrrd"][-4 * 140**3:], "<f4").reshape(140, -1)
        self.assert_close(voxels, (np.arange(140)[:, None] + 0.5) / 140, 1e-6)

    def test_a_material_gives_a_volume_for_each_map_but_the_normal(self):
        report = self.bake("return tex.material { color = p, height = p.x }", "--volume", 4)
        self.assertEqual(report["files"], ["out/a_color.nrrd", "out/a_height.nrrd"])

    def test_slices_go_up_in_z(self):
        self.bake("return p.z * 0.8", "--volume", 3, "--format", "png")
        self.assertEqual([read_bytes(self.out / f"a/000{k}.png")[0, 0] for k in range(3)], [34, 102, 170])
        self.assertIn("0002.png", self.bake("return p.z", "--volume", 2, "--format", "png")["warnings"][0])

    def test_tiling_holds_along_all_three_axes(self):
        def worst_seam(*arguments):
            self.bake("return tex.noise { scale = 3 }", "--volume", 36, *arguments)
            voxels = self.read_nrrd("a.nrrd", 36)[..., 0]
            steps = [np.abs(np.diff(voxels, axis=a, prepend=voxels.take([-1], a))) for a in range(3)]
            return max(step.take(0, a).mean() / step.mean() for a, step in enumerate(steps))

        self.assertLess(worst_seam("--tile"), 1.4)
        self.assertGreater(worst_seam(), 2)

    def test_each_form_loads_back_the_right_way_round(self):
        formula = "p.x * 0.5 + p.y * 0.3 + p.z * 0.2"
        for path, arguments in FORMS.items():
            with self.subTest(path):
                self.bake("return " + formula, "--volume", 12, *arguments)
                check = self.script(f"return tex.volume('{path}').x - ({formula})", "b.lua")
                self.scntex(check, "--volume", 12)
                self.assert_close(self.read_nrrd("b.nrrd", 12), 0, 1e-4)

    def test_a_baked_cubic_loads_back_as_the_kernel_that_it_was(self):
        self.bake("local q = p * 2 - 1; return tex.max(0, 1 - tex.dot(q, q))^3", "--volume", 64)
        self.bake(
            """local baked = tex.noise { scale = 4, kernel = tex.kernel.volume("out/a.nrrd") }
            return baked - tex.noise { scale = 4 }""",
            "--format",
            "exr",
            "-s",
            256,
        )
        self.assert_close(read_floats(self.out / "a.exr"), 0, 0.01)


if __name__ == "__main__":
    unittest.main()
