-- Images and volumes in memory. Paths resolve beside the script, and the host watches the files.

local api = require "scntex.base.api"
local field = require "scntex.base.field"
local native = require "scntex.native"
local opacity = require "scntex.base.opacity"

---@class scntex.Texture
---@field width integer
---@field height integer
---@field depth integer
---@field channels integer 1 grey, 2 grey and alpha, 3 RGB, 4 RGB and alpha
---@field handle userdata
---@field srgb? boolean whether it holds colour, which integer files keep as sRGB
---@field weighted? boolean whether its grey or colour is multiplied by alpha
---@field integer? boolean whether it is an image from a file of integers
---@field deep? boolean whether a PNG of it needs 16 bits

local Texture = api.class {
  name = "Texture",
  help = "An image or a volume in memory, as linear floats.",
  members = {
    { "width", "integer", "in pixels" },
    { "height", "integer", "in pixels" },
    { "depth", "integer", "1 for an image" },
    { "channels", "integer", "1 grey, 2 grey and alpha, 3 RGB, 4 RGB and alpha" },
  },
}

local texture = {}

texture.LONGEST_SIDE = 32768

---@param handle userdata
---@return scntex.Texture
function texture.wrap(handle)
  local width, height, depth, channels = native.texture_shape(handle)
  return setmetatable({ handle = handle, width = width, height = height, depth = depth, channels = channels },
    Texture)
end

---@alias scntex.Decoding "never"|"if_integer"|"always" when a file's colours are turned from sRGB to linear

---@param path string
---@param decoding scntex.Decoding
---@param options? { size: integer[]? } the width and height of a file with no header
---@return scntex.Texture
function texture.load_image(path, decoding, options)
  local handle, integer = native.load_image(path, decoding, table.unpack(options and options.size or {}))
  local image = texture.wrap(handle)
  image.integer = integer
  return image
end

local DECODING = { auto = "if_integer", srgb = "always", linear = "never" }

---Loads a file in a `color_space`: "auto" takes integer colour as sRGB, and grey and floats as linear.
---@param load scntex.Loader
---@param path string
---@param options { color_space: string }
---@return scntex.Texture
function texture.load(load, path, options)
  local loaded = load(path, DECODING[options.color_space], options)
  return options.color_space == "auto" and loaded.channels < 3 and load(path, "never", options) or loaded
end

---For help texts: the formats that are read, as "PNG or JPEG", and those that are written, as ".png or .jpg".
---@type table<"read"|"written", table<"image"|"volume", string>>
texture.FORMATS = {
  read = { image = native.list_formats("image", false), volume = native.list_formats("volume", false) },
  written = { image = native.list_formats("image", true), volume = native.list_formats("volume", true) },
}

---@class scntex.VolumeOptions
---@field raw? boolean keep the integers of a NRRD as they are
---@field model? integer which model of a .vox file, from 0
---@field columns? integer the grid of an atlas
---@field rows? integer
---@field slices? integer

---@param path string
---@param decoding scntex.Decoding
---@param options? scntex.VolumeOptions
---@return scntex.Texture
function texture.load_volume(path, decoding, options)
  return texture.wrap(native.load_volume(path, decoding, options or {}))
end

---A model's signed distance, negative inside, over [-1, 1]^3, with its farthest vertex at `radius`.
---@param path string a file, or a built-in shape such as "torus"
---@param side integer
---@param radius number
---@param up string
---@return scntex.Texture
function texture.mesh_distance(path, side, radius, up)
  return texture.wrap(native.mesh_distance(path, side, radius, up))
end

---Fields at the texel centres of a box, untiled, at time 0 and with no run-wide seed.
---@param channels scntex.FieldLike[] up to four scalars in all; a vector counts as three
---@param size integer[] width, height and depth
---@param low number[] a corner of the box
---@param high number[] the opposite corner
---@return scntex.Texture
function texture.from_fields(channels, size, low, high)
  local fields = {}
  for i, channel in ipairs(channels) do
    fields[i] = field.from(channel)
  end
  return texture.wrap(native.fill_texture(fields, size, low, high))
end

---The least, the greatest and the mean value of a channel, counted from 0.
---@param source scntex.Texture
---@param channel integer
---@return number, number, number
function texture.range(source, channel)
  return native.texture_range(source.handle, channel)
end

---The greatest size of a grey or a colour among the texels whose alpha is between two bounds, if any.
---@param source scntex.Texture
---@param above number
---@param below number
---@return number?
function texture.peak(source, above, below)
  return native.texture_peak(source.handle, above, below)
end

---Multiplies a texture that has just been loaded by its alpha. Any blend of its texels, prefiltered levels
---included, is then weighted by alpha once the look-up has divided by it again.
---@param source scntex.Texture
function texture.weigh(source)
  native.weigh_texture(source.handle, opacity.LEAST_WEIGHT)
  source.weighted = true
end

return texture
