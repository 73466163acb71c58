-- Colours count in a blend only as far as they are opaque.

local api = require "scntex.base.api"
local channels = require "scntex.base.channels"

local opacity = {}

---The weight of a transparent colour. It is not quite 0, so colours that are all transparent still blend.
opacity.LEAST_WEIGHT = 2 ^ -24

---The channels of a material that are weighted.
---@type string[]
opacity.COLORS = {}
for _, channel in ipairs(channels.list) do
  if channel.kind == "color" or channel.kind == "light" then
    table.insert(opacity.COLORS, channel.name)
  end
end

---@param value scntex.Field|number an opacity
---@return scntex.Field
function opacity.weight(value)
  return api.tex.clamp(value, opacity.LEAST_WEIGHT, 1)
end

return opacity
