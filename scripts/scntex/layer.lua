-- Stacking whole materials.

local api = require "scntex.base.api"
local channels = require "scntex.base.channels"
local field = require "scntex.base.field"
local material = require "scntex.material"
local mistake = require "scntex.base.mistake"
local opacity = require "scntex.base.opacity"

require "scntex.base.shape" -- for the type of a mask

local tex = api.tex

---@param base scntex.Material
---@param top scntex.Material
---@return number
local function common_depth(base, top)
  return math.max(base.height and base.depth or 0, top.height and top.depth or 0)
end

---The heights of two materials on the scale of their common depth. A top with no height is a coat that
---follows the base, or by height a liquid, which the mask fills to a level.
---@param base scntex.Material
---@param top scntex.Material
---@param level? scntex.Field
---@return scntex.Field below, scntex.Field above
local function heights(base, top, level)
  local depth = common_depth(base, top)
  ---@param side scntex.Material
  ---@return scntex.Field?
  local function rescaled(side)
    return side.height and side.height * (depth > 0 and side.depth / depth or 1)
  end
  local below = rescaled(base) or field.from(0)
  return below, rescaled(top) or level or below
end

---Where the top shows by height. The mask raises it, from wholly buried at 0 to wholly clear at 1.
---@param base scntex.Material
---@param top scntex.Material
---@param mask scntex.Field
---@param transition scntex.Field
---@return scntex.Field share, scntex.Field level
local function by_height(base, top, mask, transition)
  if not (base.height or top.height) then
    mistake.raise('tex.layer: by = "height" needs a height in at least one of the materials; or say where'
      .. " the top shows, as in base:layer(top, mask)")
  end
  local half = tex.max(transition / 2, 1e-6)
  local below, above = heights(base, top, mask)
  local lead = above - below + (2 * mask - 1) * (top.height and 1 + half or half)
  return tex.smoothstep(-1, 1, lead / half), mask
end

---The top's share of each colour channel, in which each side counts only as far as it is opaque.
---@param base scntex.Material
---@param top scntex.Material
---@param share scntex.Field
---@return table<string, scntex.Field>
local function color_shares(base, top, share)
  local shares = {}
  for _, name in ipairs((base.opacity or top.opacity) and opacity.COLORS or {}) do
    local above = share * opacity.weight(top.opacity or 1)
    shares[name] = above / (above + (1 - share) * opacity.weight(base.opacity or 1))
  end
  return shares
end

---@param first boolean|string
---@param second boolean|string
---@return boolean|string
local function joined_axes(first, second)
  return first and second and first ~= second or first or second
end

