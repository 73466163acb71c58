-- Shapes in the plane. Each runs on along z without end, so it shows on any model that it passes through.

local api = require "scntex.base.api"
local field = require "scntex.base.field"
local graph = require "scntex.base.graph"
local mistake = require "scntex.base.mistake"
local shape = require "scntex.base.shape"
local types = require "scntex.base.types"

local tex, apply = api.tex, field.apply
local x, y, z = field.parts(graph.position)

local flat = {}

---Declares a function whose `run` returns a signed distance.
---@param declaration table
function flat.define(declaration)
  local run = declaration.run
  declaration.section, declaration.returns = "Shapes", "scalar"
  declaration.run = function(...)
    return shape.new(run(...))
  end
  api.define(declaration)
end

local define = flat.define

---@param values table of fields, numbers and lists of them
---@return boolean
local function are_constant(values)
  for _, value in next, values do
    local is_constant = type(value) == "table" and are_constant or field.constant_value
    if not is_constant(value) then
      return false
    end
  end
  return true
end

---A true distance as a shape. Options that vary from place to place would change its slope.
---@param distance scntex.Field
---@param options table
---@return scntex.Field
local function true_shape(distance, options)
  return shape.new(distance, shape.is_flat(distance) and are_constant(options))
end

flat.ROUND = { "round", "scalar", "the radius of its corners, in units", default = 0, min = 0 }

-- Becomes a list of two or three fields.
types.define("coordinates", {
  expected = function(slot)
    return "{x, y} or {x, y, z}" .. types.range(slot)
  end,
  annotation = "scntex.FieldLike",
  convert = function(value, slot)
    local is_pair = type(value) == "table" and rawlen(value) == 2
    local vector = field.try(is_pair and { value[1], value[2], 0 } or value)
    local parts = field.size(vector) == 3 and { field.parts(vector) } or nil
    for _, part in ipairs(parts or {}) do
      if slot.min and (field.constant_value(part) or slot.min) < slot.min then
        return nil
      end
    end
    return is_pair and parts and { parts[1], parts[2] } or parts
  end,
})

define {
  name = "shape",
  help = "Any signed distance as a shape: a field in units, negative inside. Arithmetic on a shape gives a"
    .. " plain field, and this makes it a shape again, which `:scale` keeps a true distance.",
  args = { { "distance", "scalar" } },
  method = false,
  example = "local wavy = tex.shape.circle { radius = 0.3 } + tex.perlin { scale = 8 } * 0.05\n"
    .. "return tex.shape(wavy):translate(0.5, 0.5):fill()",
  run = function(distance)
    return shape.distance(distance)
  end,
}

define {
  name = "shape.circle",
  help = "A disc.",
  options = { { "radius", "scalar", "in units", default = 0.25, min = 0 } },
  shorthand = { "radius" },
  example = "tex.shape.circle { radius = 0.3 }:translate(0.5, 0.5):fill()",
  run = function(options)
    return true_shape(shape.length(x, y) - options.radius, options)
  end,
}

define {
  name = "shape.box",
  help = "A rectangle, or with a third side a solid box.",
  options = {
    { "size", "scalar|coordinates", "its whole width and height, and perhaps depth", default = 0.5, min = 0 },
    flat.ROUND,
  },
  example = "tex.shape.box { size = { 0.7, 0.4 }, round = 0.08 }:translate(0.5, 0.5):fill()",
  run = function(options)
    local size = field.size(options.size) and { options.size, options.size } or options.size
    local sides = size[3] and field.constant_value(size[3]) ~= 0 and 3 or 2
    local round, beyond = options.round, { x, y, z }
    for i = 1, field.constant_value(round) == 0 and 0 or sides do
      round = apply("min", round, size[i] / 2)
    end
    for i = 1, sides do
      beyond[i] = apply("abs", beyond[i]) - (size[i] / 2 - round)
    end
    return true_shape(shape.corner(table.unpack(beyond, 1, sides)) - round, options)
  end,
}

---The distance to a line from the origin.
---@param point scntex.Field[]
---@param tip scntex.Field[] with as many parts, two or three
---@return scntex.Field
local function from_line(point, tip)
  local along, square, offset = 0, 0, {}
  for i, part in ipairs(tip) do
    along, square = along + point[i] * part, square + part * part
  end
  local share = apply("clamp", along * (1 / apply("max", square, 1e-20)), 0, 1)
  for i, part in ipairs(tip) do
    offset[i] = point[i] - share * part
  end
  return shape.length(table.unpack(offset))
