-- Sums of one noise at ever finer scales.

local api = require "scntex.base.api"
local field = require "scntex.base.field"
local generator = require "scntex.base.generator"
local graph = require "scntex.base.graph"
local measure = require "scntex.base.measure"
local mistake = require "scntex.base.mistake"
local types = require "scntex.base.types"

local tex = api.tex

local FINEST_SCALE = 2 ^ 20 -- finer octaves are lost in single-precision positions, and count as their mean
local FAINTEST = 2 ^ -24 -- as do those with less than this share of the heaviest weight
local HEAVIEST = 2 ^ 20 -- weights that would pass this are all scaled down, so that no sum overflows

local OPTIONS = {
  { "noise", "function", "any noise or pattern, or a function that takes such options", default = tex.noise,
    hint = "name it with no quotes and no call, as in noise = tex.perlin" },
  generator.with(generator.SCALE, { [3] = "cells per unit in the first octave", default = 4 }),
  { "octaves", "number", "how many; a fraction fades the last one in. 5 if left out", min = 1, max = 10000 },
  { "gain", "number", "each octave's weight over the one before", default = 0.5, min = 0 },
  { "lacunarity", "number", "each octave's scale over the one before", default = 2, min = 1 },
  { "weights", "number[]", "one for each octave, in place of `gain`" },
  generator.SEED,
}

