-- Recorded values of every generator and kernel. Users' materials depend on them: they must never change.

local cases = require "generators"
local statistics = require "statistics"
local tex = require "scntex"

-- With scale 5 and seed 7: the value at two points, and a weighted mean that any other pattern would miss.
local RECORDED = {
  noise = { -0.5675, -0.0771, 0.1554 },
  perlin = { 0.5662, -0.0399, 0.1372 },
  simplex = { -0.0112, 0.6109, 0.1523 },
  value = { 0.6542, -0.0856, 0.0248 },
  fbm = { -0.7486, -0.0248, 0.1530 },
  turbulence = { 0.9521, 0.2931, -0.0443 },
  ridged = { 0.2708, 0.7376, 0.0441 },
  white = { 0.8371, 0.0607, 0.0204 },
  checker = { 1.0000, 0.0000, -0.0525 },
  bricks = { 1.0000, 1.0000, 0.0393 },
  voronoi = { 0.4983, 0.5614, 0.0205 },
  dots = { 1.0000, 0.0000, 0.0849 },
  slope_lines = { 0.6984, 0.0006, 0.0665 },
  strata = { 0.4046, 0.7742, -0.0005 },
  scatter = { 0.7847, 0.8515, -0.1515 },
  phasor = { 0.0673, 0.5000, 0.0822 },
  ["gaussian noise"] = { -0.5504, -0.0523, 0.1421 },
  ["gabor noise"] = { -0.3618, 0.1087, -0.0090 },
  ["ring noise"] = { 0.3079, 0.1505, -0.0347 },
  ["streak noise"] = { -0.2226, 0.0084, 0.1598 },
  ["dome noise"] = { -0.3604, -0.2248, 0.1324 },
  ["chip noise"] = { -0.4201, -0.2355, 0.0780 },
  ["image noise"] = { 0.0089, -0.3276, -0.0060 },
  ["volume noise"] = { 0.0001, -0.4194, -0.0380 },
  ["mesh noise"] = { -0.3946, -0.1061, 0.2032 },
  ["directed noise"] = { -0.1506, 0.1105, 0.0419 },
  ["evolving noise"] = { -0.5357, 0.0365, 0.0838 },
  ["vector simplex"] = { -0.0405, 0.4087, 0.2076 },
  ["voronoi octaves"] = { -0.2521, 0.1394, 0.0184 },
  ["perlin octaves"] = { 0.5918, -0.0248, 0.1101 },
  ["flat voronoi"] = { 0.5175, 0.8507, -0.0785 },
  ["jittered bricks"] = { 0.9118, 0.6436, -0.0890 },
  ["dense dots"] = { 1.0000, 0.0000, 0.0887 },
  ["topmost stamps"] = { 0.2573, 0.2387, -0.0543 },
  ["thinned sum"] = { 0.0000, 0.0000, -0.1160 },
}

local p = tex.position
local WEIGHT = tex.sin(p.x * 23 + p.y * p.y * 31) * 10

describe("recorded values", function()
  for _, case in ipairs(cases) do
    it("hold for " .. case.name, function()
      local field, recorded = case.make { scale = 5, seed = 7 }.y, RECORDED[case.name]
      assert.near(recorded[1], field:sample(0.31, 0.57, 0), 5e-4)
      assert.near(recorded[2], field:sample(-2.43, 7.19, 1.63, 2.5), 5e-4)
      assert.near(recorded[3], statistics.mean(field * WEIGHT, { size = 61 }), 3e-3)
    end)
  end
end)
