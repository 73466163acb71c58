-- Farmland from the air: Voronoi farms, each cut into fields along a line of its own, with hedges and woods.
local tex = require "scntex"

local count = tex.param("farms", 3, { min = 2, max = 8, step = 1, help = "how many lie across" })
local season = tex.param("season", 0.5, { min = 0, max = 1, help = "from green spring to harvest" })
local woods = tex.param("woods", 0.08, { min = 0, max = 0.6, help = "the share left to trees" })

local farms = tex.voronoi { scale = count, flat = true, seed = 2 }
local heading = farms.random * math.pi
local along, across = tex.vec(heading:cos(), heading:sin()), tex.vec(-heading:sin(), heading:cos())
local survey = tex.vec(farms.offset:dot(along), farms.offset:dot(across)) * count + farms.color * 8
local wander = tex.fbm { noise = tex.perlin, scale = 3, octaves = 3, gain = 0.3, vector = true }
local plots = tex.bricks { scale = { 2, 3, 1 }, jitter = 1 }:at(survey):warp(wander, 0.025)
local plot, place = plots.color, plots.position
local lane = farms.edge:warp(wander, 0.025) * 3
local border = tex.min(plots.edge, lane - 0.015)

-- A field is sown in up to four strips.
local strip = tex.floor(place.x * tex.floor(1 + plot.y ^ 2 * 3) + plot.y * 0.5) * tex.step(0.4, plot.y)
local sown = tex.fract(plot.x + strip * (0.15 + plot.z))
local soil = tex.fbm { noise = tex.simplex, scale = 8, octaves = 7, gain = 0.9, seed = 1 }
local crop = (sown * 0.7 + season * 0.3):ramp { "#364d2e", "#4a6235", "#667746", "#415a36", "#7b8350",
  "#a89a6a", "#6d5946", "#b8a87e", "#8c765e" }

-- Tractors work up and down a field, and turn on a headland that runs around it.
local track = tex.mix(place.x * 1.5, border, tex.step(border, 0.08))
local rows = tex.cos(track * tex.mix(80, 140, plot.z)) * tex.smoothstep(0.2, 0.7, sown)
local ground = crop:mix("#4d5733", tex.smoothstep(0.03, 0.01, border)) * tex.exp(soil * 0.45 + rows * 0.08)
ground = ground:mix("#aaa493", tex.smoothstep(0.016, 0.009, lane))

local gaps = tex.fbm { noise = tex.perlin, scale = count * 2, gain = 0.9, seed = 3 }
local crowns = tex.voronoi { scale = count * 50, flat = true }
local wood = tex.step(plot.z, woods)
local hedge = tex.smoothstep(0.03, 0, border - gaps * 0.06) * tex.step(0.025, lane)
local canopy = tex.max(wood, hedge):at(crowns.center) * tex.smoothstep(0.95, 0.1, crowns.nearest)
local trees = tex.max(wood, tex.smoothstep(0.05, 0.3, canopy))
local leaves = tex.mix("#22341f", "#435530", crowns.random) * (0.4 + canopy * 0.8 + soil * 0.4)

return tex.material {
  color = ground:mix(leaves, trees):clamp(),
  roughness = tex.mix(0.75 + plot.y * 0.2, 1, trees),
  height = (0.4 + wander.z * 0.3 + canopy * 0.1):clamp(),
  depth = 0.03,
  tile = true,
}
