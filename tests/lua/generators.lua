-- One case of every generator and kernel, for the specs that hold for them all. `extra` adds options.

local tex = require "scntex"

local function stamp()
  local p = tex.position
  return tex.kernel.image(tex.bake(tex.smoothstep(0.2, 0.8, p.x) * p.y, { size = 16 }))
end

local function wedge(q, random)
  return tex.max(q.x + q.y * random(1), 0)
end

local function flow()
  return tex.perlin { scale = 2 } * 3
end

local cases = {}

local function add(name, generator, options)
  cases[#cases + 1] = {
    name = name,
    make = function(extra)
      local all = options and options() or {}
      for key, value in pairs(extra) do
        all[key] = value
      end
      return tex[generator](all)
    end,
  }
end

for name in ("noise perlin simplex value fbm turbulence ridged white checker bricks voronoi dots slope_lines"
  .. " strata scatter phasor"):gmatch "%S+" do
  add(name, name)
end

for name in ("gaussian gabor ring streak dome chip"):gmatch "%S+" do
  add(name .. " noise", "noise", function()
    return { kernel = tex.kernel[name]() }
  end)
end

add("image noise", "noise", function()
  return { kernel = stamp() }
end)
add("volume noise", "noise", function()
  return { kernel = tex.kernel.volume(wedge, { resolution = 8 }) }
end)
add("mesh noise", "noise", function()
  return { kernel = tex.kernel.mesh("cube", { resolution = 16 }) }
end)
add("directed noise", "noise", function()
  return { kernel = wedge, direction = flow(), size = { 0.6, 1 }, stretch = 1.5, rotation = "z",
    spread = 0.5 }
end)
add("evolving noise", "noise", function()
  return { evolve = 1, loop = 4 }
end)
add("vector simplex", "simplex", function()
  return { vector = true }
end)
add("voronoi octaves", "fbm", function()
  return { noise = tex.voronoi, octaves = 2, output = "edge" }
end)
add("perlin octaves", "fbm", function()
  return { noise = tex.perlin, octaves = 3, lacunarity = 2.3 }
end)
add("flat voronoi", "voronoi", function()
  return { flat = true, output = "color" }
end)
add("jittered bricks", "bricks", function()
  return { jitter = 1, output = "random" }
end)
add("dense dots", "dots", function()
  return { density = 2.5 }
end)
add("topmost stamps", "scatter", function()
  return { kernel = stamp(), combine = "top", rotation = "free", amplitude = { 0.5, 1 } }
end)
add("thinned sum", "scatter", function()
  return { combine = "sum", kernel = tex.kernel.cubic(), density = flow():unit():clamp() * 6,
    rotation = true }
end)

return cases
