"""The mouse, the keys and the panel of the real window."""
import unittest

import numpy as np

from harness import read_bytes
from live import ACCENT, BAR, BLUE, GREEN, HEIGHT, PANEL, RED, WIDTH, LiveTest, glowing, matches

MIDDLE = WIDTH // 2, (HEIGHT - BAR) // 2
TWO_SIDED = 'return tex.material { ao = 0, emission = tex.mix("#c02020", "#2020c0", tex.step(0, p.z)) }'

# The panel's first control, and its sliders' ends.
LABEL_Y, TRACK_Y, TRACK_LEFT, TRACK_RIGHT = 67, 87, WIDTH - PANEL + 22, WIDTH - 22
LEVEL = 'local level = tex.param("level", 1, { min = 0, max = 2, step = 1 }); '
BY_LEVEL = 'return tex.material { ao = 0, emission = ({ "#c02020", "#20c020", "#2020c0" })[level + 1] }'


def share(shot, colour):
    return matches(shot, colour).mean()


class Options(LiveTest):
    def test_only_what_the_window_has_no_use_for_is_warned_of(self):
        log = str(self.open(TWO_SIDED, "--view", "10,5", "--fps", 30, "--units", "model").log)
        self.assertIn("warning: --units has no effect without --mesh", log)
        self.assertEqual(log.count("warning"), 1)


