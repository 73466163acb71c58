-- Terrain worn by water and by gravity.

local api = require "scntex.base.api"
local generator = require "scntex.base.generator"
local graph = require "scntex.base.graph"
local pass = require "scntex.base.pass"

local tex = api.tex

api.define {
  name = "erode_terrain",
  section = "Filters",
  help = "A height field after rain has cut valleys in it and steep rock has crumbled. It wraps around a bake"
    .. " that tiles, and is the same land at any size. It is a flat picture: lay it on a mesh with"
    .. " `:at(tex.uv)`.",
  args = { { "height", "scalar" } },
  options = {
    { "water", "scalar", "how deeply running water cuts; a field makes some rock harder than the rest",
      default = 1, min = 0, max = 16 },
    { "deposit", "number", "how readily water drops its load, in fans and on valley floors", default = 0.5,
      min = 0, max = 1 },
    { "thermal", "number", "how far slopes that are steeper than `talus` crumble", default = 0.5, min = 0,
      max = 1 },
    { "talus", "number", "the steepest slope that rubble rests at, in radians", default = 0.7, min = 0,
      max = 1.5 },
    { "depth", "number", "the units that a height of 1 spans", default = 0.2, min = 0, max = 1000 },
    { "detail", "integer", "the cells per unit of the finest gullies; time grows with its square",
      default = 1024, min = 16, max = 4096 },
    generator.output_option {
      { "height", "the worn land" },
      { "flow", "0 on ridges, rising with the logarithm of the area drained to 1 in rivers" },
      { "sediment", "how much of the height is silt and rubble" },
    },
  },
  returns = "field",
  example = "tex.fbm { scale = 2 }:unit():erode_terrain { detail = 256 }",
  run = function(height, options)
    local node = pass.add("erosion", { height, options.water }, options)
    return generator.pick({
      height = node,
      flow = tex.clamp(graph.output(node, 1)),
      sediment = tex.max(graph.output(node, 2), 0),
    }, options)
  end,
}
