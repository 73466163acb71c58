-- The public names are permanent: add to this list, and never take from it.
local tex = require "scntex"

local function sorted(words)
  local list = {}
  for word in words:gmatch "%S+" do
    list[#list + 1] = word
  end
  table.sort(list)
  return list
end

local function names_in(set)
  return require("scntex.base.mistake").names_in(set)
end

local METHODS = [[
  sin cos tan asin acos atan abs sign floor ceil round fract mod sqrt exp log pow
  min max clamp mix step smoothstep select length distance dot cross normalize
  vec rgb hsv at translate rotate scale warp triplanar decal
  to_hsv adjust_hsv tiles scatter_apart
  unit invert remap levels bias gain curve terrace domains contours ramp blend
  gradient blur dilate erode median occlusion curvature bump sample bake
  directional_blur slope_blur high_pass sharpen auto_levels equalize distance_field regions erode_terrain
  fill outline bevel grow union subtract intersect mirror repeat_grid repeat_around extrude revolve
]]

local OTHERS = [[
  shape model
  by_example photo photo_height
  position normal uv time param image volume
  noise perlin simplex value fbm turbulence ridged
  hexagons herringbone chevron basket boards weave texture
  white checker bricks voronoi dots slope_lines strata scatter phasor
  kernel material layer normal_map edge_wear dirt dust rain_streaks
]]

describe("the public names", function()
  it("of tex", function()
    assert.same(sorted(METHODS .. OTHERS), names_in(tex))
  end)

  it("of the model", function()
    assert.same(sorted "occlusion curvature edges cavities thickness slot object piece color",
      names_in(tex.model))
  end)

  it("of the methods of fields", function()
    assert.same(sorted(METHODS), names_in(require("scntex.base.field").methods))
  end)

  it("of tex.kernel", function()
    assert.same(sorted "cubic gaussian gabor ring streak dome chip image volume mesh shape example",
      names_in(tex.kernel))
  end)

  it("of tex.shape", function()
    assert.same(sorted "circle box polygon star line path text sphere cylinder torus", names_in(tex.shape))
  end)

  it("of the methods of materials", function()
    local methods
    for _, class in ipairs(require("scntex.base.api").classes) do
      methods = class.name == "Material" and class.methods or methods
    end
    assert.same(sorted "at translate rotate scale warp triplanar decal layer bake tiles scatter_apart",
      names_in(methods))
  end)

  it("of the methods of textures and kernels", function()
    assert.same(sorted "get save", names_in(getmetatable(tex.bake(0, { size = 1 })).__index))
    assert.same(sorted "field", names_in(getmetatable(tex.kernel.cubic()).__index))
  end)
end)
