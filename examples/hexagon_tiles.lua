-- Glazed hexagon tiles: handmade, with a crazed glaze that pools in the hollows and thins at the rims.
local tex = require "scntex"

local glaze = tex.param("glaze", "#14666b", { help = "its colour; #1f3f7a is cobalt and #a8651c honey" })
local grout = tex.param("grout", "#a39c8d", { help = "its colour" })
local crazing = tex.param("crazing", 0.5, { min = 0, max = 1, help = "fine cracks in the glaze" })

-- Seven across and eight up is as near to regular as makes no difference, and tiles.
local tile = tex.hexagons { scale = { 7, 8, 0 }, mortar = 0.045, bevel = 0.012 }
  :warp(tex.perlin { scale = 14, vector = true }, 0.0012)
local own = tile.color

-- Moving a pattern by a tile's random numbers breaks it at every joint.
local swell = tex.fbm { noise = tex.perlin, scale = 11, octaves = 2, gain = 0.3, seed = 1 }:warp(own)
local mottle = tex.fbm { scale = 22, octaves = 5, gain = 0.6, seed = 2 }:warp(own)
local specks = tex.dots { scale = 90, density = 0.07, size = { 0.1, 0.35 }, softness = 0.9 }
local cells = tex.voronoi { scale = 44, flat = true, seed = 3 }:warp(own + swell * 0.006)
local cracks = tex.smoothstep(0.035, 0, cells.edge) * tex.smoothstep(-0.4, 0.4, swell + own.z - 0.5) * crazing

local shoulder = 1 - (1 - ((tile.edge - 0.022) / 0.09):clamp()) ^ 2.5
local thickness = (0.42 + tile.random * 0.42 - swell * 0.2 + mottle * 0.13) * tex.mix(0.15, 1, shoulder ^ 2)
local tint = tex.adjust_hsv(glaze, { hue = (own.y - 0.5) * 0.06 })
local thin = tint:adjust_hsv { saturation = 0.72, value = 2.2 }
local glazed = thickness:ramp { { 0, "#a9b8a0" }, { 0.28, thin }, { 0.6, tint }, { 1, tint * 0.25 },
  space = "oklab" }
local tilt = tex.dot(tile.position - 0.5, (own - 0.5) * { 1, 1, 0 })

local ceramic = tex.material {
  color = glazed * (1 - cracks * 0.55) * (1 - specks * 0.6),
  roughness = 0.07 + cracks * 0.2 + specks * 0.2 + mottle:unit() * 0.04,
  height = 0.3 + shoulder * (0.48 + swell * 0.1 + tilt * 0.3) - specks * 0.01,
  depth = 0.007,
}

local sand = tex.fbm { scale = 260, octaves = 2, gain = 0.8 }
local joint = tex.material {
  color = tex.vec(grout) * (0.85 + sand * 0.22 + tex.fbm { scale = 5, octaves = 4 } * 0.15),
  roughness = 0.9,
  ao = 0.85 - tile.edge * 8 * (1 - tile),
  height = 0.2 + tex.smoothstep(0, 0.03, tile.edge) * 0.1 + sand * 0.025,
  depth = 0.007,
  tile = true,
}

return tex.layer(joint, ceramic, tile):triplanar()
