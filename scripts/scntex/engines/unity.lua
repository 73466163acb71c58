-- What Unity's pipelines share: the YAML of a .mat, and a .meta for it and for each map.
--
-- A material names a texture by the GUID in the texture's .meta.

local stamp = require "scntex.engines.stamp"
local text = require "scntex.engines.text"

local unity = {}

unity.ONE, unity.SOURCE_ALPHA, unity.ONE_MINUS_SOURCE_ALPHA = 1, 5, 10 -- factors of blending
unity.CUTOFF = 0.5

local WRAP_REPEAT, WRAP_CLAMP = 0, 1
local BAKED_EMISSION, BLACK_EMISSION = 2, 4
local DEFAULT_MAX_SIZE, LARGEST_MAX_SIZE = 2048, 16384

local MATERIAL = [[
%YAML 1.1
%TAG !u! tag:unity3d.com,2011:
--- !u!21 &2100000
Material:
  serializedVersion: 8
  m_ObjectHideFlags: 0
  m_Name: $name
  m_Shader: {fileID: 4800000, guid: $shader, type: 3}
  m_ValidKeywords:$keywords
  m_InvalidKeywords: []
  m_LightmapFlags: $lightmap
  m_EnableInstancingVariants: 0
  m_DoubleSidedGI: 0
  m_CustomRenderQueue: $queue
  stringTagMap:$tags
    scntex: $stamp
  disabledShaderPasses:$passes
  m_SavedProperties:
    serializedVersion: 3
    m_TexEnvs:$textures
    m_Ints: []
    m_Floats:$floats
    m_Colors:$colors
--- !u!114 &11400000
MonoBehaviour:
  m_ObjectHideFlags: 11
  m_GameObject: {fileID: 0}
  m_Enabled: 1
  m_Script: {fileID: 11500000, guid: $version_script, type: 3}
  version: $version
]]

local TEXTURE = [[
%s:
        m_Texture: {fileID: 2800000, guid: %s, type: 3}
        m_Scale: {x: 1, y: 1}
        m_Offset: {x: 0, y: 0}]]

local MATERIAL_META = [[
fileFormatVersion: 2
guid: $guid
NativeFormatImporter:
  externalObjects: {}
  mainObjectFileID: 2100000
  userData: $stamp
]]

local TEXTURE_META = [[
fileFormatVersion: 2
guid: $guid
TextureImporter:
  externalObjects: {}
  serializedVersion: 11
  mipmaps:
    enableMipMap: 1
    sRGBTexture: $srgb
    mipMapsPreserveCoverage: $cutout
    alphaTestReferenceValue: $cutoff
  bumpmap:
    convertToNormalMap: 0
  textureFormat: 1
  maxTextureSize: $size
  textureSettings:
    serializedVersion: 2
    filterMode: 1
    aniso: 1
    mipBias: 0
    wrapU: $wrap_u
    wrapV: $wrap_v
    wrapW: 0
  nPOTScale: 1
  alphaUsage: $alpha
  alphaIsTransparency: $transparent
  textureType: $normal
  textureShape: 1
  platformSettings:
  - serializedVersion: 3
    buildTarget: DefaultTexturePlatform
    maxTextureSize: $size
    textureFormat: -1
    textureCompression: 1
    compressionQuality: 50
  userData: $stamp
]]

---A material's settings, which a pipeline fills in.
---@class scntex.UnityMaterial
---@field shader string a GUID
---@field queue integer
---@field render_type? string
---@field emits? boolean
---@field keywords string[]
---@field disabled_passes string[]
---@field textures table<string, scntex.BakedMap>
---@field floats table<string, number>
---@field colors table<string, number[]> grey and alpha

---@class scntex.UnityPipeline
---@field title string
---@field version_script string the GUID of the script that records a material's version
---@field version integer without it, the pipeline would upgrade the material as an old one
---@field fill fun(settings: scntex.UnityMaterial, material: scntex.EngineMaterial, bake: scntex.Bake)

---@param template string
---@param values table<string, string|number|boolean>
---@return string
local function fill_in(template, values)
  values.stamp = stamp.BLANK
  return (template:gsub("%$([%a_]+)", function(key)
    return values[key] == true and 1 or values[key] or 0
  end))
end

---@param items string[]
---@param indent string
---@return string
local function list(items, indent)
  local bullet = "\n" .. indent .. "- "
  table.sort(items)
  return #items == 0 and " []" or bullet .. table.concat(items, bullet)
end

