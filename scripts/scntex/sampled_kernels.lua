-- Kernels made of texels: images, volumes and models.

local api = require "scntex.base.api"
local field = require "scntex.base.field"
local generator = require "scntex.base.generator"
local kernel = require "scntex.base.kernel"
local mistake = require "scntex.base.mistake"
local texels = require "scntex.base.texels"
local texture = require "scntex.base.texture"

local tex = api.tex

local LUMINANCE = field.vector(0.2126, 0.7152, 0.0722)

local TEXEL_OPTIONS = {
  {
    "channel",
    "choice",
    "what gives the weight: brightness times alpha, or one of them. Black on transparent uses alpha",
    choices = { "both", "brightness", "alpha" },
    default = "both",
  },
  { "invert", "boolean", "for a dark shape on a light ground", default = false },
  {
    "fit",
    "choice",
    "whether the ball touches the farthest sides, cutting the corners off, or holds the corners too",
    choices = { "sides", "corners" },
    default = "sides",
  },
  kernel.FADE,
}

---How far a texture reaches along each axis when it is centred in the kernel with its proportions kept.
---@param source scntex.Texture
---@param fit string
---@return scntex.Field
local function reach(source, fit)
  local sides = texels.sides(source)
  return sides / (fit == "corners" and tex.length(sides) or tex.max(sides.x, sides.y, sides.z))
end

---@param source scntex.Texture
---@param q scntex.Field
---@param fit string
---@param wrap string
---@return scntex.Field value, scntex.Field? alpha
local function look_up(source, q, fit, wrap)
  -- One level finer than a pixel: sources are summed, and blurring each would cost the noise its contrast.
  return texels.look_up(source, q * (0.5 / reach(source, fit)) + 0.5, { wrap = wrap, bias = -1 })
end

---Whether all that shows of a texture with alpha is black.
---@param source scntex.Texture
---@return boolean
local function is_black(source)
  return (texture.peak(source, 0, math.huge) or 0) == 0
end

---Whether a texture with alpha is a relief: a grey that has itself sunk to 0 where its outline fades.
---The black around it is then its own height, not a background to keep out.
---@param source scntex.Texture
---@return boolean
local function is_relief(source)
  return source.channels == 2 and texture.peak(source, 0, 0.5) == 0
end

---1 inside the texture's box and 0 beyond it, so that inverting leaves the margins empty.
---@param source scntex.Texture
---@param q scntex.Field
---@param fit string
---@return scntex.Field
local function inside(source, q, fit)
  local ones = texture.from_fields({ 1 }, { source.width, source.height, source.depth }, { 0, 0, 0 },
    { 1, 1, 1 })
  return (look_up(ones, q, fit, "zero"))
end

---What gives a texture's weight.
---@param data scntex.Texture
---@param options table
---@return "both"|"brightness"|"alpha"
local function channel_of(data, options)
  local has_alpha, channel = data.channels % 2 == 0, options.channel
  if channel == "alpha" and not has_alpha then
    mistake.raise("'channel' is \"alpha\", but the kernel's texture has none")
  elseif channel == "both" and not (has_alpha and (options.invert or not is_black(data))) then
    return has_alpha and "alpha" or "brightness"
  end
  return channel
end

---@param data scntex.Texture as the file has it, for the weight
---@param colors scntex.Texture the same in linear light
---@param channel string
---@param options table
---@return scntex.Kernel
local function from_texels(data, colors, channel, options)
  local has_color = data.channels >= 3
  return kernel.new(function(q)
    local texel, alpha = look_up(data, q, options.fit, "zero")
    local brightness = has_color and tex.dot(texel, LUMINANCE) or texel
    local value = channel == "alpha" and alpha or brightness
    if options.invert then
      value = (channel == "both" and data.weighted and 1 or inside(data, q, options.fit)) - value
    end
    local color = has_color and look_up(colors, q, options.fit, "clamp") or nil
    return channel == "both" and value * alpha or value, color, channel ~= "brightness" and alpha or nil
  end, { fade = options.fade, flat = data.depth == 1, reach = reach(data, options.fit) })
end

