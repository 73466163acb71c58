"""In every pair of options, each changes what the run gives or is named in a warning, and not both."""
import base64
import functools
import itertools
import json
import os
import re
import shutil
import struct
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import NamedTuple

from harness import SCNTEX, CommandTest

# What each option is tried with. An option of --help that is neither here nor in UNSEEN fails the test.
TRIALS = {
    "out": "--out elsewhere", "size": "--size 7", "format": "--format png16", "maps": "--maps color,normal",
    "target": "--target unreal", "tile": "--tile", "tile-x": "--tile-x", "tile-y": "--tile-y",
    "samples": "--samples 4", "skip-existing": "--skip-existing",
    "set": "--set shift=1", "params": "--params a.params",
    "seed": "--seed 5", "list-params": "--list-params", "variations": "--variations 2", "watch": "--watch",
    "preview": "--preview lit.png", "view": "--view 40,20", "mesh": "--mesh a.gltf", "units": "--units model",
    "uv-set": "--uv-set 1", "unwrap": "--unwrap", "no-udim": "--no-udim", "normals": "--normals object",
    "pack": "--pack tight", "list-model": "--list-model",
    "displace": "--displace --subdivide 20", "subdivide": "--subdivide 90", "time": "--time 0.5",
    "frames": "--frames 3-4", "fps": "--fps 5", "volume": "--volume 6", "atlas": "--atlas",
    "up": "--up z", "flatten": "--flatten",
    "trust": "--trust", "new": "--new b", "from": "--from wood", "doc": "--doc noise",
    "emit-glsl": "--emit-glsl",
}
# These say how to run, and must leave the outputs alone.
UNSEEN = {"backend", "gl-device", "gl-method", "threads", "max-time", "max-memory", "json", "quiet",
          "doctor", "help", "version"}
NEEDS = {"view": "preview", "uv-set": "mesh", "unwrap": "mesh", "no-udim": "mesh", "subdivide": "displace",
         "atlas": "frames", "from": "new", "up": "mesh", "flatten": "target", "list-model": "mesh"}
# These are allowed alone, but do nothing without another, so each pair is also tried with that.
THIRDS = {"pack": "unwrap", "units": "mesh", "normals": "mesh", "fps": "frames"}

# Everything that an option can change shows in its colour and in its height.
SCRIPT = """local tex = require "scntex"
local shift = tex.param("shift", 0) + tex.param("slide", 0) + tex.param("trusted", os.execute and 0.3 or 0)
local wave = tex.sin(tex.uv.x * 5 + tex.time * 3 + shift)
local level = (0.5 + 0.2 * wave + 0.3 * tex.noise { scale = 1.3 } + 0.1 * tex.noise { scale = 4 }):clamp()
return tex.material { color = level, roughness = level, height = level, depth = 0.2 }
"""


