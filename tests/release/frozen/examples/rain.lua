-- Rain on asphalt: each impact sends rings across the puddles, at a moment of its own in the loop.
local tex = require "scntex"

local rainfall = tex.param("rainfall", 10, { min = 0.5, max = 24, help = "impacts to a cell in each loop" })
local level = tex.param("level", 0.6, { min = 0, max = 1, help = "how full the puddles are" })
local marking = tex.param("marking", true, { help = "a worn yellow line" })
local loop = tex.param("loop", 1, { min = 0.25, max = 4, help = "seconds until it repeats" })

-- Rings follow a front that slows as it spreads, and they have died away before the next drop lands.
local impact = tex.kernel(function(q, random)
  local age = tex.fract(tex.time / loop + random())
  local behind = age ^ 0.7 - tex.length(q)
  local train = tex.smoothstep(0, 0.08, behind) * tex.smoothstep(0.5, 0.05, behind)
  return tex.sin(behind * 48) * train * (1 - age) ^ 1.5
end, { flat = true })
local rings = tex.noise { scale = 3, density = rainfall, kernel = impact, size = { 0.6, 1 } }

local hollows = tex.fbm { noise = tex.simplex, scale = 2, octaves = 5, seed = 1 }
local chips = tex.voronoi { scale = 90 }
local grit = tex.fbm { noise = tex.simplex, scale = 50, octaves = 4, gain = 0.9, seed = 2 }
local stone = tex.smoothstep(0.02, 0.25, chips.edge) * chips.color.x
local bed = (0.45 + hollows * 0.4 + stone * 0.1 + grit * 0.03):clamp()
local color = tex.mix("#2e2d2c", chips.random:ramp { "#38393b", "#55534f", "#7a756c" }, stone)
local stripe = tex.smoothstep(0.05, 0.045, tex.abs(tex.fract(tex.position.x) - 0.2) + grit * 0.006)
local paint = stripe * tex.smoothstep(0.55, 0.35, stone * 0.6 + grit * 0.6) * (marking and 1 or 0)
color = tex.mix(color, "#b8933a", paint) * tex.exp(grit * 0.5)

local asphalt = tex.material {
  color = color:clamp(),
  roughness = (0.22 + (bed - level) * 0.8 + grit * 0.1):clamp(0.1, 0.6),
  height = bed,
  depth = 0.015,
  tile = true,
}
local water = tex.material {
  color = tex.mix(color:warp(rings, 0.004) * 0.7, "#2c353b", (level - bed) * 2):clamp(),
  roughness = 0.04,
  bump = tex.bump(rings, { depth = 0.001 }),
}

return tex.layer(asphalt, water, { by = "height", mask = level, transition = 0.03 })
