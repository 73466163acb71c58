-- Adding passes, which are the primitives that look at a field at more than one sample.

local field = require "scntex.base.field"
local graph = require "scntex.base.graph"

local pass = {}

---A pass that is read at the sample's position.
---@param name string
---@param body (scntex.Field|number)[]
---@param options? table
---@return scntex.Field
function pass.add(name, body, options)
  return graph.add(name, { inputs = { graph.position }, options = options, body = body })
end

---A scalar or a vector, with each of its parts changed alone.
---@param subject scntex.Field
---@param change fun(part: scntex.Field): scntex.Field
---@return scntex.Field
function pass.each_part(subject, change)
  if field.size(subject) == 1 then
    return change(subject)
  end
  local x, y, z = field.parts(subject)
  return field.vector(change(x), change(y), change(z))
end

---@param kind string
---@param subject scntex.Field
---@param options { radius: number, depth: number? }
---@return scntex.Field
function pass.filter(kind, subject, options)
  return pass.each_part(subject, function(part)
    return pass.add("filter", { part }, { kind = kind, radius = options.radius, depth = options.depth })
  end)
end

return pass
