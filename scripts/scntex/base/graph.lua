-- The core's primitives, by the names that they are declared with.

local field = require "scntex.base.field"
local native = require "scntex.native"

local output = native.output

local graph = {}

---An input such as "x", "time" or "kernel_x".
---@param name string
---@return scntex.Field
function graph.input(name)
  return native.add(name, {}, {}, {})
end

graph.position = field.vector(graph.input "x", graph.input "y", graph.input "z")

---@class scntex.NodeDescription
---@field inputs? (scntex.Field|number)[] a vector counts as three
---@field options? table<string, any> those that the primitive does not declare are ignored
---@field body? (scntex.Field|number)[] a vector counts as three
---@field texture? scntex.Texture

---Any primitive. The scalar that comes back stands for its first output.
---@param name string
---@param node scntex.NodeDescription
---@return scntex.Field
function graph.add(name, node)
  return native.add(name, node.inputs or {}, node.options or {}, node.body or {},
    node.texture and node.texture.handle)
end

---An output, counted from 0, of what graph.add returned.
---@type fun(node: scntex.Field, index: integer): scntex.Field
graph.output = output

---Three outputs in a row as a vector.
---@param node scntex.Field
---@param first integer
---@return scntex.Field
function graph.vector_output(node, first)
  return field.vector(output(node, first), output(node, first + 1), output(node, first + 2))
end

---A field with inputs replaced, as in graph.substitute(f, { kernel_x = a, time = 0 }).
---@type fun(value: scntex.Field, replacements: table<string, scntex.Field|number>): scntex.Field
graph.substitute = native.substitute

---A field evaluated at another position.
---@param value scntex.Field
---@param position scntex.Field
---@return scntex.Field
function graph.at(value, position)
  local x, y, z = field.parts(position)
  return native.substitute(value, { x = x, y = y, z = z })
end

---Whether a field reads an input such as "time"; "filter" asks whether it holds a neighbourhood filter.
---@type fun(value: scntex.Field, name: string): boolean
graph.depends_on = native.depends_on

---A primitive's options, in the form that scntex.base.api takes.
---@type fun(name: string): scntex.Slot[]
graph.options_of = native.options_of

---The values of fields at a list of points, untiled, at time 0 and with no run-wide seed. Gives a list of
---numbers for each scalar; a vector counts as three.
---@type fun(fields: scntex.Field[], xs: number[], ys: number[], zs: number[]): number[][]
graph.evaluate = native.evaluate

return graph
