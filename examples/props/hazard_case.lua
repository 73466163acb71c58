-- Hazard case: yellow enamel left out in the rain, with stripes, a sticker and rust. Made for case.glb.
local tex = require "scntex"

local decay = tex.param("decay", 0.6, { min = 0, max = 1, help = "how long it has stood outside" })
local enamel = tex.param("paint", "#d9a21b", { help = "colour of the top coat" })

local p = tex.position
local mottle = tex.fbm { scale = 9, octaves = 6, gain = 0.75 }
local grit = tex.fbm { scale = 150, octaves = 3, gain = 0.8, seed = 1 }

-- Stripes go round the side of the lid.
local band = tex.model.object "lid" * tex.smoothstep(0.168, 0.17, p.y) * tex.smoothstep(0.236, 0.234, p.y)
local stripes = tex.smoothstep(-0.06, 0.06, tex.sin((p.x - p.z + p.y) * 48))
local bleached = tex.mix(enamel, "#e2cf94", (tex.normal.y:clamp() * 0.3 + mottle:unit() * 0.25) * decay)
local paint = tex.material {
  color = tex.mix(bleached, "#1c1b1a", band * stripes),
  roughness = 0.36 + mottle * 0.15,
  bump = tex.bump(tex.noise { scale = 10 } + grit * 0.06, { depth = 0.0016 }),
}

local sign = tex.shape.path("M0 0 L10 0 L5 -8.66 Z", { size = 0.25 }):grow(0.02):translate(0.21, 0.5)
local bolt = tex.shape.path("M4 0 L0 6 L2.6 6 L1.4 11 L6 4.4 L3.3 4.4 L5.8 0 Z", { size = 0.13 })
local function words(text, size, height)
  return tex.shape.text(text, { size = size }):grow(size * 0.035):translate(0.68, height):fill()
end
local black = sign:outline(0.02) + bolt:translate(0.21, 0.475):fill() + words("HIGH VOLTAGE", 0.07, 0.42)
local banner = tex.shape.box { size = { 0.56, 0.14 }, round = 0.015 }:translate(0.68, 0.56):fill()
local red = banner * (1 - words("DANGER", 0.115, 0.56))
local outline = tex.shape.box { size = { 0.99, 0.36 }, round = 0.03 }:translate(0.5, 0.5)
local sticker = tex.material {
  color = tex.mix(tex.mix("#dedacd", "#a3221a", red), "#161616", black:clamp()),
  roughness = 0.25,
  opacity = tex.smoothstep(0.002, -0.002, outline + tex.max(mottle + grit * 0.2 + decay - 0.8, 0) * 0.15),
}:decal { at = { 0, -0.06, 0.25 }, size = 0.48, depth = 0.1 }

local rust = tex.material {
  color = (mottle * 0.7 + grit * 0.7):ramp { { -0.5, "#8f4f24" }, { 0, "#57301d" }, { 0.5, "#2c201b" } },
  roughness = 0.85,
  bump = tex.bump(grit, { depth = 0.001 }),
}
local zinc = tex.material { color = "#8d8f8f", metallic = 1, roughness = 0.45 + mottle * 0.2 }
-- Some fittings have rusted sooner than others.
local rusted = tex.smoothstep(0.8, 1.2, tex.model.piece * 0.6 + decay + mottle + grit * 0.4)

return paint:layer(sticker, { thickness = 0.0004 })
  :layer(zinc:layer(rust, rusted), tex.model.slot "steel")
  :layer(tex.rain_streaks { amount = decay, color = "#6b3413" })
  :layer(tex.edge_wear { amount = decay, material = rust, primer = "#8a4a1c", size = 1.4 })
  :layer(tex.material { color = "#1c1b1a", roughness = 0.75 }, tex.model.slot "rubber")
  :layer(tex.dirt { amount = decay * 0.8, color = "#33200f" })
