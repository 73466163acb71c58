-- Steamer trunk: scuffed leather, brass and hotel labels, under an attic's dust. Made for case.glb.
local tex = require "scntex"

local dust = tex.param("dust", 0.4, { min = 0, max = 1, help = "how long it has been in the attic" })
local dye = tex.param("leather", "#45261a", { help = "colour of the hide" })

local mottle = tex.fbm { scale = 7, octaves = 6, gain = 0.7 }
local fibres = tex.fbm { scale = 160, octaves = 2, seed = 1 }
local grain = tex.smoothstep(0, 0.35, tex.voronoi { scale = 130, output = "edge" })
local creases = tex.ridged { scale = { 9, 22, 9 }, octaves = 3, sharpness = 9 }
local hide = tex.material {
  color = tex.vec(dye) * (0.75 + mottle * 0.6 + grain * 0.3 + creases * 0.5),
  roughness = 0.55 - grain * 0.14 + mottle * 0.1,
  bump = { tex.bump(grain, { depth = 0.0003 }), tex.bump(creases, { depth = -0.0008 }) },
}

-- A paper label, whose edge has been torn.
local function label(shape, paper, ink, lines, place)
  local marks = shape:grow(-0.05):outline(0.014)
  for i, line in ipairs(lines) do
    local height = ((#lines + 1) / 2 - i) * 0.18
    marks = marks + tex.shape.text(line[1], { size = line[2] }):grow(0.004):translate(0, height):fill()
  end
  place.center, place.depth = 0, 0.08
  hide = hide:layer(tex.material {
    color = tex.mix(paper, ink, marks:clamp()) * (0.9 + mottle * 0.3),
    roughness = 0.8,
    opacity = tex.smoothstep(0.004, -0.004, shape + tex.max(mottle - 0.15, 0) * 0.12),
  }:decal(place), { thickness = 0.0005 })
end
label(tex.shape.circle { radius = 0.48 }, "#cdbb8f", "#23404f", { { "HOTEL", 0.12 }, { "LISBOA", 0.19 },
  { "1926", 0.12 } }, { at = { -0.11, -0.05, 0.25 }, up = { -0.2, 1, 0 }, size = 0.22 })
label(tex.shape.box { size = { 0.96, 0.56 }, round = 0.04 }, "#2f5a5c", "#dccfa6",
  { { "BERGEN", 0.18 }, { "FIRST CLASS", 0.1 } },
  { at = { 0.11, -0.09, 0.25 }, up = { 0.15, 1, 0 }, size = 0.25 })

local suede = tex.material { color = tex.mix("#5f402a", "#947350", fibres:unit()), roughness = 0.9 }
local polish = tex.model.edges { radius = 0.01 } * 0.7 + mottle * 0.5 + 0.4
local brass = tex.material {
  color = tex.mix("#5e4a2a", "#c9a866", polish:clamp()),
  metallic = 1,
  roughness = 0.5 - polish:clamp() * 0.22,
}
local fittings = tex.max(tex.model.slot "steel", tex.model.object "handles" * tex.model.slot "paint")

return hide:layer(tex.edge_wear { amount = 0.45, material = suede, primer = "#55321e" })
  :layer(brass, fittings)
  :layer(tex.material { color = "#2a1a12", roughness = 0.5 }, tex.model.slot "rubber")
  :layer(tex.dirt { amount = 0.4, color = "#1c130d" })
  :layer(tex.dust(dust))
