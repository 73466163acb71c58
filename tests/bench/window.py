"""The live window under Xvfb, with every bundled material on the cow: saving, sliding and orbiting.

    window.py [MATERIAL...]

Each save changes every scale and every numeric parameter, so nearly all has to be evaluated again.
Each slider is dragged in turn. SCNTEX_CORPUS holds the cow; without it the model is a torus.
A material that names the slots of a prop is shown on that.
"""
import contextlib
import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import numpy as np

ROOT = Path(__file__).resolve().parents[2]
sys.dont_write_bytecode = True
sys.path.insert(0, str(ROOT / "tests" / "window"))
from desktop import Desktop, Window, wait_for  # noqa: E402

SCNTEX = os.environ.get("SCNTEX", str(ROOT / "build" / "scntex"))
CORPUS = Path(os.environ.get("SCNTEX_CORPUS", ROOT.parent / "shared" / "corpus"))
COW = CORPUS / "meshes" / "spot_triangulated.obj"
MODEL = COW if COW.exists() else "torus"
WIDTH, HEIGHT, BAR, PANEL = 800, 600, 34, 260
TRACK_LEFT, TRACK_RIGHT, TRACK_THICKNESS = WIDTH + 20, WIDTH + PANEL - 20, 4
TRACK_COLOURS = (0xf0, 0xa8, 0x48), (0x34, 0x38, 0x42)
SAVES, DRAG_SECONDS, POINTER_RATE = 3, 1, 125
NUMBER = re.compile(r'(\bscale = |\bparam\("\w+", )(\d*\.?\d+)(?=,| })(?=(?:.*\bstep = ([\d.]+))?)')


class Motion(NamedTuple):
    rate: float  # frames a second
    width: float  # their median, in pixels


class Result(NamedTuple):
    name: str
    save: float  # milliseconds
    sliders: list[Motion]
    orbit: Motion


