-- Noise from patches of a picture.
--
-- Three lattices lie over each other, and each cell holds a patch from a random place in the picture. The
-- picture is cut into pieces, such as stones, and the piece with the highest score shows. A score says
-- nothing of colour, so the picture's levels hold; and it is the same all over a piece, so patches meet along
-- the outlines of pieces. Where scores are close, the patches blend.

local api = require "scntex.base.api"
local field = require "scntex.base.field"
local generator = require "scntex.base.generator"
local graph = require "scntex.base.graph"
local native = require "scntex.native"
local photo = require "scntex.example.photo"
local texels = require "scntex.base.texels"
local views = require "scntex.example.views"

local tex = api.tex

local patches = {}

local LATTICES = 3 -- the fewest of which one is always well clear of its edges
local FIRST_ODD, FIRST_RANDOM = 3, 6 -- among the cell primitive's outputs
local MARGIN = 0.15 -- of a cell, in which a patch gives way whatever its pieces
-- A patch may hang over the picture's edge by this share of its side, or the middle of the picture would
-- count for more than the rest. Beyond the edge it is mirrored, and shows only if no other can.
local OVERHANG, MIRRORED = 0.45, 0.02
local LEAST_CENTRALITY, LEAST_LUCK = 0.02, 0.4
local SMALLEST_SIDE, LEEWAY = 8, 1.3 -- pixels; and how far a side may be from the one asked for
local SOFTNESS_PER_PIXEL, LEAST_SOFTNESS, MOST_SOFTNESS = 0.1, 0.15, 0.85
local USUAL_PATCH, CLOUDY_PATCH = 0.25, 0.5
-- Where most of a channel is nearly one value, a map to normal values would magnify its noise into speckles.
local STRAIGHTNESS = 0.25
local PLACES = 64 -- along the picture, at the least, from which a patch may come
local SAMPLING = { wrap = "mirror", bias = -0.5 }
local LIST = { wrap = "clamp", filter = "nearest", bias = -16 } -- which is never prefiltered
local BLOCK = 4 -- cells, two by two

---The side of a patch in pixels: if it can be, one that goes evenly into the width, and so tiles as it is.
---@param picture scntex.Texture
---@param share number
---@return integer
local function side_for(picture, share)
  local shorter = math.min(picture.width, picture.height)
  local asked = math.max(math.floor(share * shorter), SMALLEST_SIDE)
  for way = 0, math.floor(asked * (LEEWAY - 1)) do
    for _, side in ipairs { asked - way, asked + way } do
      if picture.width % side == 0 and side * LEEWAY >= asked and side < shorter then
        return side
      end
    end
  end
  return picture.width // math.floor(picture.width / asked + 0.5) -- which tiling stretches least
end

---Patches move by whole steps of this many pixels, so that interpolation blurs neither them nor their first
---few prefiltered levels.
---@param picture scntex.Texture
---@param side integer
---@return integer
local function step_for(picture, side)
  local step = 1
  while side % (2 * step) == 0 and 2 * step * PLACES <= math.min(picture.width, picture.height) do
    step = 2 * step
  end
  return step
end

-- The compiler's first guess is that a cell's coordinates are level, and then it prefilters nothing. A
-- remainder after so small a period is 0 and tiles at any scale, yet has its input's slope, which corrects
-- the guess.
local VANISHING_PERIOD = 2 ^ -70

---@class scntex.Patch
---@field view scntex.View
---@field place scntex.Field in its cell, from 0 to 1
---@field point scntex.Field in the picture, from 0 to 1
---@field luck scntex.Field a random number
---@field weight scntex.Field the squares of all the weights add up to 1

---Where in the list of places a patch comes from. The patches of a block of cells, in all the lattices, each
---take another part of it, so every block has its share of the picture's light and dark.
---@param at scntex.Field
---@param cell scntex.Field
---@param scale number
---@param lattice integer
---@param seed integer
---@return scntex.Field from 0 to 1
local function rank_of(at, cell, scale, lattice, seed)
  local odd = graph.vector_output(cell, FIRST_ODD)
  local way = (0.5 - graph.vector_output(cell, 0) - odd) / scale -- to the middle of the block's first cell
  local cells = { scale = { scale, scale, 1 }, seed = generator.seed_of(seed, LATTICES) }
  local block = generator.add("cell", cells, { at = at + field.vector(way.x, way.y, 0) })
  local part = (odd.x + 2 * odd.y) * LATTICES + lattice + graph.output(cell, FIRST_RANDOM)
  return tex.fract(part / (BLOCK * LATTICES) + graph.output(block, FIRST_RANDOM))
end

