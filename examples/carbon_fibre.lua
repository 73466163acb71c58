-- Carbon fibre: a twill of flat tows whose filaments draw out each highlight, under clear resin.
local tex = require "scntex"

local tows = tex.param("tows", 48, { min = 8, max = 128, step = 4, help = "across the UVs" })
local pattern = tex.param("pattern", "twill", { choices = { "twill", "plain" }, help = "of the weave" })
local gloss = tex.param("gloss", 0.95, { min = 0, max = 1, help = "of the resin" })

local wander = tex.fbm { noise = tex.perlin, scale = 4, octaves = 3, vector = true }
local cloth = tex.weave { scale = tows, pattern = pattern, mortar = 0.03, bevel = 0.06 }
  :warp(wander, 0.08 / tows)
local along, across = cloth.position.x, cloth.position.y

-- A tow is thousands of filaments side by side, and every tow has its own.
local filaments = tex.fbm { noise = tex.perlin, scale = { 0.4, 7, 1 }, octaves = 3, gain = 0.85 }
  :at(tex.vec(along, across, 0) + cloth.color * 60)

-- It arches from where it comes up to where it goes under, and is nearly flat across.
local arch = tex.sin(along * math.pi):max(0) ^ 0.7
local crown = arch * (1 - (across * 2 - 1) ^ 4 * 0.5) * cloth

-- An angle of anisotropy is measured from u, so the cloth is laid out in UVs too.
return tex.material {
  color = tex.vec "#4a4c52" * (0.3 + crown * 0.7) * (0.9 + cloth.random * 0.2 + filaments * 0.4),
  metallic = 0.9,
  roughness = 0.3 + filaments * 0.06,
  anisotropy = 0.85,
  anisotropy_angle = math.pi / 2 - cloth.angle + filaments * 0.04,
  clearcoat = 1,
  clearcoat_roughness = 0.5 - gloss * 0.49,
  height = (0.05 + crown * 0.9 + filaments * 0.012):clamp(),
  depth = 0.1 / tows,
  tile = true,
}:at(tex.uv)
