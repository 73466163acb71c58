"""200 reloads leak neither memory nor GL objects."""
import unittest

import numpy as np

from live import LiveTest

RELOADS, ROUND = 200, 20
# Freed blocks in these caches count as in use, and the caches fill over hundreds of reloads.
EXACT_HEAP = {"GLIBC_TUNABLES": "glibc.malloc.tcache_count=0", "MESA_SHADER_CACHE_DISABLE": "true"}


def version(number):
    return (f'print("run {number}"); '
            f'local n = tex.noise {{ scale = {2 + number / 100} }}:unit() * tex.param("gain", 1); '
            'return tex.material { color = n:ramp { { 0, "#203040" }, { 1, "#f0e0d0" } }, height = n }')


class Leaks(LiveTest):
    def reload(self, numbers):
        """Each version is drawn or fails. Returns the GL objects and bytes in use at the end."""
        log = self.window.log
        for number in numbers:
            broken = number % 10 == 5
            self.script(version(number) + (" + {}" if broken else ""), "new.tmp")
            (self.folder / "new.tmp").rename(self.folder / "a.lua")
            log.expect(f"run {number}$")
            log.expect("a.lua:1:" if broken else "reloaded")
            if not broken:
                log.expect("frame")
        return [int(count) for count in log.expect(r"refined: (\d+) GL objects, (\d+) bytes").groups()]

    def test_reloads(self):
        self.open(version(0), "--size", "520x360", "--threads", 1, env=EXACT_HEAP).log.expect("refined")
        rounds = [self.reload(range(first, first + ROUND)) for first in range(1, ROUND + RELOADS, ROUND)]
        objects, memory = zip(*rounds)
        self.assertGreater(objects[0], 0)
        self.assertEqual(set(objects), {objects[0]})
        # The driver's pools grow now and then, but a leak grows in every round. A sanitizer build finds
        # even a byte, as the window closes.
        self.assertLess(np.median(np.diff(memory)) / ROUND, 8, memory)


if __name__ == "__main__":
    unittest.main()
