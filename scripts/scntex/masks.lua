-- What can be learnt from a mask: how far off its edge is, and which parts of it hang together.

local api = require "scntex.base.api"
local field = require "scntex.base.field"
local generator = require "scntex.base.generator"
local graph = require "scntex.base.graph"
local pass = require "scntex.base.pass"
local shape = require "scntex.base.shape"

local tex = api.tex

local PATCHES = "tex.fbm { scale = 5, octaves = 2 }:domains { fraction = 0.3 }"
local SEES = " It wraps around a flat bake that tiles, and on a mesh it follows the surface."

local AREA, OFFSET, CORNER, SIZE = 1, 2, 5, 8 -- among the outputs of the regions primitive
local FIRST_RANDOM = 6 -- and of the cell

api.define {
  name = "distance_field",
  section = "Filters",
  help = "A mask as a shape: the distance in units to where it crosses one half, negative inside." .. SEES,
  args = { { "mask", "mask" } },
  returns = "scalar",
  example = PATCHES .. ":distance_field() * -8 + 0.5",
  run = function(mask)
    return shape.new(pass.add("distance_field", { mask }))
  end,
}

api.define {
  name = "regions",
  section = "Filters",
  help = "The connected parts of a mask, where it is above one half. A sample outside them belongs to the"
    .. " nearest, as mortar does to a brick." .. SEES,
  args = { { "mask", "mask" } },
  options = {
    generator.SEED,
    generator.output_option {
      { "random", "a number from 0 to 1 for each region" },
      { "color", "three more" },
      { "position", "the place in the box around the region, from 0 to 1" },
      { "center", "the position of its centre of area" },
      { "offset", "the way from the sample to that, in units" },
      { "size", "the sides of its box, in units" },
      { "area", "in square units" },
    },
  },
  returns = "field",
  example = "local mask = " .. PATCHES .. "\nreturn mask:regions().color * mask",
  run = function(mask, options)
    local key = pass.add("regions", { mask })
    local cell = generator.add("cell", { scale = { 1, 0, 0 }, seed = options.seed },
      { at = field.vector(key + 0.5, 0, 0) })
    local offset, size = graph.vector_output(key, OFFSET), graph.vector_output(key, SIZE)
    return generator.pick({
      random = graph.output(cell, FIRST_RANDOM),
      color = graph.vector_output(cell, FIRST_RANDOM + 1),
      position = tex.select(size, tex.clamp(-graph.vector_output(key, CORNER) / tex.max(size, 1e-30)), 0.5),
      center = graph.position + offset,
      offset = offset,
      size = size,
      area = graph.output(key, AREA),
    }, options)
  end,
}
