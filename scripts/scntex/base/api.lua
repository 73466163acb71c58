-- Declaring the public interface. One declaration gives a function its checks, its place in `tex` and among
-- the methods of fields, its reference entry, its thumbnail and its editor stub.
--
--     api.define {
--       name = "ripples",
--       section = "Patterns",
--       help = "Rings around the origin.",
--       args = { { "profile", "scalar", "what the argument is", default = 1 } },
--       options = { { "scale", "triple", "what the option is", default = 8, above = 0 } },
--       returns = "scalar",
--       example = "tex.ripples { scale = 12 }",
--       run = function(profile, options) ... end,
--     }

local field = require "scntex.base.field"
local graph = require "scntex.base.graph"
local mistake = require "scntex.base.mistake"
local native = require "scntex.native"
local types = require "scntex.base.types"

---@class scntex.Declaration
---@field name string "noise", "kernel.gabor", or "Texture:get" for a method of a class
---@field section string one of api.SECTIONS
---@field help string Markdown whose first sentence can stand alone
---@field args? scntex.Slot[] a last one named "..." repeats
---@field options? scntex.Slot[] given as a table after the arguments; `run` gets a checked copy
---@field shorthand? string[] options that may be given in this order in place of the table
---@field inherit? string a primitive whose options come first; an option of the same name amends one
---@field forward? string an option that holds a function; options not declared here are for it, in `rest`
---@field returns? string types, separated by ", "
---@field gives? string the result's annotation for editors, where `returns` is too coarse
---@field example string an expression, or statements that end in `return`, with `tex` in scope
---@field thumbnail? boolean whether the reference pictures the example; the section has a default
---@field method? boolean false keeps a function that takes a field first from being a method
---@field run? function
---@field value? any in place of `run`, for something that is not a function

---@class scntex.Class
---@field name string "Kernel"; its type is the name in lower case
---@field help string
---@field members? scntex.Slot[] for the reference and editors
---@field methods table<string, function>
---@field metatable table

local api = {}

---@type { name: string, thumbnails: boolean? }[]
api.SECTIONS = {
  { name = "Values" },
  { name = "Inputs" },
  { name = "Maths" },
  { name = "Space", thumbnails = true },
  { name = "Signed noise", thumbnails = true },
  { name = "Patterns", thumbnails = true },
  { name = "Octaves", thumbnails = true },
  { name = "Shapes", thumbnails = true },
  { name = "Kernels", thumbnails = true },
  { name = "Filters", thumbnails = true },
  { name = "The model" },
  { name = "Materials" },
  { name = "From a photograph", thumbnails = true },
  { name = "From Lua" },
}

---@type scntex.Declaration[]
api.declarations = {}

---@type scntex.Class[]
api.classes = {}

---@type table<function|table, scntex.Declaration>
local declaration_of = {}

---The object, such as a material, that a checked table of options was copied from.
---@type table<table, table>
api.original_of = setmetatable({}, { __mode = "k" })

---@type table<string, scntex.Class>
local class_named = {}

---A table that refuses names which it lacks.
---@param title string
---@return table
local function namespace(title)
  return setmetatable({}, {
    __index = function(names, key)
      mistake.unknown(title, "function or value", key, mistake.names_in(names))
    end,
  })
end

api.tex = namespace "tex"
mistake.nouns[api.tex] = "tex itself (write tex.name, not tex:name)"

---@param base table
---@param changes table
---@return table
local function amend(base, changes)
  for key, value in next, changes do
    base[key] = value
  end
  return base
end

---@type table<scntex.Declaration, scntex.Slot[]>
local options_cache = {}

