local statistics = require "statistics"
local tex = require "scntex"

local assert_same, assert_signed = statistics.assert_same, statistics.assert_signed
local assert_mistake, mean, p = statistics.assert_mistake, statistics.mean, tex.position

local function cubic(q)
  return tex.max(1 - tex.dot(q, q), 0) ^ 3
end

describe("a Lua kernel", function()
  it("equals the built-in cubic", function()
    for _, density in ipairs { 2, 30 } do
      local noise = tex.noise { density = density, seed = 5, vector = true }
      assert_same(tex.noise { density = density, seed = 5, vector = true, kernel = tex.kernel(cubic) }, noise,
        1e-4)
    end
  end)

  it("equals it within 0.01 through a volume", function()
    assert_same(tex.noise { scale = 2, kernel = tex.kernel.volume(cubic) }, tex.noise { scale = 2 }, 0.01)
    local baked = tex.bake(cubic(p * 2 - 1), { size = { 64, 64, 64 } })
    assert_same(tex.noise { scale = 2, kernel = tex.kernel.volume(baked) }, tex.noise { scale = 2 }, 0.01)
  end)

  it("is traced once", function()
    local calls = 0
    local kernel = tex.kernel(function(q, random)
      calls = calls + 1
      return q.x * random()
    end)
    tex.bake(tex.fbm { kernel = kernel }, { size = 16 })
    assert.equal(1, calls)
  end)

  it("comes out the right way round on every axis", function()
    local slope = tex.noise():gradient()
    for _, axis in ipairs { "x", "y", "z" } do
      local derivative = tex.noise {
        kernel = function(q)
          return -q[axis] * (1 - tex.dot(q, q)) ^ 2
        end,
      }
      assert.near(1, statistics.correlation(derivative, slope[axis]), 1e-3)
    end
  end)

  it("reads its random numbers in any of several ways", function()
    local function painted(choose)
      local kernel = tex.kernel(function(_, random)
        return 1, { choose(random) }
      end, { fade = false })
      return tex.scatter { scale = 64, density = 20, kernel = kernel, combine = "top" }.color
    end
    local numbered = painted(function(random)
      return random(1), random(2), random(3)
    end)
    assert_same(numbered, painted(function(random)
      return random + 0, random.y, random[3]
    end))
    assert_same(numbered, painted(function(random)
      return random(), random(), random(2, 4) / 2 - 1
    end))
    assert.near(0, statistics.correlation(numbered.x, numbered.y), 0.03)
  end)

  it("fades smoothly at its edge unless told not to", function()
    local function one()
      return 1
    end
    local faded = tex.kernel(one):field()
    statistics.assert_values({ 1 }, 1e-6, faded:sample(0, 0.79, 0))
    statistics.assert_values({ 0 }, 1e-4, faded:sample(0, 0, 0.999))
    assert.equal(1, tex.kernel(one, { fade = false }):field():sample(0.999, 0, 0))
    assert.is_true(tex.kernel(one, { fade = 0.5 }):field():sample(0.7, 0, 0) < 0.9)
  end)

  it("explains mistakes", function()
    local function returning(value)
      return function(q)
        return type(value) == "function" and value(q) or value
      end
    end
    assert_mistake("all zero", tex.kernel, returning(0))
    assert_mistake("all zero", tex.kernel.image, tex.bake(0, { size = 4 }))
    assert_mistake("all zero", tex.kernel.volume, tex.step(2, tex.length(p)))
    assert_mistake("NaN", tex.kernel, function(q)
      return tex.sqrt(q.x)
    end)
    assert_mistake("'weight' must be a scalar", tex.kernel, returning(nil))
    assert_mistake("must be a kernel", tex.noise, { kernel = tex.perlin })
    assert_mistake("'density' is read at sources", tex.noise, { density = tex.normal.y })
    assert_mistake("'rotation' must be", tex.noise, { rotation = 1 })
  end)
end)

