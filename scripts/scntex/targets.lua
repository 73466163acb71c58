-- How each engine wants its maps. `--target FILE.lua` takes a file that returns one such table.

---The channels of one map, in order: "color", "emission" and "normal" fill three; "roughness", "smoothness",
---"metallic", "ao", "opacity", "height", "normal.x", "normal.y", "normal.z" and numbers fill one.
---@class scntex.PackedMap
---@field [integer] string|number
---@field srgb? boolean Encode as sRGB. By default, if the map starts with colour or emission.
---@field deep? boolean Write 16 bits in a PNG. By default, if the map is the height alone.

---@class scntex.Target
---@field maps? table<string, scntex.PackedMap> Each replaces the plain maps of the channels in it.
---@field green? "up"|"down" The direction of a normal map's green.
---@field glb? boolean Embed the maps named color, orm, normal and emission in a .glb.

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
