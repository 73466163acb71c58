-- Ways to lay tiles, boards and threads. All are flat, and have the members of `tex.bricks`.

local api = require "scntex.base.api"
local field = require "scntex.base.field"
local generator = require "scntex.base.generator"
local grid = require "scntex.base.grid"
local mistake = require "scntex.base.mistake"

local tex = api.tex

---The piece that the sample is on.
---@class scntex.LaidPiece
---@field randoms scntex.Field[]
---@field along scntex.Field from 0 to 1
---@field across scntex.Field
---@field edge scntex.Field
---@field more? table<string, scntex.Field> outputs of this layout alone

local OUTPUTS = {
  { "mask", "1 on a piece and 0 in the joints" },
  { "random", "a number for each piece" },
  { "color", "three more, as a vector" },
  { "edge", "the distance to the middle of the nearest joint, in widths" },
  { "position", "the place in the piece, from 0 to 1, with x along its length" },
}
local TURNED = { "turned", "0 on the pieces that lie one way, and 1 on the others" }
local ANGLE = { "angle", "the direction of the piece's length, in radians" }

---@param edge scntex.Field
---@param options table
---@return scntex.Field
local function mask_of(edge, options)
  return tex.smoothstep(0, 1, (edge - options.mortar / 2) / tex.max(options.bevel, 1e-6))
end

---@param layout table a declaration, with `scale`, `outputs`, and `lay` in place of `run`
local function define(layout)
  api.define {
    name = layout.name,
    section = "Patterns",
    help = layout.help,
    options = generator.options(
      layout.scale,
      generator.SEED,
      layout.options or {},
      { "mortar", "scalar", "the width of a joint, in widths of a piece", default = 0.1, min = 0, max = 1 },
      { "bevel", "scalar", "the width of a piece's soft edge, likewise", default = 0.05, min = 0, max = 1 },
      generator.output_option(generator.options(OUTPUTS, layout.outputs or {}))
    ),
    returns = "field",
    example = layout.example,
    run = function(options)
      local piece = layout.lay(options)
      return generator.pick(generator.with({
        mask = mask_of(piece.edge, options),
        random = piece.randoms[1],
        color = field.vector(table.unpack(piece.randoms, 2, 4)),
        edge = piece.edge,
        position = field.vector(piece.along, piece.across, 0.5),
      }, piece.more or {}), options)
    end,
  }
end

---The distance to the nearer end of 0 to 1.
---@param place scntex.Field
---@return scntex.Field
local function margin(place)
  return 0.5 - tex.abs(place - 0.5)
end

---@param randoms scntex.Field[]
---@param along scntex.Field
---@param across scntex.Field
---@param length scntex.Field|number in widths
---@param more? table<string, scntex.Field>
---@return scntex.LaidPiece
local function board(randoms, along, across, length, more)
  local edge = tex.max(tex.min(margin(along) * length, margin(across)), 0)
  return { randoms = randoms, along = along, across = across, edge = edge, more = more }
end

---@param kind string
---@param default number
---@return scntex.Slot
local function aspect_option(kind, default)
  return { "aspect", kind, "a board's length over its width", default = default, min = 1, max = 100 }
end

local HEXAGON_ROW = math.sqrt(3) / 2 -- from one row to the next, in widths
local HEXAGON_HEIGHT = 1 / HEXAGON_ROW

define {
  name = "hexagons",
  help = "A honeycomb, with a corner of each hexagon at its top. Regular ones never fit a square sheet"
    .. " exactly: `scale = { 7, 8, 0 }` is 1 % from regular, and tiles with no warning.",
  scale = grid.scale_option("hexagons", 7),
  example = "local comb = tex.hexagons { scale = 5 }\nreturn comb * tex.mix(0.4, 0.9, comb.random)",
  lay = function(options)
    local scale = grid.scale_of("tex.hexagons", options.scale, 1 / HEXAGON_ROW)
    local cells = grid.new { scale = scale, seed = options.seed, span = { 1, 2 } }
    ---The nearest centre in a row, and the way from it. Odd rows are shifted by half a hexagon.
    local function nearest_in(row)
      local x = cells.x - row / 2 % 1
      local column = tex.round(x)
      return field.vector(column, row, 0), field.vector(x - column, (cells.y - row) * HEXAGON_ROW, 0)
    end
    local lower, from_lower = nearest_in(tex.floor(cells.y))
    local upper, from_upper = nearest_in(tex.floor(cells.y) + 1)
    local is_upper = tex.dot(from_lower, from_lower) - tex.dot(from_upper, from_upper)
    local cell, way = tex.select(is_upper, upper, lower), tex.select(is_upper, from_upper, from_lower)
    local out = tex.max(tex.abs(way.x), tex.dot(tex.abs(way), { 0.5, HEXAGON_ROW, 0 }))
    return { randoms = cells:randoms(cell.x, cell.y), along = way.x + 0.5,
      across = way.y / HEXAGON_HEIGHT + 0.5, edge = tex.max(0.5 - out, 0) }
  end,
}

