-- Lichen on slate: a kernel written in Lua, with other lobes for each source, thinned out by a damp mask.
local tex = require "scntex"

local growth = tex.param("growth", 5,
  { min = 0.5, max = 16, help = "colonies to a cell where it is dampest" })

local rosette = tex.kernel(function(q, random)
  local angle, reach = tex.atan(q.y, q.x), tex.length(q)
  local sway = angle + 0.12 * tex.sin(3 * angle + random(0, 6.3)) + 0.05 * tex.sin(reach * 14 + 5 * angle)
  local lobes = tex.abs(tex.sin(14 * sway))
  local edge = 0.72 + 0.12 * tex.sin(2 * angle + random(0, 6.3)) + 0.09 * tex.sin(5 * angle + random(0, 6.3))
    + 0.06 * lobes
  local thickness = 1 - 0.45 * tex.smoothstep(0.35, 0.7, reach) * (1 - lobes) ^ 2
  return tex.smoothstep(0, 0.08, edge - reach) * thickness
end, { flat = true, fade = false })

local damp = tex.smoothstep(-0.5, 0.3, tex.perlin { scale = 3, seed = 4 })
local fray = tex.fbm { scale = 14, octaves = 5, gain = 0.6, vector = true, seed = 1 }
local crust = tex.fbm { scale = 110, octaves = 3, gain = 0.7, seed = 2 }

local function species(stone, scale, density, heart, rim)
  local colony = tex.scatter {
    scale = scale,
    density = density * damp,
    max_density = density,
    kernel = rosette,
    combine = "top",
    size = { 0.3, 1 },
    rotation = "z",
    seed = scale,
  }:warp(fray, 0.055 / scale)
  -- Old colonies die away from the centre.
  local youth = tex.length(colony.position) + colony.random * 0.45 + crust * 0.35 + fray.z * 0.3
  local thickness = colony * tex.smoothstep(0.2, 0.5, youth)
  local color = tex.mix(heart, rim, tex.smoothstep(0.4, 1.15, youth))
  local lichen = tex.material {
    color = (color * thickness * (1 + crust * 0.3)):clamp(),
    roughness = 0.95,
    bump = { tex.bump(thickness, { depth = 0.0015 }), tex.bump(crust, { depth = 0.0006 }) },
  }
  return tex.layer(stone, lichen, tex.smoothstep(0.1, 0.5, thickness))
end

local grain = tex.fbm { scale = { 3, 5, 5 }, octaves = 8, gain = 0.62 }
local slate = tex.material {
  color = (grain + crust * 0.7):ramp { { -1.3, "#212325" }, { 0, "#4a4b49" }, { 1.5, "#857d6f" } },
  roughness = (0.7 + crust * 0.2):clamp(),
  height = tex.mix(grain:unit(), grain:unit():terrace(7), 0.4):clamp(),
  depth = 0.025,
  bump = tex.bump(crust, { depth = 0.0003 }),
  tile = true,
}

local grey = species(slate, 4, growth, "#68705a", "#b3baa3")
return species(grey, 9, growth * 0.4, "#8f5a1f", "#cf9f35")
