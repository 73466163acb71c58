-- Carved granite: a solid block, grown from one picture of a polished slab.
local tex = require "scntex"

local grain = tex.param("grain", 1, { min = 0.25, max = 2, help = "the units that the picture spans" })
local polish = tex.param("polish", 0.9, { min = 0, max = 1, help = "0 is flamed and 1 is a mirror" })

-- The path of a photograph goes here just as well.
local slab = tex.bake(require "scntex.materials.granite" { crystals = 40, feldspar = "#c08f7a" },
  { size = 256, samples = 4, maps = { "color" } }).color
local stone = tex.by_example(slab, { solid = true }):scale(grain)

-- The dark grains are mica, which is soft: it takes less polish, and sinks.
local mica = tex.smoothstep(0.12, 0.03, stone.y)

return tex.material {
  color = stone,
  roughness = tex.mix(0.7, 0.06, polish) + mica * 0.15,
  bump = tex.bump(stone.y - mica * 0.3, { depth = tex.mix(0.004, 0.0001, polish) * grain }),
}
