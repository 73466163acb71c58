-- Projecting a flat pattern onto one place of a model, as a slide projector would.

local api = require "scntex.base.api"
local field = require "scntex.base.field"
local frame = require "scntex.base.frame"
local graph = require "scntex.base.graph"
local material = require "scntex.material"
local mistake = require "scntex.base.mistake"
local shape = require "scntex.base.shape"
local types = require "scntex.base.types"

local tex = api.tex

local EDGE = 0.002 -- the width over which the border fades, as a share of the decal's
local END_FADE = 0.1 -- likewise for its front and back, as a share of its depth
-- A decal fades out between these cosines as the surface turns from it, before it can smear.
local GRAZING, FACING = 0.1, 0.3
local OUTSIDE = 100 -- a shape's distance where the decal does not reach, in the decal's widths

types.define("decal_pair", {
  expected = "a number or a list of two",
  annotation = "number|number[]",
  convert = function(value, slot)
    local parts, pair = type(value) == "table" and value or { value }, {}
    for i, part in ipairs(parts) do
      pair[i] = types.check(part, { slot[1], "number", above = slot.above }, "tex.decal")
    end
    return (#pair == 2 or parts ~= value) and pair or nil
  end,
})

---How high the pattern is for a width of 1: as its image, if it is one or has one for a channel.
---@param pattern scntex.Field|scntex.Material
---@return number
local function height_of(pattern)
  local parts = field.size(pattern) and { pattern } or pattern
  for _, key in ipairs(field.size(pattern) and { 1 } or mistake.names_in(pattern)) do
    local height = field.size(parts[key]) and field.member_of(parts[key], field.PROPORTION)
    if height then
      return field.constant_value(height) or 1
    end
  end
  return 1
end

---1 within `half` of zero and 0 beyond, with the fade on the inside.
---@param offset scntex.Field
---@param half number
---@param fade number
---@return scntex.Field
local function within(offset, half, fade)
  return tex.clamp((half - offset:abs()) / fade)
end

---@param options table
---@param height number the pattern's
---@return scntex.Field where the place in the pattern
---@return scntex.Field cover how much of the decal a point gets
local function project(options, height)
  local width = options.size[1]
  local tall, depth = options.size[2] or width * height, options.depth or width
  local out = -tex.normalize(options.toward)
  -- Seen from above or below, the top of the picture is the way that a tilted camera would have it.
  local up = options.up or tex.select(tex.abs(out.y) - 0.999, frame.Z * -out.y, frame.Y)
  local slant = field.constant_value(tex.length(tex.cross(tex.normalize(up), out)))
  if slant and slant < 1e-6 then
    mistake.raise("tex.decal: 'up' lies along 'toward', so it cannot say which way is up")
  end
  local right = frame.unit(tex.cross(up, out), frame.X)
  local offset = graph.position - options.at
  local x, y = frame.project(offset, right, 1), frame.project(offset, tex.cross(out, right), 1)
  local center = options.center or { 0.5, height / 2 }
  local edge = EDGE * math.min(width, tall)
  local cover = within(x, width / 2, edge) * within(y, tall / 2, edge)
    * within(frame.project(offset, out, 1), depth / 2, END_FADE * depth / 2)
    * tex.smoothstep(GRAZING, FACING, tex.dot(tex.normal, out))
  return field.vector(x / width + center[1], y * (height / tall) + (center[2] or center[1]), 0), cover
end

---@param pattern scntex.Field
---@param where scntex.Field
---@param cover scntex.Field
---@param width number
---@return scntex.Field
local function field_decal(pattern, where, cover, width)
  local distance = shape.of(pattern)
  pattern = shape.is(pattern) and shape.filled(pattern) or pattern
  local placed = field.map(pattern, function(value)
    return tex.select(cover, graph.at(value, where), 0)
  end)
  local alpha = cover * graph.at(field.member_of(pattern, "alpha") or field.from(1), where)
  local outline = distance and shape.new(tex.select(cover, graph.at(distance, where), OUTSIDE) * width)
  return field.add_members(placed, { alpha = alpha, [field.OPACITY] = alpha, shape = outline })
end

---@param pattern scntex.Material
---@param where scntex.Field
---@param cover scntex.Field
---@param width number
---@return scntex.Material
local function material_decal(pattern, where, cover, width)
  if pattern.normal and not field.constant_value(pattern.normal) then
    mistake.raise("tex.decal cannot turn a material's `normal` to the model's UVs: give the relief as"
      .. " `height` or `bump`")
  end
  local placed = material.map(pattern, function(value)
    return graph.at(value, where)
  end, width)
  material.set_alpha(placed, cover * tex.clamp(placed.opacity or 1))
  placed.opacity, placed.tile = nil, false
  return placed
end

api.define {
  name = "decal",
  section = "Space",
  help = "Projects the unit square of a pattern, or the whole of an image, onto one place of a model. It is"
    .. " never mirrored, and misses what faces away. The result's `.alpha` is where it lies, times an image's"
    .. " alpha or a material's opacity. A field is 0 elsewhere; `tex.layer` takes a material's `.alpha` as"
    .. " its mask.",
  args = { { "pattern", "field|material", "a shape is filled; a material's depths scale with the width" } },
  options = {
    { "at", "vector", "where its middle lies", default = { 0, 0, 0 } },
    { "toward", "axis", "the way in which it is thrown, into the surface", default = { 0, 0, -1 } },
    { "up", "axis", "the way of its top. If left out it is y, or -z on a floor and z on a ceiling" },
    { "size", "decal_pair", "its width in units, or its width and height", default = 1, above = 0 },
    { "depth", "number", "the thickness of the slab about `at` that it reaches; its width if left out",
      above = 0 },
    { "center", "decal_pair", "the pattern's point that lands on `at`, if not its middle: 0 for a shape" },
  },
  returns = "field|material",
  example = "local patch = tex.decal(tex.checker { scale = 4 }, { at = { 0.5, 0.5, 0 }, up = { 1, 3, 0 },"
    .. ' size = 0.6 })\nreturn tex.mix("#46606e", patch, patch.alpha)',
  thumbnail = true,
  run = function(pattern, options)
    local where, cover = project(options, height_of(pattern))
    if not options.center then
      shape.expect_in_square(pattern, "tex.decal", "give center = 0")
    end
    return (field.size(pattern) and field_decal or material_decal)(pattern, where, cover, options.size[1])
  end,
}
