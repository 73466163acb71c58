-- Worn leather: a pebbled grain with pores and creases, rubbed pale and glossy on the high spots.
local tex = require "scntex"

local grain = tex.param("grain", 48, { min = 16, max = 160, step = 4, help = "pebbles across the hide" })
local dye = tex.param("dye", "#7a4626", { help = "its colour when new" })
local wear = tex.param("wear", 0.5, { min = 0, max = 1, help = "creases and rubbing" })

local sway = tex.fbm { scale = grain // 4, octaves = 4, gain = 0.6, vector = true }
local patina = tex.fbm { scale = 3, octaves = 6, gain = 0.65, seed = 1 }

-- 1 in the furrows between cells, with rounded shoulders.
local function furrows(scale, width, seed)
  local cells = tex.voronoi { scale = scale, seed = seed }
  return tex.exp((cells.nearest - cells.second) / width):warp(sway, 0.35 / grain)
end
local pebbles = furrows({ grain * 3 // 4, grain, grain }, 0.26, 1) * (0.8 + sway.z * 0.5)
local fine = furrows(grain * 5 // 2, 0.2, 2)
local flexed = tex.smoothstep(-0.3, 0.5, tex.perlin { scale = 4, seed = 5 }) * wear
local creases = furrows({ 3, 14, 5 }, 0.07, 3) * flexed + furrows({ 20, 9, 14 }, 0.05, 4) * flexed * 0.5
local pores = tex.dots { scale = grain * 4, size = { 0.3, 0.5 }, softness = 0.8 }

local low = (pebbles * 0.6 + fine * 0.15 + creases * 0.9 + pores * 0.1):clamp()
local rubbed = tex.smoothstep(-0.3, 0.8, patina) * wear * (1 - low)
local hide = tex.vec(dye) * (1 + patina * 0.28) * (1 - low * 0.75)

return tex.material {
  color = tex.mix(hide, tex.vec(dye) ^ 0.85 * 1.5, rubbed * 0.8):clamp(),
  roughness = 0.38 + low * 0.3 - rubbed * 0.15 + sway.x * 0.05,
  height = 1 - low,
  depth = 0.09 / grain,
  bump = tex.bump(tex.perlin { scale = { 4, 9, 6 }, seed = 2 }, { depth = 0.004 * wear }),
  tile = true,
}
