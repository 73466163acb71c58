"""Pictures in and out of the command: warnings about colour spaces, terrain formats, and alpha in EXR."""
import unittest

import numpy as np

from harness import CommandTest, flat_positions, read_bytes, read_floats


class Outputs(CommandTest):
    def test_terrain_formats(self):
        terrain, heights = "return tex.material { color = '#486', height = p.y }", flat_positions(32, 32)[1]
        self.bake(terrain, "--format", "r16")
        self.assertEqual(set(self.contents()), {"a_color.png", "a_normal.png", "a_height.r16"})
        self.assert_close(np.fromfile(self.out / "a_height.r16", "<u2").reshape(32, 32), heights * 65535, 0.51)
        for spelling in "tif", "tiff":
            self.bake(terrain, "--format", spelling)
            self.assert_close(read_bytes(self.out / "a_height.tif"), heights * 65535, 0.51)

    def test_exr_is_multiplied_by_opacity_and_by_no_other_alpha(self):
        material = "return tex.material { color = { 0.8, 0.4, 0.2 }, opacity = 0.25, metallic = 1, roughness = 0.5 }"
        self.bake(material, "--format", "exr", "--target", "unity-urp")
        found = {path.name: read_floats(path)[0, 0] for path in self.out.glob("*.exr")}
        (color,) = [name for name, pixel in found.items() if pixel[-1] == 0.25]
        (packed,) = [name for name, pixel in found.items() if len(pixel) == 4 and pixel[-1] == 0.5]
        self.assert_close(found[color], [0.2, 0.1, 0.05, 0.25], 1e-6)
        self.assertEqual(found[packed][0], 1)
        self.bake(f"return tex.image 'out/{color}'", "--format", "exr", "-o", "back")
        self.assert_close(read_floats(self.folder / "back/a.exr"), [0.8, 0.4, 0.2], 1e-6)


if __name__ == "__main__":
    unittest.main()
