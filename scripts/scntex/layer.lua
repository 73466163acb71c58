-- Stacking whole materials.

local api = require "scntex.base.api"
local field = require "scntex.base.field"
local mistake = require "scntex.base.mistake"
local opacity = require "scntex.base.opacity"

local tex = api.tex

-- What a channel is on the side that lacks it.
local UNSET = { color = 0.8, roughness = 0.5, metallic = 0, ao = 1, emission = 0, opacity = 1 }

---The heights of two materials on one scale, and the depth that it spans. A top with no height is a coat that
---follows the base, or by height a liquid, which the mask fills to a level.
---@param base scntex.Material
---@param top scntex.Material
---@param level? scntex.Field
---@return scntex.Field below, scntex.Field above, number depth
local function heights(base, top, level)
  local depth = math.max(base.height and base.depth or 0, top.height and top.depth or 0)
  ---@param material scntex.Material
  ---@return scntex.Field?
  local function rescaled(material)
    return material.height and material.height * (depth > 0 and material.depth / depth or 1)
  end
  local below = rescaled(base) or field.from(0)
  return below, rescaled(top) or level or below, depth
end

---Where the top shows by height. The mask raises it, from wholly buried at 0 to wholly clear at 1.
---@param base scntex.Material
---@param top scntex.Material
---@param mask scntex.Field
---@param transition scntex.Field
---@return scntex.Field share, scntex.Field level
local function by_height(base, top, mask, transition)
  if not (base.height or top.height) then
    mistake.raise('tex.layer: by = "height" needs a height in at least one of the materials')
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

---@param passes scntex.Bump[] to add to
---@param material scntex.Material
---@param share scntex.Field|number
local function add_passes(passes, material, share)
  for _, pass in ipairs(material.bump) do
    passes[#passes + 1] = tex.bump(pass.field, { depth = pass.depth, weight = pass.weight * share })
  end
end

api.define {
  name = "layer",
  section = "Materials",
  help = "One material over another, with every channel and bump blended. A channel that one of them lacks"
    .. " counts as light grey, half rough, not metal, open, dark or opaque. A top with no height follows the"
    .. " base's; by height, it is a liquid that `mask` fills the base with. Colour and emission are weighted"
    .. " by opacity.",
  args = { { "base", "material" }, { "top", "material" } },
  options = {
    { "mask", "scalar", "where the top shows, from 0 to 1. If left out it is 1/2, and `by` is height" },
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
    base, top = tex.material(base), tex.material(top) -- a script may have changed them
    local share, level = tex.clamp(options.mask or 0.5), nil
    if options.by == "height" or not (options.by or options.mask) then
      share, level = by_height(base, top, share, options.transition)
    end

    local blend = { bump = {}, tile = base.tile or top.tile }
    local shares = color_shares(base, top, share)
    for _, name in ipairs(mistake.names_in(UNSET)) do
      local unset = UNSET[name]
      blend[name] = (base[name] or top[name])
        and tex.mix(base[name] or unset, top[name] or unset, shares[name] or share)
    end
    if base.height or top.height then
      local below, above, depth = heights(base, top, level)
      blend.height, blend.depth = tex.mix(below, above, share), depth
    end
    add_passes(blend.bump, base, 1 - share * (1 - options.keep_bump))
    add_passes(blend.bump, top, share)
    if field.constant_value(options.thickness) ~= 0 then
      table.insert(blend.bump, tex.bump(share, { depth = options.thickness }))
    end
    return tex.material(blend)
  end,
}
