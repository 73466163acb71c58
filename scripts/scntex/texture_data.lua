-- Textures whose texels a script gives as numbers.

local api = require "scntex.base.api"
local color = require "scntex.base.color"
local mistake = require "scntex.base.mistake"
local native = require "scntex.native"
local texture = require "scntex.base.texture"

local LONGEST_SIDE = texture.LONGEST_SIDE
local LARGEST_FLOAT = 3.4e38

---@param value any
---@return boolean
local function is_finite(value)
  return type(value) == "number" and math.abs(value) <= LARGEST_FLOAT
end

---@param value any
---@return number? red or grey, number? green, number? blue
local function parts_of(value)
  local rgb = type(value) == "string" and color.parse(value) or value
  if type(rgb) == "table" and rawlen(rgb) == 3
    and is_finite(rgb[1]) and is_finite(rgb[2]) and is_finite(rgb[3]) then
    return rgb[1], rgb[2], rgb[3]
  end
  return is_finite(value) and value or nil
end

---@param rows table
---@return fun(i: integer, j: integer): any texel_at, integer[] size
local function read_rows(rows)
  for j = 1, math.max(#rows, 1) do
    if type(rows[j]) ~= "table" or #rows[j] == 0 then
      mistake.expected(("tex.texture: row %d"):format(j), "a list of texels", rows[j],
        "; one row alone is written { { 0, 0.5, 1 } }")
    elseif #rows[j] ~= #rows[1] then
      mistake.raise("tex.texture: row %d has %d texels, but the first has %d", j, #rows[j], #rows[1])
    end
  end
  return function(i, j)
    return rows[j + 1][i + 1]
  end, { #rows[1], #rows }
end

---@param data table|function
---@param size? integer|integer[]
---@return fun(i: integer, j: integer, k: integer): any texel_at, integer[] size
local function read_data(data, size)
  if type(data) == "table" then
    if size then
      mistake.raise("tex.texture: rows have their own size, so leave 'size' out")
    end
    return read_rows(data)
  end
  size = type(size) == "number" and { size, size } or size
  if type(size) ~= "table" or #size < 2 or #size > 3 then
    mistake.expected("tex.texture: 'size'", "a number, {width, height} or {width, height, depth}", size)
  end
  return function(i, j, k)
    local parts = { data(i, j, k) }
    return #parts > 1 and parts or parts[1]
  end, size --[[@as integer[] ]]
end

api.define {
  name = "texture",
  section = "From Lua",
  help = "An image or a volume from numbers, for `tex.image`, `tex.volume` or a kernel. A texel is a number,"
    .. ' linear `{r, g, b}` or `"#rrggbb"`; the texture is grey if all are numbers.',
  args = {
    { "data", "table|function", "a list of rows from the top, or `function(i, j, k)` that returns the texel"
      .. " which `:get(i, j, k)` is to give" },
  },
  options = {
    { "size", "integer|integer[]", "with a function: one side, `{width, height}` or `{width, height, depth}`",
      min = 1, max = LONGEST_SIDE },
  },
  shorthand = { "size" },
  returns = "texture",
  example = 'local motif = tex.texture { { 1, "#b33" }, { "#b33", "#600" } }\n'
    .. 'return tex.image(motif, { filter = "nearest" }):scale(1 / 4)',
  thumbnail = true,
  run = function(data, options)
    local texel_at, size = read_data(data, options.size)
    local handle = native.gather_texture(size[1], size[2], size[3] or 1, function(i, j, k)
      local texel = texel_at(i, j, k)
      local first, green, blue = parts_of(texel)
      if not first then
        mistake.expected(("tex.texture: the texel in column %d and row %d, counted from 0,"):format(i, j),
          'a finite number, {r, g, b} or "#rrggbb"', texel)
      end
      if green and type(data) == "table" then
        color.refuse_bytes { first, green, blue }
      end
      return first, green, blue
    end)
    local result = texture.wrap(handle)
    result.srgb = result.channels == 3
    return result
  end,
}
