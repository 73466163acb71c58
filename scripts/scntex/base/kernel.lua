-- The kernel type: a shape in the unit ball, traced once, faded at its edge and measured.

local api = require "scntex.base.api"
local field = require "scntex.base.field"
local frame = require "scntex.base.frame"
local graph = require "scntex.base.graph"
local measure = require "scntex.base.measure"
local mistake = require "scntex.base.mistake"
local shape_of = require("scntex.base.shape").of
local randoms = require "scntex.base.randoms"
local types = require "scntex.base.types"

local tex = api.tex

---@class scntex.Kernel
---@field weight scntex.Field a scalar, of the kernel inputs
---@field impulse scntex.Field the weight as noise uses it
---@field color? scntex.Field what `tex.scatter` paints with
---@field coverage? scntex.Field 0 to 1; without it, a source covers where its weight is above 0
---@field flat? boolean a 2D shape, fitted to each section of the ball
---@field cubic? boolean the kernel of the noise primitive
---@field energy number the integral of the square of the weight in noise, over the unit ball

local Kernel = api.class { name = "Kernel", help = "The shape that each source of a noise or a scatter has." }

local kernel = {}

local q = field.vector(graph.input "kernel_x", graph.input "kernel_y", graph.input "kernel_z")
local radius_squared = tex.dot(q, q)

kernel.position = q

---The random numbers that place a source. A kernel's own come after them.
kernel.RANDOM = { presence = 0, size = 1, turn = 2, tilt = 3, heading = 4, priority = 5, amplitude = 6 }
local LAST_RESERVED = 6

---@param index integer
---@return scntex.Field
function kernel.source_random(index)
  return graph.add("source_random", { options = { index = index } })
end

---What a kernel's function gets as random(k).
---@param k integer from 1
---@return scntex.Field
function kernel.random(k)
  return kernel.source_random(LAST_RESERVED + k)
end

---@type scntex.Slot
kernel.FADE = {
  "fade",
  "boolean|number",
  "the share of the radius over which it fades to 0 at its edge, or false. By default 0.2, unless the kernel"
    .. " ends smoothly by itself",
  min = 0,
  max = 1,
}

local USUAL_FADE = 0.2
local RIM = 0.96 -- a kernel ends smoothly if beyond this radius
local QUIET_RIM = 0.02 -- it is no more than this share of its usual size
local MOMENTS = 4 -- at which a kernel that changes with time is measured, within the first second

local SURVEY = measure.survey(1 << 15)
local SPATIAL_DIMENSIONS = 5 -- of the survey: three in the kernel, and two for the source's centre

-- Substitution cannot tell one random number from another, so a kernel is traced with numbers that switch on
-- a spare input: at 0 they are the source's, and above 0 they are those of the survey's point of that number.
local PROBE = graph.input "source_value"

---@param k integer
---@return scntex.Field
local function traced_random(k)
  return tex.select(PROBE, tex.fract(PROBE * SURVEY:step(SPATIAL_DIMENSIONS + k)), kernel.random(k))
end

---The mean of a traced field's square at some points of the kernel, each in a source of its own.
---@param weight scntex.Field
---@param points scntex.Field
---@return number
local function mean_square(weight, points)
  local square = graph.substitute(tex.select(1 - radius_squared, weight * weight, 0), {
    kernel_x = points.x,
    kernel_y = points.y,
    kernel_z = points.z,
    x = SURVEY:coordinate(4),
    y = SURVEY:coordinate(5),
    z = 0,
    source_value = SURVEY.index + 1,
    source_random = 0,
  })
  if graph.depends_on(square, "time") then
    local sum = 0
    for i = 1, MOMENTS do
      sum = sum + graph.substitute(square, { time = (i - 0.5) / MOMENTS })
    end
    square = sum / MOMENTS
  end
  return (SURVEY:means { square })
end

---@param weight scntex.Field
---@param inside scntex.Field points all over the kernel
---@param edge scntex.Field points just within its edge
---@return boolean
local function ends_smoothly(weight, inside, edge)
  return mean_square(weight, edge) <= QUIET_RIM ^ 2 * mean_square(weight, inside)
end

---@param weight scntex.Field
---@param flat? boolean
---@return boolean
local function has_quiet_rim(weight, flat)
  local heading = frame.on_sphere(flat and field.from(0.5) or SURVEY:coordinate(1), SURVEY:coordinate(2))
  local depth = SURVEY:coordinate(3)
  return ends_smoothly(weight, heading * depth ^ (flat and 1 / 2 or 1 / 3), heading * tex.mix(RIM, 1, depth))
end

---@param weight scntex.Field
---@param reach scntex.Field
---@param axis integer
---@return boolean
local function has_quiet_sides(weight, reach, axis)
  local inside = SURVEY:box(-1, 1)
  local edge = { field.parts(inside) }
  edge[axis] = tex.select(edge[axis], RIM, -RIM) + edge[axis] * (1 - RIM)
  return ends_smoothly(weight, inside * reach, field.from(edge) * reach)
end

---@class scntex.KernelOptions
---@field fade? boolean|number
---@field flat? boolean
---@field reach? scntex.Field half the sides of a box, constant, beyond which the weight is 0

