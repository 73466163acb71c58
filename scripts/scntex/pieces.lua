-- A pattern of the artist's own, placed many times: on a grid, or scattered so that no two touch.

local api = require "scntex.base.api"
local field = require "scntex.base.field"
local generator = require "scntex.base.generator"
local graph = require "scntex.base.graph"
local grid = require "scntex.base.grid"
local mistake = require "scntex.base.mistake"
local sources = require "scntex.base.sources"
local stamp = require "scntex.base.stamp"

local tex, position = api.tex, graph.position

-- Which of a piece's random numbers does what. The first two are its identity.
local RANDOM = { size = 3, turn = 4, dropout = 5, priority = 6 }

local STEERING = {
  { "angle", "scalar", "by which every piece is turned, anticlockwise in radians", default = 0 },
  { "turn", "scalar", "the most that it turns further, each way at random", default = 0, min = 0 },
  { "dropout", "scalar", "the share of pieces that are left out", default = 0, min = 0, max = 1 },
}

local BACKGROUND = { "background", "field|material",
  "what lies between the pieces. If left out, a field is 0 there, and so is a material's `opacity`" }

---@param options table
local function refuse_surface_inputs(options)
  sources.refuse_surface_inputs(options, { "angle", "turn", "dropout", "offset" }, "the middles of pieces")
end

---@param value scntex.Field
---@param most number
---@return number the value if it is constant, or else the most that it can be
local function bound_of(value, most)
  return field.constant_value(value) or most
end

---What the options make of one piece.
---@param options table
---@param randoms scntex.Field[]
---@param center scntex.Field
---@param largest number
---@return { size: scntex.Field, least: scntex.Field, angle: scntex.Field, kept: scntex.Field }
local function steer(options, randoms, center, largest)
  local least, greatest = graph.at(options.size[1], center), graph.at(options.size[2], center)
  local angle = graph.at(options.angle, center)
  if field.constant_value(options.turn) ~= 0 then
    angle = angle + graph.at(options.turn, center) * (2 * randoms[RANDOM.turn] - 1)
  end
  return {
    size = tex.clamp(generator.draw({ least, greatest }, randoms[RANDOM.size]), 0, largest),
    least = tex.min(least, greatest),
    angle = angle,
    kept = field.constant_value(options.dropout) == 0 and field.from(1)
      or tex.step(graph.at(options.dropout, center), randoms[RANDOM.dropout]),
  }
end

---A vector as a piece that has been turned sees it.
---@param way scntex.Field
---@param angle scntex.Field
---@return scntex.Field
local function unturned(way, angle)
  local cosine, sine = tex.cos(angle), tex.sin(angle)
  return field.constant_value(angle) == 0 and way
    or field.vector(way.x * cosine + way.y * sine, way.y * cosine - way.x * sine, 0)
end

local LEAST_SIZE = 1e-6
local SMALL_PIECE = 1 / 8 -- of its cell; detail fades as it should in pieces down to this size
local MOST_NEIGHBOURS = 100
local SLACK = 1e-9 -- so that a reach of exactly half a cell needs no neighbour

-- In cells. A steering field whose own edges run through the middles of cells is read clear of them.
local NUDGE = 2 ^ -10

---How far from the middle of its cell a piece can reach along x and y, in cells.
---@param options table
---@param scale number[]
---@param largest number
---@return number[]
local function reach_of(options, scale, largest)
  local most_turn = math.abs(bound_of(options.angle, math.pi)) + bound_of(options.turn, math.pi)
  local reach = {}
  for axis = 1, 2 do
    local other_side = scale[axis] / scale[3 - axis]
    local turn = math.min(most_turn, math.atan(other_side)) -- by then a corner leads
    reach[axis] = largest / 2 * (math.cos(turn) + other_side * math.sin(turn)) + bound_of(options.offset, 1)
  end
  return reach
end

