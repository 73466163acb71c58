-- Takes a seed, and returns its random script and how to bake it, as trial.h has them.
--
-- Scripts grow from the rules below. In a rule, <name> is a rule of that name, <a|b|c> one of the words,
-- <1..4> a whole number and <0.5~2> any number. A new function of the library joins by a line in a list.

local seed = ...
math.randomseed(seed)

local rules = {}

-- Patterns that tile, at any scale.

rules.scale = { "<2..9>", "<1.5~12>", "{ <1~9>, <1~9>, <1~9> }", "tex.param('scale', 5)" }
rules.cells = { "scale = <scale>, seed = <-3..99>" }
rules.signed = { "tex.<noise|perlin|simplex|value>" }

rules.noise = {
  "<signed> { <cells> }",
  "<signed> { <cells>, vector = true }.<x|y|z>",
  "<signed> { <cells>, evolve = <0.3~3> }",
  "<signed> { <cells>, evolve = <1~3>, loop = <1~4> }",
  "<signed> { scale = { <2..9>, 0, <0..4> }, seed = <1..9> << 33 }",
  "tex.noise { <cells>, density = <0.5~40> }",
  "tex.value { <cells>, interpolation = '<linear|quintic>' }",
}

rules.octaves = {
  "tex.<fbm|turbulence|ridged> { <cells>, octaves = <2..5> }",
  "tex.<fbm|turbulence|ridged> { <cells>, noise = <signed>, octaves = <1.5~4>, gain = <0.4~0.9> }",
  "tex.fbm { scale = <2~6>, noise = <signed>, octaves = 3, lacunarity = <1.5~3> }",
  "tex.fbm { scale = <2..6>, octaves = 2 }",
}

rules.pattern = {
  "tex.voronoi { <cells>, jitter = <0.2~1> }.<nearest|second|edge|random|color.y|offset.x>",
  "tex.voronoi { <cells>, flat = true }.<nearest|edge|random|offset.y>",
  "tex.checker { <cells> }.<mask|random>",
  "tex.white { <cells> }",
  "tex.bricks { scale = <2..5>, jitter = <0|0.4> }.<mask|random|edge|position.x>",
  "tex.dots { <cells>, density = <0.4~2> }.<mask|random|distance>",
  "tex.strata { scale = <3..9>, axis = '<x|y>' }",
  "<layout>.<mask|random|edge|position.x|position.y>",
  "<pieces>",
}

rules.layout = {
  "tex.<hexagons|herringbone|chevron|basket|boards> { scale = <1.5~5>, seed = <0..9> }",
  "tex.herringbone { scale = <2~5>, aspect = <1~4>, diagonal = true }",
  "tex.weave { scale = <4~9>, pattern = '<plain|twill|satin>', mortar = <0.1~0.4> }",
}
rules.piece = { "p.x * p.y", "function(q, random) return random(<1..9>) * (2 - q:length()) end" }
rules.pieces = {
  "tex.tiles(<piece>, { scale = <2~6>, stagger = <0|0.5>, size = { 0.5, <0.8~1.3> }, turn = <0|2>,"
    .. " offset = <0|0.2>, dropout = <smooth>:unit(), combine = '<max|top|sum>' })",
  "tex.scatter_apart(<piece>, { scale = <2~5>, generations = <1|2>, angle = <smooth> })",
}

rules.kernel = {
  "tex.kernel.<gaussian|ring|streak|dome|chip|gabor>()",
  "tex.kernel(function(q, random) return tex.cos(q.x * <1~6> + random(1) * 6) * (1 - q.y * q.y) end)",
  "tex.kernel(function(q) return tex.smoothstep(0.9, 0.2, q.x:abs() + q.y:abs()) end, { flat = true })",
  "tex.kernel(function(q) return tex.fbm { noise = tex.perlin, scale = 0.7, octaves = 3 }:at(q) end)",
  "tex.kernel.image(tex.bake(<smooth>:unit():clamp(), { size = <8|21|64> }))",
  "tex.kernel.image(<cutout>)",
  "tex.kernel.volume(tex.smoothstep(0.9, 0.2, p:length() + p.x * 0.3), { resolution = <8|12> })",
}