---@param passes scntex.Bump[] to add to
---@param side scntex.Material
---@param share scntex.Field|number
local function add_passes(passes, side, share)
  for _, pass in ipairs(side.bump) do
    passes[#passes + 1] = tex.bump(pass.field, { depth = pass.depth, weight = pass.weight * share })
  end
end

---@class scntex.Layering
---@field base scntex.Material
---@field top scntex.Material
---@field share scntex.Field how much of the top shows
---@field color_shares table<string, scntex.Field>
---@field level? scntex.Field by height, what a liquid is filled to
---@field keep_bump scntex.Field

---Each way in which a channel can blend. They are given its two values, with fallbacks in place.
---@type table<string, fun(below: any, above: any, layering: scntex.Layering, channel: scntex.Channel): any>
local BLENDS = {}

function BLENDS.mix(below, above, layering, channel)
  return tex.mix(below, above, layering.color_shares[channel.name] or layering.share)
end

function BLENDS.height(_, _, layering)
  local below, above = heights(layering.base, layering.top, layering.level)
  return tex.mix(below, above, layering.share)
end

function BLENDS.direction(below, above, layering)
  below, above = tex.normalize(below), tex.normalize(above)
  local showing_through = below * field.vector(1, 1, 0) * (layering.share * layering.keep_bump)
  return tex.normalize(tex.mix(below, above, layering.share) + showing_through)
end

-- Enough weight for a side to keep its own angle where neither has any strength.
local LEAST_STRENGTH = 1e-6

-- The turn starts from the nearer side, so that each side alone has its own angle and not the opposite one.
function BLENDS.angle(below, above, layering, channel)
  local strength, share = channels.named[channel.strength], layering.share
  local base_weight = (1 - share) * tex.max(channels.value(layering.base, strength), LEAST_STRENGTH)
  local top_weight = share * tex.max(channels.value(layering.top, strength), LEAST_STRENGTH)
  local progress = top_weight / (base_weight + top_weight)
  local turn = tex.mod(above - below + math.pi / 2, math.pi) - math.pi / 2
  return tex.mix(below + turn * progress, above - turn * (1 - progress), tex.step(0.5, progress))
end

function BLENDS.top(below, above, layering, channel)
  return layering.top[channel.name] and field.constant_value(layering.share) ~= 0 and above or below
end

---@param layering scntex.Layering
---@return table<string, scntex.Field>?
local function blend_outputs(layering)
  local below, above, outputs = layering.base.outputs or {}, layering.top.outputs or {}, {}
  for _, side in ipairs { below, above } do
    for _, name in ipairs(mistake.names_in(side)) do
      outputs[name] = tex.mix(below[name] or 0, above[name] or 0, layering.share)
    end
  end
  return next(outputs) and outputs
end

---Where a top shows. One that knows where it lies has no meaning elsewhere, so a mask only takes from that.
---@param alpha? scntex.Field
---@param mask? scntex.Field
---@return scntex.Field?
local function cover_of(alpha, mask)
  return alpha and mask and mask ~= alpha and alpha * tex.clamp(mask) or mask or alpha
end

local LEAST_ALPHA = 1e-6

api.define {
  name = "layer",
  section = "Materials",
  help = "One material over another, with every channel, output and bump blended. A channel that one of them"
    .. " lacks counts as it does when not set, and an output as 0; `ior` is the top's, if it has one. A top"
    .. " with no height follows the base's; by height, it is a liquid that `mask` fills the base with."
    .. " Colours are weighted by opacity. Over a base with an `.alpha`, the result lies where either does.",
  args = { { "base", "material" }, { "top", "material" } },
  options = {
    { "mask", "mask", "where the top shows, from 0 to 1. It multiplies the `.alpha` of a decal, dirt or the"
      .. " like. With neither it is 1/2, and `by` is height" },
    {
      "by",
      "choice",
      "`mask`: fades between the two; `height`: the higher surface shows, and the mask raises the top",
      choices = { "mask", "height" },
    },
    { "transition", "scalar", "by height, the difference over which they blend", default = 0.05, min = 0 },
    { "thickness", "scalar", "the units by which the top stands proud, in the normal", default = 0 },
    { "keep_bump", "scalar", "how much of the base's bump shows through the top",
      default = 0, min = 0, max = 1 },
  },
  shorthand = { "mask" },
  returns = "material",
  example = "local stones = tex.scatter { scale = 6, density = 8 }\n"
    .. 'local color = tex.mix("#5d574e", "#b3a996", stones.random)\n'
    .. "local gravel = tex.material { color = color, height = stones }\n"
    .. 'local water = tex.material { color = "#1d3438", roughness = 0.05 }\n'
    .. 'return tex.layer(gravel, water, { by = "height", mask = 0.6 })',
  thumbnail = true,
  run = function(base, top, options)
    local base_alpha = material.alpha_of(base)
    options.mask = cover_of(material.alpha_of(top), options.mask)
    base, top = tex.material(base), tex.material(top) -- a script may have changed them
    local share, level = tex.clamp(options.mask or 0.5), nil
    if options.by == "height" or not (options.by or options.mask) then
      share, level = by_height(base, top, share, options.transition)
    end
    -- Two coats become one, which looks on a third material as they would in turn.
    local alpha, rise = base_alpha and tex.mix(base_alpha, 1, share), share
    share = alpha and share / tex.max(alpha, LEAST_ALPHA) or share

    local layering = { base = base, top = top, share = share, level = level, keep_bump = options.keep_bump,
      color_shares = color_shares(base, top, share) }
    local blend = { bump = {}, tile = joined_axes(base.tile, top.tile), outputs = blend_outputs(layering) }
    for _, channel in ipairs(channels.list) do
      if base[channel.name] or top[channel.name] then
        local below, above = channels.value(base, channel), channels.value(top, channel)
        blend[channel.name] = BLENDS[channel.blend](below, above, layering, channel)
      end
    end
    blend.depth = blend.height and common_depth(base, top)
    add_passes(blend.bump, base, 1 - share * (1 - options.keep_bump))
    add_passes(blend.bump, top, share)
    if field.constant_value(options.thickness) ~= 0 then
      table.insert(blend.bump, tex.bump(rise, { depth = options.thickness }))
    end
    local layered = tex.material(blend)
    material.set_alpha(layered, alpha)
    return layered
  end,
}
