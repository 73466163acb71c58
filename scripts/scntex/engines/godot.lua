-- A StandardMaterial3D for Godot 4, as a text resource. Paths are relative, so the folder can move.

local stamp = require "scntex.engines.stamp"
local text = require "scntex.engines.text"

local TRANSPARENCY = { blend = 1, mask = 2 }
local PREMULTIPLIED_BLENDING = 4
local REFLECTANCE_AT_FULL_SPECULAR = 0.16 -- it grows with the square of `metallic_specular`
local HEIGHTMAP_SCALE_PER_UV = 100

---@alias scntex.GodotSetter fun(property: string, value: number|boolean|string|scntex.BakedMap)

---@param material scntex.EngineMaterial
---@param set scntex.GodotSetter
local function set_color(material, set)
  local map, alpha = material:take_color_and_opacity()
  -- Refraction shows what lies behind, blurred by the roughness, as far as alpha lets it through.
  local transmission = material:take_transmission()
  local grey = text.number(map and 1 or text.DEFAULT_GREY)
  set("albedo_color", ("Color(%s, %s, %s, %s)"):format(grey, grey, grey, text.number(1 - transmission)))
  if map then
    set("albedo_texture", map)
  end
  if alpha ~= "opaque" then
    set("transparency", TRANSPARENCY[alpha])
  end
  if alpha == "mask" then
    set("alpha_scissor_threshold", 0.5)
  elseif alpha == "blend" and map and map.premultiplied then
    set("blend_mode", PREMULTIPLIED_BLENDING)
  end
  if transmission > 0 then
    set("refraction_enabled", true)
    set("refraction_scale", 0) -- a thin wall does not bend light
  end
end

---@param material scntex.EngineMaterial
---@param set scntex.GodotSetter
local function set_surface(material, set)
  for _, name in ipairs { "metallic", "roughness", "ao" } do
    local map, channel = material:take_number(name)
    if name ~= "ao" then
      set(name, map and 1 or text.fallback(name))
    elseif map then
      set("ao_enabled", true)
    end
    if map then
      set(name .. "_texture", map)
      set(name .. "_texture_channel", channel - 1)
    end
  end
  local ior = material:take_constant "ior"
  if ior then
    set("metallic_specular", math.min((ior - 1) / (ior + 1) / math.sqrt(REFLECTANCE_AT_FULL_SPECULAR), 1))
  end
end

---@param material scntex.EngineMaterial
---@param bake scntex.Bake
---@param set scntex.GodotSetter
local function set_features(material, bake, set)
  ---@param properties table[] pairs of a property and its value
  local function enable(feature, map, texture, properties)
    if map then
      set(feature .. "_enabled", true)
      set(texture, map)
      for _, property in ipairs(properties) do
        set(table.unpack(property))
      end
    end
  end
  enable("normal", material:take_vector "normal", "normal_texture", {})
  enable("emission", material:take_vector "emission", "emission_texture",
    { { "emission_energy_multiplier", material.part.strength } })
  enable("clearcoat", material:take("clearcoat", "clearcoat_roughness"), "clearcoat_texture",
    { { "clearcoat", 1 }, { "clearcoat_roughness", 1 } })
  enable("anisotropy", material:take("anisotropy_angle.cos", "anisotropy_angle.sin", false, "anisotropy"),
    "anisotropy_flowmap", { { "anisotropy", 1 } })
  enable("heightmap", material:take_parallax(), "heightmap_texture",
    { { "heightmap_scale", bake.depth * HEIGHTMAP_SCALE_PER_UV }, { "heightmap_deep_parallax", true } })
end

---@param material scntex.EngineMaterial
---@param bake scntex.Bake
---@return scntex.EngineFile
local function write_resource(material, bake)
  local properties = {}
  local function set(property, value)
    value = type(value) == "table" and ('ExtResource("%s")'):format((value.name:gsub("-", "_")))
      or type(value) == "number" and text.number(value)
      or tostring(value)
    properties[#properties + 1] = property .. " = " .. value
  end
  set("resource_name", text.quote(material.name))
  set_color(material, set)
  set_surface(material, set)
  set_features(material, bake, set)
  set("texture_repeat", bake.repeats[1] or bake.repeats[2])
  set("metadata/scntex", text.quote(stamp.BLANK))

  local lines = {
    ('[gd_resource type="StandardMaterial3D" load_steps=%d format=3]\n'):format(#material.connected + 1),
  }
  for _, map in ipairs(material.connected) do
    lines[#lines + 1] = ('[ext_resource type="Texture2D" path=%s id="%s"]')
      :format(text.quote(map.file), map.name:gsub("-", "_"))
  end
  lines[#lines + 1] = "\n[resource]\n" .. table.concat(properties, "\n") .. "\n"
  local needs = {}
  for k, map in ipairs(material.connected) do
    needs[k] = text.quote(map.file):sub(2) -- Godot puts the folder before it
  end
  return { name = material.name .. ".tres", text = table.concat(lines, "\n"), needs = needs }
end

---@type scntex.Engine
return {
  title = "Godot",
  extensions = { png = true, jpg = true, tga = true, exr = true, hdr = true },
  write = function(materials, bake)
    local files = {}
    for k, material in ipairs(materials) do
      files[k] = write_resource(material, bake)
    end
    return files
  end,
}
