-- Patterns with one thing in each cell of a lattice.

local api = require "scntex.base.api"
local field = require "scntex.base.field"
local frame = require "scntex.base.frame"
local generator = require "scntex.base.generator"
local graph = require "scntex.base.graph"
local grid = require "scntex.base.grid"
local mistake = require "scntex.base.mistake"

local tex, position = api.tex, graph.position

---@param declaration table
local function define(declaration)
  local options = generator.options(table.unpack(declaration.options))
  api.define(generator.with(declaration, { section = "Patterns", options = options, returns = "field" }))
end

---The units that a cell spans along each axis; 0 where there are no cells.
---@param scale number[]
---@return scntex.Field
local function cell_size(scale)
  return tex.select(scale, 1 / tex.max(scale, 1e-30), 0)
end

---@class scntex.Cell
---@field place scntex.Field in the cell, from 0 to 1
---@field odd scntex.Field 1 in every other cell along each axis
---@field random scntex.Field[] six numbers

---The cell around the sample. The plane z = 0 runs through the middle of a layer of them.
---@param lattice { scale: number[], seed: integer, paired: number[]? }
---@param shift? scntex.FieldLike moves the lattice, in cells
---@return scntex.Cell
local function cell_of(lattice, shift)
  local at = position + (field.vector(0, 0, 0.5) - (shift or 0)) * cell_size(lattice.scale)
  local node = generator.add("cell", lattice, { at = at })
  local place = tex.select(lattice.scale, graph.vector_output(node, 0), 0.5)
  return { place = place, odd = graph.vector_output(node, 3), random = grid.randoms_of(node) }
end

---@param cell scntex.Cell
---@return scntex.Field
local function color_of(cell)
  return field.vector(cell.random[2], cell.random[3], cell.random[4])
end

local RANDOM_OUTPUT = { "random", "a number for each" }
local COLOR_OUTPUT = { "color", "three more, as a vector" }

define {
  name = "white",
  help = "An independent random number in each cell, evenly spread from 0 to 1.",
  options = {
    generator.with(generator.SCALE,
      { [3] = "cells per unit; by default finer than any pixel", default = 65536 }),
    generator.SEED,
    { "vector", "boolean", "gives three independent values", default = false },
  },
  example = "tex.white { scale = 32 }",
  run = function(options)
    local cell = cell_of(options)
    return options.vector and color_of(cell) or cell.random[1]
  end,
}

define {
  name = "checker",
  help = "Cubes of 0 and 1 in turn. The one at the origin is 0.",
  options = {
    generator.SCALE,
    generator.SEED,
    generator.output_option { { "mask", "0 or 1" }, RANDOM_OUTPUT, COLOR_OUTPUT },
  },
  example = "local squares = tex.checker { scale = 6 }\nreturn squares * 0.6 + squares.random * 0.3",
  run = function(options)
    -- The nudge keeps the faces of a cube from lying exactly between two cells, where rounding would choose.
    local cell = cell_of({ scale = options.scale, seed = options.seed, paired = { 1, 1, 1 } }, -1e-4)
    local mask = tex.abs(tex.abs(cell.odd.x - cell.odd.y) - cell.odd.z)
    return generator.pick({ mask = mask, random = cell.random[1], color = color_of(cell) }, options)
  end,
}

define {
  name = "bricks",
  help = "Courses of bricks, stacked along y, with mortar between them.",
  options = {
    generator.with(generator.SCALE,
      { [2] = "number|triple", [3] = "bricks per unit along x, or along each axis", default = 4 }),
    generator.SEED,
    { "aspect", "number", "a brick's length over its height, when `scale` is one number",
      default = 2, above = 0, max = 1e3 },
    { "stagger", "number", "how far every other course is shifted, in bricks",
      default = 0.5, min = 0, max = 1 },
    { "jitter", "number", "how far each course is shifted at random, in bricks",
      default = 0, min = 0, max = 1 },
    { "mortar", "scalar", "the width of a joint, in courses", default = 0.1, min = 0, max = 1 },
    { "bevel", "scalar", "the width of a brick's soft edge, in courses", default = 0.05, min = 0, max = 1 },
    generator.output_option {
      { "mask", "1 on a brick and 0 in the mortar" },
      RANDOM_OUTPUT,
      COLOR_OUTPUT,
      { "edge", "the distance to the middle of the nearest joint, in courses" },
      { "position", "the place in the brick, from 0 to 1" },
    },
  },
  example = "local wall = tex.bricks { scale = 3 }\nreturn wall * tex.mix(0.4, 0.9, wall.random)",
  run = function(options)
    local scale = options.scale
    scale = type(scale) == "table" and scale or { scale, scale * options.aspect, scale }
    if scale[2] == 0 then
      mistake.raise("tex.bricks: 'scale' must be above 0 along y")
    end
    local paired = { 0, options.stagger % 1 > 0 and 1 or 0, 0 }
    local course = cell_of { scale = { 0, scale[2], 0 }, seed = generator.seed_of(options.seed, -1),
      paired = paired }
    local shift = course.odd.y * options.stagger + course.random[1] * options.jitter
    local brick = cell_of({ scale = scale, seed = options.seed, paired = paired }, field.vector(shift, 0, 0))
    local margins = tex.select(scale, (0.5 - tex.abs(brick.place - 0.5)) * cell_size(scale) * scale[2], 1)
    local edge = tex.min(margins.x, margins.y, margins.z, 1)
    return generator.pick({
      mask = tex.smoothstep(0, 1, (edge - options.mortar / 2) / tex.max(options.bevel, 1e-6)),
      random = brick.random[1],
      color = color_of(brick),
      edge = edge,
      position = brick.place,
    }, options)
  end,
}

