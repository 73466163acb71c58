-- The cost of artists' kernels beside the cubic: one thread, 1024 x 1024, scale 20, density 30.
local tex = require "scntex"

local SIDE, RUNS = 1024, 25

local function least_seconds(field)
  local least = math.huge
  for _ = 1, RUNS do
    collectgarbage()
    local start = os.clock()
    tex.bake(field, { size = SIDE, threads = 1 })
    least = math.min(least, os.clock() - start)
  end
  return least
end

-- Making the image costs the same for every kernel, so each ratio is given without it and with it.
local overhead = least_seconds(tex.position.x)

local function cost(options)
  options.scale, options.density = 20, 30
  local noise = tex.noise(options)
  return least_seconds(options.vector and noise.x + noise.y + noise.z or noise) - overhead
end

local function ten_operations(q)
  local reach = q.x * q.x + q.y * q.y + q.z * q.z
  local blob = tex.max(1 - reach, 0)
  return blob * blob * (q.x + 0.5)
end

local volume = tex.kernel.volume(ten_operations, { resolution = 64 })
local stamp = tex.kernel.image(tex.bake(ten_operations(tex.position * 2 - { 1, 1, 0 }), { size = 128 }))

local cubic = cost {}
print(("%-32s %6.1f M samples/s"):format("cubic", SIDE * SIDE / cubic / 1e6))
for _, case in ipairs {
  { "Lua kernel of ten operations", { kernel = ten_operations }, 4 },
  { "64^3 volume", { kernel = volume }, 8 },
  { "64^3 volume, freely turned", { kernel = volume, rotation = "free" } },
  { "128^2 stamp", { kernel = stamp } },
  { "Gabor", { kernel = tex.kernel.gabor() } },
  { "vector cubic", { vector = true } },
} do
  local target = case[3] and (" (target: at most %d)"):format(case[3]) or ""
  local seconds = cost(case[2])
  local with_image = (seconds + overhead) / (cubic + overhead)
  print(("%-32s %6.1f x the cubic, %5.1f x as a bake%s"):format(case[1], seconds / cubic, with_image, target))
end

return 0
