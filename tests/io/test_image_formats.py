"""TIFF, WebP, BMP, PSD, PNM, GIF, R16 and DWA, against OpenImageIO and Pillow."""
import itertools
import struct
import subprocess

import numpy as np
import OpenImageIO as oiio
from PIL import Image, ImageCms
from scipy import ndimage

import samples
from probing import FORMAT, Case, load_image, load_volume, random_bytes
from test_images import waves

MODES = {"1": "L", "L": "L", "LA": "LA", "P": "RGB", "RGB": "RGB", "RGBA": "RGBA", "CMYK": "RGB"}


def write_with_oiio(path, values, kind, tile=0, names=None, **attributes):
    spec = oiio.ImageSpec(values.shape[1], values.shape[0], values.shape[2], kind)
    spec.tile_width = spec.tile_height = tile
    if names or values.shape[2] == 2:
        spec.channelnames = names or ("Y", "A")
        spec.alpha_channel = spec.channelindex("A")
    for name, value in attributes.items():
        spec.attribute(name.replace("__", ":"), value)
    output = oiio.ImageOutput.create(str(path))
    assert output.open(str(path), spec) and output.write_image(np.ascontiguousarray(values, "f4")), path
    output.close()
    return path


def read_as_stored(path):
    hints = oiio.ImageSpec()
    hints.attribute("oiio:UnassociatedAlpha", 1)
    source = oiio.ImageInput.open(str(path), hints)
    return source.read_image("float"), source.spec().channelnames


