local tex = require "scntex"
local band = tex.sin(tex.position.x * tex.param("veins", 3, { min = 1, max = 9 })):unit()
return tex.material {
  color = band:ramp { { 0, "#2b3a42" }, { 1, "#fff" } },
  height = band:terrace(3),
  bump = tex.bump(band, { depth = 0.01 }),
  tile = true,
}
