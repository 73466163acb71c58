-- Field case: olive enamel on steel, stencilled, chipped, streaked and dusty. Made for case.glb.
local tex = require "scntex"

local age = tex.param("age", 0.55, { min = 0, max = 1, help = "from the factory to the scrapyard" })
local enamel = tex.param("paint", "#4f5236", { help = "colour of the top coat" })

local mottle, grit = tex.fbm { scale = 6, octaves = 6, gain = 0.7 }, tex.fbm { scale = 200, octaves = 2 }
local faded = tex.model.edges { radius = 0.03 } * 0.4 + mottle:unit() * 0.25
local paint = tex.material {
  color = tex.mix(enamel, "#8f9078", faded * age),
  roughness = 0.42 + mottle * 0.15,
  bump = { tex.bump(grit, { depth = 0.00012 }), tex.bump(tex.noise { scale = 9 }, { depth = 0.0012 }) },
}

-- Sprayed lettering, which is thin in places.
local function stencil(color, place, lines)
  local ink = 0
  for _, line in ipairs(lines) do
    local letters = tex.shape.text(line[1], { size = line[2], spacing = 0.08 }):grow(line[2] * 0.028)
    ink = tex.max(ink, letters:translate(0.5, line[3]):fill())
  end
  local thin = tex.smoothstep(-0.9, 0.3, mottle + grit * 0.8 + 0.65 - age)
  paint = paint:layer(tex.material { color = color, roughness = 0.6 }, tex.decal(ink, place) * thin)
end
stencil("#d9b545", { at = { 0, -0.05, 0.25 }, size = 0.5, depth = 0.1 }, {
  { "SURVEY KIT", 0.14, 0.64 }, { "OPTICS  No. 47-B", 0.075, 0.5 }, { "KEEP DRY · 18 KG", 0.075, 0.39 },
})
stencil("#d8d4c4", { at = { 0.45, -0.18, 0 }, toward = { -1, 0, 0 }, size = 0.35, depth = 0.05 }, {
  { "LOT 0932", 0.13, 0.5 },
})

local steel = tex.material { color = "#6f6c67", metallic = 1, roughness = 0.4 + mottle * 0.2 }
local rubber = tex.material { color = "#1c1b1a", roughness = 0.7 + grit * 0.2 }
local splashed = tex.smoothstep(-0.05, -0.3, tex.position.y)

return paint:layer(steel, tex.model.slot "steel")
  :layer(tex.edge_wear(age))
  :layer(rubber, tex.model.slot "rubber")
  :layer(tex.rain_streaks(age * 0.8))
  :layer(tex.dirt { amount = age + splashed * 0.45, color = "#382b1d" })
  :layer(tex.dust(age * 0.7))
