-- The README's picture: one material for a row of balls, which gives each an example of its own.
-- scripts/gallery.py writes the balls' mesh, and lists them in balls.lua.
local tex = require "scntex"

-- The examples keep their defaults, for their parameters' names would clash in one script.
function tex.param(_, default)
  return default
end

local CHANNELS = { "color", "roughness", "metallic", "ao" }

---An example as it looks on the built-in sphere, moved and scaled onto a ball.
---@param name string
---@param centre number[]
---@param diameter number
---@return table material
local function fitted(name, centre, diameter)
  local example, place = require(name), (tex.position - centre) / diameter
  local result = { bump = {} }
  for _, channel in ipairs(CHANNELS) do
    result[channel] = example[channel] and tex.at(example[channel], place)
  end
  local relief = tex.bump(example.height or 0, { depth = example.depth })
  for i, pass in ipairs { relief, table.unpack(example.bump) } do
    local depth, weight = tex.at(pass.depth, place) * diameter, tex.at(pass.weight, place)
    result.bump[i] = tex.bump(tex.at(pass.field, place), { depth = depth, weight = weight })
  end
  return tex.material(result)
end

local scene = tex.material {}
for _, ball in ipairs(require "balls") do
  local inside = tex.step(tex.distance(tex.position, ball.centre), ball.diameter * 0.505)
  scene = tex.layer(scene, fitted(ball.name, ball.centre, ball.diameter), inside)
end
return scene
