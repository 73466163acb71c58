-- Signed noise: mean 0 and standard deviation 1/3.

local api = require "scntex.base.api"
local field = require "scntex.base.field"
local frame = require "scntex.base.frame"
local generator = require "scntex.base.generator"
local graph = require "scntex.base.graph"
local sources = require "scntex.base.sources"

local tex = api.tex

local COMMON = generator.options(
  generator.SCALE,
  generator.SEED,
  { "vector", "boolean", "gives three independent values, for colours and warps", default = false },
  generator.MOTION
)

---@param declaration { name: string, help: string, options: scntex.Slot[]?, example: string }
---@param make fun(options: table, variant: scntex.Field?): scntex.Field
local function define(declaration, make)
  local public = api.define(generator.with(declaration, {
    section = "Signed noise",
    options = generator.options(COMMON, table.unpack(declaration.options or {})),
    returns = "field",
    run = function(options)
      return generator.evolving(options, function(variant)
        return make(options, variant)
      end)
    end,
  }))
  generator.is_signed[public] = true
end

---@param options table
---@param variant? scntex.Field
---@return scntex.Field
local function splatted(options, variant)
  local shape = options.kernel
  local placed = sources.new(options, shape.flat)
  local weight, channels = placed:place(shape.impulse), {}
  for i = 1, options.vector and 3 or 1 do
    channels[i] = weight * placed:impulse(i - 1, shape.energy)
  end
  local node = placed:splat(channels, { variant = variant })
  return options.vector and graph.vector_output(node, 0) or node
end

---@param options table
---@param variant? scntex.Field
---@return scntex.Field
local function sparse(options, variant)
  if not sources.are_directed(options) and (not options.kernel or options.kernel.cubic) then
    local plain = { scale = options.scale, seed = options.seed,
      density = field.constant_value(options.density) }
    local node = generator.add("noise", plain, { variant = variant })
    return options.vector and graph.vector_output(node, 0) or node
  end
  options.kernel = options.kernel or tex.kernel.cubic()
  local views = sources.views(options)
  if not views then
    return splatted(options, variant)
  end
  for i, view in ipairs(views) do
    views[i] = splatted(view, variant)
  end
  local blend, weights = frame.by_normal(views, frame.SHARPNESS.default)
  return blend / tex.length(weights)
end

define({
  name = "noise",
  help = "Sparse convolution noise: random sources, each in the shape of a kernel, added up. It has no grid"
    .. " and no preferred direction.",
  options = {
    sources.density_options(30),
    { "kernel", "shape", "the shape of a source; `tex.kernel.cubic` if left out" },
    sources.PLACEMENT,
  },
  example = "tex.noise { scale = 8 }:unit()",
}, sparse)

---@param name string
---@return fun(options: table, variant: scntex.Field?): scntex.Field
local function lattice_noise(name)
  return function(options, variant)
    local parts = {}
    for i = 1, options.vector and 3 or 1 do
      parts[i] = generator.add(name, generator.reseeded(options, 1 - i), { variant = variant })
    end
    return options.vector and field.from(parts) or parts[1]
  end
end

define({
  name = "perlin",
  help = "Gradient noise on a cubic lattice, with a quintic fade and evenly spread gradients.",
  example = "tex.perlin { scale = 8 }:unit()",
}, lattice_noise "perlin")

define({
  name = "simplex",
  help = "Gradient noise on tetrahedra, which shows its lattice less than `tex.perlin` does.",
  example = "tex.simplex { scale = 8 }:unit()",
}, lattice_noise "simplex")

define({
  name = "value",
  help = "Random values at the corners of a cubic lattice, interpolated.",
  options = {
    {
      "interpolation",
      "choice",
      "the curve between corners",
      choices = { "linear", "smooth", "quintic" },
      default = "smooth",
    },
  },
  example = "tex.value { scale = 8 }:unit()",
}, lattice_noise "value")
