-- Oiled oak: a solid log with growth rings, pores and rays, to saw in any direction or to carve.
local tex = require "scntex"

local cut = tex.param("cut", "plain", { choices = { "plain", "quarter", "end" }, help = "how it is sawn" })
local rings = tex.param("rings", 42, { min = 5, max = 120, help = "years to a unit of radius" })
local figure = tex.param("figure", 1, { min = 0, max = 3, help = "how unevenly the tree grew" })
local light = tex.param("light", "#c79c69", { help = "colour of the palest wood" })
local dark = tex.param("dark", "#704423", { help = "colour of the darkest" })

-- The log stands along y. A plain cut leans a little, which opens the rings into arches.
local x, y, z = tex.position.x, tex.position.y, tex.position.z
local log = ({
  plain = tex.vec(x - 0.45, y, z + 0.14 + y * 0.13),
  quarter = tex.vec(x + 0.5, y, z + 0.14 + y * 0.05),
  ["end"] = tex.vec(x - 0.42, z, y - 0.45),
})[cut]

local function grain(across, along, octaves, seed)
  return tex.fbm { scale = { across, along, across }, octaves = octaves, gain = 0.6, seed = seed }:at(log)
end

local outward = log * { 1, 0, 1 }
local fibre, streak = grain(150, 5, 3, 1), grain(14, 1, 4, 2)
local radius = tex.length(outward) + grain(3, 1.2, 3, 3) * 0.022 * figure + streak * 0.003 + fibre * 0.0012
local age = radius * rings
age = age + tex.perlin { scale = 0.3, seed = 4 }:at { age, 0.5, 0.5 } * 1.3 -- good years and lean ones
local season = tex.fract(age)
local spring = tex.smoothstep(0, 0.05, season) * tex.smoothstep(0.5, 0.12, season)

-- Pores are long tubes, widest in spring. Rays are thin ribbons that run out from the pith.
local pores = tex.smoothstep(0.1, 0.45, grain(400, 26, 1, 5) + spring * 0.6 - 0.35)
local spokes = tex.normalize(outward) * (90 + radius * 4) + tex.vec(0, log.y * 28 + streak * 0.6, 0)
local rays = tex.smoothstep(0.3, 0.5, tex.perlin { scale = 1, seed = 6 }:at(spokes))
local year = tex.perlin { scale = 0.4, seed = 7 }:at { tex.floor(age), 0.5, 0.5 }
local tone = 0.22 + season ^ 2 * 0.35 + spring * 0.36 + year * 0.2 + streak * 0.25 + fibre * 0.24
local wood = tex.mix(tex.mix(light, dark, tone:clamp()), tex.vec(dark) * 0.45, pores * 0.75)

return tex.material {
  color = tex.mix(wood, light, rays * 0.45),
  roughness = 0.38 + pores * 0.25 - rays * 0.1 + fibre * 0.06,
  height = (0.7 - pores * 0.5 - spring * 0.1 + fibre * 0.1):clamp(),
  depth = 0.0004,
}
