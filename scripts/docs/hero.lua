-- The README's picture: one material for a case and some balls, which gives each an example of its own.
-- scripts/docs/gallery.py writes their mesh, and lists the balls in balls.lua.
local tex = require "scntex"

-- The examples keep their defaults, for their parameters' names would clash in one script.
function tex.param(_, default)
  return default
end

---An example as it looks on the built-in sphere, moved and scaled onto a ball.
---@param name string
---@param centre number[]
---@param diameter number
---@return table material
local function fitted(name, centre, diameter)
  local example = require(name):scale(diameter):translate(centre)
  -- As a bump, each ball's height keeps its own depth.
  example.bump = { tex.bump(example.height or 0, { depth = example.depth }), example.bump }
  example.height, example.tile = nil, false
  return example
end

local scene = require "props.field_case"
for _, ball in ipairs(require "balls") do
  local inside = tex.step(tex.distance(tex.position, ball.centre), ball.diameter * 0.505)
  scene = scene:layer(fitted(ball.name, ball.centre, ball.diameter), inside)
end
return scene
