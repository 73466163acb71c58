"""Khronos's validator finds neither errors nor warnings in any export."""
from harness import CORPUS
from surfaces import MIRRORED_OBJ, MeshTest, has_validator, main, validate

FULL = (
    "local n = tex.noise { scale = 3 }:unit(); return tex.material { color = n, roughness = n, metallic = n, "
    "ao = n, opacity = n, emission = n * 3, height = n, depth = 0.1 }")
EXTENDED = FULL.replace("depth = 0.1", """depth = 0.1, clearcoat = n, clearcoat_roughness = n, sheen = n,
  sheen_roughness = n, anisotropy = n, anisotropy_angle = n * 9, transmission = n, ior = 1.33,
  outputs = { wear = n }""")


class Validator(MeshTest):

    def validate(self, runs):
        for index, (body, *arguments) in enumerate(runs):
            self.bake(body, "--target", "gltf", "--out", index, "--size", 16, *arguments)
        paths = [self.folder / str(index) / "a.glb" for index in range(len(runs))]
        self.assertEqual(validate(paths), [])

    def test_own_meshes(self):
        self.write("mirrored.obj", MIRRORED_OBJ)
        self.write(
            "awkward.obj", 'v 0 0 0\nv 1 0 0\nv 0 1 0\nv 2 0 0\nvn 0 0 0\nvn 1 0 0\nvt 0 0\nvt 2 0\nvt 0 1\n'
            'usemtl "\\ \x01\nf 1/1/1 2/2/2 3/3/2\nf 1/1/1 2/1/1 4/1/1\nusemtl b\nf 1 1 2\n')
        meshes = ["sphere", "cube", "plane", "cylinder", "torus", "mirrored.obj", "awkward.obj"]
        self.validate([[FULL], ["return p.x"], ["return tex.material { roughness = 0.3 }"]]
                      + [[FULL, "--mesh", mesh, *more] for mesh in meshes
                         for more in ([], ["--displace", "--subdivide", 3000])])

    def test_extensions(self):
        alone = ["clearcoat", "clearcoat_roughness", "sheen", "sheen_roughness", "anisotropy",
                 "anisotropy_angle", "transmission", "ior"]
        self.validate([[EXTENDED], [EXTENDED, "--mesh", "torus"], [EXTENDED, "--maps", "color"]]
                      + [[f"return tex.material {{ ao = 1, {name} = 1 }}"] for name in alone])

    def test_corpus(self):
        meshes = [
            path for path in (CORPUS / "meshes").rglob("*")
            if path.suffix.lower() in (".obj", ".ply", ".stl", ".gltf", ".glb")
        ]
        if not meshes:
            self.skipTest("there is no corpus")
        self.validate([[FULL, "--mesh", mesh] for mesh in meshes]
                      + [[FULL, "--mesh", mesh, *more] for mesh in meshes if mesh.suffix.startswith(".gl")
                         for more in (["--unwrap"], ["--displace", "--subdivide", 3000])])


if __name__ == "__main__":
    main(has_validator(), "run npm ci for gltf-validator")
