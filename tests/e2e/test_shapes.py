"""The edges of shapes in each kind of output, and text against FreeType's rendering."""
import os
import shutil
import unittest
from pathlib import Path

import numpy as np
from harness import CommandTest, flat_positions, read_floats
from PIL import Image, ImageDraw, ImageFont, features

FONTS = Path("/usr/share/fonts")
TRUETYPE = FONTS / "truetype/dejavu/DejaVuSans.ttf"
OPENTYPE = FONTS / "opentype/cantarell/Cantarell-Bold.otf"  # cubic curves
BACKENDS = ("cpu", "gl") if os.environ.get("SCNTEX_GL") == "1" else ("cpu",)


class ShapeTest(CommandTest):
    def picture(self, field, size, *options):
        report = self.bake(f"return {field}", "--size", size, "--format", "exr", *options)
        self.assertEqual(report["warnings"], [])
        return read_floats(self.folder / report["files"][0])[:, :, 0]


def softness(mask):
    """The width of the edges in pixels: across a ramp w wide, m(1 - m) sums to w / 6."""
    length = np.hypot(*np.gradient(mask)).sum()
    return 6 * (mask * (1 - mask)).sum() / length


class Edges(ShapeTest):
    def test_an_edge_is_a_ramp_one_pixel_wide(self):
        for backend in BACKENDS:
            for size in (40, 200):
                x, y = flat_positions(size, size)
                wanted = np.clip(0.5 - (np.hypot(x - 0.5, y - 0.5) - 0.3) * size, 0, 1)
                for disc in ("tex.shape.circle(0.3):fill()", "tex.shape.circle(30):fill():scale(0.01)",
                             "tex.shape.path('M0 0a1 1 0 0 0 2 0a1 1 0 0 0-2 0'):scale(0.3):fill()"):
                    with self.subTest(disc, backend=backend, size=size):
                        got = self.picture(f"{disc}:translate(0.5, 0.5)", size, "--backend", backend)
                        self.assert_close(got, wanted, 0.005)

    def test_it_stays_so_under_any_transform(self):
        for move in (":scale(8, 1.5):rotate(0.5)", ":at(p * p:length())", ":scale(5):rotate(p:length() * 4)"):
            for field in (f"tex.shape.star {{ radius = 0.06 }}:fill(){move}",
                          f"tex.shape.text('S', {{ size = 0.12 }}){move}:fill()"):
                with self.subTest(field):
                    got = self.picture(f"{field}:translate(0.5, 0.5)", 256)
                    self.assertAlmostEqual(softness(got), 1, delta=0.1)

    def test_a_known_slope_gives_the_edge_that_a_followed_one_does(self):
        # Arithmetic makes a plain field of a shape, so that the compiler has to follow its slope.
        every = ("tex.union(tex.shape.star():grow(0.02), tex.shape.box { size = 0.2, round = 0.03 }:rotate(1)"
                 ":translate(0.2, 0.2), tex.shape.line():scale(-1.5),"
                 " tex.shape.polygon():translate(-0.2, -0.2))")
        for shape, move in ((every, ""), (every, ":rotate(2):scale(0.7)"), (every, ":scale(1.3, 0.4)"),
                            (every, ":rotate(1, 'x')"), (every, ":scale(1 + p.x)"),
                            (f"{every}:scale(1.3, 0.4)", ""), (f"{every}:rotate(1, 'x')", ""),
                            (f"{every}:rotate(p.x * 3)", ""), (f"{every}:translate(p.y, 0)", ""),
                            (f"{every}:grow(p.x * 0.5)", ""), ("tex.shape.circle(0.2 + p.x * 0.5)", ""),
                            ("tex.shape.box { size = { 0.4, 0.3 + p.x } }", ""),
                            (f"tex.union({every}, tex.shape.circle(0.2), {{ smooth = 0.2 }})", "")):
            with self.subTest(shape=shape, move=move):
                known, followed = (self.picture(f"({shape}{step}):fill(){move}:translate(0.51, 0.47)", 96)
                                   for step in ("", " * 1"))
                self.assert_close(known, followed, 1e-3)

    def test_a_distance_from_a_mask_is_a_shape(self):
        mask = "tex.shape.circle(0.1):translate(0.25, 0.25):fill()"
        got = self.picture(f"{mask}:distance_field():scale(2):grow(0.1):fill()", 128)
        self.assertAlmostEqual(got.mean(), np.pi * 0.3**2, delta=0.003)
        self.assertAlmostEqual(softness(got), 1, delta=0.1)

    def test_samples_give_the_area_that_is_covered(self):
        got = self.picture("tex.shape.circle(0.3):translate(0.5, 0.5):fill()", 32, "--samples", 16)
        x, y = flat_positions(1024, 1024)
        self.assert_close(got, (np.hypot(x - 0.5, y - 0.5) < 0.3).reshape(32, 32, 32, 32).mean((1, 3)), 0.07)

    def test_on_a_model_that_cuts_a_solid_at_a_slant(self):
        self.write("quad.obj", "v 0 0 0\nv 0.6 0 0.8\nv 0.6 1 0.8\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\n"
                               "f 1/1 2/2 3/3 4/4\n")
        ball = "tex.shape.sphere(1):translate(0.3 - 0.76, 0.5, 0.4 + 0.57):fill()"
        got = self.picture(ball, 128, "--mesh", "quad.obj", "--units", "model")
        self.assertAlmostEqual(got.mean(), np.pi * (1 - 0.95**2), delta=0.002)
        self.assertAlmostEqual(softness(got), 1, delta=0.1)

    def test_on_a_model_by_its_uv(self):
        self.write("side.obj", "v 0 0 0\nv 0 0 1\nv 0 1 1\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\n"
                               "f 1/1 2/2 3/3 4/4\n")
        disc = "tex.shape.circle():translate(0.5, 0.5):fill():at(tex.uv)"
        self.assert_close(self.picture(disc, 64, "--mesh", "side.obj"), self.picture(disc, 64), 1e-3)

    def test_in_kernels_of_any_size(self):
        for size in ("1", "{ 0.3, 0.5 }"):
            field = f"tex.scatter {{ scale = 3, kernel = tex.shape.box(), size = {size}, combine = 'sum' }}"
            with self.subTest(size):
                self.assertAlmostEqual(softness(self.picture(field + ":rotate(0.4)", 256)), 1, delta=0.2)

    def test_a_grid_tiles(self):
        got = self.picture("tex.shape.star { radius = 0.2 }:repeat_grid(0.25):fill()", 64, "--tile")
        self.assert_close(got, np.roll(got, (16, 16), (0, 1)), 1e-4)


