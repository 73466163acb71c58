-- Choosing the size of a picture's patches, and how they join.

local native = require "scntex.native"
local photo = require "scntex.example.photo"

local plans = {}

plans.LATTICES = 3 -- the fewest of which one is always well clear of its edges

-- A patch may hang over the picture's edge by this share of its side, or the middle of the picture would
-- count for more than the rest. Beyond the edge it is mirrored, and a crisp one shows that only if no other
-- can. A soft one would make butterflies of any shapes there, so it hangs over only by its faint rim.
local OVERHANG, SOFT_OVERHANG = 0.45, 0.22
local SMALLEST_SIDE, LEEWAY = 8, 1.3 -- pixels; and how far a side may be from the one asked for
local SOFTNESS_PER_PIXEL, LEAST_SOFTNESS, MOST_SOFTNESS = 0.1, 0.15, 0.85
local PLACES = 64 -- along the picture, at the least, from which a patch may come
local JUDGED_AREA = 4 -- pictures: the least noise that should have the picture's levels
local SWATCH_PATCHES = 4 -- along it, at the least
local SWATCH_SOFTNESS = 0.75 -- less shows joins, and more leaves the highlights to chance

-- By the picture's kind. Crisp pictures need crisp joins, or stones turn to ghosts; in smooth ones those
-- would show. Clouds and long bright lines have no outlines to hide a join in, and need larger patches. Joins
-- stop following outlines as the softness nears `plain`.
local DEFAULTS = {
  outlined = { patch = 0.25, plain = 1 },
  cloudy = { patch = 0.5, softness = 1, plain = 1, overhang = OVERHANG },
  glinting = { patch = 0.4, softness = 0.6, plain = 0.5 },
}

---Lengths are in the guide's pixels.
---@class scntex.Plan
---@field guide scntex.Texture what the patches are chosen by
---@field unit integer
---@field side integer
---@field step integer
---@field overhang number
---@field softness number
---@field crispness number how far joins follow the outlines of pieces, and luck
---@field patches number in the judged area
---@field srgb? boolean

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
  local across = math.max(math.floor(picture.width / asked + 0.5), math.ceil(picture.width / shorter))
  return picture.width // across -- which tiling stretches least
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

---@param picture scntex.Texture
---@param usual table a row of the defaults
---@param share number
---@param softness number
---@return scntex.Plan
local function plan_for(picture, usual, share, softness)
  local side = side_for(picture, share)
  local crispness = math.min(math.max((usual.plain - softness) / (1 - MOST_SOFTNESS), 0), 1)
  return {
    guide = picture,
    unit = picture.width,
    side = side,
    step = step_for(picture, side),
    overhang = side * (usual.overhang or SOFT_OVERHANG + (OVERHANG - SOFT_OVERHANG) * crispness),
    softness = softness,
    crispness = crispness,
    patches = JUDGED_AREA * plans.LATTICES * picture.width * picture.height / side ^ 2,
    srgb = picture.srgb,
  }
end

---@param picture scntex.Texture
---@param options { patch: number?, softness: number? }
---@return scntex.Plan
function plans.of(picture, options)
  local run, kind = native.photo_run(photo.analyse("brightness", picture).handle)
  local usual = DEFAULTS[kind]
  local softness = options.softness or usual.softness
    or math.min(math.max(run * SOFTNESS_PER_PIXEL, LEAST_SOFTNESS), MOST_SOFTNESS)
  return plan_for(picture, usual, options.patch or usual.patch, softness)
end

---Patches of new grain, at the scale of the picture that it was made from. It has no shapes to lose.
---@param swatch scntex.Texture
---@param picture scntex.Texture
---@return scntex.Plan
function plans.of_swatch(swatch, picture)
  local most = swatch.width / SWATCH_PATCHES / math.min(picture.width, picture.height)
  local usual = DEFAULTS.glinting
  local plan = plan_for(picture, usual, math.min(usual.patch, most), SWATCH_SOFTNESS)
  plan.guide = swatch
  return plan
end

---@param name "places"|"wander"
---@param plan scntex.Plan
---@return scntex.Texture
function plans.analyse(name, plan)
  return photo.analyse(name, plan.guide, plan.side, plan.step, plan.overhang, plan.softness, plan.crispness,
    plan.patches, plan.srgb and 1 or 0)
end

---How far a level would differ from one stretch of merely random noise to the next, as a share of its range.
---@param picture scntex.Texture
---@return number
function plans.wander(picture)
  local usual = DEFAULTS.glinting
  return (native.texel(plans.analyse("wander", plan_for(picture, usual, usual.patch, usual.softness)).handle,
    0, 0, 0))
end

return plans
