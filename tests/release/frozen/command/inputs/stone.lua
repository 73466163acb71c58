-- Sets every channel.
local tex = require "scntex"
local n = (tex.noise { scale = tex.param("scale", 2) } + tex.time * 0.1):unit():clamp()
return tex.material {
  color = tex.mix("#804020", "#c0c0a0", n),
  roughness = n, metallic = n, ao = n, opacity = n, height = n,
  emission = tex.mix("#000000", "#ff8000", n),
  depth = 0.05,
}
