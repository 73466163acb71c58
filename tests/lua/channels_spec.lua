local expect = require "expect"
local statistics = require "statistics"
local tex = require "scntex"
local channels = require "scntex.base.channels"

local assert_same, p = statistics.assert_same, tex.position
local x, y = p.x, p.y

describe("the channels", function()
  it("keep their names and fallbacks", function()
    local listed = {}
    for i, channel in ipairs(channels.list) do
      listed[i] = channel.name .. " " .. table.concat(channel.fallback, " ")
    end
    assert.same({
      "color 0.8 0.8 0.8", "roughness 0.5", "metallic 0.0", "ao 1.0", "emission 0.0 0.0 0.0", "opacity 1.0",
      "normal 0.0 0.0 1.0", "height 0.5", "clearcoat 0.0", "clearcoat_roughness 0.0", "sheen 0.0 0.0 0.0",
      "sheen_roughness 0.0", "anisotropy 0.0", "anisotropy_angle 0.0", "transmission 0.0", "ior 1.5",
    }, table.move(listed, 1, 16, 1, {}))
  end)

  it("refuse what they cannot hold", function()
    expect.mistake("'ior' must be a number of at least 1", function() tex.material { ior = x + 1 } end)
    expect.mistake("'ior' must be a number of at least 1", function() tex.material { ior = 0.5 } end)
    expect.mistake("a relief goes in `bump`", function() tex.material { normal = x } end)
    expect.mistake("runs from 0 to 1", function() tex.material { clearcoat = 100 } end)
    expect.mistake("in colour", function() tex.normal_map(tex.bake(x, 4)) end)
  end)

  it("turn with a material, unless they follow the UVs", function()
    local turned = tex.material { anisotropy = 1, normal = { 0.6, 0, 0.8 } }:rotate(math.pi / 2)
    expect.value(math.pi / 2, turned.anisotropy_angle)
    expect.value({ 0, 0.6, 0.8 }, turned.normal)
    assert_same(tex.material { anisotropy_angle = tex.uv.x }:rotate(1).anisotropy_angle, tex.uv.x)
    assert.is_nil(tex.material { color = x }:rotate(1).anisotropy_angle)
  end)
end)

describe("outputs", function()
  it("bake by name, and move with their material", function()
    local maps = tex.bake(tex.material { outputs = { wear = x, flow = p } }:scale(0.5), 4)
    assert.same({ 0.25 }, { maps.wear:get(0, 0) })
    assert.same({ 0.25, 1.75, 0 }, { maps.flow:get(0, 0) })
    assert.is_false(maps.flow.srgb)
  end)

  it("need names that are fit for files", function()
    local function named(...)
      local outputs = {}
      for _, name in ipairs { ... } do
        outputs[name] = x
      end
      return { outputs = outputs }
    end
    for _, name in ipairs { "", "../a", "a b", "1st", "a.x", "a\0b", ("a"):rep(32) } do
      expect.mistake("cannot name an output", function() tex.material(named(name)) end)
    end
    expect.mistake("the channel 'color'", function() tex.material(named "Color") end)
    expect.mistake("the output 'Wear'", function() tex.material(named("wear", "Wear")) end)
    expect.mistake("1 - roughness", function() tex.material(named "smoothness") end)
    expect.mistake("a table of named fields", function() tex.material { outputs = { x } } end)
    expect.mistake("a table of named fields", function() tex.material { outputs = x } end)
    expect.mistake("'wear' must be", function() tex.material { outputs = { wear = true } } end)
  end)
end)

describe("a layer", function()
  it("fades further channels and outputs from 0", function()
    local both = tex.layer(tex.material { clearcoat = 1, outputs = { wear = y, wet = 1 } },
      tex.material { sheen = "#fff", transmission = y, outputs = { wear = 1 } }, x)
    assert_same(both.clearcoat, 1 - x)
    assert_same(both.sheen, tex.vec(x))
    assert_same(both.transmission, x * y)
    assert_same(both.outputs.wear, tex.mix(y, 1, x))
    assert_same(both.outputs.wet, 1 - x)
    assert.is_nil(both.anisotropy)
  end)

  it("blends normals to unit length", function()
    local base, top = tex.material { normal = { 0.6, 0, 0.8 } }, tex.material { color = 1 }
    assert_same(tex.layer(base, top, x).normal, tex.normalize(tex.vec(0.6 - 0.6 * x, 0, 0.8 + 0.2 * x)))
    assert_same(tex.layer(base, top, { mask = 1, keep_bump = 1 }).normal, tex.normalize { 0.6, 0, 1 })
  end)

  it("turns an angle the shorter way, as far as each side is anisotropic", function()
    local function angle(below, above, strength, mask)
      return tex.layer(tex.material { anisotropy = 1, anisotropy_angle = below },
        tex.material { anisotropy = strength, anisotropy_angle = above }, mask).anisotropy_angle
    end
    expect.value(0.4, angle(0.2, 1, 1, 0.25))
    expect.value(0.05, angle(0.1, math.pi - 0.1, 1, 0.25))
    expect.value(math.pi - 0.1, angle(0.1, math.pi - 0.1, 1, 1))
    expect.value(1, angle(1, 0, 0, 0.75))
  end)

  it("takes the top's index if it has one", function()
    local glass, water = tex.material { ior = 1.7 }, tex.material { ior = 1.33 }
    local dust = tex.material { ao = 1 }
    assert.equal(1.33, tex.layer(glass, water, x).ior)
    assert.equal(1.7, tex.layer(glass, water, 0).ior)
    assert.equal(1.7, tex.layer(glass, dust, x).ior)
  end)
end)