rules.placing = {
  "density = <1~5>",
  "density = <1~5>, size = { <0.3~0.6>, 1 }, rotation = '<z|x|free>'",
  "density = <1~5>, stretch = <1~3>, direction = <smooth> * 3",
  "density = <smooth>:unit():clamp() * 4, max_density = 4",
  "density = <1~5>, size = <smooth>:unit():clamp(0.3, 1)",
}

rules.sources = {
  "tex.noise { scale = <2~6>, seed = <0..9>, kernel = <kernel>, <placing> }",
  "tex.scatter { scale = <2~6>, kernel = <kernel>, combine = '<max|sum|top>', <placing> }"
    .. ".<height|random|color.z>",
  "tex.scatter { <cells>, <placing> }.<height|mask|position.x>",
  "tex.phasor { scale = <2..4>, density = 6, frequency = <1~3> }",
  "tex.slope_lines { scale = <2..5>, width = 0.4 }",
}

rules.generator = { "<noise>", "<octaves>", "<pattern>" }

-- Gentle enough to displace by, and to filter at these sizes.
rules.smooth = { "<signed> { scale = <1|2|1.4>, seed = <0..99> }" }
rules.push = {
  "<signed> { scale = <1..4>, seed = <0..99>, vector = true }",
  "<smooth>",
  "tex.voronoi { scale = <2..4> }.<nearest|color|offset>",
}

-- Images.

rules.look_up = {
  "wrap = '<repeat|clamp|mirror|zero>', filter = '<linear|linear|nearest>', fit = '<width|stretch>'",
}
rules.cutout = { "cutout(<5..70>, <5..70>)" }
rules.image = {
  "tex.image(tex.texture(function(i, j) return i * j % 7 / 7 end, <3..40>), { <look_up> })",
  "tex.image(<cutout>, { <look_up>, alpha = '<auto|data>' }).<x|z|alpha>",
  "tex.image(tex.bake(<noise>, { size = { <5..100>, <5..100> } }), { <look_up> })",
  "tex.image(tex.bake(tex.white { scale = 50, vector = true }, <16|32|64|96>), { <look_up> }).<x|y|z>",
  "tex.volume(tex.bake(<noise>, { size = { <4..24>, <4..24>, <2..12> } }), { <look_up> })",
}

-- Moves: each follows a field.

rules.tiling_move = {
  ":translate { <-2~2>, <-2~2>, <-2~2> }",
  ":translate { tex.time * <-1~1>, 0, tex.time }",
  ":warp(<push>, <0.02~0.2>)",
  ":at { p.x + tex.sin(p.y / tall * math.pi * <2|4>) * <0.02~0.2>, p.y, p.z }",
  ":at { p.x, p.y, tex.cos(p.x * math.pi * 2) * <0.1~0.5> }",
}

rules.shear = {
  ":at { p.x + p.y / tall * <1|-1|2>, p.y, p.z }",
  ":at { p.x, p.y + p.x * tall * <1|-1|2>, p.z }",
  ":at { p.x + p.y / tall, p.y - p.x * tall, p.z }",
}

rules.linear_move = {
  ":translate { <-2~2>, <-2~2>, <-2~2> }",
  ":rotate(<0.1~0.7>)",
  ":rotate(<-3~3>, { <-1~1>, <-1~1>, 1 })",
  ":scale(<0.5~3>)",
  ":scale { <0.5~3>, <-3~-0.5>, <0.5~3> }",
  ":at { p.x + p.y * 0.37, p.y, p.z + p.x * <-1~1> }",
  ":at(p * 1000):at(p / 1000)",
  ":at(tex.mix(p, p * <0.2~2>, tex.time:fract()))",
}

