-- Photographs as noise by example takes them: loaded, checked and analysed.

local api = require "scntex.base.api"
local color_spaces = require "scntex.base.color_space"
local field = require "scntex.base.field"
local graph = require "scntex.base.graph"
local mistake = require "scntex.base.mistake"
local native = require "scntex.native"
local texels = require "scntex.base.texels"
local texture = require "scntex.base.texture"

local tex = api.tex

local photo = {}

---@type scntex.Slot
photo.SOURCE = { "source", "string|texture", "a path, or an image from `tex.photo` or `tex.bake`" }

---@type scntex.Slot
photo.COLOR_SPACE = {
  "color_space",
  "choice",
  "how a file holds its values, as for `tex.image`",
  choices = { "auto", "srgb", "linear" },
  default = "auto",
}

local LEAST_ALPHA = 0.99
local LEAST_CONTRAST = 1e-3 -- a standard deviation, as a share of the mean
local LEAST_DEVIATION = 1e-9
local LEVELS_REACH = 4 -- standard deviations, from the middle of a table of levels to either end
local TABLE = { wrap = "clamp", bias = -16 } -- which is never prefiltered

---@param source string|scntex.Texture
---@param color_space string
---@return scntex.Texture
function photo.load(source, color_space)
  if type(source) ~= "string" then
    return source
  end
  local picture = texture.load(color_spaces.load_image, source, { color_space = color_space })
  picture.srgb = color_space == "srgb" or color_space == "auto" and picture.channels >= 3
  return picture
end

---What to call a source in a message.
---@param owner string
---@param source string|scntex.Texture
---@return string
function photo.subject(owner, source)
  return type(source) == "string" and ("%s: %s"):format(owner, source) or owner
end

---Refuses a picture that cannot be analysed.
---@param picture scntex.Texture
---@param subject string
---@return scntex.Texture
function photo.check(picture, subject)
  local fault = native.photo_fault(picture.handle)
  if fault then
    mistake.raise("%s: %s", subject, fault)
  elseif picture.channels % 2 == 0 and texture.range(picture, picture.channels - 1) < LEAST_ALPHA then
    mistake.raise("%s: the picture has transparent parts; cut an opaque part out with tex.photo's 'crop'",
      subject)
  end
  return picture
end

---@param picture scntex.Texture
---@return integer 1 or 3
function photo.colors(picture)
  return picture.channels >= 3 and 3 or 1
end

---@param picture scntex.Texture
---@return boolean
function photo.is_flat(picture)
  for channel = 0, photo.colors(picture) - 1 do
    local mean, deviation = native.texture_moments(picture.handle, channel)
    if deviation > math.max(LEAST_CONTRAST * math.abs(mean), LEAST_DEVIATION) then
      return false
    end
  end
  return true
end

---@param subject string
function photo.refuse_flat(subject)
  mistake.raise("%s: the picture is flat, with no detail to make noise of", subject)
end

---A picture that has something to learn from.
---@param owner string
---@param source string|scntex.Texture
---@param color_space string
---@return scntex.Texture
function photo.example(owner, source, color_space)
  local subject = photo.subject(owner, source)
  local picture = photo.check(photo.load(source, color_space), subject)
  if photo.is_flat(picture) then
    photo.refuse_flat(subject)
  end
  return picture
end

---One of the analyses in core/photo/photo.h, which the host may have kept from an earlier run.
---@param name string
---@param picture scntex.Texture
---@param ... number|userdata
---@return scntex.Texture
function photo.analyse(name, picture, ...)
  return texture.wrap(native.analyse_photo(name, picture.handle, ...))
end

---A scalar for a grey picture, and a vector for one in colour.
---@param picture scntex.Texture
---@param part fun(channel: integer): scntex.Field|number counted from 0
---@return scntex.Field
function photo.by_channel(picture, part)
  return photo.colors(picture) == 1 and field.from(part(0)) or field.vector(part(0), part(1), part(2))
end

---@param picture scntex.Texture
---@return scntex.Field least, scntex.Field greatest, scntex.Field mean
function photo.range(picture)
  local ranges, found = {}, {}
  for channel = 0, photo.colors(picture) - 1 do
    ranges[channel] = { texture.range(picture, channel) }
  end
  for i = 1, 3 do
    found[i] = photo.by_channel(picture, function(channel)
      return ranges[channel][i]
    end)
  end
  return found[1], found[2], found[3]
end

---Gives standard normal noise a picture's histogram.
---@param levels scntex.Texture from the analysis of that name, or of "tones"
---@param normal scntex.Field
---@param lost? scntex.Field the standard deviation of the detail that prefiltering has taken from it
---@return scntex.Field
function photo.restore_levels(levels, normal, lost)
  local columns = { field.parts(normal / (2 * LEVELS_REACH) + 0.5) }
  local rows = { field.parts(tex.mix(0.5, levels.height - 0.5, lost or 0) / levels.height) }
  return photo.by_channel(levels, function(channel)
    local node = graph.add("texture", {
      inputs = { columns[channel + 1], rows[channel + 1], 0 },
      options = TABLE,
      texture = levels,
    })
    return graph.output(node, channel)
  end)
end

---Turns independent standard normal noises, one for each principal component, into the picture's own colours.
---@param picture scntex.Texture
---@param normals scntex.Field
---@param lost scntex.Field the variance that prefiltering has taken from each
---@return scntex.Field
function photo.restore_colors(picture, normals, lost)
  local first, first_lost, second_lost = field.parts(normals), field.parts(lost)
  local tones = color_spaces.inherit(photo.analyse("tones", picture), picture)
  local tone = photo.restore_levels(tones, first, tex.sqrt(first_lost))
  if photo.colors(picture) == 1 then
    return tone
  end
  local tint = texels.look_up(photo.analyse("tints", picture), normals / (2 * LEVELS_REACH) + 0.5, TABLE)
  local least, greatest = photo.range(picture)
  -- The tint in the middle of the table is not their mean, which is 0, so it fades with the detail.
  return tex.clamp(tone + tint * (1 - second_lost ^ 2), least, greatest)
end

---1 where samples lie at most half of 1 / `scale` apart, and 0 where they are that far apart or more.
---@param scale number
---@return scntex.Field
function photo.resolved(scale)
  return graph.add("resolved", { inputs = { graph.position }, options = { scale = { scale, scale, scale } } })
end

return photo
