-- Filters that look at a field around each sample.

local api = require "scntex.base.api"
local field = require "scntex.base.field"
local frame = require "scntex.base.frame"
local graph = require "scntex.base.graph"

local position = graph.position

api.define {
  name = "gradient",
  section = "Filters",
  help = "The direction in which a field rises, with its slope per unit as the length. It works on any"
    .. " surface.",
  args = { { "field", "scalar" } },
  options = { { "step", "number", "how far each way it looks, in units", default = 2 ^ -11, above = 0 } },
  shorthand = { "step" },
  returns = "vector",
  example = "(tex.noise { scale = 4 }:gradient() * 0.05):unit()",
  run = function(subject, options)
    local slopes = {}
    for i, axis in ipairs { frame.X, frame.Y, frame.Z } do
      local step = axis * options.step
      slopes[i] = (subject:at(position + step) - subject:at(position - step)) / (2 * options.step)
    end
    return field.from(slopes)
  end,
}

---@param kind string
---@param subject scntex.Field
---@param options { radius: number, depth: number? }
---@return scntex.Field
local function filtered(kind, subject, options)
  local settings, parts = { kind = kind, radius = options.radius, depth = options.depth }, {}
  for i, part in ipairs(field.size(subject) == 3 and { field.parts(subject) } or { subject }) do
    parts[i] = graph.add("filter", { inputs = { position }, options = settings, body = { part } })
  end
  return #parts == 3 and field.from(parts) or parts[1]
end

local RADIUS = { "radius", "number", "its reach, in units", default = 0.01, min = 0, max = 1 }
local DEPTH = { "depth", "number", "the units that a height of 1 spans", default = 0.05, min = 0, max = 1000 }

---@param name string
---@param help string
---@param example string
---@param run? fun(height: scntex.Field, options: table): scntex.Field for a filter of heights
local function define(name, help, example, run)
  api.define {
    name = name,
    section = "Filters",
    help = help .. " It needs a flat bake, and wraps around one that tiles.",
    args = { run and { "height", "scalar" } or { "field", "field" } },
    options = run and { RADIUS, DEPTH } or { RADIUS },
    shorthand = { "radius" },
    returns = run and "scalar" or "field",
    example = example,
    run = run or function(subject, options)
      return filtered(name, subject, options)
    end,
  }
end

local PATCHES = "tex.fbm { scale = 4, gain = 0.7 }:domains { fraction = 0.4 }"
local PEBBLES = "tex.scatter { scale = 4, density = 8 }"

define("blur", "A Gaussian blur whose standard deviation is a third of the radius.",
  PATCHES .. ":blur { radius = 0.05 }")
define("dilate", "The greatest value within the radius.", PATCHES .. ":dilate { radius = 0.02 }")
define("erode", "The least value within the radius.", PATCHES .. ":erode { radius = 0.015 }")
define("median", "The middle value within the radius: it removes specks and keeps edges.",
  PATCHES .. ":median { radius = 0.03 }")

define("occlusion",
  "How open a height field is to the sky, for a material's `ao`: 1 on level ground, less in hollows.",
  PEBBLES .. ":occlusion { radius = 0.1, depth = 0.25 }",
  function(height, options)
    return filtered("occlusion", height, options)
  end)

define("curvature",
  "How a height field bends: 0 where it is level or evenly sloped, above 0 on ridges, and below 0 in"
    .. " hollows. A ridge between slopes of 45 degrees gives about 1.",
  PEBBLES .. ":curvature { radius = 0.03, depth = 0.1 }:unit()",
  function(height, options)
    -- A blur lowers such a ridge by the mean distance of its Gaussian.
    local drop = math.max(options.radius, 1e-9) / 3 * math.sqrt(2 / math.pi)
    return (height - filtered("blur", height, options)) * (options.depth / drop)
  end)
