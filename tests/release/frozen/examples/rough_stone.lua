-- Rough stone: split limestone, with fracture scars of three sizes, pits, and dirt in the hollows.
local tex = require "scntex"

local facets = tex.param("facets", 4, { min = 2, max = 12, step = 1, help = "of the largest, in a row" })
local stone = tex.param("stone", "#b0a692", { help = "colour of a fresh face" })
local weathering = tex.param("weathering", 0.6, { min = 0, max = 1, help = "dirt, pits and iron stains" })

local fray = tex.fbm { scale = facets * 2, octaves = 6, gain = 0.55, vector = true }
local grit = tex.fbm { scale = 80, octaves = 4, gain = 0.85, seed = 1 }
local stain = tex.fbm { scale = { 3, 6, 3 }, octaves = 6, gain = 0.7, seed = 2 }

-- Each Voronoi cell is the scar of one blow: a shallow dish that meets its neighbours in sharp ridges.
local relief, ridges, tone = 0, 0, 0
for level, size in ipairs { 1, 3, 8 } do
  local scale = facets * size
  local cells = tex.voronoi { scale = scale, seed = level }:warp(fray, 0.014)
  local lean = tex.dot(cells.offset * scale, cells.color - 0.5) * tex.smoothstep(0, 0.08, cells.edge)
  relief = relief + (cells.nearest ^ 2 + lean * 0.9 - 0.35) / size
  ridges = ridges + tex.smoothstep(0.08, 0, cells.edge) / size ^ 0.5
  tone = tone + (cells.random - 0.5) * 0.28
end

local pits = tex.smoothstep(0.45, 0.85, grit + stain * 0.4) * weathering
local height = (0.45 + relief * 0.5 + fray.z * 0.06 - pits * 0.03):clamp()
local dirt = tex.smoothstep(0.55, 0.1, height + stain * 0.25 + grit * 0.15) * weathering * 0.8
local color = tex.mix(stone, "#9c7d52", tex.smoothstep(-0.3, 0.8, stain) * weathering)

return tex.material {
  color = (tex.mix(color, "#4a473e", dirt) * (0.9 + tone + grit * 0.3 + ridges * 0.2 - pits * 0.5)):clamp(),
  roughness = (0.78 + dirt * 0.15 - ridges * 0.08 + grit * 0.1):clamp(),
  ao = tex.mix(0.55, 1, tex.smoothstep(0.1, 0.55, height)) * (1 - pits * 0.4),
  height = height,
  depth = 0.42 / facets,
  bump = tex.bump(grit, { depth = 0.0006 }),
  tile = true,
}
