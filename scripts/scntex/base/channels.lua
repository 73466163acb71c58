-- The core's table of channels, as Lua uses it.

local field = require "scntex.base.field"
local native = require "scntex.native"

---@class scntex.Channel
---@field name string
---@field help string
---@field kind "fraction"|"color"|"light"|"direction"|"angle"|"index"
---@field blend "mix"|"height"|"direction"|"angle"|"top"
---@field strength? string for an angle, the channel that says how much it matters
---@field fallback number[] one number or three

local channels = {}

---In the order of their maps.
---@type scntex.Channel[]
channels.list = native.channels()

---@type table<string, scntex.Channel>
channels.named = {}
for _, channel in ipairs(channels.list) do
  channels.named[channel.name] = channel
end

---A material's channel, or what it counts as when it is not set.
---@param material scntex.Material
---@param channel scntex.Channel
---@return scntex.Field|number
function channels.value(material, channel)
  local fallback = channel.fallback
  return material[channel.name] or #fallback == 1 and fallback[1] or field.vector(table.unpack(fallback))
end

---"0.8" or "{0, 0, 1}".
---@param channel scntex.Channel
---@return string
function channels.describe_fallback(channel)
  local x, y, z = table.unpack(channel.fallback)
  return (y and not (x == y and y == z) and "{%g, %g, %g}" or "%g"):format(x, y, z)
end

return channels
