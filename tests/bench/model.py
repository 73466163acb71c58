"""Whole-process figures of tex.model. $SCNTEX names the command, and $SCNTEX_CORPUS holds the cow."""
import tempfile
from pathlib import Path

from bake import HEAD, bake, show
from mesh import COW, write_torus

OCCLUSION = "return tex.model.occlusion { distance = 0.25 }"
WORN = """local grain = tex.fbm { scale = 24, octaves = 5 }
local wear = tex.smoothstep(0.4, 0.6, tex.model.edges {} + grain * 0.5)
local dirt = tex.smoothstep(0.9, 0.5, tex.model.occlusion { distance = 0.1 } + grain * 0.2)
return tex.material {
  color = tex.mix(tex.mix("#b8452c", "#b0b2b5", wear), "#2a2118", dirt),
  metallic = wear * (1 - dirt), roughness = 0.4 + 0.5 * dirt, height = 1 - wear, depth = 0.001,
}"""


def script(folder: Path, source: str) -> Path:
    (folder / "a.lua").write_text(HEAD + source, encoding="utf-8")
    return folder / "a.lua"


def occlusion_of_the_cow(folder: Path) -> None:
    if not COW.is_file():
        show("occlusion of the cow", "skipped: no corpus")
        return
    ours = bake(script(folder, OCCLUSION), 1024, "--mesh", COW)
    show("occlusion of the cow, 1024", f"{ours.seconds * 1000:.0f} ms, {ours.megabytes:.0f} MB")


def worn_at_scale(folder: Path) -> None:
    write_torus(folder / "torus.obj", 1000, 500, with_uvs=True)
    cost = bake(script(folder, WORN), 2048, "--mesh", folder / "torus.obj", runs=2)
    show("worn paint 2048, a million triangles", f"{cost.seconds:.1f} s, {cost.megabytes:.0f} MB",
         "under 10 s and 1.5 GB")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        occlusion_of_the_cow(Path(scratch))
        worn_at_scale(Path(scratch))
