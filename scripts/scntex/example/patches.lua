-- Noise from patches of a picture.
--
-- Three lattices lie over each other, and each cell holds a patch from a random place in the picture. The
-- picture is cut into pieces, such as stones, and the piece with the highest score shows. A score says
-- nothing of colour, so the picture's levels hold; and it is the same all over a piece, so patches meet along
-- the outlines of pieces. Where scores are close, the patches blend. core/photo/blending.c knows them too.

local api = require "scntex.base.api"
local color_space = require "scntex.base.color_space"
local field = require "scntex.base.field"
local generator = require "scntex.base.generator"
local graph = require "scntex.base.graph"
local photo = require "scntex.example.photo"
local plans = require "scntex.example.plans"
local texels = require "scntex.base.texels"
local views = require "scntex.example.views"

local tex = api.tex

local patches = {}

local LATTICES = plans.LATTICES
local FIRST_ODD, FIRST_RANDOM = 3, 6 -- among the cell primitive's outputs
local MARGIN = 0.15 -- of a cell, in which a patch gives way whatever its pieces
local MIRRORED = 0.02 -- what is left of a crisp patch's score beyond the picture's edge
local LEAST_CENTRALITY, LEAST_LUCK = 0.02, 0.4
-- Where most of a channel is nearly one value, a map to normal values would magnify its noise into speckles.
local STRAIGHTNESS = 0.25
local SAMPLING = { wrap = "mirror", bias = -0.5 }
local LIST = { wrap = "clamp", filter = "nearest", bias = -16 } -- which is never prefiltered
local BLOCK = 4 -- cells, two by two

-- The compiler's first guess is that a cell's coordinates are level, and then it prefilters nothing. A
-- remainder after so small a period is 0 and tiles at any scale, yet has its input's slope, which corrects
-- the guess.
local VANISHING_PERIOD = 2 ^ -70

---@class scntex.Patchwork
---@field [integer] scntex.Patch
---@field plan scntex.Plan
---@field places scntex.Texture

---@class scntex.Patch
---@field view scntex.View
---@field place scntex.Field in its cell, from 0 to 1
---@field point scntex.Field in the picture, from 0 to 1
---@field luck scntex.Field a random number
---@field weight scntex.Field the squares of all the weights add up to 1

---Where in the list of places a patch comes from. The patches of a block of cells, in all the lattices, each
---take another part of it, so every block has its share of the picture's light and dark. Those of one
---cell take parts far apart, and so nearly have theirs.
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
  local part = lattice * BLOCK + 2 * tex.abs(odd.x - odd.y) + odd.y + graph.output(cell, FIRST_RANDOM)
  return tex.fract(part / (BLOCK * LATTICES) + graph.output(block, FIRST_RANDOM))
end

---@param laid scntex.Patchwork
---@param view scntex.View
---@param lattice integer from 0
---@param seed integer
---@return scntex.Patch
local function patch_in(laid, view, lattice, seed)
  local plan = laid.plan
  local scale = plan.unit / plan.side
  local shift = plan.side * lattice // (LATTICES * plan.step) * plan.step / plan.unit
  local at = view.point + field.vector(shift, shift, 0.5)
  local cell = generator.add("cell", { scale = { scale, scale, 1 }, seed = generator.seed_of(seed, lattice) },
    { at = at })
  local place = tex.max(graph.vector_output(cell, 0), at * scale % VANISHING_PERIOD)
  local rank, luck = rank_of(at, cell, scale, lattice, seed), graph.output(cell, FIRST_RANDOM + 1)
  local corner = texels.look_up(laid.places, field.vector(rank, 0.5, 0), LIST)
  local point = (corner + place * plan.side) / texels.sides(plan.guide)
  return { view = view, place = place, point = field.vector(point.x, point.y, 0), luck = luck }
end

---@param patch scntex.Patch
---@param plan scntex.Plan
---@param pieces? scntex.Texture none if it is not crisp at all
---@return scntex.Field
local function score_of(patch, plan, pieces)
  local side, crispness = plan.side, plan.crispness
  local piece = pieces and texels.look_up(pieces, patch.point, SAMPLING) * crispness or field.vector(0, 0, 0)
  local centre = patch.place + piece / side
  local central = tex.max(4 * centre * (1 - centre), LEAST_CENTRALITY)
  local within = tex.smoothstep(0, MARGIN, tex.min(patch.place, 1 - patch.place))
  local luck = tex.mix(1, LEAST_LUCK, piece.z) * tex.mix(1, LEAST_LUCK, patch.luck * crispness)
  local clear = tex.min(patch.point, 1 - patch.point) * (texels.sides(plan.guide) / side)
  local inside = tex.smoothstep(-MARGIN, MARGIN / 2, tex.min(clear.x, clear.y))
  local genuine = tex.mix(MIRRORED ^ crispness, 1, inside)
  return central.x * central.y * within.x * within.y * genuine * luck * patch.view.share ^ 2
end

---Lays out patches, for any number of pictures of the guide's proportions to share.
---@param plan scntex.Plan
---@param options { seed: integer, facing: scntex.Field? }
---@return scntex.Patchwork
function patches.lay(plan, options)
  local pieces = plan.crispness > 0 and photo.analyse("pieces", plan.guide, plan.side) or nil
  local laid, scores = { plan = plan, places = plans.analyse("places", plan) }, {}
  for _, view in ipairs(views.list(options.facing)) do
    for lattice = 0, LATTICES - 1 do
      laid[#laid + 1] = patch_in(laid, view, lattice, options.seed)
      scores[#laid] = views.if_seen(view, score_of(laid[#laid], plan, pieces))
    end
  end
  local per_best, squares = 1 / tex.max(1e-30, table.unpack(scores)), 1e-20
  for i, patch in ipairs(laid) do
    patch.weight = views.if_seen(patch.view, tex.max(scores[i] * per_best - (1 - plan.softness), 0))
    squares = patch.weight * patch.weight + squares
  end
  for _, patch in ipairs(laid) do
    patch.weight = patch.weight * (1 / tex.sqrt(squares))
  end
  return laid
end

---A sum that keeps the variance of values whose mean is 0.
---@param laid scntex.Patchwork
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

---@param laid scntex.Patchwork
---@param picture scntex.Texture
---@return scntex.Field
function patches.blend(laid, picture)
  local least, greatest, mean = photo.range(picture)
  if photo.is_flat(picture) then
    return mean
  end
  local plan, normals = laid.plan, photo.analyse("gaussian", picture, STRAIGHTNESS)
  local own = photo.analyse("levels", picture, STRAIGHTNESS)
  local levels = photo.analyse("blended_levels", normals, own.handle, laid.places.handle, plan.side,
    plan.guide.width, plan.softness, plan.crispness)
  local near = photo.restore_levels(color_space.inherit(levels, picture), patches.sum(laid, normals))
  -- Averaging pixels and restoring levels cannot be exchanged, so from afar the picture itself is blended.
  local far = mean + patches.sum(laid, picture, function(value)
    return value - mean
  end)
  local pixels = picture.width * plan.unit / plan.guide.width -- to a unit
  return tex.clamp(tex.mix(far, near, photo.resolved(pixels / 2)), least, greatest)
end

return patches
