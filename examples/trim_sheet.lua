-- Sci-fi trim sheet: strips of hull panels, vents, lamps, hazard stripes and lettering, which repeat along x.
local tex = require "scntex"
local shape, p = tex.shape, tex.position

local hull = tex.param("hull", "#c3c6c4", { help = "colour of the panels" })
local accent = tex.param("accent", "#e08a1e", { help = "colour of the warnings" })
local glow = tex.param("glow", "#4fd8ff", { help = "colour of the lamps" })
local wear = tex.param("wear", 0.5, { min = 0, max = 1, help = "chips and grime" })

local function box(w, h, round) return shape.box { size = { w, h }, round = round or 0.003 } end
local function strip(y, height) return shape((p.y - y):abs() - height / 2) end
local function some(part, n, step) return part:repeat_grid { spacing = { step, 0 }, count = n } end
local function row(part, n, y, x) return some(part:translate(x or 0.5 / n, y), nil, 1 / n) end
local function plate(w, h) return box(w, h):intersect((p.x:abs() + p.y:abs() - (w + h) / 2) * 0.7 + 0.018) end
local function label(text, size) return shape.text(text, { size = size, spacing = 0.08 }):grow(size / 40) end

local hatch, bolt = plate(0.17, 0.19), shape.polygon { radius = 0.008 }:subtract(shape.circle(0.003))
local panels = tex.union(row(plate(0.492, 0.3), 2, 0.84), row(plate(0.992, 0.1), 1, 0.335))
local frames = tex.union(row(box(0.244, 0.15), 4, 0.605), strip(0.485, 0.076),
  row(box(0.494, 0.05), 2, 0.416), strip(0.235, 0.084), row(box(0.119, 0.07), 8, 0.043))
local lamps = row(box(0.19, 0.016, 0.008), 4, 0.485):union(row(shape.circle(0.007), 2, 0.87, 0.385))
local cuts = tex.union(row(some(box(0.013, 0.1, 0.006), 8, 0.025), 4, 0.605), lamps:grow(0.007),
  row(hatch:outline(0.005), 2, 0.84, 0.385), row(box(0.09, 0.022, 0.011), 2, 0.8, 0.385),
  row(shape.circle(0.0055), 48, 0.426), row(shape.circle(0.0055), 48, 0.407, 0))
local bolts = tex.union(row(bolt:translate(0.222, 0.122):mirror "xy", 2, 0.84), row(bolt, 4, 0.485, 0),
  row(some(bolt, 2, 0.09), 8, 0.043), row(some(bolt, 2, 0.93), 1, 0.335))
local words = tex.union(row(label("07", 0.15), 1, 0.875, 0.155), row(label("B2", 0.15), 1, 0.875, 0.655),
  row(label("PRESSURE HULL\nNO STEP", 0.022), 2, 0.76, 0.155), row(label("CARGO AIRLOCK", 0.06), 1, 0.335))
local arrows = some(shape.path("M0 0h3l4 5-4 5H0l4-5z", { size = 0.045 }), 3, 0.03):translate(-0.37, 0)
local stripes = shape((((p.x + p.y) * 12):fract() - 0.5):abs() / 17 - 1 / 68):intersect(strip(0.235, 0.06))
local band = hatch:grow(-0.008):intersect(strip(0.075, 0.03))
local warnings = tex.union(stripes, row(arrows:mirror(), 1, 0.335), row(band, 2, 0.84, 0.385))
local pipes, clamps = strip(0.162, 0.042):union(strip(0.112, 0.042)), row(box(0.03, 0.104), 4, 0.137)

local plates = tex.union(panels, frames, clamps):subtract(cuts)
local height = tex.max(panels:bevel(0.006) * 0.7, frames:bevel(0.005) * 0.55, clamps:bevel(0.005) * 0.85,
  pipes:bevel(0.021, "round") * 0.7) * (1 - cuts:bevel(0.004) * 0.8)
height = height + bolts:bevel(0.002) * 0.2 + lamps:bevel(0.006) * 0.3
local stains = tex.fbm { scale = { 9, 4, 4 }, octaves = 7, gain = 0.7 }
local grit = tex.fbm { scale = 40, octaves = 4, gain = 0.75, seed = 1 }
local rims = tex.smoothstep(-0.015, 0, plates)
local chips = tex.smoothstep(1.25, 1.33, rims * 0.5 + grit + stains * 0.5 + wear * 0.6)
local bare = tex.max(chips * plates:fill(), bolts:fill(), pipes:subtract(clamps):fill())
local paint = tex.mix(tex.mix("#101215", "#424953", plates:fill()), hull, panels:subtract(cuts):fill())
paint = tex.mix(tex.mix(paint, accent, warnings:fill()), "#23272d", words:fill())
local grime = (tex.smoothstep(-0.2, 0.9, stains + grit * 0.2) + rims * 0.3) * wear

return tex.material {
  color = tex.mix(tex.mix(paint, "#8b8e93", bare) * (1 - grime * 0.6), glow, lamps:fill()),
  metallic = bare,
  roughness = (0.45 - bare * 0.12 + grime * 0.35 + grit * 0.06):clamp(),
  emission = lamps:fill() * glow,
  ao = tex.mix(0.4, 1, tex.smoothstep(0, 0.5, height)),
  height = height,
  depth = 0.012,
  tile = "x",
}:at(tex.uv)
