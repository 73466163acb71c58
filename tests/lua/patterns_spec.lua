local statistics = require "statistics"
local tex = require "scntex"

local assert_same, mean, p = statistics.assert_same, statistics.mean, tex.position

local function assert_uniform(field, tolerance)
  local measured = statistics.of(field)
  assert.near(0.5, measured.mean, tolerance)
  assert.near(math.sqrt(1 / 12), measured.deviation, tolerance)
end

-- How much faster a field changes across x than across y.
local function grain(field)
  local slope = field:gradient()
  return mean(slope.x:abs()) / mean(slope.y:abs())
end

describe("every pattern", function()
  for name in ("white checker bricks voronoi dots slope_lines strata scatter phasor ridged"):gmatch "%S+" do
    it(("such as %s spans 0 to 1, flat and solid"):format(name), function()
      local pattern = tex[name] { scale = 16 }
      for _, field in ipairs { pattern, statistics.solid(pattern), pattern:at(0.37, p.y, p.x) } do
        local measured = statistics.of(statistics.unfaded(field))
        assert.is_true(measured.least >= 0 and measured.least < 0.3)
        assert.is_true(measured.greatest <= 1 and measured.greatest > 0.7)
      end
    end)
  end

  it("gives an output by option or as a member", function()
    assert_same(tex.voronoi { output = "edge" }, tex.voronoi().edge, 0)
    statistics.assert_mistake("did you mean 'center'", tex.voronoi, { output = "centre" })
  end)
end)

describe("white", function()
  it("is uniform, and unrelated from pixel to pixel", function()
    assert_uniform(tex.white(), 0.005)
    assert.near(0, statistics.correlation(tex.white(), tex.white():translate(1 / 256, 0)), 0.015)
    assert.near(0, statistics.correlation(tex.white { vector = true }.x, tex.white { vector = true }.y),
      0.015)
  end)
end)

describe("checker", function()
  it("alternates along every axis, with z = 0 inside a layer", function()
    local board = tex.checker { scale = 4 }
    assert_same(board, ((p.x * 4):floor() + (p.y * 4):floor()) % 2)
    assert_same(board:translate(0, 0, 0.1), board:translate(0, 0, -0.1))
    assert_same(board:translate(0, 0, 0.25), 1 - board)
    assert_uniform(tex.checker { scale = 128 }.random, 0.01)
  end)

  it("is clean on the faces of a cube", function()
    local board = tex.checker { scale = 10 }
    assert_same(board:at(0.5 + tex.white() * 2e-7 - 1e-7, p.y, p.x), board:at(0.55, p.y, p.x))
  end)
end)

describe("bricks", function()
  it("lie in running bond", function()
    local row, along = (p.y * 8):floor(), p.x * 4
    local place = tex.vec((along - row % 2 / 2):fract(), (p.y * 8):fract(), 0.5)
    local wall = tex.bricks { scale = 4 }
    assert_same(wall.position, place, 1e-5)
    assert_same(wall.edge, tex.min(1 - 2 * (place.x - 0.5):abs(), 0.5 - (place.y - 0.5):abs()), 1e-5)
    assert_same(wall, tex.bricks { scale = { 4, 8, 4 } })
  end)

  it("have mortar of the same width both ways", function()
    assert.near(0.8 * 0.9, mean(tex.bricks { scale = 1, mortar = 0.2, bevel = 0 }, { size = 400 }), 1e-3)
  end)

  it("have one random value each", function()
    local wall = tex.bricks { scale = 64, jitter = 1 }
    assert_uniform(wall.random, 0.015)
    assert_same(wall.random, wall.random:at(p + (0.5 - wall.position) / { 64, 128, 64 }))
  end)
end)