def two_sets_of_udims():
    """The two halves of a glTF square away from the origin, with two UV sets that each cover two tiles."""
    corners = (0, 0), (1, 0), (1, 1), (0, 0), (1, 1), (0, 1)
    lists = ([(2 * x + 1, 2 * y, x + k // 3) for k, (x, y) in enumerate(corners)],
             [(2 * x, y) for x, y in corners], [(2 * y, 1 - x) for x, y in corners])
    blocks = [b"".join(struct.pack(f"<{len(row)}f", *row) for row in rows) for rows in lists]
    data = b"".join(blocks)
    return json.dumps({
        "asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "scene": 0, "nodes": [{"mesh": 0}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "TEXCOORD_0": 1, "TEXCOORD_1": 2}}]}],
        "accessors": [{"bufferView": k, "componentType": 5126, "count": 6, "type": f"VEC{len(rows[0])}"}
                      for k, rows in enumerate(lists)],
        "bufferViews": [{"buffer": 0, "byteOffset": sum(map(len, blocks[:k])), "byteLength": len(block)}
                        for k, block in enumerate(blocks)],
        "buffers": [{"byteLength": len(data),
                     "uri": "data:application/octet-stream;base64," + base64.b64encode(data).decode()}],
    })


INPUTS = {"a.lua": SCRIPT, "a.params": "scntex-params 1\nslide = 2\n", "a.gltf": two_sets_of_udims()}


class Outcome(NamedTuple):
    given: tuple  # all that the user gets
    idle: set  # the options that a warning starts with
    error: str


def report_of(command, folder):
    """A run with --watch and no display is stopped after its first report."""
    environment = {name: value for name, value in os.environ.items() if "DISPLAY" not in name}
    with subprocess.Popen(command, cwd=folder, env=environment, stdout=subprocess.PIPE,
                          stderr=subprocess.DEVNULL) as process:
        report = json.loads(process.stdout.readline())
        if "--watch" in command:
            process.terminate()
    return report


@functools.cache
def outcome_of(names):
    words = [word for name, trial in TRIALS.items() if name in names for word in trial.split()]
    script = [] if names & {"new", "doc"} else ["a.lua"]
    command = [SCNTEX, *script, "--json", "--size", "6", *words]
    folder = Path(tempfile.mkdtemp(prefix="scntex-test-"))
    try:
        for name, text in INPUTS.items():
            (folder / name).write_text(text, encoding="utf-8")
        report = report_of(command, folder)
        if "skip-existing" in names and "new" not in names:
            report = report_of(command, folder)
        files = {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}
    finally:
        shutil.rmtree(folder)
    given = files, report["skipped"], report.get("params"), report.get("text"), "watch" in names
    idle = {text.split()[0][2:] for text in report["warnings"] if text.startswith("--")}
    return Outcome(given, idle, report.get("error", ""))


def with_needs(*names):
    line = frozenset(names) | {NEEDS[name] for name in names if name in NEEDS}
    # A preview's own sphere already has more triangles than are asked for here.
    return line | {"mesh"} if {"preview", "subdivide"} <= line else line


def lines_for(pair):
    yield with_needs(*pair)
    yield with_needs(*pair, *(THIRDS[name] for name in pair if name in THIRDS))


def faults_of(line):
    outcome = outcome_of(line)
    if outcome.error:
        return [] if "cannot be used with" in outcome.error else [f"{sorted(line)}: {outcome.error}"]
    faults = []
    for name in line - {NEEDS.get(name) for name in line}:
        changes = outcome.given != outcome_of(line - {name}).given
        if changes == (name in outcome.idle):
            fault = "has an effect, yet is warned of" if changes else "does nothing, without a word"
            faults.append(f"--{name} {fault}, among {sorted(line)}")
    return faults


class Pairs(CommandTest):
    def test_every_option_has_a_trial(self):
        listed = re.findall(r"^  (?:-\w, )?--([\w-]+)", self.scntex("--help").stdout, re.MULTILINE)
        self.assertEqual(sorted(listed), sorted([*TRIALS, *UNSEEN]))

    def test_each_option_has_an_effect_or_a_warning(self):
        lines = {line for pair in itertools.combinations(TRIALS, 2) for line in lines_for(pair)}
        if os.environ.get("SCNTEX_GL") == "0":
            lines = {line for line in lines if "preview" not in line}
        faults = sorted(fault for line in lines for fault in faults_of(line))
        if faults:
            self.fail("\n".join(faults))

    def test_ways_of_running_are_idle_only_where_nothing_runs(self):
        ways = "--backend cpu --threads 1 --max-time 9 --max-memory 99 --quiet".split()
        for line, idle in (
            (["--doc", "noise"], ["--backend", "--threads", "--max-time", "--max-memory"]),
            ([self.script("return p.x"), "--emit-glsl"], ["--backend"]),
            (["a.lua", "--size", 4], []),
            (["--size", 4, "--version"], []),
        ):
            with self.subTest(line):
                self.assertEqual([text.split()[0] for text in self.report(*line, *ways)["warnings"]], idle)

    def test_object_normals_among_other_maps_are_not_warned_of(self):
        line = "--mesh cube --normals object --maps height,normal".split()
        self.assertEqual(self.bake("return tex.material { height = 0.5 + p.x / 4 }", *line)["warnings"], [])

    def test_a_warning_names_both_options(self):
        for line, warning in (
            ("--volume 2 --size 8", "--size has no effect on the solid texture that --volume writes"),
            ("--size 4 --fps 30", "--fps has no effect without --frames"),
            ("--size 4 --mesh cube --unwrap --no-udim", "--no-udim has no effect with --unwrap"),
            ("--size 4 --variations 2 --target gltf", "--target is for maps that --variations leaves out"),
            ("--size 4 --variations 2 --target gltf --maps color", "--target gltf writes no .glb with"),
            ("--size 4 --mesh cube --normals object --maps color", "--normals has no effect, since --maps"),
        ):
            with self.subTest(line):
                result = self.scntex(self.script("return 0.5 + p.x * 0.1"), *line.split())
                self.assertIn(f"scntex: warning: {warning}", result.stderr)


if __name__ == "__main__":
    unittest.main()
