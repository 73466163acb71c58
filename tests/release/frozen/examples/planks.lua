-- Floorboards: knotty planks, each sawn from its own part of the log, with the wax wearing off.
local tex = require "scntex"

local boards = tex.param("boards", 6, { min = 2, max = 16, step = 2, help = "side by side" })
local wear = tex.param("wear", 0.5, { min = 0, max = 1, help = "scuffs and scratches" })
local light = tex.param("light", "#c0956a", { help = "colour of the spring wood" })
local dark = tex.param("dark", "#57341d", { help = "colour of the summer wood" })

local plank = tex.bricks { scale = { 1, boards, 0 }, jitter = 1, mortar = 0.01, bevel = 0.02, seed = 3 }
local own = plank.color

-- Moving a pattern by a plank's random numbers breaks it at every joint.
local function grain(along, across, octaves, seed)
  return tex.fbm { scale = { along, across, across }, octaves = octaves, gain = 0.6, seed = seed }:warp(own)
end
local fibre, streak = grain(12, 380, 3, 1), grain(2, 24, 4, 2)
local knot = tex.voronoi { scale = { 2, 4, 0 }, flat = true, seed = 2 }:warp(own) + streak * 0.015

-- The saw passes the pith at a slant, and the rings swerve around each knot.
local across = (plank.position.y - own.x * 1.1 + 0.05) / boards
local below = 0.03 + own.y * 0.03 + plank.position.x * (0.02 + own.z * 0.05)
local radius = tex.length { across, below, 0 } + grain(1, 6, 3, 3) * 0.006 + fibre * 0.0004 + streak * 0.001
local age = radius * (80 + own.z * 70) + tex.exp(-knot * 11) * 6
local season = tex.fract(age + tex.sin(age * 0.9) * 0.5)
local summer = season ^ 2.5 * tex.smoothstep(1, 0.93, season)
local tone = 0.12 + plank.random * 0.42 + summer * 0.5 + streak * 0.2 + fibre * 0.2 + tex.exp(-knot * 9) * 0.6
local heart = tex.vec(dark) * (0.45 + tex.sin(knot * 420) * 0.15 + fibre * 0.3)
local color = tex.mix(heart, tex.mix(light, dark, tone:clamp()), tex.smoothstep(0.045, 0.06, knot))

local scuffs = tex.smoothstep(-0.3, 0.7, tex.fbm { scale = 3, octaves = 6, gain = 0.7 } + fibre * 0.4) * wear
local scratches = tex.scatter { scale = 5, density = 3, kernel = tex.kernel.streak { width = 0.016 },
  rotation = "z", amplitude = { 0.2, 1 } } * wear
local dirt = tex.mix(0.7, 1, tex.smoothstep(0, 0.08, plank.edge)) * tex.mix(0.12, 1, plank)

-- The floor is flat; `:triplanar` carries it onto models.
return tex.material {
  color = tex.mix(color, "#b39b7c", scuffs * 0.2 + scratches * 0.4) * dirt,
  roughness = tex.mix(0.9, 0.3 + scuffs * 0.35 + scratches * 0.2 + fibre * 0.08, plank),
  ao = tex.mix(0.3, 1, plank),
  height = plank * (0.75 + own.x * 0.12 + summer * 0.03 + fibre * 0.03 - scratches * 0.06),
  depth = 0.004,
  tile = true,
}:triplanar()
