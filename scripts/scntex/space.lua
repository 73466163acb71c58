-- Moving whole fields and materials about. Each of these acts on the pattern as on an object.

local api = require "scntex.base.api"
local field = require "scntex.base.field"
local frame = require "scntex.base.frame"
local graph = require "scntex.base.graph"
local material = require "scntex.material"
local mistake = require "scntex.base.mistake"
local opacity = require "scntex.base.opacity"
local shape = require "scntex.base.shape"

local tex, position = api.tex, graph.position

local SUBJECT = { "pattern", "field|material", "members such as `.edge` and `.alpha` move with a field" }
local SECOND = { "y", "scalar", "with `z`, the rest of a vector given part by part", optional = true }
local THIRD = { "z", "scalar", optional = true }

---A vector given whole or part by part.
---@param first scntex.Field
---@param y? scntex.Field
---@param z? scntex.Field
---@param missing number stands in for z
---@return scntex.Field
local function gather(first, y, z, missing)
  if not y and not z then
    return first
  elseif field.size(first) ~= 1 or not y then
    mistake.raise("expected one vector, or its parts as two or three scalars")
  end
  return field.vector(first, y, z or missing)
end

---@param subject scntex.Field|scntex.Material
---@param change fun(value: scntex.Field): scntex.Field
---@param relief? number multiplies a material's depths
---@return scntex.Field|scntex.Material
local function map(subject, change, relief)
  return field.size(subject) and field.map(subject, change) or material.map(subject, change, relief or 1)
end

---@param subject scntex.Field|scntex.Material
---@param where scntex.Field
---@param relief? number
---@param factor? scntex.Field by which a shape grows
---@param keeps_form? boolean whether the plane is only moved, turned or evenly scaled
---@return scntex.Field|scntex.Material
local function at(subject, where, relief, factor, keeps_form)
  return map(subject, function(value)
    return shape.at(value, where, factor, keeps_form)
  end, relief)
end

api.define {
  name = "at",
  section = "Space",
  help = "A whole field or material, evaluated at another position.",
  args = { SUBJECT, { "position", "field", "where to look" }, SECOND, THIRD },
  returns = "field|material",
  example = "local p = tex.position - 0.5\n"
    .. "return tex.perlin { scale = 8 }:at { p.x:abs(), p.y:abs(), 0 }:unit()",
  run = function(subject, where, y, z)
    return at(subject, gather(where, y, z, 0))
  end,
}

api.define {
  name = "translate",
  section = "Space",
  help = "Moves the pattern: what was at the origin is now at the offset.",
  args = { SUBJECT, { "offset", "field", "in units" }, SECOND, THIRD },
  returns = "field|material",
  example = "tex.length(tex.position):translate { 0.5, 0.5, 0 }",
  run = function(subject, offset, y, z)
    offset = gather(offset, y, z, 0)
    return at(subject, position - offset, nil, nil, field.constant_value(offset) ~= nil)
  end,
}

local AXES = { x = { 1, 0, 0 }, y = { 0, 1, 0 }, z = { 0, 0, 1 } }
local UPWARDS = field.from(AXES.z)

