-- A MaterialX document with a standard_surface for each material. Version 1.38 is the oldest in wide use, and
-- later readers upgrade it.

local stamp = require "scntex.engines.stamp"
local text = require "scntex.engines.text"

local TURN = 2 * math.pi

---@param value string
---@return string
local function escape(value)
  return (value:gsub('[&<>"\0-\31]', function(character)
    local named = { ["&"] = "&amp;", ["<"] = "&lt;", [">"] = "&gt;", ['"'] = "&quot;" }
    return named[character] or ("&#%d;"):format(character:byte())
  end))
end

---MaterialX names are ASCII. A checksum keeps apart those that would come out alike.
---@param name string
---@return string
local function identifier(name)
  return name:find "^[%a_][%w_]*$" and name
    or ("M_%s_%s"):format(name:gsub("[^%w_]+", "_"), stamp.hash(name):sub(-6))
end

---A node, or a value of some type.
---@alias scntex.MaterialXSource { type: string, node: string?, value: string?, colorspace: string? }

---@param value number
---@return scntex.MaterialXSource
local function float(value)
  return { type = "float", value = text.number(value) }
end

---The nodes that lead to one material's inputs.
---@class scntex.MaterialXGraph
---@field name string
---@field material scntex.EngineMaterial
---@field bake scntex.Bake
---@field lines string[]
---@field inputs string[] of the surface
---@field images table<scntex.BakedMap, scntex.MaterialXSource>
local Graph = {}
Graph.__index = Graph

---@param category string
---@param name string
---@param type string
---@param ... table pairs of an input's name and its source
---@return scntex.MaterialXSource
function Graph:add(category, name, type, ...)
  table.insert(self.lines, ('    <%s name="%s" type="%s">'):format(category, name, type))
  for _, input in ipairs { ... } do
    local source = input[2]
    local link = source.node and ('nodename="%s"'):format(source.node) or ('value="%s"'):format(source.value)
    link = link .. (source.colorspace and (' colorspace="%s"'):format(source.colorspace) or "")
    table.insert(self.lines, ('      <input name="%s" type="%s" %s />'):format(input[1], source.type, link))
  end
  table.insert(self.lines, ("    </%s>"):format(category))
  return { type = type, node = name }
end

---@param map scntex.BakedMap
---@return scntex.MaterialXSource
function Graph:image(map)
  local type = #map == 1 and "float" or (map.srgb and "color" or "vector") .. (#map == 3 and 3 or 4)
  local file = { type = "filename", value = escape(self.material:tiled_file(map)) }
  file.colorspace = map.srgb and (map.integer and "srgb_texture" or "lin_rec709") or nil
  local function wrap(axis)
    return { type = "string", value = self.bake.repeats[axis] and "periodic" or "clamp" }
  end
  -- Blending an angle of nearly a turn with one of 0 would give half a turn.
  local is_angle = map[1] == "anisotropy_angle"
  local closest = { "filtertype", { type = "string", value = "closest" } }
  self.images[map] = self.images[map]
    or self:add("image", map.name:gsub("-", "_") .. "_image", type, { "file", file },
      { "uaddressmode", wrap(1) }, { "vaddressmode", wrap(2) }, is_angle and closest or nil)
  return self.images[map]
end

---@param channel string
---@return scntex.MaterialXSource?
---@return scntex.BakedMap?
function Graph:number(channel)
  local map, index = self.material:take_number(channel)
  if not map or #map == 1 then
    return map and self:image(map), map
  end
  local which = { type = "integer", value = tostring(index - 1) }
  return self:add("extract", channel .. "_part", "float", { "in", self:image(map) }, { "index", which }), map
end

---@param channel string
---@return scntex.MaterialXSource?
function Graph:vector(channel)
  local map = self.material:take_vector(channel)
  if not map or #map == 3 then
    return map and self:image(map)
  end
  local source = self:image(map)
  source = self:add("convert", channel .. "_part", source.type:gsub("4", "3"), { "in", source })
  if not map.premultiplied then
    return source
  end
  local alpha = self:add("extract", channel .. "_alpha", "float", { "in", self:image(map) },
    { "index", { type = "integer", value = "3" } })
  alpha = self:add("max", channel .. "_divisor", "float", { "in1", alpha }, { "in2", float(1e-6) })
  return self:add("divide", channel .. "_straight", source.type, { "in1", source }, { "in2", alpha })
end

---The attributes by which an input outside the graph reads a source.
---@param input string
---@param source scntex.MaterialXSource
---@return string
function Graph:export(input, source)
  if not source.node then
    return ('value="%s"'):format(source.value)
  end
  local output = '    <output name="%s_output" type="%s" nodename="%s" />'
  table.insert(self.lines, output:format(input, source.type, source.node))
  return ('nodegraph="%s" output="%s_output"'):format(self.name, input)
end

---Sets an input of the surface, if there is a source for it.
---@param input string
---@param source scntex.MaterialXSource?
---@return boolean
function Graph:connect(input, source)
  if source then
    local link = self:export(input, source)
    table.insert(self.inputs, ('    <input name="%s" type="%s" %s />'):format(input, source.type, link))
  end
  return source ~= nil
end

