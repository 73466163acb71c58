-- The library as definitions for lua-language-server.

local api = require "scntex.base.api"
local mistake = require "scntex.base.mistake"
local outline = require "scntex.docs.outline"
local types = require "scntex.base.types"

local stubs = {}

local PREAMBLE = [[
---@meta scntex
-- Definitions for lua-language-server, generated from the library's declarations.
-- luacheck: ignore

---@alias scntex.FieldLike scntex.Field|number|string|(scntex.Field|number)[]

---A number, or a field that is the same everywhere, as `tex.mix` gives for three numbers.
---@alias scntex.Constant number|scntex.Field

---A scalar or a 3-vector that has a value at every point.
---@class scntex.Field
---@field x scntex.Field
---@field y scntex.Field
---@field z scntex.Field
---@field r scntex.Field
---@field g scntex.Field
---@field b scntex.Field
---@field alpha scntex.Field of an image or a volume
%s
---@operator unm: scntex.Field
---@operator add(scntex.FieldLike): scntex.Field
---@operator sub(scntex.FieldLike): scntex.Field
---@operator mul(scntex.FieldLike): scntex.Field
---@operator div(scntex.FieldLike): scntex.Field
---@operator idiv(scntex.FieldLike): scntex.Field
---@operator mod(scntex.FieldLike): scntex.Field
---@operator pow(scntex.FieldLike): scntex.Field
local Field = {}

---@class scntex
local tex = {}]]

---@param slot scntex.Slot
---@return string
local function accepted(slot)
  local annotation = types.annotation(slot)
  return annotation == "number" and "scntex.Constant" or annotation
end

---The type of a value after conversion, which is narrower than what is accepted.
---@param slot scntex.Slot
---@return string
local function converted(slot)
  return types.is_field(slot) and "scntex.Field" or types.annotation(slot)
end

---@param declaration scntex.Declaration
---@param class? string of which it is a method
---@return string
local function results(declaration, class)
  if declaration.gives then
    return declaration.gives
  elseif declaration.returns == "field|material" then -- whichever it is given
    return "scntex." .. (class or "Field")
  end
  return ((declaration.returns or ""):gsub("[%w_]+", function(name)
    return converted { "", name }
  end))
end

