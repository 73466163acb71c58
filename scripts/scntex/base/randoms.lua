-- The `random` that an artist's function is given for each source or piece.

local api = require "scntex.base.api"
local field = require "scntex.base.field"
local types = require "scntex.base.types"

local randoms = {}

local INDEX = { "k", "integer", min = 1, max = 256 }
local PART_INDEX = { x = 1, y = 2, z = 3, r = 1, g = 2, b = 3 }

---The first number, from which the others can be had: by random(k), random[k], random.y, random() for the
---next, or random(low, high) for the next in a range.
---@param numbered fun(k: integer): scntex.Field
---@return scntex.Field
function randoms.new(numbered)
  local last = 0
  ---@param k any
  ---@return scntex.Field
  local function take(k)
    k = types.check(k, INDEX, "random(k)")
    last = math.max(last, k)
    return numbered(k)
  end
  return field.with_members(numbered(1), setmetatable({}, {
    __index = function(_, key)
      local k = PART_INDEX[key] or math.type(key) and key
      return k and take(k)
    end,
    __call = function(_, low, high)
      return high and api.tex.mix(low, high, take(last + 1)) or take(low or last + 1)
    end,
  }))
end

return randoms
