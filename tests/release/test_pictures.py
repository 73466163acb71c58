"""The examples of release 1.0 keep their pictures, within one 8-bit code."""
import unittest

import numpy as np
from pictures import CASES, EXAMPLES, bake, stored


class Pictures(unittest.TestCase):
    def check(self, name):
        case, released = CASES[name], stored(name)
        self.assertEqual(sorted(released), sorted(script.stem for script in case.scripts))
        for script in case.scripts:
            with self.subTest(f"{script.name} {case.options}"):
                self.compare(bake(case, script), released[script.stem])

    def compare(self, maps, released):
        self.assertEqual(
            {file: codes.shape for file, codes in maps.items()},
            {file: codes.shape for file, codes in released.items()},
        )
        errors = {file: np.abs(maps[file].astype(int) - codes) for file, codes in released.items()}
        changes = [
            f"{file}: {np.mean(error > 1):.2%} of the values changed, by up to {error.max()} codes"
            for file, error in errors.items()
            if error.max() > 1
        ]
        if changes:
            self.fail("\n".join(changes))

    def test_every_example_is_there(self):
        self.assertEqual(len(EXAMPLES), 28)

    def test_small(self):
        self.check("small")

    def test_large(self):
        self.check("large")

    def test_tiled(self):
        self.check("tiled")

    def test_later(self):
        self.check("later")

    def test_torus(self):
        self.check("torus")


if __name__ == "__main__":
    unittest.main()
