"""Baking on the real meshes of the corpus."""
import numpy as np

from harness import CORPUS, read_floats
from surfaces import POSITION, MeshTest, look_up, main, read_obj

MESHES = CORPUS / "meshes"
COW = MESHES / "spot_triangulated.obj"


class Corpus(MeshTest):

    def position_errors(self, surface, image):
        """As shares of the mesh's size."""
        points = surface.sample()
        size = np.ptp(surface.position.reshape(-1, 3), axis=0).max()
        return np.linalg.norm(look_up(image, points.uv) - points.position, axis=1) / size

    def test_the_cow_through_its_own_file(self):
        errors = self.position_errors(read_obj(COW),
                                      self.floats(POSITION, COW, "--units", "model", "--size", 512))
        self.assertLess(np.quantile(errors, 0.99), 0.002)
        self.assertLess(errors.max(), 0.02)  # the horns and the udder have very few texels
        self.assertEqual(self.last_report["warnings"], [])

    def test_positions_come_back_unless_a_warning_says_to_unwrap(self):
        names = [
            "spot_control_mesh.obj", "negative_indices.obj", "quadknot.obj", "catmark_torus_creases0.obj",
            "cube_blender_uv.ply", "suzanne.ply", "Avocado/Avocado.gltf", "Suzanne/Suzanne.gltf",
            "BoxTextured.glb", "NormalTangentMirrorTest.glb", "NegativeScaleTest.glb"
        ]
        for index, name in enumerate(names):
            with self.subTest(name):
                arguments = ["--units", "model", "--size", 512]
                if "--unwrap" in str(self.bake("return 0.5 + p.x * 0", "--mesh", MESHES / name)["warnings"]):
                    arguments.append("--unwrap")
                parts = self.export(POSITION, MESHES / name, "--flatten", *arguments).parts
                report = self.bake(POSITION, "--mesh", MESHES / name, "--format", "exr", "--out", index,
                                   *arguments)
                images = [path for path in report["files"] if path.endswith(".exr")]
                self.assertEqual(len(images), len(parts))
                for part, path in zip(parts, images):
                    self.assertLess(
                        np.quantile(self.position_errors(part, read_floats(self.folder / path)), 0.98), 0.01)

    def test_normals_of_the_cow(self):
        errors = self.normal_errors(COW, "--size", 1024, "--units", "model")
        self.assertLess(np.quantile(errors, 0.99), 1)
        # At the tips of the horns and the udder, one texel spans much of a wave.
        self.assertLess(np.quantile(errors, 0.998), 2)


if __name__ == "__main__":
    main(MESHES.is_dir(), "there is no corpus")
