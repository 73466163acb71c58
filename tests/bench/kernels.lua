-- The cost of artists' kernels beside the cubic: one thread, 1024 x 1024, scale 20, density 30.
local tex = require "scntex"

local SIDE, RUNS = 1024, 25

-- The cases take turns, so that a busy spell on the machine slows them all. Bakes are remembered, so each
-- run adds a number of its own.
local function time_in_turn(cases)
  for run = 1, RUNS do
    for _, case in ipairs(cases) do
      collectgarbage()
      local start = os.clock()
      tex.bake(case.field + run, { size = SIDE, threads = 1 })
      case.seconds = math.min(case.seconds or math.huge, os.clock() - start)
    end
  end
end

local function noise_case(name, options, target)
  options.scale, options.density = 20, 30
  local noise = tex.noise(options)
  return { name = name, field = options.vector and noise.x + noise.y + noise.z or noise, target = target }
end

local function ten_operations(q)
  local reach = q.x * q.x + q.y * q.y + q.z * q.z
  local blob = tex.max(1 - reach, 0)
  return blob * blob * (q.x + 0.5)
end

local volume = tex.kernel.volume(ten_operations, { resolution = 64 })
local stamp = tex.kernel.image(tex.bake(ten_operations(tex.position * 2 - { 1, 1, 0 }), { size = 128 }))

local image, cubic = { field = tex.position.x }, noise_case("cubic", {})
local kernels = {
  noise_case("Lua kernel of ten operations", { kernel = ten_operations }, 4),
  noise_case("64^3 volume", { kernel = volume }, 8),
  noise_case("64^3 volume, freely turned", { kernel = volume, rotation = "free" }),
  noise_case("128^2 stamp", { kernel = stamp }),
  noise_case("Gabor", { kernel = tex.kernel.gabor() }),
  noise_case("vector cubic", { vector = true }),
}
time_in_turn { image, cubic, table.unpack(kernels) }

-- Making the image costs the same for every kernel, so each ratio is given without it and with it.
print(("%-32s %6.1f M samples/s"):format(cubic.name, SIDE * SIDE / (cubic.seconds - image.seconds) / 1e6))
for _, case in ipairs(kernels) do
  local target = case.target and (" (target: at most %d)"):format(case.target) or ""
  local ratio = (case.seconds - image.seconds) / (cubic.seconds - image.seconds)
  print(("%-32s %6.1f x the cubic, %5.1f x as a bake%s"):format(case.name, ratio,
    case.seconds / cubic.seconds, target))
end

return 0
