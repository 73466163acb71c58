#!/usr/bin/python3
"""Makes the pictures of docs/by_example.md.

Usage: scripts/docs/example_pictures.py [SCNTEX]   (default: build/scntex)
"""

import sys

from PIL import Image
from studio import DOCS, Studio, open_studio

PICTURES = DOCS / "images/by_example"
SIDE, GAP, MATERIAL = 256, 6, 320

# The material that stands in for a photograph, and what follows its name in the call.
COMPARISONS = {
    "patches": ("gravel", ")"),
    "spectrum": ("granite", ', { method = "spectrum" })'),
    "solid": ("granite", ", { solid = true }):rotate(1, { 1, 2, 0 })"),
    "bricks": ("brick_wall", ")"),
}
STAGING = {
    "shingle": ("--mesh", "plane", "--displace", "--view", "-20,5,1.9"),
    "carved_granite": ("--mesh", "torus"),
}


def compare(studio: Studio, material: str, call: str) -> Image.Image:
    name = f"{material}_color.png"
    photo = studio.run(f"{material}.lua", "--size", str(SIDE), "--maps", "color", "--out", ".", result=name)
    script = f'return require "scntex".by_example("{name}"{call}:scale(0.5)'
    (studio.folder / "picture.lua").write_text(script)
    both = Image.new("RGB", (3 * SIDE + GAP, SIDE), "white")
    both.paste(photo)
    both.paste(studio.run("picture.lua", "--size", f"{2 * SIDE}x{SIDE}", "--out", "."), (SIDE + GAP, 0))
    return both


def main() -> None:
    PICTURES.mkdir(parents=True, exist_ok=True)
    with open_studio(*sys.argv[1:2]) as studio:
        pictures = {name: compare(studio, *how) for name, how in COMPARISONS.items()}
        for name, staging in STAGING.items():
            pictures[name] = studio.preview(f"by_example/{name}.lua", MATERIAL, *staging)
    for name, picture in pictures.items():
        picture.save(PICTURES / f"{name}.jpg", quality=82, optimize=True)


if __name__ == "__main__":
    main()
