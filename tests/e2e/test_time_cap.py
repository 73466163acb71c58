"""--max-time counts the script's own work, and the time in which it is blocked."""
import os
import signal
import subprocess
import time
import unittest

from harness import TIMEOUT, CommandTest

WORK = 'print "started" io.flush() local start = os.clock() while os.clock() < start + 0.3 do end return 1'


class TimeCap(CommandTest):
    def finish(self, process, status):
        process.wait(TIMEOUT)
        errors = process.stderr.read()
        self.assertEqual(process.returncode, status, errors)
        return errors

    def test_being_suspended_is_free(self):
        process = self.start(self.script(WORK), "--size", 8, "--max-time", 1)
        process.stdout.readline()
        process.send_signal(signal.SIGSTOP)
        time.sleep(1.5)
        process.send_signal(signal.SIGCONT)
        self.finish(process, 0)

    def test_waiting_for_a_processor_is_free(self):
        def on_one_core():
            os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])

        # Five of them take 1.5 s of one core, so at least one outlasts the cap by the clock.
        arguments = self.script(WORK), "--size", 8, "--max-time", 1
        for process in [self.start(*arguments, "-o", i, preexec_fn=on_one_core) for i in range(5)]:
            self.finish(process, 0)

    def test_helpers_count(self):
        body = "while true do tex.bake(tex.noise { scale = 99, density = 99 }, { size = 1024 }) end"
        result = self.scntex(self.script(body), "--max-time", 0.3, "--threads", 4, status=1)
        self.assertIn("--max-time", result.stderr)

    def test_a_full_pipe_does_not_hold_it(self):
        process = self.start(self.script('while true do print(("x"):rep(9999)) end'), "--max-time", 0.3)
        self.assertIn("--max-time", self.finish(process, 1))

    def test_trusted_scripts_that_wait_are_stopped(self):
        for body in "io.read() return 1", 'while true do os.execute "sleep 0.1" end':
            process = self.start(self.script(body), "--trust", "--max-time", 0.3, stdin=subprocess.PIPE)
            self.assertIn("--max-time", self.finish(process, 1))


if __name__ == "__main__":
    unittest.main()
