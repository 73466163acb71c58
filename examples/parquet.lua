-- Herringbone parquet: oak blocks, each with its own grain and tone, under a satin varnish.
local tex = require "scntex"

local columns = tex.param("columns", 4, { min = 2, max = 12, step = 2, help = "of blocks, side by side" })
local light = tex.param("light", "#c99d68", { help = "colour of the palest wood" })
local dark = tex.param("dark", "#5b3519", { help = "colour of the grain" })
local wear = tex.param("wear", 0.4, { min = 0, max = 1, help = "scuffs in the varnish" })

local LENGTH = 5 -- of a block, in widths
local block = tex.herringbone { scale = columns, aspect = LENGTH, diagonal = true,
  mortar = 0.012, bevel = 0.035 }
local own = block.color

-- Each block is cut from its own part of one long board, which is measured in blocks' widths.
local place = block.position * { LENGTH, 1, 0 } + own * { 40, 30, 20 }
local function grain(along, across, octaves, seed)
  return tex.fbm { scale = { along, across, 1 }, octaves = octaves, gain = 0.6, seed = seed }:at(place)
end
local streak, fibre = grain(0.25, 4, 4, 1), grain(1.2, 30, 2, 2)
local pores = tex.smoothstep(0.15, 0.7, grain(5, 55, 1, 3))

-- Near the pith the saw cuts the rings into arches, and far from it into straight lines.
local across = block.position.y - 0.5 + (own.x - 0.5) * 2.4
local below = 0.25 + tex.abs(block.position.x - own.y * 2 + 0.5) * (0.15 + own.z * 0.35)
local radius = tex.length { across, below, 0 } + grain(0.35, 1.2, 3, 4) * 0.07 + fibre * 0.008
local age = radius * (8 + own.y * 7)
local season = tex.fract(age + tex.sin(age * 1.3) * 0.4)
local ring = season ^ 2 * tex.smoothstep(1, 0.85, season)

local figure = ring * (0.22 + pores * 0.4) + pores * 0.1 + streak * 0.22 + fibre * 0.14
local tone = 0.1 + block.random ^ 1.5 * 0.5 + figure
local wood = tex.ramp(tone, { light, dark }, { space = "oklab" })
  :adjust_hsv { hue = (own.z - 0.5) * 0.012, saturation = 0.94 + own.y * 0.1 }

local scuffs = tex.smoothstep(-0.3, 0.8, tex.fbm { scale = 3, octaves = 6, gain = 0.7 }) * wear

return tex.material {
  color = wood * tex.mix(0.8, 1, tex.smoothstep(0, 0.1, block.edge)) * tex.mix(0.2, 1, block),
  roughness = 0.55 + pores * 0.15,
  clearcoat = block * (0.8 - scuffs * 0.4),
  clearcoat_roughness = 0.16 + scuffs * 0.3 + pores * 0.06,
  ao = tex.mix(0.4, 1, block),
  height = block * (0.8 + (block.position.y - 0.5) * (own.x - 0.5) * 0.4 - ring * pores * 0.06),
  depth = 0.006 / columns,
  tile = true,
}:triplanar()
