-- Telling users what they got wrong, at their own file and line.

local native = require "scntex.native"

local mistake = {}

---Raises an error at the innermost line that is the user's.
---@param format string as for string.format
---@param ... any
function mistake.raise(format, ...)
  native.raise(format:format(...))
end

---Warns at the innermost line that is the user's, and goes on.
---@param format string as for string.format
---@param ... any
function mistake.warn(format, ...)
  native.warn(format:format(...))
end

---"a", "a or b", "a, b or c".
---@param words string[]
---@param conjunction string
---@return string
function mistake.join(words, conjunction)
  if #words < 2 then
    return words[1] or ""
  end
  return ("%s %s %s"):format(table.concat(words, ", ", 1, #words - 1), conjunction, words[#words])
end

---The string keys of a table, in order.
---@param set table
---@return string[]
function mistake.names_in(set)
  local names = {}
  for name in next, set do
    names[#names + 1] = type(name) == "string" and name or nil
  end
  table.sort(names)
  return names
end

-- What other tools call things, and the names here that may be meant.
local FOREIGN_NAMES = {
  albedo = "color", base_color = "color", diffuse = "color", coat = "clearcoat", displacement = "height",
  occlusion = "ao", alpha = "opacity", emissive = "emission", gloss = "roughness", smoothness = "roughness",
  ambient_occlusion = "ao", lerp = "mix", saturate = "clamp", frac = "fract", threshold = "step",
  atan2 = "atan", vec3 = "vec", worley = "voronoi", cellular = "voronoi", gabor = "kernel", fractal = "fbm",
  frequency = "scale", persistence = "gain", strength = "depth", mask = "opacity", mode = "by",
  f1 = "nearest", f2 = "second", id = "random", cell = "random", value = "random",
}

---"; did you mean 'scale'?", or "" when no name is near.
---@param typed any
---@param names string[]
---@return string
function mistake.suggest(typed, names)
  local nearest = type(typed) == "string" and native.nearest_name(typed, names)
  for _, name in ipairs(names) do
    nearest = name == FOREIGN_NAMES[typed] and name or nearest
  end
  return nearest and ("; did you mean '%s'?"):format(nearest) or ""
end

---The same for a function or a method, which may be a node of another tool.
---@param typed any
---@param names string[]
---@return string
function mistake.suggest_function(typed, names)
  local line = type(typed) == "string" and require("scntex.base.nodes").line_for(typed)
  for _, name in ipairs(names) do
    line = name ~= FOREIGN_NAMES[typed] and line
  end
  return line and "; here that is done as in " .. line or mistake.suggest(typed, names)
end

---Raises "SUBJECT has no KIND 'typed'" with the nearest name, and all of them when they are few.
---@param subject string
---@param kind string
---@param typed any
---@param names string[]
function mistake.unknown(subject, kind, typed, names)
  local known = #names > 0 and #names <= 24 and (" (it has %s)"):format(mistake.join(names, "and")) or ""
  local suggest = (kind:find "function" or kind:find "method") and mistake.suggest_function or mistake.suggest
  mistake.raise("%s has no %s '%s'%s%s", subject, kind, tostring(typed), known, suggest(typed, names))
end

---What the library's own functions and metatables are called in messages.
---@type table<function|table, string>
mistake.nouns = {}

---@param value table
---@return string
local function describe_table(value)
  local count = rawlen(value)
  if count > 0 then
    return ("a list of %d"):format(count)
  end
  return next(value) == nil and "an empty table" or "a table"
end

---A value as a message mentions it after "got".
---@param value any
---@return string
function mistake.describe(value)
  local kind, size = type(value), native.size(value)
  if size then
    return size == 1 and "a scalar field" or "a vector field"
  elseif kind == "string" then
    return #value <= 60 and ('the string "%s"'):format(value) or "a long string"
  elseif kind == "nil" or kind == "boolean" or kind == "number" then
    return value ~= value and "NaN" or tostring(value)
  end
  local noun = mistake.nouns[value] or mistake.nouns[getmetatable(value) or false]
  return noun or kind == "table" and describe_table(value) or "a " .. kind
end

---Raises "SUBJECT must be EXPECTED; got VALUE".
---@param subject string
---@param expected string
---@param value any
---@param hint? string
function mistake.expected(subject, expected, value, hint)
  mistake.raise("%s must be %s; got %s%s", subject, expected, mistake.describe(value), hint or "")
end

return mistake
