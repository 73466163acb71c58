"""Times each kind of kernel (kernels.lua), and a turned volume against version 1.0 ($SCNTEX_RELEASE)."""

import os
import resource
import subprocess
import tempfile
from pathlib import Path

HERE = Path(__file__).parent
ROUNDS = 5


def processor_time(command):
    """Of a whole run, in seconds."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run(command, check=True, stderr=subprocess.STDOUT)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def race_turned_volume(folder):
    """The two commands take turns, and each keeps its best time."""
    options = [HERE / "turned.lua", "--size", "2048", "--threads", "1", "--out", folder, "-q"]
    commands = [[os.environ[name], *options] for name in ("SCNTEX_RELEASE", "SCNTEX")]
    rounds = [[processor_time(command) for command in commands] for _ in range(ROUNDS)]
    old, new = map(min, zip(*rounds))
    print(f"A freely turned volume, whole process at 2048: {new * 1000:.0f} ms against {old * 1000:.0f} ms"
          f" for version 1.0, {old / new:.2f} x; must reach 2, aim 4")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as out:
        script = HERE / "kernels.lua"
        processor_time([os.environ["SCNTEX"], script, "--trust", "--size", "1", "--out", out, "-q"])
        race_turned_volume(out)
