#!/usr/bin/python3
"""Makes the pictures of docs/tutorial.md and docs/props.md from the code on those pages.

Usage: scripts/docs/tutorial_pictures.py [SCNTEX]   (default: build/scntex)
"""

import itertools
import re
import sys
from collections.abc import Iterator

from PIL import Image
from studio import DOCS, Studio, open_studio

SCRIPT = "cobbles.lua"
SIZE, PANEL, GAP = 360, 160, 4
STAGING = "--mesh plane --displace --view -20,10,1.8 --samples 4".split()
PROP_STAGING = "--mesh props/case.glb --view 2,-6,1.15 --size 600x420 --samples 4".split()
MAPS = ("color", "normal", "roughness", "height", "ao")
CODE_OR_PICTURE = re.compile(r"```lua[^\n]*\n([^`]+)```|\(images/\w+/(\w+)\.jpg\)")


def steps(page: str) -> Iterator[tuple[str, str]]:
    """Each picture's name, with the script as the reader has it by then."""
    script = ""
    for code, name in CODE_OR_PICTURE.findall(page):
        if code:
            script = script.split("\nreturn ")[0] + "\n" + code
        else:
            yield name, script


def flat(studio: Studio, size: int = SIZE, suffix: str = "") -> Image.Image:
    baked = studio.run(SCRIPT, "--size", str(2 * SIZE), "--format", "tga", "--out", ".",
                       result=f"cobbles{suffix}.tga")
    return baked.convert("RGB").resize((size, size), Image.LANCZOS)


def lit(studio: Studio) -> Image.Image:
    return studio.preview(SCRIPT, SIZE, *STAGING)


def repeated(studio: Studio) -> Image.Image:
    tile, sheet = flat(studio, SIZE // 2, "_color"), Image.new("RGB", (SIZE, SIZE))
    for corner in itertools.product((0, tile.width), repeat=2):
        sheet.paste(tile, corner)
    return sheet


def maps(studio: Studio) -> Image.Image:
    sheet = Image.new("RGB", (len(MAPS) * (PANEL + GAP) - GAP, PANEL), "white")
    for i, name in enumerate(MAPS):
        sheet.paste(flat(studio, PANEL, f"_{name}"), (i * (PANEL + GAP), 0))
    return sheet


def prop(studio: Studio) -> Image.Image:
    return studio.run(SCRIPT, *PROP_STAGING, "--preview", "picture.png").convert("RGB")


def main() -> None:
    makers = {"material": lit, "layers": lit, "tiling": repeated, "maps": maps}
    with open_studio(*sys.argv[1:2]) as studio:
        for page, usual in ("tutorial", flat), ("props", prop):
            pictures = DOCS / "images" / page
            pictures.mkdir(parents=True, exist_ok=True)
            for name, script in steps((DOCS / f"{page}.md").read_text()):
                (studio.folder / SCRIPT).write_text(script)
                makers.get(name, usual)(studio).save(pictures / f"{name}.jpg", quality=85, optimize=True)


if __name__ == "__main__":
    main()
