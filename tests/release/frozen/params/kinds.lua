-- Has a parameter of each type.
local tex = require "scntex"
tex.param("amount", 0.5)
tex.param("count", 4, { min = 1, max = 16, step = 1 })
tex.param("wet", false)
tex.param("tint", "#c84")
tex.param("glow", { 0.1, 0.2, 0.3 }, { color = true })
tex.param("wind", { 0, 1, 0 })
tex.param("cut", "plank", { choices = { "plank", "end grain" } })
tex.param("label", "oak")
return tex.position.x
