-- Tones set by a field's own histogram.

local api = require "scntex.base.api"
local graph = require "scntex.base.graph"
local pass = require "scntex.base.pass"

local tex = api.tex

local HALVINGS = 12
local LAST = (1 << HALVINGS) - 1 -- the index of the greatest value in the table of the quantile primitive
local TINY = 1e-30
local COUNTS = " It counts the whole bake, and a vector's parts each alone."

---The value that a share of the bake lies below.
---@param subject scntex.Field
---@param share scntex.Field|number
---@return scntex.Field
local function quantile(subject, share)
  return graph.add("quantile", { inputs = { share }, body = { subject } })
end

---Searches the quantiles by halving, so values are told apart however closely they crowd.
---@param subject scntex.Field
---@return scntex.Field
local function rank(subject)
  local index = tex.clamp(0)
  for bit = HALVINGS - 1, 0, -1 do
    index = index + tex.step(quantile(subject, (index + (1 << bit)) / LAST), subject) * (1 << bit)
  end
  local below, above = quantile(subject, index / LAST), quantile(subject, (index + 1) / LAST)
  return tex.min((index + tex.clamp((subject - below) / tex.max(above - below, TINY))) / LAST, 1)
end

api.define {
  name = "auto_levels",
  section = "Filters",
  help = "Stretches a field so that its least value is 0 and its greatest 1. One that is even gives 0."
    .. COUNTS,
  args = { { "field", "field" } },
  options = {
    { "clip", "number", "the share of the bake at each end that is pushed to 0 or to 1", default = 0, min = 0,
      max = 0.49 },
  },
  shorthand = { "clip" },
  returns = "field",
  example = "(tex.fbm { scale = 3 } * 0.01 + 7):auto_levels { clip = 0.01 }",
  run = function(subject, options)
    return pass.each_part(subject, function(part)
      local low, high = quantile(part, options.clip), quantile(part, 1 - options.clip)
      return tex.clamp((part - low) / tex.max(high - low, TINY))
    end)
  end,
}

api.define {
  name = "equalize",
  section = "Filters",
  help = "The share of the bake where a field is no higher than here, so that all tones are equally common."
    .. COUNTS,
  args = { { "field", "field" } },
  returns = "field",
  example = "(tex.turbulence { scale = 3 } ^ 3):equalize()",
  run = function(subject)
    return pass.each_part(subject, rank)
  end,
}
