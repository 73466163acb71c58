-- table.sort keeps equal items in their order, at every length, and loses none to an error.
local function by_key(a, b)
  return a.key < b.key
end

local function check(count, key_of)
  local list = {}
  for id = 1, count do
    list[id] = { id = id, key = key_of(id) }
  end
  table.sort(list, by_key)
  assert(#list == count)
  for i = 2, count do
    local a, b = list[i - 1], list[i]
    assert(a.key < b.key or a.key == b.key and a.id < b.id)
  end
end

for count = 0, 70 do
  check(count, function() return math.random(6) end)
end
-- Keys that rise and then fall are where Lua's own sort turns to the clock.
check(5000, function(id) return math.min(id, 5000 - id) // 2 end)

local words = { "pear", "fig", "apple", "date" }
table.sort(words)
assert(table.concat(words, " ") == "apple date fig pear")

local mixed = { 4, 3, 2, 1, "nought" }
local sorted, message = pcall(table.sort, mixed)
assert(not sorted and message:find "attempt to compare" and table.concat(mixed, " ") == "4 3 2 1 nought")
return 1
