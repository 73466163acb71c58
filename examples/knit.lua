-- Knitted wool: stocking stitch in a plied yarn, with a Fair Isle band read from a chart.
local tex = require "scntex"

local ground = tex.param("ground", "#ddd2bb", { help = "colour of the main yarn" })
local contrast = tex.param("contrast", "#8f2229", { help = "colour of the pattern" })

local CHART = {
  "......", "#.....", "......", "...#..", "......", "######", "......", "...#..",
  "..###.", ".##.##", "##...#", ".##.##", "..###.", "...#..", "......", "######",
}
local chart = tex.texture(function(i, j)
  return CHART[j + 1]:sub(i + 1, i + 1) == "#" and 1 or 0
end, { size = { #CHART[1], #CHART } })
local COLUMNS, ROWS = 18, 32 -- whole numbers of charts

-- A stitch is a V of two legs, each an arch of yarn that dives under the stitch above.
local function stitch(q, random)
  local along, across = q.y, (q.x:abs() - 0.25 - q.y * 0.2) / (0.22 + random(3) * 0.035)
  local inside = 1 - along ^ 2 - across ^ 2
  local plies = tex.sin(along * 11 + across * 2.6 * q.x:sign() + random(4) * 6 + q.x:sign()):abs()
  return inside:max(0):sqrt() * (0.8 + plies ^ 0.7 * 0.12 - along * 0.08), tex.step(0, inside)
end
local sag = tex.fbm { noise = tex.perlin, scale = 4, octaves = 3, vector = true }
local knit = tex.tiles(stitch, { scale = { COLUMNS, ROWS, 0 }, size = { 1.9, 2.1 }, turn = 0.07,
  offset = 0.05 })

local dyed = tex.image(chart, { filter = "nearest", fit = "stretch" })
  :at(knit.center * { COLUMNS / chart.width, ROWS / chart.height, 0 })
local q = knit.position * 2 - 1
local fibres = tex.fbm { scale = { 22, 2.5, 1 }, octaves = 2, gain = 0.8 }
  :at(tex.vec(q.x:abs() - q.y * 0.2 + q.y * q.x:sign() * 0.35, q.y, 0) + knit.color * 50)
local fuzz = tex.scatter { scale = 22, density = 8, kernel = tex.kernel.streak { width = 0.035 },
  rotation = "z", amplitude = { 0.2, 1 } }:warp(tex.perlin { scale = 60, vector = true }, 0.006)

local yarn = tex.mix(ground, contrast, dyed) * (0.92 + knit.random * 0.1 + fibres * 0.22)
local color = tex.mix(yarn * tex.mix(0.12, 1, tex.smoothstep(0, 0.85, knit)), ground, fuzz * 0.3)

return tex.material {
  color = color:clamp(),
  roughness = 1,
  ior = 1.1,
  sheen = (yarn * 0.4 + 0.08):clamp() * knit,
  sheen_roughness = 0.6,
  ao = tex.mix(0.25, 1, knit),
  height = (knit * (0.95 + fibres * 0.05) + fuzz * 0.02):clamp(),
  depth = 0.011,
  tile = true,
}:warp(sag, 0.005):triplanar()
