local expect = require "expect"
local tex = require "scntex"

local shape, p = tex.shape, tex.position
local value, mistake = expect.value, expect.mistake

local function each_point(check)
  math.randomseed(1)
  for _ = 1, 60 do
    check(math.random() - 0.5, math.random() - 0.5, math.random() - 0.5)
  end
end

local function assert_alike(wanted, got, tolerance)
  each_point(function(x, y, z)
    assert.near(wanted:sample(x, y, z), got:sample(x, y, z), tolerance or 1e-5)
  end)
end

-- The signed distance to a polygon, side by side.
local function to_polygon(corners, x, y)
  local nearest, inside = math.huge, false
  for i, a in ipairs(corners) do
    local b = corners[i % #corners + 1]
    local run, rise = b[1] - a[1], b[2] - a[2]
    local share = math.min(math.max(((x - a[1]) * run + (y - a[2]) * rise) / (run ^ 2 + rise ^ 2), 0), 1)
    nearest = math.min(nearest, math.sqrt((x - a[1] - share * run) ^ 2 + (y - a[2] - share * rise) ^ 2))
    inside = inside ~= ((a[2] > y) ~= (b[2] > y) and x < a[1] + (y - a[2]) * run / rise)
  end
  return inside and -nearest or nearest
end

local function assert_polygon(corners, got)
  each_point(function(x, y, z)
    assert.near(to_polygon(corners, x, y), got:sample(x, y, z), 1e-5)
  end)
end

local function ring(count, even, odd)
  local corners = {}
  for i = 0, count - 1 do
    local radius, angle = i % 2 == 0 and even or odd, 2 * math.pi * i / count
    corners[i + 1] = { radius * math.sin(angle), radius * math.cos(angle) }
  end
  return corners
end

describe("a shape is a true distance", function()
  it("for discs, boxes and lines", function()
    value(0.3, shape.circle { radius = 0.2 }, { 0.3, 0.4, 9 })
    assert_polygon({ { -0.3, -0.1 }, { 0.3, -0.1 }, { 0.3, 0.1 }, { -0.3, 0.1 } },
      shape.box { size = { 0.6, 0.2 } })
    value(0.4, shape.box { size = 0.4, round = 0.1 }, { 0.4, 0.5, 0 })
    assert_alike(shape.circle(0.2), shape.box { size = 0.4, round = 5 })
    value(0.45, shape.line { from = { 0, 0 }, to = { 1, 0 }, width = 0.1 }, { 1.3, 0.4, 7 })
    assert_alike(shape.circle(0.05), shape.line { from = { 0, 0 }, to = { 0, 0 }, width = 0.1 })
  end)

  it("for polygons and stars", function()
    for _, count in ipairs { 3, 4, 5, 8, 9, 17 } do
      assert_polygon(ring(count, 0.4, 0.4), shape.polygon { sides = count, radius = 0.4 })
      assert_polygon(ring(2 * count, 0.4, 0.15), shape.star { points = count, radius = 0.4, inner = 0.15 })
    end
    local corners = { { 0, 0 }, { 0.4, 0.1 }, { 0.1, 0.15 }, { -0.2, 0.4 } }
    assert_polygon(corners, shape.polygon { points = corners })
  end)

  it("for solids", function()
    value(0.2, shape.sphere(0.1), { 0.1, 0.2, 0.2 })
    value(0.3, shape.box { size = { 0.2, 0.4, 0.6 } }, { 0.2, 0.4, 0.5 })
    value(0.5, shape.cylinder { radius = 0.2, height = 0.4 }, { 0.3, 0.6, 0.4 })
    value(0.45, shape.torus { radius = 0.2, thickness = 0.1 }, { 0.3, 0.4, 0.4 })
    value(0.45, shape.line { from = { 0, 0, 0 }, to = { 0, 0, 1 }, width = 0.1 }, { 0.3, 0, 1.4 })
    assert_alike(shape.box { size = { 0.4, 0.4, 0.2 } }, shape.box { size = 0.4 }:extrude(0.2))
    assert_alike(shape.sphere(0.3), shape.circle(0.3):revolve())
  end)

  it("after it is moved, turned, combined and scaled", function()
    local function made(size)
      return shape.box { size = size }:rotate(0.4):translate(size / 2, 0):subtract(shape.circle(size / 3))
    end
    assert_alike(made(0.3), made(0.1):scale(3))
    assert_alike(made(0.3), made(0.1):scale(3, 3))
    assert_alike(made(0.3), made(0.1):fill():scale(3).shape)
    assert_alike(shape.sphere(0.3), shape.sphere(0.1):scale(-3))
    assert_alike(shape.circle(0.4), shape(shape.circle(0.1) - 0.1):scale(2))
    assert_alike(shape.circle(0.1):grow(0.1), shape.circle(0.2))
  end)

  it("which a stretch never overstates", function()
    value(0.1, shape.circle(0.1):scale(4, 2), { 0, 0.3, 0 })
    value(0, shape.circle(0.1):scale(4, 2), { 0.4, 0, 0 })
  end)
end)

describe("booleans", function()
  local a, b, c = shape.circle(0.3), shape.box { size = { 0.8, 0.1 } }, shape.star()

  it("take shapes, lists and masks", function()
    assert_alike(tex.min(a, b, c), tex.union(a, { b, c:fill() }))
    assert_alike(tex.max(a, -b, -c), a:subtract(b, c))
    assert_alike(tex.max(a, b), tex.intersect { a, b })
  end)

  it("give the same in a loop", function()
    local all, cut, least = a, a:scale(2), a
    for i = 1, 13 do
      local piece = c:translate(i / 13 - 0.5, i % 3 / 3 - 0.3)
      all, cut, least = all:union(piece), cut:subtract(piece), tex.min(least, piece)
    end
    assert_alike(least, all)
    assert_alike(tex.max(a:scale(2), -least), cut:subtract(a))
  end)

  it("are smooth only near their joins", function()
    local left, right = a:translate(-0.4, 0), a:translate(0.4, 0)
    value(0.1 - 0.2 / 4, tex.union(left, right, { smooth = 0.2 }), { 0, 0, 0 })
    value(-0.1, tex.union { left, right, smooth = 0.2 }, { 0.2, 0, 0 })
    value(0.1 + 0.2 / 4, tex.intersect(left, right, { smooth = 0.2 }), { 0, 0, 0 })
  end)
end)

describe("copies", function()
  local piece = shape.star { radius = 0.12 }:translate(0.3, 0.1)

  it("in a mirror and on a circle", function()
    assert_alike(piece:union(piece:scale(-1, 1)), piece:mirror())
    assert_alike(tex.union(piece, piece:rotate(2 * math.pi / 3), piece:rotate(-2 * math.pi / 3)),
      piece:repeat_around(3))
  end)

  it("on a grid, wherever the shape is and however they overlap", function()
    assert_alike(tex.union(piece:translate(-0.1, 0), piece:translate(0.1, 0)),
      piece:repeat_grid { spacing = 0.2, count = { 2, 1 } })
    for _, spacing in ipairs { 0.1, 0.3 } do
      assert_alike(piece:repeat_grid { spacing = spacing, count = 21 }, piece:repeat_grid(spacing))
    end
  end)
end)

describe("from a shape", function()
  local disc = shape.circle(0.3)

  it("a mask is hard where there are no pixels", function()
    value(1, disc:fill(), { 0.2999, 0, 0 })
    value(0, disc:fill(), { 0.3001, 0, 0 })
  end)

  it("an outline lies on the side asked for", function()
    for side, middle in pairs { center = 0.3, inside = 0.25, outside = 0.35 } do
      value(-0.05, disc:outline(0.1, { side = side }).shape, { middle, 0, 0 })
      value(1, disc:outline(0.1, { side = side }), { middle + 0.04, 0, 0 })
    end
  end)

  it("a bevel follows its profile", function()
    local function square(t)
      return t * t
    end
    for profile, height in pairs { linear = 0.25, round = 7 ^ 0.5 / 4, cove = 1 - 15 ^ 0.5 / 4,
      smooth = 5 / 32, [square] = 1 / 16 } do
      value(height, disc:bevel(0.2, profile), { 0.25, 0, 0 })
      value(0, disc:bevel(0.2, profile), { 0.4, 0, 0 })
      value(1, disc:bevel(0.2, profile), { 0, 0, 0 })
    end
  end)

  it("a kernel is fitted to its source", function()
    for _, fitted in ipairs { shape.circle(7), shape.sphere(0.002), disc:intersect(disc:scale(9)) } do
      value(1, tex.kernel.shape(fitted):field(), { 0.9, 0, 0 })
      value(0, tex.kernel(fitted):field(), { 0.97, 0, 0 })
    end
    assert_alike(tex.scatter { kernel = tex.kernel.shape(disc) }, tex.scatter { kernel = disc })
    assert_alike(tex.scatter { kernel = tex.kernel.shape(disc) }, tex.scatter { kernel = disc:fill() })
  end)
end)

describe("path data", function()
  local function drawn(data, options)
    options = options or {}
    options.center = false
    return shape.path(data, options)
  end

  it("is upright, centred and sized", function()
    assert_polygon({ { -0.4, 0.2 }, { 0.4, 0.2 }, { -0.4, -0.2 } },
      shape.path("M10 10h20L10 20", { size = 0.8 }))
  end)

  it("means the same however it is spelled", function()
    for plain, terse in pairs {
      ["M 0 0 L 0.4 0 L 0.4 0.3 L -0.1 0.3 Z"] = "m0,0 .4,0v3e-1H-.1z",
      ["M0 0 C.1 .2 .2 .2 .3 0 C.4 -.2 .1 -.4 0 -.3"] = "M0 0c.1.2.2.2.3 0s-.2-.4-.3-.3",
      ["M-.4 0 Q-.2 .4 0 0 Q.2 -.4 .4 .1"] = "M-.4 0q.2.4.4 0T.4.1",
      ["M0 0 H.2 V.2 Z M0 0 L-.2 0 L0 -.3"] = "M0 0H.2V.2zl-.2 0 .2-.3",
      ["M0 0 A .2 .2 0 0 1 .4 0"] = "M0 0a.01.01 0 01.4 0",
      ["M0 0 H.3 V.3"] = "M0 0A0 1 0 0 0 .3 0V.3",
    } do
      assert_alike(drawn(plain), drawn(terse))
    end
  end)

  it("has arcs of each kind", function()
    assert_alike(shape.circle(0.3), drawn "M.3 0 A.3 .3 0 1 1 0 -.3 A.3 .3 0 0 1 .3 0", 3e-5)
    assert_alike(shape.circle(0.3), drawn "M.3 0 A.3 .3 0 0 0 0 -.3 A.3 .3 0 1 0 .3 0", 3e-5)
    local ellipse = drawn "M.24 .32 A.4 .1 53.130102 0 1 -.24 -.32 A.4 .1 53.130102 0 1 .24 .32"
    value(0, ellipse, { 0.08, 0.06, 0 }, 1e-4)
  end)

  it("has no edge where contours overlap or meet", function()
    local box = shape.box { size = { 0.6, 0.4 } }
    assert_alike(box, drawn "M-.3 -.2H.1V.2H-.3z M-.1 -.2H.3V.2H-.1z")
    assert_alike(box, drawn "M-.3 -.2H.3V.2z M-.3 -.2L.3 .2H-.3z")
    assert_alike(box, drawn "M-.3 -.2H.3V.2H-.3z M-.1 -.1H.1V.1H-.1z")
    local pentagram = {}
    for i, corner in ipairs(ring(5, 0.4, 0.4)) do
      pentagram[i * 3 % 5 + 1] = corner
    end
    assert_polygon(ring(10, 0.4, 0.4 * (3 - 5 ^ 0.5) / 2), shape.polygon { points = pentagram })
  end)

  it("follows the fill rule, or is stroked", function()
    local frame = shape.box { size = 0.6 }:subtract(shape.box { size = 0.2 })
    assert_alike(frame, drawn("M-.3 -.3H.3V.3H-.3z M-.1 -.1H.1V.1H-.1z", { fill_rule = "evenodd" }))
    assert_alike(frame, drawn "M-.3 -.3H.3V.3H-.3z M-.1 -.1V.1H.1V-.1z")
    assert_alike(shape.line { width = 0.1 }, drawn("M-.25 0H.25", { stroke = 0.1 }))
  end)
end)

describe("a mistake with shapes is named", function()
  it("in path data", function()
    mistake("character 1 of the path is 'L'", function() return shape.path "L1 2" end)
    mistake("character 6 of the path is 'X'", function() return shape.path "M1 2 X" end)
    mistake("ends where a number should be", function() return shape.path "M1 2 L3" end)
    mistake("a flag", function() return shape.path "M0 0A1 1 0 2 0 1 1" end)
    mistake("too large", function() return shape.path "M0 0L1e999 0" end)
    mistake("encloses nothing", function() return shape.path "M0 0L1 1" end)
    mistake("the attribute d", function() return shape.path "logo.svg" end)
  end)

  it("in text", function()
    mistake("there is no font", function() return shape.text("a", { font = "absent.ttf" }) end)
    mistake("not a TrueType", function() return shape.text("a", { font = "shapes_spec.lua" }) end)
    mistake('no glyph for "漢" (U+6F22)', function() return shape.text "a漢" end)
    mistake("byte 2 of the text is not UTF-8", function() return shape.text "a\xff" end)
    mistake("right to left", function() return shape.text "שלום 12" end)
  end)

  it("elsewhere", function()
    local disc = shape.circle()
    mistake("did you mean 'smooth'?", function() return tex.union(disc, disc, { smoth = 1 }) end)
    mistake("must be a shape", function() return tex.union(disc, { p }) end)
    mistake("at least one shape", function() return tex.union {} end)
    mistake("'size' must be", function() return shape.box { size = { 1, -1 } } end)
    mistake("no end", function() return tex.scatter { kernel = disc:repeat_grid(1) } end)
  end)
end)
