#!/usr/bin/python3
"""Makes the pictures of docs/kernels.md from the code on that page.

Usage: scripts/docs/kernel_pictures.py [SCNTEX]   (default: build/scntex)
"""

import re
import sys
from pathlib import Path

from PIL import Image
from studio import DOCS, Studio, open_studio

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


def bake(studio: Studio, code: str, size: int) -> Image.Image:
    script = f'local tex = require "scntex"\nreturn (function()\n{code}\nend)():clamp()\n'
    (studio.folder / "picture.lua").write_text(script)
    return studio.run("picture.lua", "--size", str(size), "--samples", "4", "--out", ".")


def strip(studio: Studio, kernel: str) -> Image.Image:
    panels = Image.new("L", (len(PANELS) * (PANEL + GAP) - GAP, PANEL), 255)
    for i, code in enumerate(PANELS):
        panels.paste(bake(studio, f"local kernel = {kernel}\n{PEAK}{code}", PANEL), (i * (PANEL + GAP), 0))
    return panels


def main() -> None:
    page = (DOCS / "kernels.md").read_text()
    (DOCS / "images/kernels").mkdir(parents=True, exist_ok=True)
    with open_studio(*sys.argv[1:2]) as studio:
        for kernel, path in re.findall(r"^\| `(.+)` \| " + PICTURE, page, re.MULTILINE):
            strip(studio, kernel).save(DOCS / path, optimize=True)
        for code, path in re.findall(r"```lua\n([^`]+)```\n\n" + PICTURE, page):
            bake(studio, code, BLOCK).save(DOCS / path, optimize=True)
        for path in re.findall(PICTURE, page):
            if path.endswith(".jpg"):
                lit = studio.preview(f"kernels/{Path(path).stem}.lua", MATERIAL)
                lit.save(DOCS / path, quality=88, optimize=True)


if __name__ == "__main__":
    main()
