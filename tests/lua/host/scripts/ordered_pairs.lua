local function walk(subject, visit)
  local seen = {}
  for key, value in pairs(subject) do
    seen[#seen + 1] = value
    if visit then
      visit(key)
    end
  end
  return table.concat(seen, " ")
end

local older, newer = {}, function() end
local mixed = { 2, 3, [-1] = 1, [2.5] = 4, b = 7, a = 5, ab = 6, [false] = 8, [true] = 9 }
mixed[newer], mixed[older] = 11, 10
assert(walk(mixed) == "1 2 3 4 5 6 7 8 9 10 11", walk(mixed))
assert(walk { [math.maxinteger] = 2, [math.maxinteger - 1] = 1 } == "1 2")
assert(next {} == nil and next { z = 1, y = 2 } == "y" and next({ z = 1, y = 2 }, "y") == "z")

local shrinking = { a = 1, b = 2, c = 3, d = 4 }
assert(walk(shrinking, function(key)
  shrinking[key], shrinking.c = nil, nil
end) == "1 2 4")
assert(next(shrinking) == nil)

local square, count = { a = 1, b = 2, c = 3 }, 0
for _ in pairs(square) do
  for _ in pairs(square) do
    count = count + 1
  end
end
assert(count == 9)

for key in pairs(square) do
  if key == "b" then
    break
  end
end
square.bb = 9
assert(walk(square) == "1 2 9 3")

assert(walk(setmetatable({}, {
  __pairs = function()
    return ipairs { 7, 8 }
  end,
})) == "7 8")
return 1
