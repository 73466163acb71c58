-- Thick oil paint: one painted stamp, laid again and again along a swirling flow.
local tex = require "scntex"

local brush = tex.param("brush", 6, { min = 3, max = 16, step = 1, help = "strokes across, end to end" })

-- Strokes run along the level lines of a smooth field, and take their colour from its value.
local swirl = tex.perlin { scale = 2, seed = 3 }
local strokes = tex.scatter {
  scale = brush,
  density = 70,
  kernel = tex.kernel.image("stroke.png", { fade = false }),
  combine = "top",
  direction = tex.cross(swirl:gradient(), { 0, 0, 1 }),
  rotation = "z",
  spread = 0.15,
  size = { 0.7, 1 },
}

local tone = swirl * 0.6 + 0.3 + strokes.random * 0.35 + strokes * 0.12
local paint = tone:ramp {
  { 0.1, "#0d1b45" },
  { 0.4, "#1f4a94" },
  { 0.6, "#4f8fbf" },
  { 0.75, "#b9d6cf" },
  { 0.88, "#f1dc7a" },
  { 1, "#e6a82b" },
  space = "oklab",
}

return tex.material {
  color = tex.mix("#14234a", paint, strokes.mask),
  roughness = 0.5 - strokes * 0.2,
  height = strokes,
  depth = 0.004,
  tile = true,
}
