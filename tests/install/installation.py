"""Building, installing and trying copies of the project."""
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

import numpy
from PIL import Image

SOURCE = Path(__file__).resolve().parents[2]
VERSION = os.environ["SCNTEX_VERSION"]
GL_LIBRARY = re.compile(r"lib(E?GL|OpenGL|glfw|X11)")

USE_MODULE = """
local tex = require "scntex"
assert(require "scntex.materials.marble")
print((tex.position.x * 2 + 1):sample(3, 0, 0))
"""


def run(*command, cwd=None, **variables):
    """Returns the output of a command that sees no display and nothing of the build under test."""
    kept = {name: value for name, value in os.environ.items()
            if not name.startswith(("SCNTEX", "LUA_", "DISPLAY", "WAYLAND"))}
    result = subprocess.run(command, cwd=cwd, env=kept | variables, capture_output=True, text=True)
    if result.returncode != 0:
        raise AssertionError(f"{command} exited with {result.returncode}\n{result.stdout}{result.stderr}")
    return result.stdout


def clone(folder):
    if not (SOURCE / ".git").exists():
        raise unittest.SkipTest("the source is not a git checkout")
    run("git", "clone", "--quiet", SOURCE.as_uri(), folder)
    return folder


def build_and_install(source, prefix, *options, **variables):
    run("cmake", "-S", ".", "-B", "build", "-DSCNTEX_TESTS=OFF", *options, cwd=source, **variables)
    run("cmake", "--build", "build", "--parallel", str(os.cpu_count()), cwd=source, **variables)
    run("cmake", "--install", "build", "--prefix", prefix, cwd=source)


def dynamic_entries(binary, kind):
    return re.findall(rf"\({kind}\).*\[(.*)\]", run("readelf", "--dynamic", binary, LC_ALL="C"))


def exported_names(binary):
    return set(run("nm", "--dynamic", "--defined-only", "--just-symbols", binary).split())


def find_one(folder, pattern):
    [path] = folder.rglob(pattern)
    return path


class InstallationTest(unittest.TestCase):
    """Has a folder `shared` for the class's installation, and an empty folder `here` for each test."""

    @classmethod
    def setUpClass(cls):
        cls.shared = Path(tempfile.mkdtemp())
        cls.addClassCleanup(shutil.rmtree, cls.shared)

    def setUp(self):
        self.here = Path(tempfile.mkdtemp(dir=self.shared))

    def assert_picture(self, name, side):
        with Image.open(self.here / name) as image:
            self.assertEqual(image.size, (side, side))
            self.assertGreater(numpy.asarray(image.convert("L")).std(), 5, f"{name} is blank")

    def run_marble(self, prefix, *options):
        marble = prefix / "share/scntex/examples/marble.lua"
        run(prefix / "bin/scntex", marble, "--size", "64", *options, cwd=self.here)

    def assert_bakes_marble(self, prefix):
        self.run_marble(prefix)
        self.assert_picture("out/marble_color.png", 64)

    def assert_previews_marble(self, prefix):
        self.run_marble(prefix, "--preview", "lit.png")
        self.assert_picture("lit.png", 64)

    def assert_module_works(self, prefix):
        module = find_one(prefix, "lua/5.4/scntex.so")
        output = run("lua5.4", "-e", USE_MODULE, cwd=module.parent, LUA_PATH="", LUA_CPATH="./?.so")
        self.assertEqual(float(output), 7)
        self.assertNotIn("liblua", run("ldd", module))
        self.assertEqual(exported_names(module), {"luaopen_scntex"})

    def assert_exports_match_headers(self, prefix):
        code = run("cc", "-E", "-P", f"-I{prefix}/include", prefix / "include/scntex/scntex.h")
        declared = set(re.findall(r'visibility\("default"\)\)\)[^;(]*?(\w+)\(', code))
        self.assertIn("scntex_bake", declared)
        self.assertEqual([name for name in declared if not name.startswith("scntex_")], [])
        self.assertEqual(exported_names(find_one(prefix, "libscntex.so")), declared)