end

define {
  name = "shape.line",
  help = "A stroke with round ends. Between points of three coordinates it is a solid capsule.",
  options = {
    { "from", "coordinates", "one end", default = { -0.25, 0 } },
    { "to", "coordinates", "the other", default = { 0.25, 0 } },
    { "width", "scalar", "in units", default = 0.02, min = 0 },
  },
  example = "tex.shape.line { from = { 0.2, 0.3 }, to = { 0.8, 0.7 }, width = 0.1 }:fill()",
  run = function(options)
    local from, to, point, tip = options.from, options.to, { x, y, z }, {}
    for i = 1, math.max(#from, #to) do
      point[i], tip[i] = point[i] - (from[i] or 0), field.from(to[i] or 0) - (from[i] or 0)
    end
    return true_shape(from_line(point, tip) - options.width / 2, options)
  end,
}

local CLEARANCE = 1.01 -- so that rounding never shows the circle around a figure

---A figure whose tips, one of them upright, alternate with corners nearer its centre.
---@param tips integer
---@param outer scntex.Field
---@param inner scntex.Field
---@return scntex.Field
local function spiked(tips, outer, inner)
  -- Each mirror halves the angle that a point may be at, until it lies between one corner and one tip.
  local wedge, across, up = math.pi / tips, apply("abs", x), y
  for power = math.ceil(math.log(tips, 2)) - 1, 0, -1 do
    local sine, cosine = math.sin(wedge * 2 ^ power), math.cos(wedge * 2 ^ power)
    across, up = apply("abs", across * cosine - up * sine), across * sine + up * cosine
  end
  local point, tip = { across, up - inner }, { outer * math.sin(wedge), outer * math.cos(wedge) - inner }
  local distance = from_line(point, tip)
  distance = apply("select", point[1] * tip[2] - point[2] * tip[1], -distance, distance)
  -- The circle around it is never further, and tells the evaluator from afar that there is nothing to do.
  return apply("max", distance, shape.length(x, y) - apply("max", outer, inner) * CLEARANCE)
end

---@param corners scntex.Field[][]
---@return string
local function path_through(corners)
  local words = {}
  for i, corner in ipairs(corners) do
    local across, up = field.constant_value(corner[1]), field.constant_value(corner[2])
    if not (across and up and (across + up) * 0 == 0) then
      mistake.raise("tex.shape.polygon: point %d must be two plain numbers", i)
    end
    words[i] = ("%.17g %.17g"):format(across, -up):gsub(",", ".") -- in any locale
  end
  return "M" .. table.concat(words, " ")
end

define {
  name = "shape.polygon",
  help = "A regular polygon with a corner at the top, or any polygon through a list of points.",
  options = {
    { "sides", "integer", "how many", default = 6, min = 3, max = 1024 },
    { "radius", "scalar", "from the centre to a corner, before rounding", default = 0.25, min = 0 },
    flat.ROUND,
    { "points", "coordinates[]", "`{ {x, y}, ... }`, which stay where they are, in place of the rest" },
  },
  example = "tex.shape.polygon { sides = 6, radius = 0.4, round = 0.05 }:translate(0.5, 0.5):fill()",
  run = function(options)
    if options.points and #options.points < 3 then
      mistake.raise("tex.shape.polygon: 'points' needs at least three")
    elseif options.points and field.constant_value(options.round) ~= 0 then
      mistake.raise("tex.shape.polygon: 'round' is for a regular polygon; round this one with :grow(radius)")
    elseif options.points then
      return tex.shape.path(path_through(options.points), { center = false })
    end
    local cosine = math.cos(math.pi / options.sides)
    local round = apply("min", options.round, options.radius * cosine)
    local core = options.radius - round / cosine
    return true_shape(spiked(options.sides, core, core * cosine) - round, options)
  end,
}

define {
  name = "shape.star",
  help = "A star with a tip at the top.",
  options = {
    { "points", "integer", "how many tips", default = 5, min = 2, max = 1024 },
    { "radius", "scalar", "from the centre to a tip", default = 0.25, min = 0 },
    { "inner", "scalar", "from the centre to a notch; 0.4 of the radius if left out", min = 0 },
  },
  example = "tex.shape.star { points = 5, radius = 0.45 }:translate(0.5, 0.47):fill()",
  run = function(options)
    return true_shape(spiked(options.points, options.radius, options.inner or options.radius * 0.4), options)
  end,
}

return flat