describe("voronoi", function()
  local cells = tex.voronoi { scale = 5, seed = 2 }

  it("agrees with a search through all its centres", function()
    local centers, found = {}, tex.bake(cells.center:at(p * 2 - 0.5), { size = { 48, 48, 48 } })
    for i = 0, 48 ^ 3 - 1 do
      local x, y, z = found:get(i % 48, i // 48 % 48, i // 48 // 48)
      centers[x * 5 // 1 + y * 5 // 1 * 100 + (z * 5 + 0.5) // 1 * 10000] = { x * 5, y * 5, z * 5 }
    end
    local function distance(a, b)
      return math.sqrt((a[1] - b[1]) ^ 2 + (a[2] - b[2]) ^ 2 + (a[3] - b[3]) ^ 2)
    end
    for i = 1, 40 do
      local at, sorted = { 1 + i * 0.618 % 3, 1 + i * 1.414 % 3, 1 + i * 2.236 % 3 }, {}
      for _, center in pairs(centers) do
        sorted[#sorted + 1] = { distance(center, at), center }
      end
      table.sort(sorted, function(a, b)
        return a[1] < b[1]
      end)
      local edge = math.huge
      for k = 2, #sorted do
        edge = math.min(edge, (sorted[k][1] ^ 2 - sorted[1][1] ^ 2) / (2 * distance(sorted[k][2],
          sorted[1][2])))
      end
      statistics.assert_values({ sorted[1][1], sorted[2][1], edge }, 1e-4,
        tex.vec(cells, cells.second, cells.edge):sample(at[1] / 5, at[2] / 5, at[3] / 5))
    end
  end)

  it("has one random value for each cell", function()
    assert_same(cells.color, cells.color:at(cells.center))
    assert_uniform(tex.voronoi { scale = 100 }.random, 0.01)
  end)

  it("jitters each axis by itself", function()
    local center = tex.voronoi { scale = 5, jitter = { 1, 0, 1 } }.center * 5
    assert_same(center.y:fract(), 0.5, 1e-5)
    assert.is_true(statistics.of(center.x:fract()).deviation > 0.2)
  end)

  it("shows squares on the plane z = 0 with no jitter", function()
    local within = ((p * 5):fract() - 0.5):abs()
    assert_same(tex.voronoi { scale = 5, jitter = 0 }.edge, 0.5 - tex.max(within.x, within.y), 1e-5)
  end)

  it("can keep to the plane", function()
    local flat = tex.voronoi { scale = 5, flat = true }
    assert_same(flat, flat:translate(0, 0, 0.37))
    assert_same(flat.offset.z, 0)
  end)
end)

describe("dots", function()
  local function covered(options)
    options.scale, options.softness = 61, 0
    return tex.dots(options)
  end

  it("cover what their density and size say, whole on the plane z = 0", function()
    assert.near(0.3 * math.pi * 0.3 ^ 2, mean(covered { density = 0.3, size = 0.6 }, { size = 512 }), 0.004)
    assert.near(1 - (1 - math.pi * 0.15 ^ 2) ^ 3, mean(covered { density = 3, size = 0.3 }), 0.01)
    assert_same(covered { density = 0 }, 0)
  end)

  it("show evenly on any other plane", function()
    local dots = covered { density = 1, size = 0.4 }
    for _, plane in ipairs { dots:at(0.5, p.y, p.x), dots:at(p.x, 0, p.y), dots:at(p.x, p.y, 0.1) } do
      assert.near(math.pi / 6 * 0.4 ^ 3, mean(plane), 0.03)
    end
  end)

  it("thin out under a mask without being cut", function()
    local all = tex.dots { density = 1 }
    local some = tex.dots { density = tex.step(0.43, p.x) }
    assert_same(some * tex.step(p.x, 0.3), 0)
    assert_same((some - all) * tex.step(0.56, p.x), 0)
    assert_same(some, some:translate(1e-4, 0), 0.1, { size = 512 })
  end)
end)

describe("strata", function()
  it("are level layers of random values", function()
    local level = tex.strata { scale = 2000, waviness = 0, transition = 0 }
    assert_same(level, level:translate(0.3, 0, 0.7))
    assert_uniform(level, 0.04)
    assert.is_true(grain(tex.strata()) < 0.3)
    assert.is_true(grain(tex.strata { axis = "x" }) > 3)
  end)

  it("never jump, even with a rounded scale", function()
    local layers = tex.strata { scale = 7.4, transition = 0.4 }
    assert_same(layers, layers:translate(0, 1e-3), 0.08, { size = 512, tile = true })
  end)
end)

describe("slope lines", function()
  it("run along their direction", function()
    assert.is_true(grain(tex.slope_lines()) > 3)
    assert.is_true(grain(tex.slope_lines { direction = "x" }) < 1 / 3)
  end)

  it("are continuous, and defined for every direction", function()
    for _, direction in ipairs { { 0, 0, 1 }, { 0, 1, 0 }, tex.vec(p.x) * 0, p - { 0.5, 0.5, 0 } } do
      assert.near(0.15, mean(tex.slope_lines { direction = direction }), 0.1)
    end
    assert_same(tex.slope_lines(), tex.slope_lines():translate(1e-4, 1e-4), 0.08, { size = 256 })
  end)
end)

describe("phasor", function()
  it("has full contrast in every profile", function()
    assert.near(math.sqrt(1 / 8), statistics.of(tex.phasor { scale = 16 }).deviation, 0.01)
    assert_uniform(tex.phasor { scale = 16, profile = "sawtooth" }, 0.01)
    assert_uniform(tex.phasor { scale = 16, profile = "triangle" }, 0.01)
    assert.near(0.25, mean(tex.phasor { scale = 16, profile = "square", duty = 0.25 }), 0.01)
    assert_same(tex.phasor { profile = tex.invert }, 1 - tex.phasor { profile = "sawtooth" })
  end)

  it("has waves of strength 1 at any density", function()
    assert.near(1, mean(tex.phasor { scale = 64, density = 5 }.strength ^ 2), 0.03)
  end)

  it("has as many stripes as asked, the way asked", function()
    local stripes = tex.phasor { scale = 4, frequency = 5, direction = "x", profile = "triangle" }
    assert.near(20, mean(stripes:gradient().x:abs()) / 2, 1)
    assert.is_true(grain(stripes) > 4)
  end)
end)

describe("scatter", function()
  local function ball(q)
    return tex.step(tex.length(q), 2)
  end

  it("covers what its density and size say", function()
    for _, case in ipairs { { 0.5, 1 }, { 2, 0.5 }, { 0.05, 2 } } do
      local density, size = case[1], case[2]
      local mask = tex.scatter { scale = 200, density = density, size = size, output = "mask" }
      assert.near(1 - math.exp(-density * math.pi / 6 * size ^ 3), mean(mask), 0.02)
    end
  end)

  it("combines the same sources by max, sum or top", function()
    local function combined(combine)
      return tex.scatter { density = 3, combine = combine }
    end
    local max, sum, top = combined "max", combined "sum", combined "top"
    assert.is_true(statistics.of(sum - max).least > -1e-4 and mean(sum - max) > 0.02)
    assert.is_true(statistics.of(max - top).least > -1e-4 and mean(max - top) > 0.02)
    assert.near(0, mean((max.mask - top.mask):abs() + (max.mask - sum.mask):abs()), 1e-4)
    assert_same(top * top + tex.dot(top.position, top.position), top.mask, 1e-4)
  end)

  it("has the sources of noise", function()
    local noise = tex.noise { density = 1, seed = 4 }
    local gaps = 1 - tex.scatter { density = 1, seed = 4 }.mask
    assert_same(noise * gaps, 0)
    assert.is_true(mean(gaps) > 0.3)
  end)

  it("gives each source a random value, which its kernel sees", function()
    local shape = tex.kernel(function(_, random)
      return random(1), tex.rgb(random(1), 0.25, 1)
    end, { fade = false })
    local flakes = tex.scatter { scale = 100, density = 20, kernel = shape, combine = "top" }
    assert_uniform(flakes.random, 0.01)
    assert_same(flakes, flakes.random)
    assert_same(flakes.color, tex.rgb(flakes.random, 0.25, 1) * flakes.mask)
  end)

  it("thins out under a density field", function()
    local shape = tex.kernel(ball, { fade = false })
    local count = tex.scatter { scale = 200, density = p.x * 8, kernel = shape, combine = "sum",
      amplitude = 0.05 } * 20
    assert.near(2 * math.pi / 6, mean(count:at(p.x / 2, p.y)), 0.03)
    assert.near(6 * math.pi / 6, mean(count:at(p.x / 2 + 0.5, p.y)), 0.05)
  end)
end)