rules.curved_move = {
  "<tiling_move>",
  ":warp(<push>, <0.02~0.3>)",
  ":at(p * 100 / (100 + p.y))",
  ":at(p / (<1.5~3> + p.y:clamp(-1, 1)))",
  ":at(p + tex.vec(0, ((p.x - <0~0.6>) * <5|50|500>):clamp() * 0.3, 0))",
  ":at(p + tex.smoothstep(0.3, <0.31|0.4|0.9>, p.<x|y>) * <0.1~0.4>)",
  ":at { (p.x * <2..5>):fract() / <1..5>, p.y % <0.2~0.7>, p.z }",
  ":at((p - <0.1~0.6>):abs())",
  ":at((p * <30|1000>):abs() / 1000)",
  ":at(tex.<min|max>(p, p * <0.1|3|8> - <0~1>))",
  ":at(tex.select(p.x - <0.1~0.6>, p * <0.2|1|6>, p + 0.3))",
  ":at { tex.atan(p.y - 0.41, p.x - 0.37) / <1~6>, (p - { 0.37, 0.41, 0 }):length(), p.z }",
  ":at { p.x * p.y, p.y * p.y, p.x * p.x * <0~1> }",
  ":at((p * <3~20>):sin() * <0.02~0.2>)",
  ":at((p:abs() * <1~40> + 1):<log|sqrt>() * <0.1~0.4>)",
  ":at((p:clamp(-1, 1) * <0.5~3>):exp() * <0.05~0.3>)",
  ":at((p:abs() + 0.1) ^ <0.5~2.5>)",
  ":at((p * <3..9>):floor() / 7 + p * <0|0.2>)",
  ":at(p * (<smooth> * 0.3 + <0.4~1>))",
  ":at(tex.voronoi { scale = <2..5> }.<center|offset>)",
  ":at(tex.bricks { scale = 2 }.position * <0.1~0.5>)",
  ":rotate((p - 0.4):length() * <0.5~3>)",
}

rules.move = { "<linear_move>", "<curved_move>", "<curved_move>" }
rules.moves = { "", "<move>", "<move>", "<move><move>" }
rules.last_move = { "", "", "", "", ":triplanar()", ":at(tex.uv)" }

-- Changes of value, which tile if their fields do.

rules.tone = {
  "", "", "",
  ":abs()",
  ":unit():clamp()",
  ":unit():<bias|gain>(<0.2~0.8>)",
  ":unit():levels { black = 0.2, white = 0.9, gamma = <0.6~1.6> }",
  ":ramp { '#c43', '#3a6', '#25b' }:adjust_hsv { hue = <-1~1>, saturation = <0~2> }.<x|z>",
  ":terrace { steps = <2..6> }",
  ":contours { spacing = 0.4, width = 0.15 }",
  ":curve { { -0.5, 0 }, { 0.2, <0~1> }, { 0.9, 1 } }",
  ":ramp { { 0, '#12304f' }, { 0.4, '#e8d9a8' }, { 1, '#3d6b35' }, space = '<linear|oklab>' }.y",
}

rules.filter = {
  ":blur(<0.001|0.03|0.08|0.15>)",
  ":blur(<0~0.2>)",
  ":<dilate|erode|median>(<0.001~0.12>)",
  ":occlusion { radius = <0.12~0.2>, depth = <0.2~0.8> }",
  ":curvature { radius = <0.1~0.2>, depth = 0.05 }",
  ":<high_pass|sharpen>(<0.03~0.15>)",
  ":directional_blur { radius = <0~0.3>, direction = <0~6>, mode = '<mean|mean|min|max>' }",
  ":directional_blur { radius = <0~0.2>, direction = <smooth> * 2, amount = <0.5~1> }",
  ":slope_blur(<smooth>, { radius = <0.02~0.15>, depth = 0.3, mode = '<mean|min|max>' })",
}