---@param picture scntex.Texture
---@param places scntex.Texture
---@param side integer
---@param view scntex.View
---@param lattice integer from 0
---@param seed integer
---@return scntex.Patch
local function patch_in(picture, places, side, view, lattice, seed)
  local step, scale = step_for(picture, side), picture.width / side
  local shift = side * lattice // (LATTICES * step) * step / picture.width
  local at = view.point + field.vector(shift, shift, 0.5)
  local cell = generator.add("cell", { scale = { scale, scale, 1 }, seed = generator.seed_of(seed, lattice) },
    { at = at })
  local place = tex.max(graph.vector_output(cell, 0), at * scale % VANISHING_PERIOD)
  local from = texels.look_up(places, field.vector(rank_of(at, cell, scale, lattice, seed), 0.5, 0), LIST)
  local sides, luck = texels.sides(picture), graph.output(cell, FIRST_RANDOM + 1)
  local overhang = OVERHANG * side // step
  local corner = (tex.floor(from * (tex.floor((sides - side) / step) + 2 * overhang + 1)) - overhang) * step
  local point = (corner + place * side) / sides
  return { view = view, place = place, point = field.vector(point.x, point.y, 0), luck = luck }
end

---@param patch scntex.Patch
---@param pieces scntex.Texture
---@param side integer
---@param softness number
---@return scntex.Field
local function score_of(patch, pieces, side, softness)
  -- The widest blends are for pictures with no outlines to hide a join in, so scores must change slowly.
  local crispness = math.min((1 - softness) / (1 - MOST_SOFTNESS), 1)
  local piece = texels.look_up(pieces, patch.point, SAMPLING) * crispness
  local centre = patch.place + piece / side
  local central = tex.max(4 * centre * (1 - centre), LEAST_CENTRALITY)
  local within = tex.smoothstep(0, MARGIN, tex.min(patch.place, 1 - patch.place))
  local luck = tex.mix(LEAST_LUCK, 1, piece.z) * tex.mix(LEAST_LUCK, 1, patch.luck)
  local clear = tex.min(patch.point, 1 - patch.point) * (texels.sides(pieces) / side)
  local inside = tex.smoothstep(-MARGIN, MARGIN / 2, tex.min(clear.x, clear.y))
  local genuine = tex.mix(MIRRORED ^ crispness, 1, inside)
  return central.x * central.y * within.x * within.y * genuine * luck * patch.view.share ^ 2
end

---Crisp pictures need crisp joins, or stones turn to ghosts; in smooth ones those would show. A cloudy one
---has no shapes to lose, and needs patches that hold its larger forms.
---@param guide scntex.Texture
---@return number patch, number softness
local function defaults_for(guide)
  local run, is_cloudy = native.photo_run(photo.analyse("brightness", guide).handle)
  if is_cloudy then
    return CLOUDY_PATCH, 1
  end
  return USUAL_PATCH, math.min(math.max(run * SOFTNESS_PER_PIXEL, LEAST_SOFTNESS), MOST_SOFTNESS)
end

---Lays out patches, for any number of pictures of the guide's proportions to share.
---@param guide scntex.Texture
---@param options { patch: number?, softness: number?, seed: integer, facing: scntex.Field? }
---@return scntex.Patch[] patches, number scale their cells per unit
function patches.lay(guide, options)
  local patch_share, softness = defaults_for(guide)
  local side = side_for(guide, options.patch or patch_share)
  local pieces, places = photo.analyse("pieces", guide, side), photo.analyse("places", guide, side)
  local laid, scores = {}, {}
  softness = options.softness or softness
  for _, view in ipairs(views.list(options.facing)) do
    for lattice = 0, LATTICES - 1 do
      laid[#laid + 1] = patch_in(guide, places, side, view, lattice, options.seed)
      scores[#laid] = views.if_seen(view, score_of(laid[#laid], pieces, side, softness))
    end
  end
  local per_best, squares = 1 / tex.max(1e-30, table.unpack(scores)), 1e-20
  for i, patch in ipairs(laid) do
    patch.weight = views.if_seen(patch.view, tex.max(scores[i] * per_best - (1 - softness), 0))
    squares = patch.weight * patch.weight + squares
  end
  for _, patch in ipairs(laid) do
    patch.weight = patch.weight * (1 / tex.sqrt(squares))
  end
  return laid, guide.width / side
end

---A sum that keeps the variance of values whose mean is 0.
---@param laid scntex.Patch[]
---@param picture scntex.Texture
---@param change? fun(value: scntex.Field, patch: scntex.Patch): scntex.Field
---@return scntex.Field
function patches.sum(laid, picture, change)
  local sum = 0
  for _, patch in ipairs(laid) do
    local value = texels.look_up(picture, patch.point, SAMPLING)
    sum = views.if_seen(patch.view, (change and change(value, patch) or value) * patch.weight) + sum
  end
  return sum
end

---@param laid scntex.Patch[]
---@param picture scntex.Texture
---@return scntex.Field
function patches.blend(laid, picture)
  local least, greatest, mean = photo.range(picture)
  if photo.is_flat(picture) then
    return mean
  end
  local normal = patches.sum(laid, photo.analyse("gaussian", picture, STRAIGHTNESS))
  local near = photo.restore_levels(photo.analyse("levels", picture, STRAIGHTNESS), normal)
  -- Averaging pixels and restoring levels cannot be exchanged, so from afar the picture itself is blended.
  local far = mean + patches.sum(laid, picture, function(value)
    return value - mean
  end)
  return tex.clamp(tex.mix(far, near, photo.resolved(picture.width / 2)), least, greatest)
end

return patches
