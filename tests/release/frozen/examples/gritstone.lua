-- Gritstone: with a gain above 1 short wavelengths dominate, so it is even from afar and gritty close up.
local tex = require "scntex"

local gain = tex.param("gain", 1.3, { min = 1, max = 2, help = "each octave's weight over the last" })
local stone = tex.param("stone", "#a8977b", { help = "the colour of the sand" })
local quartz = tex.param("quartz", 0.5, { min = 0, max = 1, help = "how many pebbles the beds hold" })
local soot = tex.param("soot", 0.4, { min = 0, max = 1, help = "the share that has weathered dark" })

local grit = tex.fbm { noise = tex.simplex, scale = 6, octaves = 6, gain = gain }
local grains = tex.voronoi { scale = 200, seed = 1 }
local weather = tex.fbm { noise = tex.simplex, scale = 3, octaves = 6, gain = 0.65, seed = 2 }
local beds = tex.fbm { noise = tex.perlin, scale = { 1, 7, 1 }, octaves = 6, gain = 0.55, seed = 3 }
local groove = tex.exp(-beds:abs() * 9) * tex.smoothstep(-0.1, 0.5, weather)

-- The river left its pebbles in the coarser beds, and some have since dropped out.
local coarse = quartz * tex.smoothstep(-0.3, 0.5, beds)
local pebbles = tex.dots { scale = { 26, 34, 26 }, density = coarse, size = { 0.2, 0.7 } }:warp(grit, 0.002)
local lump, kept = 1 - pebbles.distance ^ 2, tex.step(0.35, pebbles.random)
local pebble, pit = tex.smoothstep(0, 0.4, lump) * kept, lump * (1 - kept)

local worn = beds * 0.2 - weather * 0.15 - groove * 0.14
local mineral = grains.random:ramp { { 0, 0.45 }, { 0.1, 0.9 }, { 0.9, 1.1 }, { 1, 1.7 } }
local crust = (weather * 0.8 + grit * 0.5 + beds * 0.35):domains(soot, 0.5)
local sand = tex.mix(stone, "#9c7850", tex.smoothstep(0, 0.8, -beds) * 0.6)
local color = tex.mix(sand, "#55514a", crust * 0.75) * mineral * tex.exp(grit * 0.55 - pit - groove * 0.3)

return tex.material {
  color = tex.mix(color, "#cfc6b4", pebble * (0.6 + grit * 0.4)):clamp(),
  roughness = (0.92 - tex.smoothstep(0.8, 1, grains.random) * 0.4):mix(0.35, pebble),
  ao = (0.92 + grit * 0.15 - pit * 0.5):clamp(),
  height = (0.5 + worn + grit * 0.02 + lump * (kept - 0.6) * 0.2):clamp(),
  depth = 0.055,
  bump = tex.bump(-grains.nearest, { depth = 0.0009 }),
  tile = true,
}
