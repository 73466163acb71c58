-- Crushed velvet: a dark pile that lights up towards its outline, pressed this way and that.
local tex = require "scntex"

local dye = tex.param("dye", "#3d1266", { help = "its colour; #5a0b20 is wine and #0b4a3a green" })
local crush = tex.param("crush", 0.6, { min = 0, max = 1, help = "how much of the pile is pressed flat" })
local folds = tex.param("folds", 0.6, { min = 0, max = 1, help = "how loosely it hangs" })

-- Folds run mostly downwards, with round crests and pinched hollows.
local wander = tex.perlin { scale = 2, vector = true }
local swell = tex.fbm { noise = tex.perlin, scale = { 4, 1, 4 }, octaves = 2, gain = 0.3, seed = 1 }
local drape = tex.sqrt(swell:warp(wander, 0.22) ^ 2 + 0.012)
local fibres = tex.fbm { scale = 200, octaves = 2, gain = 0.8, seed = 2 }

-- Where the pile lies over, it shows the sides of its fibres, which catch more light than their tips.
local sway = tex.fbm { scale = 6, octaves = 3, vector = true }
local pressure = tex.fbm { scale = { 10, 6, 10 }, octaves = 4, gain = 0.55, seed = 3 }:warp(sway, 0.04)
local pressed = tex.smoothstep(-0.6, 0.9, pressure + fibres * 0.35) * crush

return tex.material {
  color = (tex.vec(dye) * (0.2 + pressed * 0.16 + fibres * 0.08)):clamp(),
  roughness = 0.95,
  ior = 1.1, -- the pile traps what a smooth surface would mirror
  sheen = (tex.vec(dye) ^ 0.7 * (2.6 + pressed * 1.6 + fibres * 0.9)):clamp(),
  sheen_roughness = 0.4 + pressed * 0.16,
  height = drape:clamp(),
  depth = 0.2 * folds,
  tile = true,
}
