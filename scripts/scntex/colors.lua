-- Colour ramps, adjustments and blend modes.

local api = require "scntex.base.api"
local color = require "scntex.base.color"
local field = require "scntex.base.field"
local mistake = require "scntex.base.mistake"
local types = require "scntex.base.types"

local tex = api.tex

---@param rows number[][]
---@param vector scntex.Field
---@return scntex.Field
local function transform(rows, vector)
  return field.vector(tex.dot(rows[1], vector), tex.dot(rows[2], vector), tex.dot(rows[3], vector))
end

-- Oklab is a linear map of the cube roots of these cone responses, so mixing the roots is mixing in Oklab.
local TO_CONES = {
  { 0.4122214708, 0.5363325363, 0.0514459929 },
  { 0.2119034982, 0.6806995451, 0.1073969566 },
  { 0.0883024619, 0.2817188376, 0.6299787005 },
}
local FROM_CONES = {
  { 4.0767416621, -3.3077115913, 0.2309699292 },
  { -1.2684380046, 2.6097574011, -0.3413193965 },
  { -0.0041960863, -0.7034186147, 1.7076147010 },
}

---@param x scntex.Field
---@return scntex.Field
local function same(x)
  return x
end

---@alias scntex.Conversion fun(color: scntex.Field): scntex.Field

---@type table<string, { enter: scntex.Conversion, leave: scntex.Conversion }>
local SPACES = {
  linear = { enter = same, leave = same },
  srgb = {
    enter = function(rgb)
      return tex.select(rgb - 0.0031308, 1.055 * tex.max(rgb, 0) ^ (1 / 2.4) - 0.055, rgb * 12.92)
    end,
    leave = function(encoded)
      return tex.select(encoded - 0.04045, (tex.max(encoded + 0.055, 0) / 1.055) ^ 2.4, encoded / 12.92)
    end,
  },
  oklab = {
    enter = function(rgb)
      return tex.max(field.size(rgb) == 3 and transform(TO_CONES, rgb) or rgb, 0) ^ (1 / 3)
    end,
    leave = function(roots)
      return field.size(roots) == 3 and tex.max(transform(FROM_CONES, roots ^ 3), 0) or roots ^ 3
    end,
  },
}

local SPACE = { "space", "choice", "where colours are mixed", choices = { "linear", "srgb", "oklab" },
  default = "linear" }