---All of a declaration's options, inherited ones included. Each is also there under its name.
---@param declaration scntex.Declaration
---@return scntex.Slot[]?
function api.options_of(declaration)
  if options_cache[declaration] or not (declaration.options or declaration.inherit) then
    return options_cache[declaration]
  end
  local slots = declaration.inherit and graph.options_of(declaration.inherit) or {}
  for _, slot in ipairs(slots) do
    slots[slot[1]] = slot
  end
  for _, slot in ipairs(declaration.options or {}) do
    if slots[slot[1]] then
      amend(slots[slot[1]], slot)
    else
      slots[#slots + 1], slots[slot[1]] = slot, slot
    end
  end
  options_cache[declaration] = slots
  return slots
end

---The declaration of a public function; nil for a user's own.
---@param value any
---@return scntex.Declaration?
function api.declaration_of(value)
  return declaration_of[value]
end

---"tex.noise" or "Texture:get".
---@param declaration scntex.Declaration
---@return string
function api.title_of(declaration)
  return declaration.name:find ":" and declaration.name or "tex." .. declaration.name
end

---@param declaration scntex.Declaration
---@return boolean
function api.is_field_method(declaration)
  local first = declaration.args and declaration.args[1]
  return first ~= nil and declaration.method ~= false and not declaration.name:find "[.:]"
    and types.is_field(first)
end

---@param declaration scntex.Declaration
---@return boolean
function api.is_material_method(declaration)
  local first = declaration.args and declaration.args[1]
  return first ~= nil and first[2]:find "material" ~= nil
end

---Sorts out the options that a declaration does not know: they are forwarded, or they are mistakes.
---@param declaration scntex.Declaration
---@param given table
---@param receiver any the function that options are forwarded to
---@return table<string, any>
local function remaining_options(declaration, given, receiver)
  local slots = api.options_of(declaration) --[[@as table]]
  local theirs = declaration_of[receiver] and (api.options_of(declaration_of[receiver]) or {})
  local takes_any = receiver ~= nil and (not theirs or declaration_of[receiver].forward)
  local rest = {}
  for key, value in next, given do
    if type(key) ~= "string" then
      mistake.raise("%s: options need names, as in { %s = ... }", api.title_of(declaration), slots[1][1])
    elseif not slots[key] then
      if not (takes_any or theirs and theirs[key]) then
        mistake.unknown(api.title_of(declaration), "option", key, mistake.names_in(amend(amend({}, slots),
          theirs or {})))
      end
      -- Checked here so that a mistake names the function that was called. Checking a user's own function
      -- might run it once more than the script expects.
      if theirs and theirs[key] and (type(value) ~= "function" or declaration_of[value]) then
        types.check(value, theirs[key], api.title_of(declaration))
      end
      rest[key] = value
    end
  end
  return rest
end

---@param declaration scntex.Declaration
---@param given any
---@param title string
---@return table<string, any>
local function check_options(declaration, given, title)
  local slots = api.options_of(declaration) --[[@as table]]
  if given == nil then
    given = {}
  elseif type(given) ~= "table" or given == api.tex then
    mistake.expected(title .. ": the options", ("a table, as in { %s = ... }"):format(slots[1][1]), given)
  end
  local forward = declaration.forward
  local rest = remaining_options(declaration, given, forward and (rawget(given, forward)
    or slots[forward].default))
  local options = { rest = forward and rest }
  api.original_of[options] = getmetatable(given) and given
  for _, slot in ipairs(slots) do
    local value = given[slot[1]]
    if value == nil then
      value = slot.default
    end
    if value ~= nil or slot.required then
      options[slot[1]] = types.check(value, slot, title)
    end
  end
  return options
end

---Checks and converts arguments in place.
---@param slots scntex.Slot[]
---@param values any[]
---@param count integer
---@param title string
---@param usage? string
local function check_arguments(slots, values, count, title, usage)
  for i = 1, count do
    local slot, value = slots[i] or slots[#slots], values[i]
    if value == nil then
      value = slot.default
    end
    if value ~= nil or not slot.optional then
      values[i] = types.check(value, slot, title, usage)
    end
  end
end

---Gathers options that were given in order into a table, in their place.
---@param names string[]
---@param values any[]
---@param first integer
local function expand_shorthand(names, values, first)
  local options = {}
  for i, name in ipairs(names) do
    options[name], values[first + i - 1] = values[first + i - 1], nil
  end
  values[first] = options
end

---A reminder of the order of arguments, where there are enough to confuse.
---@param slots scntex.Slot[]
---@return string?
local function usage_of(slots)
  local names = {}
  for i, slot in ipairs(slots) do
    names[i] = slot[1]
  end
  return #names > 2 and ("; the arguments are (%s)"):format(table.concat(names, ", ")) or nil
end

---@param declaration scntex.Declaration
---@return function
local function checked(declaration)
  local slots, title, run = declaration.args or {}, api.title_of(declaration), declaration.run
  local repeats = #slots > 0 and slots[#slots][1] == "..."
  local has_options, usage = declaration.options or declaration.inherit, usage_of(slots)
  return native.entry(function(...)
    local values, given = { ... }, select("#", ...)
    local count = repeats and math.max(given, #slots - (slots[#slots].optional and 1 or 0)) or #slots
    check_arguments(slots, values, count, title, usage)
    if has_options then
      count = count + 1
      if declaration.shorthand and type(values[count]) ~= "table" then
        expand_shorthand(declaration.shorthand, values, count)
      end
      values[count] = check_options(declaration, values[count], title)
    end
    if given > count and values[given] ~= nil then
      mistake.raise("%s was given %d arguments, which is too many", title, given)
    end
    return run(table.unpack(values, 1, count))
  end)
end

---Turns tex.NAME into a table of members that can still be called, if it was a function.
---@param name string
---@return table
local function group_named(name)
  local existing = rawget(api.tex, name)
  if type(existing) == "table" then
    return existing
  end
  local group = namespace("tex." .. name)
  if existing then
    getmetatable(group).__call = native.entry(function(_, ...)
      return existing(...)
    end)
    declaration_of[group], mistake.nouns[group] = declaration_of[existing], mistake.nouns[existing]
  end
  api.tex[name] = group
  return group
end

---Publishes a function or a value, and returns it. Declare "kernel" before "kernel.gabor".
---@param declaration scntex.Declaration
---@return any
function api.define(declaration)
  api.declarations[#api.declarations + 1] = declaration
  local public = declaration.value
  if declaration.run then
    public = checked(declaration)
    declaration_of[public], mistake.nouns[public] = declaration, "the function " .. api.title_of(declaration)
  end

  local owner, separator, name = declaration.name:match "^(%w+)([.:])(.+)$"
  if separator == ":" then
    local class = class_named[owner]
    class.methods[name] = public
  elseif separator == "." then
    group_named(owner)[name] = public
  else
    api.tex[declaration.name] = public
    field.methods[declaration.name] = api.is_field_method(declaration) and public or nil
    if api.is_material_method(declaration) then
      class_named.Material.methods[declaration.name] = public
    end
  end
  return public
end

---Declares a kind of table, and a type for it. Returns the metatable that makes a table one, whose `__index`
---is the table of its methods.
---@param class { name: string, help: string, members: scntex.Slot[]? }
---@return table
function api.class(class)
  ---@cast class scntex.Class
  local noun = "a " .. class.name:lower()
  class.methods = {}
  class.metatable = { __name = "scntex." .. class.name, __index = class.methods }
  api.classes[#api.classes + 1], class_named[class.name] = class, class
  mistake.nouns[class.metatable] = noun
  types.define(class.name:lower(), {
    expected = noun,
    annotation = "scntex." .. class.name,
    convert = function(value)
      return getmetatable(value) == class.metatable and value or nil
    end,
  })
  return class.metatable
end

return api
