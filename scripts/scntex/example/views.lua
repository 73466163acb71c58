-- Laying a flat pattern on a model with little stretching.
--
-- There are 26 views: towards the faces, the edges and the corners of a cube. Any normal lies between one of
-- each kind, and each one's share falls to 0 just where another of its kind takes over. So three views are
-- evaluated, as for a triplanar projection, but the nearest is never more than 28 degrees off, against 55.

local api = require "scntex.base.api"
local field = require "scntex.base.field"
local frame = require "scntex.base.frame"
local graph = require "scntex.base.graph"

local tex, position = api.tex, graph.position

---@class scntex.View
---@field point scntex.Field x and y in its plane; z is a whole number that is another for each view
---@field axes scntex.Frame
---@field share scntex.Field the three add up to 1 or more; on a flat bake the first has 1, and the rest 0

local views = {}

---@type scntex.Slot
views.FACING = {
  "facing",
  "axis",
  'projects along this axis alone, where it would follow the surface. Give `"z"` to place the result'
    .. " yourself, as with `:at(tex.uv)`",
}

---@param direction scntex.Field with parts of -1, 0 or 1, if it is one of the 26
---@param share scntex.Field
---@return scntex.View
local function view_along(direction, share)
  local axes, layer = frame.facing(direction), tex.round(tex.dot(direction - frame.Z, { 9, 27, 3 }))
  local point = field.vector(tex.dot(position, axes[1]), tex.dot(position, axes[2]), layer)
  -- The same, in a form in which a flat bake keeps its position exactly.
  local upright = field.vector(position.x, position.y, 0)
  return { point = tex.select(tex.length(direction - frame.Z), point, upright), axes = axes, share = share }
end

---@param facing? scntex.Field
---@return scntex.View[]
function views.list(facing)
  if facing then
    return { view_along(tex.normalize(facing), field.from(1)) }
  end
  local size, signs = tex.abs(tex.normal), tex.step(0, tex.normal) * 2 - 1
  local x, y, z = field.parts(size)
  -- How many of the other parts each one beats, with ties going to the later one.
  local y_over_x, z_over_x, z_over_y = tex.step(x, y), tex.step(x, z), tex.step(y, z)
  local rank = field.vector(2 - y_over_x - z_over_x, 1 + y_over_x - z_over_y, z_over_x + z_over_y)
  local most, least = tex.max(x, y, z), tex.min(x, y, z)
  local middle = tex.clamp(z, tex.min(x, y), tex.max(x, y))
  return {
    view_along(signs * tex.step(1.5, rank), tex.max(most - middle, 1e-20)),
    view_along(signs * tex.step(0.5, rank), (middle - least) * math.sqrt(2)),
    view_along(signs, least * math.sqrt(3)),
  }
end

---A term of a sum over views. Where the share is known to be 0, it is never computed.
---@param view scntex.View
---@param term scntex.Field
---@return scntex.Field
function views.if_seen(view, term)
  return tex.select(view.share, term, 0)
end

return views
