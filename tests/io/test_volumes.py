"""Lopsided volumes come out the right way round from every format."""
import os
import subprocess

import numpy as np
from PIL import Image

from probing import (ARGUMENT, ATLAS, FORMAT, IO, NRRD, PROGRAMS, SLICES, VOX, Case, linear, load_volume,
                     random_bytes, save)
from samples import ENCODERS, nrrd, nrrd_header, vox


def upright(values):
    """From a NRRD's order, with y up, to that of the tests' arrays."""
    return values.reshape(*values.shape[:3], -1)[:, ::-1]


class Nrrd(Case):
    values = random_bytes(3, 4, 5)

    def loaded(self, data, **options):
        return load_volume(self.put("a.dat", data), **options)

    def test_types_and_encodings(self):
        for kind in ("i1", "u1", ">i2", "<u2", "<i4", ">u4", ">i8", "<u8", ">f4", "<f8"):
            values = (self.values // 2 - (40.0 if "u" not in kind else 0)).astype(kind)
            for encoding in ENCODERS:
                with self.subTest(kind=kind, encoding=encoding):
                    volume = self.loaded(nrrd(values, encoding), raw=1)
                    self.assert_close(volume.values, upright(values), 0)
                    self.assertEqual((volume.source, volume.integer, volume.bits),
                                     (NRRD, "f" not in kind, 8 * values.itemsize))

    def test_the_ends_of_64_bit_types(self):
        for kind in ("i8", "u8"):
            ends = np.iinfo(kind)
            values = np.array([[[ends.min, ends.max // 4 * 3, ends.max]]], kind)
            for encoding in ("raw", "ascii"):
                with self.subTest(kind=kind, encoding=encoding):
                    self.assert_close(self.loaded(nrrd(values, encoding)).values, upright(values) / ends.max)

    def test_a_key_may_start_with_the_name_of_a_field(self):
        data = nrrd(self.values, "raw", "sizes:before:=9 9 9", "type:=label: bone", "content: a:=b")
        self.assert_close(self.loaded(data, raw=1).values, upright(self.values))
        self.put("a:=b.raw", self.values.tobytes())
        data = nrrd_header(self.values, "raw", "data file: a:=b.raw")
        self.assert_close(self.loaded(data, raw=1).values, upright(self.values))

    def test_normalising(self):
        for kind, unit in (("u1", 255), ("i2", 100), ("u4", 100), ("f4", 1)):
            values = np.array([[[0, 25, 100]]], kind)
            self.assert_close(self.loaded(nrrd(values), decoding=1).values, upright(values) / unit)

    def test_channel_axes(self):
        rgb = random_bytes(5, 6, 7, 3)
        for axis in range(4):
            kinds = ["domain"] * 3
            kinds.insert(3 - axis, "RGB-color")
            data = nrrd(np.moveaxis(rgb, 3, axis), "raw", "kinds: " + " ".join(kinds))
            self.assert_close(self.loaded(data, decoding=1).values, linear(upright(rgb) / 255))
        self.assert_close(self.loaded(nrrd(rgb), raw=1).values, upright(rgb))
        self.assert_close(self.loaded(nrrd(self.values[None, ..., None]), raw=1).values, upright(self.values))
        self.assert_close(self.loaded(nrrd(self.values[0]), raw=1).values, upright(self.values[:1]))

    def test_detached_data(self):
        names = [f"d 50%s/{number:02}.raw" for number in (9, 10, 11)]
        parts = [self.put(name, b"line\n??" + part.tobytes()) for name, part in zip(names, self.values)]
        for fields in (("line skip: 1", "byte skip: 2", "data file: LIST", *names),
                       ("byteskip: -1", "datafile: d 50%s\\%02d.raw 9 11 1 2")):
            header = b"\xef\xbb\xbf" + nrrd_header(self.values, "raw", *fields).replace(b"\n", b"\r\n")
            volume = load_volume(self.put("A.NHDR", header), raw=1)
            self.assert_close(volume.values, upright(self.values))
            self.assertEqual(volume.notes, [str(path) for path in (self.folder / "A.NHDR", *parts)])

    def test_text_saved_by_an_editor(self):
        self.put("d.raw", self.values.tobytes())
        for text in nrrd(self.values, "ascii"), nrrd_header(self.values, "raw", "data file: d.raw"):
            for saved in text.replace(b"\n", b"\r"), *(f"\ufeff{text.decode()}".encode(f"utf-16-{order}")
                                                       for order in ("le", "be")):
                self.assert_close(load_volume(self.put("a.nrrd", saved), raw=1).values, upright(self.values))
        spoiled = nrrd(self.values, "gzip").replace(b"\n", b"\r")
        self.assert_refused("volume", self.put("a.nrrd", spoiled), FORMAT, "saved as text")

    def test_skipping_inside_compressed_data(self):
        for encoding in ("gzip", "bzip2"):
            data = nrrd(self.values, encoding, "sizes: 5 4 2", "byte skip: 20")
            self.assert_close(self.loaded(data, raw=1).values, upright(self.values[1:]))

    def test_compressed_data_at_the_end_of_its_stream(self):
        for encoding in ("gzip", "bzip2"):
            for depth in (1, 2, 3):
                data = nrrd(self.values, encoding, f"sizes: 5 4 {depth}", "byte skip: -1")
                self.assert_close(self.loaded(data, raw=1).values, upright(self.values[-depth:]))
            self.assert_refused("volume", self.put("a.nrrd", data[:-9]), FORMAT, "cut short")

    def test_a_wrong_checksum(self):
        for encoding, at in (("gzip", -6), ("bzip2", -3)):
            data = bytearray(nrrd(self.values, encoding))
            data[at] ^= 1
            self.assert_refused("volume", self.put("a.nrrd", data), FORMAT, f"{encoding} data is damaged")

    def test_refusals(self):
        os.mkfifo(self.folder / "fifo")
        cases = [(["data file: fifo"], IO, "pipe"), (["data file: -"], IO, "No such file"),
                 (["data file: %n%s 1 3 1"], IO, "No such file"), (["type: block"], FORMAT, "type: block"),
                 (["encoding: zstd"], FORMAT, "zstd"), (["sizes: 5 0 3"], FORMAT, "5 0 3"),
                 (["dimension: 2"], FORMAT, "3 sizes for 2"), (["sizes: 5 4 4"], FORMAT, "cut short"),
                 (["dimension: 4", "sizes: 5 5 5 5"], FORMAT, "4 axes"), (["x" * 5000], FORMAT, "xxx"),
                 (["encoding: text", "", "1 2 300"], FORMAT, "value 3"),
                 (["encoding: text", "", "1" * 5000], FORMAT, "value 1")]
        for fields, status, cause in cases:
            with self.subTest(cause):
                path = self.put("a.nrrd", nrrd(self.values, "raw", *fields))
                self.assert_refused("volume", path, status, cause)

    def test_writing(self):
        path = self.folder / "a.nrrd"
        for shape in ((2, 3, 4, 1), (1, 1, 1, 2), (4, 3, 3, 3), (2, 70, 300, 4)):
            values = (random_bytes(*shape) / 7 - 3).astype("f4")
            self.assertEqual(save(path, values, format="nrrd").status, 0)
            self.assert_close(load_volume(path, decoding=1).values, values, 0)
            text = subprocess.run(["teem-unu", "save", "-i", path, "-f", "nrrd", "-e", "raw", "-en", "big"],
                                  check=True, capture_output=True).stdout
            header, _, data = text.partition(b"\n\n")
            self.assertIn(f" {shape[2]} {shape[1]} {shape[0]}\n".encode(), header)
            self.assert_close(upright(np.frombuffer(data, ">f4").reshape(shape)), values, 0)

    def test_a_locale_with_decimal_commas_and_a_dotless_i(self):
        subprocess.run(["localedef", "-i", "tr_TR", "-f", "ISO-8859-9", self.folder / "tr_TR"], check=True)
        turkish = dict(env={**os.environ, "LOCPATH": str(self.folder), "LC_ALL": "tr_TR"})
        values = self.values / 8
        data = nrrd(values, "ascii", "spacings: 0.5 0.5 0.5").replace(b"ascii", b"ASCII")
        self.assert_close(self.loaded(data, run=turkish).values, upright(values), 0)
        self.assertIn(b"0,5", subprocess.check_output([PROGRAMS / "test_io_text"], **turkish))


class Vox(Case):
    def test_z_up_becomes_y_up_without_mirroring(self):
        palette = random_bytes(256, 4)
        arms = [(0, 0, 0, 1), (1, 0, 0, 2), (0, 2, 0, 3), (0, 0, 3, 255)]
        volume = load_volume(self.put("a.VOX", vox([((2, 3, 4), arms)], palette)), decoding=1)
        expected = np.zeros((3, 4, 2, 4))
        for (z, y, x), entry in (((2, 0, 0), 0), ((2, 0, 1), 1), ((0, 0, 0), 2), ((2, 3, 0), 254)):
            expected[z, y, x] = [*linear(palette[entry, :3] / 255), 1]
        self.assert_close(volume.values, upright(expected))
        self.assertEqual(volume.source, VOX)

    def test_default_palette(self):
        colors = {1: "ffffff", 2: "ffffcc", 7: "ffccff", 37: "ccffff", 215: "000033", 216: "ee0000",
                  218: "bb0000", 225: "110000", 226: "00ee00", 240: "000088", 251: "777777", 255: "111111"}
        voxels = [(x, 0, 0, index) for x, index in enumerate(colors)]
        row = load_volume(self.put("a.vox", vox([((len(colors), 1, 1), voxels)]))).values[0, 0, :, :3]
        self.assertEqual(np.rint(row * 255).astype("u1").tobytes().hex(" ", 3), " ".join(colors.values()))

    def test_models(self):
        path = self.put("a.vox", vox([((1, 1, 1), []), ((4, 1, 1), [])]))
        volume = load_volume(path, model=1)
        self.assertEqual((volume.models, volume.values.shape), (2, (1, 1, 4, 4)))
        self.assert_refused("volume", path, ARGUMENT, "it holds 2", model=2)

    def test_refusals(self):
        for data, cause in ((vox([]), "no model"), (vox([((1, 1, 1), [(0, 1, 0, 1)])]), "outside"),
                            (vox([((1, 2 ** 31, 1), [])]), "1 to 256"), (b"text", "not a MagicaVoxel")):
            self.assert_refused("volume", self.put("a.vox", data), FORMAT, cause)


class Slices(Case):
    def test_folders_and_runs(self):
        values = random_bytes(12, 3, 4, 3)
        paths = [self.folder / f"v2 slice{z + 1}.{'PNG' if z == 4 else 'png'}" for z in range(12)]
        for path, pixels in zip(paths, values):
            Image.fromarray(pixels).save(path)
        self.put("._v2 slice1.png", b"left by macOS")
        self.put("Thumbs.db", b"left by Windows")
        for name in ("", "v2 slice###.png", "v2 slice%03d.png", "v2 *.png", "v2 slice7.png"):
            with self.subTest(name):
                volume = load_volume(self.folder / name)
                self.assert_close(volume.values, values / 255)
                self.assertEqual(volume.source, SLICES)
                self.assertEqual(volume.notes[-13:], [str(path) for path in (self.folder, *paths)])
            Image.new("L", (1, 1)).save(self.folder / "v1 slice1.png")
        self.assert_close(load_volume("v2 slice#.png", run=dict(cwd=self.folder)).values, values / 255)

    def test_slices_with_different_channels(self):
        for z, (mode, color) in enumerate((("L", 51), ("LA", (102, 0)), ("RGB", (0, 51, 255)), ("1", 1))):
            Image.new(mode, (1, 1), color).save(self.folder / f"{z}.png")
        expected = [[.2, .2, .2, 1], [.4, .4, .4, 0], [0, .2, 1, 1], [1, 1, 1, 1]]
        self.assert_close(load_volume(self.folder).values[:, 0, 0], np.array(expected))

    def test_refusals(self):
        self.assert_refused("volume", self.folder, IO, "slices")
        self.assert_refused("volume", self.folder / "a#.png", IO, "slices")
        absent = self.folder / "a1.png"
        self.assertEqual(self.assert_refused("volume", absent, IO, "No such file").notes, [str(absent)])
        for z in (1, 2):
            Image.new("L", (z, 1)).save(self.folder / f"a{z}.png")
        self.assert_refused("volume", self.folder, FORMAT, "a2.png: this slice is 2 x 1")


class Atlas(Case):
    def atlas(self, name, columns, rows, height, width):
        tiles = random_bytes(columns * rows, height, width, 3)
        Image.fromarray(np.vstack([np.hstack(row) for row in np.split(tiles, rows)])).save(self.folder / name)
        return self.folder / name, tiles / 255

    def test_grids(self):
        cases = [("given.png", (3, 2, 4, 5), 6, dict(columns=3, rows=2)),
                 ("short.png", (3, 2, 4, 5), 5, dict(columns=3, slices=5)),
                 ("columns.png", (3, 2, 4, 4), 6, dict(columns=3)),
                 ("rows.png", (3, 2, 4, 4), 6, dict(rows=2)),
                 ("count.png", (3, 2, 4, 4), 5, dict(slices=5)),
                 ("named_3x2.png", (3, 2, 4, 6), 6, {}), ("named_3x4.png", (3, 4, 4, 6), 12, {}),
                 ("cube_64x64.png", (4, 4, 16, 16), 16, {}), ("oblong7.png", (4, 2, 8, 8), 8, {}),
                 ("spare.png", (3, 3, 8, 8), 8, {}), ("strip.png", (5, 1, 8, 8), 5, {}),
                 ("column.png", (1, 6, 6, 6), 6, {})]
        for name, grid, count, options in cases:
            with self.subTest(name):
                path, tiles = self.atlas(name, *grid)
                volume = load_volume(path, **options)
                self.assert_close(volume.values, tiles[:count])
                self.assertEqual(volume.source, ATLAS)

    def test_refusals(self):
        path, _ = self.atlas("a.png", 1, 1, 10, 14)
        self.assert_refused("volume", path, ARGUMENT, "give both columns and rows")
        self.assert_refused("volume", path, ARGUMENT, "do not divide", columns=3, rows=2)
        self.assert_refused("volume", path, ARGUMENT, "cannot hold 5", columns=2, rows=2, slices=5)
        self.assert_refused("volume", path, ARGUMENT, "negative", rows=-1)
