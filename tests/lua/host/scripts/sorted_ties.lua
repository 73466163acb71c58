-- Gives a digest of the order in which table.sort leaves equal keys. Keys that rise and then fall make
-- lopsided partitions, after which Lua's own sort takes its pivots from the clock.
local count, list = 5000, {}
for id = 1, count do
  list[id] = { id = id, key = math.min(id, count - id) // 2 }
end
table.sort(list, function(a, b)
  return a.key < b.key
end)

local digest, ids = 0, 0
for i, item in ipairs(list) do
  assert(i == 1 or list[i - 1].key <= item.key)
  digest, ids = (digest * 31 + item.id) % 1000003, ids + item.id * item.id
end
assert(ids == count * (count + 1) * (2 * count + 1) // 6)
return digest
