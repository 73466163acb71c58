-- Metallic car paint: aluminium flakes in a tinted base, under a mirror-smooth varnish.
local tex = require "scntex"

local paint = tex.param("paint", "#a80f1c", { help = "its colour; #1c4fb0 is blue and #b9bcc2 silver" })
local flakes = tex.param("flakes", 360, { min = 80, max = 1000, step = 20, help = "across one unit" })
local sparkle = tex.param("sparkle", 0.6, { min = 0, max = 1, help = "how far they tilt" })

-- Each cell is a flake. Most lie nearly level, and the few that do not are the ones that flash.
local flake = tex.voronoi { scale = flakes }
local lean = (flake.color - 0.5) * (0.2 + flake.random ^ 4 * 1.1) * sparkle
local clouding = tex.fbm { scale = 4, octaves = 3, seed = 1 } -- the gun lays flakes unevenly

return tex.material {
  color = (tex.vec(paint) * (0.8 + flake.color.z * 0.35 + clouding * 0.06)):clamp(),
  metallic = 0.9,
  roughness = 0.42 - flake.random ^ 4 * 0.16,
  normal = tex.normalize(tex.vec(lean.x, lean.y, 1)),
  clearcoat = 1,
  clearcoat_roughness = 0.03,
  tile = true,
}
