local random_calls = require "random_calls"

describe("random calls", function()
  it("succeed, or fail as the caller's mistake", function()
    local results = 0
    for seed = 1, 60 do
      math.randomseed(seed)
      results = results + random_calls(25, math.random)
    end
    assert.is_true(results > 700)
  end)
end)
