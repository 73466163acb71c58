-- Noise that looks like a photograph, and preparing a photograph for it.

local api = require "scntex.base.api"
local color_space = require "scntex.base.color_space"
local generator = require "scntex.base.generator"
local kernel = require "scntex.base.kernel"
local maps = require "scntex.example.maps"
local mistake = require "scntex.base.mistake"
local patches = require "scntex.example.patches"
local photo = require "scntex.example.photo"
local plans = require "scntex.example.plans"
local sources = require "scntex.base.sources"
local textons = require "scntex.example.textons"
local views = require "scntex.example.views"

local SECTION = "From a photograph"
local USUAL = { green = "up" }
-- Where a picture's levels hang on a few highlights, sparse convolution brings too many of them to one bake
-- and too few to the next. Its grain is then made once, and dealt out evenly in patches.
local MOST_WANDER = 0.012

local PATCH_OPTIONS = {
  { "patch", "number", "a patch's side, as a share of the picture's shorter one; if left out 0.25, or up"
    .. " to 0.5 for a picture with no outlines", min = 0.02, max = 0.75 },
  { "softness", "number", "how widely patches blend; if left out, more for a smoother picture",
    min = 0.01, max = 1 },
}

local MAP_OPTIONS = {
  { "green", "choice", "of a normal map, as for `tex.normal_map`", choices = { "up", "down" } },
  { "depth", "number", "the units that a height map spans", min = 0 },
}