---Every piece of a grid that might cover the sample.
---@param options table
---@param scale number[]
---@param largest number
---@return scntex.Piece[]
local function pieces_of_grid(options, scale, largest)
  local staggered, reach = options.stagger % 1 > 0, reach_of(options, scale, largest)
  local cells = grid.new { scale = scale, seed = options.seed, span = { 1, staggered and 2 or 1 } }
  local columns, rows = math.ceil(2 * reach[1] - SLACK), math.ceil(2 * reach[2] - SLACK)
  if columns * rows > MOST_NEIGHBOURS then
    mistake.raise("tex.tiles: %.0f pieces could overlap at one point, and the most is %d: lessen 'size' or"
      .. " 'offset', or turn them less", columns * rows, MOST_NEIGHBOURS)
  end
  local per_unit, pieces = field.vector(scale[1], scale[2], 1), {}
  for j = 0, math.max(rows, 1) - 1 do
    local row = tex.floor(cells.y + 0.5 - reach[2]) + j
    local shift = staggered and row % 2 * options.stagger or 0
    for i = 0, math.max(columns, 1) - 1 do
      local column = tex.floor(cells.x - shift + 0.5 - reach[1]) + i
      local x, y, randoms = column + shift + 0.5, row + 0.5, cells:randoms(column, row)
      local center = cells:position_of(x + NUDGE, y + NUDGE)
      local steered, way = steer(options, randoms, center, largest), field.vector(cells.x - x, cells.y - y, 0)
      if field.constant_value(options.offset) ~= 0 then
        local stray = stamp.more_randoms(randoms[1], randoms[2], -1)
        way = way - tex.clamp(graph.at(options.offset, center)) * tex.vec(2 * stray[1] - 1, 2 * stray[2] - 1)
      end
      local q = unturned(way / per_unit, steered.angle) * per_unit * (2 / tex.max(steered.size, LEAST_SIZE))
      pieces[#pieces + 1] = {
        q = grid.steep(q, per_unit * (2 / SMALL_PIECE), randoms[1]) * { 1, 1, 0 },
        present = steered.kept * tex.step(tex.max(tex.abs(q.x), tex.abs(q.y)), 1),
        identity = field.vector(randoms[1], randoms[2], randoms[RANDOM.priority]),
        center = center,
        angle = steered.angle,
      }
    end
  end
  return pieces
end

---Whether the pieces are simply the cells, with nothing between them.
---@param options table
---@return boolean
local function fills_cells(options)
  local departure = tex.abs(options.size[1] - 1) + tex.abs(options.size[2] - 1) + tex.abs(options.angle)
  return field.constant_value(departure + options.turn + options.offset + options.dropout) == 0
end

api.define {
  name = "tiles",
  section = "Patterns",
  help = "A pattern of your own in each place of a flat grid. Pieces may stray, turn and overlap, and fields"
    .. " that steer them are read at the middle of each one's cell. " .. stamp.MEMBERS,
  args = { stamp.PATTERN },
  options = generator.options(
    grid.scale_option("cells", 8),
    generator.SEED,
    { "stagger", "number", "how far every other row is shifted, in cells", default = 0, min = 0, max = 1 },
    { "offset", "scalar", "the most that a piece strays along x and y, in cells",
      default = 0, min = 0, max = 1 },
    { "size", "range", "a piece's side in cells, or `{least, greatest}`", default = 1, min = 0, max = 4 },
    { "max_size", "number", "what a `size` field is held to", default = 2, above = 0, max = 4 },
    STEERING,
    { "combine", "choice", "`max`: the highest scalar, or material's `height`, shows; `top`: they cover each"
      .. " other in a random order, as colours always do; `sum`: fields add up",
      choices = { "max", "top", "sum" }, default = "max" },
    BACKGROUND
  ),
  returns = "field|material",
  example = "local function petal(q, random)\n"
    .. "  return (1 - q.x ^ 2 - q.y:abs() * 2):max(0):sqrt() * random(0.5, 1)\nend\n"
    .. "return tex.tiles(petal, { scale = 6, size = 1.5, angle = tex.position.x * 2, turn = 0.3 })",
  run = function(pattern, options)
    refuse_surface_inputs(options)
    local scale = grid.scale_of("tex.tiles", options.scale, 1)
    local largest = math.max(bound_of(options.size[1], options.max_size),
      bound_of(options.size[2], options.max_size))
    local pieces = pieces_of_grid(options, scale, largest)
    if fills_cells(options) then
      pieces[1].present = field.from(1)
    end
    return stamp.print(pieces, { title = "tex.tiles", pattern = pattern, combine = options.combine,
      background = options.background, square = 1, side = largest / math.max(scale[1], scale[2]) })
  end,
}

