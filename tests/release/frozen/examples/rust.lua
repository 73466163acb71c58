-- Rusted painted steel: layers of bare metal, rust, primer, and enamel that blisters and flakes off.
local tex = require "scntex"

local decay = tex.param("decay", 0.4, { min = 0, max = 1, help = "how much of the paint has gone" })
local enamel = tex.param("paint", "#457779", { help = "colour of the top coat" })
local runs = tex.param("runs", 0.7, { min = 0, max = 1, help = "stains washed down by rain" })

local damp = tex.fbm { scale = 3, octaves = 8, gain = 0.62, seed = 3 }
local mottle = tex.fbm { scale = 9, octaves = 6, gain = 0.75, seed = 1 }
local grit = tex.fbm { scale = 120, octaves = 3, gain = 0.8, seed = 2 }
local flakes = tex.voronoi { scale = 36, output = "random" }:warp(tex.vec(mottle, grit * 0.4, damp), 0.015)
local spots = tex.dots { scale = 30, density = 0.5, size = { 0.1, 0.7 }, softness = 1 }:warp(grit, 0.004)
-- Above 0 the paint is gone. It breaks away in flakes, and blisters just ahead of the edge.
local attack = damp + (flakes - 0.5) * 0.18 + spots * 0.3 + (decay - 0.55) * 1.2

local steel = tex.material { color = "#7d7975", metallic = 1, roughness = 0.55 + grit * 0.15 }
local scabs = tex.smoothstep(0, 0.08, mottle + flakes * 0.3 + attack * 0.5 - 0.3)
local oxide = attack * 0.7 + mottle * 0.6 + grit * 0.45 + scabs * 0.15
local rust = tex.material {
  color = oxide:ramp { { -0.5, "#a66c38" }, { -0.1, "#7f4929" }, { 0.25, "#573324" }, { 0.8, "#342723" } },
  roughness = (0.88 - scabs * 0.15 + grit * 0.1):clamp(),
  bump = { tex.bump(scabs + mottle * 2, { depth = 0.0008 }), tex.bump(grit, { depth = 0.0007 }) },
}
local primer = tex.material { color = tex.mix("#b5ab98", "#94602f", mottle:unit():clamp()), roughness = 0.75 }

-- Paint is stained where there is rust beside it or above it.
local above = tex.fbm { scale = 3, octaves = 3, gain = 0.62, seed = 3 }:translate { 0, -0.07, 0 }
local drips = tex.fbm { scale = { 40, 2, 40 }, octaves = 4, gain = 0.7, seed = 4 }
local stain = tex.smoothstep(-0.3, 0.7, above + drips * 0.7 + decay - 0.5) * runs
  + tex.smoothstep(-0.3, 0.05, attack) ^ 2 * 0.6
local faded = tex.mix(enamel, "#b9c4bb", tex.smoothstep(-0.6, 1, mottle * 0.6 + drips * 0.3) * 0.22)
local paint = tex.material {
  color = tex.mix(faded, "#744722", stain:clamp(0, 0.9)),
  roughness = (0.34 + stain * 0.35 + mottle * 0.1):clamp(),
  bump = tex.bump(tex.smoothstep(-0.3, 0, attack) + grit * 0.05, { depth = 0.001 }),
  tile = true,
}

local bare = tex.layer(steel, rust, tex.smoothstep(-0.4, -0.1, attack * 2.5 - mottle + grit * 0.4))
local undercoat = tex.smoothstep(0.01, 0, attack + mottle * 0.12)
local primed = tex.layer(bare, primer, { mask = undercoat, thickness = 0.0004 })
return tex.layer(primed, paint, { mask = tex.smoothstep(-0.01, -0.025, attack), thickness = 0.0008 })
