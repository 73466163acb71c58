-- One material on its way to an engine: which map holds each channel, and which channels have found a place.

local channels = require "scntex.base.channels"

---@class scntex.BakedMap
---@field [integer] string what each channel holds: "color.x", "ao", "1 - roughness", or "" for a constant
---@field name string
---@field file string
---@field integer boolean the format holds 0 to 1
---@field srgb boolean
---@field premultiplied boolean

---@class scntex.EngineMaterial
---@field name string
---@field part scntex.BakedPart
---@field maps scntex.BakedMap[] those that the engine can read
---@field udims integer[]
---@field connected scntex.BakedMap[] the maps that have been taken, in that order
---@field private bake scntex.Bake
---@field private placed table<string|table, true>
local Material = {}
Material.__index = Material

-- No loss where an engine has no place for them: the normal holds the height's slope, and a renderer without
-- an input for occlusion traces its own.
local DISPENSABLE = { height = true, ao = true }

---@param source string
---@return string?
local function channel_of(source)
  return source:match "%a[%w_]*"
end

---@param bake scntex.Bake
---@param part scntex.BakedPart
---@param engine scntex.Engine
---@param warnings string[]
---@return scntex.EngineMaterial
function Material.new(bake, part, engine, warnings)
  local name = bake.name .. (part.label ~= "" and "_" .. part.label or "")
  local tile = part.udim > 0 and not engine.tiles and "." .. part.udim or ""
  local self = { name = name .. tile .. bake.frame, part = part, bake = bake }
  self.maps, self.connected, self.placed, self.udims = {}, {}, {}, { part.udim > 0 and part.udim or nil }
  for _, map in ipairs(part.maps) do
    local extension = map.file:match "[^.]*$"
    if not engine.extensions[extension] then
      warnings[#warnings + 1] = ("%s does not read .%s files, so no material has them; change --format")
        :format(engine.title, extension)
    elseif bake.object_normals and channel_of(map[1]) == "normal" then
      warnings[#warnings + 1] = ("the material for %s leaves out the normal map, which is in object space")
        :format(engine.title)
    else
      self.maps[#self.maps + 1] = map
    end
  end
  return setmetatable(self, Material)
end

---@private
---@param map scntex.BakedMap
---@param source string
function Material:place(map, source)
  self.connected[#self.connected + 1] = not self.placed[map] and map or nil
  self.placed[map], self.placed[channel_of(source)] = true, true
end

---Takes the map whose channels start with these sources, where `false` is anything. A colour must be encoded
---as one, and data must not.
---@param ... string|false
---@return scntex.BakedMap?
function Material:take(...)
  local layout = { ... }
  local kind = layout[1] and channels.named[channel_of(layout[1])].kind
  for _, map in ipairs(self.maps) do
    local fits = not map.integer or map.srgb == (kind == "color" or kind == "light")
    for k, source in ipairs(layout) do
      fits = fits and (not source or map[k] == source)
    end
    if fits then
      for _, source in ipairs(layout) do
        if source then
          self:place(map, source)
        end
      end
      return map
    end
  end
  return nil
end

---Takes the map that holds a colour or the normal.
---@param name string
---@return scntex.BakedMap?
function Material:take_vector(name)
  return self:take(name .. ".x", name .. ".y", name .. ".z")
end

---Takes a number from wherever it is packed as data.
---@param name string
---@return scntex.BakedMap? map
---@return integer? channel 1 for red to 4 for alpha
function Material:take_number(name)
  for _, map in ipairs(self.maps) do
    for k, source in ipairs(map) do
      local is_alpha = k == #map and k % 2 == 0
      if source == name and (is_alpha or not map.srgb) then
        self:place(map, source)
        return map, is_alpha and 4 or k
      end
    end
  end
  return nil
end

---Takes a channel that is one number everywhere.
---@param name string
---@return number?
function Material:take_constant(name)
  local value = self.bake.set[name]
  if type(value) ~= "number" then
    return nil
  end
  self.placed[name] = true
  return value
end

---Takes the transmission, for an engine that has no map for it and so can use only a constant.
---@return number
function Material:take_transmission()
  return math.min(math.max(self:take_constant "transmission" or 0, 0), 1)
end

---Takes the height of a flat bake. On a model, parallax would read across the seams of the UVs.
---@return scntex.BakedMap?
function Material:take_parallax()
  return self.bake.flat and self.bake.depth > 0 and self:take "height" or nil
end

---Takes the colour's map.
---@return scntex.BakedMap? map
---@return "opaque"|"mask"|"blend" alpha how to read its alpha
function Material:take_color_and_opacity()
  local map = self:take("color.x", "color.y", "color.z", "opacity")
  return map or self:take_vector "color", map and self.part.alpha or "opaque"
end

---What the script sets, and the maps hold, that has found no place.
---@param title string the engine's
---@return string?
function Material:describe_losses(title)
  local held, lost = {}, {}
  for _, map in ipairs(self.maps) do
    for _, source in ipairs(map) do
      held[channel_of(source) or ""] = true
    end
  end
  for _, channel in ipairs(channels.list) do
    local name, value = channel.name, self.bake.set[channel.name]
    local owner = channel.strength or name:match "^(%a+)_roughness$" -- without which it does nothing
    local matters = value and value ~= channel.fallback[1] and not DISPENSABLE[name]
      and (not owner or self.bake.set[owner])
    lost[#lost + 1] = matters and held[name] and not self.placed[name] and name or nil
  end
  local names = table.concat(lost, ", ")
  return names ~= "" and ("the material for %s has no place for %s"):format(title, names) or nil
end

---A map's file, with a token in place of the number of its UDIM tile.
---@param map scntex.BakedMap
---@return string
function Material:tiled_file(map)
  if #self.udims == 0 then
    return map.file
  end
  local ending = self.bake.frame .. map.file:match "%.[^.]*$"
  return map.file:sub(1, -#ending - #tostring(self.part.udim) - 1) .. "<UDIM>" .. ending
end

return Material
