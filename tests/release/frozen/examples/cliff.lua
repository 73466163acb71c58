-- Sandstone cliff: hard strata stand out as jointed ledges, and run-off stains the face down its slope.
local tex = require "scntex"

local layers = tex.param("layers", 18, { min = 4, max = 40, step = 1, help = "beds from foot to top" })
local folding = tex.param("folding", 0.03, { min = 0, max = 0.15, help = "how far the beds rise and fall" })
local staining = tex.param("staining", 0.7, { min = 0, max = 1, help = "the strength of the run-off" })

local fold = tex.fbm { noise = tex.perlin, scale = 2, octaves = 8, gain = 0.6, vector = true, seed = 1 }
local function strata(scale, transition)
  return tex.strata { scale = scale, transition = transition, waviness = 0.45, seed = 2 }:warp(fold, folding)
end
local beds, laminae = strata(layers, 0.15), strata(layers * 5, 0.4)
local grain = tex.fbm { noise = tex.simplex, scale = 12, octaves = 7, gain = 0.85, seed = 4 }

-- Upright joints break the face into tilted slabs. The shift gives each bed joints of its own.
local function slabs(scale, gape, shift)
  local cells = tex.voronoi { scale = { scale, scale // 3, scale }, seed = scale }
  local tilt = tex.dot(cells.offset * { scale, 0, scale }, cells.color - 0.5) + cells.random * 0.6
  local open = tex.smoothstep(0.035, 0.01, cells.edge + grain * 0.012 + cells.color.x * 0.02)
  return (tilt * tex.smoothstep(0, 0.1, cells.edge) - open * gape):warp(fold * 0.03 + shift)
end
local hard = tex.smoothstep(0.15, 0.45, beds)
local blocks = slabs(9, 0.5, strata(layers, 0) * 3) * hard + slabs(21, 0, 0) * 0.35
local relief = beds * 0.22 + laminae * tex.mix(0.07, 0.02, hard) + blocks * 0.14 + slabs(3, 0.3, 0) * 0.25

local runs = tex.slope_lines { scale = 2, density = 7, width = 0.35, seed = 6 }
local threads = tex.slope_lines { scale = 6, density = 16, width = 0.1, seed = 7 }
local stain = (runs * (0.6 + threads * 0.6) + threads * 0.1):warp(fold, 0.015) * (0.9 - grain * 0.6)
stain = stain:clamp() * staining
local stone = (beds * 0.55 + laminae * 0.25 + grain * 0.12 + fold.x * 0.2 + 0.1):ramp { "#74594a", "#936b52",
  "#a88565", "#b39675", "#c4b092", "#c9bfab" } * tex.exp(grain * 0.45 + blocks * 0.75 - 0.25)

return tex.material {
  color = (stone * tex.exp(-stain * { 2, 1.8, 1.5 })):clamp(),
  roughness = (0.88 - stain * 0.4 + grain * 0.1):clamp(),
  ao = (0.45 + beds * 0.5 + blocks * 0.4):clamp(),
  height = (0.3 + relief + fold.z * 0.1):clamp(),
  depth = 0.12,
  bump = tex.bump(grain, { depth = 0.001 }),
  tile = true,
}
