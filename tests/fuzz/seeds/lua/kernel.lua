local tex = require "scntex"
local ring = tex.kernel(function(q, random) return tex.sin(tex.length(q) * 6 + random.x) end)
local field = tex.noise { scale = 3, kernel = ring }
return field:blur(0.2) + field:sample(0.5, 0.25, 0)
