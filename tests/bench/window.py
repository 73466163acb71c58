"""The live window under Xvfb, timed by what reaches the screen, and --preview."""
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.dont_write_bytecode = True
sys.path.insert(0, str(ROOT / "tests" / "window"))
from desktop import Desktop, Window, wait_for  # noqa: E402

SCNTEX = os.environ.get("SCNTEX", str(ROOT / "build" / "scntex"))
WIDTH, HEIGHT, BAR = 800, 600, 34
SAVES, ORBIT_SECONDS = 15, 4
MARBLE = """local tex = require "scntex"
local swirl = tex.turbulence { scale = 4, octaves = 5, seed = %d }
local band = tex.sin((tex.position.x * 3 + swirl * 2) * 2 * math.pi):unit()
return tex.material {
  color = band:ramp { { 0, "#2b3a42" }, { 0.25, "#cfccc6" }, { 1, "#f7f5f0" } },
  roughness = tex.mix(0.35, 0.1, band),
  bump = tex.bump(band, { depth = 0.0005 }),
}
"""


def middle_row(window: Window) -> bytes:
    return window.desktop.screen[HEIGHT // 2, WIDTH // 4:WIDTH * 3 // 4].tobytes()


def wait_for_rest(window: Window) -> None:
    window.log.expect("refined")
    time.sleep(0.2)


def time_save(window: Window, script: Path, seed: int) -> float:
    wait_for_rest(window)
    before, start = middle_row(window), time.perf_counter()
    script.write_text(MARBLE % seed)
    wait_for(lambda: middle_row(window) != before, lambda: "a save changed nothing", 0.001)
    return time.perf_counter() - start


def measure_orbit(window: Window) -> tuple[float, float]:
    """Frames a second with the pointer moving 125 times a second, and their median width in pixels."""
    wait_for_rest(window)
    first_line = len(window.log.lines)
    steps = [word for step in range(125 * ORBIT_SECONDS)
             for word in ("mousemove", str(150 + step), "300", "sleep", "0.008")]
    hand = subprocess.Popen(["xdotool", "mousemove", "149", "300", "mousedown", "1", *steps, "mouseup", "1"],
                            env={**os.environ, **window.desktop.environment})
    frames, shown, start = 0, middle_row(window), time.perf_counter()
    while hand.poll() is None:
        row = middle_row(window)
        frames += row != shown
        shown = row
        time.sleep(0.004)
    widths = [int(line.split()[2]) for line in window.log.lines[first_line:] if "frame:" in line]
    return frames / (time.perf_counter() - start), statistics.median(widths)


def time_preview(script: Path) -> float:
    start = time.perf_counter()
    subprocess.run([SCNTEX, script, "-q", "-s", "512", "--preview", script.with_suffix(".png")], check=True)
    return time.perf_counter() - start


def measure_window(desktop: Desktop, script: Path) -> None:
    with subprocess.Popen([SCNTEX, script, "--watch", "--size", f"{WIDTH}x{HEIGHT + BAR}"], text=True,
                          env={**os.environ, **desktop.environment, "SCNTEX_TRACE": "1"},
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as process:
        try:
            window = Window(desktop, process)
            saves = [1000 * time_save(window, script, seed) for seed in range(8, 8 + SAVES)]
            rate, width = measure_orbit(window)
        finally:
            process.terminate()
    print(f"save to first updated frame, marble: {statistics.median(saves):.0f} ms, slowest of {SAVES} "
          f"{max(saves):.0f} ms (target: at most 100)")
    print(f"orbiting marble at {WIDTH} x {HEIGHT}: {rate:.1f} frames a second, drawn {width:.0f} pixels wide "
          "(target: at least 20)")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder, "marble.lua")
        script.write_text(MARBLE % 7)
        quickest = min(time_preview(script) for _ in range(4))
        print(f"--preview of marble at 512, whole process: {1000 * quickest:.0f} ms")
        desktop = Desktop(folder)
        try:
            measure_window(desktop, script)
        finally:
            desktop.close()


if __name__ == "__main__":
    main()
