-- The library on both evaluators: every declared example, and what those leave out.

local cases = require "generators"
local statistics = require "statistics"
local tex = require "scntex"
local api = require "scntex.base.api"

local SIZE = 61
local SECTIONS = { ["Signed noise"] = true, Patterns = true, Octaves = true, Kernels = true, Filters = true }
local OTHERS = { image = true, volume = true, triplanar = true, decal = true, layer = true }
-- Under a warp GL gathers sources instead of drawing them. These are few, as each takes long to compile.
local WARPED = {
  ["directed noise"] = true,
  ["evolving noise"] = true,
  ["volume noise"] = true,
  ["topmost stamps"] = true,
  ["thinned sum"] = true,
}

local has_gl, refusal = pcall(tex.bake, tex.position.x, { size = 1, backend = "gl" })
if not has_gl and refusal:find "built without" then
  pending("this build has no GL evaluator")
  return
end

-- Rounding may put a few pixels on the other side of a hard edge.
local function assert_agree(source, options)
  options = options or {}
  options.size, options.backend = SIZE, "cpu"
  local cpu = tex.bake(source, options)
  options.backend = "gl"
  local gl = tex.bake(source, options)
  for name in pairs(cpu.handle and { "" } or cpu) do
    local a, b = cpu.handle and cpu or cpu[name], gl.handle and gl or gl[name]
    local gap = tex.vec((tex.image(a, { filter = "nearest" }) - tex.image(b, { filter = "nearest" })):abs())
    local differs = tex.select(1e-3 - tex.max(gap.x, gap.y, gap.z), 0, 1)
    assert.near(0, statistics.mean(differs, { size = SIZE }), 0.001)
  end
end

describe("GL gives the CPU's values within 1e-3", function()
  for _, declaration in ipairs(api.declarations) do
    if SECTIONS[declaration.section] or OTHERS[declaration.name] then
      it("for the example of " .. declaration.name, function()
        local prelude = "local tex = ...\n"
        local chunk = load(prelude .. "return " .. declaration.example)
          or load(prelude .. declaration.example)
        assert_agree(chunk(tex))
      end)
    end
  end

  local function lopsided(q)
    return (q.x + 0.5) * (1 - tex.dot(q, q))
  end
  for kind, kernel in pairs {
    ["a function"] = tex.kernel(lopsided),
    ["a Gabor"] = tex.kernel.gabor { frequency = 2 },
    ["a volume"] = tex.kernel.volume(lopsided, { resolution = 8 }),
    ["an image"] = tex.kernel.image(tex.bake(tex.position.x, { size = 8 })),
    ["a mesh"] = tex.kernel.mesh("torus", { resolution = 16 }),
  } do
    it(("for %s kernel in each octave function"):format(kind), function()
      local sums = {}
      for i, octaves in ipairs { tex.fbm, tex.turbulence, tex.ridged } do
        sums[i] = octaves { scale = 3, octaves = 2, density = 8, kernel = kernel }
        local cubic = octaves { scale = 3, octaves = 2, density = 8 }
        assert.is_true(statistics.mean((sums[i] - cubic):abs(), { size = SIZE }) > 0.05)
      end
      assert_agree(tex.vec(table.unpack(sums)))
    end)
  end

  it("for division by a zero that the shader's compiler can see", function()
    local x, zero = tex.position.x, tex.position.y - tex.position.y
    local function baked(field)
      return tex.bake(field, { size = 1, backend = "gl" }):get(0, 0)
    end
    assert.equal(math.huge, baked(x / zero))
    assert.equal(-math.huge, baked(-x / zero))
    for _, undefined in ipairs { zero / zero, x % zero } do
      local value = baked(undefined)
      assert.is_true(value ~= value)
    end
  end)

  for _, case in ipairs(cases) do
    if WARPED[case.name] then
      it("for tiled and warped " .. case.name, function()
        local field = case.make { scale = 4, seed = 3 }
        assert_agree(field:warp(tex.perlin { scale = 2, vector = true }, 0.2), { tile = true, time = 1.3 })
      end)
    end
  end
end)