local SOURCE_OPTIONS = sources.density_options(nil)
for _, slot in ipairs(sources.PLACEMENT) do
  if slot[1] ~= "facing" then
    SOURCE_OPTIONS[#SOURCE_OPTIONS + 1] = slot
  end
end

---@param options table
---@param slots scntex.Slot[]
---@param needs string
local function refuse(options, slots, needs)
  for _, slot in ipairs(slots) do
    if options[slot[1]] ~= slot.default then
      mistake.raise("tex.by_example: '%s' is only for %s", slot[1], needs)
    end
  end
end

---@param options table
---@return boolean
local function leaves_sources_alone(options)
  for _, slot in ipairs(SOURCE_OPTIONS) do
    if options[slot[1]] ~= slot.default then
      return false
    end
  end
  return not options.solid
end

---@param source string|scntex.Texture|table
---@param options table
---@return scntex.Field|scntex.Material
local function by_example(source, options)
  local is_set = type(source) == "table" and not rawget(source, "handle")
  local by_patches = (options.method or options.solid and "spectrum") ~= "spectrum"
  if by_patches and options.solid then
    mistake.raise('tex.by_example: a solid is made by method = "spectrum"')
  elseif is_set and not by_patches then
    mistake.raise('tex.by_example: a set of maps is made by method = "patches"')
  end
  refuse(options, by_patches and SOURCE_OPTIONS or PATCH_OPTIONS,
    by_patches and 'method = "spectrum"' or 'method = "patches"')
  refuse(options, is_set and {} or MAP_OPTIONS, "a set of maps")
  options = generator.with(USUAL, options)
  if is_set then
    return maps.material(source, options)
  end
  local picture = photo.example("tex.by_example", source, options.color_space)
  if by_patches then
    return patches.blend(patches.lay(plans.of(picture, options), options), picture)
  elseif leaves_sources_alone(options) and plans.wander(picture) > MOST_WANDER then
    local swatch = color_space.inherit(photo.analyse("swatch", picture, picture.srgb and 1 or 0), picture)
    return patches.blend(patches.lay(plans.of_swatch(swatch, picture), options), swatch)
  end
  return textons.noise(picture, options)
end

local PEBBLES = "local stones = tex.scatter { scale = 14, density = 12, kernel = tex.kernel.dome() }\n"
  .. "local picture = tex.bake(stones, { size = 128 })\n"

api.define {
  name = "by_example",
  section = SECTION,
  help = "An endless field that looks like a picture, at the scale of `tex.image`. A table of maps, as in"
    .. ' `{ color = "a.png", normal = "b.png" }`, gives a material whose channels all take the same patches.',
  args = { { "source", "string|texture|table", photo.SOURCE[3] .. ", or a table of those by channel" } },
  options = generator.options(
    { "method", "choice", "`patches`, the default, keeps shapes such as stones; `spectrum` makes new grain",
      choices = { "patches", "spectrum" } },
    generator.SEED,
    { "solid", "boolean", "fills space by the spectrum, so that any slice resembles the picture",
      default = false },
    views.FACING, photo.COLOR_SPACE, PATCH_OPTIONS, MAP_OPTIONS, SOURCE_OPTIONS),
  returns = "field|material",
  example = PEBBLES .. "return tex.by_example(picture):scale(0.75)",
  run = by_example,
}

api.define {
  name = "kernel.example",
  section = "Kernels",
  help = "The kernel whose noise has the spectrum of a picture's brightness. It faces the surface, as a flat"
    .. " kernel does.",
  args = { photo.SOURCE },
  options = {
    { "scale", "number", "the noise's `scale` at which it matches `tex.image`; less holds larger forms",
      default = generator.SCALE.default, min = 1, max = 4096 },
    photo.COLOR_SPACE,
  },
  returns = "kernel",
  example = "local weave = tex.bake(tex.noise { scale = { 12, 48, 1 } }, { size = 128 })\n"
    .. "return tex.noise { kernel = tex.kernel.example(weave), direction = tex.position.x * 2 }:unit()",
  run = function(source, options)
    local picture = photo.example("tex.kernel.example", source, options.color_space)
    local texton = textons.flat(photo.analyse("brightness", picture), options.scale)
    local weight = textons.weight(texton) * generator.DEVIATION
    local made = kernel.new(function()
      return weight
    end, { fade = false })
    -- It faces the surface without shrinking, and its energy is known more exactly than a survey finds it.
    made.flat, made.energy = true, texton.volume * generator.DEVIATION ^ 2
    return made
  end,
}

local USUAL_EVEN, USUAL_OVERLAP = 0.25, 0.1

---@param picture scntex.Texture
---@param box integer[]
---@param subject string
---@return scntex.Texture
local function crop(picture, box, subject)
  local left, top, width, height = table.unpack(box)
  local is_box = #box == 4 and width > 0 and height > 0
  if not is_box or left + width > picture.width or top + height > picture.height then
    mistake.raise("%s: 'crop' must be {left, top, width, height} in pixels, within the picture's %d x %d",
      subject, picture.width, picture.height)
  end
  return photo.analyse("crop", picture, left, picture.height - top - height, width, height)
end

api.define {
  name = "photo",
  section = SECTION,
  help = "Prepares a photograph for `tex.by_example` or `tex.image`: crops it, evens out its light and makes"
    .. " it tile, in that order.",
  args = { photo.SOURCE },
  options = {
    { "crop", "integer[]", "`{left, top, width, height}`, in pixels", min = 0, max = 32768 },
    { "even", "boolean|number", "takes out shading wider than this share of the picture; true is 0.25",
      default = false, min = 0.03, max = 1 },
    { "tile", "boolean|number", "joins opposite edges, at the cost of this share of each side; true is 0.1",
      default = false, above = 0, max = 0.5 },
    photo.COLOR_SPACE,
  },
  returns = "texture",
  example = PEBBLES .. "return tex.image(tex.photo(picture, { tile = true })):scale(0.5)",
  run = function(source, options)
    local original, subject = photo.load(source, options.color_space), photo.subject("tex.photo", source)
    local picture = photo.check(options.crop and crop(original, options.crop, subject) or original, subject)
    if options.even then
      picture = photo.analyse("even", picture, options.even == true and USUAL_EVEN or options.even)
    end
    if options.tile then
      picture = photo.analyse("seamless", picture, options.tile == true and USUAL_OVERLAP or options.tile)
    end
    picture.srgb, picture.deep = original.srgb, original.deep
    return color_space.inherit(picture, original)
  end,
}

api.define {
  name = "photo_height",
  section = SECTION,
  help = "Guesses a height map, from 0 to 1, from a photograph in which the hollows are dark.",
  args = { photo.SOURCE },
  options = {
    { "radius", "number", "of the largest forms, as a share of the width",
      default = 0.06, above = 0, max = 0.5 },
    { "tile", "boolean", "for a picture that tiles, so that its height does", default = false },
    photo.COLOR_SPACE,
  },
  returns = "texture",
  example = PEBBLES .. "return tex.image(tex.photo_height(picture))",
  run = function(source, options)
    local picture = photo.example("tex.photo_height", source, options.color_space)
    local height = photo.analyse("height", picture, options.radius * picture.width, options.tile and 1 or 0)
    height.deep = true
    return height
  end,
}
