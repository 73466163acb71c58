-- Filters that look at a field around each sample.

local api = require "scntex.base.api"
local field = require "scntex.base.field"
local frame = require "scntex.base.frame"
local graph = require "scntex.base.graph"
local mistake = require "scntex.base.mistake"
local pass = require "scntex.base.pass"

local position = graph.position

-- Each input of the surface, and the name under which its slope is known.
local SURFACE = { normal_x = "normal", normal_y = "normal", normal_z = "normal", u = "u", v = "v" }
local SURFACE_ORDER = { "normal_x", "normal_y", "normal_z", "u", "v" }

---A field as it is a short way along an axis. The uv, normal and model move too, which `at` would leave.
---@param subject scntex.Field
---@param axis scntex.Field
---@param index integer of the axis, from 1
---@param step number
---@return scntex.Field
local function stepped(subject, axis, index, step)
  local x, y, z = field.parts(position + axis * step)
  local moved = { x = x, y = y, z = z }
  local along = "step_" .. ("xyz"):sub(index, index)
  if graph.depends_on(subject, along) then
    moved[along] = graph.input(along) + step
  end
  for _, name in ipairs(SURFACE_ORDER) do
    if graph.depends_on(subject, name) then
      local slope = graph.add("surface_slope", { options = { of = SURFACE[name], index = index - 1 } })
      moved[name] = graph.input(name) + slope * step
    end
  end
  return graph.substitute(subject, moved)
end

local LEAST_STEP = 2 ^ -20 -- 16 of a float's steps, at a position near 1

---Warns of a gradient that would come out as 0, or as rounding, whatever the field does.
---@param subject scntex.Field
---@param step number
local function check_gradient(subject, step)
  local function reads(prefix)
    return graph.depends_on(subject, prefix .. "x") or graph.depends_on(subject, prefix .. "y")
      or graph.depends_on(subject, prefix .. "z")
  end
  if step < LEAST_STEP then
    mistake.warn("tex.gradient: a 'step' of %g is lost in the rounding of positions; use 1e-5 or more", step)
  elseif reads "kernel_" then
    mistake.warn("tex.gradient follows tex.position, and counts a kernel's own position as standing still;"
      .. " take the gradient first, as in f:gradient():at(q)")
  end
end

api.define {
  name = "gradient",
  section = "Filters",
  help = "The direction in which a field rises, with its slope per unit as the length. It works on any"
    .. " surface, but how `tex.normal` and `tex.uv` change is known only on a flat bake: elsewhere that part"
    .. " counts as 0, with a warning.",
  args = { { "field", "scalar" } },
  options = { { "step", "number", "how far each way it looks, in units", default = 2 ^ -11, above = 0 } },
  shorthand = { "step" },
  returns = "vector",
  example = "(tex.noise { scale = 4 }:gradient() * 0.05):unit()",
  run = function(subject, options)
    check_gradient(subject, options.step)
    local slopes = {}
    for i, axis in ipairs { frame.X, frame.Y, frame.Z } do
      slopes[i] = (stepped(subject, axis, i, options.step) - stepped(subject, axis, i, -options.step))
        / (2 * options.step)
    end
    return field.from(slopes)
  end,
}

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
    help = help .. " It wraps around a flat bake that tiles, and on a mesh it follows the surface.",
    args = { run and { "height", "scalar" } or { "field", "field" } },
    options = run and { RADIUS, DEPTH } or { RADIUS },
    shorthand = { "radius" },
    returns = run and "scalar" or "field",
    example = example,
    run = run or function(subject, options)
      return pass.filter(name, subject, options)
    end,
  }
end

local PATCHES = "tex.fbm { scale = 4, gain = 0.7 }:domains { fraction = 0.4 }"
local PEBBLES = "tex.scatter { scale = 4, density = 8 }"

define("dilate", "The greatest value within the radius.", PATCHES .. ":dilate { radius = 0.02 }")
define("erode", "The least value within the radius.", PATCHES .. ":erode { radius = 0.015 }")
define("median", "The middle value within the radius: it removes specks and keeps edges.",
  PATCHES .. ":median { radius = 0.03 }")

define("occlusion",
  "How open a height field is to the sky, for a material's `ao`: 1 on level ground, less in hollows.",
  PEBBLES .. ":occlusion { radius = 0.1, depth = 0.25 }",
  function(height, options)
    return pass.filter("occlusion", height, options)
  end)

define("curvature",
  "How a height field bends: 0 where it is level or evenly sloped, above 0 on ridges, and below 0 in"
    .. " hollows. A ridge between slopes of 45 degrees gives about 1.",
  PEBBLES .. ":curvature { radius = 0.03, depth = 0.1 }:unit()",
  function(height, options)
    -- A blur lowers such a ridge by the mean distance of its Gaussian.
    local drop = math.max(options.radius, 1e-9) / 3 * math.sqrt(2 / math.pi)
    return pass.filter("curvature", height, options) * (options.depth / drop)
  end)
