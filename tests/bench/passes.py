"""Whole-process figures of distance fields, regions and erosion, against a flat bake of marble."""
from bake import ROOT, bake, bake_source, show

MASKS = {
    "patches": "tex.perlin { scale = 8 } + 0.5",
    "one dot": "0.51 - tex.length(p - { 0.3, 0.3, 0 })",
    "nothing": "p.x * 0",
    "random pixels": "tex.white { scale = SIZE }",
    "checked pixels": "tex.checker { scale = SIZE }",
    "spiral": "tex.sin(tex.length(p - { 0.5, 0.5, 0 }) * SIZE + tex.atan(p.y - 0.5, p.x - 0.5)) + 0.5",
}
PASSES = {"distance field": "distance_field() * 4 + 0.5", "regions": "regions().random"}
EROSION = "return tex.fbm { noise = tex.perlin, scale = 2, octaves = 8 }:unit():erode_terrain { detail = %d }"


def seconds(mask: str, method: str, size: int) -> float:
    return bake_source(f"return ({mask.replace('SIZE', str(size))}):{method}", size).seconds


def main() -> None:
    marble = {size: bake(ROOT / "examples" / "marble.lua", size).seconds for size in (1024, 2048)}
    for name, method in PASSES.items():
        for kind, mask in MASKS.items():
            ratio = seconds(mask, method, 2048) / marble[2048]
            show(f"{name} of {kind}, 2048", f"{ratio:.2f} x marble", "3 x")
        small, large = (seconds(MASKS["patches"], method, size) for size in (1024, 2048))
        show(f"{name}, 2048 against 1024", f"{large / small:.2f} x", "5 x")
    erosion = bake_source(EROSION % 1024, 1024).seconds
    show("erosion, 1024", f"{erosion / marble[1024]:.2f} x marble", "10 x")
    for work, detail in (("erosion, 2048 against 1024", 1024), ("  with twice the detail", 2048)):
        show(work, f"{bake_source(EROSION % detail, 2048).seconds / erosion:.2f} x", "10 x")


if __name__ == "__main__":
    main()
