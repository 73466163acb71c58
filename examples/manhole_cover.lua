-- Manhole cover: lettered cast iron in asphalt, polished by tyres on top and rusty below.
local tex = require "scntex"
local shape = tex.shape

local age = tex.param("age", 0.6, { min = 0, max = 1, help = "rust and silt" })

local function ring(radius, width) return shape.circle(radius):outline(width).shape end

-- Bends a line of text around the centre. A negative radius puts it at the foot, still upright.
local function arched(words, radius)
  local p, way = tex.position, radius < 0 and -1 or 1
  local line = shape.text(words, { size = 0.074, spacing = 0.16 }):grow(0.003)
  return line:at(tex.atan(p.x, p.y * way) * radius * way, tex.vec(p.x, p.y):length() * way - radius)
end

local studs = {}
for i, count in ipairs { 12, 18, 24 } do
  local radius = 0.093 + i * 0.051
  local stud = shape.box { size = { 0.035, 2 * math.pi * radius / count - 0.02 }, round = 0.005 }
  studs[i] = stud:translate(radius, 0):rotate(i * math.pi / count):repeat_around(count)
end
local lid, frame = shape.circle(0.425), ring(0.449, 0.038)
local keyholes = shape.box { size = { 0.05, 0.024 }, round = 0.012 }:translate(0.345, 0):mirror()
local relief = tex.union(studs, frame, ring(0.412, 0.026), ring(0.287, 0.013), ring(0.105, 0.012),
  shape.star { radius = 0.082 }, arched("CITY WATERWORKS", 0.347), arched("SEWER 1926", -0.347),
  keyholes:grow(0.011))

local function placed(pattern) return pattern:translate(0.5, 0.5) end
local grit = tex.fbm { scale = 90, octaves = 3, gain = 0.8 }
local stains = tex.fbm { scale = 5, octaves = 7, gain = 0.68, seed = 1 }
local raised = placed(relief:subtract(keyholes)):grow(grit * 0.0007 + 0.001):bevel(0.006, "smooth")
local solid = placed(lid:subtract(keyholes):union(frame)):bevel(0.003)
local corners = placed(tex.smoothstep(0.014, 0, relief)) * (1 - raised)
local polish = tex.smoothstep(0.55, 1.05, raised + stains * 0.3 + grit * 0.25)
local rust = tex.smoothstep(-0.5, 0.7, stains + grit * 0.5 + age - 0.5) * (1 - polish * 0.85)
local silt = tex.smoothstep(0.55, 1.2, corners * 0.7 - stains + grit * 0.4) * age * (1 - raised)
local oxide = (stains + grit):ramp { { -0.6, "#33231b" }, { 0.1, "#4b3224" }, { 0.9, "#75492c" } }
local bare = tex.mix("#2b2927", "#8d8882", polish)
local iron = tex.material {
  color = tex.mix(tex.mix(bare, oxide, rust), "#6f6554", silt) * (0.08 + solid * 0.92),
  metallic = polish * (1 - rust),
  roughness = (0.82 - polish * 0.4 + grit * 0.1):clamp(),
  ao = solid * (1 - corners * 0.4),
  height = solid * 0.5 + raised * 0.45,
  depth = 0.014,
  bump = tex.bump(grit, { depth = 0.0005 }),
}

local stones = tex.scatter { scale = 55, density = 9, kernel = tex.kernel.chip(), size = { 0.5, 1 },
  rotation = "free" }
local road = tex.material {
  color = tex.mix("#38383a", "#8b8780", stones.random ^ 3 * stones.mask) * (1 + stains * 0.45 + grit * 0.5),
  roughness = 0.9,
  height = 0.78 + stones * 0.2,
  depth = iron.depth,
}
return tex.layer(road, iron, { mask = placed(shape.circle(0.468)):fill() }):at(tex.uv)
