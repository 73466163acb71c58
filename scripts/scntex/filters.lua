-- Filters that reshape a field's values, sample by sample.

local api = require "scntex.base.api"
local field = require "scntex.base.field"
local generator = require "scntex.base.generator"
local graph = require "scntex.base.graph"
local measure = require "scntex.base.measure"
local mistake = require "scntex.base.mistake"
local types = require "scntex.base.types"

local tex = api.tex

local NARROWEST = 1e-9 -- stands in for a width of 0, which would divide by it
local SUBJECT = { "field", "field" }
local CLOUDS = "tex.fbm { scale = 3 }"

---@param declaration table
local function define(declaration)
  api.define(generator.with(declaration, { section = "Filters", returns = declaration.returns or "field" }))
end

define {
  name = "unit",
  help = "`x / 2 + 1 / 2`, which takes signed noise to about 0 to 1.",
  args = { SUBJECT },
  example = CLOUDS .. ":unit()",
  run = function(x)
    return x * 0.5 + 0.5
  end,
}

define {
  name = "invert",
  help = "`1 - x`.",
  args = { SUBJECT },
  example = "tex.voronoi { scale = 5 }:invert()",
  run = function(x)
    return 1 - x
  end,
}

---How far x is from one value to another.
---@param x scntex.Field
---@param from scntex.Field
---@param to scntex.Field
---@param title string
---@return scntex.Field
local function progress(x, from, to, title)
  for _, span in ipairs { field.parts(to - from) } do
    if field.constant_value(span) == 0 then
      mistake.raise("%s: the two ends of the input range are equal; for a hard edge write tex.step", title)
    end
  end
  return (x - from) / (to - from)
end

define {
  name = "remap",
  help = "Takes one range of values to another, along a straight line.",
  args = {
    SUBJECT,
    { "from_low", "field" },
    { "from_high", "field" },
    { "to_low", "field", default = 0 },
    { "to_high", "field", default = 1 },
  },
  options = { { "clamp", "boolean", "holds the result within the new range", default = false } },
  example = CLOUDS .. ":remap(-0.3, 0.5, 0.1, 0.9, { clamp = true })",
  run = function(x, from_low, from_high, to_low, to_high, options)
    local t = progress(x, from_low, from_high, "tex.remap")
    return (options.clamp and tex.clamp(t) or t) * (to_high - to_low) + to_low
  end,
}

define {
  name = "levels",
  help = "An image editor's levels: stretches a range to full contrast, clamps it, and bends its middle.",
  args = { SUBJECT },
  options = {
    { "black", "field", "the value that becomes `out_black`", default = 0 },
    { "white", "field", "the value that becomes `out_white`", default = 1 },
    { "gamma", "field", "above 1 brightens the middle", default = 1, above = 0 },
    { "out_black", "field", default = 0 },
    { "out_white", "field", default = 1 },
  },
  shorthand = { "black", "white", "gamma" },
  example = CLOUDS .. ":unit():levels { black = 0.35, white = 0.8, gamma = 0.7 }",
  run = function(x, options)
    local t = tex.clamp(progress(x, options.black, options.white, "tex.levels"))
    return tex.mix(options.out_black, options.out_white, t ^ (1 / options.gamma))
  end,
}

---Schlick's rational curve, whose slope stays finite at both ends, as a bump needs.
---@param x scntex.Field from 0 to 1
---@param amount scntex.Field
---@return scntex.Field
local function bias(x, amount)
  return x / ((1 / tex.clamp(amount, 1e-6, 1 - 1e-6) - 2) * (1 - x) + 1)
end

define {
  name = "bias",
  help = "Bends 0 to 1 so that 1/2 becomes `amount`. The input is clamped.",
  args = { SUBJECT, { "amount", "field", "1/2 changes nothing", min = 0, max = 1 } },
  example = CLOUDS .. ":unit():bias(0.2)",
  run = function(x, amount)
    return bias(tex.clamp(x), amount)
  end,
}

define {
  name = "gain",
  help = "An S-curve about 1/2 that keeps 0 and 1. The input is clamped.",
  args = { SUBJECT, { "amount", "field", "above 1/2 adds contrast, and below lowers it", min = 0, max = 1 } },
  example = CLOUDS .. ":unit():gain(0.8)",
  run = function(x, amount)
    x = tex.clamp(x)
    local half = bias(1 - tex.abs(2 * x - 1), 1 - amount) / 2
    return tex.select(x - 0.5, 1 - half, half)
  end,
}

types.define("point", {
  expected = "{x, y}, two numbers",
  annotation = "number[]",
  convert = function(value)
    local fits = type(value) == "table" and #value == 2 and math.type(value[1]) and math.type(value[2])
    return fits and value[1] - value[1] == value[2] - value[2] and { value[1], value[2] } or nil
  end,
})

