"""What the tests of the real window share."""
import subprocess
import tempfile

import numpy as np

from desktop import Desktop, Window
from harness import CommandTest

WIDTH, HEIGHT, BAR, PANEL = 640, 400, 34, 260
RED, GREEN, BLUE = (192, 32, 32), (32, 192, 32), (32, 32, 192)
ERROR_INK, ACCENT = (0xff, 0x6b, 0x62), (0xf0, 0xa8, 0x48)


def glowing(colour):
    """A material that shows as exactly this colour, lit or not."""
    return 'return tex.material { ao = 0, emission = "#%02x%02x%02x" }' % colour


def matches(shot, colour):
    return (np.abs(shot - colour) <= 2).all(axis=-1)


def has_error(shot):
    return matches(shot[:60], ERROR_INK).sum() > 300


class LiveTest(CommandTest):
    """One X server for the class, and a window for each test."""

    @classmethod
    def setUpClass(cls):
        screens = tempfile.TemporaryDirectory(prefix="scntex-screen-")
        cls.addClassCleanup(screens.cleanup)
        cls.desktop = Desktop(screens.name)
        cls.addClassCleanup(cls.desktop.close)

    def open(self, body, *arguments, env=None):
        self.script(body)
        self.desktop.xdotool("mousemove", 1000, 700)
        process = self.start("a.lua", "--watch", "--size", f"{WIDTH}x{HEIGHT}", "--samples", 1, *arguments,
                             env={**self.desktop.environment, "SCNTEX_TRACE": "1", **(env or {})},
                             stderr=subprocess.STDOUT)
        self.window = Window(self.desktop, process)
        self.addCleanup(self.quit, self.window)
        return self.window

    def quit(self, window):
        """A clean exit is where a sanitizer build reports leaks."""
        if window.process.poll() is None:
            window.press("q")
            self.assertEqual(window.process.wait(120), 0, window.log)
        window.log.finish()

    def expect_colour(self, colour, error=False):
        return self.window.wait_until(
            lambda shot: matches(shot, colour).sum() > 10000 and has_error(shot) == error,
            f"{colour} {'with' if error else 'without'} an error")

    def expect_outline(self, colour, condition, what):
        """Waits until `condition(left, top, width, height)` holds of the box round that colour."""
        def outline(shot):
            rows, columns = np.nonzero(matches(shot, colour))
            return (columns.min(), rows.min(), np.ptp(columns), np.ptp(rows)) if len(rows) > 500 else None

        return outline(self.window.wait_until(lambda shot: (box := outline(shot)) and condition(*box), what))

    def steady_outline(self, colour, what):
        """The box that three screenshots running agree on: one may catch a frame half drawn."""
        boxes = []
        return self.expect_outline(colour, lambda *box: boxes.append(box) or boxes[-3:] == [box] * 3, what)
