"""Usage: SCNTEX=COMMAND PYTHONPATH=tests/e2e tests/release/record.py VEINS

Records what the tests compare with, after a case is added. COMMAND and VEINS, the C example, must both be
built from release 1.0: a record made by a later version pins nothing.
"""
import json
import subprocess
import sys
import tempfile
from pathlib import Path

from command import LINES, VALUES, files_written_by, load, open_params, script_of
from pictures import CASES, VEINS_STRIDE, bake, read_maps, store


def save(path, entries):
    lines = [f"{json.dumps(key)}: {json.dumps(value)}" for key, value in entries.items()]
    path.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")


def main(veins):
    save(LINES, {line: files_written_by(line) for line in load(LINES)})
    files = sorted(VALUES.parent.glob("*.params"))
    save(VALUES, {params.name: open_params(script_of(params), params)[0] for params in files})
    for name, case in CASES.items():
        store(name, {script.stem: bake(case, script) for script in case.scripts})
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([Path(veins).resolve()], cwd=folder, check=True)
        store("veins", {"veins": read_maps(folder, VEINS_STRIDE)})


if __name__ == "__main__":
    main(*sys.argv[1:]) if len(sys.argv) == 2 else sys.exit(__doc__)
