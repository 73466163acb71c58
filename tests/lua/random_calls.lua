-- Calls the library's functions with arguments both sensible and absurd, and feeds the results back in.
-- Any call may fail, but only as a mistake that names the caller's line.
local tex = require "scntex"
local api = require "scntex.base.api"
local types = require "scntex.base.types"

local p = tex.position

local function new_pool()
  return {
    0, 1, 2, 3, 5, -1, 0.5, 0.01, 0.9, 1e-30, 1e30, 1 / 0, 0 / 0, math.mininteger, true, false,
    "", "x", "#c84", "#c8", "free", "torus", "%s", {}, { 1, 2 }, { 0, 0, 0 }, { 1, 2, 3 }, { {} },
    { p.x, 1, 0 }, { { 0, 0 }, { 1, 1 } }, { { 1, "#fff" }, { 0, p } }, { a = 1 }, p, p.x,
    p.y * 0, tex.time, tex.normal, tex.perlin, tex.dots, tex.fbm, tex.kernel, tex.kernel.gaussian(),
    tex.material { color = p, height = p.y }, tex.bump(p.x),
    tex.bake(p, { size = 2 }), tex.bake(p.x, { size = { 2, 2, 2 } }), type,
    function(q) return q end,
    function() end,
    function(q, random) return q.x * random end,
  }
end

local function function_of(declaration)
  local owner, separator, name = declaration.name:match "^(%w+)([.:])(.+)$"
  for _, class in ipairs(separator == ":" and api.classes or {}) do
    if class.name == owner then
      return class.methods[name]
    end
  end
  return owner and tex[owner][name] or tex[declaration.name]
end

local callable = {}
for _, declaration in ipairs(api.declarations) do
  callable[#callable + 1] = declaration.run and declaration.name ~= "Texture:save" and declaration or nil
end

-- Mostly a value that the slot takes, so that calls get past their checks.
local function value_for(slot, pool, choose)
  if slot.choices and choose(3) > 1 then
    return slot.choices[choose(#slot.choices)]
  end
  local first, careless = choose(#pool), choose(12) == 1
  for offset = 0, #pool - 1 do
    local value = pool[(first + offset) % #pool + 1]
    if careless or pcall(types.check, value, slot, "") then
      return value
    end
  end
end

local function attempt(title, action, ...)
  local succeeded, result = pcall(action, ...)
  if not succeeded and not tostring(result):find "^[^\n[]*random_calls%.lua:%d+: " then
    error(("%s failed inside the library: %s"):format(title, result), 0)
  end
  return succeeded and result or nil
end

-- choose(n) gives a whole number from 1 to n. Returns how many calls gave a result.
return function(count, choose)
  local pool, results = new_pool(), 0
  for _ = 1, count do
    local declaration, arguments, options = callable[choose(#callable)], {}, {}
    for i, slot in ipairs(declaration.args or {}) do
      arguments[i] = (not slot.optional or choose(2) == 1 or nil) and value_for(slot, pool, choose)
    end
    for _, slot in ipairs(api.options_of(declaration) or {}) do
      options[slot[1]] = (slot.required or choose(4) == 1 or nil) and value_for(slot, pool, choose)
    end
    options.radius = options.radius and 0.002 -- wide filters are merely slow
    if declaration.name == "erode_terrain" then
      options.detail = 32 -- as is fine erosion
    elseif declaration.name == "bake" then
      options.size, options.backend = 2, nil
    end
    local total = #(declaration.args or {}) + 1
    arguments[total] = api.options_of(declaration) and options
    local result = attempt(declaration.name, function_of(declaration), table.unpack(arguments, 1, total))
    if result then
      pool[#pool + 1], results = result, results + 1
      attempt("sample", tex.sample, result, 0.3, 0.2, 0.1)
    end
  end
  return results
end
