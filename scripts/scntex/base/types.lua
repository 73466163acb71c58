-- The types of arguments and options: how each is checked, converted, and named to people and to editors.
--
-- A type is a name defined here, a list such as "number[]", or alternatives such as "number|scalar", of
-- which the first that fits is taken.

local color = require "scntex.base.color"
local field = require "scntex.base.field"
local mistake = require "scntex.base.mistake"

---An argument or an option: { name, type, help }.
---@class scntex.Slot
---@field [1] string
---@field [2] string
---@field [3] string
---@field default? any
---@field optional? boolean for an argument with no default
---@field required? boolean for an option
---@field min? number bounds apply to numbers, and to fields that are constant
---@field above? number like min, but exclusive
---@field max? number
---@field choices? string[] for the type "choice"
---@field hint? string advice for a value that does not fit

---@class scntex.Type
---@field expected string|fun(slot: scntex.Slot): string follows "must be"
---@field annotation string|fun(slot: scntex.Slot): string for lua-language-server
---@field convert fun(value: any, slot: scntex.Slot): any nil when the value does not fit
---@field is_field? boolean

local types = {}

---@type table<string, scntex.Type>
local defined = {}

---@param name string
---@param definition scntex.Type
function types.define(name, definition)
  defined[name] = definition
end

---@param text string|fun(slot: scntex.Slot): string
---@param slot scntex.Slot
---@return string
local function text_for(text, slot)
  return type(text) == "function" and text(slot) or text --[[@as string]]
end

---@param item scntex.Type
---@return scntex.Type
local function list_of(item)
  return {
    expected = function(slot)
      return "a list in which each item is " .. text_for(item.expected, slot)
    end,
    annotation = function(slot)
      local annotation = text_for(item.annotation, slot)
      return annotation:find "[|(]" and ("(%s)[]"):format(annotation) or annotation .. "[]"
    end,
    convert = function(value, slot)
      if type(value) ~= "table" or mistake.nouns[getmetatable(value) or false] then
        return nil
      end
      local list, count = {}, 0
      for _ in next, value do -- counts named keys and holes too, which then fail
        count = count + 1
        list[count] = item.convert(value[count], slot)
        if list[count] == nil then
          return nil
        end
      end
      return list
    end,
  }
end

---@param first scntex.Type
---@param second scntex.Type
---@return scntex.Type
local function either(first, second)
  return {
    is_field = first.is_field or second.is_field,
    expected = function(slot)
      return text_for(first.expected, slot) .. ", or " .. text_for(second.expected, slot)
    end,
    annotation = function(slot)
      return text_for(first.annotation, slot) .. "|" .. text_for(second.annotation, slot)
    end,
    convert = function(value, slot)
      local converted = first.convert(value, slot)
      if converted == nil then
        return second.convert(value, slot)
      end
      return converted
    end,
  }
end

---@param name string
---@return scntex.Type
local function find(name)
  if not defined[name] then
    local first, rest = name:match "^(.-)|(.*)$"
    local item = name:match "^(.*)%[%]$"
    assert(first or item, "there is no type " .. name)
    defined[name] = first and either(find(first), find(rest)) or list_of(find(item))
  end
  return defined[name]
end

---" from 0 to 1" and the like, or "".
---@param slot scntex.Slot
---@return string
function types.range(slot)
  local low, high = slot.min, slot.max
  if slot.above then
    return (" above %.10g"):format(slot.above) .. (high and (" and at most %.10g"):format(high) or "")
  elseif low and high then
    return (" from %.10g to %.10g"):format(low, high)
  end
  return low and (" of at least %.10g"):format(low) or high and (" of at most %.10g"):format(high) or ""
end

---@param slot scntex.Slot
---@return string
function types.annotation(slot)
  return text_for(find(slot[2]).annotation, slot)
end

---@param slot scntex.Slot
---@return string
function types.expected(slot)
  return text_for(find(slot[2]).expected, slot)
end

---@param slot scntex.Slot
---@return boolean
function types.is_field(slot)
  return not not find(slot[2]).is_field
end

---@param value any
---@return boolean whether it is a texture, or seems to name a file
local function is_picture(value)
  return mistake.describe(value) == "a texture"
    or type(value) == "string" and value:find "%.%a%w%w%w?$" ~= nil
end

---@param value any
---@param slot scntex.Slot
---@return string?
local function hint_for(value, slot)
  if slot.hint then
    return "; " .. slot.hint
  elseif slot.choices then
    return mistake.suggest(value, slot.choices)
  elseif type(value) == "function" and mistake.nouns[value] then
    return ", which has to be called"
  elseif field.size(value) == 3 and types.is_field(slot) then
    return " (take one part of it, such as .x)"
  elseif types.is_field(slot) and mistake.describe(value) == "a material" then
    return " (take one channel, such as .color, or blend whole materials with tex.layer)"
  elseif types.is_field(slot) and is_picture(value) then
    return " (tex.image makes a field of a picture)"
  elseif slot[2] == "material" and (field.size(value) or type(value) == "string") then
    return " (make one, as in tex.material { color = ... })"
  end
  return nil
