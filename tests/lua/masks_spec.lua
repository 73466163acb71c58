-- Shapes, masks and layers that know where they lie, each given where another is expected.
local expect = require "expect"
local tex = require "scntex"

local p, value = tex.position, expect.value
local disc = tex.shape.circle { radius = 0.25 }
local middle_disc = disc:translate(0.5, 0.5)
local rough, smooth = tex.material { roughness = 1 }, tex.material { roughness = 0 }

local function warnings_of(action)
  local messages = {}
  local warn = stub(require "scntex.base.mistake", "warn", function(format, ...)
    messages[#messages + 1] = format:format(...)
  end)
  action()
  warn:revert()
  return table.concat(messages, "\n")
end

describe("a shape where a mask is expected", function()
  it("is filled by a layer", function()
    local both = smooth:layer(rough, disc)
    value(1, both.roughness, { 0.2, 0, 0 })
    value(0, both.roughness, { 0.9, 0, 0 })
  end)

  it("is filled by regions and by a distance field", function()
    assert.near(math.pi / 16, tex.bake(middle_disc:regions().area, 64):get(32, 32), 0.005)
    assert.near(12.5 / 64 - 0.25, tex.bake(middle_disc:distance_field(), 64):get(44, 32), 0.005)
  end)

  it("is filled as the outline of a piece", function()
    local dots = tex.tiles(function(q) return 1, disc:at(q) end, { scale = 1 })
    value(1, dots, { 0.55, 0.5, 0 })
    value(0, dots, { 0.9, 0.5, 0 })
  end)

  it("is filled by a decal, and stays a shape of the decal's size", function()
    for _, pattern in ipairs { disc, disc:fill() } do
      local decal = pattern:decal { size = 2, center = 0 }
      for _, mask in ipairs { decal, decal:fill() } do
        value(1, mask, { 0.45, 0, 0 })
        value(0, mask, { 0.55, 0, 0 })
        value(0, mask, { 0, 0, 3 })
      end
      value(0.5, decal:bevel(0.2), { 0.4, 0, 0 })
    end
  end)

  it("gets a warning from mix, which is arithmetic", function()
    assert.matches("shape:fill()", warnings_of(function() tex.mix(0, 1, disc) end), 1, true)
    assert.equal("", warnings_of(function() return tex.mix(0, 1, disc:fill()), tex.mix(disc, 0, 0.5) end))
  end)
end)

describe("a mask where a shape is expected", function()
  it("gets a warning", function()
    for _, mask in ipairs { tex.bricks(), tex.smoothstep(0.4, 0.5, p.x), 1 - middle_disc:fill() } do
      for _, name in ipairs { "bevel", "fill", "outline", "mirror", "union", "shape" } do
        local other = name == "union" and disc or nil
        assert.matches("distance_field", warnings_of(function() tex[name](mask, other) end))
      end
    end
  end)

  it("is told from distances, signed or not", function()
    for _, distance in ipairs { disc:fill(), disc - 0.01, tex.length(p), p.x, tex.voronoi().edge } do
      assert.equal("", warnings_of(function() distance:outline(0.01) end))
    end
  end)
end)

describe("a shape about the origin, of which the unit square shows", function()
  it("gets a warning", function()
    assert.matches("center = 0", warnings_of(function() disc:fill():decal() end))
    assert.matches("tex.tiles.*translate", warnings_of(function() disc:fill():tiles() end))
    assert.matches("tex.scatter_apart", warnings_of(function() disc:outline():scatter_apart() end))
  end)

  it("gets none once it is placed, or if it has no end", function()
    assert.equal("", warnings_of(function()
      return disc:decal { center = 0 }, middle_disc:decal(), middle_disc:fill():tiles(),
        disc:repeat_grid { spacing = 0.5 }:decal()
    end))
  end)
end)

describe("a layer that knows where it lies", function()
  local label = tex.material { roughness = 1, opacity = 0.5 }:decal()

  it("is only thinned by a mask", function()
    local both = smooth:layer(label, 0.8)
    value(0.4, both.roughness, { 0, 0, 0 })
    value(0, both.roughness, { 2, 0, 0 })
    value(0, smooth:layer(tex.dirt(0), 1).roughness)
  end)

  it("keeps its alpha when it is copied", function()
    value(0, smooth:layer(tex.material(label)).roughness, { 2, 0, 0 })
  end)

  it("is not thinned by its own alpha", function()
    value(0.5, smooth:layer(label, label.alpha).roughness, { 0, 0, 0 })
  end)

  it("joins another into one that looks as both do in turn", function()
    local base = tex.material { color = "#c84", roughness = 0.1 }
    local stamp = tex.material { color = "#08f", opacity = 0.7 }:decal { at = { 0.5, 0, 0 } }
    local joined, in_turn = base:layer(label:layer(stamp)), base:layer(label):layer(stamp)
    for _, x in ipairs { -2, -0.25, 0.25, 0.75 } do
      value({ in_turn.color:sample(x, 0, 0) }, joined.color, { x, 0, 0 })
      value(in_turn.roughness:sample(x, 0, 0), joined.roughness, { x, 0, 0 })
    end
  end)
end)

describe("the wrong kind of thing", function()
  it("is told how to become the right one", function()
    expect.mistake("tex.image makes", function() tex.material { color = tex.bake(p, 2) } end)
    expect.mistake("tex.image makes", function() tex.material { color = "oak.jpg" } end)
    expect.mistake("tex.material { color", function() rough:layer(p:decal()) end)
    expect.mistake("base:layer(top, mask)", function() rough:layer(smooth) end)
  end)
end)
