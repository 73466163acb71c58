"""What files say of their colours, against published matrices and Pillow's colour management."""
import io
import itertools
import struct

import numpy as np
from PIL import Image, ImageCms

import samples
from probing import Case, linear, load_image, random_bytes
from test_images import encoded, read_with_pil

DATA, AS_STATED, SRGB = range(3)
SRGB_PROFILE = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB"))
FROM_ADOBE = np.array([[1.39836, -0.39836, 0], [0, 1, 0], [0, -0.04293, 1.04293]])
FROM_ACES_CG = np.array([[1.70505, -0.62179, -0.08326], [-0.13026, 1.14080, -0.01055],
                         [-0.02400, -0.12897, 1.15297]])
FROM_XYZ = np.array([[3.24097, -1.53738, -0.49861], [-0.96924, 1.87597, 0.04156],
                     [0.05563, -0.20398, 1.05697]])


def table_profile(space, inputs):
    """A profile that is a table, from each corner of its colours to a Lab that is easy to tell apart."""
    corners = np.array([*itertools.product((0, 1), repeat=inputs)])
    ink = corners if inputs == 4 else 1 - corners
    lab = np.c_[255 * 0.65 ** ink.sum(1), 128 + 14 * (ink[:, 1:3] - ink[:, :1])]
    ramp = bytes(range(256))
    table = (b"mft1" + bytes(4) + bytes([inputs, 3, 2, 0]) + (np.eye(3) * 65536).astype(">i4").tobytes()
             + ramp * inputs + lab.astype("u1").tobytes() + ramp * 3)
    return samples.icc(space, {b"A2B0": table, b"wtpt": samples.icc_xyz(samples.D50)})


class ColorSpaces(Case):
    pixels = random_bytes(12, 16, 3)

    def saved(self, name, image=None, **options):
        (image or Image.fromarray(self.pixels)).save(self.folder / name, **options)
        return self.folder / name

    def png(self, *chunks):
        return load_image(self.put("a.png", samples.png(16, 12, 8, 2, self.pixels, *chunks)),
                          decoding=AS_STATED).values

    def test_a_profile_counts_in_every_format_unless_overruled(self):
        profile = samples.adobe_profile()
        paths = [self.saved(f"a.{extension}", icc_profile=profile)
                 for extension in ("png", "jpg", "tif", "webp")]
        paths += [self.put("a.psd",
                           samples.psd(self.pixels.transpose(2, 0, 1), 3, resources=[(1039, profile)]))]
        for path in paths:
            with self.subTest(path.name):
                stored = load_image(path, decoding=DATA).values
                self.assert_close(stored, read_with_pil(path) / 255, 0.015)
                self.assert_close(load_image(path, decoding=SRGB).values, linear(stored), 1e-6)
                expected = np.clip(stored ** (563 / 256) @ FROM_ADOBE.T, 0, 1)
                self.assert_close(load_image(path, decoding=AS_STATED).values, expected, 5e-4)

    def test_profiles_that_are_tables(self):
        for mode, space, extensions in ("RGB", b"RGB ", ["png"]), ("CMYK", b"CMYK", ["jpg", "tif"]):
            profile = table_profile(space, len(mode))
            for extension in extensions:
                image = Image.frombytes(mode, (16, 12), random_bytes(12, 16, len(mode)).tobytes())
                path = self.saved(f"a.{extension}", image, icc_profile=profile)
                flags = ImageCms.FLAGS["NOTPRECALC"] | (0x2000 if mode == "CMYK" else 0)  # black stays black
                with self.subTest(path.name), Image.open(path) as other:
                    expected = ImageCms.profileToProfile(other, io.BytesIO(profile), SRGB_PROFILE, 1, "RGB",
                                                         flags=flags)
                    self.assert_close(encoded(load_image(path, decoding=AS_STATED).values),
                                      np.asarray(expected) / 255, 0.012)

    def test_a_grey_profile(self):
        profile = samples.icc(b"GRAY",
                              {b"kTRC": samples.icc_gamma(1.5), b"wtpt": samples.icc_xyz(samples.D50)})
        path = self.saved("a.png", Image.fromarray(self.pixels[..., 0]), icc_profile=profile)
        self.assert_close(load_image(path, decoding=AS_STATED).values, (self.pixels[..., :1] / 255) ** 1.5,
                          1e-4)

    def test_srgb_by_any_name_is_exact_and_a_useless_profile_is_dropped(self):
        plain = self.png()
        points = struct.pack(">8I", 31270, 32900, 64000, 33000, 30000, 60000, 15000, 6000)
        self.assert_close(self.png(b"gAMA" + struct.pack(">I", 45455), b"cHRM" + points), plain, 0)
        self.assert_close(self.png(b"sRGB\0", b"gAMA" + struct.pack(">I", 100000)), plain, 0)
        self.assert_close(self.png(b"cHRM" + bytes(32), b"gAMA" + bytes(4)), plain, 0)
        for profile in SRGB_PROFILE.tobytes(), samples.adobe_profile()[:200], table_profile(b"CMYK", 4):
            self.assert_close(load_image(self.saved("a.png", icc_profile=profile), decoding=AS_STATED).values,
                              plain, 0)

    def test_png_gamma_and_primaries(self):
        self.assert_close(self.png(b"gAMA" + struct.pack(">I", 100000)), self.pixels / 255)
        points = struct.pack(">8I", 31270, 32900, 64000, 33000, 21000, 71000, 15000, 6000)
        self.assert_close(self.png(b"gAMA" + struct.pack(">I", 62500), b"cHRM" + points),
                          np.clip((self.pixels / 255) ** 1.6 @ FROM_ADOBE.T, 0, 1), 1e-4)

    def test_exr_primaries(self):
        values = self.pixels / 64
        for points, matrix in (([0.713, 0.293, 0.165, 0.830, 0.128, 0.044, 0.32168, 0.33767], FROM_ACES_CG),
                               ([1, 0, 0, 1, 0, 0, 1 / 3, 1 / 3], FROM_XYZ)):
            stated = (b"chromaticities",) * 2 + (np.array(points, "<f4").tobytes(),)
            path = self.put(
                "a.exr", samples.plain_exr(16, 12, dict(zip("BGR", values.transpose(2, 0, 1)[::-1])), stated))
            self.assert_close(load_image(path, decoding=AS_STATED).values, values @ matrix.T, 2e-4)
            self.assert_close(load_image(path, decoding=DATA).values, values, 0)

    def test_exif_orientation(self):
        for code in range(1, 9):
            exif = Image.Exif()
            exif[0x112] = code
            for path in self.saved("a.webp", exif=exif, lossless=True), self.saved("a.png", exif=exif):
                self.assert_close(load_image(path).values, read_with_pil(path) / 255)
            data = path.read_bytes()
            start, pixels = data.index(b"eXIf") - 4, data.index(b"IDAT") - 4
            late = self.put("late.png", data[:start] + data[pixels:-12] + data[start:pixels] + data[-12:])
            self.assert_close(load_image(late).values, read_with_pil(path) / 255)
