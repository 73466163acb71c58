"""The window's reload and every way of saving: Linux's tests, with what differs on Windows replaced."""
import signal
import subprocess
import unittest

import reloading
import saving
from desktop import Transcript
from live import RED, glowing
from test_windows import ENDED_BY_CTRL_C, NO_OPENGL


class Reloading(reloading.Reloading):
    @classmethod
    def setUpClass(cls):
        """Wine has one display for all its programs, which run.py has set."""

    @unittest.skip("on Windows the watcher also looks once a second")
    def test_an_idle_window_sleeps(self):
        pass

    def test_a_signal_closes_it(self):
        window = self.open(glowing(RED))
        self.expect_colour(RED)
        window.process.send_signal(signal.SIGINT)
        self.assertEqual(window.process.wait(), ENDED_BY_CTRL_C)


class Saving(saving.Saving):
    def watch(self, *arguments, script="a.lua"):
        self.process = self.start(
            script, "--watch", "--size", 4, *arguments, stderr=subprocess.STDOUT, env=NO_OPENGL
        )
        self.log = Transcript(self.process.stdout)
        self.log.expect("no OpenGL 3.3.*baking again on each save")

    def test_an_interrupt_ends_it(self):
        self.begin()
        self.process.send_signal(signal.SIGINT)
        self.assertEqual(self.process.wait(), ENDED_BY_CTRL_C)
