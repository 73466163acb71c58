-- Noise whose kernel is a freely turned 64^3 volume. It uses nothing that version 1.0 lacks.
local tex = require "scntex"

local volume = tex.kernel.volume(function(q)
  local blob = tex.max(1 - tex.dot(q, q), 0)
  return blob * blob * (q.x + 0.5)
end, { resolution = 64 })

return tex.noise { scale = 40, density = 30, kernel = volume, rotation = "free" }:unit():clamp()
