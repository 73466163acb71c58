-- A Python script that builds the materials in Blender: tables that describe them, and code to read those.

local builder = require "scntex.engines.blender_builder"
local stamp = require "scntex.engines.stamp"
local text = require "scntex.engines.text"

local VECTORS = { "color", "normal", "emission", "sheen" }
local NUMBERS = {
  "metallic", "roughness", "opacity", "clearcoat", "clearcoat_roughness", "sheen_roughness", "anisotropy",
  "anisotropy_angle", "transmission", "height",
}

local HEAD = [[
# %s
"""Builds a material from the maps beside this file, and gives it to the selected objects.

Run it in Blender's text editor, or start Blender with --python and this file.
"""
import os
import sys

import bpy

MODEL = %s
DEPTH = %s  # the units that the height spans
REPEATS = %s

# A map is its file, whether that is sRGB, and whether it holds floats. A channel is a map and a part of it.
MATERIALS = [
%s]
]]

local MATERIAL = [[
    {
        "name": %s,
        "slots": [%s, %s],
        "udims": [%s],
        "alpha": "%s",
        "emission_strength": %s,
        "ior": %s,
        "maps": {%s
        },
        "channels": {%s
        },
    },
]]

---@param value any
---@return string
local function boolean(value)
  return value and "True" or "False"
end

---@param material scntex.EngineMaterial
---@return string
local function describe(material)
  local maps, channels = {}, {}
  local function add(list, key, value)
    list[#list + 1] = ('\n            "%s": (%s),'):format(key, value)
  end
  for _, name in ipairs(VECTORS) do
    local map = material:take_vector(name)
    if map then
      add(channels, name, ('"%s", "RGB"'):format(map.name))
    end
  end
  for _, name in ipairs(NUMBERS) do
    local map, index = material:take_number(name)
    if map then
      add(channels, name, ('"%s", "%s"'):format(map.name, #map == 1 and "RGB" or ("RGBA"):sub(index, index)))
    end
  end
  for _, map in ipairs(material.maps) do
    local file = text.quote(material:tiled_file(map))
    add(maps, map.name, ("%s, %s, %s"):format(file, boolean(map.srgb), boolean(not map.integer)))
  end
  local part, ior = material.part, material:take_constant "ior" or text.fallback "ior"
  return MATERIAL:format(text.quote(material.name), text.quote(part.label), text.quote(part.slot),
    table.concat(material.udims, ", "), part.alpha, text.number(part.strength), text.number(ior),
    table.concat(maps), table.concat(channels))
end

---@type scntex.Engine
return {
  title = "Blender",
  extensions = { png = true, jpg = true, tga = true, exr = true, hdr = true, tif = true },
  tiles = true,
  write = function(materials, bake)
    local described = {}
    for k, material in ipairs(materials) do
      described[k] = describe(material)
    end
    local head = HEAD:format(stamp.BLANK, bake.model and text.quote(bake.model) or "None",
      text.number(bake.displaced and 0 or bake.depth), boolean(bake.repeats[1] or bake.repeats[2]),
      table.concat(described))
    local name = bake.name .. "_blender" .. bake.frame .. ".py"
    return { { name = name, text = head .. builder, needs = { "MATERIALS" } } }
  end,
}
