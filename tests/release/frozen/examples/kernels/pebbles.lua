-- River pebbles: scattered domes, of which the highest shows, each with a stone of its own.
local tex = require "scntex"

local count = tex.param("count", 6, { min = 2, max = 20, step = 1, help = "of the largest, end to end" })

local function bed(scale, seed)
  local pebbles = tex.scatter {
    scale = scale,
    density = 9,
    size = { 0.6, 1 },
    stretch = { 1, 0.75, 0.65 },
    rotation = "free",
    seed = seed,
  }
  local height = pebbles * 0.9
  -- Moving the noise by each pebble's random number gives every one its own grain.
  local grain = tex.fbm { scale = 40, octaves = 5, gain = 0.85 }:warp(pebbles.color)
  local vein = (tex.dot(pebbles.position, pebbles.color - 0.5) + grain * 0.03):contours { width = 0.025 }
  local stone = pebbles.random:ramp { "#3d4145", "#6d7276", "#8b8578", "#b9ae9b", "#7a5a45", "#a08b6f",
    "#d2ccc0" }
  return tex.material {
    color = tex.mix(stone * (1 + grain * 0.45), "#dcd8cf",
      vein * tex.step(pebbles.random, 0.2) * 0.7):clamp(),
    roughness = (0.45 + pebbles.color.x * 0.25 + grain * 0.1):clamp(),
    ao = tex.mix(0.3, 1, height:bias(0.7)),
    height = height,
    depth = 0.3 / scale,
    bump = tex.bump(grain, { depth = 0.0002 }),
  }
end

local grit = tex.fbm { scale = 90, octaves = 3, gain = 0.9, seed = 3 }:unit():clamp()
local sand = tex.material {
  color = tex.mix("#2b241c", "#6e5f4b", grit),
  roughness = 0.9,
  ao = 0.5,
  height = grit * 0.4 + 0.6,
  depth = 0.003,
  tile = true,
}

return tex.layer(tex.layer(sand, bed(count * 3, 1)), bed(count, 2), { transition = 0.02 })
