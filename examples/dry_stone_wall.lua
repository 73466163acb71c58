-- Dry-stone wall: split limestone laid in rough courses without mortar, with lichen and moss.
local tex = require "scntex"

local courses = tex.param("courses", 9, { min = 4, max = 20, step = 1, help = "from foot to top" })
local lichen = tex.param("lichen", 0.5, { min = 0, max = 1, help = "how much grows on it" })
local p, course = tex.position, 1 / courses

-- Courses swell and pinch, and each has stones of its own lengths. Some are split along their beds.
local sway = tex.perlin { scale = { 4, courses // 2, 0 }, vector = true }
local row = tex.bricks { scale = { 0, courses, 0 }, stagger = 0 }
local lengths = tex.voronoi { scale = { courses // 2 + 1, 1, 0 }, jitter = { 0.9, 0, 0 }, flat = true }
  :at { p.x + row.random + (row.position.y - 0.5) * course * (row.color.x - 0.5), 0.5, 0 }
local own = tex.white { scale = 999 }:at { lengths.random, row.random, 0 }
local bed = (row.position.y - 0.35 - lengths.random * 0.3):abs() + tex.step(0.4, own)
local soft = tex.exp(row.edge * -16) + tex.exp(lengths.edge * -29) + tex.exp(bed * -16) -- rounds the corners
local joints = (soft:log() / -16):warp(sway * { 0.4, 0.3, 0 }, course):triplanar()

-- A slope blur chips the edges. The stones are whatever is left in one piece.
local chips = tex.fbm { noise = tex.perlin, scale = courses * 2, octaves = 4, gain = 0.6 }
local mask = (joints + 0.485 - tex.max(chips, 0) * 0.07)
  :slope_blur(chips, { radius = course * 0.04, depth = 0.025, mode = "min" })
local stones, inside = mask:regions(), -mask:distance_field() / course

-- Each stone shows its own piece of rock, and leans its own way.
local function rock(pattern)
  return pattern:translate(stones.color * { 1, 1, 0 })
end
local lumps = rock(tex.fbm { noise = tex.simplex, scale = { 8, 16, 8 }, octaves = 6, gain = 0.6, seed = 2 })
local grain = tex.fbm { noise = tex.simplex, scale = 90, octaves = 4, gain = 0.85, seed = 3 }
local flakes = (lumps + grain * 0.03):terrace { steps = 3 }
local lean = tex.dot(stones.offset / course, (stones.color - 0.5) * { 0.2, 0.5, 0 })
local face = 0.6 + (stones.random - 0.5) * 0.3 + lean + lumps * 0.1 + flakes * 0.16
local shoulder = 1 - tex.exp(-tex.max(inside, 0) * tex.mix(7, 16, stones.color.z))
local height = (tex.mix(0.08 + chips * 0.08, face, shoulder)):clamp()
local ao = height:occlusion { radius = course * 0.6, depth = course * 0.5 }

local color = (stones.color.x + lumps * 0.3):ramp { "#5d5b58", "#7f7b72", "#948c7c", "#a89c84", "#8d7a62" }
  * (1 + grain * 0.28 + (flakes - lumps) * 0.7 + lumps * 0.3)
local growth = rock(tex.fbm { scale = 14, octaves = 4, gain = 0.6, seed = 4 }) + grain * 0.3 + lichen - 1
color = tex.mix(color, tex.mix("#bdc0ae", "#b8a55e", tex.step(0.8, stones.color.y)),
  tex.smoothstep(-0.05, 0.05, growth) * shoulder * (0.7 + grain * 0.5))
local damp = tex.perlin { scale = 3, seed = 5 } + chips * 0.4 + grain * 0.5 - inside * 3 + lichen * 0.7
color = tex.mix(color, tex.vec "#4a5526" * (1 + grain), tex.smoothstep(0.45, 0.8, damp) * 0.85)

return tex.material {
  color = (color * tex.mix(0.06, 1, tex.smoothstep(-0.015, 0.03, inside))):clamp(),
  roughness = (0.86 + grain * 0.12):clamp(),
  ao = ao * tex.mix(0.3, 1, shoulder),
  height = height,
  depth = course * 0.45,
  bump = tex.bump(grain, { depth = 0.0012 }),
  tile = true,
}
