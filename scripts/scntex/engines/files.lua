-- The files of an engine's materials for one bake. The command describes the bake, and writes what it gets.

local Material = require "scntex.engines.material"
local stamp = require "scntex.engines.stamp"

---@class scntex.Bake
---@field engine string a target's `material`
---@field folder string of the output, with a slash at its end
---@field place string the same, absolute and with no links
---@field name string the script's
---@field frame string ".0001", or nothing for a still
---@field side integer the longer side of the maps
---@field set table<string, true|number> the channels that the script sets, with the value of a constant one
---@field depth number the model's units that the height spans
---@field flat boolean
---@field displaced boolean
---@field object_normals boolean
---@field repeats boolean[] along u and v
---@field model? string the file of the mesh, where the target writes one
---@field parts scntex.BakedPart[]

---@class scntex.BakedPart
---@field slot string the name of the model's material slot
---@field label string that name as it is in the names of files; empty when there is one slot
---@field udim integer 0 for none
---@field alpha "opaque"|"mask"|"blend"
---@field strength number what the emission's map must be multiplied by
---@field maps scntex.BakedMap[]

---@class scntex.EngineFile
---@field name string
---@field text string with `stamp.BLANK` where the stamp goes
---@field needs string[] what a version of the user's must say, to suit the maps
---@field advice? string how to mend one that does not; without this, any change to the text counts too

---@alias scntex.FileReader fun(name: string): string|false|nil false for a file that cannot be read

---@class scntex.Engine
---@field title string
---@field extensions table<string, true> of the images that it reads
---@field tiles? boolean one material reads all of a slot's UDIM tiles
---@field write fun(materials: scntex.EngineMaterial[], bake: scntex.Bake, read: scntex.FileReader): table

local files = {}

---@param bake scntex.Bake
---@param engine scntex.Engine
---@param warnings string[]
---@return scntex.EngineMaterial[]
local function list_materials(bake, engine, warnings)
  local materials, of_slot = {}, {}
  for _, part in ipairs(bake.parts) do
    local material = engine.tiles and of_slot[part.label]
    if material then
      table.insert(material.udims, part.udim)
    else
      material = Material.new(bake, part, engine, warnings)
      of_slot[part.label] = material
      materials[#materials + 1] = #material.maps > 0 and material or nil
    end
  end
  return materials
end

---@param file scntex.EngineFile
---@param old string|false
---@return boolean
local function still_suits(file, old)
  local stamped = old and stamp.find(old)
  if stamped and not file.advice then
    return stamped == stamp.of(file.text)
  end
  for _, needed in ipairs(file.needs) do
    if not (old and old:find(needed, 1, true)) then
      return false
    end
  end
  return true
end

---@param bake scntex.Bake
---@param read_path fun(path: string): string|false|nil
---@return { path: string, text: string? }[] files one without text is the user's, and is left alone
---@return string[] warnings
function files.write(bake, read_path)
  ---@type scntex.Engine
  local engine = require("scntex.engines." .. bake.engine:gsub("-", "_"))
  if not utf8.len(bake.name) then
    return {}, { ("no material is written for %s, as the script's name is not UTF-8"):format(engine.title) }
  end
  local function read(name)
    return read_path(bake.folder .. name)
  end
  local written, warnings = {}, {}
  local materials = list_materials(bake, engine, warnings)
  for _, file in ipairs(#materials > 0 and engine.write(materials, bake, read) or {}) do
    local path, old = bake.folder .. file.name, read(file.name)
    local is_ours = old == nil or old == "" or old and stamp.is_untouched(old)
    written[#written + 1] = { path = path, text = is_ours and stamp.apply(file.text) or nil }
    if not is_ours and not still_suits(file, old or false) then
      warnings[#warnings + 1] = ("%s was changed outside scntex and is kept, but does not suit this bake: %s")
        :format(path, file.advice or "delete it to have it written anew")
    end
  end
  for _, material in ipairs(materials) do
    warnings[#warnings + 1] = material:describe_losses(engine.title)
  end
  return written, warnings
end

return files
