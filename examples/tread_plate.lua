-- Tread plate: rolled steel with raised lugs, polished by boots on top and dirty in between.
local tex = require "scntex"

local across = tex.param("lugs", 6, { min = 2, max = 16, step = 1, help = "pairs in a row" })
local metal = tex.param("metal", "#aeb1b5", { help = "its colour" })
local wear = tex.param("wear", 0.5, { min = 0, max = 1, help = "dirt, scuffs and scratches" })

-- A lug is the lens where two discs overlap. Those that lean one way lie between those that lean the other.
local pitch = 1 / across
local disc = tex.shape.circle { radius = 0.92 }
local lug = tex.intersect(disc:translate(0, 0.825), disc:translate(0, -0.825), { smooth = 0.03 }):scale(pitch)
local lugs = tex.union(
  lug:rotate(math.pi / 4):repeat_grid(pitch),
  lug:rotate(-math.pi / 4):translate(pitch / 2, pitch / 2):repeat_grid(pitch)
)
local rise = lugs:grow(pitch * 0.012):bevel(pitch * 0.085, "smooth"):triplanar()
local foot = tex.smoothstep(pitch * 0.11, 0, lugs):triplanar() * (1 - rise)

local stains = tex.fbm { scale = 3, octaves = 7, gain = 0.68, seed = 1 }
local grain = tex.fbm { scale = 160, octaves = 2, gain = 0.8, seed = 2 }
local rolling = tex.fbm { noise = tex.perlin, scale = { 3, 140, 0 }, octaves = 3, gain = 0.8 }:triplanar()
local scratches = tex.scatter { scale = 5, density = 14, kernel = tex.kernel.streak { width = 0.016 },
  size = { 0.3, 1 }, amplitude = { 0.2, 1 }, rotation = "free" } * wear
local polish = tex.smoothstep(0.7, 1, rise + grain * 0.15)
local dirt = tex.smoothstep(0.2, 1.3, foot * 0.6 + stains * 0.8 + grain * 0.3 + 0.2) * wear * (1 - polish)
local shine = 0.74 + rolling * 0.1 + stains * 0.14 + polish * 0.26 + scratches * 0.6

return tex.material {
  color = tex.mix(shine * metal, "#352c22", (dirt * 1.5):min(0.9)):clamp(),
  metallic = (1 - dirt * 1.5):clamp(),
  roughness = (0.43 + stains * 0.12 + rolling * 0.06 + dirt * 0.6 - polish * 0.17):clamp(0.1, 1),
  ao = 1 - foot * 0.25,
  height = rise,
  depth = pitch * 0.045,
  bump = { tex.bump(grain + rolling * 0.5, { depth = 0.00012 }), tex.bump(-scratches, { depth = 0.0003 }) },
  tile = true,
}
