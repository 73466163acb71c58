"""With --samples, a bake converges on a larger bake that has been reduced."""
import unittest

import numpy as np
from harness import CommandTest, read_floats

FINE_MASK = "return tex.fbm { scale = 32, octaves = 3 }:domains { fraction = 0.2 }"
FINE_RELIEF = "return tex.material { height = tex.fbm { scale = 8, octaves = 4, gain = 0.7 }:unit() }"


def reduced(image, factor):
    side = len(image) // factor
    return image.reshape(side, factor, side, factor, -1).mean(axis=(1, 3))


def rms(values):
    return np.sqrt(np.mean(values**2))


class Samples(CommandTest):
    def small_and_large(self, body, name, *arguments):
        self.bake(body, "--format", "exr", "--samples", 64, *arguments)
        small = read_floats(self.out / name)
        self.bake(body, "--format", "exr", "--size", 256, *arguments)
        return small, reduced(read_floats(self.out / name), 8)

    def test_octaves_finer_than_a_pixel_count(self):
        for surface in ([], ["--mesh", "plane"]):
            with self.subTest(surface):
                small, large = self.small_and_large(FINE_MASK, "a.exr", *surface)
                self.assertAlmostEqual(large.mean(), 0.2, delta=0.03)
                self.assertAlmostEqual(small.mean(), large.mean(), delta=0.005)
                self.assertLess(rms(small - large), 0.05)

    def test_normals(self):
        for surface in ([], ["--mesh", "plane"]):
            with self.subTest(surface):
                maps = self.small_and_large(FINE_RELIEF, "a_normal.exr", *surface)
                small, large = (2 * image - 1 for image in maps)
                large /= np.linalg.norm(large, axis=2, keepdims=True)
                self.assertLess(rms(small - large), 0.15 * rms(large[..., :2]))

    def test_volumes_are_sampled_through_their_depth(self):
        def voxels(side, *arguments):
            self.bake("return tex.fbm { scale = 8, octaves = 2 }:domains { fraction = 0.2 }",
                      "--volume", side, *arguments)
            return np.frombuffer(self.contents()["a.nrrd"][-4 * side**3:], "<f4")

        large = voxels(48).reshape(8, 6, 8, 6, 8, 6).mean(axis=(1, 3, 5)).ravel()
        self.assertGreater(large.std(), 0.08)
        self.assertLess(rms(voxels(8, "--samples", 216) - large), 0.025)


if __name__ == "__main__":
    unittest.main()
