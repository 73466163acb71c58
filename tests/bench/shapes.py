"""A trim sheet of 500 shapes against one of 20, whole process. $SCNTEX names the command."""
import resource

from bake import bake_source, show

SIZE, RUNS, FEW, MANY = 2048, 3, 20, 500

PIECES = """local count, pieces = %d, {}
local columns = math.ceil(math.sqrt(count))
local cell = 1 / columns
local kinds = {
  function() return tex.shape.circle { radius = cell * 0.35 } end,
  function() return tex.shape.box { size = { cell * 0.8, cell * 0.5 }, round = cell * 0.1 } end,
  function() return tex.shape.polygon { sides = 6, radius = cell * 0.4 } end,
  function(i) return tex.shape.box { size = { cell * 0.7, cell * 0.2 } }:rotate(i) end,
  function() return tex.shape.line { to = { 0.3, 0.2 }, width = 0.2 }:scale(cell) end,
}
for i = 0, count - 1 do
  local x, y = (i %% columns + 0.5) * cell, (i // columns + 0.5) * cell
  pieces[i + 1] = kinds[i %% #kinds + 1](i):translate(x, y)
end
"""
SHEETS = {
    "weathered": """local all = tex.union(pieces)
local stains = tex.fbm { scale = 8, octaves = 7, gain = 0.7 }
local chips = tex.smoothstep(0.5, 0.6, tex.fbm { scale = 40, octaves = 4, seed = 1 }) * all:fill()
return tex.material { color = tex.mix("#30343a", "#9aa0a8", all:fill()) * (1 + stains * 0.3),
  metallic = chips, roughness = stains:unit():clamp(),
  height = all:bevel(cell / 8) * 0.9 + stains:unit() * 0.05 + 0.02 }""",
    "bare": """local all = tex.union(pieces)
return tex.material { color = tex.mix("#30343a", "#9aa0a8", all:fill()), height = all:bevel(cell / 8) }""",
    "bare, in turn": """local color, height = tex.vec "#30343a", tex.vec(0).x
for i, piece in ipairs(pieces) do
  color = tex.mix(color, tex.hsv(i % 7 / 7, 0.5, 0.6), piece:fill())
  height = tex.max(height, piece:bevel(cell / 8))
end
return tex.material { color = color, height = height }""",
}


def processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def times(source: str) -> tuple[float, float]:
    """The least wall time of some bakes, and their mean processor time."""
    before = processor_seconds()
    return bake_source(source, SIZE, RUNS).seconds, (processor_seconds() - before) / RUNS


def main() -> None:
    for name, sheet in SHEETS.items():
        few, many = times(PIECES % FEW + sheet), times(PIECES % MANY + sheet)
        for clock, short, long in zip(("wall", "processor"), few, many):
            figure = f"{long / short:.1f} x ({long * 1000:.0f} / {short * 1000:.0f} ms)"
            show(f"{MANY} / {FEW}, {name}, {clock}", figure, "3 x")


if __name__ == "__main__":
    main()
