local statistics = require "statistics"
local tex = require "scntex"

local assert_same, assert_signed = statistics.assert_same, statistics.assert_signed

describe("signed noise", function()
  for _, name in ipairs { "noise", "perlin", "simplex", "value", "fbm" } do
    local make = tex[name]

    describe(name, function()
      it("has mean 0 and deviation 1/3, flat and solid", function()
        assert_signed(statistics.unfaded(make { scale = 201 }), 0.02)
        assert_signed(statistics.unfaded(statistics.solid(make { scale = 16 })), 0.02)
      end)

      it("is unrelated from one seed to the next, and between the parts of a vector", function()
        local vector, next_seed = make { scale = 128, vector = true }, make { scale = 128, seed = 1 }
        assert_same(vector.x, make { scale = 128 }, 1e-5)
        for _, pair in ipairs { { vector.x, vector.y }, { vector.y, vector.z }, { vector.x, next_seed } } do
          assert.near(0, statistics.correlation(pair[1], pair[2]), 0.03)
        end
      end)
    end)
  end

  it("keeps its contrast at any density and interpolation", function()
    for _, density in ipairs { 1, 7.5, 300 } do
      assert_signed(tex.noise { scale = 200, density = density }, 0.02)
    end
    for _, interpolation in ipairs { "linear", "quintic" } do
      assert_signed(tex.value { scale = 201, interpolation = interpolation }, 0.02, { size = 512 })
    end
  end)

  it("takes a scale for each axis", function()
    assert_same(tex.noise { scale = { 2, 16, 4 } }, tex.noise { scale = 1 }:at(tex.position * { 2, 16, 4 }),
      1e-4)
  end)
end)

describe("evolving noise", function()
  local function frame(noise, time)
    return statistics.baked(noise, { size = 256, time = time })
  end

  it("keeps its contrast at every moment, even in a short loop and a million frames in", function()
    for _, options in ipairs { { evolve = 1 }, { evolve = 0.1, loop = 1 } } do
      local noise = tex.noise { scale = 128, evolve = options.evolve, loop = options.loop }
      for _, time in ipairs { 0, 0.2, 0.5, 1e6 / 24 } do
        assert_signed(noise, 0.02, { time = time })
      end
    end
  end)

  it("changes smoothly, in place, into an unrelated pattern", function()
    local noise = tex.perlin { scale = 100, evolve = 2 }
    for _, start in ipairs { 0, 0.495, 1e6 / 24 } do
      assert.is_true(statistics.correlation(frame(noise, start), frame(noise, start + 0.01)) > 0.999)
      assert.near(0, statistics.correlation(frame(noise, start), frame(noise, start + 1.5)), 0.04)
    end
  end)

  it("loops exactly, with no jump", function()
    local noise = tex.fbm { scale = 8, octaves = 2, evolve = 1.3, loop = 4 }
    assert.equal(0, statistics.difference(frame(noise, 0.75), frame(noise, 40000.75)))
    assert_same(frame(noise, 3.9999), frame(noise, 0), 1e-3)
    assert.is_true(statistics.difference(frame(noise, 2), frame(noise, 0)) > 0.5)
  end)

  it("stands still unless asked", function()
    assert.equal(0, statistics.difference(frame(tex.noise(), 0), frame(tex.noise(), 3)))
  end)
end)
