local statistics = require "statistics"
local tex = require "scntex"

local assert_mistake, assert_same = statistics.assert_mistake, statistics.assert_same
local assert_values, p = statistics.assert_values, tex.position
local x = p.x

-- Checks a function of x at { x, expected } pairs.
local function assert_curve(field, points, tolerance)
  for _, point in ipairs(points) do
    assert.near(point[2], field:sample(point[1]), tolerance or 1e-5)
  end
end

describe("value filters", function()
  it("unit, invert and remap are straight lines", function()
    assert_curve(x:unit(), { { -1, 0 }, { 3, 2 } })
    assert_curve(x:invert(), { { 0.25, 0.75 } })
    assert_curve(x:remap(2, 4), { { 3, 0.5 }, { 6, 2 } })
    assert_curve(x:remap(2, 4, 10, 0, { clamp = true }), { { 2.5, 7.5 }, { 6, 0 }, { 0, 10 } })
    assert_mistake("are equal", tex.remap, x, 1, 1)
  end)

  it("levels stretches, clamps and bends", function()
    local levels = x:levels { black = 0.2, white = 0.6, gamma = 2, out_black = 0.1, out_white = 0.9 }
    assert_curve(levels, { { 0, 0.1 }, { 0.3, 0.5 }, { 0.9, 0.9 } })
  end)

  it("bias and gain keep the ends, and change nothing at 1/2", function()
    assert_curve(x:bias(0.2), { { -1, 0 }, { 0.5, 0.2 }, { 1, 1 } })
    assert_curve(x:gain(0.8), { { 0, 0 }, { 0.25, 0.1 }, { 0.5, 0.5 }, { 0.75, 0.9 }, { 2, 1 } })
    assert_same(x:bias(0.5):gain(0.5), x)
    assert_curve(x:bias(0) + x:bias(1) + x:gain(1), { { 0, 0 }, { 1, 3 } })
  end)

  it("curve passes through its points smoothly, and never overshoots", function()
    local points = { { 0, 0 }, { 0.1, 0.9 }, { 0.6, 1 }, { 0.8, 0.2 }, { 1, 0.2 } }
    local curve = x:curve(points)
    assert_curve(curve, points)
    assert_curve(curve, { { -1, 0 }, { 0.9, 0.2 }, { 5, 0.2 } })
    assert.is_true(statistics.of(curve).greatest <= 1)
    local slope = curve:gradient(1e-4).x
    assert.near(slope:sample(0.0998), slope:sample(0.1002), 0.1)
    assert_mistake("above the one before", tex.curve, x, { { 1, 0 }, { 0, 1 } })
    assert_mistake("two points", tex.curve, x, { { 1, 0 } })
  end)

  it("terrace makes level steps", function()
    assert_curve(x:terrace(4), { { 0.1, 0 }, { 0.225, 0.125 }, { 0.3, 0.25 }, { 1, 1 }, { -0.1, -0.25 } })
    assert_same(x:terrace { steps = 5, transition = 0 }, (x * 5):floor() / 5)
  end)

  it("contours tag levels", function()
    assert_curve(x:contours(), { { 0, 1 }, { -0.025, 0.5 }, { 0.06, 0 }, { 1, 0 } })
    assert_curve(x:contours { level = { 0.2, 0.5, 0.7 }, width = 0.01 },
      { { 0.2, 1 }, { 0.3, 0 }, { 0.7, 1 } })
    assert_curve(x:contours { level = 0.1, spacing = 0.5 }, { { -0.4, 1 }, { 0.35, 0 }, { 1.125, 0.5 } })
  end)
end)