class Camera(LiveTest):
    def test_orbit_pan_zoom_and_reset(self):
        window = self.open(TWO_SIDED)
        left, top, width, _ = self.steady_outline(BLUE, "the front")
        window.drag((100, 200), (493, 200))
        window.wait_until(lambda shot: share(shot, RED) > 0.2 and share(shot, BLUE) < 0.01, "the back")
        window.press("r")
        self.expect_colour(BLUE)
        window.drag((300, 200), (380, 180), button=3)
        self.expect_outline(BLUE, lambda x, y, w, h: abs(x - left - 80) < 6 and abs(y - top + 20) < 6,
                            "a pan")
        window.press("r")
        window.desktop.xdotool("mousemove", *MIDDLE, "click", "--repeat", 4, "--delay", 1, 5)
        self.expect_outline(BLUE, lambda x, y, w, h: abs(w - width / 2) < 6, "half the size")

    def test_turn_the_light(self):
        def right_is_brighter(shot):
            return shot[130:230, 380:420].mean() - shot[130:230, 220:260].mean()

        window = self.open("return tex.material { roughness = 1 }")
        window.wait_until(lambda shot: right_is_brighter(shot) < -20, "light from the left")
        window.drag((200, 200), (410, 200), holding="ctrl")
        window.wait_until(lambda shot: right_is_brighter(shot) > 20, "light from the right")

    def test_shapes(self):
        window = self.open(glowing(RED), "--mesh", "cube")
        self.expect_outline(RED, lambda x, y, w, h: w < 1.2 * h, "a cube")
        window.press("m")
        self.expect_outline(RED, lambda x, y, w, h: w > 1.3 * h, "a plane")
        window.press("M")
        self.expect_outline(RED, lambda x, y, w, h: w < 1.2 * h, "a cube")

    def test_channels(self):
        window = self.open('return tex.material { color = "#c02020", roughness = 0.6, emission = "#20c020" }')
        for key, colour in ("2", RED), ("3", (153, 153, 153)), ("8", GREEN), ("c", (255, 255, 255)):
            window.press(key)
            self.expect_colour(colour)

    def test_further_channels_and_outputs_follow_the_numbered_ones(self):
        window = self.open('return tex.material { color = "#c02020", sheen = "#20c020", '
                           'outputs = { wear = 0.6 } }')
        window.press("9")
        for key, colour in ("c", GREEN), ("c", (153, 153, 153)), ("C", GREEN):
            window.press(key)
            self.expect_colour(colour)

    def test_the_flat_view_repeats_three_times(self):
        window = self.open('return tex.material { color = tex.mix("#c02020", "#2020c0", '
                           'tex.step(0.5, p.x * p.y * 2)) }')
        window.press("f", "2")
        side = HEIGHT - BAR
        rows, columns = np.mgrid[:side, :side]
        expected = ((columns + 0.5) * 3 / side % 1) * (1 - (rows + 0.5) * 3 / side % 1) > 0.25
        left = (WIDTH - side) // 2
        square = np.s_[:side, left:left + side]
        window.wait_until(lambda shot: (matches(shot[square], BLUE) == expected).mean() > 0.995, "nine tiles")

    def test_the_plane_shows_a_whole_sheet_in_proportion(self):
        self.open('return tex.material { ao = 0, emission = tex.mix("#c02020", "#2020c0", '
                  "tex.step(0.75, p.x)) }", "--mesh", "plane", "--size", "800x200", "--view", "-18,90,0.7")
        self.expect_outline(RED, lambda x, y, w, h: abs(w / h - 3) < 0.2, "three quarters of the sheet")
        self.expect_outline(BLUE, lambda x, y, w, h: abs(w / h - 1) < 0.1, "its last quarter")

    def test_play_pause_and_rewind(self):
        window = self.open('return tex.material { ao = 0, emission = tex.mix("#c02020", "#2020c0", '
                           "tex.step(0.02, tex.time)) }")
        self.expect_colour(RED)
        window.press("space")
        self.expect_colour(BLUE)
        window.press("space", "0")
        window.log.expect("refined")
        self.expect_colour(RED)
        window.press("period")
        self.expect_colour(BLUE)

    def test_resizing(self):
        window = self.open(glowing(RED))
        width = self.steady_outline(RED, "the ball")[2]
        window.resize(1000, 2 * (HEIGHT - BAR) + BAR)
        self.expect_outline(RED, lambda x, y, w, h: abs(w - 2 * width) < 12 and abs(x + w / 2 - 500) < 3 and
                            abs(w - h) < 4, "a round ball of twice the size")

    def test_the_last_picture_keeps_its_proportions_while_the_next_is_made(self):
        self.open(glowing(RED))
        self.expect_colour(RED)
        self.script('return tex.param("a", 1) * tex.fbm { octaves = 16, lacunarity = 1.1, density = 4000,'
                    " kernel = tex.kernel.chip(), rotation = true }")
        middle = (WIDTH - PANEL) / 2
        self.expect_outline(RED, lambda x, y, w, h: abs(x + w / 2 - middle) < 3 and abs(w - h) < 4,
                            "a round ball beside the panel")

    def test_help_with_and_without_fonts(self):
        for env in {}, {"SCNTEX_FONTS": str(self.folder)}:
            window = self.open(glowing(RED), env=env)
            self.expect_colour(RED)
            window.press("h")
            window.wait_until(lambda shot: share(shot, RED) == 0 and matches(shot[:-BAR], ACCENT).sum() > 100,
                              "help")
            window.press("Escape")
            self.expect_colour(RED)
            self.quit(window)

    def test_a_screenshot_is_the_picture_without_the_controls(self):
        window = self.open("return tex.noise { scale = 5 }:unit()")
        for number in 1, 2:
            window.press("p")
            window.log.expect(f"saved out/a_screenshot_{number}.png")
        self.scntex("a.lua", "--preview", "p.png", "--size", f"{WIDTH}x{HEIGHT - BAR}", "--samples", 1)
        self.assert_close(read_bytes(self.out / "a_screenshot_1.png"), read_bytes(self.folder / "p.png"), 0)


