-- Measuring fields through tex.bake, for the specs of generators and filters.

local assert = require "luassert"
local tex = require "scntex"
local texture = require "scntex.base.texture"

local statistics = {}

local function with_size(options, size)
  local copy = { size = size }
  for key, value in pairs(options or {}) do
    copy[key] = value
  end
  return copy
end

function statistics.mean(field, options)
  return (select(3, texture.range(tex.bake(field, with_size(options, 256)), 0)))
end

function statistics.of(field, options)
  local image = tex.bake(tex.vec(field, field * field, 0), with_size(options, 256))
  local least, greatest, mean = texture.range(image, 0)
  local deviation = math.sqrt(select(3, texture.range(image, 1)) - mean * mean)
  return { least = least, greatest = greatest, mean = mean, deviation = deviation }
end

function statistics.correlation(a, b, options)
  local first, second = statistics.of(a, options), statistics.of(b, options)
  return statistics.mean((a - first.mean) * (b - second.mean), options) / (first.deviation * second.deviation)
end

-- The greatest difference in any part, which is huge if there is a NaN.
function statistics.difference(a, b, options)
  local gap = tex.vec(tex.abs(a - b))
  local worst = tex.select(1e30 - (gap.x + gap.y + gap.z), tex.max(gap.x, gap.y, gap.z), 1e30)
  return (select(2, texture.range(tex.bake(worst, with_size(options, 96)), 0)))
end

-- A baked image as a field that has its exact values.
function statistics.baked(field, options)
  return tex.image(tex.bake(field, options), { filter = "nearest" })
end

-- An image of the unit square in which no octave has faded and no texture is prefiltered.
function statistics.unfaded(field, side)
  side = side or 256
  return tex.image(texture.from_fields({ field }, { side, side, 1 }, { 0, 0, -1 }, { 1, 1, 1 }),
    { filter = "nearest" })
end

-- The same field over a wide, slanted and bent sheet, so that a flat bake samples it as a solid.
function statistics.solid(field)
  local p = tex.position
  return field:at(p.x * 7.3 - 3, p.y * 6.7 + p.x, p.x * 2.9 + p.y * p.y * 5.1 - 2)
end

function statistics.assert_signed(field, tolerance, options)
  local measured = statistics.of(field, options)
  assert.near(0, measured.mean, 0.015)
  assert.near(1, measured.deviation * 3, tolerance)
end

function statistics.assert_same(a, b, tolerance, options)
  assert.near(0, statistics.difference(a, b, options), tolerance or 1e-6)
end

function statistics.assert_values(expected, tolerance, ...)
  for i, value in ipairs { ... } do
    assert.near(expected[i], value, tolerance)
  end
  assert.equal(#expected, select("#", ...))
end

function statistics.assert_mistake(text, action, ...)
  local ok, message = pcall(action, ...)
  assert.is_false(ok)
  assert.matches(text, message, 1, true)
end

return statistics
