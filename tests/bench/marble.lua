-- The simplest material worth timing: five octaves, and three maps. cycles/bake.py has its twin.
local tex = require "scntex"

local drift = tex.fbm { scale = 4, octaves = 5 }
local vein = tex.abs(tex.sin(tex.position.x * 9 + drift * 5))

return tex.material {
  color = vein:ramp { { 0, "#3a4148" }, { 0.3, "#d6d3cc" }, { 1, "#f4f2ec" } },
  roughness = 0.4 - vein * 0.25,
  bump = tex.bump(vein, { depth = 0.0005 }),
}
