-- How each engine wants its maps. `--target FILE.lua` takes a file that returns one such table.

---The channels of one map, in order: a material's channels and outputs by name, which fill one or three; a
---part of one, such as "normal.x" or "anisotropy_angle.cos"; "smoothness"; and numbers.
---@class scntex.PackedMap
---@field [integer] string|number
---@field srgb? boolean Encode as sRGB. By default, if the map starts with a colour.
---@field deep? boolean Write 16 bits in a PNG. By default, if the map is the height or ior alone.

---@class scntex.Target
---@field maps? table<string, scntex.PackedMap> Each replaces the plain maps of the channels in it.
---@field green? "up"|"down" The direction of a normal map's green.
---@field glb? boolean Write a .glb, with the maps that glTF has a place for inside it.

local color = { "color", "opacity" }
local orm = { "ao", "roughness", "metallic" }

---@type table<string, scntex.Target>
return {
  gltf = { maps = { color = color, orm = orm }, green = "up", glb = true },
  godot = { maps = { color = color, orm = orm }, green = "up" },
  unreal = { maps = { color = color, orm = orm }, green = "down" },
  ["unity-urp"] = { maps = { color = color, mask = { "metallic", "ao", 0, "smoothness" } }, green = "up" },
  -- Blue is the detail mask: 1 lets a detail map show everywhere, as it does with no mask map.
  ["unity-hdrp"] = { maps = { color = color, mask = { "metallic", "ao", 1, "smoothness" } }, green = "up" },
}
