-- Weathered rock: long wavelengths dominate, so that broad broken faces carry ever smaller ones.
local tex = require "scntex"

local blocks = tex.param("blocks", 3, { min = 1, max = 8, step = 1, help = "the largest faces, across" })
local gain = tex.param("gain", 0.45, { min = 0.2, max = 0.8, help = "each octave's share of the last" })
local stone = tex.param("stone", "#7d7972", { help = "the colour of a fresh face" })
local iron = tex.param("iron", 0.22, { min = 0, max = 1, help = "the share that is stained with rust" })

-- An octave of fracture: each cell is a face with a tilt of its own, and ends in a short step.
local bend = tex.fbm { noise = tex.perlin, scale = 3, octaves = 7, gain = 0.52, vector = true, seed = 1 }
local faces, cracks, tone = 0, 0, 0
for octave = 0, 3 do
  local scale = blocks * 2 ^ octave
  local cells = tex.voronoi { scale = { scale, scale + scale // 2, scale }, seed = octave }:warp(bend, 0.03)
  local face = tex.dot(cells.offset * scale, cells.color - 0.5) * 1.8 + cells.random * 0.4 - 0.1
  faces = faces + face * tex.smoothstep(0, 0.07 + octave * 0.04, cells.edge) * gain ^ octave
  cracks = cracks + tex.exp(-cells.edge * 250 / scale) * 0.5 ^ octave
  tone = tone + (cells.color.y - 0.5) * 0.75 ^ octave
end
cracks = cracks * tex.smoothstep(-0.1, 0.5, bend.y)

local mottle = tex.fbm { noise = tex.simplex, scale = 6, octaves = 7, gain = 0.8, seed = 2 }
local grain = tex.fbm { noise = tex.simplex, scale = 30, octaves = 5, gain = 0.75, seed = 3 }
local rust = (bend.x * 0.8 + mottle * 0.6):domains(iron, 0.4)
local crust = tex.smoothstep(0.42, 0.52, bend.z * 0.4 + mottle * 0.6 + grain * 0.5)
local shade = tex.exp(mottle * 0.4 + grain * 0.4 + faces * 0.5 + tone * 0.3 - cracks * 1.1)
local color = tex.mix(stone, "#8a6c4c", rust * 0.7) * shade

return tex.material {
  color = tex.mix(color, "#b9b8a8", crust * 0.45):clamp(),
  roughness = (0.68 + rust * 0.15 + crust * 0.15 + grain * 0.15):clamp(),
  ao = tex.mix(0.5, 1, tex.smoothstep(-0.6, 0.15, faces)),
  height = (0.5 + faces * 0.35 + bend.z * 0.2 - cracks * 0.03):clamp(),
  depth = 0.36 / blocks,
  bump = tex.bump(grain, { depth = 0.001 }),
  tile = true,
}
