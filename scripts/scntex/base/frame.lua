-- Right-handed frames of three unit vector fields, defined for every input.

local api = require "scntex.base.api"
local field = require "scntex.base.field"
local types = require "scntex.base.types"

local tex = api.tex

---@alias scntex.Frame scntex.Field[] the x, y and z axes

local frame = {}

frame.X, frame.Y, frame.Z = field.vector(1, 0, 0), field.vector(0, 1, 0), field.vector(0, 0, 1)

local NAMED = { x = frame.X, y = frame.Y, z = frame.Z }

---@param value any
---@return scntex.Field?
local function to_axis(value)
  local vector = NAMED[value] or type(value) ~= "string" and field.try(value)
  return field.size(vector) == 3 and field.constant_value(tex.dot(vector, vector)) ~= 0 and vector or nil
end

types.define("axis", {
  expected = '"x", "y", "z" or a vector with some length',
  annotation = '"x"|"y"|"z"|scntex.Field|(scntex.Field|number)[]',
  convert = to_axis,
})

types.define("direction", {
  expected = '"x", "y", "z", a vector with some length, or an angle about z in radians',
  annotation = '"x"|"y"|"z"|scntex.Field|number|(scntex.Field|number)[]',
  convert = function(value)
    if type(value) == "number" or field.size(value) == 1 then
      return field.vector(tex.cos(value), tex.sin(value), 0)
    end
    return to_axis(value)
  end,
})

local SHORTEST_SQUARED = 1e-12

---A vector at length 1, or the fallback where it is too short to have a direction.
---@param vector scntex.Field
---@param fallback scntex.Field
---@return scntex.Field
function frame.unit(vector, fallback)
  return tex.normalize(tex.select(tex.dot(vector, vector) - SHORTEST_SQUARED, vector, fallback))
end

---The unit vector along a x b; where b is zero or parallel to a, some other one at right angles to a.
---@param a scntex.Field of length 1
---@param b scntex.Field
---@return scntex.Field
function frame.across(a, b)
  local aside = tex.select(tex.abs(a.y) - 0.9, frame.Z, frame.Y)
  return frame.unit(tex.cross(a, b), tex.cross(a, aside))
end

---The frame whose x is `direction`, with z as near to `facing` as that allows.
---@param direction scntex.Field
---@param facing scntex.Field
---@return scntex.Frame
function frame.along(direction, facing)
  local x = frame.unit(direction, frame.X)
  local y = -frame.across(x, facing)
  return { x, y, tex.cross(x, y) }
end

---The frame whose z is `facing`, with x as near to `direction` as that allows. Without one it stands upright.
---@param facing scntex.Field
---@param direction? scntex.Field
---@return scntex.Frame
function frame.facing(facing, direction)
  local z = frame.unit(facing, frame.Z)
  local y = frame.across(z, direction or -frame.across(z, frame.Y))
  return { tex.cross(y, z), y, z }
end

---A point on the unit sphere, evenly spread if u and v are in [0, 1).
---@param u scntex.Field
---@param v scntex.Field
---@return scntex.Field
function frame.on_sphere(u, v)
  local z, angle = 1 - 2 * u, 2 * math.pi * v
  local ring = tex.sqrt(tex.max(1 - z * z, 0))
  return field.vector(ring * tex.cos(angle), ring * tex.sin(angle), z)
end

---The axes turned anticlockwise about a unit vector.
---@param axis scntex.Field
---@param angle scntex.Field
---@return scntex.Frame
function frame.turned(axis, angle)
  local cosine, sine, axes = tex.cos(angle), tex.sin(angle), {}
  for i, unit in ipairs { frame.X, frame.Y, frame.Z } do
    axes[i] = cosine * unit + sine * tex.cross(axis, unit) + (1 - cosine) * tex.dot(axis, unit) * axis
  end
  return axes
end

---A dot product that leaves out the terms known to be 0, as it is paid for at every sample of every source.
---@param constant scntex.Field
---@param terms scntex.Field[] three scalars or three vectors
---@return scntex.Field
local function combination(constant, terms)
  local sum
  for i, weight in ipairs { field.parts(constant) } do
    if field.constant_value(weight) ~= 0 then
      sum = sum and field.apply("mul_add", terms[i], weight, sum) or terms[i] * weight
    end
  end
  return sum or terms[1] * 0
end

---A frame given within another, as seen from outside both.
---@param outer scntex.Frame
---@param inner scntex.Frame
---@return scntex.Frame
function frame.compose(outer, inner)
  return { combination(inner[1], outer), combination(inner[2], outer), combination(inner[3], outer) }
end

---`dot(point, axis) * factor`, arranged so that the factor is not applied at every point.
---@param point scntex.Field
---@param axis scntex.Field
---@param factor scntex.Field|number
---@return scntex.Field
function frame.project(point, axis, factor)
  local row = { field.parts(axis) }
  for i, entry in ipairs(row) do
    row[i] = field.constant_value(entry) == 0 and 0 or entry * factor
  end
  return combination(field.from(row), { field.parts(point) })
end

---@type scntex.Slot
frame.SHARPNESS = { "sharpness", "number", "how abruptly one view gives way to the next", default = 16,
  min = 1, max = 64 }

---Blends fields made for surfaces that face x, y and z by the surface's normal. A flat bake keeps only the
---last.
---@param views scntex.Field[]
---@param sharpness number
---@return scntex.Field blend, scntex.Field weights
function frame.by_normal(views, sharpness)
  local shares = tex.abs(tex.normal) ^ sharpness + 1e-30
  local weights = shares / (shares.x + shares.y + shares.z)
  local sides = tex.mix(views[1], views[2], shares.y / (shares.x + shares.y))
  return tex.mix(sides, views[3], weights.z), weights
end

return frame