---Renderers disagree on which way specular_rotation turns and how far, so the tangent itself is given.
---@param graph scntex.MaterialXGraph
---@return scntex.MaterialXSource?
local function turned_tangent(graph)
  local angle, map = graph:number "anisotropy_angle"
  if not angle or not map then
    return nil
  end
  if map.integer then
    angle = graph:add("multiply", "radians", "float", { "in1", angle }, { "in2", float(TURN) })
  end
  local function encoded(wave)
    local value = graph:add(wave, "tangent_" .. wave, "float", { "in", angle })
    return graph:add("remap", "encoded_" .. wave, "float", { "in", value }, { "inlow", float(-1) })
  end
  local direction = graph:add("combine3", "direction", "vector3", { "in1", encoded "cos" },
    { "in2", encoded "sin" }, { "in3", float(0.5) })
  return graph:add("normalmap", "world_tangent", "vector3", { "in", direction })
end

---@param graph scntex.MaterialXGraph
local function connect_surface(graph)
  local function number(channel)
    return graph:number(channel) or float(text.fallback(channel))
  end
  local grey = text.number(text.fallback "color")
  local color = graph:vector "color" or { type = "color3", value = grey:rep(3, ", ") }
  local ior = graph.material:take_constant "ior"
  graph:connect("base", float(1))
  graph:connect("base_color", color)
  graph:connect("metalness", number "metallic")
  graph:connect("specular_roughness", number "roughness")
  graph:connect("specular_IOR", ior and float(ior))
  local normal, opacity = graph:vector "normal", graph:number "opacity"
  graph:connect("normal", normal and graph:add("normalmap", "world_normal", "vector3", { "in", normal }))
  graph:connect("opacity", opacity and graph:add("convert", "opacity_color", "color3", { "in", opacity }))
  if graph:connect("emission_color", graph:vector "emission") then
    graph:connect("emission", float(graph.material.part.strength))
  end
  if graph:connect("coat", graph:number "clearcoat") then
    graph:connect("coat_roughness", number "clearcoat_roughness")
  end
  if graph:connect("sheen_color", graph:vector "sheen") then
    graph:connect("sheen", float(1))
    graph:connect("sheen_roughness", number "sheen_roughness")
  end
  if graph:connect("specular_anisotropy", graph:number "anisotropy") then
    graph:connect("tangent", turned_tangent(graph))
  end
  if graph:connect("transmission", graph:number "transmission") then
    graph:connect("transmission_color", color)
    graph:connect("thin_walled", { type = "boolean", value = "true" })
  end
end

local DISPLACEMENT = [[
  <displacement name="%s_displacement" type="displacementshader">
    <input name="displacement" type="float" %s />
    <input name="scale" type="float" value="%s" />
  </displacement>
]]

---The normal map holds the height's slope already, so the material does not use this until the user says so.
---@param graph scntex.MaterialXGraph
---@param name string the material's
---@return string
local function spare_displacement(graph, name)
  local height = not graph.bake.displaced and graph.bake.depth > 0 and graph:number "height"
  if not height then
    return ""
  end
  height = graph:add("subtract", "centred_height", "float", { "in1", height }, { "in2", float(0.5) })
  return DISPLACEMENT:format(name, graph:export("displacement", height), text.number(graph.bake.depth))
end

local MATERIAL = [[
%s  <standard_surface name="%s_surface" type="surfaceshader">
%s
  </standard_surface>
  <surfacematerial name="%s" type="material">
    <input name="surfaceshader" type="surfaceshader" nodename="%s_surface" />
  </surfacematerial>
]]

local TILES = [[
  <geominfo name="%s_tiles" geom="/">
    <geomprop name="udimset" type="stringarray" value="%s" />
  </geominfo>
]]

local DOCUMENT = [[
<?xml version="1.0" encoding="UTF-8"?>
<materialx version="1.38" colorspace="lin_rec709" doc="%s">
%s</materialx>
]]

---@param material scntex.EngineMaterial
---@param bake scntex.Bake
---@return scntex.EngineFile
local function write_document(material, bake)
  local name = identifier(material.name)
  local graph = { name = name .. "_maps", material = material, bake = bake }
  graph.lines, graph.inputs, graph.images = {}, {}, {}
  connect_surface(setmetatable(graph, Graph))
  local displacement = spare_displacement(graph, name)
  local nodes = #graph.lines == 0 and ""
    or ('  <nodegraph name="%s">\n%s\n  </nodegraph>\n'):format(graph.name, table.concat(graph.lines, "\n"))
  local body = MATERIAL:format(nodes, name, table.concat(graph.inputs, "\n"), name, name)
  local tiles = #material.udims > 0 and TILES:format(name, table.concat(material.udims, ", ")) or ""
  local needs = {}
  for k, map in ipairs(material.connected) do
    needs[k] = "_" .. map.name .. "."
  end
  local document = DOCUMENT:format(stamp.BLANK, tiles .. body .. displacement)
  return { name = material.name .. ".mtlx", text = document, needs = needs }
end

---@type scntex.Engine
return {
  title = "MaterialX",
  extensions = { png = true, jpg = true, tga = true, exr = true, hdr = true, tif = true },
  tiles = true,
  write = function(materials, bake)
    local files = {}
    for k, material in ipairs(materials) do
      files[k] = write_document(material, bake)
    end
    return files
  end,
}