end

---The value as a type, within a slot's bounds, or nil if it does not fit.
---@param value any
---@param name string
---@param slot scntex.Slot
---@return any
function types.try(value, name, slot)
  return find(name).convert(value, slot)
end

---The value in the form that its slot asks for.
---@param value any
---@param slot scntex.Slot
---@param owner string what the slot belongs to, for messages
---@param usage? string ends a message that has no better hint
---@return any
function types.check(value, slot, owner, usage)
  local definition = defined[slot[2]] or find(slot[2])
  local converted = definition.convert(value, slot)
  if converted == nil then
    local subject = ("%s: '%s'"):format(owner, slot[1])
    mistake.expected(subject, types.expected(slot), value, hint_for(value, slot) or usage)
  end
  return converted
end

---@param number number
---@param slot scntex.Slot
---@return boolean
local function in_range(number, slot)
  return number >= (slot.min or -math.huge) and number <= (slot.max or math.huge)
    and (not slot.above or number > slot.above)
end

---@param value any
---@param slot scntex.Slot
---@return number?
local function to_number(value, slot)
  if field.size(value) == 1 then
    value = field.constant_value(value)
  end
  return type(value) == "number" and value - value == 0 and in_range(value, slot) and value or nil
end

---@param value any
---@param slot scntex.Slot
---@return scntex.Field?
local function to_field(value, slot)
  local converted = field.try(value)
  if converted and (slot.min or slot.max or slot.above) then
    for _, number in ipairs { field.constant_value(converted) } do
      if not in_range(number, slot) then
        return nil
      end
    end
  end
  return converted
end

---@param value any
---@param slot scntex.Slot
---@return scntex.Field?
local function to_vector(value, slot)
  local converted = to_field(value, slot)
  local vector = converted and field.vector(field.parts(converted))
  local proportion = converted and field.member_of(converted, field.PROPORTION)
  return proportion and field.with_members(vector, { [field.PROPORTION] = proportion }) or vector
end

---@param noun string
---@return fun(slot: scntex.Slot): string
local function ranged(noun)
  return function(slot)
    return noun .. types.range(slot)
  end
end

for name, expected in pairs { boolean = "true or false", string = "a string", table = "a table",
  ["function"] = "a function" } do
  types.define(name, {
    expected = expected,
    annotation = name,
    convert = function(value)
      if type(value) == name then
        return value
      end
    end,
  })
end

types.define("any", {
  expected = "given",
  annotation = "any",
  convert = function(value)
    return value
  end,
})

types.define("number", { expected = ranged "a number", annotation = "number", convert = to_number })

types.define("integer", {
  expected = ranged "a whole number",
  annotation = "integer",
  convert = function(value, slot)
    local number = to_number(value, slot)
    return number and math.tointeger(number)
  end,
})

-- One number or one for each axis; always becomes a list of three.
types.define("triple", {
  expected = ranged "a number, or {x, y, z} of numbers",
  annotation = "number|number[]",
  convert = function(value, slot)
    local parts = { value, value, value }
    if field.size(value) then
      parts = { field.parts(value) }
    elseif type(value) == "table" and rawlen(value) == 3 then
      parts = value
    end
    local x, y, z = to_number(parts[1], slot), to_number(parts[2], slot), to_number(parts[3], slot)
    return x and y and z and { x, y, z }
  end,
})

---@param slot scntex.Slot
---@return string[]
local function quoted_choices(slot)
  local words = {}
  for i, choice in ipairs(slot.choices) do
    words[i] = ('"%s"'):format(choice)
  end
  return words
end

types.define("choice", {
  expected = function(slot)
    return mistake.join(quoted_choices(slot), "or")
  end,
  annotation = function(slot)
    return table.concat(quoted_choices(slot), "|")
  end,
  convert = function(value, slot)
    for _, choice in ipairs(slot.choices) do
      if value == choice then
        return value
      end
    end
  end,
})

types.define("field", {
  is_field = true,
  expected = ranged(field.EXPECTED),
  annotation = "scntex.FieldLike",
  convert = to_field,
})

types.define("scalar", {
  is_field = true,
  expected = ranged "a scalar field or a number",
  annotation = "scntex.Field|number",
  convert = function(value, slot)
    local converted = to_field(value, slot)
    return field.size(converted) == 1 and converted or nil
  end,
})

-- A scalar is repeated three times.
types.define("vector", {
  is_field = true,
  expected = ranged(field.EXPECTED),
  annotation = "scntex.FieldLike",
  convert = to_vector,
})

-- A vector that is checked for 0 to 255 values.
types.define("color", {
  is_field = true,
  expected = 'a colour: a field, "#rrggbb", {r, g, b} or a number',
  annotation = "scntex.FieldLike",
  convert = function(value, slot)
    local converted = to_vector(value, slot)
    if converted and type(value) == "table" then
      color.refuse_bytes(value)
    end
    return converted
  end,
})

return types
