-- What a script can know about the model that it is baked on.

local api = require "scntex.base.api"
local graph = require "scntex.base.graph"
local tex = api.tex

-- Only a gradient replaces these. Moves and warps do not, so these fields stay on the model.
local STEPS = { graph.input "step_x", graph.input "step_y", graph.input "step_z" }

---@param name string
---@param options? { reach: number?, name: string? }
---@return scntex.Field
local function property(name, options)
  options = options or {}
  local settings = { property = name, reach = options.reach, name = options.name }
  return graph.add("model", { inputs = STEPS, options = settings })
end

---@param declaration table
local function define(declaration)
  declaration.name, declaration.section = "model." .. declaration.name, "The model"
  declaration.returns = declaration.returns or "scalar"
  api.define(declaration)
end

define {
  name = "occlusion",
  help = "How much of the sky the model leaves open, weighted by the cosine: 1 in the open, and less in"
    .. " crevices and where parts meet. It is 1 on a flat bake. Like every field of the model, it stays in"
    .. " place when the field around it is moved or warped.",
  options = {
    { "distance", "number", "how far off something can block the sky, in units", default = 0.25, above = 0,
      max = 1e12 },
  },
  shorthand = { "distance" },
  example = "tex.model.occlusion { distance = 0.1 }",
  run = function(options)
    return tex.clamp(property("occlusion", { reach = options.distance }))
  end,
}

---@param name string
---@param help string
---@param radius_help string
local function define_bending(name, help, radius_help)
  define {
    name = name,
    help = help .. " It is 0 on a flat bake.",
    options = { { "radius", "number", radius_help, default = 0.02, above = 0, max = 1e12 } },
    shorthand = { "radius" },
    example = "tex.model." .. name .. " { radius = 0.01 }",
    run = function(options)
      return property(name, { reach = options.radius })
    end,
  }
end

define_bending("curvature",
  "The model's mean curvature, in 1/units: a sphere one unit across has 2, and hollows are below 0.",
  "it is averaged as by a blur of this radius")
define_bending("edges",
  "A mask of the model's edges: 1 on a sharp one, fading to 0 at the radius. Blunt edges are fainter, and a"
    .. " round one counts as far as it is tight beside the radius.",
  "how far the mask reaches from an edge, in units")
define_bending("cavities",
  "A mask of the model's inside corners and grooves, as `tex.model.edges` is of its edges. Where separate"
    .. " parts only overlap there is no corner, but there is occlusion.",
  "how far the mask reaches from a corner, in units")

define {
  name = "thickness",
  help = "The units to the model's far side, against the normal and through any parts that overlap. It is 0"
    .. " where there is no far side, as on a flat bake.",
  options = {},
  example = "tex.smoothstep(0.1, 0, tex.model.thickness {})",
  run = function()
    return tex.max(property "thickness", 0)
  end,
}

---@param name string
---@param what string
local function define_group(name, what)
  define {
    name = name,
    help = ("1 on the model's %s of this name, and 0 elsewhere and on a flat bake. `--list-model` shows the"
      .. " names."):format(what),
    args = { { "name", "string" } },
    example = ('tex.model.%s "Handle"'):format(name),
    run = function(wanted)
      return property(name, { name = wanted })
    end,
  }
end

define_group("slot", "material slot")
define_group("object", "object, node or group")

define {
  name = "piece",
  help = "A random number from 0 to 1 for each connected piece of the model. A flat bake is one piece.",
  example = "tex.model.piece",
  value = property "piece",
}

define {
  name = "color",
  help = "The model's vertex colour, in linear light. It is white where there is none, as on a flat bake.",
  returns = "vector",
  example = "tex.model.color",
  value = graph.vector_output(property "color", 0),
}