---The dot product of the position and a row of a rotation. Entries that only rounding keeps from being whole
---are made so, which lets quarter turns tile.
---@param row scntex.Field
---@return scntex.Field
local function project(row)
  local coordinates, sum = { field.parts(position) }, nil
  for i, entry in ipairs { field.parts(row) } do
    local number = field.constant_value(entry)
    local whole = number and math.abs(number - (number + 0.5) // 1) < 1e-12 and (number + 0.5) // 1
    if whole ~= 0 then
      local term = coordinates[i] * (whole or entry)
      sum = sum and sum + term or term
    end
  end
  return sum
end

---Where a pattern is looked up to turn it about an axis of length 1.
---@param angle scntex.Field
---@param axis scntex.Field
---@return scntex.Field
local function turned_back(angle, axis)
  local cosine, sine = tex.cos(angle), tex.sin(angle)
  if axis == UPWARDS and field.constant_value(angle) then -- the usual turn, in far fewer steps
    return field.vector(project(field.vector(cosine, sine, 0)), project(field.vector(-sine, cosine, 0)),
      position.z)
  end
  -- Rodrigues' formula turns each unit vector; together they are the rows of the inverse.
  local turned = {}
  for i, name in ipairs { "x", "y", "z" } do
    local unit = AXES[name]
    turned[i] = project(cosine * unit + sine * tex.cross(axis, unit) + (1 - cosine) * axis[name] * axis)
  end
  return field.from(turned)
end

api.define {
  name = "rotate",
  section = "Space",
  help = "Turns the pattern about an axis through the origin, anticlockwise as seen from the axis's tip."
    .. " About z, a material's `normal` and `anisotropy_angle` turn with it.",
  args = {
    SUBJECT,
    { "angle", "scalar", "in radians; `math.rad` converts degrees" },
    { "axis", "choice|vector", "of any length", choices = { "x", "y", "z" }, default = "z" },
  },
  returns = "field|material",
  example = "tex.fract(tex.position.x * 6):rotate(math.rad(30))",
  run = function(subject, angle, axis)
    axis = AXES[axis] and field.from(AXES[axis]) or tex.normalize(axis)
    if axis ~= UPWARDS and field.constant_value(tex.length(axis)) == 0 then
      mistake.raise("tex.rotate: 'axis' has no length")
    end
    local upward = field.constant_value(axis.z)
    local is_about_z = upward ~= nil and math.abs(upward) == 1
    local keeps_form = is_about_z and field.constant_value(angle) ~= nil
    local result = at(subject, turned_back(angle, axis), nil, nil, keeps_form)
    if not field.size(result) and is_about_z then
      material.turn_directions(result, angle * upward)
    end
    return result
  end,
}

---The middle one of three factors, so that stretching along one axis keeps a material's relief and enlarging
---along two enlarges it.
---@param factor scntex.Field
---@return number? nil for a factor that varies
local function relief_factor(factor)
  local sizes = { field.constant_value(tex.vec(factor):abs()) }
  table.sort(sizes)
  return sizes[2]
end

api.define {
  name = "scale",
  section = "Space",
  help = "Enlarges the pattern about the origin: 2 makes it twice as large. A generator's option `scale`"
    .. " counts cells, and so works the other way. A constant factor also multiplies a material's depths,"
    .. " which keeps its slopes; of three factors, the middle one in size does. A shape's distances grow with"
    .. " it.",
  args = { SUBJECT, { "factor", "field", "one for all axes, or one for each" }, SECOND, THIRD },
  returns = "field|material",
  example = "tex.perlin { scale = 16 }:scale { 6, 1, 1 }:unit()",
  run = function(subject, factor, y, z)
    factor = gather(factor, y, z, 1)
    for _, part in ipairs { field.parts(factor) } do
      if field.constant_value(part) == 0 then
        mistake.raise("tex.scale: 'factor' must not be 0; 1 leaves an axis as it is")
      end
    end
    local across, up = field.constant_value(factor)
    local is_even = across ~= nil and math.abs(across) == math.abs(up or across)
    return at(subject, position / factor, relief_factor(factor), factor, is_even)
  end,
}

api.define {
  name = "warp",
  section = "Space",
  help = "Distorts the pattern: its value at `position + offset * amount`.",
  args = {
    SUBJECT,
    { "offset", "field", "a vector; a scalar pushes along all three axes alike" },
    { "amount", "field", "in units", default = 1 },
  },
  returns = "field|material",
  example = "tex.fract(tex.position.x * 6):warp(tex.perlin { scale = 4 }, 0.1)",
  run = function(subject, offset, amount)
    return at(subject, position + offset * amount)
  end,
}

api.define {
  name = "triplanar",
  section = "Space",
  help = "Projects a flat pattern onto a model along x, y and z, and blends the three by the surface's"
    .. " normal. A flat bake is unchanged.",
  args = { SUBJECT },
  options = {
    frame.SHARPNESS,
    { "mirror", "boolean", "false makes pictures read the right way round on all six sides, where three"
      .. " would show them mirrored", default = true },
  },
  shorthand = { "sharpness" },
  returns = "field|material",
  example = "tex.bricks { scale = 3 }:triplanar()",
  run = function(subject, options)
    local x, y, z = field.parts(position)
    local side = options.mirror and field.vector(1, 1, 1) or tex.step(0, tex.normal) * 2 - 1
    ---@param value scntex.Field
    ---@return scntex.Field
    local function projected(value)
      local views = { value:at(-z * side.x, y, 0), value:at(x, -z * side.y, 0), value:at(x * side.z, y, 0) }
      return (frame.by_normal(views, options.sharpness))
    end
    ---@param value scntex.Field
    ---@param alpha? scntex.Field
    ---@return scntex.Field
    local function blended(value, alpha)
      if not alpha or field.constant_value(alpha) or field.constant_value(value) then
        return projected(value)
      end
      local weight = opacity.weight(alpha)
      return projected(value * weight) / projected(weight)
    end
    if field.size(subject) then
      return field.map(subject, function(value)
        return blended(value, field.opacity_of(value))
      end)
    end
    local original, result = tex.material(subject), map(subject, projected)
    for _, name in ipairs(original.opacity and opacity.COLORS or {}) do
      result[name] = original[name] and blended(original[name], original.opacity)
    end
    return result
  end,
}
