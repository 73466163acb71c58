local expect = require "expect"
local tex = require "scntex"

local p = tex.position
local x, y, z = table.unpack(expect.POINT)

describe("space", function()
  it("evaluates a whole field elsewhere", function()
    expect.value({ z, 2, x }, p:at { p.z, 2, p.x })
    expect.value({ 1, 2, 3 }, p:at(1, 2, 3))
    local noise = tex.noise { scale = 3 }
    expect.value(noise:sample(2 * x, 2 * y, 2 * z), noise:at(p * 2), nil, 1e-4)
  end)

  it("moves the pattern as an object, in the order written", function()
    expect.value({ x - 1, y - 2, z }, p:translate(1, 2))
    expect.value({ x / 2, y / 4, z }, p:scale(2, 4))
    expect.value({ 1, 1, 1 }, p:scale(2):translate { 5, 0, 0 }, { 7, 2, 2 })
    expect.value({ x + y / 2, y, z }, p:warp({ p.y, 0, 0 }, 0.5))
  end)

  it("turns anticlockwise about any axis", function()
    expect.value({ 1, 0, 0 }, p:rotate(0.5), { math.cos(0.5), math.sin(0.5), 0 })
    expect.value({ 0, 1, 0 }, p:rotate(math.pi / 2, "x"), { 0, 0, 1 })
    expect.value({ 0, 0, 1 }, p:rotate(math.pi / 2, "y"), { 1, 0, 0 })
    expect.value({ y, z, x }, p:rotate(2 * math.pi / 3, { 2, 2, 2 }))
    expect.value({ 1, 0, z }, p:rotate(p.z), { math.cos(z), math.sin(z), z })
  end)

  it("makes quarter turns exact", function()
    assert.equal(p.y, p.x:rotate(math.pi / 2))
  end)
end)

local MOVES = {
  at = p * p,
  translate = { 1, 2, 3 },
  rotate = 0.4,
  scale = { 3, 1, 1 },
  warp = tex.perlin(),
  triplanar = 4,
}

for name, argument in pairs(MOVES) do
  local function moved(subject)
    return subject[name](subject, argument)
  end

  describe(name, function()
    it("keeps the members of a pattern and an image", function()
      local cells, image = tex.voronoi(), tex.image(tex.bake(p, 2))
      assert.equal(moved(cells.edge), moved(cells).edge)
      assert.equal(moved(moved(cells.color)), moved(moved(cells)).color)
      assert.equal(moved(image.alpha), moved(image).alpha)
    end)

    it("moves every field of a material, and leaves the original", function()
      local bump = tex.bump(p.x, { depth = p.y, weight = p.z })
      local original = tex.material { color = p, ao = 0.5, height = p.y, depth = 2, bump = bump, tile = true }
      local result = moved(original)
      assert.equal(moved(p), result.color)
      assert.equal(moved(p.y), result.height)
      assert.equal(moved(p.x), result.bump[1].field)
      expect.value(moved(p.y):sample(expect.POINT), result.bump[1].depth)
      assert.equal(moved(p.z), result.bump[1].weight)
      assert.same({ original.ao, 2, true }, { result.ao, result.depth, result.tile })
      assert.is_nil(result.roughness)
      assert.equal(p, original.color)
      assert.equal(p.x, original.bump[1].field)
    end)
  end)
end

describe("a moved pattern", function()
  it("makes a member once, when it is asked for", function()
    local changes = 0
    local cells = require("scntex.base.field").map(tex.voronoi(), function(value)
      changes = changes + 1
      return value
    end)
    assert.equal(1, changes)
    assert.equal(cells.edge, cells.edge)
    assert.equal(2, changes)
  end)

  it("keeps its members through a long chain", function()
    local wall = tex.bricks()
    for _ = 1, 300 do
      wall = wall:at(p)
    end
    assert.equal(tex.bricks().edge, wall.edge)
  end)
end)

describe("a scaled material", function()
  local slope = tex.material { height = p.x, depth = 0.25, bump = tex.bump(p.y, 0.5) }

  it("keeps its slopes", function()
    local wanted = { slope:bake(4).normal:get(1, 1) }
    for _, scaled in ipairs { slope:scale(4), slope:scale(4, 4) } do
      for i, part in ipairs { scaled:bake(4).normal:get(1, 1) } do
        assert.near(wanted[i], part, 1e-3)
      end
    end
  end)

  it("keeps its depth when mirrored or scaled by a field", function()
    assert.equal(0.25, slope:scale(-1).depth)
    assert.equal(0.25, slope:scale(p.x).depth)
  end)
end)
