-- What use and weather do to a model, as materials that know where they lie.

local api = require "scntex.base.api"
local frame = require "scntex.base.frame"
local material = require "scntex.material"

local tex = api.tex

local UP = { "up", "axis", "the way to the sky", default = "y" }

---Noise for one layer, whose scales are for a model one unit across.
---@alias scntex.Grain fun(scale: number|number[], octaves: number, gain: number): scntex.Field

---@param options table
---@param stream integer keeps the noise of one kind of layer apart from that of the others
---@return scntex.Grain
local function grain_for(options, stream)
  local made = 0
  return function(scale, octaves, gain)
    made = made + 1
    local seed = options.seed + 1009 * stream + 101 * made
    return tex.fbm { scale = tex.vec(scale) / options.size, octaves = octaves, gain = gain, seed = seed }
  end
end

local stream_count = 0

---Declares a layer. Its `make` gives a material and a mask, which is made to vanish with the amount.
---@param layer { name: string, help: string, options: scntex.Slot[], example: string, make: function }
local function define(layer)
  stream_count = stream_count + 1
  local stream = stream_count
  api.define {
    name = layer.name,
    section = "Materials",
    help = layer.help .. " It is a top for `tex.layer`, and its `.alpha` is where it lies.",
    options = {
      { "amount", "scalar", "from none to heavy; a field puts it where you like", default = 0.5, min = 0,
        max = 1 },
      { "size", "number", "enlarges its marks; 1 suits a model one unit across", default = 1, above = 0 },
      { "seed", "integer", "each is another variation", default = 0 },
      table.unpack(layer.options),
    },
    shorthand = { "amount" },
    returns = "material",
    example = layer.example,
    run = function(options)
      options.amount = tex.clamp(options.amount)
      local top, mask = layer.make(options, grain_for(options, stream))
      material.set_alpha(top, tex.clamp(mask) * tex.smoothstep(0, 0.1, options.amount))
      return top
    end,
  }
end

---Short strokes in all directions, gathered in patches.
---@param options table
---@param patches scntex.Field
---@return scntex.Field
local function scratches(options, patches)
  ---@param scale number
  ---@param width number
  ---@param seed integer
  ---@return scntex.Field
  local function strokes(scale, width, seed)
    return tex.scatter { scale = scale / options.size, density = 3, size = { 0.2, 1 },
      amplitude = { 0.3, 1 }, kernel = tex.kernel.streak { width = width }, rotation = "free",
      seed = options.seed + seed }
  end
  return tex.max(strokes(7, 0.026, 1), strokes(22, 0.05, 2)) * tex.smoothstep(-0.4, 0.5, patches)
end

define {
  name = "edge_wear",
  help = "Chips and scratches that lay bare what is beneath: along a model's exposed edges, and more thinly"
    .. " on its faces.",
  options = {
    { "material", "material", "what is laid bare; scuffed steel if left out" },
    { "primer", "color", "of the undercoat that shows round each chip", default = "#3a2c24" },
  },
  example = 'tex.material { color = "#4d6a45" }:layer(tex.edge_wear { amount = 0.8 })',
  make = function(options, grain)
    local patches, chips, grit = grain(5, 3, 0.6), grain(32, 5, 0.72), grain(260, 2, 0.7)
    local exposed = tex.smoothstep(0.55, 0.95, tex.model.occlusion { distance = 0.1 * options.size })
    local edges = tex.model.edges { radius = 0.008 * options.size } * 0.65
      + tex.model.edges { radius = 0.03 * options.size } * 0.6
    -- Above 0 the paint is gone.
    local attack = edges * (1 + patches * 0.9) + patches * 0.3 + chips * 0.62
      + tex.sqrt(scratches(options, patches)) * 1.55 + exposed * 0.4 + options.amount * 1.1 - 1.75
    local bare = options.material or tex.material {
      color = tex.mix("#55514d", "#96938e", tex.smoothstep(-0.2, 0.5, attack + grit * 0.6)),
      metallic = 1,
      roughness = (0.46 + grit * 0.2 - patches * 0.1):clamp(),
    }
    local primer = tex.material { color = options.primer, roughness = 0.75 }
    local top = tex.layer(primer, bare, tex.smoothstep(0.02, 0.09, attack + grit * 0.12))
    table.insert(top.bump, tex.bump(tex.smoothstep(-0.12, 0.04, attack), { depth = -0.0004 * options.size }))
    return top, tex.smoothstep(-0.1, -0.05, attack)
  end,
}

