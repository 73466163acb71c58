"""Textures with alpha: what lies under transparent texels never shows."""
import os
import unittest

import numpy as np
from harness import CommandTest, read_bytes, read_floats
from PIL import Image

BACKENDS = ["cpu", "gl"] if os.environ.get("SCNTEX_GL", "1") == "1" else ["cpu"]


def disc(side, shown, hidden):
    y, x = np.mgrid[:side, :side] + 0.5
    inside = np.hypot(x - side / 2, y - side / 2)[..., None] < 0.35 * side
    return np.where(inside, [*shown, 255], [*hidden, 0])


class Alpha(CommandTest):
    def save(self, name, texels):
        Image.fromarray(texels.astype(np.uint8)).save(self.folder / name)

    def floats(self, body, *arguments):
        self.bake(body, "--format", "exr", *arguments)
        return read_floats(self.out / "a.exr")

    def test_white_on_white_stays_white(self):
        self.save("dot.png", disc(32, [255] * 3, [0, 90, 0]))
        self.save("grey.png", disc(32, [255], [0]))
        solid = np.stack([disc(8, [255] * 3, [0] * 3), np.zeros((8, 8, 4))]).astype(np.uint8)
        header = b"NRRD0004\ntype: uint8\ndimension: 4\nsizes: 4 8 8 2\nencoding: raw\n\n"
        (self.folder / "dot.nrrd").write_bytes(header + solid.tobytes())
        stickers = ['tex.image "dot.png"', 'tex.image("dot.png"):scale(0.11):rotate(0.4)',
                    'tex.image "grey.png"', 'tex.image("dot.png", { wrap = "zero" }):scale(0.5)',
                    'tex.volume("dot.nrrd"):scale(0.3)']
        bodies = [f"local s = {sticker} local c, a = s, s.alpha" for sticker in stickers]
        bodies += [f'local s = tex.scatter {{ scale = 3, kernel = tex.kernel.{kernel} }} '
                   'local c, a = s.color, s.mask'
                   for kernel in ('image "dot.png"', 'volume "dot.nrrd"')]
        for backend in BACKENDS:
            with self.subTest(backend):
                blends = " * ".join(f"(function() {body} return tex.mix(1, c, a) end)()" for body in bodies)
                picture = self.floats("return " + blends, "--size", 48, "--backend", backend)
                self.assert_close(picture, 1, 1e-4)

    def test_views_of_a_model_do_not_darken_each_other(self):
        self.save("dot.png", disc(32, [255] * 3, [0] * 3))
        image = 'local s = tex.image("dot.png"):scale(0.3) '
        for body in (image + "s = s:triplanar() return tex.mix(1, s, s.alpha)",
                     image + "s = tex.material { color = s, opacity = s.alpha }:triplanar() "
                     "return tex.mix(1, s.color, s.opacity)",
                     'local s = tex.scatter { kernel = tex.kernel.image "dot.png" } '
                     "return tex.mix(1, s.color, s.mask)"):
            with self.subTest(body):
                self.assert_close(self.floats(body, "--mesh", "sphere", "--size", 64), 1, 1e-3)

    def test_a_reduced_image_is_the_weighted_mean_unless_it_is_data(self):
        texels = np.random.default_rng(1).integers(0, 256, (32, 32, 4))
        texels[:8, :8, 3] = 0
        self.save("a.png", texels)
        color, alpha = texels[..., :3] / 255, texels[..., 3:] / 255 + 1e-9

        def mean(image):
            return image.reshape(8, 4, 8, 4, -1).mean(axis=(1, 3))

        def reduced(options):
            return self.floats(f'return tex.image("a.png", {{ {options} }})', "--size", 8)

        weighted = mean(color * alpha) / mean(alpha)
        self.assert_close(reduced('color_space = "linear", alpha = "opacity"'), weighted, 1e-5)
        self.assert_close(reduced('color_space = "linear"'), mean(color), 1e-5)
        self.bake('return tex.image("a.png", { alpha = "data" })')
        self.assert_close(read_bytes(self.out / "a.png"), texels[..., :3], 0)

    def test_a_stamp_weighs_as_much_whatever_is_hidden(self):
        pictures, stamps = [], 'return tex.scatter { scale = 3, kernel = tex.kernel.image "dot.png" }'
        for hidden in (0, 255):
            self.save("dot.png", disc(16, [200], [hidden]))
            pictures.append(self.floats(stamps))
        self.assertGreater(pictures[0].max(), 0.7)
        self.assert_close(pictures[0], pictures[1], 1e-5)


if __name__ == "__main__":
    unittest.main()
