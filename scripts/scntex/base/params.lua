-- Declaring parameters, and overriding them: from the host for a script, or from a caller for a bundled one.

local mistake = require "scntex.base.mistake"
local native = require "scntex.native"
local setting = require "scntex.base.setting"

---@class scntex.Setting
---@field name string
---@field text string
---@field place? string "wood.params:3", for an entry of a parameter file
---@field optional boolean

---@class scntex.Scope
---@field declared table<string, scntex.Param>
---@field settings? scntex.Setting[] the host's, for the script itself
---@field report? fun(param: scntex.Param, default: any, value: any) tells the host of a parameter
---@field refuse? fun(message: string) ends the run
---@field overrides? table<string, any> a caller's, for a bundled material
---@field title? string

local params = {}

---@type scntex.Scope
local scope = { declared = {} }

---@param entry scntex.Setting
---@param problem string
local function reject(entry, problem)
  if entry.place then
    native.warn(("%s: ignored: %s"):format(entry.place, problem), true)
  elseif not entry.optional then
    scope.refuse(("--set %s=%s: %s"):format(entry.name, entry.text, problem))
  end
end

---@param param scntex.Param
local function override(param)
  for _, entry in ipairs(scope.settings or {}) do
    if entry.name == param.name then
      local value, problem = setting.fit(param, setting.read(param, entry.text))
      if problem then
        reject(entry, problem)
      else
        param.value = value
      end
    end
  end
  local given = scope.overrides and scope.overrides[param.name]
  if given ~= nil then
    local value, problem = setting.fit(param, given)
    param.value = problem and mistake.raise("%s: %s", scope.title, problem) or value
  end
end

---@param name string
---@param default any
---@param options table
---@return scntex.Param
local function describe(name, default, options)
  if not name:find "^[^%s#=%c][^=%c]*$" or name:find "%s$" then
    mistake.raise("tex.param: \"%s\" cannot be a name: it may not be empty, hold '=' or start with '#'", name)
  end
  local kind = setting.type_of(default, options)
  if not kind then
    mistake.expected("tex.param: 'default'", 'a number, a boolean, "#rrggbb", {x, y, z} or a string', default)
  elseif options.choices and kind ~= "choice" then
    mistake.expected("tex.param: with choices, 'default'", "one of them", default)
  elseif options.min and options.max and options.min > options.max then
    mistake.raise("tex.param: 'min' is above 'max'")
  end
  local param = { name = name, type = kind, default = default, min = options.min, max = options.max,
    step = options.step, choices = options.choices, help = options.help }
  local value, problem = setting.fit(param, default)
  if problem then
    mistake.raise("tex.param: the default of %s", problem)
  end
  param.default, param.value = value, value
  return param
end

---@param a scntex.Param
---@param b scntex.Param
---@return boolean
local function same_default(a, b)
  if type(a.default) == "table" and type(b.default) == "table" then
    return a.default[1] == b.default[1] and a.default[2] == b.default[2] and a.default[3] == b.default[3]
  end
  return a.default == b.default
end

---The body of tex.param.
---@param name string
---@param default any
---@param options table
---@return any
function params.declare(name, default, options)
  local param = describe(name, default, options)
  local earlier = scope.declared[name]
  if earlier and not same_default(earlier, param) then
    mistake.raise("tex.param: '%s' was declared before, with another default", name)
  elseif earlier then
    param = earlier
  elseif scope.settings or scope.overrides then
    scope.declared[name] = param
    override(param)
    if scope.settings then
      scope.report(param, setting.export(param, param.default), setting.export(param, param.value))
    end
  end
  return type(param.value) == "table" and { table.unpack(param.value) } or param.value
end

---For the host, before the script runs.
---@param settings scntex.Setting[]
---@param report fun(param: scntex.Param, default: any, value: any)
---@param refuse fun(message: string)
function params.begin_script(settings, report, refuse)
  scope = { declared = {}, settings = settings, report = report, refuse = refuse }
end

---For the host, after the script has run: rejects the settings that named no parameter.
function params.end_script()
  local names = mistake.names_in(scope.declared)
  local known = #names > 0 and ("it has %s"):format(mistake.join(names, "and")) or "it has none"
  for _, entry in ipairs(scope.settings) do
    if not scope.declared[entry.name] then
      reject(entry, ("the script has no parameter '%s' (%s)%s"):format(entry.name, known,
        mistake.suggest(entry.name, names)))
    end
  end
end

---Runs a bundled material with parameters of its own, which its caller's never meet.
---@param title string
---@param overrides table<string, any>
---@param build fun(): any
---@return any
function params.isolate(title, overrides, build)
  local outer, inner = scope, { declared = {}, overrides = overrides, title = title }
  local _ <close> = setmetatable({}, {
    __close = function()
      scope = outer
    end,
  })
  scope = inner
  local result = build()
  for name in next, overrides do
    if not inner.declared[name] then
      mistake.unknown(title, "parameter", name, mistake.names_in(inner.declared))
    end
  end
  return result
end

return params
