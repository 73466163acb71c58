-- Mountain terrain: meadow, forest, rock and snow in domains that height and gullies push about.
local tex = require "scntex"

local forest = tex.param("forest", 0.5, { min = 0, max = 1, help = "the share of low ground with trees" })
local snowline = tex.param("snowline", 0.68, { min = 0.2, max = 1.2, help = "the height where snow lies" })
local lakes = tex.param("lakes", 0.27, { min = 0, max = 0.6, help = "the height of the water" })

local hills = tex.fbm { noise = tex.perlin, scale = 2, octaves = 2, gain = 0.4, seed = 3 }
local upland = tex.smoothstep(-0.5, 0.5, hills)
local crests = tex.ridged { noise = tex.perlin, scale = 4, octaves = 7, gain = 0.47, seed = 1 }
local height = 0.38 + hills * 0.38 + (crests - 0.5) * (0.08 + upland * 0.5)

-- Gullies are stripes that run down the hills, forking as they go.
local across, carved = hills:gradient():cross { 0, 0, 1 }, 0
for _, scale in ipairs { 6, 14 } do
  local gullies = tex.phasor { scale = scale, frequency = 2.5, direction = across, profile = "triangle" }
  carved = carved + (gullies - 0.5) * tex.smoothstep(0, 1.2, gullies.strength) * 6 / scale
end
height = (height + carved * upland * 0.06):clamp()

local patches = tex.fbm { noise = tex.simplex, scale = 8, octaves = 6, gain = 0.7, seed = 4 }
local grain = tex.fbm { noise = tex.simplex, scale = 60, octaves = 4, gain = 0.8, seed = 5 }
local crowns = tex.voronoi { scale = 230, flat = true }
local function cover(color, roughness, relief)
  local bump = tex.bump(relief, { depth = 0.0004 })
  return tex.material { color = color:clamp(), roughness = roughness, bump = bump }
end
local grass = height + patches * 0.15 + grain * 0.08 + carved * 0.15
local meadow = cover(grass:ramp { { 0.15, "#526436" }, { 0.35, "#74744a" }, { 0.55, "#85775a" } }, 0.9, grain)
local trees = cover(tex.mix("#1f2f20", "#3e4e2d", crowns.random) * (1.3 - crowns), 1, crowns * -5)
local rock = cover(tex.mix("#4a4846", "#8a857c", (patches / 2 + grain + carved):unit()), 0.7, grain * 3)
local snow = cover(tex.vec "#edf1f7", 0.45, grain * 0.5)
local water = cover((lakes - height):ramp { { 0, "#4a6659" }, { 0.03, "#173542" } }, 0.15, 0)
meadow.height, meadow.depth, meadow.tile = height, 0.26, true

local edge = (patches + grain) * 0.6 + carved
local shelter = patches + grain * 0.6 - carved * 0.5 - (height - 0.35) * 3
local land = tex.layer(meadow, trees, shelter:domains(forest, 0.12))
land = tex.layer(land, rock, (edge + (height - 0.5) * 5):domains(0.5, 0.15))
land = tex.layer(land, snow, (edge - carved * 2.5 + (height - snowline) * 5):domains(0.5, 0.08))
return tex.layer(land, water, { by = "height", mask = lakes, transition = 0.004 })
