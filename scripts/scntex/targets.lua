-- How each engine wants its maps. `--target FILE.lua` takes a file that returns one such table.

---The channels of one map, in order: a material's channels and outputs by name, which fill one or three; a
---part of one, such as "normal.x" or "anisotropy_angle.cos"; "smoothness"; any of those after "1 - "; and
---numbers.
---@class scntex.PackedMap
---@field [integer] string|number
---@field srgb? boolean Encode as sRGB. By default, if the map starts with a colour.
---@field deep? boolean Write 16 bits in a PNG. By default, if the map is the height or ior alone.

---@class scntex.Target
---@field maps? table<string, scntex.PackedMap> Each replaces the plain maps of the channels in it.
---@field green? "up"|"down" The direction of a normal map's green.
---@field glb? boolean Write a .glb, with the maps that glTF has a place for inside it.
---@field material? "blender"|"godot"|"materialx"|"unity-hdrp"|"unity-urp"|false Write this engine's material.
---@field scale_emission? boolean Fit an emission above 1 into its own map, rather than into a second one.
---@field mesh? boolean Write the model that the maps were baked on, even where it has not changed.

local color = { "color", "opacity" }
local orm = { "ao", "roughness", "metallic" }

---@type table<string, scntex.Target>
return {
  blender = { material = "blender", scale_emission = true, mesh = true, green = "up" },
  materialx = { material = "materialx", scale_emission = true, green = "up" },
  gltf = { maps = { color = color, orm = orm }, green = "up", glb = true },
  unreal = { maps = { color = color, orm = orm }, green = "down" },
  godot = {
    material = "godot",
    green = "up",
    maps = {
      color = color,
      orm = orm,
      clearcoat = { "clearcoat", "clearcoat_roughness", 0 },
      anisotropy = { "anisotropy_angle.cos", "anisotropy_angle.sin", 0, "anisotropy" },
    },
  },
  ["unity-urp"] = {
    material = "unity-urp",
    green = "up",
    maps = {
      color = color,
      mask = { "metallic", "ao", 0, "smoothness" },
      clearcoat = { "clearcoat", "1 - clearcoat_roughness", 0 },
    },
  },
  ["unity-hdrp"] = {
    material = "unity-hdrp",
    green = "up",
    maps = {
      color = color,
      -- Blue is the detail mask: 1 lets a detail map show everywhere, as it does with no mask map.
      mask = { "metallic", "ao", 1, "smoothness" },
      anisotropy_angle = { "anisotropy_angle.cos", "anisotropy_angle.sin", 0.5 },
    },
  },
}
