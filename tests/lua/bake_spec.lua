local tex = require "scntex" -- first: it makes the modules below it known

local expect = require "expect"
local graph = require "scntex.base.graph"
local texture = require "scntex.base.texture"

local p = tex.position

describe("sample", function()
  local noise = tex.noise { scale = 20, seed = 3 }

  it("gives a number for a scalar and three for a vector", function()
    assert.same({ 0.5 }, { p.x:sample(0.5, 1, 2) })
    assert.same({ 0.5, 1, 2 }, { p:sample(0.5, 1, 2) })
    assert.same({ 0.5, 0, 0 }, { p:sample(0.5) })
    assert.equal(2.5, (tex.time + p.x):sample(0.5, 0, 0, 2))
  end)

  it("agrees with a bake", function()
    local image = tex.bake(noise, { size = 64 })
    for i = 0, 63, 9 do
      assert.near(image:get(i, 5), noise:sample((i + 0.5) / 64, 58.5 / 64, 0), 1e-4)
    end
  end)

  it("is as exact far from the origin as near it", function()
    local moved = noise:translate { 1e6, -2e6, 0 }
    for i = 1, 20 do
      assert.near(noise:sample(i / 997, 0.2, 0.3), moved:sample(1e6 + i / 997, 0.2 - 2e6, 0.3), 1e-4)
    end
  end)

  it("does not depend on what was sampled before", function()
    local first = noise:sample(15.9, 0, 0)
    for i = 1, 40 do
      assert.equal(i + 100 * i, (p.x + i):sample(100 * i))
    end
    assert.equal(first, noise:sample(15.9, 0, 0))
  end)

  it("works on neighbourhood filters, anywhere", function()
    local blurred = tex.step(3.5, p.x):blur { radius = 0.02 }
    assert.near(0.5, blurred:sample(3.5, -2, 0), 0.05)
    assert.near(1, blurred:sample(3.7, -2, 0), 1e-4)
  end)

  it("handles a long chain", function()
    local chain, wanted = p.x, 0.25
    for i = 1, 5000 do
      chain, wanted = tex.sin(chain) * 0.5 + i % 3, math.sin(wanted) * 0.5 + i % 3
    end
    assert.near(wanted, chain:translate(0.25):sample(0.5), 1e-4)
  end)
end)

describe("bake", function()
  it("counts pixels from 0 at the top left", function()
    local image = tex.bake(p, { size = { 8, 4 } })
    assert.same({ 8, 4, 1, 3 }, { image.width, image.height, image.depth, image.channels })
    assert.same({ 0.5 / 8, 3.5 / 8, 0 }, { image:get(0, 0) })
    assert.same({ 7.5 / 8, 0.5 / 8, 0 }, { image:get(7, 3) })
    expect.mistake("there is no row 4: they run from 0 to 3", function() return image:get(0, 4) end)
    expect.mistake("there is no column -1", function() return image:get(-1, 0) end)
  end)

  it("makes volumes", function()
    assert.equal(2.5 / 4, tex.bake(p.z, { size = { 4, 4, 4 } }):get(0, 0, 2))
  end)

  it("gives a material's maps by name", function()
    local material = tex.material { color = { 0.25, 0.5, 1 }, height = p.x }
    local maps = tex.bake(material, { width = 2, height = 1 })
    assert.same({ 0.25, 0.5, 1 }, { maps.color:get(1, 0) })
    assert.equal(0.75, maps.height:get(1, 0))
    assert.equal(3, maps.normal.channels)
    assert.is_nil(maps.roughness)
    assert.is_nil(tex.bake(material, { size = 1, maps = { "height" } }).color)
    expect.mistake("did you mean 'height'?", function() material:bake { maps = { "hieght" } } end)
  end)

  it("passes on its options", function()
    local function pixel(subject, options)
      options.size = 1
      return tex.bake(subject, options):get(0, 0)
    end
    local noise = tex.noise { scale = 2 }
    assert.equal(3, pixel(tex.time, { time = 3 }))
    assert.not_equal(pixel(noise, {}), pixel(noise, { seed = 1 }))
    assert.near(pixel(noise, { tile = true }), pixel(noise:translate(1, 0), { tile = true }), 1e-4)
    assert.near(0.25, pixel(tex.step(0.75, p.x), { samples = 64 }), 0.03)
  end)
end)

describe("save", function()
  local stem = os.tmpname()
  os.remove(stem)

  local function saved(image, extension, options)
    local path = stem .. extension
    image:save(path, options)
    local loaded = (image.depth > 1 and texture.load_volume or texture.load_image)(path, "never")
    os.remove(path)
    return (loaded:get(0, 0))
  end

  it("encodes each map as the command does", function()
    local maps = tex.bake(tex.material { color = 0.5, roughness = 0.5, height = 0.3001 }, { size = 2 })
    assert.near(188 / 255, saved(maps.color, ".png"), 1e-6)
    assert.near(128 / 255, saved(maps.roughness, ".TGA"), 1e-6)
    assert.near(0.3001, saved(maps.height, ".png"), 1e-5)
    assert.equal(0.5, saved(maps.color, ".exr"))
    assert.near(0.5, saved(maps.color, ".png", { srgb = false, bits = 16 }), 1e-5)
    assert.equal(-7, saved(tex.bake(-7, { size = { 2, 2, 2 } }), ".nrrd"))
  end)

  it("refuses what it cannot write", function()
    local image, volume = tex.bake(1, { size = 1 }), tex.bake(1, { size = { 2, 2, 2 } })
    expect.mistake(".gif", function() image:save(stem .. ".gif") end)
    expect.mistake("only as .nrrd", function() volume:save(stem .. ".png") end)
    expect.mistake("8 or 16", function() image:save(stem .. ".png", { bits = 12 }) end)
  end)
end)

describe("batches", function()
  it("evaluate fields at a list of points", function()
    local xs = {}
    for i = 1, 2500 do
      xs[i] = i
    end
    local values = graph.evaluate({ p.x + p.y, p }, xs, xs, xs)
    assert.equal(4, #values)
    assert.same(xs, values[4])
    assert.equal(5000, values[1][2500])
  end)

  it("fill a box at its texel centres", function()
    local volume = texture.from_fields({ p }, { 80, 2, 4 }, { 0, -1, 0 }, { 80, 1, 8 })
    assert.same({ 70.5, 0.5, 3 }, { volume:get(70, 0, 1) })
    assert.same({ 1, 7, 4 }, { texture.range(volume, 2) })
  end)
end)
