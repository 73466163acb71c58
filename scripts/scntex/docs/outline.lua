-- The declarations arranged and worded for people, as the reference, --doc and the stubs all need them.

local api = require "scntex.base.api"
local mistake = require "scntex.base.mistake"
local types = require "scntex.base.types"

require "scntex"

local outline = {}

---@class scntex.Section
---@field name string
---@field thumbnails? boolean
---@field entries scntex.Declaration[]

---@return scntex.Section[]
function outline.sections()
  local sections, named = {}, {}
  for i, section in ipairs(api.SECTIONS) do
    sections[i] = { name = section.name, thumbnails = section.thumbnails, entries = {} }
    named[section.name] = sections[i]
  end
  for _, declaration in ipairs(api.declarations) do
    table.insert(named[declaration.section].entries, declaration)
  end
  return sections
end

---@param declaration scntex.Declaration
---@param section scntex.Section
---@return boolean
function outline.has_thumbnail(declaration, section)
  return declaration.thumbnail or declaration.thumbnail == nil and section.thumbnails or false
end

---The example as a whole script, less the line that requires the library.
---@param declaration scntex.Declaration
---@return string
function outline.example(declaration)
  local text = declaration.example
  return (text:find "^return " or text:find "\nreturn ") and text or "return " .. text
end

---The arguments as a caller writes them: a method's first one goes before the colon.
---@param declaration scntex.Declaration
---@param as_method? boolean
---@return scntex.Slot[]
function outline.arguments(declaration, as_method)
  return { table.unpack(declaration.args or {}, (as_method or declaration.name:find ":") and 2 or 1) }
end

---The options of the shorthand form, as arguments.
---@param declaration scntex.Declaration
---@return scntex.Slot[]
function outline.shorthand(declaration)
  local slots = {}
  for i, name in ipairs(declaration.shorthand) do
    slots[i] = api.options_of(declaration)[name]
  end
  return slots
end

---@param slots scntex.Slot[]
---@param ... string more names
---@return string
function outline.name_list(slots, ...)
  local names = {}
  for i, slot in ipairs(slots) do
    names[i] = slot[1]
  end
  table.move({ ... }, 1, select("#", ...), #names + 1, names)
  return table.concat(names, ", ")
end

---Each way to write a call.
---@param declaration scntex.Declaration
---@return string[]
function outline.signatures(declaration)
  local title = api.title_of(declaration):gsub("^%u", string.lower)
  if not declaration.run then
    return { title }
  end
  local result = declaration.returns and " -> " .. declaration.returns or ""
  local lines = {}
  local function add(head, slots, tail)
    local list = tail and outline.name_list(slots, tail) or outline.name_list(slots)
    lines[#lines + 1] = ("%s(%s)%s"):format(head, list, result)
  end
  local options = api.options_of(declaration) and "options"
  local is_method = api.is_field_method(declaration) or api.is_material_method(declaration)
  add(title, outline.arguments(declaration), options)
  if is_method then
    title = ("%s:%s"):format(declaration.args[1][1], declaration.name)
    add(title, outline.arguments(declaration, true), options)
  end
  if declaration.shorthand then
    add(title, outline.arguments(declaration, is_method), outline.name_list(outline.shorthand(declaration)))
  end
  return lines
end

---A default as Lua text.
---@param value any
---@return string
local function literal(value)
  if api.declaration_of(value) then
    return api.title_of(api.declaration_of(value))
  elseif type(value) == "table" then
    local items = {}
    for i, item in ipairs(value) do
      items[i] = literal(item)
    end
    return ("{%s}"):format(table.concat(items, ", "))
  end
  return (type(value) == "number" and "%.6g" or "%q"):format(value)
end

---@param slot scntex.Slot
---@return string?
function outline.default(slot)
  return slot.default ~= nil and literal(slot.default) or nil
end

---A slot's range, less the bounds that only keep absurd values out.
---@param slot scntex.Slot
---@return string
function outline.range(slot)
  local function notable(bound)
    return bound and math.abs(bound) < 1e6 and bound or nil
  end
  return types.range { min = notable(slot.min), above = notable(slot.above), max = notable(slot.max) }
end

---"number from 0 to 1" and the like.
---@param slot scntex.Slot
---@return string
function outline.type_of(slot)
  local words = {}
  for name in slot[2]:gmatch "[^|]+" do
    for _, choice in ipairs(name == "choice" and slot.choices or {}) do
      words[#words + 1] = literal(choice)
    end
    words[#words + 1] = name ~= "choice" and name:gsub("^(.*)%[%]$", "list of %1") or nil
  end
  return mistake.join(words, "or") .. outline.range(slot)
end

---The arguments and the options that there is more to say of than the signature does.
---@param declaration scntex.Declaration
---@return scntex.Slot[] arguments, scntex.Slot[] options
function outline.described_slots(declaration)
  local arguments = {}
  for _, slot in ipairs(outline.arguments(declaration)) do
    if slot[3] or slot.default ~= nil or slot[2] ~= "field" then
      arguments[#arguments + 1] = slot
    end
  end
  return arguments, api.options_of(declaration) or {}
end

return outline
