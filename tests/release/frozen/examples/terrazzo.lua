-- Terrazzo: marble chips of three sizes, set in cement and ground flat.
local tex = require "scntex"

local chips = tex.param("chips", 8, { min = 2, max = 24, step = 1, help = "of the largest, in a row" })
local cement = tex.param("cement", "#d8d1c4", { help = "colour of the binder" })
local warm = tex.param("warm", "#ad6a4b", { help = "colour of one marble" })
local cool = tex.param("cool", "#566c65", { help = "colour of another" })

local sand = tex.fbm { scale = 170, octaves = 2, gain = 0.9 }
local chipping = tex.fbm { scale = chips * 4, octaves = 3, vector = true, seed = 1 }
local color = tex.vec(cement) * (0.92 + sand * 0.22 + tex.fbm { scale = 5, octaves = 3, seed = 2 } * 0.05)
local stone = 0

-- Each chip is a Voronoi cell shrunk by its own amount, so none overlap. Finer grades fill what room is left.
local room = 1
for grade, size in ipairs { 1, 3, 8 } do
  local cells = tex.voronoi { scale = chips * size, seed = grade }:warp(chipping, 0.003)
  local own = cells.color
  local facet = tex.dot(cells.offset * chips * size, tex.normalize(own - 0.5)) + 0.3
  local inside = tex.min(cells.edge - 0.04 - cells.random * 0.17 / grade, facet)
  local mask = tex.smoothstep(0, 0.006 * size, inside) * room
  local marble = own.x:ramp { { 0, "#2e3033" }, { 0.12, cool }, { 0.27, "#9a9d97" }, { 0.42, "#f3efe7" },
    { 0.6, "#d6b58c" }, { 0.74, "#d39c80" }, { 0.86, warm }, interpolation = "constant" }
  local figure = tex.fbm { scale = { 8, 18, 12 }, octaves = 7 - grade * 2, gain = 0.6 }:warp(own)
  local calcite = figure:contours { width = 0.06 } * 0.12
  marble = tex.mix(marble * (0.8 + own.y * 0.2 + figure * 0.25 + sand * own.z * 0.3), "#ece6db", calcite)
  color, stone = tex.mix(color, marble, mask), stone + mask
  room = room * tex.smoothstep(-0.01, -0.015, inside)
end

local pinholes = tex.dots { scale = 70, density = 0.12, size = { 0.1, 0.35 } } * (1 - stone)

return tex.material {
  color = (color * (1 - pinholes * 0.55)):clamp(),
  roughness = tex.mix(0.28 + sand * 0.1, 0.12, stone) + pinholes * 0.5,
  height = 0.9 + stone * 0.08 - pinholes * 0.8,
  depth = 0.0006,
  tile = true,
}
