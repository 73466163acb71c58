"""200 reloads leak neither memory nor GL objects."""
import unittest

from live import LiveTest

RELOADS, WARM_UP = 200, 20


def version(number):
    return (f'local n = tex.noise {{ scale = {2 + number / 100} }}:unit() * tex.param("gain", 1); print("run {number}"); '
            'return tex.material { color = n:ramp { { 0, "#203040" }, { 1, "#f0e0d0" } }, height = n }')


class Leaks(LiveTest):
    def reload(self, numbers):
        """Every version is drawn or fails. Returns the GL objects and bytes in use once the last is refined."""
        log = self.window.log
        for number in numbers:
            broken = number % 10 == 5
            self.script(version(number) + (" + {}" if broken else ""), "new.tmp")
            (self.folder / "new.tmp").rename(self.folder / "a.lua")
            log.expect(f"run {number}$")
            log.expect("a.lua:1:" if broken else "reloaded")
            if not broken:
                log.expect("frame")
        return map(int, log.expect(r"refined: (\d+) GL objects, (\d+) bytes").groups())

    def test_reloads(self):
        self.open(version(0), "--size", "520x360").log.expect("refined")
        objects, memory = self.reload(range(1, WARM_UP))
        final_objects, final_memory = self.reload(range(WARM_UP, WARM_UP + RELOADS))
        self.assertGreater(objects, 0)
        self.assertEqual(final_objects, objects)
        # The driver's own pools vary by this much. A sanitizer build finds any smaller leak as the window closes.
        self.assertLess(final_memory - memory, 1 << 20)


if __name__ == "__main__":
    unittest.main()
