-- Noise with a picture's spectrum: sparse convolution of its texton.

local api = require "scntex.base.api"
local field = require "scntex.base.field"
local frame = require "scntex.base.frame"
local generator = require "scntex.base.generator"
local graph = require "scntex.base.graph"
local kernel = require "scntex.base.kernel"
local measure = require "scntex.base.measure"
local mistake = require "scntex.base.mistake"
local native = require "scntex.native"
local photo = require "scntex.example.photo"
local sources = require "scntex.base.sources"
local texels = require "scntex.base.texels"
local views = require "scntex.example.views"

local tex, q = api.tex, kernel.position

local textons = {}

-- A flat kernel usually shrinks to the ball's section, which would mix scales. A texton keeps its size, in a
-- drum within the ball, and fades from this share of the drum's half height to its ends.
local DRUM_RADIUS, DRUM_FADE = 0.8, 0.7
local DRUM_HALF_HEIGHT = math.sqrt(1 - DRUM_RADIUS ^ 2)
local SMOOTHSTEP_ENERGY = 13 / 35 -- the mean of its square
local DRUM_VOLUME = (2 * DRUM_RADIUS) ^ 2 * 2 * DRUM_HALF_HEIGHT
  * (DRUM_FADE + (1 - DRUM_FADE) * SMOOTHSTEP_ENERGY)

local SMALLEST, LARGEST, LARGEST_SOLID = 2, 1024, 64 -- texels across
-- Cells of flat noise along the picture's shorter side. A wide texton holds larger forms, but is slow to find
-- in a large picture, and follows fields less closely.
local CELLS, WIDE_CELLS, LARGEST_WIDE = 4, 2, 256
local COARSE_CELLS = 2 -- of a solid's coarse band
local CROSSOVER = 0.2 -- cycles per texel of that band, above which the fine one takes over
local BIAS = -1 -- sources fall between texels, and interpolating blurs as much as one more level would
local LEAST_CROWD = 1.5 -- sources over a place
local DENSITY, MOST_DENSITY = 64, 2048 -- sources to a cell, of full size and of any
local LEVELS = 10
local AS_IT_IS, FOR_LEVELS, FOR_SRGB = 0, 1, 2 -- scntex_texton_use
local RIM = 0.25 -- of its radius, over which the analysis fades a texton

---@class scntex.Texton
---@field texture scntex.Texture
---@field scale number the cells per unit at which its noise is at the scale of `tex.image`
---@field reach number its radius in the unit ball
---@field volume number the integral of its square over the ball, for an energy of 1

---@param picture scntex.Texture
---@param scale number
---@param for_levels? boolean whether its noise is to be given the picture's levels
---@return scntex.Texton
function textons.flat(picture, scale, for_levels)
  local pixels = picture.width / scale -- to a cell
  local side = math.min(math.floor(pixels * DRUM_RADIUS), LARGEST)
  if side < SMALLEST then
    mistake.raise("the picture is too small for a kernel at 'scale' %g; the most is %g", scale,
      math.floor(picture.width * DRUM_RADIUS / SMALLEST))
  end
  local reach = side / pixels
  local volume = DRUM_VOLUME * (reach / DRUM_RADIUS) ^ 2
  local use = not for_levels and AS_IT_IS or picture.srgb and FOR_SRGB or FOR_LEVELS
  local texture = photo.analyse("texton", picture, side, use)
  return { texture = texture, scale = scale, reach = reach, volume = volume }
end

