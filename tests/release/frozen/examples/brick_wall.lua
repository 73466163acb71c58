-- Old brick wall: unevenly fired clay, chipped at the edges, with lime mortar, soot and salt.
local tex = require "scntex"

local across = tex.param("bricks", 4, { min = 2, max = 12, step = 2, help = "in a course" })
local age = tex.param("age", 0.6, { min = 0, max = 1, help = "chips, soot and salt" })
local clay = tex.param("clay", "#8f523f", { help = "colour of the usual brick" })
local lime = tex.param("mortar", "#b3a892", { help = "colour of the joints" })

local wall = tex.bricks { scale = { across, across * 3, 0 }, jitter = 0.12 }:triplanar()
local own, place, edge = wall.color, wall.position - 0.5, wall.edge
local grit = tex.fbm { scale = across * 40, octaves = 3, gain = 0.8 }
local lumps = tex.fbm { scale = across * 4, octaves = 5, gain = 0.62, seed = 1 }:warp(own)
local crease = tex.fbm { scale = { across * 3, across * 14, across * 3 }, octaves = 4, gain = 0.7 }:warp(own)
local weather = tex.fbm { scale = { 4, 2, 4 }, octaves = 6, gain = 0.7, seed = 2 }

-- Each brick has its own size and lean, and has lost flakes, most of them at its edges.
local corner = tex.smoothstep(0.42, 0.5, place.x:abs()) * tex.smoothstep(0.25, 0.5, place.y:abs())
local rim = edge - 0.06 - corner * 0.04 - own.x * 0.025 + lumps * 0.025 + place.y * (own.y - 0.5) * 0.06
local flake = tex.smoothstep(0.3, 0.55, tex.smoothstep(0.25, 0, rim) * 0.35 - lumps - 0.45 + age * 0.4)
local pits = tex.smoothstep(0.5, 0.8, crease * 0.7 + grit * 0.7)
local face = 0.75 + (own.y - 0.5) * 0.2 + place.x * (own.z - 0.5) * 0.25 + lumps * 0.1 + crease * 0.06
local heat = own.z + lumps * 0.25 + place.x * (own.x - 0.5) * 0.7
local fired = heat:ramp { { -0.1, "#ad8366" }, { 0.25, "#9f6448" }, { 0.5, clay },
  { 0.8, "#70433a" }, { 1.1, "#483b3a" } }
local brick = tex.material {
  color = tex.mix(fired, "#a56d50", flake * 0.3) * (1 + grit * 0.35 + crease * 0.25) * (1 - pits * 0.55),
  roughness = (0.85 - heat * 0.18 + flake * 0.1 + grit * 0.1):clamp(),
  height = (tex.smoothstep(-0.05, 0.06, rim) * (face - flake * 0.16 - pits * 0.1)):clamp(),
  depth = 0.09 / across,
}
local mortar = tex.material {
  color = tex.vec(lime) * (0.9 - edge * 3 + grit * 0.45 + lumps * 0.2):max(0.2),
  roughness = 0.95,
  ao = tex.mix(0.85, 0.4, tex.smoothstep(0.01, 0.07, edge)),
  height = (0.4 + weather * 0.15 + lumps * 0.08 + grit * 0.05):clamp(),
  depth = brick.depth,
}

local laid = tex.layer(mortar, brick, { transition = 0.06 })
local salt = tex.smoothstep(0.1, 1, weather + grit * 0.5 + crease * 0.4)
local soot = tex.smoothstep(0.1, -0.7, weather)
laid.color = (tex.mix(laid.color, "#cfc6b8", salt * age * 0.6) * (1 - soot * age * 0.7)):clamp()
laid.bump = tex.bump(grit, { depth = 0.003 / across })
laid.tile = true
return laid
