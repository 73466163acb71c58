local expect = require "expect"
local statistics = require "statistics"
local tex = require "scntex"

local p = tex.position

describe("a material", function()
  it("can be read and changed", function()
    local material = tex.material { color = 0.5, roughness = p.x, bump = tex.bump(p.y, 0.25) }
    expect.value({ 0.5, 0.5, 0.5 }, material.color)
    assert.equal(p.x, material.roughness)
    assert.is_nil(material.height)
    assert.equal(p.y, material.bump[1].field)
    expect.value(0.25, material.bump[1].depth)
    material.metallic, material.roughness = 1, 0.25
    local maps = material:bake { size = 1 }
    assert.equal(1, maps.metallic:get(0, 0))
    assert.equal(0.25, maps.roughness:get(0, 0))
  end)

  it("adds the slopes of its passes, whose weights are not differentiated", function()
    local passes = { tex.bump(p.x, { depth = 0.25 }), { tex.bump(p.x + 9, { depth = 1, weight = p.y }) } }
    local r, g, b = tex.bake(tex.material { bump = passes }, { size = 5 }).normal:get(2, 2)
    assert.near(0.5 - 0.6 / 2, r, 1e-3)
    assert.near(0.5, g, 1e-3)
    assert.near(0.5 + 0.8 / 2, b, 1e-3)
  end)
end)

describe("a bundled material", function()
  local here = debug.getinfo(1, "S").source:match "^@(.*/)"
  local listing = assert(io.popen(("ls '%s../../examples'"):format(here)))
  for name in listing:read "a":gmatch "([%w_]+)%.lua" do
    it(name .. " can be required, called and baked", function()
      local material = require("scntex.materials." .. name)
      local again = material {}
      if again.color ~= material.color then -- a texture that a script makes is a new node at each run
        statistics.assert_same(again.color, material.color, 0, { size = 32 })
      end
      assert.is_not_nil(next(tex.bake(material, { size = 2 })))
    end)
  end
  listing:close()

  it("takes overrides of its parameters, and checks them", function()
    local marble = require "scntex.materials.marble"
    assert.not_equal(marble.color, marble { veins = 2 }.color)
    expect.mistake("did you mean 'veins'?", function() return marble { viens = 2 } end)
    expect.mistake("marble: 'veins' must be", function() return marble { veins = "many" } end)
    assert.equal(1, tex.param("veins", 1))
    expect.mistake("only a bundled material", function() return tex.material { color = 1 } {} end)
  end)
end)
