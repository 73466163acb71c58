-- Brushed steel: fine grooves of many lengths, with the scratches and smudges of use.
local tex = require "scntex"

local metal = tex.param("metal", "#c4c5c7", { help = "its colour; #e8c77c is brass and #f2b79c copper" })
local grit = tex.param("grit", 240, { min = 60, max = 600, step = 4, help = "of the belt; higher is finer" })
local wear = tex.param("wear", 0.4, { min = 0, max = 1, help = "scratches and smudges" })

-- Noise far finer across the stroke than along it, projected so that level faces are brushed too.
local function strokes(along, across, seed)
  local scale = { along, across, 0 }
  return tex.fbm { noise = tex.perlin, scale = scale, octaves = 3, gain = 0.9, seed = seed }:triplanar()
end
local grooves = strokes(2, grit // 2, 1) * 0.45 + strokes(6, grit * 3 // 2, 2) * 0.8
local passes = strokes(1, grit // 12, 3) -- the belt pressed harder in some

local scratches = tex.scatter { scale = 4, density = 12, kernel = tex.kernel.streak { width = 0.014 },
  size = { 0.3, 1 }, amplitude = { 0.2, 1 }, rotation = "free" } * wear
local smudges = tex.smoothstep(0, 0.8, tex.fbm { scale = 4, octaves = 6, gain = 0.65, seed = 4 }) * wear
local shine = 0.9 + grooves * 0.28 + passes * 0.04 - smudges * 0.18 + scratches * 0.6

return tex.material {
  color = (shine * metal):clamp(),
  metallic = 1,
  roughness = (0.35 + grooves * 0.1 + passes * 0.035 + smudges * 0.15 + scratches * 0.2):clamp(),
  bump = { tex.bump(grooves, { depth = 0.028 / grit }), tex.bump(-scratches, { depth = 0.0002 }) },
  tile = true,
}
