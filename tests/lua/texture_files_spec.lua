-- Images, volumes and models from files, as kernels and as fields.

local lfs = require "lfs"
local statistics = require "statistics"
local tex = require "scntex"

local assert_values, p = statistics.assert_values, tex.position

local folder = os.tmpname()

local function path_of(name)
  return folder .. "/" .. name
end

local function write(name, bytes)
  local file <close> = assert(io.open(path_of(name), "wb"))
  assert(file:write(bytes))
  return path_of(name)
end

local function save(name, field, size, options)
  tex.bake(field, { size = size }):save(path_of(name), options)
  return path_of(name)
end

local function remove(path)
  if lfs.attributes(path, "mode") == "directory" then
    for name in lfs.dir(path) do
      if not name:find "^%.%.?$" then
        remove(path .. "/" .. name)
      end
    end
  end
  assert(os.remove(path))
end

setup(function()
  assert(os.remove(folder))
  assert(lfs.mkdir(folder))
end)

teardown(function()
  remove(folder)
end)

-- Of the eight octants, a different value in each: 1, 2 and 4 eighths more for positive x, y and z.
local function octant(x, y, z)
  return (1 + (x > 0 and 1 or 0) + (y > 0 and 2 or 0) + (z > 0 and 4 or 0)) / 8
end

local function assert_octants(field, zs, tolerance)
  for _, z in ipairs(zs) do
    for i = 0, 3 do
      local x, y = i % 2 - 0.5, i // 2 - 0.5
      assert.near(octant(x, y, z), field.x:sample(x, y, z), tolerance)
    end
  end
end

local function assert_solid(path, options)
  options = options or {}
  assert_octants(tex.volume(path, { color_space = "linear", columns = options.columns }):at(p:unit()),
    { -0.5, 0.5 }, 0.005)
  options.fade = false
  assert_octants(tex.kernel.volume(path, options):field(), { -0.5, 0.5 }, 0.005)
end

local function slice(z, at)
  at = at or p
  return (1 + tex.step(0.5, at.x) + 2 * tex.step(0.5, at.y) + 4 * z) / 8
end

-- An uncompressed TGA, whose rows run from the bottom up, of pixels given as "BGRA".
local function tga(width, height, pixels)
  return string.pack("<BBBxxxxxxxxxI2I2BB", 0, 0, 2, width, height, 32, 8) .. pixels
end

