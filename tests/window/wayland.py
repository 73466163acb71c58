"""A covered window under Wayland, which gets no frames from the compositor, still reloads and closes.

Debian's GLFW for Wayland cannot be installed beside the one for X11, so scripts/test only unpacks it.
"""
import os
import shutil
import signal
import subprocess
import sys
import time
import unittest
from pathlib import Path

from desktop import PATIENCE, Transcript, wait_for
from harness import ROOT, CommandTest
from live import BLUE, GREEN, RED, glowing

UNPACKED = Path(os.environ.get("SCNTEX_WAYLAND_GLFW", ROOT / "build" / "wayland-glfw"))
GLFW = next(UNPACKED.rglob("libglfw.so.3"), None)
SOCKET = "wayland-test"


class Covered(CommandTest):
    def launch(self, *command, **variables):
        options = self.launch_options({**self.desktop, **variables}, stderr=subprocess.STDOUT)
        process = subprocess.Popen(command, **options)
        log = Transcript(process.stdout)
        for step in process.stdout.close, log.finish, process.wait, process.kill:
            self.addCleanup(step)
        return log

    def wait_until_covered(self):
        """Another program, which draws whenever it gets a frame, falls silent."""
        witness = self.launch("weston-simple-shm", WAYLAND_DEBUG="client")
        witness.expect(r"wl_surface.*\.frame\(")

        def is_silent():
            count = len(witness.lines)
            time.sleep(0.5)
            return count == len(witness.lines)

        wait_for(is_silent, lambda: "the compositor goes on drawing")

    def test_reloads_and_signals_go_on(self):
        """After a second with no input, Weston's lock screen covers every window."""
        self.desktop = {"XDG_RUNTIME_DIR": str(self.folder), "WAYLAND_DISPLAY": SOCKET}
        weston = self.launch("weston", "--backend=headless-backend.so", "--use-pixman", "--no-config",
                             f"--socket={SOCKET}", "--idle-time=1")
        wait_for((self.folder / SOCKET).exists, lambda: f"Weston did not start:\n{weston}")
        process = self.start(self.script(glowing(RED)), "--watch", "--size", "520x360", "--samples", 1,
                             stderr=subprocess.STDOUT,
                             env={**self.desktop, "SCNTEX_TRACE": "1", "LD_LIBRARY_PATH": str(GLFW.parent)})
        log = Transcript(process.stdout)
        log.expect("refined")
        self.wait_until_covered()
        for colour in GREEN, BLUE, RED:
            self.script(glowing(colour))
            log.expect("reloaded")
            log.expect("refined")
        process.send_signal(signal.SIGTERM)
        self.assertEqual(process.wait(PATIENCE), -signal.SIGTERM)
        log.finish()


if __name__ == "__main__":
    if not (GLFW and shutil.which("weston")):
        print("skipped: this needs Weston and GLFW for Wayland, which scripts/test fetches")
        sys.exit(77)
    unittest.main()