describe("noise keeps mean 0 and deviation 1/3", function()
  local function check(name, options)
    it(name, function()
      options.scale, options.density = 150, options.density or 20
      assert_signed(statistics.unfaded(tex.noise(options)), 0.03)
    end)
  end

  for name in ("gaussian gabor ring streak dome chip"):gmatch "%S+" do
    check("with the kernel " .. name, { kernel = tex.kernel[name] })
  end
  check("with a kernel of random numbers", {
    kernel = function(q, random)
      return (random(1) - random(2)) * tex.step(tex.length(q), random(3)) * 1000
    end,
  })
  check("with a stamp", { kernel = tex.kernel.image(tex.bake(p.x, { size = { 16, 8 } })), stretch = 2 })
  check("with a model", { kernel = tex.kernel.mesh("torus", { resolution = 24 }), rotation = "free" })
  check("with a size range", { size = { 0.3, 0.9 } })
  check("with sources wider than a cell", { size = { 1, 1.5 }, density = 4 })
  check("with a size field", { size = 0.5 + p.x / 2 })
  check("stretched and turned", { stretch = { 3, 1, 2 }, rotation = { 1, 1, 0 } })
  check("along a field that is zero in places",
    { stretch = 2, direction = tex.noise { vector = true }:max(0) })
  check("under a density field, where it is densest", { density = tex.min(p.x * 1e4, 12) })
end)

describe("directed sources", function()
  -- Where a source's own axes point, from the slopes of the position in it.
  local function axes_of(options)
    options.scale, options.density, options.combine = 0.5, 30, "top"
    local place = tex.scatter(options).position
    return place.x:gradient(), place.y:gradient(), place.z:gradient()
  end

  local function assert_axis(expected, axis)
    statistics.assert_values(expected, 2e-3, axis:sample(0.3, 0.4, 0.5))
  end

  it("point along a direction, given in any form", function()
    for _, direction in ipairs { "y", { 0, 5, 0 }, math.pi / 2, tex.vec(0, p.x * p.x + 1, 0) } do
      local x, y, z = axes_of { direction = direction }
      assert_axis({ 0, 1, 0 }, x)
      assert_axis({ -1, 0, 0 }, y)
      assert_axis({ 0, 0, 1 }, z)
    end
    assert_axis({ 0, 0, 1 }, (axes_of { direction = "z" }))
    assert_axis({ 1, 0, 0 }, (select(3, axes_of { facing = "x" })))
  end)

  it("stretch and shrink", function()
    local x, y = axes_of { stretch = 2, size = 0.8 }
    assert_axis({ 1.25, 0, 0 }, x)
    assert_axis({ 0, 2.5, 0 }, y)
  end)

  it("turn about the axis asked for, and no further than the spread", function()
    local x, y = axes_of { rotation = "y", spread = 0.3 }
    assert_axis({ 0, 1, 0 }, y)
    local along = x.x:sample(0.3, 0.4, 0.5)
    assert.is_true(along > math.cos(0.3) and along < 0.9999)
  end)

  it("turn freely with no preferred direction", function()
    local slope = tex.noise { scale = 60, stretch = { 3, 2, 1 }, rotation = "free" }:gradient(1e-4)
    local x = statistics.of(slope.x).deviation
    assert.near(1, statistics.of(slope.y).deviation / x, 0.04)
    assert.near(1, statistics.of(slope.z).deviation / x, 0.04)
  end)

  it("vanish where their density is 0", function()
    local noise = tex.noise { density = tex.step(0.5, p.x) * 30 }
    assert_same(noise * tex.step(p.x, 0.43), 0)
    assert_same(noise * tex.step(0.57, p.x), tex.noise() * tex.step(0.57, p.x), 1e-4)
  end)
end)

