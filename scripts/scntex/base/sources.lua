-- Directing the sources of a noise or a scatter: how many there are, how large, and which way they turn.

local api = require "scntex.base.api"
local field = require "scntex.base.field"
local frame = require "scntex.base.frame"
local generator = require "scntex.base.generator"
local graph = require "scntex.base.graph"
local kernel = require "scntex.base.kernel"
local measure = require "scntex.base.measure"
local mistake = require "scntex.base.mistake"

local tex = api.tex

local sources = {}

local LEAST_DENSITY, USUAL_DENSITY, MOST_DENSITY = 0.01, 30, 4096

---@param default number
---@return scntex.Slot[]
function sources.density_options(default)
  return {
    {
      "density",
      "scalar",
      "sources per cell. A field is read at each source, and thins them out",
      default = default,
      min = 0,
      max = MOST_DENSITY,
    },
    {
      "max_density",
      "number",
      "the most that a `density` field reaches; measured at time 0 within a unit of the origin if left out",
      min = LEAST_DENSITY,
      max = MOST_DENSITY,
    },
  }
end

---@type scntex.Slot[]
sources.PLACEMENT = {
  { "size", "range", "a source's diameter in cells, or `{least, greatest}`; fields are held to 1",
    min = 0, max = 4 },
  {
    "stretch",
    "number|triple",
    "how many times longer a source is along its x than across, or its proportions; the longest side keeps"
      .. " `size`",
    min = 1e-3,
    max = 1e3,
  },
  { "direction", "direction", "where a source's x axis points; a scalar is an angle about z, in radians" },
  { "facing", "axis", "where its z axis points. Without this, a flat kernel faces the surface" },
  {
    "rotation",
    "choice|boolean|axis",
    'turns each source at random: about one of its axes, or `"free"`, which is about z for a flat kernel',
    choices = { "free" },
  },
  { "spread", "number", "the most that it turns each way about an axis, in radians",
    default = math.pi, min = 0 },
}

---Whether any option moves sources from how the noise primitive has them.
---@param options table
---@return boolean
function sources.are_directed(options)
  return not not (options.size or options.stretch or options.direction or options.facing or options.rotation)
    or (field.constant_value(options.density) or 0) < LEAST_DENSITY
end

---@param name string
---@return scntex.Field
local function random(name)
  return kernel.source_random(kernel.RANDOM[name])
end

---To two figures, so that every machine agrees on it.
---@param density scntex.Field
---@return number
local function peak_of(density)
  if not measure.is_possible(density) then
    mistake.raise("a 'density' that holds a neighbourhood filter needs 'max_density'")
  end
  local peak = measure.peak(density)
  if peak >= LEAST_DENSITY then
    return tonumber(("%.1e"):format(math.min(peak, MOST_DENSITY))) or MOST_DENSITY
  end
  return USUAL_DENSITY -- it is nothing there, or nothing yet
end

---Refuses options that read the surface, when they are to be read somewhere else.
---@param options table
---@param names string[] those beside `size`
---@param places string where that is
function sources.refuse_surface_inputs(options, names, places)
  local fields = { size = options.size and options.size[1] + options.size[2] }
  for _, name in ipairs(names) do
    fields[name] = options[name]
  end
  for _, name in ipairs(mistake.names_in(fields)) do
    if graph.depends_on(fields[name], "step_x") then
      mistake.raise("'%s' is read at %s, which lie off the surface and cannot read tex.model:"
        .. " multiply the result by the model's field instead", name, places)
    end
    for _, input in ipairs { "normal_x", "normal_y", "normal_z", "u", "v" } do
      if graph.depends_on(fields[name], input) then
        mistake.raise("'%s' is read at %s, which lie off the surface and have no tex.normal or tex.uv:"
          .. " use tex.position, or multiply the result by a mask", name, places)
      end
    end
  end
end

-- Where a size field falls below this, noise dies away rather than turn to spikes.
local SMALLEST_BOOSTED = 0.25

---@param size? scntex.Field[]
---@return scntex.Field radius, scntex.Field mean_cube, number growth how much wider the cells must be
local function sizes(size)
  if not size then
    return field.from(1), field.from(1), 1
  end
  local growth = math.max(field.constant_value(size[1]) or 1, field.constant_value(size[2]) or 1, 1)
  local low, high = tex.clamp(size[1] / growth), tex.clamp(size[2] / growth)
  local mean_cube = (low + high) * (low * low + high * high) / 4
  local least = field.constant_value(mean_cube) and 1e-30 or SMALLEST_BOOSTED ^ 3
  return generator.draw({ low, high }, random "size"), tex.max(mean_cube, least), growth
end