define {
  name = "voronoi",
  help = "Space divided among scattered centres, one for each cell. Distances are in cells.",
  options = {
    generator.SCALE,
    generator.SEED,
    { "jitter", "triple", "how far centres stray from a grid, on all axes or on each",
      default = 1, min = 0, max = 1 },
    { "flat", "boolean", "keeps the centres in one plane, for cells of even size, and ignores z",
      default = false },
    generator.output_option {
      { "nearest", "the distance to the nearest centre, up to 1" },
      { "second", "to the next nearest, which can pass 1" },
      { "edge", "to the cell's border" },
      RANDOM_OUTPUT,
      COLOR_OUTPUT,
      { "center", "the nearest centre's position" },
      { "offset", "the way from the sample to it, in units" },
    },
  },
  example = "local cells = tex.voronoi { scale = 6, flat = true }\n"
    .. "return tex.smoothstep(0.01, 0.05, cells.edge) * tex.mix(0.3, 0.9, cells.random)",
  run = function(options)
    local at = position + frame.Z * cell_size(options.scale) / 2 -- so that z = 0 is no border between layers
    if options.flat then
      options.scale[3], options.jitter[3], at = 1, 0, field.vector(position.x, position.y, 0.5)
    end
    local node = generator.add("voronoi", options, { at = at })
    local offset, random = graph.vector_output(node, 3), grid.randoms_of(node)
    return generator.pick({
      nearest = tex.min(node, 1),
      second = graph.output(node, 1),
      edge = graph.output(node, 2),
      random = random[1],
      color = field.vector(random[2], random[3], random[4]),
      center = position + offset,
      offset = offset,
    }, options)
  end,
}

---Patterns that keep to their cells get denser by overlaying grids. At each sample the highest `mask` wins.
---@param options table
---@param count integer
---@param make fun(lattice: table, shift: scntex.Field): table<string, scntex.Field>
---@return scntex.Field
local function overlay(options, count, make)
  local outputs
  for i = 0, count - 1 do
    local shift = tex.fract(field.vector(0.7548776662, 0.5698402910, 0) * i)
    local layer = make({ scale = options.scale, seed = generator.seed_of(options.seed, -i) }, shift)
    local lead = outputs and layer.mask - outputs.mask
    for _, name in ipairs(lead and mistake.names_in(layer) or {}) do
      layer[name] = tex.select(lead, layer[name], outputs[name])
    end
    outputs = layer
  end
  return generator.pick(outputs, options)
end

---How many grids a density needs. A field gets one.
---@param density scntex.Field
---@return integer
local function grids_for(density)
  return math.max(math.ceil(field.constant_value(density) or 1), 1)
end

---How a layer of cells is slid within its plane, so that no other plane meets a grid, and whether it is any
---but the layer around z = 0.
---@param lattice table
---@return scntex.Field slide, scntex.Field is_away
local function layer_of(lattice)
  local layer = cell_of { scale = { 0, 0, lattice.scale[3] }, seed = generator.seed_of(lattice.seed, -100) }
  local slide = field.vector(layer.random[1], layer.random[2], 0)
  slide = slide - graph.at(slide, field.vector(0, 0, 0))
  return slide, tex.select(tex.dot(slide, slide), 1, 0)
end