---Herringbone is stairs of level boards that climb along x = y, each step with an upright board at its end.
---The next flight is one length to the right and one down.
---@param x scntex.Field in widths
---@param y scntex.Field
---@param length number
---@return { flight: scntex.Field, step: scntex.Field, turned: scntex.Field, along: scntex.Field,
---  across: scntex.Field }
local function herringbone_board(x, y, length)
  local flight = tex.floor((x - y) / (2 * length))
  local is_past = tex.floor(x - (flight + 1) * length) + 1 - length - (y + flight * length)
  flight = flight + tex.select(is_past, 1, 0)
  x, y = x - flight * length, y + flight * length
  local level_step, upright_step = tex.floor(y), tex.floor(x - length)
  local turned = tex.step(length, x - level_step)
  return {
    flight = flight,
    step = tex.select(turned, upright_step, level_step),
    turned = turned,
    along = tex.clamp(tex.select(turned, y - upright_step - 1 + length, x - level_step) / length),
    across = tex.select(turned, 1 - (x - length - upright_step), y - level_step),
  }
end

define {
  name = "herringbone",
  help = "Boards at right angles, each with its end against the side of the next. An even `scale` fits a"
    .. " square sheet.",
  scale = grid.scale_option("boards", 4),
  options = {
    aspect_option("number", 4),
    { "diagonal", "boolean", "lays them at 45 degrees, in columns; without this `aspect` must be whole",
      default = false },
  },
  outputs = { TURNED, ANGLE },
  example = "local floor = tex.herringbone { diagonal = true }\n"
    .. "return floor * tex.mix(0.4, 0.9, floor.random)",
  lay = function(options)
    local length, found, randoms = options.aspect, nil, nil
    local scale = grid.scale_of("tex.herringbone", options.scale, options.diagonal and length / 2 or 1)
    if options.diagonal then
      local cells = grid.new { scale = scale, seed = options.seed, span = { 2, 1 } }
      found = herringbone_board(cells.y + cells.x * (length / 2), cells.y - cells.x * (length / 2), length)
      randoms = cells:randoms(2 * found.flight + found.turned, found.step)
    elseif length % 1 == 0 then
      local cells = grid.new { scale = scale, seed = options.seed, span = { 2, 2 },
        cells = { 2 * length, 2 * length } }
      found = herringbone_board(cells.x, cells.y, length)
      randoms = cells:randoms(found.step + (found.flight + found.turned) * length,
        found.step - found.flight * length)
    else
      mistake.expected("tex.herringbone: 'aspect'", "a whole number, unless diagonal = true", length)
    end
    local angle = (found.turned + (options.diagonal and 0.5 or 0)) * (math.pi / 2)
    return board(randoms, found.along, found.across, length, { turned = found.turned, angle = angle })
  end,
}