---@param stretch? number|number[]
---@param flat? boolean
---@return number[] the lengths of a source's axes, of which the longest is 1
local function proportions(stretch, flat)
  local x, y, z = table.unpack(type(stretch) == "table" and stretch or { stretch or 1, 1, 1 })
  local longest = math.max(x, y, flat and 0 or z)
  return { x / longest, y / longest, flat and 1 or z / longest }
end

---@param options table
---@param flat? boolean
---@return scntex.Frame?
local function random_turn(options, flat)
  local rotation = options.rotation
  if not rotation then
    return nil
  end
  local is_free = rotation == true or rotation == "free"
  if is_free and not flat then
    local tilted = frame.facing(frame.on_sphere(random "tilt", random "heading"))
    return frame.compose(tilted, frame.turned(frame.Z, 2 * math.pi * random "turn"))
  end
  return frame.turned(is_free and frame.Z or frame.unit(rotation, frame.Z),
    options.spread * (2 * random "turn" - 1))
end

---@param options table
---@param flat? boolean
---@return scntex.Frame
local function orientation(options, flat)
  local facing, direction = options.facing or frame.Z, options.direction
  local axes = direction and not flat and frame.along(direction, facing) or frame.facing(facing, direction)
  local turn = random_turn(options, flat)
  return turn and frame.compose(axes, turn) or axes
end

---@class scntex.Sources
---@field lattice table the options of the splat primitive
---@field radius scntex.Field 0 for a source that is thinned out
---@field size scntex.Field as a share of the largest
---@field point scntex.Field the sample in the source's own frame
---@field stretched boolean
---@field volume scntex.Field the greatest density, times the share of a full ball that a source fills
local Sources = {}
Sources.__index = Sources

---@param options table those above, with `scale` and `seed`
---@param flat? boolean
---@return scntex.Sources
function sources.new(options, flat)
  sources.refuse_surface_inputs(options, { "density", "direction", "facing" }, "sources")
  local size, mean_cube, growth = sizes(options.size)
  local constant = field.constant_value(options.density)
  local peak = math.max(constant or options.max_density or peak_of(options.density), LEAST_DENSITY)
  local present = constant == peak and 1 or options.density - peak * random "presence"
  local density, scale = peak * growth ^ 3, options.scale
  if density > MOST_DENSITY then
    mistake.raise("'density' times the cube of 'size' must be at most %d; got %g", MOST_DENSITY, density)
  end
  local lengths = proportions(options.stretch, flat)
  local share = lengths[1] * lengths[2] * lengths[3]
  local point = {}
  for i, axis in ipairs(orientation(options, flat)) do
    point[i] = frame.project(kernel.position, axis, 1 / lengths[i])
  end
  return setmetatable({
    lattice = {
      scale = { scale[1] / growth, scale[2] / growth, scale[3] / growth },
      seed = options.seed,
      density = density,
    },
    radius = tex.select(present, size, 0),
    size = size / tex.max(options.size and tex.max(options.size[1], options.size[2]) / growth or 1, 1e-6),
    point = field.from(point),
    stretched = share < 1,
    volume = density * share * mean_cube,
  }, Sources)
end

---A field of the kernel inputs, turned and stretched with each source.
---@param part scntex.Field
---@return scntex.Field
function Sources:place(part)
  local placed = kernel.at(part, self.point)
  return self.stretched and tex.select(1 - tex.dot(self.point, self.point), placed, 0) or placed
end

local VALUE_VARIANCE = (256 ^ 2 - 1) / 12 / 128 ^ 2 -- of (byte - 127.5) / 128
local RADIUS = 0.5 -- of the largest source, in cells

---A source's random impulse, at the strength that gives signed noise.
---@param index integer 0 to 2
---@param energy number the kernel's
---@return scntex.Field
function Sources:impulse(index, energy)
  local variance = self.volume * (VALUE_VARIANCE * energy * RADIUS ^ 3)
  local value = graph.add("source_value", { options = { index = index } })
  return value * (generator.DEVIATION / tex.sqrt(variance))
end

---Splats channels: summed, or taken from the source with the greatest key if there is one.
---@param channels scntex.Field[]
---@param how { key: scntex.Field?, variant: scntex.Field? }
---@return scntex.Field
function Sources:splat(channels, how)
  local options = generator.with(self.lattice, { combine = how.key and "max" or "sum" })
  local body = { self.radius, how.key or 0, table.unpack(channels) }
  return generator.add("splat", options, { variant = how.variant, body = body })
end

---Options for the three ways that flat sources face, or nil if they need not follow the surface.
---@param options table with `kernel`
---@return table[]?
function sources.views(options)
  if options.facing or not options.kernel.flat then
    return nil
  end
  return {
    generator.with(generator.reseeded(options, -1), { facing = frame.X }),
    generator.with(generator.reseeded(options, -2), { facing = frame.Y }),
    options,
  }
end

return sources
