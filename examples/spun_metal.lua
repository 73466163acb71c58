-- Spun steel: grooves too fine to see, which draw each highlight out across them.
local tex = require "scntex"

local metal = tex.param("metal", "#b4b6ba", { help = "its colour; #e8c77c is brass and #f2b79c copper" })
local finish = tex.param("finish", "swirls",
  { choices = { "swirls", "rings", "lines" }, help = "of the brush" })
local swirls = tex.param("swirls", 8, { min = 2, max = 24, step = 2, help = "across the UVs" })
local stretch = tex.param("stretch", 0.6, { min = 0, max = 1, help = "of the highlights" })

-- An angle of anisotropy is measured from u, so the marks are laid out in UVs too.
local uv = tex.uv

-- From the middle of the topmost swirl. They lie in staggered rows, each lapping the one below.
local function from_swirl()
  local p = uv * swirls
  local row = tex.floor(p.y * 2)
  local function from_row(index)
    return tex.vec(tex.fract(p.x + index / 2) - 0.5, p.y - index / 2, 0)
  end
  local lower, upper = from_row(row), from_row(row + 1)
  return tex.mix(lower, upper, tex.step(tex.length(upper), 0.5)) / swirls
end

-- How far across the grooves a place is, and which way that is.
local across, angle = uv.y, math.pi / 2
if finish ~= "lines" then
  local offset = finish == "swirls" and from_swirl() or uv - { 0.5, 0.5, 0 }
  across, angle = tex.length(offset), tex.atan(offset.y, offset.x)
end
local grooves = tex.fbm { noise = tex.perlin, scale = 90, octaves = 4, gain = 0.9 }:at(across, 0.3, 0.6)

return tex.material {
  color = (tex.vec(metal) * (0.93 + grooves * 0.14)):clamp(),
  metallic = 1,
  roughness = 0.24 + grooves * 0.05,
  anisotropy = (stretch * (1 + grooves * 0.2)):clamp(),
  anisotropy_angle = angle,
  tile = finish ~= "rings",
}