@unittest.skipUnless(TRUETYPE.exists() and OPENTYPE.exists() and features.check("raqm"), "no fonts or Raqm")
class Text(ShapeTest):
    SIZE, EM, FINER = 400, 60, 8  # FreeType draws finer, so that its hinting does not count

    def freetype(self, font, lines, anchor="ls", x=20, **options):
        image = Image.new("L", (self.SIZE * self.FINER,) * 2)
        face = ImageFont.truetype(str(font), self.EM * self.FINER)
        for row, line in enumerate(lines):
            place = (x * self.FINER, (100 + row * 1.5 * self.EM) * self.FINER)
            ImageDraw.Draw(image).text(place, line, 255, face, anchor, **options)
        return np.asarray(image.reduce(self.FINER)) / 255

    def ours(self, font, lines, options="align = 'left'", x=20, backend="cpu"):
        text = "\\n".join(lines)
        settings = f"font = '{font}', size = {self.EM / self.SIZE}, anchor = 'baseline', line_height = 1.5"
        field = f"tex.shape.text('{text}', {{ {settings}, {options} }}):fill()"
        return self.picture(f"{field}:translate({x / self.SIZE}, 0.75)", self.SIZE, "--backend", backend)

    def assert_alike(self, got, wanted):
        self.assertLess(np.abs(got - wanted).sum() / wanted.sum(), 0.04)
        self.assertLess(np.abs(got - wanted).max(), 0.6)

    def test_glyphs(self):
        lines = ["AVATAR To.", "fig Åçé ø&@", "Ωμέγα Жук"]
        for font in (TRUETYPE, OPENTYPE):
            for backend in BACKENDS:
                with self.subTest(font.name, backend=backend):
                    self.assert_alike(self.ours(font, lines, backend=backend), self.freetype(font, lines))

    def test_kerning_comes_from_either_table_or_is_off(self):
        lines = ["AVATAR To."]
        kerned, plain = self.freetype(TRUETYPE, lines), self.freetype(TRUETYPE, lines, features=["-kern"])
        self.assertGreater(np.abs(kerned - plain).max(), 0.9)
        self.assert_alike(self.ours(TRUETYPE, lines, "align = 'left', kerning = false"), plain)
        for table, renamed in ((b"kern", b"kerm"), (b"GPOS", b"GPOR")):
            (self.folder / "one.ttf").write_bytes(TRUETYPE.read_bytes().replace(table, renamed, 1))
            self.assert_alike(self.ours("one.ttf", lines), kerned)

    def test_alignment_and_direction(self):
        lines = ["Wide line", "", "שלום", "سلام"]
        for align, anchor, x in (("center", "ms", 200), ("right", "rs", 380)):
            self.assert_alike(self.ours(TRUETYPE, lines, f"align = '{align}'", x),
                              self.freetype(TRUETYPE, lines, anchor, x))

    def test_spacing_is_in_ems(self):
        plain, spaced = (self.ours(TRUETYPE, ["HH"], f"align = 'left', spacing = {gap}") for gap in (0, 0.5))
        self.assert_close(spaced[:, 95:150], plain[:, 65:120], 1e-3)

    def test_the_ink_is_centred_and_no_text_is_nothing(self):
        ink = self.picture("tex.shape.text('jump', { size = 0.3 }):translate(0.5, 0.5):fill()", 100) > 0.01
        for along in np.nonzero(ink):
            self.assertAlmostEqual((along.min() + along.max()) / 2, 49.5, delta=0.5)
        self.assertEqual(self.picture("tex.shape.text(' '):fill()", 8).max(), 0)

    def test_a_font_beside_the_script_is_an_input(self):
        shutil.copy(OPENTYPE, self.folder / "label.otf")
        self.assert_close(self.ours("label.otf", ["Ab"]), self.ours(OPENTYPE, ["Ab"]), 0)
        overwrite = self.script("tex.shape.text('a', { font = 'label.otf' }); io.open('label.otf', 'w')")
        self.assertIn("inputs", self.scntex(overwrite, "--out", ".", status=1).stderr)

    def test_a_missing_or_damaged_font_says_so(self):
        (self.folder / "cut.ttf").write_bytes(TRUETYPE.read_bytes()[:400000])
        cut = self.script("return tex.shape.text('a', { font = 'cut.ttf' })")
        self.assertIn("cut short", self.scntex(cut, status=1).stderr)
        plain = self.script("return tex.shape.text 'a'")
        result = self.scntex(plain, status=1, env={"SCNTEX_FONTS": str(self.folder)})
        self.assertIn("no default font", result.stderr)


if __name__ == "__main__":
    unittest.main()
