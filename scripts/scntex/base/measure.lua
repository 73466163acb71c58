-- Constants of a field, such as its mean, from a fixed set of points. They never depend on what is baked.
--
-- The points are a rank-1 lattice: no two share a coordinate, so thin and fine shapes are found, and the
-- mean of a smooth kernel is exact to single precision.

local field = require "scntex.base.field"
local graph = require "scntex.base.graph"
local native = require "scntex.native"
local texture = require "scntex.base.texture"

local apply = field.apply

local measure = {}

local COLUMNS = 256 -- with at most 2^16 points, every product below is exact in single precision
local MULTIPLIER = 34975 -- spreads each power of two from 2^12 to 2^16 evenly in three dimensions

---@class scntex.Survey
---@field count integer a power of two, from 2^12 to 2^16
---@field index scntex.Field the number of each point
local Survey = { index = graph.position.x + graph.position.y * COLUMNS }
Survey.__index = Survey

---@param count integer
---@return scntex.Survey
function measure.survey(count)
  return setmetatable({ count = count }, Survey)
end

---Point n has the coordinate fract(n * step) in this dimension.
---@param dimension integer
---@return number
function Survey:step(dimension)
  local step = 1
  for _ = 2, dimension do
    step = step * MULTIPLIER % self.count
  end
  return step / self.count
end

---One coordinate of the points, in (0, 1). There are as many dimensions, counted from 1, as are asked for.
---@param dimension integer
---@return scntex.Field
function Survey:coordinate(dimension)
  local step = self:step(dimension)
  local along = apply("fract", graph.position.x * step)
  local down = apply("fract", graph.position.y * (step * COLUMNS % 1))
  return apply("fract", along + down) + 0.5 / self.count
end

---Points that fill a box.
---@param low scntex.FieldLike
---@param high scntex.FieldLike
---@param first? integer the first of the three dimensions to use
---@return scntex.Field
function Survey:box(low, high, first)
  first = first or 1
  local unit = field.vector(self:coordinate(first), self:coordinate(first + 1), self:coordinate(first + 2))
  return apply("mix", field.from(low), field.from(high), unit)
end

---@param scalars scntex.Field[] up to four, made from this survey's coordinates
---@return scntex.Texture
function Survey:evaluate(scalars)
  local rows = self.count // COLUMNS
  return texture.from_fields(scalars, { COLUMNS, rows, 1 }, { -0.5, -0.5, -0.5 },
    { COLUMNS - 0.5, rows - 0.5, 0.5 })
end

---@param scalars scntex.Field[]
---@return number ... the mean of each
function Survey:means(scalars)
  local values, means = self:evaluate(scalars), {}
  for i = 1, #scalars do
    means[i] = select(3, texture.range(values, i - 1))
  end
  return table.unpack(means)
end

---@param scalar scntex.Field
---@return number
function Survey:greatest(scalar)
  return (select(2, texture.range(self:evaluate { scalar }, 0)))
end

---@param scalar scntex.Field
---@return number[] values, number mean, number deviation
function Survey:values(scalar)
  local image, values = self:evaluate { scalar, scalar * scalar }, {}
  for i = 0, self.count - 1 do
    values[i + 1] = native.texel(image.handle, i % COLUMNS, i // COLUMNS, 0)
  end
  local mean, mean_square = select(3, texture.range(image, 0)), select(3, texture.range(image, 1))
  return values, mean, math.sqrt(mean_square - mean * mean)
end

---Whether a field has values away from a flat bake.
---@param subject scntex.Field
---@return boolean
function measure.is_possible(subject)
  return not graph.depends_on(subject, "filter")
end

---The greatest value of a field where bakes and models are.
---@param scalar scntex.Field
---@return number
function measure.peak(scalar)
  local survey = measure.survey(1 << 12)
  local flat, solid = survey:box(0, { 1, 1, 0 }), survey:box(-0.5, 0.5)
  return survey:greatest(apply("max", graph.at(scalar, flat), graph.at(scalar, solid)))
end

return measure
