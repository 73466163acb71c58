local tex = require "scntex"
local p = tex.position
local a = tex.noise { scale = 4, density = 10, seed = 2 }
  + tex.perlin { scale = 3 } * tex.simplex { scale = 9 }
local b = tex.voronoi { scale = 5 } - tex.bricks { scale = 2 } / tex.dots { scale = 3 }
return tex.mix(a, b, tex.ridged { noise = tex.value, octaves = 2 }):at(p * 2 + { 1, 0, 0 }):rotate(30)