---@param properties table<string, any>
---@param spell fun(name: string, value: any): string
---@return string
local function list_properties(properties, spell)
  local items = {}
  for name, value in pairs(properties) do
    items[#items + 1] = spell(name, value)
  end
  return list(items, "    ")
end

---A file keeps the GUID that it has. A new one follows from its path, so that it is the same on every machine
---and after a .meta is deleted, and yet differs between two folders of a project.
---@param name string
---@param bake scntex.Bake
---@param read scntex.FileReader
---@return string
local function guid_of(name, bake, read)
  local given = (read(name .. ".meta") or ""):match("guid:%s*[\"']?(" .. ("%x"):rep(32) .. ")")
  local folder = bake.place:match "/(Assets/.*)" or ("/" .. bake.folder):gsub("%f[^/]%./", ""):gsub("/+", "/")
  local half = stamp.hash(folder .. name)
  -- YAML would take a GUID of digits alone for a number.
  return given or "c" .. (stamp.hash(half .. name) .. half):sub(2)
end

---@param map scntex.BakedMap
---@param material scntex.EngineMaterial
---@param bake scntex.Bake
---@param guid string
---@return scntex.EngineFile
local function write_texture_meta(map, material, bake, guid)
  local size = DEFAULT_MAX_SIZE
  while size < math.min(bake.side, LARGEST_MAX_SIZE) do
    size = size * 2
  end
  local is_normal = map[1] == "normal.x" and map[3] == "normal.z" and #map == 3
    or map[1] == "anisotropy_angle.cos" and map[3] == "" and #map == 3
  local has_opacity = map[4] == "opacity"
  local file = { name = map.file .. ".meta", needs = {}, advice = "" }
  file.text = fill_in(TEXTURE_META, {
    guid = guid,
    srgb = map.srgb,
    normal = is_normal,
    size = size,
    alpha = #map % 2 == 0,
    transparent = has_opacity,
    cutout = has_opacity and material.part.alpha == "mask",
    cutoff = unity.CUTOFF,
    wrap_u = bake.repeats[1] and WRAP_REPEAT or WRAP_CLAMP,
    wrap_v = bake.repeats[2] and WRAP_REPEAT or WRAP_CLAMP,
  })
  if is_normal then
    file.needs, file.advice = { "textureType: 1" }, "set its Texture Type to Normal map, or delete it"
  elseif map.integer then
    file.needs = { "sRGBTexture: " .. (map.srgb and 1 or 0) }
    file.advice = ("turn its sRGB %s, or delete it"):format(map.srgb and "on" or "off")
  end
  return file
end

---@param pipeline scntex.UnityPipeline
---@param material scntex.EngineMaterial
---@param bake scntex.Bake
---@param guids table<scntex.BakedMap, string>
---@return scntex.EngineFile
local function write_material(pipeline, material, bake, guids)
  local settings = { keywords = {}, textures = {}, floats = {}, colors = {} }
  settings.disabled_passes = { "MOTIONVECTORS" }
  pipeline.fill(settings, material, bake)
  local file = { name = material.name .. ".mat", needs = {} }
  file.text = fill_in(MATERIAL, {
    name = material.name:find "^%a[%w_.]*$" and material.name or text.quote(material.name),
    shader = settings.shader,
    keywords = list(settings.keywords, "  "),
    lightmap = settings.emits and BAKED_EMISSION or BLACK_EMISSION,
    queue = settings.queue,
    tags = settings.render_type and "\n    RenderType: " .. settings.render_type or "",
    passes = list(settings.disabled_passes, "  "),
    textures = list_properties(settings.textures, function(name, map)
      table.insert(file.needs, guids[map])
      return TEXTURE:format(name, guids[map])
    end),
    floats = list_properties(settings.floats, function(name, value)
      return name .. ": " .. text.number(value)
    end),
    colors = list_properties(settings.colors, function(name, color)
      local grey = text.number(color[1])
      return ("%s: {r: %s, g: %s, b: %s, a: %s}"):format(name, grey, grey, grey, text.number(color[2]))
    end),
    version_script = pipeline.version_script,
    version = pipeline.version,
  })
  return file
end

---Sets a texture and the keywords that make the shader read it, if there is such a map.
---@param settings scntex.UnityMaterial
---@param property string
---@param map scntex.BakedMap|false|nil
---@param ... string
---@return boolean
function unity.connect(settings, property, map, ...)
  if map then
    settings.textures[property] = map
    unity.enable(settings, ...)
  end
  return map and true or false
end

---@param settings scntex.UnityMaterial
---@param ... string keywords
function unity.enable(settings, ...)
  table.move({ ... }, 1, select("#", ...), #settings.keywords + 1, settings.keywords)
end

---@param settings scntex.UnityMaterial
---@param floats table<string, number>
function unity.set(settings, floats)
  for name, value in pairs(floats) do
    settings.floats[name] = value
  end
end

---@param pipeline scntex.UnityPipeline
---@return scntex.Engine
function unity.engine(pipeline)
  local function write(materials, bake, read)
    local files = {}
    for _, material in ipairs(materials) do
      local guids = {}
      for _, map in ipairs(material.maps) do
        guids[map] = guid_of(map.file, bake, read)
        files[#files + 1] = write_texture_meta(map, material, bake, guids[map])
      end
      local file = write_material(pipeline, material, bake, guids)
      local meta = fill_in(MATERIAL_META, { guid = guid_of(file.name, bake, read) })
      files[#files + 1] = file
      files[#files + 1] = { name = file.name .. ".meta", text = meta, needs = {}, advice = "" }
    end
    return files
  end
  local extensions = { png = true, jpg = true, tga = true, exr = true, hdr = true, tif = true }
  return { title = pipeline.title, extensions = extensions, write = write }
end

return unity
