-- The types of parameters: telling them from a default, reading them from text, and checking values.

local color = require "scntex.base.color"
local mistake = require "scntex.base.mistake"
local types = require "scntex.base.types"

---@class scntex.Param
---@field name string
---@field type "number"|"boolean"|"color"|"vector"|"choice"|"string"
---@field default any
---@field value any
---@field min? number
---@field max? number
---@field step? number
---@field choices? string[]
---@field help? string

local setting = {}

---@param value any
---@return boolean
local function is_finite(value)
  return type(value) == "number" and value - value == 0
end

---@param value any
---@return boolean
local function is_triple(value)
  return type(value) == "table" and #value == 3 and is_finite(value[1]) and is_finite(value[2])
    and is_finite(value[3])
end

---@param default any
---@param options table
---@return string?
function setting.type_of(default, options)
  if type(default) == "string" then
    return options.choices and "choice" or (options.color or default:find "^#") and "color" or "string"
  elseif type(default) == "table" then
    return options.color and "color" or "vector"
  end
  return (type(default) == "number" or type(default) == "boolean") and type(default) or nil
end

---@param text string
---@return number?
local function read_number(text)
  -- "1,000" is a thousand to some and one to others.
  if text:find "^[-+]?[1-9]%d?%d?,%d%d%d$" then
    return nil
  end
  return tonumber((text:gsub("^([-+]?%d*),(%d)", "%1.%2")))
end

---Three numbers between commas; or between blanks or semicolons, which leaves commas free to be decimal.
---@param text string
---@return number[]?
local function read_triple(text)
  text = text:match "^[{(]%s*(.-)%s*[})]$" or text
  for _, pattern in ipairs { "^([^,]+),([^,]+),([^,]+)$", "^([^%s;]-),?[%s;]+([^%s;]-),?[%s;]+([^%s;]+)$" } do
    local x, y, z = text:match(pattern)
    local triple = x and { read_number(x), read_number(y), read_number(z) }
    if triple and is_triple(triple) then
      return triple
    end
  end
  return nil
end

local TRUTH = {
  ["true"] = true, yes = true, on = true, ["1"] = true,
  ["false"] = false, no = false, off = false, ["0"] = false,
}

---@type table<string, fun(text: string): any>
local READERS = {
  number = read_number,
  boolean = function(text)
    return TRUTH[text:lower()]
  end,
  color = function(text)
    return text:find "^%x%x%x%x%x%x$" and "#" .. text or read_triple(text)
  end,
  vector = function(text)
    local number = read_number(text)
    return number and { number, number, number } or read_triple(text) or color.parse(text)
  end,
}

---The value that a setting's text stands for; the text itself if none, for setting.fit to refuse.
---@param param scntex.Param
---@param text string
---@return any
function setting.read(param, text)
  if param.type == "string" then
    return text
  end
  text = text:match "^%s*(.-)%s*$"
  local value = READERS[param.type] and READERS[param.type](text)
  if value == nil then
    return text
  end
  return value
end

---@param param scntex.Param
---@param number number
---@return boolean
local function in_range(param, number)
  return number >= (param.min or -math.huge) and number <= (param.max or math.huge)
end

---Each gives the value in the form of the parameter's default; or nil, what was expected, and perhaps a hint.
---@type table<string, fun(param: scntex.Param, value: any): any, string?, string?>
local FITTERS = {}

function FITTERS.number(param, value)
  local whole = param.step and param.step % 1 == 0 and param.default % 1 == 0
  if is_finite(value) and in_range(param, value) and not (whole and value % 1 ~= 0) then
    return math.type(param.default) == "integer" and math.tointeger(value) or value + 0.0
  end
  local hint = type(value) == "string" and value:find "%d,%d" and "; use a decimal point and no commas"
  return nil, (whole and "a whole number" or "a number") .. types.range(param), hint or nil
end

function FITTERS.boolean(_, value)
  if type(value) == "boolean" then
    return value
  end
  return nil, "true or false"
end

function FITTERS.color(param, value)
  local rgb = type(value) == "string" and color.parse(value) or is_triple(value) and { table.unpack(value) }
  local complaint = rgb and color.complain_of_bytes(rgb)
  if not rgb or complaint then
    return nil, 'a colour: "#rrggbb", "#rgb" or linear r, g, b', complaint and "; " .. complaint or nil
  elseif type(param.default) == "string" then
    return type(value) == "string" and value or color.format(rgb)
  end
  return rgb
end

function FITTERS.vector(param, value)
  if is_triple(value) then
    local x, y, z = table.unpack(value)
    if in_range(param, math.min(x, y, z)) and in_range(param, math.max(x, y, z)) then
      return { x, y, z }
    end
  end
  return nil, "three numbers" .. types.range(param)
end

function FITTERS.choice(param, value)
  for _, choice in ipairs(param.choices) do
    if value == choice then
      return value
    end
  end
  return nil, mistake.join(param.choices, "or"), mistake.suggest(value, param.choices)
end

function FITTERS.string(_, value)
  if type(value) == "string" and not value:find("\0", 1, true) then
    return value
  end
  return nil, "a string"
end

---The value as the script should get it; or nil and what is wrong.
---@param param scntex.Param
---@param value any
---@return any, string?
function setting.fit(param, value)
  local fitted, expected, hint = FITTERS[param.type](param, value)
  if fitted == nil then
    local got = mistake.describe(value) .. (hint or "")
    return nil, ("'%s' must be %s; got %s"):format(param.name, expected, got)
  end
  return fitted
end

---A value as the host holds it (see scntex_param_value).
---@param param scntex.Param
---@param value any
---@return number[]|string
function setting.export(param, value)
  if param.type == "color" then
    local rgb = type(value) == "string" and color.parse(value) or value
    return { color.to_srgb(rgb[1]), color.to_srgb(rgb[2]), color.to_srgb(rgb[3]) }
  elseif param.type == "choice" then
    for i, choice in ipairs(param.choices) do
      value = value == choice and i - 1 or value
    end
  elseif param.type == "boolean" then
    value = value and 1 or 0
  end
  return type(value) == "number" and { value, 0, 0 } or value
end

return setting
