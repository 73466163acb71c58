"""The examples of release 1.0 keep their pictures, within one 8-bit code."""
import unittest

from harness import CommandTest
from pictures import BUNDLED, CASES, EXAMPLES, bake, changes_from, stored


class Pictures(CommandTest):
    def check(self, name, scripts=None):
        case, released = CASES[name], stored(name)
        for script in scripts or case.scripts:
            with self.subTest(f"{script.name} {case.options}"):
                changes = changes_from(released[script.stem], bake(case, script))
                self.assertFalse(changes, "\n".join(changes))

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

    def test_bundled_materials(self):
        users = [self.write(path.name, f'return require "scntex.materials.{path.stem}"') for path in BUNDLED]
        self.assertEqual(len(users), 21)
        self.check("small", users)


if __name__ == "__main__":
    unittest.main()
