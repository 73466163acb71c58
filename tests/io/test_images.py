"""Other programs read what we write, and we read what they write."""
import numpy as np
from PIL import Image, ImageOps

import samples
from probing import (ARGUMENT, FORMAT, IO, LIMIT, Case, linear, load_image, oiiotool, random_bytes,
                     read_with_oiio, save)


def waves(height, width, channels):
    """Smooth, with flat areas, and different along every axis."""
    y, x, channel = np.mgrid[:height, :width, :channels]
    return np.clip(0.5 + 0.6 * np.sin(x / 31 + y / (17 + 3 * channel) + channel), 0.02, 1).astype("f4")


def encoded(values):
    result = values.astype("f4").astype("f8")
    color = result[..., :1 if values.shape[2] < 3 else 3]
    color[:] = np.where(color <= 0.0031308, color * 12.92, 1.055 * color ** (1 / 2.4) - 0.055)
    return result


def read_with_pil(path):
    with Image.open(path) as image:
        return np.atleast_3d(np.asarray(ImageOps.exif_transpose(image)))


class Writing(Case):
    def saved(self, values, kind, **options):
        path = self.folder / f"{'x'.join(map(str, values.shape))}.{kind[:3]}"
        result = save(path, values, format=kind, **options)
        self.assertEqual((result.status, result.notes), (0, []), result.message)
        return path

    def test_lossless_bytes(self):
        for kind in ("png", "tga"):
            for n in range(1, 5):
                for values in (waves(1, 1, n), waves(70, 263, n), random_bytes(33, 9, n) / 255):
                    with self.subTest(kind=kind, shape=values.shape):
                        path, levels = self.saved(values, kind, srgb=1), np.rint(encoded(values) * 255)
                        self.assert_close(read_with_pil(path), levels, 0)
                        self.assert_close(load_image(path).values, levels / 255)

    def test_paeth_at_its_ties_and_extremes(self):
        scale = np.array([0, 1, 2, 3, 4, 5, 6, 7, 84, 85, 86, 127, 128, 169, 170, 171, 252, 253, 254, 255])
        levels = np.random.default_rng(1).choice(scale, (400, 400, 1))
        self.assert_close(read_with_pil(self.saved(levels / 255, "png")), levels, 0)

    def test_sixteen_bits(self):
        images = [waves(37, 270, channels) for channels in range(1, 5)]
        self.assert_both_read({self.saved(values, kind, srgb=1): np.rint(encoded(values) * 65535) / 65535
                               for values in (*images, waves(3, 1, 3)) for kind in ("png16", "tif")})

    def test_raw_heights(self):
        heights = waves(37, 37, 1)
        levels = np.frombuffer(self.saved(heights, "r16").read_bytes(), "<u2").reshape(heights.shape)
        self.assert_close(levels, np.rint(heights.astype("f8") * 65535), 0)
        self.assertIn("only grey", save(self.folder / "a.r16", waves(2, 2, 3), format="r16").message)

    def test_exr_keeps_every_bit_and_stays_linear(self):
        images = [waves(37, 50, channels) * 9 - 3 for channels in range(1, 5)]
        images += [np.nan_to_num(random_bytes(35, 9, 16).view("f4")), waves(1, 1, 1)]
        self.assert_both_read({self.saved(values, "exr", srgb=1): values for values in images}, 0)

    def test_formats_without_alpha(self):
        jpegs, hdrs = {}, {}
        for channels, width in ((1, 5), (2, 61), (3, 263), (4, 8)):
            values = waves(150, width, channels)
            rgb = values[..., [0, 0, 0] if channels < 3 else [0, 1, 2]]
            jpegs[self.saved(values, "jpg")] = rgb
            hdrs[self.saved(values * 64, "hdr", srgb=1)] = rgb * 64
        self.assert_both_read(jpegs, 0.025)
        self.assert_both_read(hdrs, 64 / 128)

    def test_losses_are_reported(self):
        values = np.array([[[0.5], [np.nan], [np.inf], [-2]]])
        notes = save(self.folder / "a.png", values, format="png").notes
        self.assertIn("a.png: 2 values are NaN or infinite, the first at pixel (1, 0)", notes[0])
        self.assertIn("a.png: 1 of 4 values were clipped", notes[1])
        self.assertEqual(read_with_pil(self.folder / "a.png").ravel().tolist(), [128, 0, 255, 0])

    def test_a_volume_is_not_an_image(self):
        self.assertEqual(save(self.folder / "a.png", np.zeros((2, 2, 2, 1)), format="png").status, ARGUMENT)


