-- Kernels written as functions, and the built-in ones.

local api = require "scntex.base.api"
local field = require "scntex.base.field"
local frame = require "scntex.base.frame"
local generator = require "scntex.base.generator"
local graph = require "scntex.base.graph"
local kernel = require "scntex.base.kernel"
local mistake = require "scntex.base.mistake"
local shape_of = require("scntex.base.shape").of

local tex = api.tex

---@param declaration table
local function define(declaration)
  api.define(generator.with(declaration, { section = "Kernels", returns = declaration.returns or "kernel" }))
end

define {
  name = "kernel",
  help = "A kernel from a function, which is called once, with fields. `q` is the position in the unit ball."
    .. " `random(k)` is the source's k-th number from 0 to 1; `random()` is the next unused one, and"
    .. " `random(low, high)` the next in that range. The function returns the weight, and may add a colour"
    .. " and a coverage for `tex.scatter`. In it, `tex.position` is the source's centre.",
  args = { { "shape", "function|scalar", "`function(q, random)`, or a shape as for `tex.kernel.shape`" } },
  method = false,
  options = {
    kernel.FADE,
    { "flat", "boolean", "a 2D shape of `q.x` and `q.y`, which every slice shows whole", default = false },
  },
  example = "local star = tex.kernel(function(q)\n"
    .. "  return tex.smoothstep(0.6 + 0.3 * tex.cos(5 * tex.atan(q.y, q.x)), 0.1, tex.length(q))\n"
    .. "end, { flat = true })\n"
    .. 'return tex.noise { scale = 4, density = 4, kernel = star, rotation = "z" }:unit()',
  run = function(shape, options)
    if type(shape) == "function" then
      return kernel.new(shape, options)
    elseif not shape_of(shape) then
      mistake.expected("tex.kernel: 'shape'", "a function or a shape", shape)
    end
    return tex.kernel.shape(shape)
  end,
}

define {
  name = "Kernel:field",
  help = "The kernel's weight as a field, with the unit ball around the origin and every random number at"
    .. " 1/2.",
  args = { { "kernel", "kernel" } },
  returns = "scalar",
  example = "tex.kernel.ring():field():at((tex.position - { 0.5, 0.5, 0 }) * 2)",
  run = function(shape)
    local weight = graph.substitute(kernel.at(shape.weight, graph.position), { source_random = 0.5 })
    return tex.select(1 - tex.dot(graph.position, graph.position), weight, 0)
  end,
}

local cubic

define {
  name = "kernel.cubic",
  help = "`(1 - r^2)^3`, a smooth blob. It is the default, and by far the fastest.",
  example = "tex.noise { scale = 6, kernel = tex.kernel.cubic() }:unit()",
  run = function()
    cubic = cubic or kernel.new(kernel.cubic, { fade = false })
    cubic.cubic = true
    return cubic
  end,
}

define {
  name = "kernel.gaussian",
  help = "A bell curve.",
  options = {
    { "sigma", "scalar", "its standard deviation, as a share of the radius", default = 1 / 3, above = 0 },
    kernel.FADE,
  },
  example = "tex.noise { scale = 6, kernel = tex.kernel.gaussian { sigma = 0.25 } }:unit()",
  run = function(options)
    return kernel.new(function(q)
      return tex.exp(tex.dot(q, q) * (-0.5 / options.sigma ^ 2))
    end, options)
  end,
}

define {
  name = "kernel.gabor",
  help = "A wave under a smooth blob. Its noise has one frequency: `frequency * scale` cycles per unit.",
  options = kernel.WAVE,
  example = "local wave = tex.kernel.gabor { frequency = 4, direction = { 1, 1, 0 } }\n"
    .. "return tex.noise { scale = 3, kernel = wave }:unit()",
  run = function(options)
    return kernel.new(function(q, random)
      return kernel.cubic(q) * tex.cos(kernel.phase(q, random, options))
    end, { fade = false })
  end,
}

define {
  name = "kernel.ring",
  help = "A hollow shell, which any surface cuts in a ring.",
  options = { { "width", "scalar", "as a share of the radius", default = 0.3, above = 0, max = 1 } },
  example = "tex.noise { scale = 4, density = 4, kernel = tex.kernel.ring() }:unit()",
  run = function(options)
    return kernel.new(function(q)
      local across = (tex.length(q) - 1) * (2 / options.width) + 1
      return tex.max(1 - across * across, 0) ^ 3
    end, { fade = false })
  end,
}

define {
  name = "kernel.streak",
  help = "A thin stroke along x, for fibres, brushing and scratches. It is a blade on edge, so that a surface"
    .. " that faces its z cuts every one.",
  options = { { "width", "scalar", "as a share of its length", default = 0.1, above = 0, max = 1 } },
  example = "local flow = tex.perlin { scale = 2 } * 2\n"
    .. "return tex.noise { scale = 4, kernel = tex.kernel.streak { width = 0.06 }, direction = flow }:unit()",
  run = function(options)
    return kernel.new(function(q)
      return kernel.cubic(field.vector(q.x, q.y * (1 / options.width), q.z))
    end, { fade = false })
  end,
}

define {
  name = "kernel.dome",
  help = "`sqrt(1 - r^2)`, which any surface cuts in a hemisphere: a pebble for `tex.scatter`.",
  options = { generator.with(kernel.FADE, { [3] = "over this share of the radius", default = false }) },
  example = "tex.scatter { scale = 5, density = 5, kernel = tex.kernel.dome(), size = { 0.4, 1 } }",
  run = function(options)
    return kernel.new(function(q)
      return tex.sqrt(tex.max(1 - tex.dot(q, q), 0))
    end, options)
  end,
}

define {
  name = "kernel.chip",
  help = "A crystal with random flat faces, different for each source: terrazzo, gravel and flakes for"
    .. " `tex.scatter`. It is 1 at its centre and falls evenly to 0 at each face.",
  example = 'tex.scatter { scale = 4, density = 8, kernel = tex.kernel.chip(), rotation = "free" }',
  run = function()
    -- Opposite faces along the three axes and the four diagonals. The ball rounds what juts out.
    local normals = { frame.X, frame.Y, frame.Z, { 1, 1, 1 }, { -1, 1, 1 }, { 1, -1, 1 }, { 1, 1, -1 } }
    return kernel.new(function(q, random)
      local reach = tex.length(q)
      for i, normal in ipairs(normals) do
        local along = tex.dot(q, tex.normalize(normal))
        local near, far = 1 / tex.mix(0.35, 0.7, random(2 * i)), -1 / tex.mix(0.35, 0.7, random(2 * i + 1))
        reach = tex.max(reach, along * near, along * far)
      end
      return tex.max(1 - reach, 0)
    end, { fade = false })
  end,
}