@contextlib.contextmanager
def watching(desktop: Desktop, script: Path):
    width = WIDTH + PANEL * ("tex.param" in script.read_text())
    mesh = script.with_name("case.glb") if "model.slot" in script.read_text() else MODEL
    command = [SCNTEX, script, "--watch", "--size", f"{width}x{HEIGHT + BAR}", "--mesh", mesh]
    with subprocess.Popen(command, text=True, env={**os.environ, **desktop.environment, "SCNTEX_TRACE": "1"},
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as process:
        window = None
        try:
            window = Window(desktop, process)
            yield window
        finally:
            process.terminate()
            if window:
                window.log.finish()


def middle_row(window: Window) -> bytes:
    return window.desktop.screen[HEIGHT // 2, WIDTH // 4:WIDTH * 3 // 4].tobytes()


def wait_for_rest(window: Window) -> None:
    wait_for(lambda: "refined" in window.log.lines[-1], lambda: f"it was never refined:\n{window.log}")
    time.sleep(0.05)


def time_save(window: Window, script: Path, text: str) -> float:
    """Milliseconds until the screen changes."""
    wait_for_rest(window)
    before, start = middle_row(window), time.perf_counter()
    script.write_text(text)
    wait_for(lambda: middle_row(window) != before, lambda: f"a save changed nothing:\n{window.log}", 0.002)
    return 1000 * (time.perf_counter() - start)


def nudged(text: str, count: int) -> str:
    def nudge(found: re.Match) -> str:
        name, number, step = found.groups()
        return f"{name}{float(number) + count * float(step) if step else float(number) * 0.99 ** count:.6g}"

    return NUMBER.sub(nudge, text)


def measure_drag(window: Window, places: list[tuple[int, int]]) -> Motion:
    """The pointer goes through the places, POINTER_RATE a second."""
    wait_for_rest(window)
    steps = [word for place in places for word in ("mousemove", *place, "sleep", 1 / POINTER_RATE)]
    first_line, start = len(window.log.lines), time.perf_counter()
    window.desktop.xdotool("mousemove", *places[0], "mousedown", 1, *steps, "mouseup", 1)
    seconds, lines = time.perf_counter() - start, window.log.lines[first_line:]
    widths = [int(line.split()[2]) for line in lines if "frame:" in line]
    return Motion(len(widths) / seconds, statistics.median(widths or [0]))


def find_sliders(window: Window) -> list[int]:
    """The middle row of each track. A knob may hide one of its ends."""
    shot, rows = window.screenshot()[:HEIGHT], set()
    for column, colour in zip((TRACK_LEFT, TRACK_RIGHT), TRACK_COLOURS) if window.width > WIDTH else ():
        edges = np.flatnonzero(np.diff((shot[:, column] == colour).all(axis=-1)))
        runs = zip(edges[::2], edges[1::2])
        rows |= {int(end) - 1 for start, end in runs if end - start == TRACK_THICKNESS}
    return sorted(rows)


def measure_slider(window: Window, row: int) -> Motion:
    """It jumps about the middle half of the track, so that a slider with steps changes at each move too."""
    shares = [0.25 + 0.5 * (step * 0.618 % 1) for step in range(POINTER_RATE * DRAG_SECONDS)]
    places = [(round(TRACK_LEFT + share * (TRACK_RIGHT - TRACK_LEFT)), row) for share in shares]
    motion = measure_drag(window, places)
    window.click(TRACK_LEFT, row, button=3)
    time.sleep(0.1)
    return motion


def measure(desktop: Desktop, script: Path) -> Result:
    text = script.read_text()
    with watching(desktop, script) as window:
        saves = [time_save(window, script, nudged(text, count)) for count in range(1, SAVES + 1)]
        wait_for_rest(window)
        sliders = [measure_slider(window, row) for row in find_sliders(window)]
        orbit = measure_drag(window, [(150 + step, 300) for step in range(POINTER_RATE * DRAG_SECONDS)])
    return Result(script.stem, statistics.median(saves), sliders, orbit)


def describe(motion: Motion) -> str:
    return f"{motion.rate:4.1f} a second at {motion.width:3.0f} wide"


def report_motions(what: str, motions: list[tuple[Motion, str]]) -> None:
    if not motions:
        return
    rarest, narrowest = min(motions), min(motions, key=lambda entry: entry[0].width)
    short = sorted({name for motion, name in motions if motion.rate < 15 or motion.width < WIDTH / 2})
    print(f"{len(motions)} {what}: median {statistics.median(motion.rate for motion, _ in motions):.0f} "
          f"frames a second; slowest {describe(rarest[0])} ({rarest[1]}); "
          f"narrowest {describe(narrowest[0])} ({narrowest[1]}); short of the target: {short or 'none'}")


def report(results: list[Result]) -> None:
    print(f"{len(results)} materials on {'the cow' if COW.exists() else 'a torus'} at {WIDTH} x {HEIGHT}")
    slowest = max(results, key=lambda result: result.save)
    print(f"save to first frame: median {statistics.median(result.save for result in results):.0f} ms, "
          f"worst {slowest.save:.0f} ms ({slowest.name}) (target: at most 100)")
    report_motions("sliders", [(motion, result.name) for result in results for motion in result.sliders])
    report_motions("orbits", [(result.orbit, result.name) for result in results])
    print("(target: at least 15 a second, at 400 wide)")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, contextlib.closing(Desktop(folder)) as desktop:
        examples = Path(shutil.copytree(ROOT / "examples", Path(folder, "examples")))
        results = []
        for script in sorted(examples.rglob("*.lua")):
            if sys.argv[1:] and script.stem not in sys.argv[1:]:
                continue
            result = measure(desktop, script)
            results.append(result)
            print(f"{result.name:16} save {result.save:4.0f} ms; orbit {describe(result.orbit)}; "
                  f"slowest slider {describe(min(result.sliders)) if result.sliders else 'none'}", flush=True)
        report(results)


if __name__ == "__main__":
    main()