class Reading(Case):
    def written(self, pixels, name, **options):
        image = Image.fromarray(pixels[..., 0] if pixels.shape[2] == 1 else pixels)
        image.save(self.folder / name, **options)
        return self.folder / name

    def exr(self, pixels, *words):
        oiiotool(self.written(pixels, "source.png"), "-d", "float", *words, "-o", self.folder / "a.exr")
        return self.folder / "a.exr"

    def test_content_decides_and_alpha_is_never_decoded(self):
        runs_from_the_top = dict(format="tga", compression="tga_rle", orientation=1)
        for channels in range(1, 5):
            pixels = random_bytes(5, 7, channels)
            expected, colors = pixels / 255, 1 if channels < 3 else 3
            expected[..., :colors] = linear(expected[..., :colors])
            for options in (dict(format="png"), dict(format="tga"), runs_from_the_top):
                image = load_image(self.written(pixels, "100%d.JPG", **options), decoding=1)
                self.assert_close(image.values, expected)
                self.assertEqual((image.integer, image.bits), (1, 8))

    def test_png_depths(self):
        levels = np.arange(0, 65535, 4369).reshape(3, 5, 1) + 1
        image = load_image(self.put("a.png", samples.png(5, 3, 16, 0, levels.astype(">u2"))))
        self.assert_close(image.values, levels / 65535)
        self.assertEqual(image.bits, 16)
        image = load_image(self.put("a.png", samples.png(4, 1, 2, 0, np.array([[0b00011011]], "u1"))))
        self.assert_close(image.values.ravel(), np.arange(4) / 3)

    def test_too_many_notes_in_a_png_are_not_called_damage(self):
        def with_notes(count):
            return self.put("a.png", samples.png(1, 1, 8, 0, np.array([[51]], "u1"), *[b"tEXta\0b"] * count))

        self.assert_close(load_image(with_notes(1000)).values, np.array([[[0.2]]]))
        self.assert_refused("image", with_notes(1001), LIMIT, "1000 chunks")

    def test_a_transparent_colour_becomes_alpha(self):
        image = load_image(self.written(np.array([[[9], [200]]], "u1"), "a.png", transparency=9))
        self.assert_close(image.values, np.array([[[9 / 255, 0], [200 / 255, 1]]]))

    def test_tga_stored_from_the_right(self):
        pixels = random_bytes(3, 4, 3)
        data = bytearray(self.written(pixels, "a.tga").read_bytes())
        data[17] |= 0x10
        self.assert_close(load_image(self.put("a.tga", data)).values, pixels[:, ::-1] / 255)

    def test_jpeg_is_turned_as_the_camera_was(self):
        pixels = (waves(40, 56, 3) * 255).astype("u1")
        for code in range(1, 9):
            exif = Image.Exif()
            exif[0x112], exif.endian = code, "<>"[code % 2]
            path = self.written(pixels, "a.jpg", exif=exif, progressive=code > 4)
            self.assert_close(load_image(path).values, read_with_pil(path) / 255, 0.015)

    def test_grey_and_cmyk_jpeg(self):
        for mode, channels in (("L", 1), ("CMYK", 4)):
            path = self.folder / "a.jpg"
            Image.fromarray((waves(20, 30, channels).squeeze() * 255).astype("u1"), mode).save(path)
            with Image.open(path) as other:
                expected = np.asarray(other.convert("RGB"))[..., :channels] / 255
            self.assert_close(load_image(path).values, expected, 0.005)

    def test_a_jpeg_with_an_overfull_huffman_table(self):
        data = self.written(random_bytes(40, 40, 3), "a.jpg").read_bytes()
        at = data.index(b"\xff\xc4") + 5
        path = self.put("a.jpg", data[:at] + b"\xff" * 16 + data[at + 16:])
        self.assert_refused("image", path, FORMAT, "damaged")

    def test_exr_compressions_and_tiles(self):
        pixels = (waves(70, 45, 3) * 255).astype("u1")
        pixels[:33] = random_bytes(33, 45, 3)
        words, paths = [], []
        for layout in ("-d half", "--tile 32 16", "-d float --origin -3-5 --tile 16 32", "--scanline"):
            words += layout.split()
            for compression in ("none", "rle", "zips", "zip", "piz", "pxr24", "b44", "b44a"):
                paths.append(self.folder / f"{len(paths)}-{compression}.exr")
                words += ["--compression", compression, "-o", paths[-1]]
        self.exr(pixels, *words)
        for index, (path, expected) in enumerate(zip(paths, read_with_oiio(paths, self.folder))):
            with self.subTest(path.name):
                image = load_image(path, decoding=1)
                self.assert_close(image.values, expected, 0)
                self.assertEqual((image.integer, image.bits), (0, 16 if index < 16 else 32))

    def test_exr_windows(self):
        pixels = random_bytes(20, 30, 3)
        part = np.zeros(pixels.shape)
        part[3:8, 10:14] = pixels[3:8, 10:14] / 255
        self.assert_close(load_image(self.exr(pixels, "--crop", "4x5+10+3")).values, part)
        self.assert_close(load_image(self.exr(pixels, "--fullsize", "4x5+10+3")).values, part[3:8, 10:14])
        self.assert_close(load_image(self.exr(pixels, "--origin", "+7+21")).values, pixels / 255)

    def test_exr_channels(self):
        choices = {"G,R,Z": [1, 0], "X,Y,Z": [0, 1, 2], "N,Y,depth": [1], "N,P,height": [0],
                   "View.B,View.G,View.R": [2, 1, 0], "A.R,B.Combined.R,C.R": [1]}
        planes = random_bytes(3, 4, 5)
        for names, order in choices.items():
            with self.subTest(names):
                data = samples.plain_exr(5, 4, dict(zip(names.split(","), planes)))
                image = load_image(self.put("a.exr", data))
                self.assert_close(image.values[..., :len(order)], np.dstack(planes[order]))

    def test_exr_luminance_and_chroma(self):
        rgb = (random_bytes(2, 3, 3) / 512 + 0.5).repeat(2, 0).repeat(2, 1)
        rec_709, rec_2020 = [0.2126, 0.7152, 0.0722], [0.2627, 0.6780, 0.0593]
        for weights, points in ((rec_709, None), (rec_709, [0] * 8),
                                (rec_2020, [0.708, 0.292, 0.170, 0.797, 0.131, 0.046, 0.3127, 0.3290])):
            y = rgb @ weights
            planes = {"BY": (rgb[..., 2] / y - 1)[::2, ::2], "RY": (rgb[..., 0] / y - 1)[::2, ::2], "Y": y}
            more = [(b"chromaticities",) * 2 + (np.array(points, "<f4").tobytes(),)] if points else []
            with self.subTest(points):
                path = self.put("a.exr", samples.plain_exr(6, 4, planes, *more))
                self.assert_close(load_image(path).values, rgb, 1e-3)

    def test_exr_alpha_comes_out_straight(self):
        pixels = random_bytes(4, 5, 4) | 1
        path = self.exr(pixels, "--dup", "--ch", "R=A,G=A,B=A,A=1.0", "--mul")
        self.assert_close(load_image(path).values, pixels / 255, 1e-6)

    def test_floats_are_decoded_only_on_demand(self):
        pixels = random_bytes(4, 5, 3)
        self.assert_close(load_image(self.exr(pixels), decoding=2).values, linear(pixels / 255), 1e-6)

    def test_refusals_say_why(self):
        pixels = random_bytes(20, 20, 3)
        damaged = bytearray(self.written(pixels, "a.png").read_bytes())
        damaged[100] ^= 1
        self.assert_refused("image", self.put("a.png", damaged), FORMAT, "damaged")
        self.assert_refused("image", self.put("a.png", b""), FORMAT, "empty")
        self.assert_refused("image", self.put("a.png", b"version https://git-lfs"), FORMAT, "Git LFS")
        self.assert_refused("image", self.written(pixels, "a.png", format="dds"), FORMAT, "DDS")
        self.assert_refused("image", self.folder / "absent.png", IO, "No such file")
