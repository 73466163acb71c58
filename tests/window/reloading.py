"""Editing a script while the window shows it."""
import re
import signal
import time
import unittest
from pathlib import Path

from desktop import wait_for
from live import BLUE, GREEN, RED, LiveTest, glowing, has_error, matches


class Reloading(LiveTest):
    def test_edit_break_and_mend(self):
        window = self.open(glowing(RED))
        self.expect_colour(RED)
        self.script(glowing(GREEN))
        self.expect_colour(GREEN)
        for broken, message in (("\n\nreturn (", "a.lua:3:"), ("", "a.lua"),
                                ('\nreturn require("scntex").noise { scael = 4 }', "a.lua:2:.*scale")):
            self.write("a.lua", broken)
            window.log.expect(f"scntex: {message}")
            self.expect_colour(GREEN, error=True)
            self.script(glowing(GREEN))
            self.expect_colour(GREEN)

    def test_start_broken(self):
        window = self.open("return tex.nosie {}")
        window.log.expect("a.lua:1:.*noise")
        window.wait_until(has_error, "an error")
        self.script(glowing(BLUE))
        self.expect_colour(BLUE)

    def test_an_endless_script_leaves_the_window_alive(self):
        window = self.open(glowing(RED), "--max-time", 0)
        width = self.steady_outline(RED, "the ball")[2]
        self.script('print("looping") while true do end')
        window.log.expect("looping")
        window.press("minus")
        self.expect_outline(RED, lambda x, y, w, h: w < 0.8 * width, "a smaller ball")
        self.script(glowing(GREEN))
        self.expect_colour(GREEN)
        self.script('print("looping") while true do end')
        window.log.expect("looping")  # and it must still quit

    def test_start_on_an_endless_module(self):
        self.write("ink.lua", 'print("looping") while true do end')
        window = self.open('return tex.material { ao = 0, emission = require "ink" }', "--max-time", 0)
        window.log.expect("looping")
        self.write("ink.lua", 'return "#c02020"')
        self.expect_colour(RED)

    def test_an_endless_script_meets_the_time_cap(self):
        window = self.open("\nwhile true do end", "--max-time", 1)
        window.log.expect("a.lua:2:.*--max-time")
        window.wait_until(has_error, "an error")

    def test_saves_in_quick_succession_end_on_the_last_and_keep_the_camera(self):
        window = self.open(glowing(RED))
        window.drag((300, 200), (200, 200), button=3)
        left = self.expect_outline(RED, lambda x, y, w, h: x + w / 2 < 230, "the ball moved left")[0]
        for step in range(10):
            self.script(glowing((100, 100, step)), "new.tmp")
            (self.folder / "new.tmp").rename(self.folder / "a.lua")
            time.sleep(0.1)  # the pace is what is tested
        self.script(glowing(BLUE))
        self.expect_outline(BLUE, lambda x, y, w, h: abs(x - left) < 6, "the last ball in the same place")

    def test_a_module_and_a_mesh_are_watched(self):
        self.write("ink.lua", 'return "#c02020"')
        self.write("m.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0.1\nf 1 2 3\n")
        window = self.open('return tex.material { ao = 0, emission = require "ink" }', "--mesh", "m.obj")
        self.expect_colour(RED)
        self.write("ink.lua", 'return "#20c020"')
        self.expect_colour(GREEN)
        self.write("m.obj", "nonsense")
        window.log.expect("m.obj")
        self.expect_colour(GREEN, error=True)
        self.write("m.obj", "v 0 0 0\nv 0.2 0 0\nv 0 1 0.1\nf 1 2 3\n")
        self.expect_outline(GREEN, lambda x, y, w, h: w < h / 3, "a thin triangle")
        window.wait_until(lambda shot: not has_error(shot), "no error")

    def generators_run_by(self, body):
        """In each picture from a save until the window rests."""
        log = self.window.log
        self.script(body)
        log.expect("reloaded")
        first = log.read
        log.expect("refined")
        frames = "".join(log.lines[first:log.read])
        return {int(count) for count in re.findall(r"(\d+) of \d+ generators", frames)}

    def test_an_edit_runs_only_the_generators_that_it_changes(self):
        body = ('local n = tex.fbm { scale = 3, octaves = 3 }:unit(); return tex.material { height = n, '
                'color = tex.mix("%s", "#fff", n), roughness = tex.noise { scale = %d }:unit() }')
        window = self.open(body % ("#c02020", 5), "--samples", 4, "--displace", "--subdivide", 20000,
                           "--backend", "cpu")
        window.log.expect("4 of 4 generators")
        window.log.expect("refined")
        self.assertEqual(self.generators_run_by(body % ("#2020c0", 5)), {0})
        self.assertEqual(self.generators_run_by(body % ("#2020c0", 7)) - {0, 4}, {1})  # a new size runs all
        self.assertEqual(self.generators_run_by(body % ("#20c020", 7)), {0})

    def test_the_gl_evaluator(self):
        self.open('return tex.material { ao = 0, emission = tex.mix("#c02020", "#2020c0", '
                  "tex.step(0, tex.noise { scale = 4 })) }", "--backend", "gl")
        self.window.wait_until(lambda shot: min(matches(shot, RED).sum(), matches(shot, BLUE).sum()) > 8000,
                               "noise")

    def test_an_idle_window_sleeps(self):
        window = self.open("return tex.noise { scale = 4 } + tex.time")
        window.log.expect("refined")

        def wakings():
            tasks = Path(f"/proc/{window.process.pid}/task").glob("*/status")
            counts = [re.findall(r"State:\s+(R)|ctxt_switches:\s+(\d+)", task.read_text()) for task in tasks]
            return None if any(running for count in counts for running, _ in count) else counts

        def sleeps():
            before = wakings()
            time.sleep(1)  # a loop that polled would wake in any second
            return before and before == wakings()

        wait_for(sleeps, lambda: "its threads keep waking")

    def test_a_signal_closes_it(self):
        window = self.open(glowing(RED))
        self.expect_colour(RED)
        window.process.send_signal(signal.SIGTERM)
        self.assertEqual(window.process.wait(), -signal.SIGTERM)


if __name__ == "__main__":
    unittest.main()
