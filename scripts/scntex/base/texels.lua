-- Looking values up in images and volumes, for fields and kernels alike.

local field = require "scntex.base.field"
local graph = require "scntex.base.graph"
local opacity = require "scntex.base.opacity"
local texture = require "scntex.base.texture"

---@alias scntex.Loader fun(path: string, decoding: scntex.Decoding, options: table?): scntex.Texture

local texels = {}

---@type scntex.Slot[]
texels.VOLUME_OPTIONS = {
  { "columns", "integer", "of an atlas whose grid neither its name nor its size gives",
    min = 1, max = 32768 },
  { "rows", "integer", "of that atlas", min = 1, max = 32768 },
  { "slices", "integer", "how many of its places are used", min = 1, max = 32768 },
  { "model", "integer", "which model of a .vox file", default = 1, min = 1, max = 1 << 20 },
  { "raw", "boolean", "keeps the integers of a NRRD, rather than scale them to 1", default = false },
}

---@type scntex.Loader
function texels.load_volume(path, decoding, options)
  return texture.load_volume(path, decoding, {
    columns = options.columns,
    rows = options.rows,
    slices = options.slices,
    model = options.model - 1,
    raw = options.raw,
  })
end

---@param source scntex.Texture
---@return scntex.Field
function texels.sides(source)
  return field.vector(source.width, source.height, source.depth)
end

local ALPHA_OVERSHOOT = 0.25 -- that resizing a picture of floats may leave

---Whether a texture has an alpha that could be opacity.
---@param source scntex.Texture
---@return boolean
function texels.has_opacity(source)
  if source.channels % 2 ~= 0 then
    return false
  end
  local least, greatest = texture.range(source, source.channels - 1)
  return least >= -ALPHA_OVERSHOOT and greatest <= 1 + ALPHA_OVERSHOOT
end

---@param source scntex.Texture
---@param point scntex.Field in the texture's unit cube
---@param options table those of the texture primitive
---@return scntex.Field value grey or colour, scntex.Field? alpha
function texels.look_up(source, point, options)
  local node = graph.add("texture", { inputs = { point }, options = options, texture = source })
  local alpha = source.channels % 2 == 0 and graph.output(node, source.channels - 1) or nil
  local value = source.channels >= 3 and graph.vector_output(node, 0) or node
  return source.weighted and value / (alpha + opacity.LEAST_WEIGHT) or value, alpha
end

return texels
