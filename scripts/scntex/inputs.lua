-- What a script can know about the sample being evaluated, and about its user's wishes.

local api = require "scntex.base.api"
local field = require "scntex.base.field"
local graph = require "scntex.base.graph"
local params = require "scntex.base.params"

api.define {
  name = "position",
  section = "Inputs",
  help = "Where the sample is. A flat bake is one unit wide, with y up and the origin at its lower left.",
  returns = "vector",
  example = "tex.position.x",
  value = graph.position,
}

api.define {
  name = "normal",
  section = "Inputs",
  help = "The surface's unit normal, before any bump. It is (0, 0, 1) in a flat bake.",
  returns = "vector",
  example = "tex.smoothstep(0.3, 0.8, tex.normal.y)",
  value = field.vector(graph.input "normal_x", graph.input "normal_y", graph.input "normal_z"),
}

api.define {
  name = "uv",
  section = "Inputs",
  help = "The surface's texture coordinates, as (u, v, 0). Both run from 0 to 1 across a flat bake.",
  returns = "vector",
  example = "tex.uv",
  value = field.vector(graph.input "u", graph.input "v", 0),
}

api.define {
  name = "time",
  section = "Inputs",
  help = "The time in seconds. It is 0 unless frames are baked or the window plays.",
  returns = "scalar",
  example = "tex.fract(tex.position.x + tex.time)",
  value = graph.input "time",
}

api.define {
  name = "param",
  section = "Inputs",
  help = "Declares a parameter and returns its value, a plain Lua value. The window shows a control for it,"
    .. " and `--set` and `--params` override it. The default gives its type: a number, a boolean,"
    .. ' `"#rrggbb"`, `{x, y, z}` or a string.',
  args = {
    { "name", "string", "what `--set` and the window call it" },
    { "default", "any", "its value when nothing overrides it" },
  },
  options = {
    { "min", "number", "the least that a number or a vector's part may be" },
    { "max", "number", "the most that it may be" },
    { "step", "number", "the slider's step; a whole step and default allow only whole numbers", above = 0 },
    { "choices", "string[]", "the strings that it may be" },
    { "color", "boolean", "whether `{r, g, b}` is a linear colour rather than a vector", default = false },
    { "help", "string", "a line for `--list-params`" },
  },
  returns = "any",
  example = 'local stripes = tex.param("stripes", 4, { min = 1, max = 12, step = 1 })\n'
    .. "return tex.fract(tex.position.x * stripes)",
  run = params.declare,
}