describe("an asymmetric kernel is the right way round", function()
  for _, name in ipairs { "a.png", "deep.png", "a.tga", "a.jpg", "a.exr", "a.hdr" } do
    it("from " .. name, function()
      local path = save(name, slice(0), 32, { bits = name == "deep.png" and 16 or nil, srgb = false })
      assert_octants(tex.kernel.image(path, { fade = false }):field(), { 0 }, 0.01)
      assert_octants(tex.image(path, { color_space = "linear" }):at(p:unit()), { 0 }, 0.01)
    end)
  end

  it("from NRRD", function()
    assert_solid(write("a.nrrd", "NRRD0004\ntype: float\ndimension: 3\nsizes: 2 2 2\nencoding: ascii\n\n"
      .. "0.125 0.25 0.375 0.5 0.625 0.75 0.875 1\n"))
  end)

  it("from MagicaVoxel, whose z is up", function()
    local function chunk(name, content, children)
      return name .. string.pack("<I4I4", #content, #children) .. content .. children
    end
    local voxels, palette = string.pack("<I4", 8), ""
    for i = 0, 7 do
      local x, away, up = i % 2, i // 2 % 2, i // 4
      local grey = math.floor(octant(x, up, 1 - away) * 255 + 0.5)
      voxels, palette = voxels .. string.char(x, away, up, i + 1),
        palette .. string.char(grey, grey, grey, 255)
    end
    local model = chunk("SIZE", string.pack("<I4I4I4", 2, 2, 2), "") .. chunk("XYZI", voxels, "")
      .. chunk("RGBA", palette .. ("\0"):rep(1024 - #palette), "")
    assert_solid(write("a.vox", "VOX " .. string.pack("<I4", 150) .. chunk("MAIN", "", model)))
  end)

  it("from a folder or a run of slices", function()
    assert(lfs.mkdir(path_of "slices"))
    save("slices/s2.png", slice(0), 2)
    save("slices/s10.png", slice(1), 2)
    assert_solid(path_of "slices")
    assert_solid(path_of "slices/s*.png")
  end)

  it("from an atlas", function()
    local sheet = slice(tex.step(0.5, p.x), (p * 2):fract())
    assert_solid(save("atlas.png", sheet, { 4, 2 }), { columns = 2 })
  end)

  it("from a model", function()
    local corner = write("corner.obj",
      "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n")
    local shape = tex.kernel.mesh(corner, { resolution = 32, softness = 0.05 }):field()
    for i = 0, 7 do
      local inside = i == 0 and 1 or 0
      assert.near(inside, shape:sample((i % 2 - 0.5) * 0.8, (i // 2 % 2 - 0.5) * 0.8, (i // 4 - 0.5) * 0.8),
        0.01)
    end
  end)

  it("in the noise that it makes", function()
    local function ramp(q)
      return (q.x + 2 * q.y + 4 * q.z) * (1 - tex.dot(q, q)):max(0) ^ 3
    end
    local path = save("ramp.nrrd", ramp(p * 2 - 1), { 48, 48, 48 })
    local expected = tex.noise { scale = 2, kernel = ramp }
    statistics.assert_same(tex.noise { scale = 2, kernel = tex.kernel.volume(path) }, expected, 0.02)
  end)
end)

describe("a stamp", function()
  local function weights(path, options)
    options = options or {}
    options.fade = false
    local shape = tex.kernel.image(path, options):field()
    return shape:sample(-0.5, 0, 0), shape:sample(0.5, 0, 0)
  end

  it("respects alpha", function()
    local path = write("alpha.tga", tga(2, 1, "\51\51\51\255\255\255\255\102"))
    assert_values({ 0.2, 0.4 }, 1e-5, weights(path))
    assert_values({ 0.2, 1 }, 1e-5, weights(path, { channel = "brightness" }))
    assert_values({ 1, 0.4 }, 1e-5, weights(path, { channel = "alpha" }))
    assert_values({ 0.8, 0 }, 1e-5, weights(path, { invert = true }))
    assert.near(0.4, tex.image(path).alpha:sample(0.75, 0.25), 1e-5)
  end)

  it("may be black on transparent", function()
    assert_values({ 0, 1 }, 1e-5, weights(write("ink.tga", tga(2, 1, "\0\0\0\0\0\0\0\255"))))
  end)

  it("fades on its short sides as it does at its ends", function()
    for _, fade in ipairs { {}, { fade = true }, { fade = 0.5 } } do
      local wide = tex.kernel.image(tex.bake(1, { size = { 256, 64 } }), fade):field()
      local slab = tex.kernel.volume(tex.bake(1, { size = { 64, 64, 16 } }), fade):field()
      for _, share in ipairs { 0.3, 0.7, 0.85, 0.93 } do
        assert.near(wide:sample(share, 0, 0), wide:sample(0, -share / 4, 0), 1e-5)
        assert.near(slab:sample(share, 0, 0), slab:sample(0, 0, share / 4), 1e-5)
      end
      assert.is_true(wide:sample(0, 0.245, 0) < 0.05)
    end
  end)

  it("fades only the sides that end abruptly, unless asked", function()
    local along = tex.kernel.image(tex.bake(tex.sin(p.x * math.pi) ^ 4, { size = { 256, 64 } })):field()
    assert.is_true(along:sample(0, 0.245, 0) < 0.05)
    local across = tex.kernel.image(tex.bake(tex.sin(p.y * 4 * math.pi) ^ 4, { size = { 256, 64 } })):field()
    local texel = 27.5 / 32
    assert.near(math.cos(texel * math.pi / 2) ^ 4, across:sample(0, texel / 4, 0), 1e-5)
  end)

  it("keeps its proportions, and can fit its corners in", function()
    local wide = tex.bake(0, { size = { 64, 16 } })
    local shape = tex.kernel.image(wide, { invert = true, fade = false }):field()
    assert_values({ 1, 0 }, 1e-5, shape:sample(0.9, 0.2, 0), shape:sample(0, 0.3, 0))
    shape = tex.kernel.image(tex.bake(1, { size = 64 }), { fit = "corners", fade = false }):field()
    assert_values({ 1, 0 }, 1e-5, shape:sample(0.68, 0.68, 0), shape:sample(0.73, 0, 0))
  end)

  it("paints a scatter with its colours, in linear light", function()
    local kernel = tex.kernel.image(write("orange.tga", tga(1, 1, "\0\188\255\255")))
    local spots = tex.scatter { kernel = kernel, combine = "top" }
    statistics.assert_same(spots.color, spots.mask * "#ffbc00", 1e-5)
    assert.is_true(statistics.mean(spots.mask) > 0.3)
  end)

  it("names a file that is missing", function()
    statistics.assert_mistake("nowhere.png", tex.kernel.image, path_of "nowhere.png")
  end)
end)

describe("tex.image", function()
  it("gives back a bake, colour or grey, at any aspect", function()
    local size = { 48, 20 }
    for _, field in ipairs { tex.vec(p.x, p.y, 0.5), p.x * p.y } do
      statistics.assert_same(tex.image(save("back.png", field, size, { bits = 16 })), field, 1e-4,
        { size = size })
    end
  end)

  it("reads colour as told", function()
    local path = write("grey.tga", tga(1, 1, "\188\188\188\255"))
    assert.near(0.5029, tex.image(path).g:sample(0, 0), 1e-4)
    assert.near(188 / 255, tex.image(path, { color_space = "linear" }).g:sample(0, 0), 1e-6)
  end)

  it("wraps as told", function()
    local ramp = tex.bake(p.x, { size = 4 })
    for wrap, expected in pairs { ["repeat"] = 0.375, clamp = 0.875, mirror = 0.625, zero = 0 } do
      assert.near(expected, tex.image(ramp, { wrap = wrap }):sample(1.375, 0.5), 1e-6)
    end
  end)

  it("can be stretched over the unit square", function()
    local wide = tex.bake(p.y * 4, { size = { 16, 4 } })
    assert.near(0.625, tex.image(wide, { fit = "stretch" }):sample(0.5, 0.625), 1e-6)
  end)
end)
