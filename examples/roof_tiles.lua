-- Clay roof tiles: round-tailed, each course lapping the one below, with soot, moss and lichen.
local tex = require "scntex"

local across = tex.param("across", 8, { min = 4, max = 20, step = 4, help = "tiles in a course" })
local clay = tex.param("clay", "#a65c3c", { help = "its colour; #555b63 is slate" })
local age = tex.param("age", 0.5, { min = 0, max = 1, help = "soot, moss and lichen" })

local SIZE, COURSE = 2.8, 2 / 3 -- a piece's side in cells, and a cell's height in tiles' widths
local ragged = tex.fbm { scale = across * 7, octaves = 3, gain = 0.6 }

-- In widths: x from the middle of a tile, and y up from its tail.
local function place_of(q)
  return q.x * SIZE / 2, (q.y + 0.96) * SIZE / 2 * COURSE
end
local function depth_inside(x, y)
  return tex.min(0.485 - x:abs(), 0.6 - tex.length { x, tex.min(y - 0.6, 0), 0 })
end
local function tile(q, random)
  local x, y = place_of(q - tex.vec(0, random(2) * 0.05))
  local inside = depth_inside(x, y) + ragged * 0.006
  local rounding = (1 - (inside / 0.05):clamp()) ^ 2 * 0.07
  return 0.9 - y * 0.45 + x * (random(3) - 0.5) * 0.08 - x * x * 0.12 - rounding, tex.step(0, inside)
end
local roof = tex.tiles(tile, { scale = { across, across / COURSE, 0 }, stagger = 0.5,
  size = SIZE, turn = 0.025 })
local own, x, y = roof.color, place_of(roof.position * 2 - 1)

-- Light and rain hardly reach just below the tails of the next course.
local shelter = tex.smoothstep(-0.3, 0.06, depth_inside(x:abs() - 0.5, y - COURSE - 0.03)) ^ 2
local rim = tex.smoothstep(0.09, 0, depth_inside(x, y - 0.03))
local blotches = tex.fbm { scale = across * 2, octaves = 5, gain = 0.7, seed = 1 }:warp(own)
local runs = tex.fbm { scale = { across * 6, across, 0 }, octaves = 3, seed = 2 }:warp(own)
local grit = tex.fbm { scale = 200, octaves = 2, gain = 0.8, seed = 3 }
local damp = tex.fbm { scale = 3, octaves = 4, seed = 4 }

local fired = tex.adjust_hsv(clay, { hue = (own.z - 0.4) * 0.012, saturation = 0.92 + own.x * 0.1,
  value = (0.55 + roof.random * 0.65) * (1 + blotches * 0.3 + grit * 0.25 + rim * 0.2) })
local soot = tex.smoothstep(-0.5, 1.1, damp * 0.6 + runs * 0.3 + blotches * 0.6 + shelter * 0.6 - rim * 0.3)
local moss = tex.smoothstep(1.15, 1.45, shelter * 0.8 + damp * 0.6 + ragged * 0.5 + grit * 0.3 + age * 0.6)
local spots = tex.dots { scale = across * 4, density = (0.25 - damp * 1.2):clamp() * age,
  size = { 0.15, 0.8 } }:warp(tex.fbm { scale = 120, octaves = 2, vector = true }, 0.005)
local lichen = spots * (1 - shelter) * tex.smoothstep(-0.6, 0.3, grit)

local color = tex.mix(fired, "#38302a", (soot * age * 1.6):clamp())
color = tex.mix(color, tex.mix("#a3a490", "#b0954c", tex.step(0.75, spots.random)), lichen * 0.7)
color = tex.mix(color, tex.mix("#262b14", "#66692f", grit:unit():clamp()), moss)

return tex.material {
  color = color * (1 - shelter * 0.45),
  roughness = (0.72 + grit * 0.1 + moss * 0.25 + lichen * 0.15):clamp(),
  ao = 1 - shelter * 0.7,
  height = (roof + blotches * 0.015 + grit * 0.004 + moss * (0.04 + grit * 0.02) + lichen * 0.005):clamp(),
  depth = 0.3 / across,
  tile = true,
}:triplanar()
