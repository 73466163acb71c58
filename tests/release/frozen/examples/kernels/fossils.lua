-- Fossil limestone: a model of a shell is the kernel, and the polished face cuts each copy at another angle.
local tex = require "scntex"

local shells = tex.param("shells", 4, { min = 1, max = 20, help = "how many to a cell" })

-- The distance to the model's surface tells its wall, at 1, from the calcite that fills it, at 0.4.
local shell = tex.kernel.mesh("shell.obj", {
  resolution = 80,
  profile = function(distance)
    return tex.max(tex.smoothstep(0.035, 0.015, distance:abs()), tex.smoothstep(0, -0.02, distance) * 0.4)
  end,
})

-- Shells settle roughly flat, so most that face the viewer show their spiral.
local function bed(scale, seed)
  return tex.scatter {
    scale = scale,
    density = shells,
    kernel = shell,
    combine = "top",
    size = { 0.55, 1 },
    facing = tex.white { scale = 256, vector = true } - { 0.5, 0.5, -0.2 },
    rotation = "z",
    seed = seed,
  }
end

local mottle = tex.fbm { scale = 5, octaves = 7, gain = 0.7 }
local crystals = tex.voronoi { scale = 90 }.random
local color = mottle:ramp { { -0.7, "#15130f" }, { 0, "#2a251f" }, { 0.8, "#493e31" } }
color = tex.mix(color, "#8f8270", tex.scatter { scale = 70, kernel = tex.kernel.chip(), rotation = true })

local calcite = 0
for seed, scale in ipairs { 13, 4 } do
  local cut = bed(scale, seed)
  local filling = tex.mix("#4b3826", "#9c8158", cut.random * 0.6 + crystals * 0.25 + mottle * 0.3):max(0)
  color = cut:ramp { { 0, color }, { 0.4, filling }, { 1, tex.mix("#b7a88f", "#e9e0cf", cut.random) } }
  calcite = tex.max(calcite, cut)
end

return tex.material {
  color = color,
  roughness = (0.2 - calcite * 0.1 + mottle * 0.06):clamp(0.05, 1),
  tile = true,
}
