-- Blurs, and the filters that are made of them.

local api = require "scntex.base.api"
local field = require "scntex.base.field"
local generator = require "scntex.base.generator"
local graph = require "scntex.base.graph"
local measure = require "scntex.base.measure"
local mistake = require "scntex.base.mistake"
local pass = require "scntex.base.pass"

local tex = api.tex

local RADIUS = { "radius", "number", "its reach, in units", default = 0.01, min = 0, max = 1 }
local MODE = { "mode", "choice", "what it takes of the values on its way", choices = { "mean", "min", "max" },
  default = "mean" }
local PATCHES = "tex.fbm { scale = 4, gain = 0.7 }:domains { fraction = 0.4 }"
local ROCK = "tex.fbm { scale = 3, gain = 0.6 }:unit()"

---@param declaration table
local function define(declaration)
  api.define(generator.with({ section = "Filters", args = { { "field", "field" } }, shorthand = { "radius" },
    returns = "field" }, declaration))
end

---@param subject scntex.Field
---@param radius number
---@return scntex.Field
local function blur(subject, radius)
  return pass.filter("blur", subject, { radius = radius })
end

local RUNGS, RUNG_RATIO = 7, 1.6

---Blurs on a ladder of radii, and at each sample the mix of two that spreads as far as its own radius would.
---@param subject scntex.Field
---@param radius scntex.Field
---@param most number
---@return scntex.Field
local function varying_blur(subject, radius, most)
  local square, result, below = tex.max(radius, 0) ^ 2, subject, 0
  for rung = RUNGS - 1, 0, -1 do
    local above = most / RUNG_RATIO ^ rung
    result = tex.mix(result, blur(subject, above), tex.clamp((square - below ^ 2) / (above ^ 2 - below ^ 2)))
    below = above
  end
  return result
end

local LEAST_RADIUS = 1e-6

---@param radius scntex.Field
---@return number
local function widest(radius)
  if not measure.is_possible(radius) or graph.depends_on(radius, "time") then
    mistake.raise("tex.blur: a 'radius' that holds a filter or changes with time needs 'max_radius'")
  end
  local peak = measure.peak(radius)
  if peak > 1 then
    mistake.raise("tex.blur: 'radius' reaches %g, and may be at most 1; scale it, or give 'max_radius'", peak)
  elseif peak < LEAST_RADIUS or peak ~= peak then
    mistake.raise("tex.blur: 'radius' is nowhere above 0 near the origin, so it needs 'max_radius'")
  end
  return math.min(RUNG_RATIO ^ math.ceil(math.log(peak, RUNG_RATIO)), 1) -- so that every machine agrees on it
end

define {
  name = "blur",
  help = "A Gaussian blur whose standard deviation is a third of the radius. It wraps around a flat bake that"
    .. " tiles, and on a mesh it follows the surface.",
  options = {
    { "radius", "scalar", "its reach, in units; a field gives each sample its own", default = 0.01, min = 0,
      max = 1 },
    { "max_radius", "number",
      "what a `radius` field is held to; if left out, its greatest value within a unit of the origin",
      min = LEAST_RADIUS, max = 1 },
  },
  example = PATCHES .. ":blur { radius = 0.1 * tex.position.x }",
  run = function(subject, options)
    local constant = field.constant_value(options.radius)
    if constant then
      return blur(subject, math.min(constant, options.max_radius or 1))
    end
    return varying_blur(subject, options.radius, options.max_radius or widest(options.radius))
  end,
}

---@param name string
---@param guide scntex.Field
---@param subject scntex.Field
---@param options { radius: number, mode: string, depth: number? }
---@return scntex.Field
local function along_paths(name, guide, subject, options)
  local node = pass.add(name, { guide, subject },
    { radius = options.radius, gather = options.mode, depth = options.depth })
  return field.size(subject) == 3 and graph.vector_output(node, 0) or node
end

define {
  name = "directional_blur",
  help = "An even blur along a line, as far as the radius each way. Where the direction is a field, the line"
    .. " bends to follow it.",
  options = {
    RADIUS,
    { "direction", "direction", "which way it runs; a scalar is an angle about z, in radians",
      default = "x" },
    { "amount", "scalar", "the share of the radius that it reaches", default = 1, min = 0, max = 1 },
    MODE,
  },
  shorthand = { "radius", "direction" },
  example = "local swirl = tex.perlin { scale = 2 } * 3\n"
    .. "return tex.white { scale = 48 }:directional_blur { radius = 0.08, direction = swirl }",
  run = function(subject, options)
    local way = options.direction / tex.max(tex.length(options.direction), 1e-20)
    return along_paths("directional_blur", way * tex.clamp(options.amount), subject, options)
  end,
}

define {
  name = "slope_blur",
  help = "Drags a field down the slopes of a height. With noise as the height, the mode `min` chips a mask's"
    .. " edges, and `max` makes it bleed.",
  args = { { "field", "field" }, { "height", "scalar" } },
  options = {
    generator.with(RADIUS, { [3] = "how far it drags where the slope is 45 degrees or more, in units" }),
    { "depth", "number", "the units that a height of 1 spans", default = 0.05, min = 0, max = 1000 },
    MODE,
  },
  example = "tex.bricks { scale = 2 }:slope_blur(tex.fbm { scale = 8 }, { radius = 0.04, mode = \"min\" })",
  run = function(subject, height, options)
    -- What runs down to a sample comes from above it.
    return along_paths("slope_blur", -height, subject, options)
  end,
}

define {
  name = "high_pass",
  help = "The detail that a blur would remove. It is signed, and 0 where the field is even: add 0.5 for a"
    .. " grey to overlay with.",
  options = { RADIUS },
  example = ROCK .. ":high_pass { radius = 0.1 } * 3 + 0.5",
  run = function(subject, options)
    return subject - blur(subject, options.radius)
  end,
}

define {
  name = "sharpen",
  help = "Strengthens the detail that a blur would remove: an unsharp mask.",
  options = { RADIUS, { "amount", "scalar", "how many times that detail is added", default = 1, min = 0 } },
  shorthand = { "radius", "amount" },
  example = ROCK .. ":sharpen { radius = 0.04, amount = 2 }",
  run = function(subject, options)
    return subject + (subject - blur(subject, options.radius)) * options.amount
  end,
}
