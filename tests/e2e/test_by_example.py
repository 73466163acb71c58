"""Noise by example, measured against its picture: some made here, and the corpus's if it is present."""
import os
import unittest

import numpy as np
from PIL import Image
from scipy import ndimage

import likeness
from harness import CORPUS, CommandTest, read_floats, srgb

SIDE = 256
DECIBELS, LEVELS, KURTOSIS = 1.5, 0.02, 0.25
SPECTRUM, SOLID = 'method = "spectrum"', "solid = true"


def grain(seed, *blur):
    noise = ndimage.gaussian_filter(np.random.default_rng(seed).normal(size=(SIDE, SIDE)), blur)
    return noise / noise.std()


def stones():
    """Domed cells of random greys, with dark gaps."""
    random = np.random.default_rng(1)
    seeds = random.random((SIDE, SIDE)) < 0.008
    rows, columns = ndimage.distance_transform_edt(~seeds, return_distances=False, return_indices=True)
    greys = random.uniform(0.45, 0.9, (SIDE, SIDE))[rows, columns]
    inside = ndimage.distance_transform_edt(ndimage.morphological_gradient(greys, 2) == 0)
    return 0.1 + (greys - 0.1) * np.tanh(inside / 1.5) + 0.01 * grain(2, 0.5, 0.5)


def granite():
    """Alike in all directions, with a lopsided histogram, and colours that vary slowly."""
    light, tint = 0.75 * grain(3, 1.2, 1.2) + 0.4 * grain(4, 0.4, 0.4) + 0.5 * grain(5, 3, 3), grain(6, 2, 2)
    return 1 / (1 + np.exp(-np.dstack([light + 0.3 * tint + 0.6, light + 0.2, light - 0.3 * tint - 0.3])))


def streaks():
    return 0.5 + 0.1 * grain(7, 0.6, 2.5) + 0.03 * grain(8, 0.4, 0.4)


def clouds():
    """Mostly coarse variation, with no edges."""
    octaves = (1, 20), (0.8, 8), (0.5, 3), (0.3, 1), (0.1, 0.4)
    return 0.5 + 0.08 * sum(gain * grain(seed, blur, blur) for seed, (gain, blur) in enumerate(octaves, 1))


def glints():
    """Colours along a curve: only the highlights hold any red."""
    light = 0.6 * grain(1, 8, 8) + 0.6 * grain(2, 2.5, 2.5) + 0.3 * grain(3, 0.8, 0.8)
    red = 0.4 * np.maximum(light - 1, 0)
    return np.dstack([red, 0.5 + 0.1 * light, 0.6 + 0.08 * light + 0.01 * grain(4, 4, 4)])


def caustics():
    """A net of bright lines, which alone hold any red, on smooth water whose light changes slowly."""
    lines = np.exp(-(grain(1, 6, 6) / 0.2) ** 2) / (1 + np.exp(-1.5 * grain(2, 10, 10)))
    water = 0.05 * grain(3, 9, 9) + 0.01 * grain(4, 1, 1) + np.linspace(-0.04, 0.04, SIDE)
    return np.dstack([0.9 * lines**2, 0.5 + water + 0.4 * lines, 0.62 + 0.8 * water + 0.3 * lines])


class ExampleTest(CommandTest):
    def save(self, picture, name="in.png"):
        """Writes a picture, and gives it back as the file has it."""
        Image.fromarray(np.round(np.clip(picture, 0, 1) * 255).astype(np.uint8)).save(self.folder / name)
        return read_floats(self.folder / name)

    def render(self, field, size, *arguments, warnings=0):
        report = self.bake(f"return {field}", "-s", size, "--format", "exr", *arguments)
        self.assertEqual(len(report["warnings"]), warnings, report["warnings"])
        return read_floats(self.out / "a.exr")

    @staticmethod
    def example(options="", name="in.png"):
        return f'tex.by_example("{name}", {{ color_space = "linear", {options} }})'

    def assert_alike(self, made, picture, decibels=DECIBELS):
        self.assertLess(likeness.spectrum_error(made, picture), decibels)
        self.assertLess(likeness.level_error(made, picture), LEVELS)

    def refusal(self, field):
        return self.scntex(self.script(f"return {field}"), "-s", 8, status=1).stderr