describe("Gabor noise", function()
  local SIDE = 48

  -- Transforms each row, and transposes.
  local function transform(rows)
    local columns = {}
    for k = 0, SIDE - 1 do
      local column, cosines, sines = {}, {}, {}
      for i = 0, SIDE - 1 do
        cosines[i], sines[i] = math.cos(2 * math.pi * k * i / SIDE), math.sin(2 * math.pi * k * i / SIDE)
      end
      for j = 0, SIDE - 1 do
        local re, im = 0, 0
        for i = 0, SIDE - 1 do
          local value = rows[j][i]
          re = re + value[1] * cosines[i] + value[2] * sines[i]
          im = im + value[2] * cosines[i] - value[1] * sines[i]
        end
        column[j] = { re, im }
      end
      columns[k] = column
    end
    return columns
  end

  -- Calls visit(kx, ky, power) over half of the spectra of several seeds.
  local function spectrum(options, visit)
    for seed = 1, 8 do
      options.seed = seed
      local image, rows = tex.bake(tex.noise(options), { size = SIDE, tile = true }), {}
      for j = 0, SIDE - 1 do
        rows[j] = {}
        for i = 0, SIDE - 1 do
          rows[j][i] = { image:get(i, SIDE - 1 - j), 0 }
        end
      end
      local waves = transform(transform(rows))
      for ky = 1 - SIDE // 2, SIDE // 2 do
        for kx = 0, SIDE // 2 do
          visit(kx, ky, waves[ky % SIDE][kx][1] ^ 2 + waves[ky % SIDE][kx][2] ^ 2)
        end
      end
    end
  end

  it("peaks at the frequency and direction asked for", function()
    local x, y, total = 0, 0, 0
    spectrum({ scale = 3, kernel = tex.kernel.gabor { frequency = 5, direction = { 4, 3, 0 } } },
      function(kx, ky, power)
      x, y, total = x + kx * power, y + ky * power, total + power
    end)
    statistics.assert_values({ 12, 9 }, 0.3, x / total, y / total)
  end)

  it("peaks on a ring when it has no direction", function()
    local rings, across, along = {}, 0, 0
    spectrum({ scale = 2, kernel = tex.kernel.gabor { frequency = 8 } }, function(kx, ky, power)
      local ring = math.floor(math.sqrt(kx * kx + ky * ky) + 0.5)
      rings[ring] = (rings[ring] or 0) + power
      across, along = across + kx * kx * power, along + ky * ky * power
    end)
    local peak = 0
    for ring, power in pairs(rings) do
      peak = power > rings[peak] and ring or peak
    end
    assert.near(16, peak, 1)
    assert.near(1, across / along, 0.25)
  end)
end)

describe("a flat kernel", function()
  local disc = tex.kernel(function(q)
    return tex.step(0.8, tex.length(q))
  end, { flat = true, fade = false })

  it("shows whole in every slice", function()
    local shape = disc:field()
    for _, z in ipairs { 0, 0.6, -0.9 } do
      local radius = math.sqrt(1 - z * z)
      assert.same({ 0, 1 }, { shape:sample(0.78 * radius, 0, z), shape:sample(0, 0.82 * radius, z) })
    end
  end)

  it("looks the same on a plane that it is told to face", function()
    local function roughness(noise)
      return mean((noise - noise:translate(2e-3, 0)):abs())
    end
    local front = tex.noise { scale = 24, kernel = disc }
    local side = tex.noise { scale = 24, kernel = disc, facing = "x" }
    assert.near(1, roughness(side:at(0, p.y, p.x)) / roughness(front), 0.05)
  end)
end)

describe("a texture kernel", function()
  it("is prefiltered when it is smaller than its texels", function()
    local speckled = tex.kernel.image(tex.bake(tex.white() * 2 * cubic(p * 2 - { 1, 1, 0 }), { size = 256 }))
    local noise = tex.noise { kernel = speckled }
    local function speckle(image)
      return mean((image - image:translate(1 / 256, 0)):abs())
    end
    assert.is_true(speckle(statistics.baked(noise,
      { size = 256 })) < 0.5 * speckle(statistics.unfaded(noise)))
  end)

  it("gives a sphere's distance from a sphere", function()
    local distance = tex.kernel.mesh("sphere", { softness = 0.2, profile = tex.invert, fade = false }):field()
    for i = 1, 20 do
      local x, y, z = i * 0.618 % 1 - 0.5, i * 0.414 % 1 - 0.5, i * 0.732 % 1 - 0.5
      assert.near(math.sqrt(x * x + y * y + z * z) - 0.8, 1 - distance:sample(x, y, z),
        0.01) -- a third of a voxel
    end
    assert.near(0.5, tex.kernel.mesh("sphere", { softness = 0.2 }):field():sample(0, 0.8, 0), 0.02)
  end)
end)
