-- Shallow water: trains of ripples that bend the view of a sandy bed and focus sunlight on it, in a loop.
local tex = require "scntex"

local breeze = tex.param("breeze", 1, { min = 0, max = 3, help = "the height of the ripples" })
local deep = tex.param("deep", 0.8, { min = 0, max = 4, help = "deeper water is bluer and hides the bed" })
local loop = tex.param("loop", 2, { min = 1, max = 8, step = 1, help = "seconds until it repeats" })

-- Each source is a packet of waves, travelling roughly downwind.
local function waves(scale, beats)
  local packet = tex.kernel(function(q, random)
    local phase = q.y * 1.3 - tex.time * beats / loop + random()
    return tex.sin(phase * 2 * math.pi) * (1 - tex.dot(q, q)) ^ 2
  end)
  return tex.noise { scale = scale, density = 12, kernel = packet, rotation = "z", spread = 1 }
end
local swell, chop = waves(3, 2), waves(7, 3)
local surface = swell + chop * 0.3

-- Caustics are two nets of light, swaying.
local bend = tex.fbm { noise = tex.perlin, scale = 7, octaves = 2, vector = true, evolve = 1, loop = loop }
local function net(scale)
  local cells = tex.voronoi { scale = scale, seed = scale }
  return tex.exp(cells.edge * -26):warp(bend, 0.05 * breeze)
end
local caustics = net(6) * (0.8 + swell * 1.3):max(0) + net(11) * (0.3 + chop * 0.4):max(0)

local grain = tex.fbm { noise = tex.simplex, scale = 12, octaves = 6, gain = 0.9 }
local ribs = tex.phasor { scale = 3, frequency = 6, direction = 0.6 }
local sand = tex.mix("#aaa287", "#d6cfb4", (ribs - 0.5) * ribs.strength:min(1) + 0.5) * (1 + grain * 0.35)
local bed = sand:warp(bend, 0.02 * breeze)

-- Water soaks up red first, and scatters a little blue back.
local path = deep * (1 + tex.perlin { scale = 2, seed = 1 } * 0.6 + surface * 0.4):max(0)
local color = tex.mix("#075578", bed * (0.65 + caustics * 1.8), tex.exp(-path * { 3, 1, 0.6 }))

return tex.material {
  color = color:clamp(),
  roughness = (0.05 + chop:abs() * 0.04):clamp(),
  height = (0.5 + surface * 0.25):clamp(),
  depth = 0.05 * breeze,
  bump = tex.bump(waves(18, 5), { depth = 0.0005 * breeze }),
  tile = true,
}