---The slope at each point of a curve that never overshoots: a weighted harmonic mean of the chords beside it.
---@param points number[][]
---@return number[]
local function monotone_slopes(points)
  local widths, chords = {}, {}
  for i = 1, #points - 1 do
    widths[i] = points[i + 1][1] - points[i][1]
    if widths[i] <= 0 then
      mistake.raise("tex.curve: each point's x must be above the one before; got %g after %g",
        points[i + 1][1], points[i][1])
    end
    chords[i] = (points[i + 1][2] - points[i][2]) / widths[i]
  end
  local slopes = { chords[1], [#points] = chords[#chords] }
  for i = 2, #chords do
    local before, after = 2 * widths[i] + widths[i - 1], widths[i] + 2 * widths[i - 1]
    slopes[i] = chords[i - 1] * chords[i] > 0
      and (before + after) / (before / chords[i - 1] + after / chords[i]) or 0
  end
  return slopes
end

define {
  name = "curve",
  help = "A smooth curve through points, which never overshoots them and is level beyond the first and the"
    .. " last.",
  args = { SUBJECT, { "points", "point[]", "`{x, y}` pairs, from left to right" } },
  example = CLOUDS .. ":unit():curve { { 0.2, 0 }, { 0.5, 0.8 }, { 0.6, 0.2 }, { 0.9, 1 } }",
  run = function(x, points)
    if #points < 2 then
      mistake.raise("tex.curve needs at least two points; got %d", #points)
    end
    local slopes, y = monotone_slopes(points), points[1][2]
    for i = 1, #points - 1 do
      local width, rise = points[i + 1][1] - points[i][1], points[i + 1][2] - points[i][2]
      local out, into, t = slopes[i] * width, slopes[i + 1] * width, tex.clamp((x - points[i][1]) / width)
      y = y + t * (out + t * (3 * rise - 2 * out - into + t * (out + into - 2 * rise)))
    end
    return y
  end,
}

define {
  name = "terrace",
  help = "Turns a slope into level steps.",
  args = { SUBJECT },
  options = {
    { "steps", "scalar", "how many from 0 to 1", default = 8, above = 0 },
    { "transition", "scalar", "the share of each step that is its riser", default = 0.2, min = 0, max = 1 },
  },
  shorthand = { "steps" },
  example = "tex.fbm { scale = 2, gain = 0.35 }:unit():terrace { steps = 8 }",
  run = function(x, options)
    local level = x * options.steps
    local riser = tex.smoothstep(0, 1, (tex.fract(level) - 1) / tex.max(options.transition, NARROWEST) + 1)
    return (tex.floor(level) + riser) / options.steps
  end,
}

local SURVEY = measure.survey(1 << 13)
local SURVEYED_SIDE = 200 -- units

---The level that signed noise passes over a fraction of space. Kernels, low densities and lattices all make
---noise less than Gaussian, so it is measured where that is possible.
---@param noise scntex.Field
---@param fraction scntex.Field
---@return scntex.Field|number
local function level_for(noise, fraction)
  local share = field.constant_value(fraction)
  if share == 0 or share == 1 then
    return (0.5 - share) * 1e6
  elseif share and measure.is_possible(noise) then
    local sample = graph.at(noise, SURVEY:box(0, { SURVEYED_SIDE, SURVEYED_SIDE, 0 }))
    local values, mean, deviation = SURVEY:values(sample)
    -- Anything else is taken for signed noise with something added on purpose, which must keep its effect.
    local is_signed = math.abs(mean) < 0.03 and math.abs(deviation / generator.DEVIATION - 1) < 0.15
    local is_pattern = mean > 0 and mean < 1 and deviation > 0.02 and deviation < 0.5
    if is_signed or is_pattern then
      table.sort(values)
      local tail = #values // 100
      if is_signed or values[tail] > -0.1 and values[#values - tail] < 1.1 then
        return values[#values + 1 - math.ceil(share * #values)]
      end
    end
  end
  -- Tukey's approximation of the normal quantile.
  fraction = tex.clamp(fraction)
  return 4.91 * generator.DEVIATION * ((1 - fraction) ^ 0.14 - fraction ^ 0.14)
end

define {
  name = "domains",
  help = "Divides signed noise, or a pattern from 0 to 1, into regions of 1 and 0. Anything else is cut at"
    .. " the level that suits signed noise, so an offset spreads the regions and a sum of noises misses the"
    .. " fraction. For an exact share, divide a sum of n noises by `math.sqrt(n)`.",
  args = { { "field", "scalar" } },
  options = {
    { "fraction", "scalar", "the share of space that is 1", default = 0.5, min = 0, max = 1 },
    { "transition", "scalar", "the blend reaches this far each side of the border, in values",
      default = 0.05, min = 0 },
  },
  shorthand = { "fraction", "transition" },
  returns = "scalar",
  example = CLOUDS .. ":domains { fraction = 0.3, transition = 0.02 }",
  run = function(noise, options)
    local above = noise - level_for(noise, options.fraction)
    return tex.smoothstep(-1, 1, above / tex.max(options.transition, NARROWEST))
  end,
}

define {
  name = "contours",
  help = "1 along the lines where a field has certain values, fading to 0 beside them.",
  args = { SUBJECT },
  options = {
    { "level", "number[]|scalar", "the value, or a list of them", default = 0 },
    { "spacing", "scalar", "repeats the lines at this interval", above = 0 },
    { "width", "scalar", "a line reaches this far each side of its level, in values",
      default = 0.05, min = 0 },
  },
  shorthand = { "level" },
  example = "tex.noise { scale = 2 }:contours { spacing = 0.2, width = 0.03 }",
  run = function(x, options)
    local distance, spacing = math.huge, options.spacing
    for i, level in ipairs(field.size(options.level) and { options.level } or options.level) do
      local away = tex.abs(spacing and (tex.fract((x - level) / spacing + 0.5) - 0.5) * spacing or x - level)
      distance = i == 1 and away or tex.min(distance, away)
    end
    return tex.smoothstep(1, 0, distance / tex.max(options.width, NARROWEST))
  end,
}
