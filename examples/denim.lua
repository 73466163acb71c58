-- Denim: indigo warp over three and under one of a pale weft, uneven in its yarn and faded by washing.
local tex = require "scntex"

local threads = tex.param("threads", 128, { min = 32, max = 256, step = 16, help = "across the sheet" })
local indigo = tex.param("indigo", "#152540", { help = "colour of the warp" })
local fade = tex.param("fade", 0.45, { min = 0, max = 1, help = "how much dye has washed out" })

-- There is more warp than weft, which makes the ribs steep.
local wander = tex.fbm { noise = tex.perlin, scale = 6, octaves = 4, vector = true }
local cloth = tex.weave { scale = { threads, threads // 16 * 12, 0 }, pattern = "twill", over = 3,
  under = 1, mortar = 0.06, bevel = 0.1 }:warp(wander, 0.3 / threads)
local is_warp = cloth.turned

-- Moving a pattern by a thread's random numbers gives each its own thick and thin stretches.
local slubs = tex.fbm { scale = { 0, 5, 0 }, octaves = 4, gain = 0.7, seed = 1 }:warp(cloth.color)
local fibres = tex.fbm { scale = { threads * 4, threads, 0 }, octaves = 2, gain = 0.7, seed = 2 }
local flecks = tex.fbm { scale = threads * 1.5, octaves = 2, seed = 3 }
local washed = tex.fbm { scale = { 4, 2, 0 }, octaves = 5, gain = 0.6, seed = 4 }

-- The dye sits on the outside of the yarn, so its crowns wear white first.
local crown = cloth.height ^ 2 * tex.sin(cloth.position.x * math.pi)
local uneven = 0.75 + slubs * 0.95 + washed * 0.45 + flecks * 0.6 + fibres * 0.5
local worn = fade * (0.25 + crown * 0.75) * uneven
local dyed = tex.ramp(worn, { { 0, indigo }, { 0.5, "#4b698e" }, { 1, "#c3d0de" } }, { space = "oklab" })
local weft = tex.mix("#364b6e", "#b7c0c6", (0.25 + flecks * 0.6 + washed * 0.15):clamp() * crown)
local color = tex.mix(weft, dyed, is_warp) * (0.4 + cloth.height * 0.6) * (1 + fibres * 0.25)

return tex.material {
  color = color:clamp(),
  roughness = 0.9,
  ior = 1.25,
  sheen = tex.vec "#55677f",
  sheen_roughness = 0.55,
  ao = 0.45 + cloth.height * 0.55,
  height = (0.05 + cloth.height * (0.55 + (crown * 0.25 + slubs * 0.1) * is_warp) + fibres * 0.05):clamp(),
  depth = 0.45 / threads,
  tile = true,
}:triplanar()
