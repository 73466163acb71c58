"""Running the frozen command lines and parameter files, for the tests and for their recording alike."""
import json
import os
import shlex
import shutil
import subprocess
import tempfile
from pathlib import Path

from harness import SCNTEX, TIMEOUT
from pictures import FROZEN

LINES = FROZEN / "command" / "lines.json"  # each line, and the files that it wrote
VALUES = FROZEN / "params" / "values.json"  # for each file, the values that it gave
INPUTS = FROZEN / "command" / "inputs"


def load(path):
    return json.loads(path.read_text(encoding="utf-8"))


def files_in(folder):
    return {str(path.relative_to(folder)) for path in Path(folder).rglob("*") if path.is_file()}


def watch_once(command, **options):
    """With no display, --watch bakes and waits. Its report says when it has baked."""
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, **options) as process:
        report = process.stdout.readline()
        process.terminate()
    if not json.loads(report)["ok"]:
        raise RuntimeError(report)


def files_written_by(line):
    command = [SCNTEX, *shlex.split(line)]
    environment = {name: value for name, value in os.environ.items() if "DISPLAY" not in name}
    with tempfile.TemporaryDirectory(prefix="scntex-test-") as folder:
        shutil.copytree(INPUTS, folder, dirs_exist_ok=True)
        options = {"cwd": folder, "env": environment, "text": True}
        if {"--watch", "-w"} & set(command):
            watch_once(command, **options)
        else:
            result = subprocess.run(command, capture_output=True, timeout=TIMEOUT, **options)
            if result.returncode:
                raise RuntimeError(result.stderr)
        return sorted(files_in(folder) - files_in(INPUTS))


def open_params(script, params):
    """The value of each of the script's parameters, and the warnings."""
    command = [SCNTEX, script, "--params", params, "--list-params", "--json"]
    report = json.loads(subprocess.run(command, capture_output=True, timeout=TIMEOUT).stdout)
    if not report["ok"]:
        raise RuntimeError(report["error"])
    return {param["name"]: param["value"] for param in report["params"]}, report["warnings"]


def script_of(params):
    """The frozen script that a parameter file is named after."""
    (script,) = FROZEN.rglob(params.name.split(".")[0] + ".lua")
    return script