define {
  name = "chevron",
  help = "Columns of boards that rise and fall in turn, with their ends cut to meet in a line.",
  scale = grid.scale_option("boards", 4),
  options = {
    { "aspect", "number", "boards up a column for each column across, when `scale` is one number",
      default = 3, above = 0, max = 1e3 },
    { "slope", "number", "how far a board rises for each unit across", default = 1, min = -10, max = 10 },
  },
  outputs = { TURNED, ANGLE },
  example = "local floor = tex.chevron { slope = 0.6 }\nreturn floor * tex.mix(0.4, 0.9, floor.random)",
  lay = function(options)
    local scale, slope = grid.scale_of("tex.chevron", options.scale, options.aspect), options.slope
    local cells = grid.new { scale = scale, seed = options.seed, span = { 2, 1 } }
    local aspect, turned = scale[2] / scale[1], tex.step(1, cells.x)
    local y = cells.y - (1 - tex.abs(cells.x - 1)) * (slope * aspect)
    local row = tex.floor(y)
    return board(cells:randoms(turned, row), cells.x - turned, y - row, aspect * math.sqrt(1 + slope ^ 2),
      { turned = turned, angle = (1 - 2 * turned) * math.atan(slope) })
  end,
}

define {
  name = "basket",
  help = "Squares of boards, level and upright in turn. An even `scale` fits a square sheet.",
  scale = grid.scale_option("squares", 4),
  options = { aspect_option("integer", 3) },
  outputs = { TURNED, ANGLE },
  example = "local floor = tex.basket()\nreturn floor * tex.mix(0.4, 0.9, floor.random)",
  lay = function(options)
    local length = options.aspect
    local cells = grid.new { scale = grid.scale_of("tex.basket", options.scale, 1), seed = options.seed,
      span = { 2, 2 }, cells = { 2 * length, 2 * length } }
    local point = field.vector(cells.x, cells.y, 0)
    local square, cell = tex.step(length, point), tex.floor(point)
    local turned, in_square, in_cell = tex.abs(square.x - square.y), point / length - square, point - cell
    local randoms = cells:randoms(tex.select(turned, cell.x, square.x * length),
      tex.select(turned, square.y * length, cell.y))
    return board(randoms, tex.select(turned, in_square.y, in_square.x),
      tex.select(turned, 1 - in_cell.x, in_cell.y), length,
      { turned = turned, angle = turned * (math.pi / 2) })
  end,
}

define {
  name = "boards",
  help = "Rows of boards of random lengths, stacked along y.",
  scale = grid.scale_option("boards", 2),
  options = {
    { "aspect", "number", "the mean length over the width, when `scale` is one number",
      default = 6, above = 0, max = 1e3 },
    { "variation", "number", "the most that a length differs from the mean, as a share of it",
      default = 0.6, min = 0, max = 1 },
  },
  outputs = { { "span", "the board's length, in widths" } },
  example = "local floor = tex.boards { scale = 3, aspect = 4 }\n"
    .. "return floor * tex.mix(0.4, 0.9, floor.random)",
  lay = function(options)
    local scale = grid.scale_of("tex.boards", options.scale, options.aspect)
    local cells = grid.new { scale = scale, seed = options.seed, span = { 1, 1 } }
    local row = field.from(0)
    ---Each cell has one joint, and the board that starts at it.
    local function joint_in(column)
      return column + 0.5 + (cells:randoms(column, row)[5] - 0.5) * options.variation
    end
    local x = cells.x + cells:randoms(nil, row)[1]
    local column = tex.floor(x)
    column = column - tex.select(joint_in(column) - x, 1, 0)
    local start = joint_in(column)
    local length = tex.max(joint_in(column + 1) - start, 1e-6)
    local span = length * (scale[2] / scale[1])
    return board(cells:randoms(column, row), (x - start) / length, cells.y, span, { span = span })
  end,
}

local WEAVES = {
  plain = { over = 1, under = 1 },
  twill = { over = 2, under = 2 },
  satin = { over = 4, under = 1 },
}

---How far up a satin moves from one upright thread to the next, and how far right from one level thread to
---the next. The step must visit every thread, and spreads the crossings best near the root of their number.
---@param count integer
---@return integer? up, integer? right
local function satin_steps(count)
  local up, right
  for step = 2, count - 2 do
    local is_better = not up or math.abs(step ^ 2 - count) < math.abs(up ^ 2 - count)
    for inverse = 2, count - 2 do
      if is_better and step * inverse % count == 1 then
        up, right = step, inverse
      end
    end
  end
  return up, right
end