---A fine band, a texel to a pixel, and for a picture too large for that alone a coarse one.
---@param picture scntex.Texture
---@return scntex.Texton[]
local function solid_bands(picture)
  local width, bands = picture.width, {}
  ---@param scale integer
  ---@param low number
  ---@param high number
  local function add(scale, low, high)
    local side = math.min(width // scale, LARGEST_SOLID)
    local pitch = #bands == 0 and 1 or width / scale / side
    local texture = photo.analyse("solid_texton", picture, side, pitch, low, high)
    local reach = side * pitch * scale / width
    bands[#bands + 1] = { texture = texture, scale = scale, reach = reach, volume = (2 * reach) ^ 3 }
  end
  local coarse = math.ceil(COARSE_CELLS * width / math.min(width, picture.height))
  local fine = math.max(math.ceil(width / LARGEST_SOLID), coarse)
  local crossover = fine > coarse and CROSSOVER * LARGEST_SOLID * coarse / width or 0
  add(fine, crossover, 1)
  if crossover > 0 then
    add(coarse, 0, crossover)
  end
  return bands
end

---@param texton scntex.Texton
---@param nudge? scntex.Field in texels
---@return scntex.Field weight, scntex.Field envelope how strong it is thereabouts; both of the kernel inputs
function textons.weight(texton, nudge)
  local point = q * (0.5 / texton.reach) + (0.5 + (nudge or 0) / texton.texture.width)
  local value = texels.look_up(texton.texture, point, { wrap = "zero", bias = BIAS })
  local is_flat = texton.texture.depth == 1
  local ends = is_flat and tex.smoothstep(DRUM_HALF_HEIGHT, DRUM_HALF_HEIGHT * DRUM_FADE, tex.abs(q.z)) or 1
  local outward = is_flat and q.x * q.x + q.y * q.y or tex.dot(q, q)
  return value * ends, tex.smoothstep(texton.reach ^ 2, (texton.reach * (1 - RIM)) ^ 2, outward) * ends
end

---The mean square of the envelope over the texture, with the rim taken as a step.
---@param texton scntex.Texton
---@return number
local function mean_envelope(texton)
  local radius = math.sqrt(1 - (1 - (1 - RIM) ^ 2) * (1 - SMOOTHSTEP_ENERGY))
  return texton.texture.depth == 1 and math.pi / 4 * radius ^ 2 or math.pi / 6 * radius ^ 3
end

---@param texton scntex.Texton
---@param level integer
---@return scntex.Field
local function energy_at(texton, level)
  return photo.by_channel(texton.texture, function(channel)
    return native.texton_energy(texton.texture.handle, channel, level)
  end)
end

---The variance that prefiltering takes from a texton's noise, at the level that the compiler will pick.
---@param texton scntex.Texton
---@param size? scntex.Field[]
---@return scntex.Field
local function lost_variance(texton, size)
  local texture, largest = texton.texture, size and field.constant_value(tex.max(size[1], size[2])) or 1
  local per_unit = texture.width * texton.scale / texton.reach / math.max(largest, 1e-3)
  local whole = energy_at(texton, 0)
  local kept = whole
  for level = 1, math.min(LEVELS, math.floor(math.log(texture.width, 2)) - (texture.depth > 1 and 1 or 0)) do
    local is_finer = photo.resolved(per_unit / 2 ^ (level - BIAS)) - 1e-6
    kept = tex.select(is_finer, kept, energy_at(texton, level))
  end
  return whole - kept
end

---@param index integer
---@return scntex.Field from -1 to 1, and another for each source
local function source_value(index)
  return graph.add("source_value", { options = { index = index } })
end

---Noise whose variance in each channel is the texton's energy.
---@param texton scntex.Texton
---@param options table for sources.new, but for `scale`
---@return scntex.Field
local function convolve(texton, options)
  local scale, is_flat = texton.scale, texton.texture.depth == 1
  local placed = sources.new(generator.with(options, { scale = { scale, scale, scale } }), is_flat)
  -- Sources lie on a fine grid. In a large texton it can fall in with the texels, and then interpolation
  -- would blur every source alike, and more than the analysis allows for.
  local nudge = field.vector(tex.abs(source_value(0)) - 0.5, tex.abs(source_value(1)) - 0.5, 0)
  local weight, envelope = textons.weight(texton, is_flat and nudge or nil)
  local signs = photo.by_channel(texton.texture, function(channel)
    return tex.step(0, source_value(channel)) * 2 - 1
  end)
  local channels = { placed:place(envelope) ^ 2, field.parts(placed:place(weight) * signs) }
  local sums = placed:splat({ table.unpack(channels, 1, 1 + texton.texture.channels) }, {})
  local noise = photo.by_channel(texton.texture, function(channel)
    return graph.output(sums, channel + 1)
  end)
  -- Sources crowd in some places by chance, which would show as blotches of contrast. Dividing by how many
  -- there are evens that out. Where a field has thinned them to a few, the noise dies away.
  local usual = placed.volume * texton.volume / 8 * mean_envelope(texton)
  return noise * tex.sqrt(mean_envelope(texton) / tex.max(sums, tex.min(usual, LEAST_CROWD)))
end

---Flat noise on any surface. Fields that direct sources are read in space, so such sources stay there.
---@param texton scntex.Texton
---@param options table
---@return scntex.Field
local function on_surface(texton, options)
  if sources.are_directed(options) then
    local sides = sources.views(generator.with(options, { kernel = { flat = true } }))
    if not sides then
      return convolve(texton, options)
    end
    for i, side in ipairs(sides) do
      sides[i] = convolve(texton, side)
    end
    local blend, weights = frame.by_normal(sides, frame.SHARPNESS.default)
    return blend / tex.length(weights)
  end
  local noise, sum, squares = convolve(texton, options), 0, 0
  for _, view in ipairs(views.list()) do
    local weight = view.share ^ 2
    sum, squares = views.if_seen(view, graph.at(noise, view.point) * weight) + sum, weight * weight + squares
  end
  return sum / tex.sqrt(squares)
end

---Small or stretched sources would leave bald spots, so there are more, unless the script says how many.
---@param options table
---@return table
local function with_density(options)
  if options.density then
    return options
  end
  local one = sources.new(generator.with(options, { density = field.from(1), scale = { 1, 1, 1 } }),
    not options.solid)
  local most = math.max(MOST_DENSITY / one.lattice.density, DENSITY)
  local density = tex.clamp(DENSITY / one.volume, DENSITY, most)
  local peak = options.max_density or not measure.is_possible(density) and most or nil
  return generator.with(options, { density = density, max_density = peak })
end

---@param picture scntex.Texture
---@param options table
---@return scntex.Field
function textons.noise(picture, options)
  options = with_density(options)
  local sum, lost = 0, 0
  local shorter = math.min(picture.width, picture.height)
  local is_wide = shorter / WIDE_CELLS * DRUM_RADIUS <= LARGEST_WIDE and not sources.are_directed(options)
  local scale = math.floor((is_wide and WIDE_CELLS or CELLS) * picture.width / shorter + 0.5)
  for i, texton in ipairs(options.solid and solid_bands(picture) or { textons.flat(picture, scale, true) }) do
    sum = (options.solid and convolve or on_surface)(texton, generator.reseeded(options, i - 1)) + sum
    lost = lost_variance(texton, options.size) + lost
  end
  return photo.restore_colors(picture, sum, tex.clamp(lost))
end

return textons