-- These see a whole picture, and keep to one plane.
rules.mask = { "(<signed> { scale = <3..6>, seed = <0..99> } + <0.1~0.4>)" }
rules.picture = {
  "<mask>:distance_field()",
  "<mask>:distance_field()",
  "<mask>:regions().<area|offset.x|center.y>",
  "<smooth>:auto_levels(<0|0.05>)",
  "<smooth>:equalize()",
  "<smooth>:erode_terrain { water = 0, thermal = 0, detail = 64 }",
  "<smooth>:blur { radius = <smooth>:unit() * 0.1, max_radius = 0.1 }",
}
rules.flat_move = {
  "",
  ":translate { <-0.3~0.3>, <-0.3~0.3>, 0.4 }",
  ":at { p.x + tex.sin(p.y / tall * math.pi * 2) * <0.02~0.1>, p.y, p.z }",
}
rules.filtered = {
  "<smooth><filter>",
  "(<smooth> + p.<x|y|z> * <-1~1>)<filter>",
  "<smooth>:warp(<smooth>, 0.1)<filter>",
}

rules.tiling_leaf = {
  "<generator>", "<generator>", "<sources>",
  "<noise>:scale { <0.5|2|-1|4>, <0.5|1|2>, 1 }",
  "<generator>:rotate(math.pi / 2 * <1..3>)",
  "tex.sin(p.x * math.pi * <2|6>) * (p.y / tall * <1..4> + 0.13):fract()",
  "tex.image(tex.bake(<smooth>, { size = <24..80>, tile = true })):scale { 1, tall, 1 }",
}
rules.tiling_field = {
  "(<tiling_leaf>)<tone>",
  "(<tiling_leaf>)<tiling_move><tone>",
  "(<tiling_leaf>)<tiling_move><tiling_move>",
  "(<tiling_leaf>)<shear>",
  "tex.mix(<tiling_leaf>, <tiling_leaf>, <smooth>:unit())<tiling_move>",
}

rules.leaf = {
  "<generator>", "<generator>", "<generator>", "<sources>", "<image>",
  "<noise>:translate { <-1000000..1000000>, <20000..90000>, <0|1e6> }",
  "(p.x * p.y + tex.normal.<x|y|z> * tex.uv.<x|y>)",
}
rules.field = { "<leaf><moves><tone>" }
rules.blend = {
  "<field>",
  "<field> <+|-|*> <field>",
  "tex.<min|max>(<field>, <field>)",
  "tex.mix(<field>, <field>, tex.step(<0~0.3>, <field>))",
  "tex.blend(<field>, <field>, '<overlay|screen|multiply>', 0.7)",
  "tex.vec(<field>, <field>, <noise>:gradient(0.01).x * 0.05)",
}

-- Shapes. Many in one script give the CPU evaluator some to skip.

rules.figure = {
  "tex.shape.<circle|sphere|star|polygon|cylinder|torus> { radius = <0.05~0.3> }",
  "tex.shape.box { size = { <0.1~0.5>, <0.1~0.5>, <0|0.3> }, round = <0|0.04> }",
  "tex.shape.line { to = { <-0.3~0.3>, <-0.3~0.3> }, width = 0.1 }",
  "tex.shape.path('M0 0 L9 1 Q<0~9> 9 2 -3 L4 7 z', { size = 0.5, fill_rule = '<nonzero|evenodd>' })",
  "tex.shape.text('<K4|Ty>', { size = <0.3~0.6> })",
}
rules.reshape = {
  "", "", "", ":grow(0.03)", ":outline(0.1).shape", ":mirror('<x|xy>')", ":repeat_around(<2..5>)",
  ":extrude(0.3)", ":revolve()", ":rotate(<-3~3>)", ":scale(<0.5~2>)",
}
rules.shape = { "<figure><reshape>:translate(<-0.3~1.2>, <-0.3~1.2>)" }
rules.shapes = {
  "<shape>",
  "<figure>:repeat_grid { spacing = <0.4~0.7> }",
  "tex.<union|subtract|intersect>(<shape>, <shape>, { smooth = <0|0.1> })",
  "tex.union(<shape>, <shape>, <shape>, <shape>, <shape>)",
}
rules.paint = { ":fill()", ":fill()", ":outline(<0.05~0.2>)", ":bevel(0.1, '<linear|round|cove|smooth>')" }