def picture(mode, height=37, width=45):
    image = Image.fromarray((waves(height, width, 4) * 200).astype("u1")
                            + random_bytes(height, width, 4) // 5)
    return image.convert("RGB").quantize(50) if mode == "P" else image.convert(mode)


class Formats(Case):
    def assert_as_pillow(self, path, mode, tolerance=1e-7):
        with self.subTest(path.name), Image.open(path) as other:
            expected = np.atleast_3d(np.asarray(other.convert(mode))) / 255
            self.assert_close(load_image(path).values, expected, tolerance)

    def assert_pillow_round_trip(self, extension, modes, **options):
        for mode in modes.split():
            path = self.folder / f"{mode} {options.get('compression', '')}.{extension}"
            picture(mode).save(path, **options)
            self.assert_as_pillow(path, MODES[mode], 0.004 if mode == "CMYK" else 1e-7)

    def test_tiff_numbers_layouts_and_compressions(self):
        compressions = itertools.cycle(("none", "lzw", "zip", "packbits", "zstd"))
        kinds = "uint8", "uint16", "uint32", "int16", "half", "float", "double"
        layouts = itertools.product(kinds, (0, 16), ("contig", "separate"))
        for index, (kind, tile, planes) in enumerate(layouts):
            values, compression = waves(37, 45, 1 + index % 5 % 4), next(compressions)
            with self.subTest(kind=kind, tile=tile, planes=planes, compression=compression):
                path = write_with_oiio(self.folder / "a.tif", values, kind, tile, planarconfig=planes,
                                       tiff__half=1, compression=compression, oiio__UnassociatedAlpha=1)
                image = load_image(path)
                # OpenImageIO misreads some of its own files of doubles, which hold the values exactly.
                self.assert_close(image.values, values if kind == "double" else read_as_stored(path)[0], 2e-7)
                self.assertEqual(image.integer, "int" in kind)

    def test_tiff_of_odd_depths(self):
        for bits in 2, 4, 10, 12:
            path = write_with_oiio(self.folder / "a.tif", waves(9, 13, 3), "uint16" if bits > 8 else "uint8",
                                   oiio__BitsPerSample=bits)
            self.assert_close(load_image(path).values, read_as_stored(path)[0], 2e-5)

    def test_tiff_colour_models(self):
        for compression in "raw", "tiff_lzw", "tiff_adobe_deflate":
            self.assert_pillow_round_trip("tif", "1 L LA P RGB RGBA CMYK", compression=compression)
        self.assert_pillow_round_trip("tif", "1", compression="group4")
        self.assert_pillow_round_trip("tif", "L RGB", compression="jpeg")
        self.assert_pillow_round_trip("tif", "1 L", tiffinfo={262: 0})
        for compression in "jpeg", "tiff_lzw":
            picture("RGB").convert("YCbCr").save(self.folder / "luma.tif", compression=compression)
            self.assert_as_pillow(self.folder / "luma.tif", "RGB", 0.01)

    def test_tiff_that_is_big_or_big_endian(self):
        for kind in "uint16", "float":
            path = write_with_oiio(self.folder / "a.tif", waves(20, 30, 3), kind)
            for options in "-B -c none", "-8 -c zip", "-B -8 -t -c lzw:1":
                subprocess.run(["tiffcp", *options.split(), path, self.folder / "b.tif"], check=True)
                self.assert_close(load_image(self.folder / "b.tif").values, read_as_stored(path)[0])

    def test_tiff_alpha_comes_out_straight(self):
        values = waves(9, 13, 4)
        multiplied = np.dstack([values[..., :3] * values[..., 3:], values[..., 3]])
        self.assert_close(load_image(write_with_oiio(self.folder / "a.tif", multiplied, "float")).values,
                          values, 1e-6)

    def test_tiff_orientation(self):
        pixels = random_bytes(3, 5, 3)
        turned = pixels.transpose(1, 0, 2)
        for code, expected in {2: pixels[:, ::-1], 4: pixels[::-1], 6: turned[:, ::-1],
                               8: turned[::-1]}.items():
            Image.fromarray(pixels).save(self.folder / "a.tif", tiffinfo={274: code})
            self.assert_close(load_image(self.folder / "a.tif").values, expected / 255)

    def test_the_pages_of_a_tiff_are_a_volume_but_its_mipmaps_are_not(self):
        pages = random_bytes(3, 4, 4)
        first, *rest = map(Image.fromarray, pages)
        first.save(self.folder / "a.tif", save_all=True, append_images=[*rest, first.resize((2, 2))])
        self.assert_close(load_volume(self.folder / "a.tif").values[..., 0], pages / 255)
        self.assert_close(load_image(self.folder / "a.tif").values[..., 0], pages[0] / 255)

    def test_slices_leave_their_companions_out(self):
        for name in "0.tif", "1.tif", "2.tif", "preview.png":
            picture("L").save(self.folder / name)
        self.assertEqual(len(load_volume(self.folder).values), 3)
        picture("L").save(self.folder / "other.png")
        self.assertEqual(len(load_volume(self.folder).values), 2)

    def test_webp(self):
        for lossless in False, True:
            self.assert_pillow_round_trip("webp", "RGB RGBA", lossless=lossless)
            framed = Image.new("RGBA", (70, 60))
            framed.paste(picture("RGBA"), (10, 6))
            framed.save(self.folder / "a.webp", save_all=True, append_images=[framed.rotate(90)],
                        lossless=lossless)
            self.assert_as_pillow(self.folder / "a.webp", "RGBA")

    def test_gif(self):
        for interlace in False, True:
            self.assert_pillow_round_trip("gif", "P", interlace=interlace)
        picture("P").save(self.folder / "a.gif", transparency=3, save_all=True, append_images=[picture("L")])
        self.assert_as_pillow(self.folder / "a.gif", "RGBA")

    def test_bmp(self):
        self.assert_pillow_round_trip("bmp", "1 L P RGB")
        picture("RGBA").save(self.folder / "a.bmp")
        self.assert_close(load_image(self.folder / "a.bmp").values, np.asarray(picture("RGBA")) / 255)
        data, palette = random_bytes(48).tobytes(), random_bytes(1024).tobytes()
        files = {
            "555": samples.bmp(5, 4, 16, 0, b"", data),
            "565": samples.bmp(5, -4, 16, 3, struct.pack("<3I", 0xf800, 0x7e0, 0x1f), data),
            "padded": samples.bmp(2, 2, 32, 0, b"", b"\1\2\3\0" * 4),
            "nibbles": samples.bmp(7, 12, 4, 0, palette[:64], data),
            "runs": samples.bmp(5, 2, 8, 1, palette, b"\2\7\0\3\1\2\3\0\0\0\5\4\0\1"),
            "nibble runs": samples.bmp(7, 2, 4, 2, palette[:64], b"\3\x12\0\4\x34\x56\0\0\7\x9a\0\1"),
        }
        for name, file in files.items():
            self.assert_as_pillow(self.put(f"{name}.bmp", file), "RGB", 0.004)

    def test_psd(self):
        planes = random_bytes(4, 9, 13)
        planes[:, 3:6] = 200
        for packed in False, True:
            for mode, count, name in (1, 1, "L"), (2, 1, "RGB"), (3, 3, "RGB"), (3, 4, "RGBA"), (4, 4, "RGB"):
                palette = random_bytes(768).tobytes() if mode == 2 else b""
                path = self.put(f"{mode}.psd", samples.psd(planes[:count], mode, packed, palette=palette))
                self.assert_as_pillow(path, name, 0.004 if mode == 4 else 1e-7)
        values = waves(9, 13, 3)
        for large, (kind, top) in itertools.product((False, True), ((">u2", 65535), (">f4", 1))):
            file = samples.psd((values.transpose(2, 0, 1) * top).astype(kind), 3, True, large)
            self.assert_close(load_image(self.put("a.psd", file)).values, values, 2e-5)

    def test_psd_transparency_loses_its_white(self):
        values = waves(9, 13, 4)
        matted = np.dstack([1 + (values[..., :3] - 1) * values[..., 3:], values[..., 3]]).transpose(2, 0, 1)
        file = samples.psd(matted.astype(">f4"), 3, layers=struct.pack(">h", -1))
        self.assert_close(load_image(self.put("a.psd", file)).values, values, 1e-5)

    def test_lab(self):
        srgb, lab = ImageCms.createProfile("sRGB"), ImageCms.createProfile("LAB")
        image = ImageCms.profileToProfile(picture("RGB"), srgb, lab, outputMode="LAB")
        exactly = dict(outputMode="RGB", flags=ImageCms.FLAGS["NOTPRECALC"])
        expected = np.asarray(ImageCms.profileToProfile(image, lab, srgb, **exactly)) / 255
        image.save(self.folder / "a.tif")
        planes = np.array([np.asarray(band) for band in image.split()])
        for path in self.folder / "a.tif", self.put("a.psd", samples.psd(planes, 9)):
            self.assert_close(load_image(path).values, expected, 0.006)

    def test_psd_refusals(self):
        planes = random_bytes(3, 2, 2)
        unmerged = samples.psd(planes, 3, resources=[(1057, b"\0\0\0\1\0")])
        self.assert_refused("image", self.put("a.psd", unmerged), FORMAT, "Maximize Compatibility")
        self.assert_refused("image", self.put("a.psd", samples.psd(planes, 7)), FORMAT, "convert it to RGB")

    def test_pnm(self):
        self.assert_pillow_round_trip("ppm", "1 L RGB")
        for kind, binary in itertools.product(("uint8", "uint16"), (0, 1)):
            path = write_with_oiio(self.folder / "a.ppm", waves(5, 7, 3), kind, pnm__binary=binary)
            self.assert_close(load_image(path).values, read_as_stored(path)[0])
        files = {
            b"P1 # a note\n2 2\n011\n0": [1, 0, 0, 1],
            b"P2\r\n2 1\r\n#\r\n10\r\n5 10": [0.5, 1],
            b"P5 2 1 1000\n\0\x0a\x03\xe8": [0.01, 1],
            b"P7\nWIDTH 1\nHEIGHT 1\nDEPTH 2\nMAXVAL 5\nTUPLTYPE GRAYSCALE_ALPHA\nENDHDR\n\1\2": [0.2, 0.4],
            b"Pf\n1 2\n-1.0\n" + struct.pack("<2f", -3, 7): [7, -3],
            b"PF\n1 1\n1\n" + struct.pack(">3f", 1, 2, 3): [1, 2, 3],
        }
        for file, values in files.items():
            self.assert_close(load_image(self.put("a.pnm", file)).values.ravel(), np.array(values))
        self.assert_refused("image", self.put("a.pnm", b"P2 1 1 9 10"), FORMAT, "bad number")

    def test_r16_goes_by_its_name(self):
        levels = random_bytes(4, 8).view("<u2").copy()
        levels[0, 0] = int.from_bytes(b"#?", "little")  # as an HDR starts
        for name, shape in ("a.R16", (4, 4, 1)), ("a_8x2.r16", (2, 8, 1)):
            self.assert_close(load_image(self.put(name, levels.tobytes())).values,
                              levels.reshape(shape) / 65535)
        self.assert_refused("image", self.put("a.r16", bytes(12)), FORMAT, "its size in its name")
        for name in "a_8x2_4x2.r16", "a_2x8_8x2.r16", "tile_3x1_8X2.0001.r16":
            self.assertEqual(load_image(self.put(name, levels.tobytes())).values.shape, (2, 8, 1))
        self.assertEqual(load_image(self.put("a_16384x1.r16", bytes(32768))).values.shape, (1, 16384, 1))

    def test_an_oblong_r16_does_not_pass_for_a_square(self):
        def hills(shape, blur, mode):
            heights = ndimage.gaussian_filter(np.random.default_rng(1).normal(size=shape), blur, mode=mode)
            return heights / np.abs(heights).max()

        def file_of(heights, name="a.r16"):
            return self.put(name, (32768 + 30000 * heights).astype("<u2").tobytes())

        shapes = (32, 128), (128, 32), (90, 160), (160, 90), (16, 1024), (100, 144)
        for shape, blur, mode in itertools.product(shapes, (1, 8), ("wrap", "reflect")):
            with self.subTest(shape=shape, blur=blur, mode=mode):
                self.assert_refused("image", file_of(hills(shape, blur, mode)), FORMAT,
                                    f"like {shape[1]} x {shape[0]}")
        self.assertEqual(load_image(file_of(hills((32, 128), 2, "wrap"), "a_64x64.r16")).values.shape[0], 64)
        for side in 8, 64, 120:
            x, y = np.meshgrid(np.arange(side) / side, np.arange(side) / side)
            island = np.maximum(0.4 - np.hypot(x - 0.5, y - 0.5), 0)
            stripes = [np.sin(side / 2 * np.pi * along) for along in (x, y, x + y)]
            repeats = np.tile(hills((side // 2,) * 2, 2, "wrap"), (2, 2))
            rough = [hills((side, side), blur, "wrap") for blur in (0, 1, 8, (0, 4), (4, 0))]
            for heights in x, y, 0 * x, island, (x * 4 // 1 + y * 4 // 1) % 2, repeats, *stripes, *rough:
                self.assertEqual(load_image(file_of(heights)).values.shape, (side, side, 1))

    def test_dwa(self):
        layers = "R G B A.R A.G A.B A.B.R A.B.G A.B.B Z".split()
        shapes = ["Y"], ["Y", "A"], [*"RGB"], [*"RGBA"], [*"RG"], ["height"], layers
        settings = itertools.cycle((("dwaa", 0), ("dwab:200", 0), ("dwaa:5", 32), ("dwab", 64), ("dwaa", 0)))
        for names, kind in itertools.product(shapes, ("half", "float")):
            (compression, tile), count = next(settings), len(names)
            values = waves(270, 75, count) ** 3 * 9 + random_bytes(270, 75, count) / 2000
            values[:40, :, 0] -= 2
            with self.subTest(names=names, kind=kind, compression=compression, tile=tile):
                path = write_with_oiio(self.folder / "a.exr", values, kind, tile, names,
                                       compression=compression)
                stored, order = read_as_stored(path)
                shown = [name for name in names if name != "Z" and "." not in name]
                expected = stored[..., [*map(order.index, shown)]]
                found = load_image(path).values[..., :expected.shape[2]].copy()
                if "A" in names:
                    found[..., :-1] *= found[..., -1:]
                # Sums round differently, which now and then gives the next half before the curve.
                np.testing.assert_allclose(found, expected, rtol=0.006, atol=1e-5)
                self.assertGreater(np.isclose(found, expected, 1e-6, 1e-7).mean(), 0.99)
