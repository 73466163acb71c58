-- Polished malachite: copies of one 3D texture grow into each other, and the cut shows their bands.
local tex = require "scntex"

local bands = tex.param("bands", 10, { min = 4, max = 40 })

local nodule = tex.kernel.volume("nodule.nrrd", { fade = false })
local growth = tex.scatter { scale = 2, density = 22, kernel = nodule, rotation = "free", size = { 0.5, 1 } }
growth = growth:warp(tex.fbm { scale = 7, octaves = 4, gain = 0.4, vector = true }, 0.008)

-- Noise along the depth of growth alone gives bands of uneven width.
local band = tex.fbm { scale = 1, octaves = 4, gain = 0.75, seed = 5 }:at(growth * bands, 0, 0)
local silk = tex.fbm { scale = 60, octaves = 3, gain = 0.7, seed = 2 }

return tex.material {
  color = (band + silk * 0.1):ramp {
    { -0.6, "#03140d" },
    { -0.25, "#06402a" },
    { 0.05, "#0c7449" },
    { 0.35, "#27a570" },
    { 0.75, "#86d6ae" },
    space = "oklab",
  },
  roughness = (0.1 - band * 0.05 + silk * 0.03):clamp(0.04, 1),
  tile = true,
}
