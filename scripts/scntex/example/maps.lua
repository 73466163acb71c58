-- A material from a set of maps, which all take the same patches.

local api = require "scntex.base.api"
local channels = require "scntex.base.channels"
local field = require "scntex.base.field"
local generator = require "scntex.base.generator"
local graph = require "scntex.base.graph"
local mistake = require "scntex.base.mistake"
local patches = require "scntex.example.patches"
local photo = require "scntex.example.photo"
local plans = require "scntex.example.plans"
local types = require "scntex.base.types"

local tex = api.tex

local maps = {}

local OWNER = "tex.by_example"
local STEEPEST_NORMAL = 0.05 -- its least z
local SAME_PROPORTIONS = 0.01

-- The channels that a picture can give, first those whose outlines are best for patches to meet along.
---@type string[]
local NAMES = { "height", "color" }
for _, channel in ipairs(channels.list) do
  local blends = channel.kind ~= "angle" and channel.kind ~= "index"
  if blends and channel.name ~= "height" and channel.name ~= "color" then
    NAMES[#NAMES + 1] = channel.name
  end
end

---@param name string
---@param source any
---@param color_space string
---@return scntex.Texture
local function load_map(name, source, color_space)
  source = types.check(source, { name, "string|texture" }, OWNER)
  local kind, subject = channels.named[name].kind, ("%s: '%s'"):format(OWNER, name)
  local is_color = kind == "color" or kind == "light"
  local picture = photo.check(photo.load(source, is_color and color_space or "linear"), subject)
  if kind == "direction" and picture.channels < 3 then
    mistake.raise("%s needs a picture in colour; a grey relief goes in 'height'", subject)
  end
  return kind == "fraction" and picture.channels >= 3 and photo.analyse("brightness", picture) or picture
end

---@param sources table
---@param color_space string
---@return table<string, scntex.Texture> pictures, scntex.Texture guide
local function load_maps(sources, color_space)
  local pictures, first, guide = {}, nil, nil
  for _, name in ipairs(NAMES) do
    local picture = rawget(sources, name) ~= nil and load_map(name, sources[name], color_space) or nil
    first = first or picture
    local stretch = picture and picture.width / picture.height * first.height / first.width or 1
    if math.abs(stretch - 1) > SAME_PROPORTIONS then
      mistake.raise("%s: the maps must have the same proportions, but '%s' is %d x %d and another %d x %d",
        OWNER, name, picture.width, picture.height, first.width, first.height)
    end
    pictures[name], guide = picture, guide or picture and not photo.is_flat(picture) and picture
  end
  for _, name in ipairs(mistake.names_in(sources)) do
    if not pictures[name] then
      mistake.unknown(OWNER, "map", name, NAMES)
    end
  end
  if not first or rawlen(sources) > 0 then
    mistake.raise('%s: maps go by name, as in { color = "a.png", height = "b.png" }', OWNER)
  elseif not guide then
    photo.refuse_flat(OWNER)
  end
  return pictures, guide
end

---Passes that tilt a surface by a slope along a coordinate. A normal map's own axes mean nothing on a model,
---but a bump is right anywhere. The coordinate goes round a circle, so that it has no jumps and tiles.
---@param bumps scntex.Bump[]
---@param place scntex.Field from 0 to 1
---@param length number the units that it spans
---@param slope scntex.Field
local function add_tilt(bumps, place, length, slope)
  local sine, cosine = tex.sin(2 * math.pi * place), tex.cos(2 * math.pi * place)
  bumps[#bumps + 1] = tex.bump(sine, { depth = length / (2 * math.pi), weight = slope * cosine })
  bumps[#bumps + 1] = tex.bump(cosine, { depth = length / (2 * math.pi), weight = -slope * sine })
end

---@param laid scntex.Patchwork
---@param picture scntex.Texture
---@param green string
---@return scntex.Bump[]
local function bumps_of(laid, picture, green)
  local scale = laid.plan.unit / laid.plan.side
  local slope = patches.sum(laid, picture, function(stored, patch)
    local x, y, z = field.parts(stored * 2 - 1)
    local axes = patch.view.axes
    return (axes[1] * x + axes[2] * (green == "up" and y or -y)) * (-1 / tex.max(z, STEEPEST_NORMAL))
  end)
  local bumps, cell = {}, generator.add("cell", { scale = { scale, scale, scale } })
  for axis, part in ipairs { field.parts(slope) } do
    add_tilt(bumps, graph.output(cell, axis - 1), 1 / scale, part)
  end
  return bumps
end

---@param sources table pictures by the name of a channel
---@param options table
---@return scntex.Material
function maps.material(sources, options)
  local pictures, guide = load_maps(sources, options.color_space)
  local laid = patches.lay(plans.of(guide, options), options)
  local made = { depth = options.depth }
  for _, name in ipairs(NAMES) do
    made[name] = pictures[name] and name ~= "normal" and patches.blend(laid, pictures[name]) or nil
  end
  local result = tex.material(made)
  if pictures.normal then
    local bumps = bumps_of(laid, pictures.normal, options.green)
    -- The normal map already has the height's slopes.
    bumps[#bumps + 1] = result.height and tex.bump(result.height, { depth = -result.depth })
    result.bump = bumps
  end
  return result
end

return maps
