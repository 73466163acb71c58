local statistics = require "statistics"
local tex = require "scntex"

local assert_same, p = statistics.assert_same, tex.position
local x, y = p.x, p.y

describe("layer by mask", function()
  it("blends every channel", function()
    local base = tex.material { color = "#f00", roughness = 1, metallic = 0, ao = 0.5, emission = 0 }
    local top = tex.material { color = "#00f", roughness = 0, metallic = 1, ao = 1, emission = 2 }
    local both = tex.layer(base, top, { mask = x })
    for _, name in ipairs { "color", "roughness", "metallic", "ao", "emission" } do
      assert_same(both[name], tex.mix(base[name], top[name], x))
    end
    assert.is_nil(both.height)
  end)

  it("weighs colour and emission by opacity, and nothing else", function()
    local base = tex.material { color = "#f00", roughness = 1, emission = 0 }
    local top = tex.material { color = "#00f", roughness = 0, emission = 2, opacity = y }
    local both, opacity = tex.layer(base, top, x), 1 - x + x * y
    assert_same(both.opacity, opacity)
    assert_same(both.color * opacity, tex.vec(1 - x, 0, x * y))
    assert_same(both.emission.g * opacity, 2 * x * y)
    assert_same(both.roughness, 1 - x)
    base.opacity, top.opacity = 0, 0
    assert_same(tex.layer(base, top, x).color, tex.vec(1 - x, 0, x))
  end)

  it("fills in what one side lacks, and sets nothing that both lack", function()
    local both = tex.layer(tex.material { color = 0.2, ao = 0 }, tex.material { metallic = 1, tile = true },
      x * 2)
    local mask = (x * 2):clamp()
    assert_same(both.color, tex.mix(0.2, 0.8, mask))
    assert_same(tex.vec(both.ao, both.metallic), tex.vec(mask, mask))
    assert.is_nil(both.roughness)
    assert.is_true(both.tile)
  end)

  it("mixes heights in units, and lets a coat follow its base", function()
    local base = tex.material { height = y, depth = 0.02 }
    local both = tex.layer(base, tex.material { height = 1 - y, depth = 0.08 }, x)
    assert.equal(0.08, both.depth)
    assert_same(both.height * both.depth, tex.mix(y * 0.02, (1 - y) * 0.08, x))
    local coated = tex.layer(base, tex.material { color = 1 }, x)
    assert_same(coated.height * coated.depth, y * 0.02)
  end)

  describe("in the normal", function()
    local base = tex.material { bump = tex.bump(y + 5, { depth = 0.5 }) }
    local top = tex.material { bump = tex.bump(y, { depth = -0.25 }) }

    local function slopes(material)
      local normal = statistics.baked(tex.image(tex.bake(material, { size = 96 }).normal),
        { size = 96 }) * 2 - 1
      return -tex.vec(normal.x, normal.y) / normal.z
    end

    it("blends the slopes of bumps, with no ridge at the mask's edge", function()
      assert_same(slopes(tex.layer(base, top, x)), tex.vec(0, tex.mix(0.5, -0.25, x)), 1e-3)
    end)

    it("can keep the base's bump and raise the top", function()
      local both = tex.layer(base, top, { mask = (x + 1) / 4, keep_bump = 1, thickness = 0.4 })
      assert_same(slopes(both), tex.vec(0.1, 0.5 - (x + 1) / 16), 1e-3)
    end)
  end)
end)

describe("layer by height", function()
  local base = tex.material { roughness = 0, height = x, depth = 0.1 }
  local top = tex.material { roughness = 1, height = y, depth = 0.05 }

  it("shows the higher surface", function()
    local both = tex.layer(base, top, { transition = 0 })
    assert_same(both.roughness, tex.step(x, y / 2))
    assert_same(both.height, tex.max(x, y / 2))
  end)

  it("runs from all base to all top with the mask", function()
    for _, above in ipairs { top, tex.material { roughness = 1 } } do
      for mask = 0, 1 do
        assert_same(tex.layer(base, above, { by = "height", mask = mask, transition = 0.3 }).roughness, mask)
      end
    end
  end)

  it("fills hollows to a level with a top that has no height", function()
    local flooded = tex.layer(base, tex.material { roughness = 1 },
      { by = "height", mask = 0.25, transition = 0 })
    assert_same(flooded.roughness, tex.step(x, 0.25))
    assert_same(flooded.height, tex.max(x, 0.25))
  end)

  it("needs a height", function()
    local plain = tex.material { color = 1 }
    statistics.assert_mistake("needs a height", tex.layer, plain, plain)
  end)
end)
