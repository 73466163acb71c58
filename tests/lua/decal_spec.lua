local expect = require "expect"
local tex = require "scntex"
local graph = require "scntex.base.graph"

local p = tex.position

local function facing(value, normal)
  return graph.substitute(value, { normal_x = normal[1], normal_y = normal[2], normal_z = normal[3] })
end

-- The outward normal, and the right and the top as someone who looks at that side sees them.
local SIDES = {
  { { 0, 0, 1 }, { 1, 0, 0 }, { 0, 1, 0 } },
  { { 0, 0, -1 }, { -1, 0, 0 }, { 0, 1, 0 } },
  { { 1, 0, 0 }, { 0, 0, -1 }, { 0, 1, 0 } },
  { { -1, 0, 0 }, { 0, 0, 1 }, { 0, 1, 0 } },
  { { 0, 1, 0 }, { 1, 0, 0 }, { 0, 0, -1 } },
  { { 0, -1, 0 }, { 1, 0, 0 }, { 0, 0, 1 } },
}

local function on(side, right, up)
  return { (tex.vec(side[1]) + tex.vec(side[2]) * right + tex.vec(side[3]) * up):sample(0, 0, 0) }
end

describe("triplanar without mirroring", function()
  it("reads the right way round on all six sides", function()
    for _, side in ipairs(SIDES) do
      expect.value({ 0.2, 0.3, 0 }, facing(p:triplanar { mirror = false }, side[1]), on(side, 0.2, 0.3))
    end
  end)
end)

describe("a decal", function()
  it("reads the right way round from every side, and misses the back", function()
    for _, side in ipairs(SIDES) do
      local away = { (-tex.vec(side[1])):sample(0, 0, 0) }
      local decal, point = tex.decal(p, { at = side[1], toward = away, size = 2 }), on(side, 0.2, 0.6)
      expect.value({ 0.6, 0.8, 0 }, facing(decal, side[1]), point)
      expect.value(1, facing(decal.alpha, side[1]), point)
      expect.value(0, facing(decal.alpha, away), point)
      expect.value(0, facing(decal.alpha, side[2]), point)
    end
  end)

  it("fills its box and no more", function()
    local decal = tex.decal(p + 1, { at = { 1, 2, 3 }, size = { 4, 2 }, depth = 1, up = { -1, 0, 5 } })
    expect.value({ 1.95, 1.05, 1 }, decal, { 1.9, 3.8, 3.4 })
    for _, outside in ipairs { { 2.01, 2, 3 }, { 1, 4.01, 3 }, { 1, 2, 3.51 }, { 1, 2, 2.49 } } do
      expect.value(0, decal.alpha, outside)
      expect.value({ 0, 0, 0 }, decal, outside)
    end
    expect.value({ 0.1, -0.2, 0 }, tex.decal(p, { center = 0 }), { 0.1, -0.2, 0 })
  end)

  it("shows the whole of an image once, in its proportions", function()
    local image = tex.image(tex.bake(p, { size = { 64, 16 } }))
    for _, decal in ipairs { image:decal(), tex.material { color = image }:decal() } do
      expect.value(1, decal.alpha, { 0.4, 0.12, 0 })
      expect.value(0, decal.alpha, { 0.4, 0.13, 0 })
    end
    expect.value({ 0.75, 0.1875, 0 }, image:decal { size = { 1, 1 } }, { 0.25, 0.25, 0 }, 0.01)
  end)

  it("lays a whole material over another, without making holes", function()
    local label = tex.material { color = p, roughness = 0.2, opacity = 0.5, height = p.x, depth = 0.1 }
    local decal = label:decal { size = 0.5 }
    local both = tex.layer(tex.material { roughness = 1 }, decal)
    assert.equal(0.05, decal.depth)
    assert.is_nil(both.opacity)
    expect.value({ 0.7, 0.5, 0 }, decal.color, { 0.1, 0, 0 })
    expect.value(0.6, both.roughness, { 0.1, 0, 0 })
    expect.value(1, both.roughness, { 0.3, 0, 0 })
    expect.value(0.5, decal:translate(2, 0).alpha, { 2.1, 0, 0 })
  end)

  it("refuses what it cannot place", function()
    for text, options in pairs {
      ["'up' lies along"] = { up = "z" }, ["'size'"] = { size = { 1, 0 } },
      ["'toward'"] = { toward = { 0, 0, 0 } },
    } do
      expect.mistake(text, function() tex.decal(p, options) end)
    end
    expect.mistake("`height`", function() tex.material { normal = p }:decal() end)
  end)
end)
