-- Printing an artist's pattern on pieces that may overlap.
--
-- Each piece near the sample is asked only whether it covers it, and how high. The whole pattern is then
-- evaluated once, for the piece that shows.

local api = require "scntex.base.api"
local field = require "scntex.base.field"
local generator = require "scntex.base.generator"
local grid = require "scntex.base.grid"
local material = require "scntex.material"
local mistake = require "scntex.base.mistake"
local randoms = require "scntex.base.randoms"
local shape = require "scntex.base.shape"
local types = require "scntex.base.types"

local tex = api.tex

local stamp = {}

---@class scntex.Piece
---@field q scntex.Field the sample in the piece's own frame
---@field present scntex.Field 1 if the sample is on it, or else 0
---@field identity scntex.Field two random numbers from which its others come, and its place in the pile
---@field center scntex.Field
---@field angle scntex.Field

---@class scntex.Printing
---@field title string
---@field pattern function|scntex.Field|scntex.Material
---@field combine "max"|"top"|"sum"|"apart"
---@field background? scntex.Field|scntex.Material
---@field square number how far in q the unit square of a field or a material reaches
---@field side number the units that it then spans

---@type scntex.Slot
stamp.PATTERN = {
  "pattern",
  "function|field|material",
  "a field or a material, whose unit square is fitted to each piece; or `function(q, random, center)` that"
    .. " returns one, and then a mask if it has an outline. `q` runs from -1 to 1, and `random` is as a"
    .. " kernel's. It is called several times. An image's alpha and a material's `opacity` are outlines too",
}

stamp.MEMBERS = "A field comes back with `.mask`, and with the `.random`, `.color`, `.position` (0 to 1) and"
  .. " `.center` of the piece that shows."

local IDENTITIES = 4096 -- that each of a piece's two numbers can tell apart

---Another set of random numbers for the piece that has these two.
---@param first scntex.Field
---@param second scntex.Field
---@param set integer
---@return scntex.Field[]
function stamp.more_randoms(first, second, set)
  local at = field.vector(first * IDENTITIES, second * IDENTITIES, set + 0.5)
  return grid.randoms_of(generator.add("cell", { scale = { 1, 1, 1 } }, { at = at }))
end

---@param piece scntex.Piece
---@param k integer from 1
---@return scntex.Field
local function random_of(piece, k)
  local set = stamp.more_randoms(piece.identity.x, piece.identity.y, (k - 1) // grid.RANDOMS)
  return set[(k - 1) % grid.RANDOMS + 1]
end

---@param piece scntex.Piece
---@param printing scntex.Printing
---@return scntex.Field|scntex.Material value, scntex.Field? outline
local function pattern_on(piece, printing)
  local pattern, owner = printing.pattern, printing.title .. ": what the function returns"
  if type(pattern) == "function" then
    local random = randoms.new(function(k)
      return random_of(piece, k)
    end)
    local value, outline = pattern(piece.q, random, piece.center)
    value = types.check(value, { "pattern", "field|material" }, owner)
    return field.size(value) and value or tex.material(value),
      outline and types.check(outline, { "mask", "mask" }, owner)
  end
  local function fitted(value)
    return value:at(piece.q / (2 * printing.square) + { 0.5, 0.5, 0 })
  end
  local outline = printing.square < 1 and tex.step(tex.max(piece.q.x:abs(), piece.q.y:abs()), printing.square)
  return field.size(pattern) and fitted(pattern) or material.map(pattern, fitted, printing.side),
    outline or nil
end

---@param piece scntex.Piece
---@param printing scntex.Printing
---@return scntex.Field|scntex.Material value, scntex.Field coverage
local function print_one(piece, printing)
  local value, outline = pattern_on(piece, printing)
  local size = field.size(value)
  local alpha = size and field.opacity_of(value) or not size and value.opacity or nil
  if size == 1 and printing.combine == "top" and not (outline or alpha) then
    outline = tex.select(value, 1, 0)
  end
  -- A pattern may be anything at all outside its piece, even NaN.
  return value, tex.select(piece.present, tex.clamp(outline or 1) * tex.clamp(alpha or 1), 0)
end

local FAINT = -1e30 -- a piece that covers less than half of a sample ranks below any other

---@param piece scntex.Piece
---@param printing scntex.Printing
---@return scntex.Field
local function rank_of(piece, printing)
  if printing.combine == "apart" then
    return piece.present
  end
  local value, coverage = print_one(piece, printing)
  local size = field.size(value)
  local height = size == 1 and value or not size and value.height
  local rank = printing.combine ~= "top" and height and not field.constant_value(height) and height
  return tex.select(coverage - 0.5, rank or piece.identity.z, FAINT * (2 - coverage))
end

---@param pieces scntex.Piece[]
---@param printing scntex.Printing
---@return scntex.Piece
local function topmost(pieces, printing)
  local top, best = pieces[1], #pieces > 1 and rank_of(pieces[1], printing)
  for i = 2, #pieces do
    local rank, merged = rank_of(pieces[i], printing), {}
    for _, name in ipairs(mistake.names_in(top)) do
      merged[name] = tex.select(rank - best, pieces[i][name], top[name])
    end
    top, best = merged, tex.max(rank, best)
  end
  return top
end

---@param top scntex.Material
---@param coverage scntex.Field
---@param piece scntex.Piece
---@param printing scntex.Printing
---@return scntex.Material
local function finish_material(top, coverage, piece, printing)
  local background = printing.background
  if printing.combine == "sum" then
    mistake.raise([[%s: materials cannot be added up; write combine = "max" or "top"]], printing.title)
  elseif field.size(background) then
    mistake.expected(printing.title .. ": 'background'", "a material, as the pattern is", background)
  end
  if field.constant_value(piece.angle) ~= 0 then
    material.turn_directions(top, piece.angle)
  end
  top.opacity = nil
  if field.constant_value(coverage) == 1 then
    return top
  end
  top = material.map(top, function(value)
    return tex.select(coverage, value, 0)
  end, 1)
  top.normal = top.normal and tex.select(coverage, top.normal, { 0, 0, 1 })
  if background then
    return tex.layer(background, top, { mask = coverage })
  end
  top.opacity = coverage
  return top
end

---@param pieces scntex.Piece[]
---@param printing scntex.Printing
---@return scntex.Field|scntex.Material
function stamp.print(pieces, printing)
  shape.expect_in_square(printing.pattern, printing.title, "move it there with :translate(0.5, 0.5)")
  local piece, background = topmost(pieces, printing), printing.background or field.from(0)
  local value, coverage = print_one(piece, printing)
  if not field.size(value) then
    return finish_material(value, coverage, piece, printing)
  elseif not field.size(background) then
    mistake.expected(printing.title .. ": 'background'", "a field, as the pattern is", background)
  end
  local result = tex.select(coverage, tex.mix(background, value, coverage), background)
  if printing.combine == "sum" then
    result = background
    for _, other in ipairs(pieces) do
      local term, share = print_one(other, printing)
      result = result + tex.select(share, term * share, 0)
    end
  end
  local function where_covered(member)
    return tex.select(coverage, member, 0)
  end
  return field.with_members(result, {
    mask = coverage,
    random = where_covered(random_of(piece, 1)),
    color = where_covered { random_of(piece, 2), random_of(piece, 3), random_of(piece, 4) },
    position = where_covered((piece.q + 1) / 2),
    center = piece.center,
  })
end

return stamp