define {
  name = "dirt",
  help = "Grime that cakes in a model's corners and hollows, and blotches the rest.",
  options = { { "color", "color", "where it is thick; it is paler in patches", default = "#2e241a" } },
  example = 'tex.material { color = "#d8d2c0" }:layer(tex.dirt { amount = 0.8 })',
  make = function(options, grain)
    local blotches, crumbs = grain(6, 6, 0.72), grain(110, 3, 0.8)
    local shelter = 1 - tex.model.occlusion { distance = 0.07 * options.size }
    local corners = tex.model.cavities { radius = 0.02 * options.size }
    local depth = (shelter * 1.5 + corners * 0.7) * (1 + blotches * 0.9) + blotches * 0.3 + crumbs * 0.18
      + options.amount * 0.8 - 0.5
    local caked = tex.smoothstep(0.4, 0.75, depth + crumbs * 0.3)
    return tex.material {
      color = options.color * (1 + tex.smoothstep(-0.3, 0.7, crumbs - blotches) * caked * 1.6),
      roughness = 0.9,
      bump = tex.bump(crumbs, { depth = 0.0008 * options.size, weight = caked }),
    }, tex.smoothstep(-0.35, 0.8, depth) ^ 1.5 * 0.75 + caked * 0.22
  end,
}

define {
  name = "dust",
  help = "Powder that has settled from above: thick in a model's corners, and rubbed off its edges.",
  options = { { "color", "color", default = "#a89c86" }, UP },
  example = 'tex.material { color = "#30343a" }:layer(tex.dust { up = "z" })',
  make = function(options, grain)
    local drifts, specks = grain(7, 5, 0.65), grain(240, 2, 0.9)
    local rise = tex.dot(tex.normal, tex.normalize(options.up))
    local level = tex.smoothstep(0.05, 0.9, rise + drifts * 0.15)
    local shelter = 1 - tex.model.occlusion { distance = 0.07 * options.size }
    local rubbed = tex.model.edges { radius = 0.03 * options.size }
    local depth = level * options.amount ^ 2 * (1 + shelter * 9) * (1 - rubbed * 0.85)
      * tex.exp(drifts * 1.5 + specks * 0.9)
    return tex.material {
      color = options.color * (1 + specks * 0.2),
      roughness = 0.95,
      bump = tex.bump(specks, { depth = 0.0003 * options.size }),
    }, 1 - tex.exp(-depth)
  end,
}

define {
  name = "rain_streaks",
  help = "Stains that water has drawn down a model's walls, most of all beside ledges and fittings.",
  options = { { "color", "color", "brown for rust, or white for lime", default = "#2b2620" }, UP },
  example = 'tex.material { color = "#b9b6ad" }:layer(tex.rain_streaks { amount = 0.8 })',
  make = function(options, grain)
    local axes = frame.facing(tex.normalize(options.up))
    local p = tex.position
    local upright = tex.vec(p:dot(axes[1]), p:dot(axes[2]), p:dot(axes[3]))
    local runs = grain({ 55, 55, 2.2 }, 3, 0.65):at(upright)
    local curtains = grain({ 11, 11, 1.6 }, 2, 0.6):at(upright)
    local mottle = grain(70, 3, 0.7)
    local steep = tex.smoothstep(0.85, 0.45, tex.dot(tex.normal, axes[3]):abs())
    local shelter = 1 - tex.model.occlusion { distance = 0.1 * options.size }
    local flow = runs * 0.75 + curtains * 0.6 + mottle * 0.12 + shelter:clamp(0, 0.4) * 1.6
      + options.amount - 0.75
    return tex.material { color = options.color * (1 + mottle * 0.4), roughness = 0.75 },
      tex.smoothstep(-0.25, 0.85, flow) * steep * 0.85
  end,
}