---Fades a weight towards the rim of the ball, and towards those sides of its box that lie within the ball.
---@param weight scntex.Field
---@param options scntex.KernelOptions
---@return scntex.Field
local function faded(weight, options)
  local fade = options.fade
  local width = (fade == true or fade == nil) and USUAL_FADE or fade or 0
  if width == 0 then
    return weight
  end
  local outward -- squared, and 1 at the edge
  if fade or not has_quiet_rim(weight, options.flat) then
    outward = options.flat and q.x * q.x + q.y * q.y or radius_squared
  end
  local halves, parts = options.reach and { field.parts(options.reach) } or {}, { field.parts(q) }
  for axis = 1, math.min(#halves, options.flat and 2 or 3) do
    local is_short = field.constant_value(halves[axis]) < 1
    if is_short and (fade or not has_quiet_sides(weight, options.reach, axis)) then
      local share = parts[axis] / halves[axis]
      outward = outward and tex.max(outward, share * share) or share * share
    end
  end
  return outward and weight * tex.smoothstep(1, (1 - width) ^ 2, outward) or weight
end

---@param impulse scntex.Field
---@return number
local function energy_of(impulse)
  local energy = 8 * mean_square(impulse, SURVEY:box(-1, 1))
  if energy == 0 then
    mistake.raise("the kernel is all zero inside the unit ball, so it would make nothing")
  elseif energy - energy ~= 0 then
    mistake.raise("the kernel is NaN or infinite somewhere inside the unit ball")
  end
  return energy
end

-- The radius of the ball's section at the sample. A flat kernel shrinks to it, so that any slice shows it
-- whole.
local SECTION = tex.sqrt(tex.max(1 - q.z * q.z, 1e-6))
local IN_SECTION = { kernel_x = q.x * (1 / SECTION), kernel_y = q.y * (1 / SECTION), kernel_z = 0 }

---A kernel from a function of (q, random) that returns its weight, and perhaps a colour and a coverage.
---@param shape fun(q: scntex.Field, random: scntex.Field): scntex.FieldLike, scntex.FieldLike?, scntex.Field?
---@param options scntex.KernelOptions
---@return scntex.Kernel
function kernel.new(shape, options)
  local random = randoms.new(traced_random)
  local weight, color, coverage = shape(options.flat and field.vector(q.x, q.y, 0) or q, random)
  local owner = "what a kernel's function returns"
  weight = types.check(weight, { "weight", "scalar" }, owner)
  if graph.depends_on(weight, "filter") then
    mistake.raise("a kernel cannot hold a neighbourhood filter, or a field of tex.model")
  end
  local parts = {
    weight = faded(weight, options),
    color = color and types.check(color, { "color", "color" }, owner),
    coverage = coverage and types.check(coverage, { "coverage", "scalar" }, owner),
  }
  for _, name in ipairs(options.flat and mistake.names_in(parts) or {}) do
    parts[name] = graph.substitute(parts[name], IN_SECTION)
  end
  parts.impulse = options.flat and parts.weight * SECTION or parts.weight

  local made = { flat = options.flat, energy = energy_of(parts.impulse) }
  for _, name in ipairs(mistake.names_in(parts)) do
    made[name] = graph.substitute(parts[name], { source_value = 0 })
  end
  return setmetatable(made, Kernel)
end

---A field of the kernel inputs, looked up at a point.
---@param part scntex.Field
---@param point scntex.Field
---@return scntex.Field
function kernel.at(part, point)
  return graph.substitute(part, { kernel_x = point.x, kernel_y = point.y, kernel_z = point.z })
end

---@param point scntex.Field
---@return scntex.Field
function kernel.cubic(point)
  return tex.max(1 - tex.dot(point, point), 0) ^ 3
end

---@type scntex.Slot[]
kernel.WAVE = {
  { "frequency", "scalar", "cycles per cell", default = 4, min = 0, max = 64 },
  { "direction", "direction", "across the stripes; at random for each source if left out" },
}

---The angle of a source's wave.
---@param point scntex.Field
---@param random fun(k: integer): scntex.Field
---@param options { frequency: scntex.Field, direction: scntex.Field? }
---@return scntex.Field
function kernel.phase(point, random, options)
  local heading = options.direction and frame.unit(options.direction, frame.X)
    or frame.on_sphere(random(2), random(3))
  return frame.project(point, heading, math.pi * options.frequency)
end

-- A kernel, a built-in one that has not been called, a shape, or a function for tex.kernel.
types.define("shape", {
  expected = "a kernel, such as tex.kernel.gaussian() or tex.kernel(function(q, random) ... end)",
  annotation = "scntex.Kernel|scntex.Field|function",
  convert = function(value)
    local declaration = api.declaration_of(value)
    if declaration then
      return declaration.name:find "^kernel%." and value() or nil
    elseif type(value) == "function" then
      return kernel.new(value, {})
    elseif shape_of(value) then
      return tex.kernel.shape(value)
    end
    return getmetatable(value) == Kernel and value or nil
  end,
})

return kernel
