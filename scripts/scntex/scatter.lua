-- Patterns made of sources: scattered shapes, and stripes from their phase.

local api = require "scntex.base.api"
local field = require "scntex.base.field"
local frame = require "scntex.base.frame"
local generator = require "scntex.base.generator"
local graph = require "scntex.base.graph"
local kernel = require "scntex.base.kernel"
local sources = require "scntex.base.sources"
local types = require "scntex.base.types"

local tex = api.tex

local OUTPUTS = {
  { "height", "the combined weight" },
  { "mask", "1 on a source" },
  { "random", "the source's `random(1)`" },
  { "color", "the kernel's colour, or a random one" },
  { "position", "the place in the source, from -1 to 1" },
}

-- On a model, sources that face another way keep their colour until they have faded to this share.
local FAINTEST_VIEW = 2 ^ -10

---@param options table
---@return table<string, scntex.Field>
local function scattered(options)
  local shape = options.kernel
  local placed = sources.new(options, shape.flat)
  local weight = tex.max(placed:place(shape.weight), 0)
  local amplitude = generator.draw(options.amplitude, kernel.source_random(kernel.RANDOM.amplitude))
  local height = weight * (options.combine == "max" and amplitude * placed.size or amplitude)
  local color = shape.color and kernel.at(shape.color, placed.point)
    or field.vector(kernel.random(2), kernel.random(3), kernel.random(4))
  local channels, key = { height, kernel.random(1), color, placed.point }, nil
  if options.combine == "sum" then
    for i = 2, #channels do
      channels[i] = channels[i] * height
    end
  else
    key = options.combine == "max" and height or 1 + kernel.source_random(kernel.RANDOM.priority)
    key = tex.select(shape.coverage and placed:place(shape.coverage) - 0.5 or weight, key, 0)
  end

  local node = placed:splat(channels, { key = key })
  local share = key and 1 or tex.select(node, 1 / tex.max(node, 1e-30), 0)
  local random = graph.output(node, 1)
  return {
    height = tex.min(node, 1),
    mask = tex.select(key and random or node, 1, 0),
    random = random * share,
    color = graph.vector_output(node, 2) * share,
    position = graph.vector_output(node, 5) * share,
  }
end

api.define {
  name = "scatter",
  section = "Patterns",
  help = "Shapes strewn through space: pebbles, leaves, flakes, scratches. They are the sources of"
    .. " `tex.noise`, all positive and not normalised. Every output is 0 where there is none.",
  options = generator.options(
    generator.SCALE,
    generator.SEED,
    sources.density_options(2),
    { "kernel", "shape", "the shape of a source; `tex.kernel.dome` if left out" },
    {
      "combine",
      "choice",
      "`max`: the highest shows, and smaller sources are lower; `sum`: they add up, to at most 1; `top`: they"
        .. " cover each other in a random order",
      choices = { "max", "sum", "top" },
      default = "max",
    },
    { "amplitude", "range", "multiplies a source's weight; or `{least, greatest}`",
      default = 1, min = 0, max = 1 },
    sources.PLACEMENT,
    generator.output_option(OUTPUTS)
  ),
  returns = "field",
  example = 'tex.scatter { scale = 4, density = 16, size = { 0.5, 1 }, stretch = 1.5, rotation = "free" }',
  run = function(options)
    options.kernel = options.kernel or tex.kernel.dome()
    local views = sources.views(options)
    if not views then
      return generator.pick(scattered(options), options)
    end
    local x, y, z, outputs = scattered(views[1]), scattered(views[2]), scattered(views[3]), {}
    for _, output in ipairs(OUTPUTS) do
      local name = output[1]
      outputs[name] = frame.by_normal({ x[name], y[name], z[name] }, frame.SHARPNESS.max)
    end
    -- A view with no source here has no colour to add.
    outputs.color = outputs.color / tex.max(outputs.mask, FAINTEST_VIEW)
    return generator.pick(outputs, options)
  end,
}

---@type table<string, fun(turns: scntex.Field, duty: scntex.Field): scntex.Field>
local PROFILES = {
  sine = function(turns)
    return 0.5 - 0.5 * tex.cos(2 * math.pi * turns)
  end,
  triangle = function(turns)
    return 1 - tex.abs(2 * turns - 1)
  end,
  sawtooth = function(turns)
    return turns
  end,
  square = function(turns, duty)
    return tex.smoothstep(0.04, -0.04, tex.abs(2 * turns - 1) - duty)
  end,
}

local CUBIC_ENERGY = 0.28567 / 8 -- the integral of its square, in cells

---Gabor noise with complex waves, as (real, imaginary, 0).
---@param options table
---@param variant? scntex.Field
---@return scntex.Field
local function complex_waves(options, variant)
  local placed = sources.new { scale = options.scale, seed = options.seed,
    density = field.from(options.density) }
  local phase = kernel.phase(kernel.position, kernel.random, options) + 2 * math.pi * kernel.random(1)
  local envelope = kernel.cubic(kernel.position)
  local node = placed:splat({ envelope * tex.cos(phase), envelope * tex.sin(phase) }, { variant = variant })
  return field.vector(node, graph.output(node, 1), 0)
end

api.define {
  name = "phasor",
  section = "Patterns",
  help = "Stripes of full contrast that split and merge, as in fingerprints, sand and bark: the phase of"
    .. " Gabor noise, through a profile. There are `frequency * scale` of them per unit.",
  options = generator.options(
    generator.with(generator.SCALE, { default = 4 }),
    generator.SEED,
    { "density", "number", "sources per cell", default = 16, min = 1, max = 4096 },
    kernel.WAVE,
    {
      "profile",
      "choice|function",
      "the shape of a stripe, or a function of the phase, which runs from 0 to 1",
      choices = { "sine", "triangle", "sawtooth", "square" },
      default = "sine",
    },
    { "duty", "scalar", "the share of a square stripe that is 1", default = 0.5, min = 0, max = 1 },
    generator.MOTION,
    generator.output_option {
      { "stripes", "the profile" },
      { "strength", "of the waves: about 1, and 0 at the points where stripes fork" },
    }
  ),
  returns = "field",
  example = "tex.phasor { scale = 3, frequency = 5, direction = tex.perlin { scale = 1.5 } * 2 }",
  run = function(options)
    local wave = generator.evolving(options, function(variant)
      return complex_waves(options, variant)
    end)
    local turns = tex.clamp(tex.atan(wave.y, wave.x) / (2 * math.pi) + 0.5)
    local named = PROFILES[options.profile]
    local value = named and named(turns, options.duty) or options.profile(turns)
    return generator.pick({
      stripes = types.check(value, { "profile", "field" }, "tex.phasor: what a function returns"),
      strength = tex.length(wave) / math.sqrt(options.density * CUBIC_ENERGY),
    }, options)
  end,
}
