-- From shapes to masks, heights and kernels.

local api = require "scntex.base.api"
local field = require "scntex.base.field"
local frame = require "scntex.base.frame"
local graph = require "scntex.base.graph"
local kernel = require "scntex.base.kernel"
local measure = require "scntex.base.measure"
local mistake = require "scntex.base.mistake"
local shape = require "scntex.base.shape"
local types = require "scntex.base.types"

local tex, apply = api.tex, field.apply

local SHAPE = { "shape", "scalar", "a shape, or any signed distance" }

api.define {
  name = "fill",
  section = "Shapes",
  help = "A shape's mask: 1 inside, with an edge one pixel soft however it is moved before or after."
    .. " `:sample` has no pixels, and sees a hard edge. The member `.shape` is the shape, and whatever takes"
    .. " a shape takes its mask too.",
  args = { SHAPE },
  returns = "scalar",
  example = "tex.shape.circle { radius = 0.1 }:fill():scale { 4, 2, 1 }:rotate(0.5):translate(0.5, 0.5)",
  run = function(subject)
    return shape.filled(shape.distance(subject))
  end,
}

api.define {
  name = "outline",
  section = "Shapes",
  help = "The mask of a line along a shape's edge. As with `fill`, it serves as that line's shape too.",
  args = { SHAPE, { "width", "scalar", "in units", default = 0.01, min = 0 } },
  options = {
    { "side", "choice", "of the edge", choices = { "center", "inside", "outside" }, default = "center" },
  },
  returns = "scalar",
  example = "tex.shape.star { radius = 0.4 }:outline(0.03):translate(0.5, 0.47)",
  run = function(subject, width, options)
    local shift = ({ center = 0, inside = 0.5, outside = -0.5 })[options.side]
    return shape.filled(apply("abs", shape.distance(subject) + width * shift) - width / 2)
  end,
}

---@type table<string, fun(t: scntex.Field): scntex.Field>
local PROFILES = {
  linear = function(t)
    return t
  end,
  round = function(t)
    return apply("sqrt", t * (2 - t))
  end,
  cove = function(t)
    return 1 - apply("sqrt", 1 - t * t)
  end,
  smooth = function(t)
    return apply("smoothstep", 0, 1, t)
  end,
}

local PROFILE = {
  "profile",
  "choice|function",
  "the curve of the slope, or a function of a field that runs from 0 at its foot to 1 at its top",
  choices = { "linear", "round", "cove", "smooth" },
  default = "linear",
}

api.define {
  name = "bevel",
  section = "Shapes",
  help = "A shape as a height, which rises from 0 at its edge to 1 at `width` inside.",
  args = { SHAPE, { "width", "scalar", "in units", default = 0.02, above = 0 } },
  options = { PROFILE },
  shorthand = { "profile" },
  returns = "scalar",
  example = 'tex.shape.star { radius = 0.45 }:bevel(0.12, "round"):translate(0.5, 0.47)',
  run = function(subject, width, options)
    local rise = apply("clamp", shape.distance(subject) * (-1 / width), 0, 1)
    local profile = PROFILES[options.profile] or options.profile
    return types.check(profile(rise), { "height", "scalar" }, "what a bevel's profile returns")
  end,
}

local SURVEY = measure.survey(1 << 16)
local PROBES = 64
local GOLDEN_ANGLE = math.pi * (3 - math.sqrt(5))
local SEARCH = 2 -- times the first guess at a shape's reach
local MARGIN = 1.06 -- for a tip that slips between the survey's points, and for the soft edge

---How far a shape reaches from the origin.
---@param distance scntex.Field
---@return number
local function radius_of(distance)
  local is_flat, directions, guess = shape.is_flat(distance), {}, 0
  for i = 1, PROBES do
    local z = is_flat and 0 or (2 * i - 1) / PROBES - 1
    directions[i] = { math.cos(i * GOLDEN_ANGLE) * math.sqrt(1 - z * z), math.sin(i * GOLDEN_ANGLE)
      * math.sqrt(1 - z * z), z }
  end
  local reaches = shape.reaches(distance, directions)
  for i = 1, PROBES do
    guess = math.max(guess, reaches[i] or math.huge)
  end
  if guess == math.huge then
    mistake.raise("this shape has no end to fit in a kernel: write tex.kernel.shape(shape, { radius = ... })")
  end
  -- A cut or a stretch makes the guess too wide or too narrow, so look for the farthest point inside.
  local heading = frame.on_sphere(is_flat and field.from(0.5) or SURVEY:coordinate(1), SURVEY:coordinate(2))
  local out = SURVEY:coordinate(3) * guess * SEARCH
  local inside = -graph.at(distance, heading * out)
  local found = SURVEY:greatest(tex.select(inside + guess * 0.01, out + inside, 0))
  if found <= 0 then
    mistake.raise("this shape has nothing inside it, so its kernel would make nothing")
  end
  return found * MARGIN
end

api.define {
  name = "kernel.shape",
  section = "Kernels",
  help = "A shape as a kernel, fitted to each source with its origin at the centre. A shape can also be given"
    .. " wherever a kernel can, which is this with no options.",
  args = { SHAPE },
  options = {
    { "bevel", "scalar", "the width of a slope at its edge, in the shape's units, if any", above = 0 },
    PROFILE,
    { "radius", "number", "how much of the shape a source holds; all of it if left out", above = 0 },
  },
  returns = "kernel",
  example = "local star = tex.kernel.shape(tex.shape.star { radius = 1 }, { bevel = 0.35 })\n"
    .. 'return tex.scatter { scale = 4, density = 3, kernel = star, rotation = "z" }',
  run = function(subject, options)
    local distance = shape.distance(subject)
    local radius = options.radius or radius_of(distance)
    return kernel.new(function(q)
      local fitted = graph.at(distance, q * radius)
      return options.bevel and tex.bevel(fitted, options.bevel, options.profile) or shape.mask(fitted)
    end, { flat = shape.is_flat(distance), fade = false })
  end,
}