class Panel(LiveTest):
    def test_a_slider_survives_edits_until_it_is_reset(self):
        window = self.open(LEVEL + BY_LEVEL)
        self.expect_colour(GREEN)
        window.drag((WIDTH - PANEL // 2, TRACK_Y), (WIDTH + 100, TRACK_Y + 50))
        self.expect_colour(BLUE)
        self.script(LEVEL + BY_LEVEL.replace("#2020c0", "#20c0c0"))
        self.expect_colour((32, 192, 192))
        self.script(LEVEL.replace("max = 2", "max = 1") + BY_LEVEL)
        self.expect_colour(GREEN)
        window.click(TRACK_LEFT, TRACK_Y)
        self.expect_colour(RED)
        window.click(TRACK_LEFT, TRACK_Y, button=3)
        self.expect_colour(GREEN)

    def test_saved_values_and_exported_maps(self):
        window = self.open(LEVEL + BY_LEVEL, "--set", "level=0")
        self.expect_colour(RED)
        window.click(TRACK_RIGHT, TRACK_Y)
        self.expect_colour(BLUE)
        window.press("s")
        window.log.expect("saved a.params")
        window.press("e")
        window.log.expect("saved 2 files")
        self.assert_close(read_bytes(self.out / "a_emission.png"), BLUE, 0)
        for arguments, colour in ((), BLUE), (("--set", "level=0"), RED):
            self.scntex("a.lua", "--size", 4, "--params", "a.params", *arguments)
            self.assert_close(read_bytes(self.out / "a_emission.png"), colour, 0)

    def test_a_switch(self):
        window = self.open('local level = tex.param("on", false) and 2 or 0; ' + BY_LEVEL)
        for colour in RED, BLUE, RED:
            self.expect_colour(colour)
            window.click(TRACK_RIGHT - 10, LABEL_Y)

    def test_a_choice(self):
        window = self.open('local level = #tex.param("kind", "aa", { choices = { "a", "aa" } }); ' + BY_LEVEL)
        self.expect_colour(BLUE)
        window.click(TRACK_LEFT + 5, TRACK_Y + 4)
        self.expect_colour(GREEN)

    def test_a_colour(self):
        window = self.open('return tex.material { ao = 0, emission = tex.param("ink", "#c02020") }')
        self.expect_colour(RED)
        window.click(TRACK_RIGHT - 10, LABEL_Y)
        window.wait_until(lambda shot: np.ptp(shot[TRACK_Y, TRACK_LEFT + 20:TRACK_RIGHT, 1]) > 100, "hues")
        window.click(TRACK_LEFT + (TRACK_RIGHT - TRACK_LEFT) * 2 // 3, TRACK_Y)
        self.expect_colour(BLUE)

    def test_a_long_panel_scrolls_and_hides(self):
        window = self.open('for k = 1, 40 do tex.param("p" .. k, 0.5) end ' + LEVEL + BY_LEVEL)
        before = self.expect_colour(GREEN)
        window.desktop.xdotool("mousemove", WIDTH - 8, 200, "click", "--repeat", 60, "--delay", 1, 5)
        # The last slider is 19 points above the bar, and the scroll bar's end is beside it.
        corner = HEIGHT - BAR - 5, WIDTH - 5
        window.wait_until(lambda shot: (shot[corner] != before[corner]).any(), "the end of the list")
        window.click(TRACK_LEFT, HEIGHT - BAR - 19)
        self.expect_colour(RED)
        window.press("Tab")
        self.expect_outline(RED, lambda x, y, w, h: abs(x + w / 2 - WIDTH / 2) < 3, "the ball in the middle")


class HighDpi(LiveTest):
    def test_everything_is_magnified(self):
        self.desktop.run("xprop", "-root", "-f", "RESOURCE_MANAGER", "8s",
                         "-set", "RESOURCE_MANAGER", "Xft.dpi: 144")
        window = self.open(LEVEL + BY_LEVEL)
        self.assertEqual((window.width, window.height), (WIDTH * 3 // 2, HEIGHT * 3 // 2))
        window.log.expect(f"frame: {(WIDTH - PANEL) * 3 // 2} x {(HEIGHT - BAR) * 3 // 2}")
        self.expect_colour(GREEN)
        window.click(TRACK_RIGHT * 3 // 2, TRACK_Y * 3 // 2)
        self.expect_colour(BLUE)


if __name__ == "__main__":
    unittest.main()
