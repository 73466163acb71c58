-- A material for the Lit shader of Unity's High Definition Render Pipeline.

local text = require "scntex.engines.text"
local unity = require "scntex.engines.unity"

local LIT = "6e4ae4064600d784cac1e41a9e6f2e59"
local QUEUES = { opaque = 2225, mask = 2475, blend = 3000 }
local RENDER_TYPES = { mask = "TransparentCutout", blend = "Transparent" }
local BLEND_ALPHA, BLEND_PREMULTIPLIED = 0, 4
local DEPTH_EQUAL, DEPTH_LESS_OR_EQUAL = 3, 4
local STANDARD, ANISOTROPIC = 1, 2
local THIN_REFRACTION = 3
local CENTIMETRES = 100

local UNUSED_PASSES = {
  "RayTracingPrepass", "TransparentBackface", "TransparentDepthPostpass", "TransparentDepthPrepass",
}

---Unity works these out when the material is next inspected, and until then draws with what the file says.
---@param settings scntex.UnityMaterial
---@param alpha "opaque"|"mask"|"blend"
local function set_render_state(settings, alpha)
  local blends = alpha == "blend"
  local destination = blends and unity.ONE_MINUS_SOURCE_ALPHA or 0
  local reflections = blends and 0 or 8 -- the stencil's bit for those in screen space
  settings.queue, settings.render_type = QUEUES[alpha], RENDER_TYPES[alpha]
  unity.set(settings, {
    _SurfaceType = blends and 1 or 0,
    _AlphaCutoffEnable = alpha == "mask" and 1 or 0,
    _AlphaCutoff = unity.CUTOFF,
    _SrcBlend = unity.ONE,
    _DstBlend = destination,
    _AlphaSrcBlend = unity.ONE,
    _AlphaDstBlend = destination,
    _ZWrite = blends and 0 or 1,
    _ZTestGBuffer = alpha == "mask" and DEPTH_EQUAL or DEPTH_LESS_OR_EQUAL,
    _ZTestDepthEqualForOpaque = blends and DEPTH_LESS_OR_EQUAL or DEPTH_EQUAL,
    _StencilRefDepth = reflections,
    _StencilRefGBuffer = 2 + reflections,
    _StencilRefMV = 32 + reflections,
    _StencilWriteMask = 6,
    _StencilWriteMaskGBuffer = 14,
    _StencilWriteMaskMV = 40,
  })
  unity.enable(settings, "_DISABLE_SSR_TRANSPARENT", "_NORMALMAP_TANGENT_SPACE")
  if blends then
    unity.enable(settings, "_SURFACE_TYPE_TRANSPARENT", "_ENABLE_FOG_ON_TRANSPARENT")
  elseif alpha == "mask" then
    unity.enable(settings, "_ALPHATEST_ON")
  end
  table.move(UNUSED_PASSES, 1, #UNUSED_PASSES, #settings.disabled_passes + 1, settings.disabled_passes)
end

---@param settings scntex.UnityMaterial
---@param material scntex.EngineMaterial
local function set_color(settings, material)
  local map, alpha = material:take_color_and_opacity()
  local transmission = material:take_transmission()
  set_render_state(settings, transmission > 0 and "blend" or alpha)
  unity.connect(settings, "_BaseColorMap", map)
  settings.colors._BaseColor = { map and 1 or text.DEFAULT_GREY, 1 - transmission }
  settings.floats._BlendMode = map and map.premultiplied and BLEND_PREMULTIPLIED or BLEND_ALPHA
  settings.floats._EnableBlendModePreserveSpecularLighting = transmission > 0 and 1 or 0
  if transmission > 0 then
    local ior = material:take_constant "ior" or text.fallback "ior"
    unity.set(settings, { _RefractionModel = THIN_REFRACTION, _Ior = ior })
    unity.enable(settings, "_REFRACTION_THIN")
    unity.connect(settings, "_TransmittanceColorMap", map, "_TRANSMITTANCECOLORMAP")
  end
end

---@param settings scntex.UnityMaterial
---@param material scntex.EngineMaterial
local function set_lobes(settings, material)
  if unity.connect(settings, "_CoatMaskMap", material:take "clearcoat", "_MATERIAL_FEATURE_CLEAR_COAT") then
    settings.floats._CoatMask = 1
  end
  settings.floats._MaterialID = STANDARD
  if unity.connect(settings, "_AnisotropyMap", material:take "anisotropy", "_ANISOTROPYMAP") then
    unity.set(settings, { _MaterialID = ANISOTROPIC, _Anisotropy = 1 })
    unity.enable(settings, "_MATERIAL_FEATURE_ANISOTROPY")
    local direction = material:take("anisotropy_angle.cos", "anisotropy_angle.sin")
    unity.connect(settings, "_TangentMap", direction, "_TANGENTMAP")
  end
end

---@param settings scntex.UnityMaterial
---@param material scntex.EngineMaterial
---@param bake scntex.Bake
local function fill(settings, material, bake)
  settings.shader = LIT
  set_color(settings, material)
  set_lobes(settings, material)
  local mask = material:take("metallic", "ao", false, "1 - roughness")
  unity.connect(settings, "_MaskMap", mask, "_MASKMAP")
  settings.floats._Metallic = mask and 1 or 0
  settings.floats._Smoothness = mask and 1 or 1 - text.fallback "roughness"
  for _, name in ipairs { "_Metallic", "_AO", "_Smoothness" } do
    unity.set(settings, { [name .. "RemapMin"] = 0, [name .. "RemapMax"] = 1 })
  end
  unity.connect(settings, "_NormalMap", material:take_vector "normal", "_NORMALMAP")
  settings.floats._NormalScale = 1

  local emission = material:take_vector "emission"
  settings.emits = unity.connect(settings, "_EmissiveColorMap", emission, "_EMISSIVE_COLOR_MAP")
  settings.colors._EmissiveColor = { emission and material.part.strength or 0, 1 }
  settings.floats._EmissiveExposureWeight = 0 -- so 1 is white at any exposure, rather than one nit
  -- Ready for a Displacement Mode, which stays off: it needs the size of the mesh.
  if unity.connect(settings, "_HeightMap", material:take_parallax(), "_HEIGHTMAP") then
    local amplitude = bake.depth * CENTIMETRES
    unity.set(settings, { _HeightMapParametrization = 1, _HeightTessAmplitude = amplitude })
    unity.set(settings, { _HeightPoMAmplitude = amplitude, _HeightAmplitude = bake.depth })
  end
end

return unity.engine {
  title = "Unity's HDRP",
  version_script = "da692e001514ec24dbc4cca1949ff7e8",
  version = 13,
  fill = fill,
}
