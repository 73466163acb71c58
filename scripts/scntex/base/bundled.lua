-- The bundled materials as modules: each is its material, and can be called with overrides to make another.

local api = require "scntex.base.api"
local field = require "scntex.base.field"
local material = require "scntex.material"
local mistake = require "scntex.base.mistake"
local native = require "scntex.native"
local params = require "scntex.base.params"

---@type table<scntex.Material, fun(overrides: table): scntex.Material>
local builder_of = setmetatable({}, { __mode = "k" })

material.metatable.__call = native.entry(function(original, overrides)
  if not builder_of[original] then
    mistake.raise("only a bundled material can be called: is a comma missing?")
  elseif overrides ~= nil and type(overrides) ~= "table" then
    mistake.expected("the overrides of a bundled material", "a table", overrides)
  end
  return builder_of[original](overrides or {})
end)

local bundled = {}

---@param name string such as "rust"
---@return scntex.Material
function bundled.load(name)
  local chunk = native.bundled_chunk(name .. ".lua")
  if not chunk then
    local names = native.bundled_files()
    for i, file in ipairs(names) do
      names[i] = file:sub(1, -#".lua" - 1)
    end
    mistake.unknown("scntex.materials", "material", name, names)
  end
  local function build(overrides)
    local result = params.isolate("scntex.materials." .. name, overrides, chunk)
    return field.size(result) and api.tex.material { color = result } or result
  end
  local original = build {}
  builder_of[original] = build
  return original
end

return bundled
