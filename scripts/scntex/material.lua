-- Materials and bump passes: tables of fields that anyone may read.

local api = require "scntex.base.api"
local channels = require "scntex.base.channels"
local color = require "scntex.base.color"
local color_space = require "scntex.base.color_space"
local field = require "scntex.base.field"
local graph = require "scntex.base.graph"
local mistake = require "scntex.base.mistake"
local native = require "scntex.native"
local types = require "scntex.base.types"

---@class scntex.Bump
---@field field scntex.Field
---@field depth scntex.Field
---@field weight scntex.Field

---It also has a member for each of the other channels.
---@class scntex.Material
---@field [string] any
---@field height? scntex.Field
---@field depth number
---@field bump scntex.Bump[]
---@field outputs? table<string, scntex.Field>
---@field tile boolean|"x"|"y"

local material = {}

local RELIEF = { "field", "scalar", "the relief" }
local PASS_OPTIONS = {
  { "depth", "scalar", "the units that the field's range of 1 spans", default = 0.01 },
  { "weight", "scalar", "scales the slopes; unlike `depth`, a mask here leaves no ridge", default = 1 },
}

local Bump = api.class {
  name = "Bump",
  help = "One pass of detail for a material's normal.",
  members = { RELIEF, PASS_OPTIONS[1], PASS_OPTIONS[2] },
}

