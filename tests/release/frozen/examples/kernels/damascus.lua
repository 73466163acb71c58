-- Pattern-welded steel: Gabor noise ripples the layers at one wavelength, as a ladder die does.
local tex = require "scntex"

local layers = tex.param("layers", 36, { min = 8, max = 80, step = 1 })

local sway = tex.noise { scale = 2, seed = 1 } * 0.5
local ladder = tex.noise { scale = 3, kernel = tex.kernel.gabor { frequency = 3, direction = sway } }
local depth = tex.position.y * layers + ladder * 3.5 + tex.fbm { scale = 5, gain = 0.35, seed = 2 } * 2.5

-- Acid eats the carbon steel dark and leaves the nickel steel bright and proud.
local phase = depth * 2 * math.pi
local nickel = tex.smoothstep(-0.25, 0.45, tex.sin(phase) + 0.45 * tex.sin(phase / 4 + 1))
local grind = tex.noise { scale = { 8, 500, 500 }, seed = 3 }
local patina = tex.fbm { scale = 6, gain = 0.7, seed = 4 }:unit():clamp()

return tex.material {
  color = tex.mix(tex.mix("#34373c", "#55565a", patina), "#cfd1d4", nickel),
  metallic = 1,
  roughness = (tex.mix(0.55, 0.28, nickel) + grind * 0.06 + patina * 0.08):clamp(),
  bump = { tex.bump(nickel, { depth = 0.0003 }), tex.bump(grind, { depth = 0.00004 }) },
}
