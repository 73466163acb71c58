-- Fair-weather clouds: billows in patches, shaded by how much cloud lies between each point and the sun.
local tex = require "scntex"

local cover = tex.param("cover", 0.5, { min = 0, max = 1, help = "from a clear sky to overcast" })
local softness = tex.param("softness", 0.25, { min = 0.05, max = 2, help = "low is cumulus, high is fog" })
local sun = tex.param("sun", 2, { min = 0, max = 6.28, help = "its direction, in radians" })
local sky = tex.param("sky", "#4678b6", { help = "the colour behind the clouds" })
local cutout = tex.param("cutout", false, { help = "gives an opacity map in place of the sky" })

local function vapour(octaves)
  local banks = tex.fbm { scale = 2, octaves = 2, seed = 5 }
  local billows = tex.turbulence { noise = tex.simplex, scale = 4, octaves = octaves, gain = 0.54, seed = 1 }
  return banks + billows * 0.8 + cover * 1.6 - 1.2
end

local eddies = tex.fbm { noise = tex.perlin, scale = 8, octaves = 4, vector = true, seed = 2 }
local density = vapour(7):warp(eddies, 0.012)

-- Step towards the sun. Light has scattered more on the longer steps, so they need fewer octaves.
local shade = 0
for step, reach in ipairs { 0.008, 0.025, 0.06 } do
  local beyond = vapour(7 - step):translate { -math.cos(sun) * reach, -math.sin(sun) * reach, 0 }
  shade = shade + tex.max(beyond - density * 0.6, 0)
end
local light = tex.exp(-shade * 0.45 / (softness + 0.25))
local cloud = light:ramp { { 0, "#6f7f99" }, { 0.45, "#b4becf" }, { 1, "#fffcf5" } }

local wisps = tex.fbm { noise = tex.perlin, scale = { 2, 6, 2 }, octaves = 6, gain = 0.65, seed = 3 }
local haze = tex.smoothstep(-0.7, 1.4, wisps:warp(eddies, 0.015) + density * 0.7) ^ 1.5 * 0.4
local opacity = tex.mix(haze, 1, 1 - tex.exp(-(density:max(0) / softness) ^ 1.5))

return tex.material {
  color = cutout and cloud or tex.mix(sky, cloud, opacity),
  opacity = cutout and opacity or nil,
  roughness = 1,
  tile = true,
}
