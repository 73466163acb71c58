"""A private X server to run --watch in, and waiting for what it prints and shows.

Nothing here sleeps for a set time: each wait is for a condition, with a limit that only a hang reaches.
"""
import os
import re
import struct
import subprocess
import threading
import time
from pathlib import Path

import numpy as np

PATIENCE = 120  # seconds


def wait_for(condition, what, interval=0.01):
    """The first true value of `condition`. `what` is a function that describes the failure."""
    deadline = time.monotonic() + PATIENCE
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise AssertionError(what())
        time.sleep(interval)
    return value


class Desktop:
    """Xvfb, whose screen is a file in `folder` that can be read at any moment."""

    def __init__(self, folder, width=1100, height=800):
        reader, writer = os.pipe()
        self.server = subprocess.Popen(
            ["Xvfb", "-displayfd", str(writer), "-screen", "0", f"{width}x{height}x24", "-fbdir", folder,
             "-nolisten", "tcp", "-nocursor", "-noreset"], pass_fds=[writer], stderr=subprocess.DEVNULL)
        os.close(writer)
        with os.fdopen(reader) as announcement:
            number = announcement.readline().strip()
        if not number:
            raise RuntimeError("Xvfb did not start")
        self.environment = {"DISPLAY": f":{number}"}
        dump = np.memmap(Path(folder, "Xvfb_screen0"), np.uint8, "r")
        header = struct.unpack(">25I", dump[:100].tobytes())
        start = header[0] + 12 * header[19]  # an XWD file: the header, the colour table, then BGRX rows
        self.screen = np.asarray(dump[start:start + 4 * width * height]).reshape(height, width, 4)[..., 2::-1]

    def close(self):
        self.server.terminate()
        self.server.wait()

    def run(self, *command):
        return subprocess.run(list(map(str, command)), env={**os.environ, **self.environment}, check=True,
                              capture_output=True, text=True, timeout=PATIENCE).stdout

    def xdotool(self, *arguments):
        return self.run("xdotool", *arguments)


class Transcript:
    """Gathers what a process prints on one stream."""

    def __init__(self, stream):
        self.lines, self.read = [], 0
        self.thread = threading.Thread(target=self.gather, args=[stream], daemon=True)
        self.thread.start()

    def gather(self, stream):
        for line in stream:
            self.lines.append(line)

    def finish(self):
        """Waits for the end of the output. Closing the stream before that would break the reading thread."""
        self.thread.join(PATIENCE)

    def __str__(self):
        return "".join(self.lines)

    def expect(self, pattern):
        """Reads on to the next line that matches, and returns the match."""
        def next_match():
            ended = not self.thread.is_alive()
            while self.read < len(self.lines):
                self.read += 1
                if match := re.search(pattern, self.lines[self.read - 1]):
                    return match
            assert not ended, f"the output ended without {pattern!r}:\n{self}"

        return wait_for(next_match, lambda: f"no {pattern!r} in:\n{self}", 0.002)


class Window:
    """The window of a --watch whose two streams are one. With no window manager, it is at the top left."""

    def __init__(self, desktop, process):
        self.desktop, self.process, self.log = desktop, process, Transcript(process.stdout)
        self.log.expect("watching")
        self.id = desktop.xdotool("search", "--sync", "--onlyvisible", "--pid", process.pid).split()[0]
        desktop.xdotool("windowfocus", "--sync", self.id)
        self.measure()

    def measure(self):
        geometry = self.desktop.xdotool("getwindowgeometry", self.id)
        self.width, self.height = map(int, re.search(r"Geometry: (\d+)x(\d+)", geometry).groups())

    def resize(self, width, height):
        self.desktop.xdotool("windowsize", "--sync", self.id, width, height)
        self.measure()

    def screenshot(self):
        return self.desktop.screen[:self.height, :self.width].astype(int)

    def wait_until(self, condition, what):
        """The first screenshot of which the condition is true."""
        def matching():
            assert self.process.poll() is None, f"the window closed:\n{self.log}"
            shot = self.screenshot()
            return [shot] if condition(shot) else None

        return wait_for(matching, lambda: f"the window never showed {what}:\n{self.log}", 0.02)[0]

    def press(self, *keys):
        self.desktop.xdotool("key", *keys)

    def click(self, x, y, button=1):
        self.desktop.xdotool("mousemove", x, y, "click", button)

    def drag(self, start, end, button=1, holding=None):
        halfway = [(a + b) // 2 for a, b in zip(start, end)]
        steps = ["mousedown", button, "mousemove", *halfway, "mousemove", *end, "mouseup", button]
        self.desktop.xdotool("mousemove", *start,
                             *(["keydown", holding, *steps, "keyup", holding] if holding else steps))