---Appends a pass, or the passes in nested lists.
---@param value any
---@param passes scntex.Bump[]
---@param depth integer how many more lists may nest
---@return scntex.Bump[]?
local function collect_passes(value, passes, depth)
  if getmetatable(value) == Bump then
    passes[#passes + 1] = value
    return passes
  elseif type(value) ~= "table" or depth == 0 or #mistake.names_in(value) > 0 then
    return nil
  end
  for i = 1, #value do
    if not collect_passes(value[i], passes, depth - 1) then
      return nil
    end
  end
  return passes
end

types.define("passes", {
  expected = "tex.bump(field, { depth = ... }) or a list of them",
  annotation = "scntex.Bump|scntex.Bump[]",
  convert = function(value)
    return collect_passes(value, {}, 4)
  end,
})

-- A value a little out of range is left for the bake to report as clipped.
types.define("fraction", {
  is_field = true,
  expected = "a scalar field or a number, from 0 to 1",
  annotation = "scntex.Field|number",
  convert = function(value, slot)
    if color.looks_like_byte(value) then
      mistake.raise("'%s' runs from 0 to 1, not 0 to 255 or 0 to 100; got %d", slot[1], value)
    end
    local converted = field.try(value)
    return field.size(converted) == 1 and converted or nil
  end,
})

types.define("normal", {
  is_field = true,
  expected = "a vector in tangent space, such as tex.normal_map(path); a relief goes in `bump`",
  annotation = "scntex.FieldLike",
  convert = function(value)
    local converted = field.try(value)
    return field.size(converted) == 3 and converted or nil
  end,
})

---Outputs as the binding reads them, in order of name.
---@param outputs? table<string, scntex.Field>
---@return { name: string, field: scntex.Field }[]
local function list_outputs(outputs)
  local list = {}
  for i, name in ipairs(mistake.names_in(outputs or {})) do
    list[i] = { name = name, field = outputs and outputs[name] }
  end
  return list
end

types.define("outputs", {
  expected = "a table of named fields, such as { wear = mask }",
  annotation = "table<string, scntex.FieldLike>",
  convert = function(value)
    if type(value) ~= "table" or getmetatable(value) then
      return nil
    end
    for key in next, value do
      if type(key) ~= "string" then
        return nil
      end
    end
    local outputs = {}
    for _, name in ipairs(mistake.names_in(value)) do
      if name:find "\0" then
        mistake.raise("%q cannot name an output", name)
      end
      outputs[name] = types.check(value[name], { name, "field" }, "outputs")
    end
    native.check_material { outputs = list_outputs(outputs) }
    return outputs
  end,
})

-- The type of the option for each kind of channel.
local TYPES = {
  fraction = "fraction", color = "color", light = "vector", direction = "normal", angle = "scalar",
  index = "number",
}

---@type scntex.Slot
material.TILE = {
  "tile",
  "boolean|choice",
  "makes every generator repeat at the edges of a flat bake, or along one axis alone",
  choices = { "x", "y" },
  default = false,
}

---@type scntex.Slot[]
local CHANNELS = {}
for i, channel in ipairs(channels.list) do
  local help = ("%s. Not set, it counts as %s"):format(channel.help, channels.describe_fallback(channel))
  CHANNELS[i] = { channel.name, TYPES[channel.kind], help, min = channel.kind == "index" and 1 or nil }
end
for _, slot in ipairs {
  { "outputs", "outputs", "maps of your own by name, scalars or vectors, written as linear data" },
  { "depth", "number", "the units that `height` spans", default = 0.05, min = 0 },
  { "bump", "passes", "detail for the normal only; read back, it is always a list", default = {} },
  material.TILE,
} do
  CHANNELS[#CHANNELS + 1] = slot
end

---@type table<string, scntex.Slot>
local channel_named = {}
for _, slot in ipairs(CHANNELS) do
  channel_named[slot[1]] = slot
end

local Material = api.class {
  name = "Material",
  help = "Fields for the maps of a surface. Its members are the options of `tex.material`, converted; a"
    .. " channel that is not set is nil.",
  members = CHANNELS,
}

local methods = Material.__index

---@type table<scntex.Material, scntex.Field>
local alphas = setmetatable({}, { __mode = "k" })

---Gives a material an `.alpha`: where it lies over others, which is no channel of its own.
---@param target scntex.Material
---@param alpha scntex.Field?
function material.set_alpha(target, alpha)
  alphas[target] = alpha
end

---@param target scntex.Material
---@return scntex.Field?
function material.alpha_of(target)
  return alphas[target]
end

---@param target scntex.Material
---@param key any
---@return function|scntex.Field?
function Material.__index(target, key)
  if key == "alpha" and alphas[target] then
    return alphas[target]
  elseif type(key) == "string" and not (methods[key] or channel_named[key]) then
    local names = mistake.names_in(channel_named)
    for _, name in ipairs(mistake.names_in(methods)) do
      names[#names + 1] = name
    end
    mistake.unknown("a material", "channel or method", key, names)
  end
  return methods[key]
end

for _, event in ipairs { "__add", "__sub", "__mul", "__div" } do
  Material[event] = function()
    mistake.raise("materials have no arithmetic: change a channel, as in m.color = m.color * 0.5, or blend"
      .. " two with tex.layer")
  end
end

---@param target scntex.Material
---@param key any
---@param value any
function Material.__newindex(target, key, value)
  local slot = channel_named[key]
  if not slot then
    mistake.unknown("a material", "channel", key, mistake.names_in(channel_named))
  elseif value ~= nil then
    rawset(target, key, types.check(value, slot, "a material"))
  end
end

local new_material = api.define {
  name = "material",
  section = "Materials",
  help = "A surface, with a map for each channel that is set. `height` and `bump` also give a normal map.",
  options = CHANNELS,
  returns = "material",
  example = "local grain = tex.fbm { scale = 6 }:unit()\n"
    .. 'return tex.material { color = tex.mix("#4a3b2c", "#b59a76", grain), height = grain }',
  run = function(options)
    alphas[options] = alphas[api.original_of[options]]
    return setmetatable(options, Material)
  end,
}

local new_pass = api.define {
  name = "bump",
  section = "Materials",
  help = "A pass for a material's `bump`: it adds `field * depth` units of relief to the normal alone.",
  args = { RELIEF },
  options = PASS_OPTIONS,
  shorthand = { "depth" },
  returns = "bump",
  example = "tex.material { bump = tex.bump(tex.noise { scale = 40 }, { depth = 0.002 }) }",
  run = function(relief, options)
    options.field = relief
    return setmetatable(options, Bump)
  end,
}

material.metatable = Material

---A new material, with every field that varies put through a function, those of its bumps and outputs too.
---@param original scntex.Material
---@param change fun(value: scntex.Field): scntex.Field
---@param relief number multiplies every depth
---@return scntex.Material
function material.map(original, change, relief)
  ---@param value scntex.Field|number
  ---@return scntex.Field
  local function changed(value)
    value = field.from(value)
    return field.constant_value(value) and value or change(value)
  end
  local copy = new_material(original)
  for _, slot in ipairs(CHANNELS) do
    local name = slot[1]
    if field.size(copy[name]) then
      copy[name] = changed(copy[name])
    end
  end
  for _, output in ipairs(list_outputs(copy.outputs)) do
    copy.outputs[output.name] = changed(output.field)
  end
  for i, pass in ipairs(copy.bump) do
    local options = { depth = changed(pass.depth) * relief, weight = changed(pass.weight) }
    copy.bump[i] = new_pass(changed(pass.field), options)
  end
  copy.depth = copy.depth * relief
  alphas[copy] = alphas[original] and changed(alphas[original])
  return copy
end

---Turns the directions in a material that has been turned in the plane. Those that follow the UVs stay, as
---their pattern has.
---@param subject scntex.Material
---@param angle scntex.Field
function material.turn_directions(subject, angle)
  for _, channel in ipairs(channels.list) do
    local value = subject[channel.name]
    if channel.kind == "angle" and subject[channel.strength] then
      value = field.from(value or 0)
    end
    if field.size(value) and not (graph.depends_on(value, "u") or graph.depends_on(value, "v")) then
      if channel.kind == "angle" then
        subject[channel.name] = value + angle
      elseif channel.kind == "direction" then
        local x, y, z = field.parts(value)
        local cosine, sine = api.tex.cos(angle), api.tex.sin(angle)
        subject[channel.name] = field.vector(x * cosine - y * sine, x * sine + y * cosine, z)
      end
    end
  end
end

---A material or a lone field as the binding reads it: checked afresh, as a script may have changed it.
---@param value scntex.Material|scntex.Field
---@return table
function material.flatten(value)
  if field.size(value) then
    return { field = value }
  end
  local flat = setmetatable(new_material(value), nil)
  for i, given in ipairs(flat.bump) do
    local pass = new_pass(given.field, { depth = given.depth, weight = given.weight })
    flat.bump[i] = { relief = pass.field * pass.depth, weight = pass.weight }
  end
  flat.outputs = list_outputs(flat.outputs)
  local sets_any = #flat.bump > 0 or #flat.outputs > 0
  for _, channel in ipairs(channels.list) do
    sets_any = sets_any or flat[channel.name] ~= nil
  end
  if not sets_any then
    mistake.raise("the material sets no channel, such as color")
  end
  color_space.check(flat)
  return flat
end

---The same for whatever a script returned.
---@param value any
---@return table
function material.flatten_result(value)
  local result = getmetatable(value) == Material and value or field.try(value)
  if value == nil then
    mistake.raise("the script returned nothing: end it with `return tex.material { ... }` or return a field")
  elseif not result then
    local is_plain_table = type(value) == "table" and not getmetatable(value)
    mistake.expected("what the script returns", "a material or a field", value,
      is_plain_table and "; write `return tex.material { ... }`"
        or mistake.describe(value) == "a texture" and "; write `return tex.image(texture)`" or nil)
  end
  return material.flatten(result)
end

return material
