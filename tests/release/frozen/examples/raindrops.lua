-- Raindrops on glass: beads of four sizes on a misted pane, wiped clear where a drop has run down.
local tex = require "scntex"

local wetness = tex.param("wetness", 0.8, { min = 0, max = 1, help = "how crowded the drops are" })
local mist = tex.param("mist", 0.65, { min = 0, max = 1, help = "condensation between the drops" })
local glass = tex.param("glass", "#16262e", { help = "the colour of the pane" })
local opacity = tex.param("opacity", 1, { min = 0, max = 1, help = "of dry glass; lower it for a window" })

local wobble = tex.fbm { noise = tex.perlin, scale = 14, octaves = 2, gain = 0.35, vector = true }
local meander = tex.fbm { noise = tex.perlin, scale = 5, octaves = 3, seed = 1 }
local runs = tex.slope_lines { scale = 2, density = 4, width = 0.05, seed = 5 }:warp({ meander, 0, 0 }, 0.02)
local wiped = tex.smoothstep(0.1, 0.4, runs)

-- Each size keeps clear of the larger ones, which have swallowed their neighbours.
local water, wet, lens, room = 0, 0, 0, 1
for _, scale in ipairs { 10, 19, 37, 80 } do
  local drops = tex.dots { scale = scale, density = wetness, size = { 0.25, 0.75 }, seed = scale }
  local reach = drops.distance:warp(wobble, 0.008)
  local cap = (1 - reach ^ 2):max(0) ^ 0.75 * room
  water = water + cap * 10 / scale
  wet = tex.max(wet, tex.smoothstep(0, 0.15, cap))
  -- A drop is a lens, and shows the bright sky upside down, along its lower edge.
  lens = lens + (reach:translate { 0, 0.1 / scale, 0 } - reach) * tex.smoothstep(0, 0.3, cap) * 3
  room = room * tex.smoothstep(0.3, 0, cap) * (1 - wiped * 0.9)
end

local film = tex.fbm { noise = tex.perlin, scale = 3, octaves = 4, seed = 3 }:unit():clamp()
local dew = tex.dots { scale = 130, density = 2, size = { 0.2, 0.6 }, softness = 1 }
local fog = mist * (0.4 + film * 0.6) * (1 - wet) * (1 - wiped)
local color = tex.mix(glass, "#8fa3ad", (fog * (0.3 + dew * 0.4) + lens:max(0) ^ 2 * 0.6):clamp())

return tex.material {
  color = color,
  roughness = 0.03 + fog * 0.5,
  opacity = tex.mix(opacity, 1, tex.max(fog, wet * 0.5)),
  height = (water * 0.8 + runs * (0.15 + wobble.z * 0.15)):clamp(),
  depth = 0.016,
  bump = tex.bump(dew, { depth = 0.0004, weight = fog }),
  tile = true,
}
