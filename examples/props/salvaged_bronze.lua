-- Salvaged bronze: green in every sheltered place, and rubbed bright where it stands out. For any model.
local tex = require "scntex"

local patina = tex.param("patina", 0.62, { min = 0, max = 1, help = "how much has turned green" })

local mottle = tex.fbm { scale = 8, octaves = 6, gain = 0.72 }
local grit = tex.fbm { scale = 140, octaves = 3, gain = 0.8, seed = 1 }
local dents = tex.voronoi { scale = 30 } ^ 2
local pits = tex.dots { scale = 70, density = 0.25, softness = 1 }

-- No two castings came from quite the same melt.
local alloy = tex.mix("#a8764c", "#b08e5a", tex.model.piece)
local rubbed = tex.smoothstep(0.1, 0.8, tex.model.edges { radius = 0.02 } * (0.8 + mottle) + grit * 0.15)
local tarnish = tex.smoothstep(-1.2, 0.4, mottle + grit * 0.2) * (1 - rubbed)
local bronze = tex.material {
  color = tex.mix(alloy, "#382a20", tarnish * 0.9),
  metallic = 1,
  roughness = 0.28 + tarnish * 0.22 + grit * 0.06,
  bump = { tex.bump(dents, { depth = 0.0009 }), tex.bump(pits, { depth = -0.0005 }) },
}

-- A layer's mask serves any material.
local crust = tex.dirt { amount = patina, size = 1.3 }.alpha
local runs = tex.rain_streaks(patina).alpha
local green = tex.smoothstep(0.12, 0.75, (crust + runs * 0.7 + pits * 0.3) * (1 - rubbed * 0.9) + grit * 0.12)
local crystals = green * 0.6 + mottle * 0.5 + grit * 0.35
local verdigris = tex.material {
  color = crystals:ramp { { 0, "#2c3d35" }, { 0.5, "#4d7565" }, { 1, "#8fb09d" } },
  roughness = 0.85,
  bump = tex.bump(grit, { depth = 0.0008 }),
}

return bronze:layer(verdigris, { mask = green, thickness = 0.0003 })
  :layer(tex.dust { amount = patina * 0.45, color = "#b5bfae" })
