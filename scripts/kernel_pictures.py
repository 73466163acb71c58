#!/usr/bin/python3
"""Makes the pictures of docs/kernels.md from the code on that page.

Usage: scripts/kernel_pictures.py [SCNTEX]   (default: build/scntex)
"""

import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image

ROOT = Path(__file__).resolve().parent.parent
DOCS = ROOT / "docs"
PICTURE = r"!\[[^]]*\]\((images/kernels/\w+\.\w+)\)"
PANEL, GAP, BLOCK, MATERIAL = 128, 4, 256, 320
PANELS = (
    "local slice = kernel:field():at((tex.position - { 0.5, 0.5, 0 }) * 2)\n"
    "return tex.clamp(slice / peak, -1, 1):unit()",
    "return (tex.noise { scale = 4, density = 3, kernel = kernel } * 0.6):unit()",
    "return (tex.noise { scale = 4, kernel = kernel } * 0.8):unit()",
)
PEAK = (
    "local peak = 0\n"
    "for i = 0, 440 do\n"
    "  peak = math.max(peak, math.abs(kernel:field():sample(i % 21 / 10 - 1, i // 21 / 10 - 1)))\n"
    "end\n"
)


class Studio:
    """Runs scntex in a folder that holds the examples, as the page's paths expect."""

    def __init__(self, command: Path, folder: Path) -> None:
        self.command, self.folder = command, folder
        shutil.copytree(ROOT / "examples", folder, dirs_exist_ok=True)

    def run(self, *arguments: str) -> Image.Image:
        subprocess.run([self.command, *arguments, "-q"], cwd=self.folder, check=True)
        return Image.open(self.folder / "picture.png").copy()

    def bake(self, code: str, size: int) -> Image.Image:
        script = f'local tex = require "scntex"\nreturn (function()\n{code}\nend)():clamp()\n'
        (self.folder / "picture.lua").write_text(script)
        return self.run("picture.lua", "--size", str(size), "--samples", "4", "--out", ".")

    def strip(self, kernel: str) -> Image.Image:
        strip = Image.new("L", (len(PANELS) * (PANEL + GAP) - GAP, PANEL), 255)
        for i, code in enumerate(PANELS):
            strip.paste(self.bake(f"local kernel = {kernel}\n{PEAK}{code}", PANEL), (i * (PANEL + GAP), 0))
        return strip

    def preview(self, name: str) -> Image.Image:
        lit = self.run(f"kernels/{name}.lua", "--size", str(2 * MATERIAL), "--preview", "picture.png")
        margin = lit.width // 16
        lit = lit.convert("RGB").crop((margin, margin // 2, lit.width - margin, lit.height - margin * 3 // 2))
        return lit.resize((MATERIAL, MATERIAL), Image.LANCZOS)


def main() -> None:
    command = Path(sys.argv[1]).resolve() if len(sys.argv) > 1 else ROOT / "build/scntex"
    page = (DOCS / "kernels.md").read_text()
    (DOCS / "images/kernels").mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as folder:
        studio = Studio(command, Path(folder))
        for kernel, path in re.findall(r"^\| `(.+)` \| " + PICTURE, page, re.MULTILINE):
            studio.strip(kernel).save(DOCS / path, optimize=True)
        for code, path in re.findall(r"```lua\n([^`]+)```\n\n" + PICTURE, page):
            studio.bake(code, BLOCK).save(DOCS / path, optimize=True)
        for path in re.findall(PICTURE, page):
            if path.endswith(".jpg"):
                studio.preview(Path(path).stem).save(DOCS / path, quality=88, optimize=True)


if __name__ == "__main__":
    main()
