-- Cracked mud: a dried lake bed, whose plates have shrunk apart and curled up at their edges.
local tex = require "scntex"

local across = tex.param("plates", 6, { min = 2, max = 16, step = 1, help = "from side to side" })
local drought = tex.param("drought", 0.6, { min = 0, max = 1, help = "how far the plates shrink and curl" })
local clay = tex.param("clay", "#a98d6d", { help = "colour of the dry mud" })

local function noise(scale, octaves, gain, seed)
  return tex.fbm { noise = tex.perlin, scale = scale, octaves = octaves, gain = gain, seed = seed }
end
local wander = tex.vec(noise(across, 6, 0.52, 1), noise(across, 6, 0.52, 2), 0) * (0.2 / across)
local damp, grit = noise(2, 5, 0.6, 3), noise(128, 3, 0.9, 4)
local function cracks(scale, seed)
  return (tex.voronoi { scale = scale, flat = true, seed = seed }.edge / scale):warp(wander):triplanar()
end

-- The first cracks open widest. Later ones form within a plate, and so end where they meet those.
local gape = (0.008 + drought * 0.045) / across * (1 + noise(across * 2, 3, 0.5, 5) * 0.9)
local first = cracks(across, 1) - gape
local slabs = (first * 100 + 0.5):regions()
local function within(pattern)
  return pattern:translate(slabs.color * { 1, 1, 0 })
end
local strain = (slabs.area * across ^ 2 - 0.55):clamp(-1, 0.45) -- a small plate stays whole
local second = within(cracks(across + across // 3, 2)) - gape * strain
local mask = tex.smoothstep(-0.002, 0.002, tex.min(first, second)):blur(0.035 / across) - 0.05
local plates, inside = mask:regions { seed = 1 }, -mask:distance_field() * across
local crazing = tex.smoothstep(0.0011, 0, within(cracks(across * 4, 3)))
  * tex.smoothstep(-0.1, 0.4, noise(across, 2, 0.5, 6))

-- The blur takes out the creases that a distance has along the middle of each plate.
local curl = tex.exp(inside:max(0) * -9):blur(0.08 / across) * drought * (0.5 + plates.random)
local lean = tex.dot(plates.offset * across, plates.color - 0.5) * 0.25
local skin = noise(across * 4, 5, 0.65, 7)
local flaked = tex.smoothstep(0.3, 0.34, within(noise(across * 2, 5, 0.62, 8)) + curl * 0.25 - 0.15)
local top = 0.5 + curl * 0.36 + lean + damp * 0.08 + skin * 0.025 - flaked * 0.025 - crazing * 0.04
local wall = tex.smoothstep(-0.03, 0.012, inside + grit * 0.004)
local height = tex.mix(0.06 + skin * 0.06, top, wall):clamp()

local tone = 1 + damp * 0.25 + curl * 0.3 + (plates.random - 0.5) * 0.14 + skin * 0.14 + grit * 0.16
local color = tex.vec(clay) * tone * tex.mix(1, { 0.86, 0.8, 0.74 }, flaked) * (1 - crazing * 0.45)
return tex.material {
  color = (color * tex.mix({ 0.13, 0.1, 0.08 }, 1, wall ^ 2)):clamp(),
  roughness = (0.82 + flaked * 0.12 + grit * 0.1):clamp(),
  ao = height:occlusion { radius = 0.25 / across, depth = 0.15 / across },
  height = height,
  depth = 0.15 / across,
  bump = tex.bump(grit * (1 + flaked), { depth = 0.0003 }),
  tile = true,
}
