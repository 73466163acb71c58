-- Shapes from other shapes: booleans, mirrors and repeats.

local field = require "scntex.base.field"
local flat = require "scntex.shapes.flat"
local graph = require "scntex.base.graph"
local mistake = require "scntex.base.mistake"
local shape = require "scntex.base.shape"
local types = require "scntex.base.types"

local apply, define, position = field.apply, flat.define, graph.position

local SHAPE = { "shape", "scalar", "a shape, or any signed distance" }
local SMOOTH = { "smooth", "scalar", "the width of the fillet at the joins, in units", default = 0, min = 0 }

---The lesser distance, less a parabola where the two are within `smooth` of each other.
---@param a scntex.Field
---@param b scntex.Field
---@param smooth scntex.Field
---@return scntex.Field
local function fillet(a, b, smooth)
  local nearness = apply("max", smooth - apply("abs", a - b), 0)
  return apply("min", a, b) - nearness * nearness * (0.25 / apply("max", smooth, 1e-20))
end

---A union as groups of shapes, each at least twice as large as the next. Their minimum is a balanced tree, in
---which the evaluator can skip a far branch whole; a chain would keep each shape that is the nearest so far.
---@class scntex.Groups
---@field distance scntex.Field of the last group
---@field count integer of the shapes in it
---@field before? scntex.Groups

---@param groups? scntex.Groups
---@param distance scntex.Field
---@return scntex.Groups
local function add_to(groups, distance)
  local count = 1
  while groups and groups.count == count do
    distance, count, groups = apply("min", groups.distance, distance), 2 * count, groups.before
  end
  return { distance = distance, count = count, before = groups }
end

---@param groups scntex.Groups
---@return scntex.Field
local function least_of(groups)
  return groups.before and apply("min", least_of(groups.before), groups.distance) or groups.distance
end

---@param list scntex.Field[]
---@param smooth? scntex.Field
---@param groups? scntex.Groups those of the first in the list, if it is a union
---@return scntex.Field, scntex.Groups?
local function unite(list, smooth, groups)
  if smooth and field.constant_value(smooth) ~= 0 then
    local union = list[1]
    for i = 2, #list do
      union = fillet(union, list[i], smooth)
    end
    return union
  end
  groups = groups or add_to(nil, list[1])
  for i = 2, #list do
    groups = add_to(groups, list[i])
  end
  return least_of(groups), groups
end

-- For booleans of each sign, the groups of their results, so that a loop of them stays balanced too.
---@type table<integer, table<scntex.Field, scntex.Groups>>
local groups_of = { [1] = setmetatable({}, { __mode = "k" }), [-1] = setmetatable({}, { __mode = "k" }) }