---@param options table
---@return number[]
local function weights_of(options)
  local given = options.weights
  local count = options.octaves or given and #given or 5
  if given and (#given == 0 or count > #given) then
    mistake.raise("'weights' needs one for each of %g octaves; got %d", math.max(count, 1), #given)
  end
  local last, gain, weights = math.ceil(count) - 1, options.gain, {}
  local is_capped = gain ^ last > HEAVIEST
  for k = 0, last do
    local weight = given and given[k + 1] or is_capped and HEAVIEST * gain ^ (k - last) or gain ^ k
    weights[k + 1] = weight * math.min(count - k, 1)
  end
  return weights
end

-- Lattices of doubling scale would share corners, where gradient noise is always 0; these shifts part them.
local HAS_CORNERS = { [tex.perlin] = true, [tex.simplex] = true, [tex.value] = true }
local SHIFT = field.vector(0.8191725134, 0.6710436067, 0)

---@class scntex.Octave
---@field weight number
---@field scale number[]
---@field value? scntex.Field nil for one too fine or too faint to show

---@param options table
---@param k integer from 0
---@param scale number[]
---@return scntex.Field
local function make_octave(options, k, scale)
  local is_even = scale[1] == scale[2] and scale[2] == scale[3]
  -- Octaves of octaves need other seeds than their own octaves get, or they would share those.
  local is_nested = (api.declaration_of(options.noise) or {}).forward
  local value = options.noise(generator.with(options.rest, {
    scale = is_even and scale[1] or scale,
    seed = generator.seed_of(options.seed, is_nested and k << 16 or k),
  }))
  value = types.check(value, { "noise", "field" }, "what an octave's function returns")
  if HAS_CORNERS[options.noise] and k > 0 then
    return value:translate(tex.fract(SHIFT * k) / tex.max(scale, 1))
  end
  return value
end

---@param options table
---@return scntex.Octave[]
local function octaves_of(options)
  local weights, heaviest, octaves = weights_of(options), 0, {}
  for _, weight in ipairs(weights) do
    heaviest = math.max(heaviest, math.abs(weight))
  end
  if heaviest == 0 then
    mistake.raise("'weights' are all zero")
  end
  for i, weight in ipairs(weights) do
    local growth, x, y, z = options.lacunarity ^ (i - 1), table.unpack(options.scale)
    local scale = { x * growth, y * growth, z * growth }
    local shows = math.max(x, y, z) * growth <= FINEST_SCALE and math.abs(weight) >= FAINTEST * heaviest
    local value = (shows or i == 1) and make_octave(options, i - 1, scale) or nil
    octaves[i] = { weight = weight, scale = scale, value = value }
  end
  return octaves
end

---How many cells wide a square to measure an octave in: many, unless it may hold a mask. They are primes, so
---that a survey's points do not fall in step with the cells.
---@param options table
---@return integer
local function cells_to_survey(options)
  local may_vary = not api.declaration_of(options.noise)
  for _, value in next, options.rest do
    may_vary = may_vary or field.size(value) ~= nil
  end
  return may_vary and 127 or 2039
end

---An octave at the points of a survey. It is the first with enough cells in the unit square, where any masks
---are meant to be, or else the finest, over a larger square.
---@param octaves scntex.Octave[]
---@param options table
---@param survey scntex.Survey
---@return scntex.Field?
local function surveyed(octaves, options, survey)
  local chosen, cells = octaves[1], cells_to_survey(options)
  for _, octave in ipairs(octaves) do
    if octave.value and math.max(table.unpack(chosen.scale)) < cells then
      chosen = octave
    end
  end
  local points = survey:box(0, tex.max(cells / tex.max(chosen.scale, 1e-3), 1) * { 1, 1, 0 })
  return measure.is_possible(chosen.value) and graph.at(chosen.value.x, points) or nil
end

local PATTERN_SURVEY, MEAN_SURVEY = measure.survey(1 << 15), measure.survey(1 << 12)

---Brings octaves to mean 0 and deviation 1/3. Those that measure as signed noise already are left exact.
---@param octaves scntex.Octave[]
---@param options table
local function make_signed(octaves, options)
  local sample = not generator.is_signed[options.noise] and surveyed(octaves, options, PATTERN_SURVEY)
  if not sample then
    return
  end
  local mean = PATTERN_SURVEY:means { sample }
  local contrast = math.sqrt(PATTERN_SURVEY:means { (sample - mean) ^ 2 }) / generator.DEVIATION
  local is_signed = math.abs(mean) < 0.01 and math.abs(contrast - 1) < 0.02
  for _, octave in ipairs(octaves) do
    if octave.value and not is_signed then
      octave.value = (octave.value - mean) * (contrast > 1e-6 and 1 / contrast or 0)
    end
  end
end

local CREASES = 1.4 -- folding noise at 0 makes its detail this much finer

---The weighted sum of shaped octaves, each of which fades to the mean as it gets finer than a pixel.
---@param octaves scntex.Octave[]
---@param options table
---@param shape? fun(value: scntex.Field): scntex.Field without it, the mean is 0
---@return scntex.Field
local function sum(octaves, options, shape)
  local mean = 0
  if shape then
    local sample = surveyed(octaves, options, MEAN_SURVEY) or field.from(0.8 * generator.DEVIATION)
    mean = MEAN_SURVEY:means { shape(sample) }
  end
  local total, unseen = 0, 0
  for _, octave in ipairs(octaves) do
    if octave.value then
      local detail = { field.constant_value(field.from(octave.scale) * (shape and CREASES or 1)) }
      local resolved = graph.add("resolved", { inputs = { graph.position }, options = { scale = detail } })
      total = total + tex.mix(mean, shape and shape(octave.value) or octave.value, resolved) * octave.weight
    else
      unseen = unseen + octave.weight
    end
  end
  return total + unseen * mean
end

---The weights' sum of magnitudes, or with `power` 2 their length.
---@param octaves scntex.Octave[]
---@param power integer
---@return number
local function norm(octaves, power)
  local total = 0
  for _, octave in ipairs(octaves) do
    total = total + math.abs(octave.weight) ^ power
  end
  return total ^ (1 / power)
end

---What `norm(octaves, 2)` is for independent octaves, measured: joints are in step whatever their seed.
---@param octaves scntex.Octave[]
---@return number
local function spread_of(octaves)
  local points = PATTERN_SURVEY:box(0, 127 / tex.max(octaves[1].scale, 1e-3) * { 1, 1, 0 })
  local total, unseen = field.from(0), 0
  for _, octave in ipairs(octaves) do
    total = total + (octave.value and octave.value.x * octave.weight or 0)
    unseen = unseen + (octave.value and 0 or octave.weight ^ 2)
  end
  local variance = measure.is_possible(total) and PATTERN_SURVEY:means { graph.at(total, points) ^ 2 } or 0
  return variance > 0 and math.sqrt(variance / generator.DEVIATION ^ 2 + unseen) or norm(octaves, 2)
end

---@param declaration table
---@return function
local function define(declaration)
  local options = generator.options(OPTIONS, table.unpack(declaration.options or {}))
  local common = { section = "Octaves", options = options, forward = "noise", returns = "field" }
  return api.define(generator.with(declaration, common))
end

local fbm = define {
  name = "fbm",
  help = "Octaves of noise added up, with mean 0 and standard deviation 1/3. Other options go to the noise. A"
    .. " pattern is made signed first. Octaves finer than a pixel fade out and cost nothing.",
  example = "tex.fbm { scale = 3, octaves = 7, gain = 0.6 }:unit()",
  run = function(options)
    local octaves = octaves_of(options)
    make_signed(octaves, options)
    return sum(octaves, options) / (options.noise == tex.bricks and spread_of(octaves) or norm(octaves, 2))
  end,
}
generator.is_signed[fbm] = true

define {
  name = "turbulence",
  help = "The sum of `gain^k * abs(noise)` over the octaves: billows with sharp creases. Other options go to"
    .. " the noise. Weights that would pass a million are scaled down together.",
  example = "tex.turbulence { scale = 3, octaves = 6 } * 0.8",
  run = function(options)
    return sum(octaves_of(options), options, tex.abs)
  end,
}

define {
  name = "ridged",
  help = "The weighted mean of `(1 - abs(noise))^sharpness` over the octaves: crests, from 0 to 1. Other"
    .. " options go to the noise.",
  options = { { "sharpness", "number", "higher makes the crests narrower", default = 2, above = 0 } },
  example = "tex.ridged { scale = 2, octaves = 6, sharpness = 4 }",
  run = function(options)
    local octaves = octaves_of(options)
    make_signed(octaves, options)
    return sum(octaves, options, function(value)
      return tex.max(1 - tex.abs(value), 0) ^ options.sharpness
    end) / norm(octaves, 1)
  end,
}
