-- Calacatta marble: white stone, shattered along its seams and healed with grey and gold minerals.
local tex = require "scntex"

local veins = tex.param("veins", 3, { min = 1, max = 12, step = 1, help = "how closely the seams lie" })
local folding = tex.param("folding", 0.5, { min = 0, max = 2, help = "how far they wander" })
local gold = tex.param("gold", 0.6, { min = 0, max = 1, help = "iron staining beside them" })
local stone = tex.param("stone", "#f6f5f3", { help = "colour of the ground" })
local mineral = tex.param("mineral", "#363940", { help = "colour of the darkest veins" })

local fold = tex.fbm { scale = 4, octaves = 7, gain = 0.54, vector = true, seed = 7 }
local swell = tex.fbm { scale = 2, octaves = 3, gain = 0.7, vector = true, seed = 2 }
local cloud = tex.fbm { scale = 14, octaves = 6, gain = 0.8, seed = 4 }

-- 0 on a family of crumpled sheets, which fork and merge.
local function sheets(count, way, seed)
  local wave = tex.phasor { scale = 1, frequency = count, direction = way, profile = "triangle", seed = seed }
  return (wave - 0.5):warp(fold, folding * 0.07)
end

-- 1 where the field is 0 and a half at `width`, with the long soft tail of a stain.
local function bleed(field, width)
  return width / (field:abs() + width)
end

local seam, strand = sheets(veins * 0.7, { 1, -0.9, 0.4 }, 1), sheets(veins * 1.5, { 1, -0.4, -0.3 }, 2)
local crushed = tex.smoothstep(0.05 + tex.smoothstep(-0.4, 0.4, swell.x) * 0.42, 0, seam:abs())

-- Near a seam the stone breaks into shards, drawn out along it, and the gaps between them widen.
local squeeze = tex.vec(1, -0.9, 0.4) * seam * 0.45 / veins
local shards = tex.voronoi { scale = 16, output = "edge" }:warp(fold * 0.03 + squeeze)
local gap = shards + cloud * 0.04 - crushed ^ 3 * 0.15
local filling = tex.smoothstep(0.025, -0.025, gap) * tex.smoothstep(0.1, 0.9, crushed)
local lines = bleed(gap, 0.012) * (crushed * 0.55 + tex.smoothstep(0, 0.6, swell.z) * 0.3)
  + bleed(seam, 0.005) * tex.smoothstep(-0.6, 0.3, swell.y)
  + bleed(strand, 0.008) * tex.smoothstep(0.3, -0.4, swell.z) * 0.9
local haze = (0.01 + crushed * 0.16 + bleed(strand, 0.1) * 0.07) * (1 + cloud * 1.2)
local deposit = filling * (0.55 + cloud * 0.45 + fold.x * 0.7) + lines * (1 + cloud) + haze
local grey = 1 - tex.exp(-deposit:max(0))
local iron = bleed(seam - 0.03, 0.06) ^ 2 * tex.smoothstep(-0.3, 0.4, cloud * 0.6 - swell.y) * gold

return tex.material {
  color = tex.mix(tex.mix(stone, "#b58f45", iron), mineral, grey),
  roughness = 0.08 + grey * 0.15 + cloud:abs() * 0.06,
  height = 1 - grey, -- the softer mineral polishes a little lower
  depth = 0.00005,
}