---@param load scntex.Loader
---@param source string|scntex.Texture
---@param options table
---@return scntex.Kernel
local function from_source(load, source, options)
  if type(source) ~= "string" then
    return from_texels(source, source, channel_of(source, options), options)
  end
  local data = load(source, "never", options)
  local colors = data.channels >= 3 and load(source, "if_integer", options) or data
  local channel = channel_of(data, options)
  if channel ~= "brightness" and texels.has_opacity(data) and not is_relief(data) then
    texture.weigh(data)
    if colors ~= data then
      texture.weigh(colors)
    end
  end
  return from_texels(data, colors, channel, options)
end

api.define {
  name = "kernel.image",
  section = "Kernels",
  help = "A painted stamp, from a " .. texture.FORMATS.read.image
    .. " file. It is a flat kernel: it faces the surface,"
    .. " and every slice of its source shows it whole. `tex.scatter` can paint with its colours.",
  args = { { "source", "string|texture", "a path, or an image from `tex.bake`" } },
  options = TEXEL_OPTIONS,
  returns = "kernel",
  example = "local p = tex.position - { 0.5, 0.5, 0 }\n"
    .. "local cross = tex.smoothstep(0.08, 0.04, tex.min(p.x:abs(), p.y:abs()))\n"
    .. "local stamp = tex.kernel.image(tex.bake(cross, { size = 64 }))\n"
    .. "return tex.noise { scale = 5, density = 4, kernel = stamp }:unit()",
  run = function(source, options)
    return from_source(texture.load_image, source, options)
  end,
}

---@param default integer
---@return scntex.Slot
local function resolution(default)
  return { "resolution", "integer", "voxels along each side", default = default, min = 2, max = 512 }
end

api.define {
  name = "kernel.volume",
  section = "Kernels",
  help = "A 3D texture, filtered trilinearly: a " .. texture.FORMATS.read.volume
    .. " file, a folder or numbered run of slices, or an"
    .. " atlas. A field, or a function of `q`, is first baked from -1 to 1, which makes a costly kernel"
    .. " cheap.",
  args = { { "source", "string|texture|function|scalar", "a path, a baked volume, or what to bake" } },
  options = generator.options(TEXEL_OPTIONS, resolution(64), texels.VOLUME_OPTIONS),
  returns = "kernel",
  example = "local reach = tex.length(tex.position) + tex.fbm { scale = 1.5 } * 0.4\n"
    .. "local puff = tex.smoothstep(0.9, 0.2, reach)\n"
    .. "return tex.scatter { scale = 3, density = 4, kernel = tex.kernel.volume(puff), rotation = true }",
  run = function(source, options)
    if type(source) == "function" then
      source = kernel.new(source, { fade = false }):field()
    end
    if field.size(source) then
      local side = options.resolution
      source = texture.from_fields({ source }, { side, side, side }, { -1, -1, -1 }, { 1, 1, 1 })
    end
    return from_source(texels.load_volume, source, options)
  end,
}

api.define {
  name = "kernel.mesh",
  section = "Kernels",
  help = "A model's signed distance field, softened: 1 inside and 0 outside. The model may have holes. It is"
    .. " centred on its bounds, and its farthest vertex lies at `1 - softness`.",
  args = { { "path", "string", 'a model file, or a built-in shape such as "torus"' } },
  options = {
    { "softness", "number", "how far the blur reaches each side of the surface",
      default = 0.1, above = 0, max = 0.9 },
    { "profile", "function", "gives the weight from the distance, which is negative inside" },
    { "up", "choice",
      "the file's axis that becomes y; `auto` is the one that it states, and `raw` turns nothing",
      choices = { "auto", "x", "y", "z", "-x", "-y", "-z", "raw" }, default = "auto" },
    resolution(64),
    kernel.FADE,
  },
  returns = "kernel",
  example = 'tex.scatter { scale = 3, density = 6, kernel = tex.kernel.mesh "torus", rotation = "free" }',
  run = function(path, options)
    local distances = texture.mesh_distance(path, options.resolution, 1 - options.softness, options.up)
    return kernel.new(function(q)
      local distance = look_up(distances, q, "sides", "clamp")
      if options.profile then
        return options.profile(distance)
      end
      return tex.smoothstep(options.softness, -options.softness, distance)
    end, options)
  end,
}
