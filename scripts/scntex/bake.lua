-- Baking from Lua, and the images that come of it.

local api = require "scntex.base.api"
local material = require "scntex.material"
local mistake = require "scntex.base.mistake"
local native = require "scntex.native"
local texture = require "scntex.base.texture"

local LONGEST_SIDE = texture.LONGEST_SIDE

---@param options table
---@return integer width, integer height, integer depth
local function size_in(options)
  local size = options.size
  if type(size) == "number" then
    size = { size, size }
  elseif #size < 2 or #size > 3 then
    mistake.expected("tex.bake: 'size'", "a number, {width, height} or {width, height, depth}", size)
  end
  return options.width or size[1], options.height or size[2], size[3] or 1
end

---@param flat table
---@param names? string[]
---@return table<string, boolean>
local function chosen_maps(flat, names)
  local available, chosen = native.map_names(flat), {}
  for _, name in ipairs(names or {}) do
    if not available[name] then
      mistake.unknown("tex.bake: the source", "map", name, flat.field and {} or mistake.names_in(available))
    end
    chosen[name] = true
  end
  return names and chosen or available
end

-- For the maps of a material, where one that it lacks is nil.
local Maps = {
  __index = function(maps, key)
    if key == "get" or key == "save" then
      mistake.raise("a baked material is a table of textures: pick one, as in maps.%s:%s(...)",
        mistake.names_in(maps)[1] or "color", key)
    end
  end,
}

api.define {
  name = "bake",
  section = "From Lua",
  help = "Evaluates a flat bake into memory. A field gives one texture. A material gives a table of them by"
    .. " map name: `color`, `normal` and so on. Values are linear and are not clamped.",
  args = { { "source", "material|field" } },
  options = {
    { "size", "integer|integer[]", "one side, `{width, height}`, or a volume's `{width, height, depth}`",
      default = 1024, min = 1, max = LONGEST_SIDE },
    { "width", "integer", "replaces the width in `size`", min = 1, max = LONGEST_SIDE },
    { "height", "integer", "replaces the height in `size`", min = 1, max = LONGEST_SIDE },
    { "maps", "string[]", "only these maps of a material" },
    material.TILE,
    { "samples", "integer", "averaged in each pixel", default = 1, min = 1, max = 256 },
    { "time", "number", "the value of `tex.time`" },
    { "seed", "integer", "another variation; `--seed` if left out", min = 0, max = 0xffffffff },
    { "backend", "choice", "the evaluator", choices = { "cpu", "gl" }, default = "cpu" },
    { "threads", "integer", "all cores if left out", min = 1, max = 256 },
  },
  shorthand = { "size" },
  returns = "texture|table",
  gives = "scntex.Texture|table<string, scntex.Texture>",
  example = "local ramp = tex.bake(tex.position.x, { size = 16 })\nreturn tex.position.y * ramp:get(15, 0)",
  run = function(source, options)
    options.width, options.height, options.depth = size_in(options)
    local flat = material.flatten(source)
    local images = {}
    for _, map in ipairs(native.bake(flat, options, chosen_maps(flat, options.maps))) do
      local image = texture.wrap(map.handle)
      image.srgb, image.deep, images[map.name] = map.srgb, map.deep, image
    end
    return images[""] or setmetatable(images, Maps)
  end,
}

api.define {
  name = "Texture:get",
  section = "From Lua",
  help = "The value of a pixel: a number for each channel.",
  args = {
    { "texture", "texture" },
    { "i", "integer", "the column, from 0 at the left" },
    { "j", "integer", "the row, from 0 at the top" },
    { "k", "integer", "the slice of a volume, from 0 at the lowest z", default = 0 },
  },
  returns = "number, number?, number?, number?",
  example = "local r, g, b = tex.bake(tex.position, { size = 4 }):get(3, 0)\nreturn tex.rgb(r, g, b)",
  run = function(image, i, j, k)
    return native.texel(image.handle, i, j, k)
  end,
}

api.define {
  name = "Texture:save",
  section = "From Lua",
  help = "Writes a file in the format of its extension: " .. texture.FORMATS.written.image
    .. ", or for a volume " .. texture.FORMATS.written.volume .. ". A confined"
    .. " script may write only in the output folder, which is where a name with no folder goes.",
  args = { { "texture", "texture" }, { "path", "string" } },
  options = {
    { "bits", "integer", "8 or 16, for PNG; 16 for a height map and 8 for others if left out" },
    { "srgb", "boolean", "whether integer formats are encoded as sRGB; if left out, as the command would" },
  },
  example = 'tex.bake(tex.position.x, { size = 16 }):save("ramp.png", { bits = 16 })\nreturn tex.position.x',
  run = function(image, path, options)
    if options.bits and options.bits ~= 8 and options.bits ~= 16 then
      mistake.expected("Texture:save: 'bits'", "8 or 16", options.bits)
    end
    local deep = options.bits == 16 or not options.bits and image.deep
    native.save_texture(image.handle, path, options.srgb or options.srgb == nil and image.srgb, deep)
  end,
}