---@class scntex.Generation
---@field piece scntex.Piece
---@field clearance scntex.Field no piece of it is nearer than this, in its cells
---@field fineness scntex.Field its cells per cell that was asked for, along x and y

---Discs about the centres of a Voronoi pattern. Each stays within half the way to the next centre, and clear
---of the discs of earlier generations. The primitive sees every centre within one cell, and may miss others.
---@param options table
---@param scale number[]
---@param earlier scntex.Generation[]
---@return scntex.Generation
local function generation_after(options, scale, earlier)
  local zoom, jitter = 2 ^ #earlier, options.jitter
  local at = field.vector(position.x * zoom, position.y * zoom, 0.5 / scale[1])
  local node = generator.add("voronoi", { scale = { scale[1], scale[2], scale[1] },
    seed = generator.seed_of(options.seed, #earlier), jitter = { jitter, jitter, 0 } }, { at = at })
  local second, randoms = tex.min(graph.output(node, 1), 1), grid.randoms_of(node)
  local to_center, growth = graph.vector_output(node, 3) * { 1, 1, 0 }, grid.measure(scale, at)
  local center, fineness = position * { 1, 1, 0 } + to_center / zoom, growth * zoom

  local room = (second - options.gap * zoom) / 2
  for _, other in ipairs(earlier) do
    local ratio = fineness / other.fineness
    room = tex.min(room, other.clearance * tex.min(ratio.x, ratio.y) - options.gap * zoom)
  end
  local largest = math.max(bound_of(options.size[1], 1), bound_of(options.size[2], 1))
  local steered = steer(options, randoms, center, largest)
  room = graph.at(room, center)
  local radius = tex.max(tex.min(steered.size / 2, room), LEAST_SIZE)
  local kept = steered.kept * tex.step(tex.max(steered.least / 2, LEAST_SIZE), room)
  local per_unit = field.vector(scale[1], scale[2], 1)
  local q = unturned(-to_center * per_unit * growth, steered.angle) / radius
  local to_others = tex.max(second - largest / 2, (second - node) / 2)
  return {
    piece = {
      q = grid.steep(q, per_unit * (2 * zoom / SMALL_PIECE), randoms[1]) * { 1, 1, 0 },
      present = kept * tex.step(node, radius),
      identity = field.vector(randoms[1], randoms[2], randoms[RANDOM.priority]),
      center = center,
      angle = steered.angle,
    },
    clearance = tex.min(tex.select(kept, node - radius, 1), to_others),
    fineness = fineness,
  }
end

api.define {
  name = "scatter_apart",
  section = "Patterns",
  help = "A pattern of your own, scattered in the plane so that no two pieces overlap. Each has a disc to"
    .. " itself, where `q` is within 1 of the middle, and shrinks if it is short of room. Fields that steer"
    .. " them are read at their middles. " .. stamp.MEMBERS,
  args = { stamp.PATTERN },
  options = generator.options(
    grid.scale_option("cells", 8),
    generator.SEED,
    { "jitter", "number", "how far pieces stray from a grid", default = 0.8, min = 0, max = 1 },
    { "size", "range", "a disc's diameter in cells, or `{least, greatest}`; one with no room for the least is"
      .. " left out, and fields are held to 1", default = { 0.4, 1 }, min = 0, max = 1 },
    { "gap", "number", "the least distance between two discs, in cells", default = 0, min = 0, max = 1 },
    { "generations", "integer", "each after the first fills gaps with pieces half as large",
      default = 1, min = 1, max = 3 },
    STEERING,
    BACKGROUND
  ),
  returns = "field|material",
  example = "local function bubble(q)\n  return (1 - tex.dot(q, q)):max(0):sqrt()\nend\n"
    .. "return tex.scatter_apart(bubble, { scale = 5, generations = 3 })",
  run = function(pattern, options)
    refuse_surface_inputs(options)
    local scale, generations, pieces = grid.scale_of("tex.scatter_apart", options.scale, 1), {}, {}
    for i = 1, options.generations do
      generations[i] = generation_after(options, scale, generations)
      pieces[i] = generations[i].piece
    end
    local square = math.sqrt(0.5)
    return stamp.print(pieces, { title = "tex.scatter_apart", pattern = pattern, combine = "apart",
      background = options.background, square = square,
      side = square * bound_of(options.size[2], 1) / math.max(scale[1], scale[2]) })
  end,
}