describe("domains", function()
  local noises = {
    noise = tex.noise { scale = 100 },
    ["sparse noise"] = tex.noise { scale = 100, density = 3 },
    ["ring noise"] = tex.noise { scale = 100, density = 10, kernel = tex.kernel.ring() },
    perlin = tex.perlin { scale = 101 },
    simplex = tex.simplex { scale = 101 },
    value = tex.value { scale = 101 },
    fbm = tex.fbm { scale = 100 },
    ["unit noise"] = tex.noise { scale = 100 }:unit(),
    voronoi = tex.voronoi { scale = 100 },
  }
  for name, noise in pairs(noises) do
    it("cover the fraction asked for of " .. name, function()
      for _, fraction in ipairs { 0, 0.05, 0.3, 0.5, 0.75, 1 } do
        local domains = noise:domains { fraction = fraction, transition = 0.02 }
        assert.near(fraction, statistics.mean(statistics.unfaded(domains)), 0.02)
      end
    end)
  end

  it("spread when something is added to the noise", function()
    assert.near(0.84, statistics.mean((noises.noise + 1 / 3):domains()), 0.02)
  end)

  it("take a field for the fraction", function()
    assert.near(0.25, statistics.mean(noises.noise:domains { fraction = x / 2 }), 0.02)
  end)

  it("blend across the transition", function()
    assert_curve(x:domains { transition = 0.2 }, { { -0.2, 0 }, { 0, 0.5 }, { 0.1, 0.84375 } })
  end)
end)

describe("ramp", function()
  it("interpolates between stops and holds beyond them", function()
    assert_curve(x:ramp { { 0.2, 1 }, { 0.6, 3 }, { 0.6, 7 }, { 1, 5 } },
      { { 0, 1 }, { 0.5, 2.5 }, { 0.8, 6 }, { 2, 5 } })
    assert_values({ 0.5, 0.5, 0 }, 1e-6, x:ramp { "#f00", "#0f0", "#00f" }:sample(0.25))
    assert_values({ 0.25 }, 1e-6, x:ramp { { 0, 0 }, { 1, p.y } }:sample(0.5, 0.5))
  end)

  it("steps or eases", function()
    assert_curve(x:ramp({ 1, 2, 3 }, { interpolation = "constant" }), { { 0.49, 1 }, { 0.51, 2 } })
    assert_curve(x:ramp { 0, 1, interpolation = "smooth" }, { { 0.25, 0.15625 } })
  end)

  it("mixes in sRGB or Oklab", function()
    assert_values({ 0.214, 0.214, 0.214 }, 1e-3, x:ramp { "#000", "#fff", space = "srgb" }:sample(0.5))
    assert_values({ 0.125, 0.125, 0.125 }, 1e-5, x:ramp { "#000", "#fff", space = "oklab" }:sample(0.5))
    -- CSS's color-mix(in oklab, red, blue).
    assert_same(tex.ramp(0.5, { "#f00", "#00f" }, { space = "oklab" }), "#8c53a2", 4e-3)
    assert_same(tex.ramp(1, { "#f00", "#3a7" }, { space = "oklab" }), "#3a7", 1e-6)
  end)

  it("explains mistakes", function()
    assert_mistake("in order", tex.ramp, x, { { 1, 0 }, { 0, 1 } })
    assert_mistake("needs stops", tex.ramp, x, {})
    assert_mistake("stop 2", tex.ramp, x, { { 0, 0 }, { 1, "red" } })
    assert_mistake("not 0 to 255", tex.ramp, x, { { 0, { 200, 100, 50 } } })
    assert_mistake("did you mean 'space'", tex.ramp, x, { 0, 1, spce = "oklab" })
  end)
end)

describe("blend", function()
  -- For a base of 0.36 under 0.8, and of 0.8 under 0.36.
  local expected = {
    normal = { 0.8, 0.36 },
    add = { 1.16, 1.16 },
    subtract = { -0.44, 0.44 },
    multiply = { 0.288, 0.288 },
    divide = { 0.45, 2.222222 },
    screen = { 0.872, 0.872 },
    overlay = { 0.576, 0.744 },
    hard_light = { 0.744, 0.576 },
    soft_light = { 0.504, 0.7552 },
    linear_light = { 0.96, 0.52 },
    darken = { 0.36, 0.36 },
    lighten = { 0.8, 0.8 },
    difference = { 0.44, 0.44 },
    exclusion = { 0.584, 0.584 },
    dodge = { 1, 1 },
    burn = { 0.2, 0.444444 },
  }
  for mode, values in pairs(expected) do
    it("has the mode " .. mode, function()
      local blended = tex.blend(x, p.y, { mode = mode })
      assert_values(values, 1e-5, blended:sample(0.36, 0.8), blended:sample(0.8, 0.36))
    end)
  end

  it("takes an opacity, and can work in sRGB", function()
    assert_curve(tex.blend(0.8, 0.5, "multiply", x), { { 0, 0.8 }, { 0.5, 0.6 } })
    assert_same(tex.blend("#808080", "#404040", { mode = "add", space = "srgb" }), "#c0c0c0")
  end)
end)

