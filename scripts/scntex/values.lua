-- Making vectors and colours.

local api = require "scntex.base.api"
local color = require "scntex.base.color"
local field = require "scntex.base.field"
local mistake = require "scntex.base.mistake"

local apply = field.apply

api.define {
  name = "vec",
  section = "Values",
  help = "A vector from its parts. One argument alone is repeated, or kept if it is a vector already.",
  args = {
    { "x", "field", "the first part" },
    { "y", "scalar", "the second part", optional = true },
    { "z", "scalar", "the third part; 0 if only `y` is given", optional = true },
  },
  returns = "vector",
  example = "tex.vec(tex.position.x, tex.position.y, 0.5)",
  run = function(x, y, z)
    if not y and not z then
      return field.vector(field.parts(x))
    elseif field.size(x) ~= 1 or not y then
      mistake.raise("tex.vec takes one value, or two or three scalars")
    end
    return field.vector(x, y, z or 0)
  end,
}

api.define {
  name = "rgb",
  section = "Values",
  help = 'A colour from linear red, green and blue, each from 0 to 1. For sRGB, write `"#rrggbb"` instead.',
  args = {
    { "r", "scalar", "red, or a grey if it is alone" },
    { "g", "scalar", "green", optional = true },
    { "b", "scalar", "blue", optional = true },
  },
  returns = "vector",
  example = "tex.rgb(tex.position.x, 0.2, tex.position.y)",
  run = function(r, g, b)
    if not g and not b then
      g, b = r, r
    elseif not g or not b then
      mistake.raise("tex.rgb takes red, green and blue, or one grey")
    end
    local rgb = field.vector(r, g, b)
    color.refuse_bytes { field.constant_value(rgb) }
    return rgb
  end,
}

api.define {
  name = "hsv",
  section = "Values",
  help = "A linear colour from hue, saturation and value.",
  args = {
    { "hue", "scalar", "in turns: 0 is red, 1/3 green, 2/3 blue and 1 red again" },
    { "saturation", "scalar", "0 is grey", default = 1, min = 0, max = 1 },
    { "value", "scalar", "the largest of red, green and blue", default = 1 },
  },
  returns = "vector",
  example = "tex.hsv(tex.position.x, tex.position.y, 1)",
  thumbnail = true,
  run = function(hue, saturation, value)
    local turns = field.constant_value(hue)
    if turns and turns > 2 and turns <= 360 and turns % 1 == 0 then
      mistake.raise("tex.hsv: hue runs from 0 to 1, not 0 to 360: write %d / 360", turns)
    end
    local wheel = apply("fract", hue + field.vector(0, 2 / 3, 1 / 3))
    local pure = apply("clamp", apply("abs", wheel * 6 - 3) - 1, 0, 1)
    return apply("mix", 1, pure, saturation) * value
  end,
}
