-- Gravel: three grades of crushed stone, heaped on dusty ground.
local tex = require "scntex"

local count = tex.param("stones", 7, { min = 3, max = 30, step = 1, help = "of the largest, in a row" })
local rock = tex.param("rock", "#928d84", { help = "colour of the commonest" })
local wet = tex.param("wet", 0, { min = 0, max = 1, help = "darkens it and makes it shine" })

local grit = tex.fbm { scale = count * 12, octaves = 3, gain = 0.85 }
local broken = tex.fbm { scale = count * 2, octaves = 4, gain = 0.55, vector = true, seed = 1 }
local soil, damp = tex.mix("#3a332b", "#6e6354", grit:unit():clamp()), 1 - wet * 0.5

-- A bed of faceted chips that reaches from `low` to `high`.
local function bed(scale, density, low, high)
  local chips = tex.scatter { scale = scale, density = density, kernel = tex.kernel.chip(), size = { 0.7, 1 },
    rotation = "free", seed = scale }:warp(broken, 0.03 / scale)
  local rise, own = chips:bias(0.75), chips.color
  local height = tex.mix(low, high, rise) * tex.smoothstep(0, 0.03, chips)
  local stone = own.x:ramp { "#5b5a59", "#777675", rock, rock, "#a69c8b", "#9a8168", "#c9c3b6" }
    * (0.9 + own.y * 0.3 + grit * own.z * 0.6 + broken.z * 0.25)
  return tex.material {
    color = (tex.mix(soil, stone, tex.smoothstep(-0.1, 0.6, height * rise ^ 0.5)) * damp):clamp(),
    roughness = (0.65 + own.z * 0.2 + grit * 0.1 - wet * 0.45):clamp(),
    ao = tex.mix(0.4, 1, tex.smoothstep(0.1, 0.7, height)),
    height = height,
    depth = 0.36 / count,
    bump = tex.bump(grit + broken.z * 3, { depth = 0.003 / count }),
  }
end

local dust = tex.material {
  color = soil * damp,
  roughness = 0.95 - wet * 0.4,
  ao = 0.4,
  height = (0.08 + grit * 0.03):clamp(),
  depth = 0.36 / count,
  tile = true,
}
local heap = tex.layer(dust, bed(count * 4, 14, 0.1, 0.35), { transition = 0.01 })
heap = tex.layer(heap, bed(count * 2, 20, 0.15, 0.7), { transition = 0.01 })
return tex.layer(heap, bed(count, 16, 0.25, 1), { transition = 0.01 })