describe("gradient", function()
  it("gives the slopes of any field", function()
    assert_values({ 0.6, 0.5 * math.cos(0.1), -2 }, 1e-3,
      (x * x + (p.y / 2):sin() - p.z * 2):gradient():sample(0.3, 0.2, 0))
  end)

  it("is as smooth a million units away", function()
    local slope = tex.noise { scale = 64 }:gradient().x
    assert.near(1, statistics.of(slope:translate(1e6, 0)).deviation / statistics.of(slope).deviation, 0.03)
  end)
end)

describe("triplanar", function()
  it("leaves a flat bake unchanged", function()
    assert_same(tex.bricks():triplanar(), tex.bricks(), 1e-5)
  end)

  it("projects along the normal's axis", function()
    local graph = require "scntex.base.graph"
    local function seen(normal_x, normal_y)
      local inputs = { normal_x = normal_x, normal_y = normal_y, normal_z = 0 }
      return graph.substitute(p:triplanar(), inputs):sample(1, 2, 3)
    end
    assert_values({ -3, 2, 0 }, 1e-6, seen(-1, 0))
    assert_values({ 1, -3, 0 }, 1e-6, seen(0, 1))
    assert_values({ -1, -0.5, 0 }, 1e-6, seen(0.7, 0.7))
  end)
end)

describe("neighbourhood filters", function()
  local size = { size = 128 }
  local distance = tex.distance(p, { 0.5, 0.5, 0 })
  local disc = tex.step(distance, 0.25)

  it("blur has a deviation of a third of its radius, at any size", function()
    local wave = tex.sin(x * 8 * math.pi)
    for _, side in ipairs { 64, 256 } do
      assert_same(wave:blur(0.12), wave * math.exp(-(8 * math.pi * 0.04) ^ 2 / 2), 0.01,
        { size = side, tile = true })
    end
  end)

  it("dilate and erode move an edge by the radius", function()
    assert.near(math.pi * 0.35 ^ 2, statistics.mean(disc:dilate(0.1), size), 0.01)
    assert.near(math.pi * 0.15 ^ 2, statistics.mean(disc:erode { radius = 0.1 }, size), 0.005)
  end)

  it("median removes specks and keeps edges, in each part of a colour", function()
    local specked = tex.max(disc, tex.step(tex.white(), 0.02))
    local cleaned = tex.vec(0, specked, 1):median(0.02)
    assert.near(0, statistics.mean((cleaned.y - disc):abs() + cleaned.x + (1 - cleaned.z), size), 0.003)
  end)

  it("occlusion darkens hollows only", function()
    local open = tex.bake((1 - tex.step(distance, 0.05)):occlusion { radius = 0.2, depth = 0.1 }, size)
    assert.is_true(open:get(64, 64) < 0.6)
    assert.near(1, open:get(10, 10), 1e-5)
  end)

  it("curvature is 1 on a ridge of 45 degrees, and 0 on its slopes", function()
    local bend = tex.bake((1 - (x - 0.5):abs() * 2):curvature { radius = 0.2, depth = 0.5 }, { size = 255 })
    assert_values({ 1, 0 }, 0.05, bend:get(127, 100), bend:get(64, 100))
  end)

  it("say that a volume is not a flat bake", function()
    assert_mistake("flat", tex.bake, disc:blur(), { size = { 4, 4, 4 } })
  end)
end)
