-- Polished granite: large feldspar crystals, locked in smoky quartz and peppered with black mica.
local tex = require "scntex"

local crystals = tex.param("crystals", 30, { min = 8, max = 80, step = 1, help = "of the largest, in a row" })
local feldspar = tex.param("feldspar", "#bd9886", { help = "their colour" })
local mica = tex.param("mica", 0.2, { min = 0, max = 0.6, help = "the share of small grains that are black" })
local polish = tex.param("polish", 1, { min = 0, max = 1, help = "0 is flamed and 1 is a mirror" })

-- Crystals grew into each other, so no border is straight.
local fray = tex.fbm { scale = crystals, octaves = 5, gain = 0.62, vector = true }
local drift = tex.fbm { scale = 4, octaves = 3, gain = 0.8, seed = 1 }
local function grains(scale, seed)
  return tex.voronoi { scale = scale, output = "color", seed = seed }:warp(fray, 0.22 / crystals)
end
local large, medium, small = grains(crystals, 1), grains(crystals * 2, 2), grains(crystals * 4, 3)

local quartz = tex.mix("#484647", "#999490", (medium.y + fray.y * 0.7):clamp()) -- clear, so its depth shows
local ground = tex.select(medium.x - 0.5, tex.mix("#b5aea3", "#e0d9cd", medium.y), quartz)
local pink = tex.step(0.55, large.x + drift * 0.2 + (small.y - 0.5) * 0.1)
local cleavage = tex.mix(tex.perlin { scale = { crystals * 10, crystals * 2, crystals * 4 } },
  tex.perlin { scale = { crystals * 2, crystals * 10, crystals * 4 } }, tex.step(0.5, large.z))
local crystal = tex.mix(feldspar, "#e3cdbb", large.y ^ 2 * 0.8) * (0.65 + large.z * 0.35 + cleavage * 0.18)

-- Mica gathers in clots between the large crystals.
local black = tex.step(small.x * 0.35 + medium.z * 0.65 + pink * 0.17 + drift * 0.08, 0.16 + mica)
local color = tex.mix(tex.mix(ground, crystal, pink), tex.mix("#141416", "#33322f", small.z), black)

return tex.material {
  color = (color * (0.85 + small.z * 0.15 + fray.z * 0.3)):clamp(),
  roughness = tex.mix(0.7, 0.07, polish) + black * 0.16 + small.y * 0.05 + pink * 0.03,
  height = (0.5 + (medium.y - 0.5) * 0.3 + fray.x * 0.4 - black * 0.2):clamp(),
  depth = tex.mix(0.1, 0.0008, polish) / crystals,
  tile = true,
}
