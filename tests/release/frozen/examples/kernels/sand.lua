-- Wind ripples: phasor stripes fork and merge by themselves, and a profile gives each its lee slope.
local tex = require "scntex"

local wind = tex.param("wind", 1.2, { min = 0, max = 6.28, help = "its direction, in radians" })

local waves = tex.phasor {
  scale = 2,
  frequency = 7,
  direction = wind + tex.noise { scale = 2, seed = 1 } * 0.3,
  profile = function(phase)
    return 0.5 - 0.5 * tex.cos(2 * math.pi * phase:bias(0.35))
  end,
}

-- Where the waves cancel, stripes meet in a point; real ripples flatten out there.
local ripples = tex.mix(0.4, waves, tex.smoothstep(0, 0.5, waves.strength))
ripples = ripples:warp(tex.fbm { scale = 8, octaves = 3, vector = true, seed = 2 }, 0.006)

local swell = tex.fbm { scale = 2, octaves = 2, seed = 3 }:unit():clamp()
local grains = tex.fbm { scale = 200, octaves = 3, gain = 1, seed = 4 }
local dark = tex.dots { scale = 220, density = 0.35 * (1 - ripples) ^ 3, size = { 0.4, 0.9 } }

local color = tex.mix("#b98a55", "#dcb783", ripples * 0.5 + swell * 0.5) * (1 + grains * 0.2)

return tex.material {
  color = tex.mix(color, "#54402e", dark * 0.7):clamp(),
  roughness = (0.85 + grains * 0.1):clamp(),
  height = ripples * tex.mix(0.25, 0.5, swell) + swell * 0.5,
  depth = 0.025,
  bump = tex.bump(grains, { depth = 0.0004 }),
  tile = true,
}
