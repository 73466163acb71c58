-- Fireball: rolling billows that cool to soot on their crowns and burn white in the creases, in a loop.
local tex = require "scntex"

local heat = tex.param("heat", 0.55, { min = 0, max = 1, help = "from smoke to white heat" })
local glow = tex.param("glow", 1, { min = 0, max = 20, help = "the peak emission; above 1, bake to EXR" })
local loop = tex.param("loop", 4, { min = 2, max = 16, step = 2, help = "seconds until it repeats" })

local eddies = tex.fbm { noise = tex.perlin, scale = 4, octaves = 4, vector = true, evolve = 1, loop = loop }

-- A puff swells and sinks once in each loop, and each octave packs smaller ones onto the last.
local puff = tex.kernel(function(q, random)
  local swell = 0.65 + 0.35 * tex.sin((tex.time / loop + random()) * 2 * math.pi)
  return (1 - tex.dot(q, q)) * swell
end)
local billows = 0
for octave = 0, 4 do
  local puffs = tex.scatter { scale = 3 << octave, density = 12, kernel = puff, seed = octave }
  billows = billows + (puffs - 0.55) * 0.53 ^ octave
end
billows = billows:warp(eddies, 0.03)
local fuel = tex.fbm { noise = tex.perlin, scale = 3, gain = 0.6, evolve = 0.5, loop = loop, seed = 2 }

local temperature = heat - billows * 0.8 + fuel * 0.33
local flame = temperature:ramp {
  { 0.12, "#000000" }, { 0.28, "#4a1203" }, { 0.45, "#b84308" }, { 0.62, "#f59116" },
  { 0.8, "#ffd445" }, { 1.15, "#fffbe0" },
  space = "srgb",
}

return tex.material {
  color = tex.mix("#2b2725", "#080504", tex.smoothstep(-0.1, 0.35, temperature)),
  emission = flame * glow,
  roughness = 1,
  height = (0.5 + billows * 0.55):clamp(),
  depth = 0.2,
  tile = true,
}