class Likeness(ExampleTest):
    def check(self, picture, options, name="in.png"):
        made = self.render(self.example(options, name) + ":scale(1 / 3)", 3 * picture.shape[1], "--tile")
        self.assert_alike(made, picture)
        self.assertLess(likeness.seam(made), 1.3)
        if not options:
            self.assertLess(likeness.kurtosis_error(made, picture), KURTOSIS)
        return made

    def test_patches(self):
        for make in (stones, granite, streaks, clouds):
            with self.subTest(make.__name__):
                self.check(self.save(make()), "")

    def test_spectrum(self):
        for make in (stones, granite, streaks, clouds):
            with self.subTest(make.__name__):
                self.check(self.save(make()), SPECTRUM)

    def check_seeds(self, picture, options, seeds):
        """On four times the picture's area, as the file would be displayed."""
        fields = ", ".join(f's{seed} = tex.by_example("in.png", {{ seed = {seed}, {options} }}):scale(0.5)'
                           for seed in seeds)
        self.bake(f"return tex.material {{ outputs = {{ {fields} }} }}", "-s", 2 * picture.shape[1],
                  "--format", "exr")
        for seed in seeds:
            with self.subTest(options=options, seed=seed):
                made = read_floats(self.out / f"a_s{seed}.exr")
                made = srgb(made) if picture.shape[2] == 3 and "linear" not in options else made
                self.assert_alike(made, picture)
                if SPECTRUM not in options:
                    self.assertLess(likeness.kurtosis_error(made, picture), KURTOSIS)

    def test_photographs(self):
        if not (CORPUS / "photos").is_dir():
            self.skipTest("no corpus")
        for name, seeds in ("gravel.png", 2), ("grass.png", 2), ("water.jpg", 4):
            picture = self.save(read_floats(CORPUS / "photos" / name).squeeze())
            with self.subTest(name):
                for options in "", SPECTRUM:
                    self.check_seeds(picture, options, range(seeds))

    def test_levels_that_hang_on_a_few_highlights(self):
        picture = self.save(caustics())
        for options in "", SPECTRUM:
            self.check_seeds(picture, options, range(3))
        widely_blended = self.render(self.example("softness = 1") + ":scale(0.25)", 4 * SIDE)
        self.assertLess(likeness.level_error(widely_blended, picture), LEVELS / 2)

    def test_colours_along_a_curve(self):
        picture = self.save(glints())
        for options in SPECTRUM, SPECTRUM + ", density = 64":  # from a swatch, and from sources
            made = self.render(f'tex.by_example("in.png", {{ {options} }}):scale(1 / 3)', 3 * SIDE)
            self.assert_alike(srgb(made), picture)

    def test_a_curve_of_tones_makes_no_outlines(self):
        picture = self.save(glints())
        made = srgb(self.render('tex.by_example "in.png":scale(0.5)', 2 * SIDE))
        self.assertLess(likeness.kurtosis_error(made[..., 1:], picture[..., 1:]), KURTOSIS)

    def test_a_few_flat_tones_stay_as_they_are(self):
        picture = self.save(np.choose(np.digitize(grain(1, 4, 4), (-0.5, 0.9)), (0.2, 0.4, 0.8)))
        made = self.render(self.example() + ":scale(0.5)", 2 * SIDE)
        self.assertGreater((np.abs(made - np.unique(picture)).min(2) < 0.004).mean(), 0.9)

    def test_a_swatch_tiles_and_does_not_repeat(self):
        self.save(glints())
        made = self.render(self.example(SPECTRUM) + ":scale(1 / 3)", 3 * SIDE, "--tile")
        self.assertLess(likeness.seam(made), 1.3)
        self.assertLess(likeness.repetition(made[..., 1], SIDE // 4), 0.25)

    def test_every_block_of_patches_has_its_share_of_light_and_dark(self):
        self.save(clouds())
        made = self.render(self.example("patch = 0.125") + ":scale(0.25)", SIDE)
        # With independent places, the mean of 192 patches is off by some 0.06 of the contrast.
        self.assertLess(made.reshape(4, 64, 4, 64).mean((1, 3)).std(), 0.055 * made.std())

    def test_oblong_picture_of_a_prime_width(self):
        picture = self.save(granite()[:140, :251])
        for options in ("", SPECTRUM):
            self.assert_alike(self.render(self.example(options) + ":scale(0.5)", 502), picture)

    def test_the_largest_patch_of_a_picture_that_is_nearly_square(self):
        picture = self.save(granite()[:97, :107])
        self.assert_alike(self.render(self.example("patch = 0.75") + ":scale(0.25)", 428), picture)

    def test_colours_go_together_as_in_the_picture(self):
        picture = self.save(granite())
        for options in ("", SPECTRUM, SOLID):
            made = self.render(self.example(options), SIDE)
            self.assert_close(*(np.corrcoef(each.reshape(-1, 3).T) for each in (made, picture)), 0.04)

    def test_the_spectrum_invents_no_colours(self):
        grey = np.clip(0.5 + 0.2 * grain(1, 1, 1), 0.05, 0.95)[..., None]
        self.save(np.where(grain(2, 2, 2)[..., None] > 0.5, (0.8, 0.5, 0.45), grey))
        for options in (SPECTRUM, SOLID):
            made = self.render(self.example(options), SIDE)
            self.assertLess((made[..., 1] > made[..., 0] + 0.03).mean(), 0.01)

    def test_variance_is_the_same_all_over_a_cell(self):
        picture = self.save(0.5 + 0.1 * grain(9, 0.7, 0.7))
        for options in ("", SPECTRUM):
            squares = (self.render(self.example(options) + ":scale(0.25)", 4 * SIDE) - picture.mean()) ** 2
            by_place = squares.reshape(16, 8, 8, 16, 8, 8).mean((0, 2, 3, 5))
            self.assert_close(by_place / picture.var(), 1, 0.08)
            # Nor does it vary from block to block much more than chance makes it in the picture.
            blocks = squares.reshape(32, 32, 32, 32).mean((1, 3))
            own = ((picture - picture.mean()) ** 2).reshape(8, 32, 8, 32).mean((1, 3))
            self.assertLess(blocks.std(), 1.6 * own.std())

    def test_an_oblong_tile_repeats_exactly(self):
        self.save(stones()[:48, :48])
        for options in ("", SPECTRUM, SOLID):
            field = self.example(options)
            gap = self.render(f"{field} - {field}:translate(1, 0.5, 0)", "48x24", "--tile")
            self.assert_close(gap, 0, 1e-4)

    def test_does_not_repeat(self):
        self.save(stones())
        for options in ("", SPECTRUM):
            made = self.render(self.example(options) + ":scale(1 / 3)", 3 * SIDE)[..., 0]
            self.assertLess(likeness.repetition(made, 16), 0.15)

    def test_small_bakes_keep_the_mean_and_contrast_of_a_reduced_picture(self):
        picture = self.save(np.clip(stones(), 0, 1) ** 3)
        for options in ("", SPECTRUM, SOLID):
            for factor in (2, 8):
                with self.subTest(options=options, factor=factor):
                    made = self.render(self.example(options) + ":scale(0.25)", 4 * SIDE // factor)
                    reduced = picture.reshape(SIDE // factor, factor, -1, factor).mean((1, 3))
                    self.assert_close(made.mean(), picture.mean(), 0.008)
                    self.assert_close(made.std() / reduced.std(), 1, 0.15)

    def test_every_slice_of_a_solid_resembles_the_picture(self):
        picture = self.save(granite())
        for turn in ("", ':rotate(math.pi / 2, "x")', ":rotate(1, { 1, 2, 0.5 })"):
            self.assert_alike(self.render(self.example(SOLID) + turn + ":scale(0.5)", 2 * SIDE), picture)
        apart = self.render(self.example(SOLID) + ":translate(0, 0, 0.1)", SIDE)
        self.assertLess(abs(np.corrcoef(apart.flat, self.render(self.example(SOLID), SIDE).flat)[0, 1]), 0.3)

    def test_a_slope_of_a_model_is_not_stretched(self):
        picture = self.save(granite())
        for across, up in [((1, 0, -1), (0, 2**0.5, 0)), ((1, 0, -1), np.array((-1, 2, -1)) / 3**0.5),
                           ((2**0.5, 0, 0), np.array((0, 0.92, 0.39)) * 2**0.5)]:
            corners = np.array([(0, 0), (1, 0), (1, 1), (0, 1)]) @ np.array([across, up]) * 2**0.5
            self.write("slope.obj", "".join("v %f %f %f\n" % tuple(corner) for corner in corners)
                       + "vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4\n")
            for options in ("", SPECTRUM):
                made = self.render(self.example(options), 2 * SIDE, "--mesh", "slope.obj", "--units", "model")
                self.assertLess(likeness.level_error(made, picture), 0.03)
                # Below the finest octave, which interpolation dulls, each direction has the picture's power.
                ratios = likeness.band_powers(made, 4)[1:] / likeness.band_powers(picture, 4)[1:]
                self.assertLess(np.sqrt(np.mean((10 * np.log10(ratios)) ** 2)), DECIBELS)


class Kernel(ExampleTest):
    def test_noise_has_the_spectrum_and_the_usual_contrast(self):
        picture = self.save(streaks())
        made = self.render('tex.noise { kernel = tex.kernel.example "in.png" }:scale(0.5)', 2 * SIDE)
        self.assert_close(made.std(), 1 / 3, 0.02)
        self.assertLess(likeness.spectrum_error(made * 3 * picture.std(), picture), DECIBELS)

    def test_sources_can_be_directed(self):
        picture = self.save(streaks())
        made = self.render(self.example(SPECTRUM + ', direction = "y"') + ":scale(0.5)", 2 * SIDE)
        self.assert_alike(made, np.rot90(picture))
        thinned = self.render(self.example(SPECTRUM + ", density = 40 * tex.step(0.5, p.x)"), SIDE)
        self.assertLess(thinned[:, : SIDE // 4].std(), 1e-6)
        self.assert_close(thinned[:, -SIDE // 4:].std() / picture.std(), 1, 0.15)

    def test_small_sources_leave_no_bald_spots(self):
        picture = self.save(streaks())
        for options in "size = 0.3", "size = tex.mix(0.3, 1, p.x)", "size = 0.6, stretch = 4":
            made = self.render(self.example(f"{SPECTRUM}, {options}"), SIDE)
            self.assertGreater(made.reshape(16, 16, 16, 16).std((1, 3)).min(), 0.4 * picture.std(), options)


class Maps(ExampleTest):
    def test_all_take_the_same_patches(self):
        height = ndimage.gaussian_filter(stones(), 1.5)
        down, right = np.gradient(height * 4)
        normal = np.dstack([-right, down, np.ones_like(height)])
        normal /= np.linalg.norm(normal, axis=2, keepdims=True)
        pictures = dict(h=height, r=1 - height, c=np.dstack([height] * 3), n=normal / 2 + 0.5)
        for name, picture in pictures.items():
            self.save(picture, f"{name}.png")
        self.save(height * 0 + 0.2, "m.png")
        names = "color height roughness normal metallic".split()
        maps = ", ".join(f'{name} = "{name[0]}.png"' for name in names)
        body = f'return tex.by_example({{ {maps} }}, {{ color_space = "linear" }})'
        report = self.bake(body, "-s", SIDE, "--tile", "--format", "exr")
        self.assertEqual(report["warnings"], [])
        made = {name: read_floats(self.out / f"a_{name}.exr") for name in names}
        self.assert_close(made["color"], made["height"], 1e-3)
        self.assert_close(made["roughness"], 1 - made["height"], 0.03)
        self.assert_close(made["metallic"], 0.2, 1e-3)
        down, right = np.gradient(made["height"][..., 0])
        for axis, slope in enumerate((-right, down)):
            self.assertGreater(np.corrcoef(made["normal"][..., axis].flat, slope.flat)[0, 1], 0.75)
            self.assert_close(made["normal"][..., axis].std() / (normal[..., axis] / 2).std(), 1, 0.1)


class Preparing(ExampleTest):
    def prepared(self, call):
        self.bake(f'{call}:save("made.exr"); return 0')
        return read_floats(self.out / "made.exr")

    def test_crop(self):
        picture = self.save(stones())
        made = self.prepared('tex.photo("in.png", { crop = { 10, 20, 50, 40 } })')
        self.assert_close(made, picture[20:60, 10:60], 1e-3)

    def test_even_takes_out_a_slope_of_light(self):
        true = 0.4 + 0.04 * grain(1, 1, 1)
        self.save(true * np.linspace(0.5, 1.5, SIDE))
        self.assert_close(self.prepared('tex.photo("in.png", { even = true })')[..., 0], true, 0.03)

    def test_tile_keeps_most_of_the_picture(self):
        picture = self.save(granite())
        made = self.prepared('tex.photo("in.png", { tile = true, color_space = "linear" })')
        self.assertGreater(likeness.seam(picture), 1.8)
        self.assertLess(likeness.seam(made), 1.2)
        self.assertGreater((np.abs(made - picture[-230:, :230]) < 1e-3).all(2).sum() / SIDE**2, 0.65)

    def test_height_follows_a_relief_that_is_dark_where_deep(self):
        relief = ndimage.gaussian_filter(stones(), 2)
        sky = sum((relief - ndimage.gaussian_filter(relief, reach)) / reach for reach in (1, 2, 4, 8, 16))
        self.save(0.5 + 2 * sky + 0.02 * grain(1, 0.3, 0.3))
        made = self.prepared('tex.photo_height("in.png", { radius = 0.15 })')
        self.assertGreater(np.corrcoef(made.flat, relief.flat)[0, 1], 0.85)
        self.assertTrue(0 <= made.min() < 0.2 and 0.8 < made.max() <= 1)


class Behaviour(ExampleTest):
    def test_threads_change_nothing_and_the_seed_everything(self):
        self.save(stones()[:96, :96])
        for options in ("", SPECTRUM, SOLID):
            first, again = (self.render(self.example(options), 96, "--threads", count) for count in (1, 3))
            np.testing.assert_array_equal(first, again)
            other = self.render(self.example("seed = 1, " + options), 96)
            self.assertLess(abs(np.corrcoef(first.flat, other.flat)[0, 1]), 0.2)

    @unittest.skipIf(os.environ.get("SCNTEX_GL") == "0", "built without OpenGL")
    def test_evaluators_agree(self):
        self.save(granite()[:64, :64])
        for options in ("", SPECTRUM, SOLID):
            for size in (64, 16):
                field = self.example(options)
                cpu, gl = (self.render(field, size, "--backend", name) for name in ("cpu", "gl"))
                self.assert_close(gl, cpu, 2e-3)

    def test_glsl_comes_with_its_textures(self):
        self.save(granite()[:64, :64])
        for folder, options, textures in (("patches", "", 4), ("spectrum", SPECTRUM, 3)):
            self.scntex(self.script(f"return {self.example(options)}"), "--emit-glsl", "--out", folder)
            files = self.contents(folder)
            self.assertEqual(files["a.glsl"].count(b"uniform sampler"), textures)
            self.assertEqual(len(files), textures + 1)

    def test_a_grey_photograph_as_the_colour_gets_a_warning(self):
        self.save(stones()[:64, :64])
        for color in [
            'tex.by_example("in.png", { %s }):scale(0.5) * "#c84"',
            'tex.by_example("in.png", { method = "spectrum", %s })',
            'tex.by_example({ color = "in.png" }, { %s }).color',
            'tex.by_example(tex.photo("in.png", { even = true, %s }))',
            'tex.image(tex.photo("in.png", { tile = true, %s }))',
        ]:
            with self.subTest(color):
                script = f"return tex.material {{ color = {color} }}"
                (warning,) = self.bake(script % "")["warnings"]
                self.assertIn('a.lua:1: the grey picture "in.png" is read as linear', warning)
                self.assertEqual(self.bake(script % 'color_space = "srgb"')["warnings"], [])
        as_data = """return tex.material { color = tex.mix("#000", "#c84", tex.by_example "in.png"),
            roughness = tex.by_example "in.png", height = tex.image(tex.photo_height "in.png") }"""
        self.assertEqual(self.bake(as_data)["warnings"], [])

    def test_refusals(self):
        self.save(stones())
        self.save(stones()[:31], "small.png")
        self.save(np.full((64, 64), 0.3), "flat.png")
        self.save(np.dstack([granite(), stones()]), "holes.png")
        self.save(stones()[:128], "wide.png")
        for field, words in [
            ('tex.by_example "small.png"', "small.png: the picture is too small: it is 256 x 31"),
            ('tex.by_example "flat.png"', "flat.png: the picture is flat"),
            ('tex.noise { kernel = tex.kernel.example "flat.png" }', "is flat"),
            ('tex.by_example { color = "flat.png" }', "is flat"),
            ('tex.by_example "holes.png"', "transparent"),
            ("tex.by_example(tex.bake(tex.sqrt(p.x - 0.5), 32))", "NaN"),
            ("tex.by_example(tex.bake(p.x, { size = { 32, 32, 2 } }))", "a volume"),
            ('tex.by_example { color = "in.png", height = "wide.png" }', "same proportions"),
            ('tex.by_example { colour = "in.png" }', "color"),
            ('tex.by_example { "in.png" }', "by name"),
            ('tex.by_example { normal = "in.png" }', "in colour"),
            (self.example("size = 2"), "'size' is only for"),
            (self.example(SPECTRUM + ", patch = 0.3"), "'patch' is only for"),
            (self.example('method = "patches", solid = true'), "a solid is made by"),
            ('tex.image(tex.photo("in.png", { crop = { 200, 0, 57, 40 } }))', "the picture's 256 x 256"),
            ('tex.noise { kernel = tex.kernel.example("in.png", { scale = 200 }) }', "the most is 102"),
        ]:
            with self.subTest(field):
                self.assertIn(words, self.refusal(field))


if __name__ == "__main__":
    unittest.main()
