-- What makes a field a shape: a mark, by which :scale knows to keep it a distance and a scatter to draw it.

local field = require "scntex.base.field"
local graph = require "scntex.base.graph"
local measure = require "scntex.base.measure"
local mistake = require "scntex.base.mistake"
local texture = require "scntex.base.texture"
local types = require "scntex.base.types"

local apply, position = field.apply, graph.position

local shape = {}

---@type table<scntex.Field, boolean>
local is_shape = setmetatable({}, { __mode = "k" })

-- The shapes that are known to have a slope of 1 everywhere in the plane, and none along z. The edges of
-- their masks cost far less, as the compiler need not follow their slopes.
---@type table<scntex.Field, boolean?>
local has_unit_slope = setmetatable({}, { __mode = "k" })

---A signed distance as a shape.
---@param distance scntex.Field
---@param unit_slope? boolean whether it is known to have a slope of 1 in the plane, and none along z
---@return scntex.Field
function shape.new(distance, unit_slope)
  local copy = is_shape[distance] and distance or field.with_members(distance, {})
  is_shape[copy], has_unit_slope[copy] = true, unit_slope or has_unit_slope[copy]
  return copy
end

---@param distance scntex.Field
---@return boolean
function shape.has_unit_slope(distance)
  return has_unit_slope[distance] or false
end

---The shape that a value is, or that it is the mask of.
---@param value any
---@return scntex.Field?
function shape.of(value)
  return is_shape[value] and value or field.size(value) and field.member_of(value, "shape") or nil
end

---Whether a value is a shape itself, and not the mask of one.
---@param value any
---@return boolean
function shape.is(value)
  return is_shape[value] or false
end

---Whether a field has values outside a bake and outside a kernel.
---@param value scntex.Field
---@return boolean
local function stands_alone(value)
  for _, name in ipairs { "filter", "kernel_x", "kernel_y", "kernel_z", "source_value", "source_random" } do
    if graph.depends_on(value, name) then
      return false
    end
  end
  return true
end

local SURVEY = measure.survey(1 << 12)

---The distance that a value stands for. A mask with no shape behind it has no inside, and so draws nothing.
---It is told from a distance by running from exactly 0 to exactly 1.
---@param value scntex.Field
---@return scntex.Field
function shape.distance(value)
  local known = shape.of(value)
  if not known and stands_alone(value) then
    local least, greatest = texture.range(SURVEY:evaluate { graph.at(value, SURVEY:box(0, { 1, 1, 0 })) }, 0)
    if least == 0 and greatest == 1 then
      mistake.warn("a mask from 0 to 1 is used as a shape, which is a distance and negative inside: write"
        .. " mask:distance_field() first")
    end
  end
  return known or value
end

---Whether a shape is the same at every z.
---@param distance scntex.Field
---@return boolean
function shape.is_flat(distance)
  return not graph.depends_on(distance, "z")
end

---A field looked up elsewhere. A shape stays one, and its distances grow with `factor`: exactly if that is
---the same along each axis that counts, and else by the least.
---@param value scntex.Field
---@param where scntex.Field
---@param factor? scntex.Field
---@param keeps_form? boolean whether the plane is only moved, turned or evenly scaled
---@return scntex.Field
function shape.at(value, where, factor, keeps_form)
  local moved = graph.at(value, where)
  if not is_shape[value] then
    return moved
  end
  local least
  for i, part in ipairs(factor and { field.parts(apply("abs", factor)) } or {}) do
    if graph.depends_on(value, ("xyz"):sub(i, i)) then
      least = least and apply("min", least, part) or part
    end
  end
  return shape.new(least and moved * least or moved, keeps_form and has_unit_slope[value])
end

local TINY = 1e-30 -- its root keeps the slope of a length defined at zero
local NARROWEST_EDGE = 1e-12

---@param x scntex.Field
---@param y scntex.Field
---@param z? scntex.Field
---@return scntex.Field
function shape.length(x, y, z)
  local square = x * x + y * y
  return apply("sqrt", (z and square + z * z or square) + TINY)
end

---The distance to a box, from how far a point is beyond each pair of its sides.
---@param x scntex.Field
---@param y scntex.Field
---@param z? scntex.Field
---@return scntex.Field
function shape.corner(x, y, z)
  local most = apply("max", x, y)
  return shape.length(apply("max", x, 0), apply("max", y, 0), z and apply("max", z, 0))
    + apply("min", z and apply("max", most, z) or most, 0)
end

local x, y, z = field.parts(position)

---@param value scntex.Field
---@return scntex.Field
local function change_of(value)
  return graph.add("sample_change", { inputs = has_unit_slope[value] and { value, x, y } or { value } })
end

local PIXEL = apply("max", apply("max", change_of(x), change_of(y)), change_of(z))

---1 inside and 0 outside, with an edge one sample wide. A field with no slope that the compiler can follow,
---such as one from an image, is taken at its word as a distance. With no samples the edge is hard.
---@param distance scntex.Field
---@return scntex.Field
function shape.mask(distance)
  local change = change_of(distance)
  local width = apply("max", NARROWEST_EDGE, apply("select", change, change, PIXEL))
  return apply("clamp", 0.5 - distance / width, 0, 1)
end

---A shape's mask, which remembers it.
---@param distance scntex.Field
---@return scntex.Field
function shape.filled(distance)
  return field.with_members(shape.mask(distance), { shape = shape.new(distance) })
end

-- A shape's own values would be the wrong way round for a mask, and hardly ever reach 1.
types.define("mask", {
  is_field = true,
  expected = "a scalar field or a number, or a shape to fill",
  annotation = "scntex.Field|number",
  convert = function(value)
    local converted = field.try(value)
    return is_shape[converted] and shape.mask(converted) or field.size(converted) == 1 and converted or nil
  end,
})

local FAR = 64 -- units: well beyond a shape, yet near enough for floats to place it within 1e-5
local LEAST_RISE = 1e-3 -- of a distance for each unit away from a shape that has an end

---How far a shape reaches along each of some directions, from the way its distance rises far off. That is
---exact for a true distance, and a fair guess for the rest. It is nil along a direction with no end.
---@param distance scntex.Field
---@param directions number[][] unit vectors
---@return (number?)[]
function shape.reaches(distance, directions)
  local reaches, points = {}, { {}, {}, {} }
  if not stands_alone(distance) then
    return reaches
  end
  for i, direction in ipairs(directions) do
    for axis = 1, 3 do
      points[axis][2 * i - 1], points[axis][2 * i] = direction[axis] * FAR, direction[axis] * FAR * 2
    end
  end
  local values = graph.evaluate({ distance }, points[1], points[2], points[3])[1]
  for i = 1, #directions do
    local rise = (values[2 * i] - values[2 * i - 1]) / FAR
    reaches[i] = rise > LEAST_RISE and FAR - values[2 * i - 1] / rise or nil
  end
  return reaches
end

local SIDES = { { -1, 0, 0 }, { 1, 0, 0 }, { 0, -1, 0 }, { 0, 1, 0 } }

---Warns if a pattern, of which only the unit square will show, is a shape that still lies about the origin.
---@param pattern any
---@param owner string
---@param advice string
function shape.expect_in_square(pattern, owner, advice)
  local distance = shape.of(pattern)
  local left, right, down, up = table.unpack(distance and shape.reaches(distance, SIDES) or {}, 1, #SIDES)
  if left and right and down and up and left > right / 2 and down > 0 then
    mistake.warn("%s shows the square from 0 to 1, and this shape lies about the origin, so most of it is cut"
      .. " off: %s", owner, advice)
  end
end

return shape
