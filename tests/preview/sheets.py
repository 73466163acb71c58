"""With a size that is not square, the plane shows the whole flat bake, in proportion."""
import unittest

import numpy as np

from harness import CommandTest, read_bytes

GLOW = "return tex.material { ao = 0, emission = %s, height = 0.5, tile = %s }"


class Sheets(CommandTest):
    def from_above(self, emission, size, *arguments, tile="false"):
        """The sheet in a picture from straight above, known by its blue."""
        self.result = self.scntex(self.script(GLOW % (f"tex.vec({emission}, 0.5)", tile)),
                                  "--preview", "p.png", "--mesh", "plane", "--size", size, "--samples", 1,
                                  "--view", "-18,90,0.7", *arguments)
        picture = read_bytes(self.folder / "p.png")
        rows, columns = np.nonzero(picture[..., 2] > 170)
        return picture[rows.min():rows.max() + 1, columns.min():columns.max() + 1]

    def test_the_plane_has_the_proportions_and_the_positions_of_the_bake(self):
        displaced = ["--displace", "--subdivide", 200]
        for size, height, more in (("320x80", 0.25, []), ("120x240", 2, []), ("320x80", 0.25, displaced)):
            with self.subTest(size=size, more=more):
                sheet = self.from_above(f"tex.step(0.75, p.x) / 2, tex.step(0.75 * {height}, p.y) / 2", size,
                                        *more)
                self.assertAlmostEqual(sheet.shape[0] / sheet.shape[1] / height, 1, delta=0.06)
                self.assertAlmostEqual((sheet[..., 0] > 170).mean(), 0.25, delta=0.04)
                self.assertAlmostEqual((sheet[..., 1] > 170).mean(), 0.25, delta=0.04)

    def test_it_shows_what_is_baked(self):
        noise = "tex.noise { scale = 5.3 }"
        for pattern in (noise, noise + ":blur(0.03)", noise + ":at(tex.uv)"):
            for tile in ('"x"', '"y"'):
                with self.subTest(pattern=pattern, tile=tile):
                    sheet = self.from_above(f"{pattern}:unit():clamp() / 2, 0", "320x80", tile=tile)[..., 0]
                    self.assertNotIn("wrapped", self.result.stderr)
                    self.scntex("a.lua", "--size", "320x80", "--maps", "emission")
                    baked = read_bytes(self.out / "a_emission.png")[..., 0]
                    rows, columns = (((np.arange(side) + 0.5) * whole / side).astype(int)
                                     for side, whole in zip(sheet.shape, baked.shape))
                    error = np.abs(sheet - baked[np.ix_(rows, columns)])[2:-2, 2:-2]
                    self.assertLess(error.mean(), 0.2 * baked.std())


if __name__ == "__main__":
    unittest.main()
