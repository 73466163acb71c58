-- Paint over rust over steel: twenty octaves, Voronoi cells, and four maps. cycles/bake.py has its twin.
local tex = require "scntex"

local decay = tex.fbm { scale = 4, octaves = 6, seed = 1 }:unit()
local stain = tex.fbm { scale = 12, octaves = 5, seed = 2 }:unit()
local fading = tex.fbm { scale = 6, octaves = 5, seed = 3 }:unit()
local grain = tex.fbm { scale = 40, octaves = 4, seed = 4 }:unit()
local pits = tex.voronoi { scale = 50 }.nearest

local steel = tex.material {
  color = grain:ramp { { 0, "#7d8084" }, { 1, "#b4b7ba" } },
  roughness = 0.25 + grain * 0.2,
  metallic = 1,
}
local rust = tex.material {
  color = stain:ramp { { 0.2, "#3b1c10" }, { 0.5, "#7a3a18" }, { 0.8, "#b3672a" } },
  roughness = 0.7 + grain * 0.3,
  bump = tex.bump(pits + grain, { depth = 0.001 }),
}
local paint = tex.material {
  color = fading:ramp { { 0, "#24504f" }, { 1, "#4f8580" } },
  roughness = 0.3 + fading * 0.3,
}

local bare = tex.layer(steel, rust, { mask = tex.smoothstep(0.35, 0.45, stain) })
return tex.layer(bare, paint, { mask = tex.smoothstep(0.54, 0.5, decay) })