define {
  name = "dots",
  help = "Round spots that do not touch, at most one in each cell. They are balls, and z = 0 cuts through the"
    .. " middle of each that it meets.",
  options = {
    generator.SCALE,
    generator.SEED,
    {
      "density",
      "scalar",
      "the share of cells that have a dot. A number above 1 overlays several grids; a field is read at each"
        .. " dot",
      default = 0.5,
      min = 0,
      max = 16,
    },
    { "size", "range", "a dot's diameter in cells, or `{least, greatest}`",
      default = { 0.2, 0.6 }, min = 0, max = 1 },
    { "softness", "scalar", "the share of the radius over which a dot fades",
      default = 0.3, min = 0, max = 1 },
    generator.output_option {
      { "mask", "1 on a dot" },
      { "random", "a number for each dot, and 0 between them" },
      { "distance", "0 at a dot's centre, and 1 from its edge on" },
    },
  },
  example = "tex.dots { scale = 10, size = { 0.15, 0.6 } }",
  run = function(options)
    local count = grids_for(options.density)
    return overlay(options, count, function(lattice, shift)
      local slide, is_away = layer_of(lattice)
      local rows = { scale = { 0, lattice.scale[2], lattice.scale[3] }, seed = lattice.seed }
      local stagger = cell_of(generator.reseeded(rows, -101), shift + slide).random[1] -- breaks up columns
      local cell = cell_of(lattice, shift + slide + field.vector(stagger, 0, 0))
      local random, middle = cell.random, position + (0.5 - cell.place) * cell_size(lattice.scale)
      local size = tex.clamp(graph.at(options.size[1], middle)) * (1 - random[2])
        + tex.clamp(graph.at(options.size[2], middle)) * random[2]
      local stray = (field.vector(random[3], random[4], tex.mix(0.5, random[5], is_away)) - 0.5) * (1 - size)
      local offset = tex.select(lattice.scale, cell.place - 0.5 - stray, 0)
      local present = graph.at(options.density, middle) / count - random[6]
      local distance = tex.select(present, tex.min(2 * tex.length(offset) / tex.max(size, 1e-9), 1), 1)
      return {
        mask = tex.smoothstep(0, 1, (1 - distance) / tex.max(options.softness, 1e-6)),
        random = tex.select(1 - distance, random[1], 0),
        distance = distance,
      }
    end)
  end,
}

define {
  name = "slope_lines",
  help = "Short streaks along a direction that may change from sample to sample: run-off on a cliff, or"
    .. " furrows. They lie in the surface, so the default runs downhill on any model.",
  options = {
    generator.SCALE,
    generator.SEED,
    { "direction", "direction", "which way the lines run; a scalar is an angle about z",
      default = { 0, -1, 0 } },
    { "density", "scalar", "lines per cell; a field is held to 1", default = 4, min = 0, max = 16 },
    { "length", "scalar", "of the longest, in cells", default = 1, min = 0, max = 1 },
    { "width", "scalar", "of the widest, in cells", default = 0.15, min = 0, max = 1 },
    generator.output_option { { "mask", "1 along the middle of a line" }, RANDOM_OUTPUT },
  },
  example = "tex.slope_lines { scale = 5, direction = tex.position - { 0.5, 1.2, 0 } }",
  run = function(options)
    local across = frame.across(frame.unit(tex.normal, frame.Z), options.direction)
    local count = grids_for(options.density)
    return overlay(options, count, function(lattice, shift)
      local cell = cell_of(lattice, shift + layer_of(lattice))
      local random = cell.random
      local length = tex.max(tex.min(options.length, 1) * tex.mix(0.7, 1, random[2]), 1e-9)
      local stray = (field.vector(random[3], random[4], 0.5) - 0.5) * (1 - length)
      local offset = (cell.place - 0.5 - stray) * (2 / length)
      local taper = tex.max(1 - tex.dot(offset, offset), 0)
      local aside = (tex.dot(offset, across) - (random[5] - 0.5)) * length
      local width = tex.max(options.width * tex.mix(0.4, 1, random[1]), 1e-9)
      local line = tex.smoothstep(0, 0.8, taper) * tex.smoothstep(1, 0, tex.abs(aside) / width)
      local mask = tex.select(options.density / count - random[6], line, 0)
      return { mask = mask, random = tex.select(mask, random[1], 0) }
    end)
  end,
}

define {
  name = "strata",
  help = "Layers of sediment, each with a random value from 0 to 1.",
  options = {
    generator.with(generator.SCALE, { [2] = "number", [3] = "layers per unit", default = 16, above = 0 }),
    generator.SEED,
    { "axis", "choice", "along which they are stacked", choices = { "x", "y", "z" }, default = "y" },
    { "variation", "scalar", "how much their thickness varies", default = 0.8, min = 0, max = 1 },
    { "waviness", "scalar", "how far they rise and fall, in layers", default = 0.5, min = 0 },
    { "transition", "scalar", "the width of the blend between two, in layers",
      default = 0.15, min = 0, max = 1 },
  },
  example = "tex.strata { scale = 14 }",
  run = function(options)
    local axis, scale = frame[options.axis:upper()], options.scale
    local lattice = { scale = { field.constant_value(axis * scale) }, seed = options.seed }
    ---@param part integer
    ---@param layers number the wavelength
    ---@return scntex.Field
    local function wave(part, layers)
      local cells = 2 * math.ceil(scale / layers / 2) -- even, so that it tiles without a report of rounding
      return tex.perlin { scale = cells, seed = generator.seed_of(options.seed, part) }
    end
    local lift = axis * (wave(-1, 8) + 0.25 * wave(-2, 2)) * options.waviness
    local lower = cell_of(lattice, lift)
    local place = lower.place[options.axis]
    local upper = cell_of(lattice, lift + axis * (place - 1.5))
    local half = tex.max(options.transition / 2, 1e-6)
    local border = 0.5 + (lower.random[2] - 0.5) * options.variation * (1 - 2 * half)
    return tex.mix(lower.random[1], upper.random[1], tex.smoothstep(border - half, border + half, place))
  end,
}
