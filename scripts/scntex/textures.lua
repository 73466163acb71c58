-- Images and volumes as plain fields.

local api = require "scntex.base.api"
local color_space = require "scntex.base.color_space"
local field = require "scntex.base.field"
local generator = require "scntex.base.generator"
local graph = require "scntex.base.graph"
local mistake = require "scntex.base.mistake"
local texels = require "scntex.base.texels"
local texture = require "scntex.base.texture"

local OPTIONS = {
  {
    "wrap",
    "choice",
    "what lies beyond the edges",
    choices = { "repeat", "clamp", "mirror", "zero" },
    default = "repeat",
  },
  { "filter", "choice", "what lies between texels", choices = { "linear", "nearest" }, default = "linear" },
  {
    "color_space",
    "choice",
    "how the file holds its values; `auto` takes colour as the file says, or else integers as sRGB, and grey"
      .. " and floats as linear",
    choices = { "auto", "srgb", "linear" },
    default = "auto",
  },
  {
    "alpha",
    "choice",
    "`opacity` weighs colour by it between texels, so that transparent ones leave no fringe; `data` keeps"
      .. ' the channels apart. `auto` is `data` with `color_space = "linear"` or an alpha far outside 0 to 1',
    choices = { "auto", "opacity", "data" },
    default = "auto",
  },
  {
    "fit",
    "choice",
    "`width` keeps its proportions; `stretch` makes every side one unit, as `:at(tex.uv)` needs",
    choices = { "width", "stretch" },
    default = "width",
  },
}

---@type scntex.Slot
local SIZE = {
  "size",
  "integer[]",
  "`{width, height}` in pixels, for an R16 file, which does not say. Any other picture must have that size",
  min = 1,
  max = texture.LONGEST_SIDE,
}

---@param source scntex.Texture
---@param options table
---@return boolean
local function is_cutout(source, options)
  if options.alpha == "auto" then
    return options.color_space ~= "linear" and texels.has_opacity(source)
  end
  return options.alpha == "opacity" and source.channels % 2 == 0
end

---@param load scntex.Loader
---@return fun(source: string|scntex.Texture, options: table): scntex.Field
local function as_field(load)
  return function(source, options)
    local size = options.size
    if size and #size ~= 2 then
      mistake.raise("tex.image: 'size' must be {width, height}")
    elseif type(source) == "string" then
      source = texture.load(load, source, options)
      if is_cutout(source, options) then
        texture.weigh(source)
      end
    end
    if size and (source.width ~= size[1] or source.height ~= size[2]) then
      mistake.raise("tex.image: 'size' is %d x %d, but the picture is %d x %d; use :scale to resize it",
        size[1], size[2], source.width, source.height)
    end
    local spread = options.fit == "width" and source.width / texels.sides(source) or 1
    local value, alpha = texels.look_up(source, graph.position * spread, options)
    local members = { alpha = alpha or field.from(1), [field.OPACITY] = source.weighted and alpha }
    members[field.PROPORTION] = options.fit == "width" and field.from(source.height / source.width) or nil
    return field.with_members(value, members)
  end
end

api.define {
  name = "image",
  section = "Inputs",
  help = "A " .. texture.FORMATS.read.image
    .. " file, one unit wide with its lower left at the origin, and the same"
    .. " for every z. Grey gives a scalar and colour a vector; the result also has `.alpha`.",
  args = { { "source", "string|texture", "a path, or an image from `tex.bake`" } },
  options = generator.options(OPTIONS, { SIZE }),
  returns = "field",
  example = "local small = tex.bake(tex.fbm { scale = 3 }:unit(), { size = 16 })\n"
    .. 'return tex.image(small, { filter = "nearest" })',
  thumbnail = true,
  run = as_field(color_space.load_image),
}

api.define {
  name = "volume",
  section = "Inputs",
  help = "A 3D texture, one unit wide with a corner at the origin: a " .. texture.FORMATS.read.volume
    .. " file, a folder or numbered"
    .. " run of slices, or an atlas. The result also has `.alpha`.",
  args = { { "source", "string|texture", "a path, or a volume from `tex.bake`" } },
  options = generator.options(OPTIONS, texels.VOLUME_OPTIONS),
  returns = "field",
  example = "local solid = tex.bake(tex.noise { scale = 3 }:unit(), { size = { 16, 16, 16 }, tile = true })\n"
    .. "return tex.volume(solid):scale(0.5)",
  thumbnail = true,
  run = as_field(texels.load_volume),
}
