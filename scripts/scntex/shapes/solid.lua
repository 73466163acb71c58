-- Shapes in space. A flat bake shows their section at z = 0, and a model wherever its surface meets them.

local api = require "scntex.base.api"
local field = require "scntex.base.field"
local flat = require "scntex.shapes.flat"
local graph = require "scntex.base.graph"
local shape = require "scntex.base.shape"

local tex, define = api.tex, flat.define
local x, y, z = field.parts(graph.position)

local RADIUS = { "radius", "scalar", "in units", default = 0.25, min = 0 }
local HEIGHT = { "height", "scalar", "in units", default = 0.5, min = 0 }
local PROFILE = { "shape", "scalar", "a flat shape; of a solid, its section at z = 0 is taken" }

define {
  name = "shape.sphere",
  help = "A ball.",
  options = { RADIUS },
  shorthand = { "radius" },
  example = "tex.shape.sphere { radius = 0.4 }:translate(0.5, 0.5, 0.3):fill()",
  run = function(options)
    return shape.length(x, y, z) - options.radius
  end,
}

define {
  name = "shape.cylinder",
  help = "A cylinder that stands along y.",
  options = { RADIUS, HEIGHT, flat.ROUND },
  example = 'tex.shape.cylinder { radius = 0.3, height = 0.8 }:rotate(0.9, "x"):translate(0.5, 0.5):fill()',
  run = function(options)
    return tex.shape.box { size = { options.radius * 2, options.height }, round = options.round }:revolve()
  end,
}

define {
  name = "shape.torus",
  help = "A ring around the y axis.",
  options = {
    { "radius", "scalar", "from the axis to the middle of the tube", default = 0.25, min = 0 },
    { "thickness", "scalar", "across the tube", default = 0.1, min = 0 },
  },
  example = 'tex.shape.torus { radius = 0.3, thickness = 0.2 }:rotate(1.25, "x"):translate(0.5, 0.5):fill()',
  run = function(options)
    return shape.length(shape.length(x, z) - options.radius, y) - options.thickness / 2
  end,
}

define {
  name = "extrude",
  help = "A flat shape as a slab, centred on z = 0. A label on a model then stops short of the far side.",
  args = { PROFILE, { "depth", "scalar", "its whole thickness, in units", min = 0 } },
  example = 'tex.shape.star { radius = 0.45 }:extrude(0.2):rotate(0.45, "y"):translate(0.5, 0.5):fill()',
  run = function(profile, depth)
    return shape.corner(graph.at(tex.shape(profile), field.vector(x, y, 0)), tex.abs(z) - depth / 2)
  end,
}

define {
  name = "revolve",
  help = "The solid that the right half of a flat shape sweeps out around the y axis, as on a lathe.",
  args = { PROFILE },
  example = "tex.shape.polygon { sides = 3, radius = 0.5 }:revolve():translate(0.5, 0.4, 0.1):fill()",
  run = function(profile)
    return graph.at(tex.shape(profile), field.vector(shape.length(x, z), y, 0))
  end,
}
