local cases = require "generators"
local statistics = require "statistics"
local tex = require "scntex"

-- The share of pixels at which a tiled bake, rolled by half its sides, differs from a bake of the field moved
-- as far. Rounding alone can flip a few on hard edges.
local function mismatch(field, width, height)
  local options = { size = { width, height }, tile = true }
  local half = tex.vec(0.5, height / width / 2)
  local rolled = statistics.baked(field, options):translate(half)
  local moved = statistics.baked(field:translate(half), options)
  return statistics.mean(tex.step(2e-3, tex.distance(rolled, moved)), { size = options.size })
end

describe("tiling", function()
  for _, case in ipairs(cases) do
    it("leaves no seam in " .. case.name, function()
      assert.near(0, mismatch(case.make { scale = 6 }, 62, 62), 0.002)
      assert.near(0, mismatch(case.make { scale = 4.7 }, 94, 58), 0.002)
    end)

    it("keeps the contrast of " .. case.name, function()
      local field = case.make { scale = case.name == "strata" and 3000.4 or 80.4 }.x
      local size = 331
      local tiled, open = statistics.of(field, { size = size, tile = true }),
        statistics.of(field, { size = size })
      assert.near(1, tiled.deviation / open.deviation, 0.03)
    end)
  end

  it("holds through warps and filters", function()
    local warped = tex.voronoi { scale = 5 }:warp(tex.fbm { scale = 3, vector = true }, 0.1)
    for _, field in ipairs { warped, warped:blur(0.1), warped:gradient() * 0.01, warped:occlusion(0.1) } do
      assert.near(0, mismatch(field, 64, 48), 0.002)
    end
  end)

  it("holds through moves that keep the axes, and whole shears", function()
    local noise, p = tex.noise { scale = 5 }, tex.position
    for _, field in ipairs { noise:translate(0.3, 0.1), noise:scale(0.7, 1.3), noise:rotate(math.pi / 2),
      noise:at { p.x + p.y, p.y, p.z } } do
      assert.near(0, mismatch(field, 62, 62), 0.002)
    end
  end)

  it("is something that the check above can find missing", function()
    assert.is_true(mismatch(tex.noise():rotate(0.3), 62, 62) > 0.5)
  end)
end)
