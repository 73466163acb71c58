-- Reading a field at one point.

local api = require "scntex.base.api"
local graph = require "scntex.base.graph"
local mistake = require "scntex.base.mistake"
local native = require "scntex.native"

api.define {
  name = "sample",
  section = "From Lua",
  help = "The field's value at a point: one number for a scalar, three for a vector. The normal there is"
    .. " (0, 0, 1), and no octave fades.",
  args = {
    { "field", "field" },
    { "x", "number|triple", "or the whole point, as `{x, y, z}`" },
    { "y", "number", optional = true },
    { "z", "number", "0 if left out, as is `y`", optional = true },
    { "time", "number", "in seconds", optional = true },
  },
  returns = "number, number?, number?",
  example = "local noise = tex.noise { scale = 4 }\nreturn (noise - noise:sample(0.5, 0.5, 0)):unit()",
  run = function(subject, x, y, z, time)
    if type(x) == "table" then
      if y or z then
        mistake.raise("tex.sample takes a point as x, y, z or as {x, y, z}, not both")
      end
      x, y, z = x[1], x[2], x[3]
    end
    if graph.depends_on(subject, "step_x") then
      mistake.warn "tex.sample has no model, so the fields of tex.model have a plane's values in it"
    end
    return native.sample(subject, x, y or 0, z or 0, time)
  end,
}
