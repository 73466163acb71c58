-- What tests/e2e/test_layouts.py leaves: materials as pieces, mistakes, and the pictures that are now fixed.
local expect = require "expect"
local statistics = require "statistics"
local tex = require "scntex"

local p = tex.position
local assert_same = statistics.assert_same

describe("a material as a piece", function()
  local dome = 1 - tex.distance(p, { 0.5, 0.5, 0 })
  local stud = tex.material { color = p, height = dome, depth = 0.4, outputs = { wear = p.y },
    bump = tex.bump(p.x, 0.2) }

  it("has every channel placed as a field is, and keeps its slopes", function()
    local options = { scale = 4, size = 1.5, turn = 1 }
    local placed, heights = tex.tiles(stud, options), tex.tiles(dome, options)
    assert_same(placed.height, heights)
    assert_same(placed.color, heights.position * { 1, 1, 0 })
    assert_same(placed.outputs.wear, heights.position.y)
    assert_same(placed.opacity, heights.mask)
    assert.near(0.4 * 1.5 / 4, placed.depth, 1e-12)
    expect.value(0.2 * 1.5 / 4, placed.bump[1].depth)
    assert.near(0.4, stud.depth, 0)
  end)

  it("needs no opacity when it fills the cells, or has a background", function()
    assert.is_nil(tex.tiles(stud).opacity)
    local placed = tex.tiles(stud, { scale = 1, size = 0.5, background = tex.material { color = "#f00" } })
    assert.is_nil(placed.opacity)
    expect.value({ 1, 0, 0 }, placed.color, { 0.1, 0.1, 0 })
    expect.value({ 0.7, 0.3, 0 }, placed.color, { 0.6, 0.4, 0 })
  end)

  it("lets what is below show where it has no opacity", function()
    local function ring(q, random)
      return tex.material { color = random, opacity = tex.step(0.7, tex.max(q.x:abs(), q.y:abs())) }
    end
    local function outlined(q, random)
      return tex.vec(random), ring(q, random).opacity
    end
    local placed = tex.tiles(ring, { scale = 3, size = 2 })
    assert_same(placed.color, tex.tiles(outlined, { scale = 3, size = 2 }))
    assert.near(1 - 0.4 ^ 2, statistics.mean(placed.opacity, { size = 120 }), 0.01)
  end)

  it("has its directions turned with it", function()
    local brushed = tex.material { anisotropy = 1, normal = { 0.6, 0, 0.8 } }
    local placed = tex.tiles(brushed, { scale = 1, angle = math.pi / 2 })
    expect.value(math.pi / 2, placed.anisotropy_angle)
    expect.value({ 0, 0.6, 0.8 }, placed.normal)
    expect.value({ 0, 0, 1 }, tex.tiles(brushed, { dropout = 1 }).normal)
  end)
end)

describe("a piece's function", function()
  it("leaves no NaN from outside its piece", function()
    local function root(q)
      return tex.log(1.01 - q.x:abs())
    end
    for _, combine in ipairs { "max", "sum", "top" } do
      local placed = tex.tiles(root, { size = { 0, 1.5 }, combine = combine })
      assert_same(placed, placed)
    end
  end)

  it("has independent random numbers", function()
    local function numbers(_, random)
      return { random(1), random(7), random(256) }
    end
    local placed = tex.tiles(numbers, { scale = 64 })
    assert.near(0.5, statistics.mean(placed.z), 0.02)
    assert.near(0, statistics.correlation(placed.x, placed.y), 0.05)
    assert.near(0, statistics.correlation(placed.y, placed.z), 0.05)
  end)

  it("can place pieces of its own", function()
    local function quarters(q)
      return tex.tiles(p, { scale = 1 }):at(q)
    end
    assert_same(tex.tiles(quarters, { scale = 3 }), tex.tiles(p, { scale = 6 }), 1e-5)
  end)
end)

describe("a scale along x and y", function()
  it("needs no z", function()
    for _, name in ipairs { "hexagons", "herringbone", "chevron", "basket", "boards", "weave" } do
      local edge = tex[name] { scale = { 4, 6, 0 } }.edge
      expect.value(edge:sample(expect.POINT), tex[name] { scale = { 4, 6 } }.edge)
    end
    expect.mistake("{x, y} or {x, y, z}", function() return tex.tiles(1, { scale = { 4, -1 } }) end)
  end)
end)

describe("mistakes", function()
  local paint = tex.material { color = 1 }
  it("in layouts", function()
    expect.mistake("unless diagonal = true", function() return tex.herringbone { aspect = 2.5 } end)
    expect.mistake("'scale' must be at least", function() return tex.hexagons { scale = { 4, 0, 0 } } end)
    expect.mistake("in a satin", function() return tex.weave { pattern = "satin", over = 5 } end)
    expect.mistake("in a satin", function() return tex.weave { pattern = "satin", over = 3, under = 2 } end)
    expect.mistake('pattern = "twill"', function() return tex.weave { over = 2 } end)
  end)

  it("in pieces", function()
    expect.mistake("what the function returns", function() return tex.tiles(function() end) end)
    expect.mistake("or tex.uv", function() return tex.scatter_apart(1, { dropout = tex.uv.x }) end)
    expect.mistake("could overlap", function() return tex.tiles(1, { scale = { 1, 500, 0 }, turn = 1 }) end)
    expect.mistake("cannot be added up", function() return tex.tiles(paint, { combine = "sum" }) end)
    expect.mistake("must be a material", function() return tex.tiles(paint, { background = 1 }) end)
    expect.mistake("must be a field", function() return tex.tiles(1, { background = paint }) end)
  end)
end)

describe("the random numbers of pieces", function()
  local RECORDED = {
    hexagons = -0.0064,
    herringbone = 0.1447,
    chevron = -0.0331,
    basket = 0.0618,
    boards = -0.0462,
    weave = -0.0002,
    tiles = -0.0543,
    scatter_apart = 0.0055,
  }
  for name, recorded in pairs(RECORDED) do
    it("hold for " .. name, function()
      local options = { scale = 5, seed = 7 }
      local takes_pattern = name == "tiles" or name == "scatter_apart"
      local pattern = takes_pattern and tex[name](1, options) or tex[name](options)
      local weight = tex.sin(p.x * 23 + p.y * p.y * 31) * 10
      assert.near(recorded, statistics.mean(pattern.random * pattern.mask * weight, { size = 61 }), 3e-3)
    end)
  end
end)
