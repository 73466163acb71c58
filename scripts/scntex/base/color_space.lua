-- Warnings for pictures that `color_space = "auto"` reads in a way that their use does not suit.

local field = require "scntex.base.field"
local native = require "scntex.native"
local texture = require "scntex.base.texture"

local color_space = {}

local GREY = '%sthe grey picture "%s" is read as linear data, so as the %s it comes out brighter than it'
  .. ' looks; give color_space = "srgb" for a picture, or "linear" to keep it as it is'
local NORMALS = '%s"%s" %s a normal map, but is read as sRGB colour, which bends its normals; use'
  .. ' tex.normal_map, or give color_space = "linear"'

---The pictures that have had no warning yet, with where they were read. The first of `forms` is the picture,
---and the rest were made from it.
---@type { forms: scntex.Texture[], path: string, place: string }[]
local suspects = {}

---@param linear number
---@return number from -1 to 1, what the file holds as a part of a normal
local function as_direction(linear)
  return 2 * (linear <= 0.0031308 and linear * 12.92 or 1.055 * linear ^ (1 / 2.4) - 0.055) - 1
end

local LEAST_BRIGHTENING = 0.005
local PROBES = 12 -- along each side
local LENGTH_TOLERANCE, LEAST_SHARE, MOST_LEAN = 0.1, 0.9, 0.15

---Whether nearly all of it is unit vectors that point outwards, and on the whole lean nowhere.
---@param source scntex.Texture
---@return boolean
local function looks_like_normals(source)
  local count, units, sum_x, sum_y = PROBES * PROBES, 0, 0, 0
  for i = 0, count - 1 do
    -- No two probes share a column or a row, so a regular pattern cannot slip between them.
    local column, row = i * source.width // count, i * (PROBES + 1) % count * source.height // count
    local r, g, b = native.texel(source.handle, column, row, 0)
    local x, y, z = as_direction(r), as_direction(g), as_direction(b)
    if z > 0 and math.abs(math.sqrt(x * x + y * y + z * z) - 1) < LENGTH_TOLERANCE then
      units = units + 1
    end
    sum_x, sum_y = sum_x + x, sum_y + y
  end
  return units >= LEAST_SHARE * count and math.max(math.abs(sum_x), math.abs(sum_y)) < MOST_LEAN * count
end

---For each call's options, the mean of its grey picture when that was decoded.
---@type table<table, number>
local decoded_means = setmetatable({}, { __mode = "k" })

---Loads an image, and keeps an eye on it if it has no `color_space`. Grey is then loaded twice, decoded and
---as it is; if both are alike, as in a PNG that says it is linear, nothing can go wrong.
---@type scntex.Loader
function color_space.load_image(path, decoding, options)
  local source = texture.load_image(path, decoding, options)
  if not (options and options.color_space == "auto" and source.integer) then
    return source
  end
  local mean = source.channels < 3 and select(3, texture.range(source, 0))
  if mean and decoding ~= "never" then
    decoded_means[options] = mean
  elseif not mean and looks_like_normals(source) then
    native.warn(NORMALS:format("", path, "looks like"))
  elseif not mean or math.abs(mean - decoded_means[options]) > LEAST_BRIGHTENING * mean then
    suspects[#suspects + 1] = { forms = { source }, path = path, place = native.place() }
  end
  return source
end

---Notes that a texture holds the tones of a picture, so that a wrong use of it is one of the picture.
---@param made scntex.Texture
---@param picture scntex.Texture
---@return scntex.Texture made
function color_space.inherit(made, picture)
  for _, suspect in ipairs(suspects) do
    for _, form in ipairs(suspect.forms) do
      if form == picture then
        table.insert(suspect.forms, made)
        break
      end
    end
  end
  return made
end

---@param channel scntex.Field?
---@param forms scntex.Texture[]
---@param any_product? boolean
---@return boolean
local function shows(channel, forms, any_product)
  for _, form in ipairs(field.size(channel) and forms or {}) do
    if native.shows_texture(channel, form.handle, any_product) then
      return true
    end
  end
  return false
end

---Warns, once each, of the pictures that a material puts to the wrong use.
---@param channels table<string, scntex.Field?>
function color_space.check(channels)
  local left = {}
  for _, suspect in ipairs(suspects) do
    local forms = suspect.forms
    local is_grey = forms[1].channels < 3
    local use = is_grey
      and (shows(channels.color, forms) and "colour" or shows(channels.emission, forms) and "emission")
    if use then
      native.warn(GREY:format(suspect.place, suspect.path, use), true)
    elseif not is_grey and shows(channels.normal, forms, true) then
      native.warn(NORMALS:format(suspect.place, suspect.path, "is used as"), true)
    else
      left[#left + 1] = suspect
    end
  end
  suspects = left
end

return color_space