---The distances and the fillet of a boolean, which takes shapes or lists of them, and then perhaps options.
---@param title string
---@param ... any
---@return scntex.Field[], scntex.Field?
local function operands(title, ...)
  local distances, smooth = {}, nil
  for place, given in ipairs { ... } do
    local is_list = type(given) == "table" and not mistake.nouns[getmetatable(given) or false]
    for key, value in pairs(is_list and given or {}) do
      if key == "smooth" then
        smooth = types.check(value, SMOOTH, title)
      elseif math.type(key) ~= "integer" or key < 1 or key > #given then
        mistake.unknown(title, "option", key, { "smooth" })
      end
    end
    for i = 1, is_list and #given or 1 do
      local value = given
      if is_list then
        value = given[i]
      end
      if field.size(value) ~= 1 then
        mistake.expected(("%s: each shape in argument %d"):format(title, place), "a shape", value)
      end
      distances[#distances + 1] = shape.distance(value)
    end
  end
  if #distances == 0 then
    mistake.raise("%s needs at least one shape", title)
  end
  return distances, smooth
end

---@param name string
---@param help string
---@param first_sign number -1 turns the first shape, and the result, inside out
---@param other_sign number
local function define_boolean(name, help, first_sign, other_sign)
  define {
    name = name,
    help = help .. " A last argument `{ smooth = width }` rounds the joins with a fillet, in units.",
    args = {
      { "shape", "table|scalar", "a shape, or a list of them" },
      { "...", "table|scalar", "more of the same", optional = true },
    },
    example = "local disc, bar = tex.shape.circle { radius = 0.3 }, tex.shape.box { size = { 0.9, 0.2 } }\n"
      .. ("return tex.%s(disc, bar, { smooth = 0.08 }):translate(0.5, 0.5):fill()"):format(name),
    run = function(...)
      for i = 1, select("#", ...) - 1 do
        if select(i, ...) == nil then
          mistake.raise("tex.%s: argument %d is nil, where a shape should be", name, i)
        end
      end
      local distances, smooth = operands("tex." .. name, ...)
      local known = groups_of[first_sign][distances[1]]
      local unit_slope = not smooth or field.constant_value(smooth) == 0
      for i, distance in ipairs(distances) do
        unit_slope = unit_slope and shape.has_unit_slope(distance)
        distances[i] = (i == 1 and first_sign or other_sign) < 0 and -distance or distance
      end
      local union, groups = unite(distances, smooth, known)
      local result = shape.new(first_sign < 0 and -union or union, unit_slope)
      groups_of[first_sign][result] = groups
      return result
    end,
  }
end

define_boolean("union", "What is inside any of the shapes.", 1, 1)
define_boolean("subtract", "What is inside the first shape and none of the others.", -1, 1)
define_boolean("intersect", "What is inside all of the shapes.", -1, -1)

define {
  name = "grow",
  help = "Moves a shape's edge outwards, which rounds its corners; a negative amount shrinks it.",
  args = { SHAPE, { "amount", "scalar", "in units" } },
  example = "tex.shape.star { radius = 0.35 }:grow(0.06):translate(0.5, 0.47):fill()",
  run = function(subject, amount)
    local distance = shape.distance(subject)
    local is_even = field.constant_value(amount) ~= nil
    return shape.new(distance - amount, is_even and shape.has_unit_slope(distance))
  end,
}

define {
  name = "mirror",
  help = "A shape together with its reflections through the origin.",
  args = {
    SHAPE,
    { "axes", "choice", "those that are flipped", choices = { "x", "y", "z", "xy", "xz", "yz", "xyz" },
      default = "x" },
  },
  options = { SMOOTH },
  example = 'tex.shape.star { radius = 0.2 }:translate(0.22, 0.22):mirror("xy"):translate(0.5, 0.5):fill()',
  run = function(subject, axes, options)
    local both = shape.distance(subject)
    for axis in axes:gmatch "." do
      both = unite({ both, graph.substitute(both, { [axis] = -position[axis] }) }, options.smooth)
    end
    return both
  end,
}

define {
  name = "repeat_around",
  help = "Copies of a shape, turned evenly about the origin. Move it off the origin first.",
  args = {
    SHAPE,
    { "count", "integer", "how many in all", min = 1, max = 1024 },
    { "axis", "choice", "that they turn about", choices = { "x", "y", "z" }, default = "z" },
  },
  example = "local tooth = tex.shape.box { size = { 0.2, 0.06 } }:translate(0.3, 0)\n"
    .. "return tooth:repeat_around(12):translate(0.5, 0.5):fill()",
  run = function(subject, count, axis)
    local original = shape.distance(subject)
    local first, second = ("xyzxy"):match(axis .. "(.)(.)")
    local a, b, copies = position[first], position[second], { original }
    for i = 1, count - 1 do
      local sine, cosine = math.sin(2 * math.pi * i / count), math.cos(2 * math.pi * i / count)
      local turned = { [first] = a * cosine + b * sine, [second] = b * cosine - a * sine }
      copies[i + 1] = graph.substitute(original, turned)
    end
    return (unite(copies))
  end,
}

local MOST_COPIES = 4096
local MOST_OVERLAP = 8 -- places of an endless grid that one shape may span

---Where each copy that can be the nearest is looked up, along one axis of an endless grid.
---@param distance scntex.Field
---@param axis integer
---@param spacing scntex.Field
---@return scntex.Field[]
local function nearby_places(distance, axis, spacing)
  local forwards, backwards = { 0, 0, 0 }, { 0, 0, 0 }
  forwards[axis], backwards[axis] = 1, -1
  local reaches, step = shape.reaches(distance, { forwards, backwards }), field.constant_value(spacing)
  local middle, each_side = 0, 1
  if reaches[1] and reaches[2] then
    middle = (reaches[1] - reaches[2]) / 2
    each_side = step and math.max(math.ceil((reaches[1] + reaches[2]) / 2 / step), 1) or 1
  end
  if each_side > MOST_OVERLAP / 2 then
    mistake.raise("tex.repeat_grid: the shape is over %d times as wide as the spacing; give a count",
      MOST_OVERLAP)
  end
  local within = apply("fract", (select(axis, field.parts(position)) - middle) / spacing)
  local places = {}
  for i = -each_side, each_side - 1 do
    places[#places + 1] = (within + i) * spacing + middle
  end
  return places
end

define {
  name = "repeat_grid",
  help = "Copies of a shape in rows and columns, which may overlap. Without a count they go on for ever, and"
    .. " tile when a whole number of them fits the picture.",
  args = { SHAPE },
  options = {
    { "spacing", "scalar|coordinates", "in units, along x and y or along each axis; 0 skips an axis",
      required = true, min = 0 },
    { "count", "integer|integer[]", "along the same axes; the block is centred where the shape was", min = 1,
      max = MOST_COPIES },
  },
  shorthand = { "spacing", "count" },
  example = "tex.shape.polygon { sides = 6, radius = 0.1 }:repeat_grid { spacing = 0.25 }:fill()",
  run = function(subject, options)
    local spacings = field.size(options.spacing) and { options.spacing, options.spacing } or options.spacing
    local counts, original, total = options.count, shape.distance(subject), 1
    if type(counts) == "table" and #counts ~= #spacings then
      mistake.raise("tex.repeat_grid: 'count' must be one number, or %d, as 'spacing' has", #spacings)
    end
    local all = original
    for axis, spacing in ipairs(spacings) do
      local name, count = ("xyz"):sub(axis, axis), type(counts) == "table" and counts[axis] or counts
      if field.constant_value(spacing) ~= 0 then
        local copies = count and {} or nearby_places(original, axis, spacing)
        total = total * (count or 1)
        if total > MOST_COPIES then
          mistake.raise("tex.repeat_grid: 'count' makes over %d copies; leave it out, and cut the grid"
            .. " with tex.intersect", MOST_COPIES)
        end
        for i = 1, count or #copies do
          local place = copies[i] or position[name] - spacing * (i - (count + 1) / 2)
          copies[i] = graph.substitute(all, { [name] = place })
        end
        all = unite(copies)
      end
    end
    return all
  end,
}
