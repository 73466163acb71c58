-- Eroded mountain: rain has cut a massif into ridges and gullies, and spread the spoil in fans at its foot.
local tex = require "scntex"

local rain = tex.param("rain", 1, { min = 0, max = 3, help = "how deeply water has cut" })
local snowline = tex.param("snowline", 0.56, { min = 0.2, max = 1.2, help = "the height where snow lies" })
local p, depth = tex.position, 0.3

local function noise(scale, octaves, gain, seed)
  return tex.fbm { noise = tex.perlin, scale = scale, octaves = octaves, gain = gain, seed = seed }
end

-- A lumpy dome, in the middle of each tile. All the ridges and valleys come from erosion.
local away = (tex.sin((p - 0.5) * math.pi) * { 1, 1, 0 }):length() + noise(3, 3, 0.5, 1) * 0.3
local dome = tex.exp(away ^ 2 * -1.35)
local given = 0.02 + dome * 0.9 + noise(4, 7, 0.47, 2) * (0.06 + dome * 0.2)
local land = given:erode_terrain { water = rain * 1.2, deposit = 0.4, talus = 0.8, depth = depth }

local steep = land:gradient(0.001):length() * depth
local ridge = land:curvature { radius = 0.012, depth = depth }
local patches, grain = noise(10, 5, 0.7, 3), noise(160, 3, 0.8, 4)
local silt = tex.smoothstep(0.0005, 0.006, land.sediment)

local beds = tex.strata { scale = 60, transition = 0.5 }:at { 0, land + patches * 0.02, 0 }
local rock = (beds * 0.35 + ridge * 0.6 + patches * 0.25 + 0.3):ramp { "#403b38", "#6d645b", "#948a7c" }
local grass = (land + patches * 0.12 - land.flow * 0.15):ramp { { 0.05, "#4c5c2e" }, { 0.22, "#69703d" },
  { 0.42, "#80764f" } }
local woods = tex.smoothstep(0, 0.25, patches * 0.7 + (grain - ridge - silt) * 0.5 + 0.9 - land * 3.2)
local bare = tex.smoothstep(0.9, 1.3, steep * 0.6 + land * 1.5 + ridge * 0.5 + patches * 0.3 + grain * 0.2)
local wash = tex.smoothstep(0.5, 0.85, land.flow + grain * 0.08)
local river = tex.smoothstep(0.86, 0.95, land.flow)
local snow = tex.smoothstep(0, 0.04, land - snowline - ridge * 0.2 - (steep - 0.8) * 0.12 + patches * 0.06)

local color = tex.mix(grass, tex.vec "#26361f" * (1 + grain), woods)
color = tex.mix(tex.mix(color, rock, bare), "#958b78", wash * 0.75) * (1 + grain * 0.25)
color = tex.mix(tex.mix(color, "#4d6b70", river), "#eef1f6", snow)

local mountain = tex.material {
  color = color:clamp(),
  roughness = tex.mix(tex.mix(0.92, 0.3, river), 0.55, snow),
  ao = land:occlusion { radius = 0.06, depth = depth },
  height = land:clamp(),
  depth = depth,
  bump = tex.bump(grain * (woods + bare * 0.6) * (1 - snow), { depth = 0.0006 }),
  tile = true,
}
return mountain:at(tex.uv) -- erosion is a flat picture, so on a mesh it follows the UVs
