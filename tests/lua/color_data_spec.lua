local expect = require "expect"
local statistics = require "statistics"
local tex = require "scntex"

local assert_same, assert_values = statistics.assert_same, statistics.assert_values

describe("hue, saturation and value", function()
  local colors = tex.white { scale = 40, vector = true }

  it("are what Python's colorsys gives", function()
    expect.value({ 7 / 12, 2 / 3, 0.6 }, tex.to_hsv { 0.2, 0.4, 0.6 })
    expect.value({ 0.9375, 8 / 9, 0.9 }, tex.to_hsv { 0.9, 0.1, 0.4 })
    expect.value({ 0.25, 0.5, 0.8 }, tex.to_hsv { 0.6, 0.8, 0.4 })
    expect.value({ 0, 0, 0.3 }, tex.to_hsv(0.3))
    expect.value({ 0, 0, 0 }, tex.to_hsv(tex.position.x:min(0)))
  end)

  it("come back as they were, in bright light too", function()
    assert_same((colors * 5):adjust_hsv(), colors * 5, 1e-5)
    assert_same(colors:adjust_hsv { hue = 1, space = "srgb" }, colors, 1e-5)
  end)

  it("can each be changed", function()
    assert_same(colors:adjust_hsv { hue = 1 / 3 }, tex.vec(colors.z, colors.x, colors.y), 1e-5)
    assert_same(colors:adjust_hsv { saturation = 0 }, tex.vec(tex.max(colors.x, colors.y, colors.z)), 1e-5)
    assert_same(colors:adjust_hsv { value = tex.position.x }, colors * tex.position.x, 1e-5)
    expect.value({ 0, 0.3, 0.6 }, tex.adjust_hsv({ 0.2, 0.4, 0.6 }, { saturation = 9 }))
    assert_same(tex.adjust_hsv("#c86432", { value = 0.5, space = "srgb" }), "#643219", 1e-5)
    expect.mistake("divide degrees by 360", function() return colors:adjust_hsv { hue = 30 } end)
  end)
end)

describe("tex.texture", function()
  it("takes rows from the top", function()
    local grey = tex.texture { { 1, 2, 3 }, { 4, -5, 6 } }
    assert.same({ 3, 2, 1, 1 }, { grey.width, grey.height, grey.depth, grey.channels })
    assert.equal(-5, grey:get(1, 1))
    expect.value(4, tex.image(grey, { filter = "nearest" }), { 0.1, 0.1, 0 })
  end)

  it("is in colour if any texel is", function()
    local mixed = tex.texture { { 0.25, "#f00" }, { { 0, 0.5, 2 }, 1 } }
    assert_values({ 0.25, 0.25, 0.25 }, 0, mixed:get(0, 0))
    assert_values({ 1, 0, 0 }, 0, mixed:get(1, 0))
    assert_values({ 0, 0.5, 2 }, 0, mixed:get(0, 1))
    assert_values({ 1, 1, 1 }, 0, mixed:get(1, 1))
  end)

  it("asks a function for each texel of an image or a volume", function()
    local solid = tex.texture(function(i, j, k) return i, j, k end, { size = { 4, 3, 2 } })
    assert_values({ 3, 1, 1 }, 0, solid:get(3, 1, 1))
    expect.value({ 0, 2, 1 }, tex.volume(solid, { filter = "nearest" }), { 0.1, 0.1, 0.4 })
    assert.equal(14, tex.texture(function(i, j) return i * j end, 8):get(7, 2))
  end)

  it("says what is wrong with the data", function()
    expect.mistake("one row alone is written", function() return tex.texture { 1, 2 } end)
    expect.mistake("row 1 must be", function() return tex.texture {} end)
    expect.mistake("row 2 has 1 texels", function() return tex.texture { { 1, 2 }, { 3 } } end)
    expect.mistake("column 1 and row 0", function() return tex.texture { { 1, 0 / 0 } } end)
    expect.mistake("got a scalar field", function() return tex.texture { { tex.position.x } } end)
    expect.mistake("got a list of 4", function() return tex.texture(function() return 1, 1, 1, 1 end, 2) end)
    expect.mistake("not 0 to 255", function() return tex.texture { { { 200, 60, 40 } } } end)
    expect.mistake("'size' must be", function() return tex.texture(math.max) end)
    expect.mistake("leave 'size' out", function() return tex.texture({ { 1 } }, 4) end)
    expect.mistake("32768", function() return tex.texture(math.max, { size = { 32768, 32768, 32768 } }) end)
  end)
end)
