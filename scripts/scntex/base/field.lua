-- The field type: an immutable scalar or 3-vector of graph nodes, with its conversions and operators.

local color = require "scntex.base.color"
local mistake = require "scntex.base.mistake"
local native = require "scntex.native"

---@class scntex.Field
---@field x scntex.Field
---@field y scntex.Field
---@field z scntex.Field

---@alias scntex.FieldLike scntex.Field|number|string|(scntex.Field|number)[]

local size_of, apply = native.size, native.apply

local field = {}

field.EXPECTED = 'a field, a number, {x, y, z} or "#rrggbb"'

---1 for a scalar field, 3 for a vector field, and nil for anything else.
---@type fun(value: any): integer?
field.size = size_of

---A vector of three scalar fields or numbers.
---@type fun(x: scntex.Field|number, y: scntex.Field|number, z: scntex.Field|number): scntex.Field
field.vector = native.vector

---The three parts of a vector, or a scalar three times.
---@type fun(value: scntex.Field): scntex.Field, scntex.Field, scntex.Field
field.parts = native.parts

---An arithmetic primitive, such as "mul_add", of fields or numbers: part by part, with scalars repeated.
---@type fun(op: string, ...: scntex.Field|number): scntex.Field
field.apply = apply

---The one or three numbers of a field that is the same everywhere; nil for any other.
---@type fun(value: scntex.Field): number?, number?, number?
field.constant_value = native.constant_value

---@param value any
---@return boolean
local function is_scalar(value)
  return type(value) == "number" or size_of(value) == 1
end

---@param text string
---@return scntex.Field?
local function from_color(text)
  local rgb = color.parse(text)
  if not rgb and (text:find "^%s*#" or text:find "^%x%x%x%x%x%x$") then
    mistake.raise('"%s" is not a colour: write "#rrggbb" or "#rgb"', text)
  end
  return rgb and native.vector(rgb[1], rgb[2], rgb[3])
end

---The field that a value stands for, or nil.
---@param value any
---@return scntex.Field?
function field.try(value)
  local kind = type(value)
  if kind == "number" then
    return native.new_field(value)
  elseif kind == "string" then
    return from_color(value)
  elseif kind == "table" then
    local fits = rawlen(value) == 3 and is_scalar(value[1]) and is_scalar(value[2]) and is_scalar(value[3])
    return fits and native.vector(value[1], value[2], value[3]) or nil
  end
  return size_of(value) and value or nil
end

---The field that a value stands for.
---@param value any
---@param subject? string what to call the value if it stands for none
---@return scntex.Field
function field.from(value, subject)
  return field.try(value) or mistake.expected(subject or "the value", field.EXPECTED, value)
end

---@type table<scntex.Field, table<string, any>>
local members_of = setmetatable({}, { __mode = "k" })

---Every name that a member has had, for messages.
---@type table<string, boolean>
local is_member_name = {}

---A copy of a field that also has named members, such as a generator's other outputs. A member that is a
---function is called for its field on first use. The copy can be called if the table of members can.
---@param value scntex.Field
---@param members table<string, any>
---@return scntex.Field
function field.with_members(value, members)
  local copy = native.new_field(value)
  members_of[copy] = members
  for name in next, members do
    is_member_name[name] = true
  end
  return copy
end

---@param members table<string, any>
---@param key any
---@return scntex.Field?
local function member(members, key)
  local found = members[key]
  if type(found) == "function" then
    found = found()
    members[key] = found
  end
  return found
end

---@param value scntex.Field
---@param key any
---@return scntex.Field?
function field.member_of(value, key)
  return member(members_of[value] or {}, key)
end

---A copy of a field with some members added or replaced.
---@param value scntex.Field
---@param members table<string, any>
---@return scntex.Field
function field.add_members(value, members)
  for name, kept in next, members_of[value] or {} do
    members[name] = members[name] or kept
  end
  return field.with_members(value, members)
end

---The key of a member that scripts do not see: how high an image is for a width of 1.
field.PROPORTION = {}

---The key of a member that scripts do not see: how much a colour counts when it is blended.
field.OPACITY = {}

---@param value scntex.Field
---@return scntex.Field?
function field.opacity_of(value)
  return field.member_of(value, field.OPACITY)
end