---@param slot scntex.Slot
---@return string
local function remark(slot)
  local default, range = outline.default(slot), outline.range(slot)
  local facts = { range ~= "" and range:gsub("^ of", ""):sub(2) or nil }
  facts[#facts + 1] = default and "default " .. default
  local aside = #facts > 0 and (" (%s)"):format(table.concat(facts, "; ")) or ""
  return (slot[3] and " " .. slot[3] or "") .. aside
end

---@param slot scntex.Slot
---@return string
local function parameter_name(slot)
  return slot[1] .. (slot[1] ~= "..." and (slot.optional or slot.default ~= nil) and "?" or "")
end

---@param text string
---@return string
local function comment(text)
  return "---" .. text:gsub("\n", "\n---")
end

---"scntex.KernelGaborOptions" for tex.kernel.gabor.
---@param declaration scntex.Declaration
---@return string
local function options_class(declaration)
  return ("scntex.%sOptions"):format(("." .. declaration.name):gsub("[.:_](%a)", string.upper))
end

---@param declaration scntex.Declaration
---@return string
local function options_definition(declaration)
  local slots = api.options_of(declaration) --[[@as table]]
  local receiver = declaration.forward and api.declaration_of(slots[declaration.forward].default)
  local parent = receiver and ": " .. options_class(receiver) or ""
  local lines = { "---@class " .. options_class(declaration) .. parent }
  for i, slot in ipairs(slots) do
    local name = slot[1] .. (slot.required and "" or "?")
    lines[i + 1] = ("---@field %s %s%s"):format(name, accepted(slot), remark(slot))
  end
  return table.concat(lines, "\n")
end

---@param declaration scntex.Declaration
---@param as_method? boolean
---@return scntex.Slot[] names, string[] annotations
local function parameters(declaration, as_method)
  local slots, annotations = outline.arguments(declaration, as_method), {}
  for i, slot in ipairs(slots) do
    annotations[i] = accepted(slot)
  end
  if api.options_of(declaration) then
    slots[#slots + 1] = { "options", "table", optional = true }
    annotations[#slots] = options_class(declaration)
  end
  return slots, annotations
end

---@param declaration scntex.Declaration
---@param head string[] parameters that come before the slots
---@param slots scntex.Slot[]
---@param annotations string[]
---@param class? string
---@return string
local function overload(declaration, head, slots, annotations, class)
  for i, slot in ipairs(slots) do
    local annotation = annotations[i] or accepted(slot)
    local form = annotation:find "fun%(" and "%s: (%s)" or "%s: %s"
    head[#head + 1] = form:format(parameter_name(slot), annotation)
  end
  return ("---@overload fun(%s): %s"):format(table.concat(head, ", "), results(declaration, class))
end

---@param declaration scntex.Declaration
---@param class? string "Field" or "Material", for a method
---@return string
local function function_definition(declaration, class)
  local as_method = class ~= nil
  local lines = { comment(("%s\n```lua\n%s\n```"):format(declaration.help, declaration.example)) }
  local slots, annotations = parameters(declaration, as_method)
  for i, slot in ipairs(slots) do
    lines[#lines + 1] = ("---@param %s %s%s"):format(parameter_name(slot), annotations[i], remark(slot))
  end
  lines[#lines + 1] = declaration.returns and "---@return " .. results(declaration, class)
  if declaration.shorthand then
    local short = outline.arguments(declaration, as_method)
    table.move(outline.shorthand(declaration), 1, #declaration.shorthand, #short + 1, short)
    lines[#lines + 1] = overload(declaration, { class and "self: scntex." .. class }, short, {}, class)
  end
  local title = class and class .. ":" .. declaration.name or api.title_of(declaration)
  lines[#lines + 1] = ("function %s(%s) end"):format(title, outline.name_list(slots))
  return table.concat(lines, "\n")
end

---@param declaration scntex.Declaration
---@return string
local function definition(declaration)
  local help, title = comment(declaration.help), api.title_of(declaration)
  if not declaration.run then
    return ("%s\n---@type %s\n%s = nil"):format(help, results(declaration), title)
  elseif type(rawget(api.tex, declaration.name)) == "table" then
    return ("%s\n---@class scntex.%s\n%s\n%s = {}"):format(help, declaration.name,
      overload(declaration, {}, parameters(declaration)), title)
  end
  return function_definition(declaration)
end

---@param class scntex.Class
---@return string
local function class_definition(class)
  local lines = { comment(class.help), "---@class scntex." .. class.name }
  for _, slot in ipairs(class.members or {}) do
    lines[#lines + 1] = ("---@field %s %s %s"):format(slot[1], converted(slot), slot[3])
  end
  lines[#lines + 1] = next(class.methods) and ("local %s = {}"):format(class.name)
  return table.concat(lines, "\n")
end

---A pattern with the option `output` also has each of its choices as a member.
---@return string
local function output_members()
  local owners, is_method, lines = {}, {}, {}
  for _, declaration in ipairs(api.declarations) do
    is_method[declaration.name] = api.is_field_method(declaration)
    local output = (api.options_of(declaration) or {}).output
    for _, name in ipairs(output and output.choices or {}) do
      owners[name] = owners[name] or {}
      table.insert(owners[name], api.title_of(declaration))
    end
  end
  for i, name in ipairs(mistake.names_in(owners)) do
    local annotation = is_method[name] and "scntex.Field|function" or "scntex.Field"
    lines[i] = ("---@field %s %s of %s"):format(name, annotation, mistake.join(owners[name], "or"))
  end
  return table.concat(lines, "\n")
end

---@return string
function stubs.text()
  local blocks = { PREAMBLE:format(output_members()) }
  for _, class in ipairs(api.classes) do
    blocks[#blocks + 1] = class_definition(class)
  end
  for _, declaration in ipairs(api.declarations) do
    blocks[#blocks + 1] = api.options_of(declaration) and options_definition(declaration)
    blocks[#blocks + 1] = definition(declaration)
    if api.is_field_method(declaration) then
      blocks[#blocks + 1] = function_definition(declaration, "Field")
    end
    if api.is_material_method(declaration) then
      blocks[#blocks + 1] = function_definition(declaration, "Material")
    end
  end
  return table.concat(blocks, "\n\n") .. "\n\nreturn tex\n"
end

return stubs
