-- Shingle: one small square of baked gravel, spread without repeats, with the tide in its hollows.
local tex = require "scntex"

local repeats = tex.param("repeats", 2, { min = 1, max = 6, step = 1, help = "samples' widths to a unit" })
local tide = tex.param("tide", 0.45, { min = 0, max = 1, help = "how high the water stands" })

-- Scanned maps go here just as well: { color = "color.png", height = "height.png", ... }.
local sample = tex.bake(require "scntex.materials.gravel" { stones = 8, rock = "#9c9284" },
  { size = 512, maps = { "color", "height", "roughness", "ao" } })
local stones = tex.by_example(sample, { depth = 0.04 }):scale(1 / repeats)

-- The beach rises and falls, so the water lies in pools, and the stones around them are still wet.
local level = tide + tex.fbm { scale = 2, octaves = 3 } * 0.7
local wet = tex.smoothstep(-0.3, -0.05, level - stones.height)
local deep = tex.smoothstep(0, 0.5, level - stones.height)
local flooded = tex.smoothstep(0, 0.02, level - stones.height)

return tex.material {
  color = tex.mix(stones.color * tex.mix(1.15, 0.55, wet), "#1d3431", deep * 0.8):clamp(),
  roughness = tex.mix(stones.roughness * (1 - 0.6 * wet), 0.04, flooded),
  ao = tex.mix(stones.ao, 1, flooded),
  height = tex.max(stones.height, level):clamp(),
  depth = stones.depth,
  tile = true,
}
