-- The reference as plain text, for `scntex --doc`.

local api = require "scntex.base.api"
local mistake = require "scntex.base.mistake"
local outline = require "scntex.docs.outline"

local WIDTH = 80

local terminal = {}

---@param text string
---@param indent string
---@return string
local function wrap(text, indent)
  local lines = {}
  for paragraph in text:gmatch "[^\n]+" do
    local line
    for word in paragraph:gmatch "%S+" do
      if line and #line + 1 + #word > WIDTH then
        lines[#lines + 1], line = line, nil
      end
      line = line and line .. " " .. word or indent .. word
    end
    lines[#lines + 1] = line
  end
  return table.concat(lines, "\n")
end

---@param heading string
---@param slots scntex.Slot[]
---@return string?
local function slot_list(heading, slots)
  local lines = { heading }
  for _, slot in ipairs(slots) do
    local default = outline.default(slot)
    default = default and "; default " .. default or ""
    lines[#lines + 1] = ("  %s: %s%s"):format(slot[1], outline.type_of(slot), default)
    lines[#lines + 1] = slot[3] and wrap(slot[3], "      ")
  end
  return #slots > 0 and table.concat(lines, "\n") or nil
end

---@param declaration scntex.Declaration
---@return string
local function entry(declaration)
  local arguments, options = outline.described_slots(declaration)
  local blocks = { table.concat(outline.signatures(declaration), "\n"), wrap(declaration.help, "") }
  blocks[#blocks + 1] = slot_list("Arguments", arguments)
  blocks[#blocks + 1] = slot_list("Options", options)
  blocks[#blocks + 1] = "Example\n  " .. outline.example(declaration):gsub("\n", "\n  ")
  return table.concat(blocks, "\n\n") .. "\n"
end

---@return string
local function index()
  local lines = {}
  for _, section in ipairs(outline.sections()) do
    local names = {}
    for i, declaration in ipairs(section.entries) do
      names[i] = declaration.name
    end
    lines[#lines + 1] = section.name .. "\n" .. wrap(table.concat(names, " "), "  ")
  end
  return table.concat(lines, "\n") .. "\n"
end

---One entry, or with no name the index; or nil and what is wrong.
---@param name? string "noise", "tex.noise", ":unit" or "get"
---@return string?, string?
function terminal.lookup(name)
  if not name then
    return index()
  end
  name = name:gsub("^tex%.", ""):gsub("^%l*:", ""):gsub("%(%)$", "")
  local names, member = {}, nil
  for i, declaration in ipairs(api.declarations) do
    if declaration.name == name then
      return entry(declaration)
    end
    names[i] = declaration.name
    member = member or declaration.name:match "[.:](.+)$" == name and declaration
  end
  if member then
    return entry(member)
  end
  return nil, ("the library has nothing called '%s'%s"):format(name, mistake.suggest_function(name, names))
end

return terminal