---@param stops any[]
---@return { place: scntex.Field, value: scntex.Field }[]
local function read_stops(stops)
  local read = {}
  for i, stop in ipairs(stops) do
    local owner = ("tex.ramp: stop %d"):format(i)
    local is_pair = type(stop) == "table" and #stop == 2
    local place, value = (i - 1) / math.max(#stops - 1, 1), stop
    if is_pair then
      place, value = stop[1], stop[2]
    end
    read[i] = {
      place = types.check(place, { "position", "scalar" }, owner),
      value = types.check(value, { "value", "field" }, owner),
    }
    if type(value) == "table" then
      color.refuse_bytes(value)
    end
  end
  if #read == 0 then
    mistake.raise('tex.ramp needs stops, as in { { 0, "#000" }, { 1, "#fff" } }')
  end
  return read
end

---How far x is from one stop to the next.
---@param x scntex.Field
---@param from scntex.Field
---@param to scntex.Field
---@param interpolation string
---@return scntex.Field
local function between(x, from, to, interpolation)
  local width = field.constant_value(to - from)
  if width and width < 0 then
    mistake.raise("tex.ramp: stops must be in order; got %g after %g", field.constant_value(to),
      field.constant_value(from))
  elseif width == 0 or interpolation == "constant" then
    return tex.step(to, x)
  end
  local t = (x - from) * (1 / tex.max(to - from, 1e-9))
  return interpolation == "smooth" and tex.smoothstep(0, 1, t) or tex.clamp(t)
end

api.define {
  name = "ramp",
  section = "Filters",
  help = "Looks a value up in a gradient of colours, numbers or fields. Options may also stand among the"
    .. " stops.",
  args = {
    { "field", "scalar" },
    { "stops", "table", "`{position, value}` pairs in order, or bare values to spread evenly from 0 to 1" },
  },
  options = {
    SPACE,
    {
      "interpolation",
      "choice",
      "the curve from one stop to the next",
      choices = { "linear", "smooth", "constant" },
      default = "linear",
    },
  },
  returns = "field",
  example = "tex.fbm { scale = 3 }:unit():ramp {\n"
    .. '  { 0.2, "#12304f" }, { 0.5, "#3f9aa8" }, { 0.55, "#e8d9a8" }, { 0.8, "#3d6b35" },\n'
    .. '  space = "oklab",\n}',
  run = function(x, stops, options)
    for key in next, stops do
      if type(key) == "number" and (key % 1 ~= 0 or key < 1 or key > #stops) then
        mistake.raise("tex.ramp: write a stop as { %g, value }, not as [%g] = value", key, key)
      end
    end
    if #mistake.names_in(stops) > 0 then
      local list, named = table.move(stops, 1, #stops, 1, {}), options
      for _, name in ipairs(mistake.names_in(stops)) do
        named[name] = stops[name]
      end
      return tex.ramp(x, list, named)
    end
    stops = read_stops(stops)
    local space = SPACES[options.space]
    local result = space.enter(stops[1].value)
    for i = 2, #stops do
      local t = between(x, stops[i - 1].place, stops[i].place, options.interpolation)
      result = tex.mix(result, space.enter(stops[i].value), t)
    end
    return space.leave(result)
  end,
}

---@param rgb scntex.Field
---@return scntex.Field hue, scntex.Field saturation, scntex.Field value
local function hsv_of(rgb)
  local r, g, b = field.parts(rgb)
  local value = tex.max(r, g, b)
  local chroma = value - tex.min(r, g, b)
  local sixths = tex.select(value - r, tex.select(value - g, r - g + 4 * chroma, b - r + 2 * chroma), g - b)
  return tex.select(chroma, tex.fract(sixths / (6 * chroma)), 0), tex.select(value, chroma / value, 0), value
end

api.define {
  name = "to_hsv",
  section = "Filters",
  help = "The hue, saturation and value of a colour, as x, y and z: the reverse of `tex.hsv`.",
  args = { { "color", "color" } },
  returns = "vector",
  example = "tex.white { scale = 6, vector = true }:to_hsv().y",
  run = function(rgb)
    return field.vector(hsv_of(rgb))
  end,
}

api.define {
  name = "adjust_hsv",
  section = "Filters",
  help = "Shifts the hue of a colour, and scales its saturation and value.",
  args = { { "color", "color" } },
  options = {
    { "hue", "scalar", "is added, in turns: 1/3 takes red to green", default = 0, min = -1, max = 1,
      hint = "it is in turns, so divide degrees by 360" },
    { "saturation", "scalar", "multiplies it, up to the purest colour; 0 gives grey", default = 1, min = 0 },
    { "value", "scalar", "multiplies it", default = 1, min = 0 },
    { "space", "choice", "`srgb` matches an image editor", choices = { "linear", "srgb" },
      default = "linear" },
  },
  returns = "vector",
  example = 'tex.adjust_hsv("#b5653a", { hue = tex.position.x, saturation = tex.position.y * 1.2 })',
  run = function(rgb, options)
    local space = SPACES[options.space]
    local hue, saturation, value = hsv_of(space.enter(rgb))
    saturation = tex.clamp(saturation * options.saturation)
    return space.leave(tex.hsv(hue + options.hue, saturation, value * options.value))
  end,
}

---@param a scntex.Field
---@param b scntex.Field
---@return scntex.Field
local function overlay(a, b)
  return tex.select(a - 0.5, 1 - 2 * (1 - a) * (1 - b), 2 * a * b)
end

local LEAST_DIVISOR = 1e-6

---@type table<string, fun(base: scntex.Field, top: scntex.Field): scntex.Field>
local MODES = {
  normal = function(_, b)
    return b
  end,
  add = function(a, b)
    return a + b
  end,
  subtract = function(a, b)
    return a - b
  end,
  multiply = function(a, b)
    return a * b
  end,
  divide = function(a, b)
    return a / tex.max(b, LEAST_DIVISOR)
  end,
  screen = function(a, b)
    return a + b - a * b
  end,
  overlay = overlay,
  hard_light = function(a, b)
    return overlay(b, a)
  end,
  soft_light = function(a, b)
    local lighter = tex.select(a - 0.25, tex.sqrt(tex.max(a, 0)), ((16 * a - 12) * a + 4) * a)
    return a + (2 * b - 1) * tex.select(b - 0.5, lighter - a, a * (1 - a))
  end,
  linear_light = function(a, b)
    return a + 2 * b - 1
  end,
  darken = tex.min,
  lighten = tex.max,
  difference = function(a, b)
    return tex.abs(a - b)
  end,
  exclusion = function(a, b)
    return a + b - 2 * a * b
  end,
  dodge = function(a, b)
    return tex.min(a / tex.max(1 - b, LEAST_DIVISOR), 1)
  end,
  burn = function(a, b)
    return 1 - tex.min((1 - a) / tex.max(b, LEAST_DIVISOR), 1)
  end,
}

api.define {
  name = "blend",
  section = "Filters",
  help = "Lays one field over another, as an image editor's layers do.",
  args = { { "base", "field" }, { "top", "field" } },
  options = {
    { "mode", "choice", "how the two meet", choices = mistake.names_in(MODES), default = "normal" },
    { "opacity", "field", "how much of the result shows: a number or a mask", default = 1 },
    { "space", "choice", "`srgb` matches an image editor",
      choices = { "linear", "srgb" }, default = "linear" },
  },
  shorthand = { "mode", "opacity" },
  returns = "field",
  example = 'tex.blend("#b5653a", tex.fbm { scale = 4 }:unit(), { mode = "overlay", opacity = 0.9 })',
  run = function(base, top, options)
    local space = SPACES[options.space]
    base = space.enter(base)
    local blended = MODES[options.mode](base, space.enter(top))
    return space.leave(field.apply("mix", base, blended, options.opacity))
  end,
}
