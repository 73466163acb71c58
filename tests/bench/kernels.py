"""Runs kernels.lua, which times noise with each kind of kernel."""

import os
import subprocess
import tempfile
from pathlib import Path

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        script = Path(__file__).with_suffix(".lua")
        command = [os.environ["SCNTEX"], script, "--trust", "--size", "1", "--out", folder, "-q"]
        subprocess.run(command, check=True, stderr=subprocess.STDOUT)
