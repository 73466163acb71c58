-- A material for the Lit shader of Unity's Universal Render Pipeline, or with a clear coat for Complex Lit.

local text = require "scntex.engines.text"
local unity = require "scntex.engines.unity"

local LIT, COMPLEX_LIT = "933532a4fcc9baf4fa0491de14d08ed7", "ee7e4c9a5f6364b688a332c67fc32cca"
local QUEUES = { opaque = 2000, mask = 2450, blend = 3000 }
local RENDER_TYPES = { opaque = "Opaque", mask = "TransparentCutout", blend = "Transparent" }
local BLEND_ALPHA, BLEND_PREMULTIPLIED = 0, 1

---@param settings scntex.UnityMaterial
---@param is_premultiplied boolean
---@param is_glass boolean keeps its reflections where it is clear
local function set_blending(settings, is_premultiplied, is_glass)
  local shader_multiplies = is_glass and not is_premultiplied
  unity.set(settings, {
    _Surface = 1,
    _Blend = is_premultiplied and BLEND_PREMULTIPLIED or BLEND_ALPHA,
    _BlendModePreserveSpecular = shader_multiplies and 1 or 0,
    _SrcBlend = (is_premultiplied or is_glass) and unity.ONE or unity.SOURCE_ALPHA,
    _DstBlend = unity.ONE_MINUS_SOURCE_ALPHA,
    _SrcBlendAlpha = unity.ONE,
    _DstBlendAlpha = unity.ONE_MINUS_SOURCE_ALPHA,
    _ZWrite = 0,
  })
  unity.enable(settings, "_SURFACE_TYPE_TRANSPARENT")
  if shader_multiplies then
    unity.enable(settings, "_ALPHAPREMULTIPLY_ON")
  end
  table.insert(settings.disabled_passes, "DepthOnly")
  table.insert(settings.disabled_passes, "SHADOWCASTER")
end

---@param settings scntex.UnityMaterial
---@param material scntex.EngineMaterial
local function set_color(settings, material)
  local map, alpha = material:take_color_and_opacity()
  local transmission = material:take_transmission()
  alpha = transmission > 0 and "blend" or alpha
  unity.connect(settings, "_BaseMap", map)
  settings.colors._BaseColor = { map and 1 or text.DEFAULT_GREY, 1 - transmission }
  settings.queue, settings.render_type = QUEUES[alpha], RENDER_TYPES[alpha]
  unity.set(settings, { _Surface = 0, _AlphaClip = 0, _Cutoff = unity.CUTOFF })
  if alpha == "mask" then
    unity.set(settings, { _AlphaClip = 1, _AlphaToMask = 1 })
    unity.enable(settings, "_ALPHATEST_ON")
  elseif alpha == "blend" then
    set_blending(settings, map ~= nil and map.premultiplied, transmission > 0)
  end
end

---@param settings scntex.UnityMaterial
---@param material scntex.EngineMaterial
---@param bake scntex.Bake
local function fill(settings, material, bake)
  settings.shader = LIT
  set_color(settings, material)
  -- The shader multiplies the map's smoothness by this number, which is 0.5 in a new material.
  local mask = material:take("metallic", false, false, "1 - roughness")
  unity.set(settings, { _WorkflowMode = 1, _Metallic = mask and 1 or 0, _SmoothnessTextureChannel = 0 })
  settings.floats._Smoothness = mask and 1 or 1 - text.fallback "roughness"
  unity.connect(settings, "_MetallicGlossMap", mask, "_METALLICSPECGLOSSMAP")
  unity.connect(settings, "_OcclusionMap", material:take(false, "ao"), "_OCCLUSIONMAP")
  unity.connect(settings, "_BumpMap", material:take_vector "normal", "_NORMALMAP")
  unity.set(settings, { _OcclusionStrength = 1, _BumpScale = 1 })

  settings.emits = unity.connect(settings, "_EmissionMap", material:take_vector "emission", "_EMISSION")
  settings.colors._EmissionColor = { settings.emits and material.part.strength or 0, 1 }
  if unity.connect(settings, "_ParallaxMap", material:take_parallax(), "_PARALLAXMAP") then
    settings.floats._Parallax = bake.depth
  end
  local coat = material:take("clearcoat", "1 - clearcoat_roughness")
  if unity.connect(settings, "_ClearCoatMap", coat, "_CLEARCOATMAP") then
    settings.shader = COMPLEX_LIT
    unity.set(settings, { _ClearCoat = 1, _ClearCoatMask = 1, _ClearCoatSmoothness = 1 })
  end
end

return unity.engine {
  title = "Unity's URP",
  version_script = "d0353a89b1f911e48b9e16bdc9f2e058",
  version = 10,
  fill = fill,
}
