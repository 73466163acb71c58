-- What generators share: their common options, seeds, a choice of outputs, and evolving in place.

local field = require "scntex.base.field"
local graph = require "scntex.base.graph"
local types = require "scntex.base.types"

local apply = field.apply

local generator = {}

generator.DEVIATION = 1 / 3 -- of all signed noise

---The public functions that are known to give signed noise.
---@type table<function, boolean>
generator.is_signed = {}

---@type scntex.Slot
generator.SCALE = { "scale", "triple", "cells per unit", default = 8, min = 0, max = 1e9 }

---@type scntex.Slot
generator.SEED = { "seed", "integer", "each is another variation", default = 0, min = -2 ^ 53, max = 2 ^ 53 }

---@type scntex.Slot[]
generator.MOTION = {
  { "evolve", "number", "how many times a second it becomes another pattern, in place", min = 0, max = 1e6 },
  { "loop", "number", "the seconds after which it repeats exactly; `evolve` is rounded to fit",
    above = 0, max = 1e9 },
}

-- One size, or {least, greatest} to draw from. Always becomes the pair.
types.define("range", {
  expected = function(slot)
    return ("a number%s, a scalar field, or {least, greatest} of those"):format(types.range(slot))
  end,
  annotation = "scntex.Field|number|(scntex.Field|number)[]",
  convert = function(value, slot)
    local ends = type(value) == "table" and value or { value, value }
    for i = 1, 2 do
      local converted = field.try(ends[i])
      local number = field.size(converted) == 1 and field.constant_value(converted)
      if field.size(converted) ~= 1 or number and not (number >= slot.min and number <= slot.max) then
        return nil
      end
    end
    return #ends == 2 and { field.from(ends[1]), field.from(ends[2]) } or nil
  end,
})

---A number from a range.
---@param range scntex.Field[]
---@param random scntex.Field
---@return scntex.Field
function generator.draw(range, random)
  local span = range[2] - range[1]
  return field.constant_value(span) == 0 and range[1] or range[1] + span * random
end

---A list of options from single ones and from lists of them.
---@param ... scntex.Slot|scntex.Slot[]
---@return scntex.Slot[]
function generator.options(...)
  local slots = {}
  for _, item in ipairs { ... } do
    for _, slot in ipairs(type(item[1]) == "string" and { item } or item) do
      slots[#slots + 1] = slot
    end
  end
  return slots
end

---A copy of a table with some entries changed.
---@generic T: table
---@param base T
---@param changes table
---@return T
function generator.with(base, changes)
  local copy = {}
  for _, source in ipairs { base, changes } do
    for key, value in next, source do
      copy[key] = value
    end
  end
  return copy
end

---The seed of an octave or another part of a pattern. Part 0 keeps the user's seed. The others are hashed,
---because with seed + part neighbouring seeds would share all their octaves but one.
---@param seed integer
---@param part integer
---@return integer
function generator.seed_of(seed, part)
  if part == 0 then
    return seed
  end
  local bits = seed * 0x9e3779b97f4a7c15 + part * 0xd1b54a32d192ed03
  for _ = 1, 2 do
    bits = (bits ~ bits >> 32) * 0xd6e8feb86659fd93
  end
  return bits >> 11
end

---A generator primitive.
---@param name string
---@param options table with `scale` and `seed`
---@param node? { at: scntex.Field?, variant: scntex.Field?, body: (scntex.Field|number)[]? }
---@return scntex.Field
function generator.add(name, options, node)
  node = node or {}
  local inputs = { node.at or graph.position, node.variant }
  return graph.add(name, { inputs = inputs, options = options, body = node.body })
end

---The option that picks one of a pattern's outputs, which are given as { name, help }. The first is the
---default.
---@param outputs string[][]
---@return scntex.Slot
function generator.output_option(outputs)
  local choices, lines = {}, {}
  for i, output in ipairs(outputs) do
    choices[i], lines[i] = output[1], ("`%s`: %s"):format(output[1], output[2])
  end
  local help = table.concat(lines, "; ")
    .. (". Each is also a member of the result, as in `.%s`"):format(choices[2])
  return { "output", "choice", help, choices = choices, default = choices[1] }
end

---The output that was asked for, with all of them as its members.
---@param outputs table<string, scntex.Field>
---@param options { output: string }
---@return scntex.Field
function generator.pick(outputs, options)
  return field.with_members(outputs[options.output], outputs)
end

---The same options for another part of a pattern.
---@generic T: table
---@param options T
---@param part integer
---@return T
function generator.reseeded(options, part)
  return generator.with(options, { seed = generator.seed_of(options.seed, part) })
end

local KEYS = 3 -- variants blended at any moment; a loop needs as many, or they would not be independent

---Signed noise that changes in place as `evolve` and `loop` ask: a quadratic B-spline through independent
---variants, scaled to constant variance.
---@param options { evolve: number?, loop: number? }
---@param make fun(variant: scntex.Field?): scntex.Field
---@return scntex.Field
function generator.evolving(options, make)
  local speed = options.evolve or options.loop and 1 or 0
  if speed == 0 then
    return make(nil)
  end
  local time = graph.input "time"
  local count = options.loop and math.max(KEYS, math.floor(speed * options.loop + 0.5))
  local phase = count and apply("fract", time / options.loop) * count or time * speed
  local first, t = apply("floor", phase), apply("fract", phase)
  local weights = { (1 - t) * (1 - t), 1 + 2 * t * (1 - t), t * t }
  local norm = apply("sqrt", weights[1] * weights[1] + weights[2] * weights[2] + weights[3] * weights[3])
  local sum
  for k, weight in ipairs(weights) do
    local key = first + (k - 1)
    local term = make(count and key % count or key) * (weight / norm)
    sum = sum and sum + term or term
  end
  return sum
end

return generator
