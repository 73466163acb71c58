-- A flat grid of cells that tiles, for patterns whose pieces reach from one cell into the next.
--
-- Tiling rounds a lattice's scale when a bake is compiled, long after the script has run. So the cell
-- primitive says where the sample is, and the scale that it ended up with is measured from it.

local api = require "scntex.base.api"
local field = require "scntex.base.field"
local generator = require "scntex.base.generator"
local graph = require "scntex.base.graph"
local mistake = require "scntex.base.mistake"
local types = require "scntex.base.types"

local tex, position = api.tex, graph.position

local grid = {}

local FIRST_RANDOM = 6 -- among the outputs of both the cell and the Voronoi primitive
grid.RANDOMS = 6

---@param node scntex.Field a cell or a Voronoi primitive
---@return scntex.Field[]
function grid.randoms_of(node)
  local randoms = {}
  for i = 1, grid.RANDOMS do
    randoms[i] = graph.output(node, FIRST_RANDOM + i - 1)
  end
  return randoms
end

-- In cells. The short step is too short to pass a whole cell, and the long one refines what it finds.
local SHORT_STEP, LONG_STEP = 2 ^ -8, 16
local LEAST_GROWTH = 0.5 -- rounding never shrinks a scale as far

---How many times finer than was asked a lattice is along x and y: 1 unless tiling has rounded it.
---@param scale number[] x and y
---@param at scntex.Field the lattice's input
---@return scntex.Field growth, scntex.Field place in the cell, from 0 to 1
function grid.measure(scale, at)
  ---@param cells number
  ---@return scntex.Field
  local function place_after(cells)
    local further = at + field.vector(cells / scale[1], cells / scale[2], 0)
    local node = generator.add("cell", { scale = { scale[1], scale[2], 0 } }, { at = further })
    return field.vector(node, graph.output(node, 1), 0)
  end
  local place = place_after(0)
  local rough, rest = tex.fract(place_after(SHORT_STEP) - place) / SHORT_STEP, place_after(LONG_STEP) - place
  return tex.max((tex.round(rough * LONG_STEP - rest) + rest) / LONG_STEP, LEAST_GROWTH), place
end

local FINEST_PERIOD = 2 ^ -82 -- in double precision, any sheet is a whole number of these

---The same coordinates, marked so that detail which is read at them fades when it is finer than a pixel. The
---compiler takes what comes from a cell to be level, unless it might have been something steep.
---@param coordinates scntex.Field
---@param slope scntex.FieldLike about the most that they change in a unit
---@param place scntex.Field any that is never negative, nor constant
---@return scntex.Field
function grid.steep(coordinates, slope, place)
  return tex.select(1 + place, coordinates, position * slope % FINEST_PERIOD)
end

---@class scntex.GridOptions
---@field scale number[] along x and y, as the user wrote it, so that a warning can quote it
---@field seed integer
---@field span integer[] how much of that scale the pattern takes to repeat; tiling rounds to whole repeats
---@field cells? integer[] how many cells a repeat has, if not `span`

---Columns and rows are whole numbers, counted from the corner of the repeat that the sample is in.
---@class scntex.Grid: scntex.GridOptions
---@field x scntex.Field the sample, in cells from that corner
---@field y scntex.Field
---@field private place scntex.Field
---@field private repeat_size scntex.Field in units
local Grid = {}
Grid.__index = Grid

---@param options scntex.GridOptions
---@return scntex.Grid
function grid.new(options)
  local scale, span, cells = options.scale, options.span, options.cells or options.span
  local growth, place = grid.measure(scale, position / { span[1], span[2], 1 })
  local asked_size = field.vector(span[1] / scale[1], span[2] / scale[2], 1)
  local counts = field.vector(cells[1], cells[2], 0)
  local point = grid.steep(place * counts, counts / asked_size, place.x)
  return setmetatable(generator.with(options,
    { cells = cells, x = point.x, y = point.y, place = place, repeat_size = asked_size / growth }), Grid)
end

---The position, with z = 0, of a point that is given in cells.
---@param x scntex.Field|number
---@param y scntex.Field|number
---@return scntex.Field
function Grid:position_of(x, y)
  local way = (field.vector(x / self.cells[1], y / self.cells[2], 0) - self.place) * self.repeat_size
  return field.vector(position.x + way.x, position.y + way.y, 0)
end

---The random numbers of a cell, or of a whole column or row if the other is left out.
---@param column? scntex.Field
---@param row? scntex.Field
---@return scntex.Field[]
function Grid:randoms(column, row)
  local middle, within, scale = {}, {}, {}
  for axis = 1, 2 do
    local index, count = select(axis, column, row), self.cells[axis]
    local first = tex.floor(((index or 0) + 0.5) / count) * count
    middle[axis], within[axis] = first + count / 2, index and index - first or count
    scale[axis] = index and self.scale[axis] or 0
  end
  -- The primitive has one cell for each repeat, and along z one for each cell of that.
  scale[3] = self.scale[1]
  local at, layer = self:position_of(middle[1], middle[2]), within[1] + within[2] * (self.cells[1] + 1)
  at = field.vector(at.x / self.span[1], at.y / self.span[2], (layer + 0.5) / scale[3])
  return grid.randoms_of(generator.add("cell", { scale = scale, seed = self.seed }, { at = at }))
end

types.define("flat_scale", {
  expected = function(slot)
    return "a number, {x, y} or {x, y, z}" .. types.range(slot)
  end,
  annotation = "number|number[]",
  convert = function(value, slot)
    local is_pair = type(value) == "table" and rawlen(value) == 2
    return types.try(is_pair and { value[1], value[2], 0 } or value, "number|triple", slot)
  end,
})

---The option `scale` of a flat pattern.
---@param help string what it counts along x
---@param default number
---@return scntex.Slot
function grid.scale_option(help, default)
  return { "scale", "flat_scale", help .. " per unit along x, or along x and y; z is ignored",
    default = default, min = 0, max = 1e6 }
end

local LEAST_SCALE = 1e-6

---That option as x and y.
---@param title string
---@param scale number|number[]
---@param aspect number y over x, when it is one number
---@return number[]
function grid.scale_of(title, scale, aspect)
  local pair = type(scale) == "table" and { scale[1], scale[2] } or { scale, scale * aspect }
  if math.min(pair[1], pair[2]) < LEAST_SCALE then
    mistake.raise("%s: 'scale' must be at least %g along x and y", title, LEAST_SCALE)
  end
  return pair
end

return grid