-- Seeds take these in turn. `meshes` is the share of scripts that are baked on one.
local THEMES = {
  { name = "fading", meshes = 0.3,
    "<octaves><move><last_move>", "<octaves><move><move>", "<octaves><last_move>" },
  { name = "images", meshes = 0.3, "<image><moves><last_move>" },
  { name = "kernels", meshes = 0.3, "<sources><moves>" },
  { name = "filters", meshes = 0, least_width = 40, "<filtered>", "<filtered><move>", "<filtered><move>" },
  { name = "tiling", meshes = 0.15, tile = true, must_tile = true, "<tiling_field>" },
  { name = "blends", meshes = 0.3, "<blend>" },
  { name = "fading", meshes = 0.3, "<octaves><move>", "<octaves><linear_move><linear_move>" },
  { name = "blends", meshes = 0.3, "(<blend>)<move>", "<generator><moves><last_move>" },
  { name = "tiled filters", meshes = 0, least_width = 40, tile = true, must_tile = true,
    "<smooth><filter>", "<smooth><filter><tiling_move>", "<smooth><filter><shear>" },
  { name = "tiling", meshes = 0.15, tile = true, must_tile = true, "<tiling_field>" },
  { name = "shapes", meshes = 0.3, "<shapes><paint><moves>", "<shapes><moves><paint>",
    "tex.mix(<generator>, <generator>, <shapes><paint>)" },
  { name = "seams", meshes = 0, tile = true, "<field>" },
  { name = "pictures", meshes = 0, least_width = 40, "<picture><flat_move>" },
  { name = "tiled pictures", meshes = 0, least_width = 40, tile = true, "<picture><flat_move>" },
}

-- Only files have alpha, so a script that wants it writes one.
local CUTOUT = [[
local function cutout(width, height)
  local name = ("cutout_%dx%d.tga"):format(width, height)
  local file = assert(io.open(name, "wb"))
  file:write(string.pack("<xxBxxxxxxxxxI2I2BB", 2, width, height, 32, 8))
  for k = 1, width * height do
    file:write(string.char(k * 37 % 256, k * 101 % 256, k * 59 % 256, math.max(k * 83 % 384 - 128, 0)))
  end
  file:close()
  return name
end
]]

local function pick(list)
  return list[math.random(#list)]
end

local function expand(text)
  return (text:gsub("<([^<>%s]+)>", function(slot)
    local first, last = slot:match "^(%-?%d+)%.%.(%-?%d+)$"
    if first then
      return math.random(tonumber(first), tonumber(last))
    end
    local low, high = slot:match "^(.+)~(.+)$"
    if low then
      return ("%.3f"):format(low + (high - low) * math.random())
    end
    local words = {}
    for word in slot:gmatch "[^|]+" do
      words[#words + 1] = word
    end
    return #words > 1 and pick(words) or expand(pick(assert(rules[slot], slot)))
  end))
end

local theme = THEMES[seed % #THEMES + 1]
local trial = {
  theme = theme.name,
  tile = theme.tile,
  must_tile = theme.must_tile,
  mesh = math.random() < theme.meshes and pick { "sphere", "cube", "torus" } or nil,
  width = 4 * math.random((theme.least_width or 24) // 4, 12),
  time = pick { 0, 0.7, 12.25 },
  seed = pick { 0, 0, 7, 4000000000 },
}
local tall = trial.mesh and 1 or pick { 1, 1, 0.75, 0.5 }
trial.height = math.tointeger(trial.width * tall)
local field = expand(pick(theme))
trial.source = ([[
-- scntex random.lua -s %dx%d --time %g --seed %d%s%s
local tex = require "scntex"
local p, tall = tex.position, %g
%sreturn %s
]]):format(trial.width, trial.height, trial.time, trial.seed, trial.tile and " --tile" or "",
  trial.mesh and " --mesh " .. trial.mesh or "", tall, field:find "cutout" and CUTOUT or "", field)
return trial