---A field put through a function, with members that go through the same when they are asked for.
---@param value scntex.Field
---@param change fun(value: scntex.Field): scntex.Field
---@return scntex.Field
function field.map(value, change)
  local members, changed = members_of[value] or {}, {}
  for name in next, members do
    changed[name] = function()
      return change(member(members, name))
    end
  end
  return next(changed) and field.with_members(change(value), changed) or change(value)
end

---Filled by scntex.base.api with each function that takes a field first.
---@type table<string, function>
field.methods = {}

local PART_INDEX = { x = 1, y = 2, z = 3, r = 1, g = 2, b = 3 }

---@param value scntex.Field
---@param key any
local function refuse_member(value, key)
  if type(key) == "number" then
    mistake.raise("a field is not a list: the parts of a vector are .x, .y and .z, or .r, .g and .b")
  elseif type(key) == "string" and (key:find "^[xyz][xyz][xyz]?$" or key:find "^[rgb][rgb][rgb]?$") then
    mistake.raise("a field has no .%s: write tex.vec(%s)", key, key:gsub(".", ", v.%0"):sub(3))
  end
  local names = mistake.names_in(members_of[value] or {})
  if #names == 0 and is_member_name[key] then
    mistake.raise("this field has no .%s: take it from the pattern, before filters and arithmetic", key)
  end
  local members = #names > 0 and (" (this one has .%s)"):format(table.concat(names, ", .")) or ""
  for _, name in ipairs(mistake.names_in(field.methods)) do
    names[#names + 1] = name
  end
  mistake.raise("a field has no method or part '%s'%s%s", tostring(key), members,
    mistake.suggest_function(key, names))
end

local meta = native.field_metatable

---@param value scntex.Field
---@param key any
---@return any
function meta.__index(value, key)
  local members = members_of[value]
  local found = members and member(members, key) or field.methods[key]
  if found then
    return found
  elseif PART_INDEX[key] then
    return (select(PART_INDEX[key], native.parts(value)))
  end
  refuse_member(value, key)
end

---@param value scntex.Field
---@return string
function meta.__tostring(value)
  local x, y, z = native.constant_value(value)
  if size_of(value) == 1 then
    return x and ("scalar field (%g)"):format(x) or "scalar field"
  end
  return x and ("vector field (%g, %g, %g)"):format(x, y, z) or "vector field"
end

---@param value scntex.Field
---@return scntex.Field
function meta.__unm(value)
  return apply("neg", value)
end

---@param symbol string
---@param op string
---@return fun(a: any, b: any): scntex.Field
local function operator(symbol, op)
  local subject = ("each side of '%s'"):format(symbol)
  return native.operator(op, function(value)
    return field.from(value, subject)
  end)
end

meta.__add = operator("+", "add")
meta.__sub = operator("-", "sub")
meta.__mul = operator("*", "mul")
meta.__div = operator("/", "div")
meta.__mod = operator("%", "mod")
meta.__pow = operator("^", "pow")

local quotient = operator("//", "div")

---@param a any
---@param b any
---@return scntex.Field
function meta.__idiv(a, b)
  return apply("floor", quotient(a, b))
end

---@param message string
---@param ... string metamethods
local function refuse(message, ...)
  for _, event in ipairs { ... } do
    meta[event] = function()
      mistake.raise("%s", message)
    end
  end
end

refuse("fields cannot be compared, as they have a value at every point: for a < b write tex.step(a, b), or"
  .. " tex.select(b - a, yes, no); for math.min and math.max write tex.min and tex.max", "__lt", "__le")
refuse("fields have no bitwise operators: combine masks with tex.min, tex.max and 1 - mask",
  "__band", "__bor", "__bxor", "__bnot", "__shl", "__shr")
refuse("a field is not text: for its value at a point write field:sample(x, y, z)", "__concat")
refuse("a field has no #: for the length of a vector write tex.length(v)", "__len")
refuse("fields cannot be changed: make a new one, as in tex.vec(v.x, 0, v.z)", "__newindex")

meta.__call = native.entry(function(value, ...)
  local members_meta = getmetatable(members_of[value])
  if not (members_meta and members_meta.__call) then
    mistake.raise("a field is not a function: is an operator or a comma missing? To evaluate it elsewhere"
      .. " write field:at(position)")
  end
  return members_of[value](...)
end)

return field
