local statistics = require "statistics"
local tex = require "scntex"

local assert_same, unfaded = statistics.assert_same, statistics.unfaded

-- The options that each octave is made with.
local function calls_of(make, options)
  local calls = {}
  function options.noise(given)
    calls[#calls + 1] = given
    return tex.noise(given)
  end
  return calls, make(options)
end

local function weighted(calls, weights, shape)
  local sum = 0
  for k, weight in ipairs(weights) do
    sum = sum + shape(tex.noise(calls[k])) * weight
  end
  return sum
end

describe("octaves", function()
  it("make turbulence the sum of gain^k |noise|", function()
    local calls, sum = calls_of(tex.turbulence,
      { scale = 2, octaves = 3, gain = 1.3, lacunarity = 3, density = 9 })
    assert.same({ scale = 2, seed = 0, density = 9 }, calls[1])
    assert.same({ 3, 18, 9 }, { #calls, calls[3].scale, calls[3].density })
    assert_same(sum, weighted(calls, { 1, 1.3, 1.69 }, tex.abs), 1e-5)
  end)

  it("make fbm the weighted sum over the weights' length", function()
    local calls, sum = calls_of(tex.fbm, { weights = { 3, 0, -4 } })
    assert_same(sum, (tex.noise(calls[1]) * 3 - tex.noise(calls[2]) * 4) / 5, 1e-5)
    assert.equal(16, calls[2].scale)
  end)

  it("make ridged the weighted mean of crests", function()
    local calls, sum = calls_of(tex.ridged, { octaves = 2.5, sharpness = 3 })
    assert_same(sum, weighted(calls, { 1, 0.5, 0.125 }, function(noise)
      return tex.max(1 - noise:abs(), 0) ^ 3
    end) / 1.625, 1e-5)
  end)

  it("are the noise itself when there is one", function()
    assert_same(tex.fbm { noise = tex.perlin, scale = 5, seed = 3, octaves = 1 },
      tex.perlin { scale = 5, seed = 3 })
  end)

  it("are shared by no two neighbouring seeds", function()
    local seen = {}
    for seed = -20, 20 do
      for _, call in ipairs(calls_of(tex.fbm, { seed = seed, octaves = 8 })) do
        assert.is_nil(seen[call.seed])
        seen[call.seed] = true
      end
    end
  end)

  it("give signed fbm from any noise, pattern or function", function()
    local function squared(options)
      return tex.noise(options) ^ 2 + 5
    end
    local noises = { tex.simplex, tex.voronoi, tex.dots, tex.bricks, tex.checker, tex.scatter, tex.phasor,
      tex.white,
      tex.slope_lines, tex.ridged, squared }
    for _, noise in ipairs(noises) do
      statistics.assert_signed(unfaded(tex.fbm { noise = noise, scale = 101, octaves = 2, gain = 1.3 }), 0.03)
    end
    statistics.assert_signed(unfaded(tex.fbm { scale = 64, octaves = 3, kernel = tex.kernel.ring() }), 0.03)
  end)

  for _, name in ipairs { "fbm", "turbulence", "ridged" } do
    it(("make %s at 512 look like 2048 reduced"):format(name), function()
      local noise, options = tex[name] { scale = 16, octaves = 9, gain = 0.7 }, { size = 512 }
      local small = statistics.baked(noise, options)
      local large, reduced = statistics.baked(noise, { size = 2048 }), 0
      for i = 0, 15 do
        reduced = reduced + large:translate((i % 4 - 1.5) / 2048, (i // 4 - 1.5) / 2048) / 16
      end
      local faded, aliased = statistics.of(small - reduced, options),
        statistics.of(unfaded(noise, 512) - reduced, options)
      assert.near(0, faded.mean, 0.015)
      assert.is_true(faded.deviation < 0.6 * aliased.deviation)
      assert.near(1, statistics.of(small, options).deviation / statistics.of(reduced, options).deviation,
        0.06)
    end)

    it(("keep 500 of them in %s finite and few"):format(name), function()
      for _, gain in ipairs { 0.5, 1, 1.3, 100 } do
        local calls, sum = calls_of(tex[name], { octaves = 500, gain = gain })
        assert.is_true(#calls <= 20)
        assert.is_true(math.abs(statistics.mean(sum, { size = 16 })) < 1e7)
        assert.is_true(math.abs(sum:sample(0.3, 0.4, 0.5)) < 1e7)
      end
    end)
  end

  it("fade to the mean of what they replace", function()
    local fine = tex.turbulence { scale = 5000, octaves = 2, density = 2 }
    assert.near(statistics.mean(unfaded(fine)), statistics.mean(fine), 0.015)
    assert_same(fine, fine:translate(0.3, 0.1))
  end)

  it("explain mistakes", function()
    statistics.assert_mistake("did you mean 'density'", tex.fbm, { densty = 3 })
    statistics.assert_mistake("no option 'density'", tex.fbm, { noise = tex.perlin, density = 3 })
    statistics.assert_mistake("one for each of 3 octaves", tex.fbm, { octaves = 3, weights = { 1 } })
    statistics.assert_mistake("all zero", tex.fbm, { weights = { 0, 0 } })
    statistics.assert_mistake("an octave's function", tex.fbm, { noise = function() end })
  end)
end)