---@param options table
---@return integer over, integer under, integer up, integer right
local function draft_of(options)
  local usual = WEAVES[options.pattern]
  local over, under = options.over or usual.over, options.under or usual.under
  if options.pattern == "plain" and over + under > 2 then
    mistake.raise([[tex.weave: a plain weave goes over 1 and under 1; for more, write pattern = "twill"]])
  elseif options.pattern ~= "satin" then
    return over, under, 1, 1
  end
  local up, right = satin_steps(over + under)
  if not (up and right) or math.min(over, under) > 1 then
    mistake.raise("tex.weave: in a satin one of 'over' and 'under' is 1, and the other is 4, or 6 or more;"
      .. " got %d and %d", over, under)
  end
  return over, under, up or 1, right or 1
end

local CRIMP = 0.55 -- the share of the height that comes of going over and under; the rest is a thread's own

---A thread, which floats over others for a stretch of every repeat.
---@param along scntex.Field in threads, from the start of a float
---@param across scntex.Field from 0 to 1
---@param float integer
---@param count integer
---@param options table
---@return table<string, scntex.Field>
local function thread(along, across, float, count, options)
  local from_middle = (along + (count - float) / 2) % count - count / 2
  local inside, edge = float / 2 - tex.abs(from_middle), margin(across)
  local round = tex.sqrt(tex.max(1 - ((1 - 2 * edge) / tex.max(1 - options.mortar, 1e-6)) ^ 2, 0))
  return { inside = inside, edge = edge, mask = mask_of(edge, options), across = across,
    along = tex.clamp(from_middle / float + 0.5),
    height = tex.mix(round, tex.smoothstep(-0.5, 0.5, inside), CRIMP) }
end

define {
  name = "weave",
  help = "Cloth: upright threads that pass over and under level ones. A piece is a whole thread, but"
    .. " `.position` runs along each stretch that lies on top. The lower thread shows in the gaps beside the"
    .. " upper.",
  scale = grid.scale_option("threads", 20),
  options = {
    { "pattern", "choice", "`plain`: over 1 and under 1; `twill`: over 2 and under 2, in ribs that rise to"
      .. " the right; `satin`: over 4 and under 1, with no ribs",
      choices = { "plain", "twill", "satin" }, default = "plain" },
    { "over", "integer", "how many threads an upright one passes over; 3 and 1 is denim", min = 1, max = 32 },
    { "under", "integer", "and then under. The weave repeats after their sum", min = 1, max = 32 },
  },
  outputs = { TURNED, ANGLE, { "height", "the relief of round threads, from 0 to 1" } },
  example = 'local cloth = tex.weave { scale = 12, pattern = "twill", mortar = 0.2 }\n'
    .. "return cloth.height * tex.mix(0.5, 1, cloth.turned)",
  lay = function(options)
    local over, under, up, right = draft_of(options)
    local count = over + under
    local cells = grid.new { scale = grid.scale_of("tex.weave", options.scale, 1), seed = options.seed,
      span = { count, count } }
    local column, row = tex.floor(cells.x), tex.floor(cells.y)
    local level_start = row * right + (under == 1 and right or 1)
    local upright = thread(cells.y - column * up, 1 - (cells.x - column), over, count, options)
    local level = thread(cells.x - level_start, cells.y - row, under, count, options)

    local is_over, gap = upright.inside, options.mortar / 2
    local shows_lower = tex.select(is_over, tex.min(gap - upright.edge, level.edge - gap),
      tex.min(gap - level.edge, upright.edge - gap))
    local turned = tex.select(shows_lower, tex.select(is_over, 0, 1), tex.select(is_over, 1, 0))
    local randoms, of_row = cells:randoms(column, nil), cells:randoms(nil, row)
    for i, random in ipairs(randoms) do
      randoms[i] = tex.select(turned, random, of_row[i])
    end
    local function shown(name)
      return tex.select(turned, upright[name], level[name])
    end
    local function stacked(lower, upper)
      return tex.mix(lower.height * lower.mask, upper.height, upper.mask)
    end
    return { randoms = randoms, along = shown "along", across = shown "across", edge = shown "edge", more = {
      mask = tex.max(upright.mask, level.mask),
      turned = turned,
      angle = turned * (math.pi / 2),
      height = tex.select(is_over, stacked(level, upright), stacked(upright, level)),
    } }
  end,
}
