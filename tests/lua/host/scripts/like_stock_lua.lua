-- The host's stoppable string and table functions against Lua's own, on random input.
local ours = { string = string, table = table }
local stock = {}
for name in pairs(ours) do
  stock[name] = assert(package.loadlib("", "luaopen_" .. name))()
end
assert(stock.string.find ~= string.find and stock.table.move ~= table.move)

local function pick(list)
  return list[math.random(#list)]
end

local function text_of(pieces, most)
  local text = ""
  for _ = 1, math.random(0, most) do
    text = text .. pick(pieces)
  end
  return text
end

local function show(succeeded, ...)
  local words = { ... }
  for i = 1, select("#", ...) do
    words[i] = ("%q"):format(words[i])
  end
  return succeeded and table.concat(words, " ") or "an error"
end

local LETTERS = { "a", "a", "b", "B", "1", " ", "(", ")", "]", "-", "^", "%", "\0", "\233", "\n", "~" }
local ATOMS = { "a", "b", ".", "%a", "%A", "%d", "%s", "%S", "%w", "%p", "%l", "%u", "%x", "%c", "%g",
  "%%", "%(", "[ab]", "[^a]", "[a-c]", "[%d-]", "[]]", "[^]a]", "[a-]", "[%a%]]", "\0", "\233", "]" }
local REPEATS = { "", "", "", "*", "+", "-", "?" }
local JUNK = { "a", "(", ")", "[", "]", "%", "^", "$", "*", "-", "1", "b", "f" }

local function random_pattern(depth)
  local text = ""
  for _ = 1, math.random(0, 3) do
    local roll = math.random(12)
    text = text .. (roll == 1 and pick { "()", "%b()", "%baa", "%f[%w]", "%f[^%z]", "%f[\0]" }
      or roll <= 3 and depth > 0 and "(" .. random_pattern(depth - 1) .. ")"
      or pick(ATOMS) .. pick(REPEATS))
  end
  return text
end

local function all_matches(library, ...)
  local found = {}
  for a, b in library.gmatch(...) do
    found[#found + 1] = show(true, a, b)
  end
  return table.concat(found, ";")
end

-- Ours finds a malformed pattern at once, and Lua's only if matching gets that far.
local function compare(may_be_malformed, call, ...)
  local mine, theirs = show(pcall(call, ours.string, ...)), show(pcall(call, stock.string, ...))
  assert(mine == theirs or may_be_malformed and mine == "an error",
    ("%s: %s, but Lua gives %s"):format(show(true, (...), (select(2, ...))), mine, theirs))
end

local function method(name)
  return function(library, ...)
    return library[name](...)
  end
end

local REPLACEMENTS = { "", "<%0>", "%1%%", "%2", "%", 7, { a = "A", b = false, [1] = 2 }, show }

for round = 1, 20000 do
  local subject, junk = text_of(LETTERS, 10), round % 5 == 0
  local pattern = junk and text_of(JUNK, 5)
    or pick { "", "", "^" } .. pick { "", "", "(.)%1", "(a*)b%1" } .. random_pattern(2)
      .. pick { "", "", "$" }
  local from = pick { 1, 1, 0, 3, -2, -20, #subject + 1, #subject + 2, math.mininteger, math.maxinteger }
  compare(junk, method "find", subject, pattern, from, round % 7 == 0)
  compare(junk, method "match", subject, pattern, from)
  compare(junk, all_matches, subject, pattern, from)
  compare(junk, method "gsub", subject, pattern, pick(REPLACEMENTS), pick { 100, 100, 1, 0, -1 })
end

for byte = 0, 255 do
  for class in ("acdglpsuwxzACDGLPSUWXZ"):gmatch "." do
    compare(false, method "find", string.char(byte), "%" .. class)
  end
end

for _ = 1, 3000 do
  local name, length = pick { "insert", "remove", "move", "sort" }, math.random(0, 4)
  local arguments = { math.random(-1, 6), math.random(-1, 6), math.random(-1, 6) }
  local count, results = name == "sort" and 0 or math.random(0, 3), {}
  for i, library in ipairs { ours.table, stock.table } do
    local list = { table.unpack({ "c", "a", "d", "b" }, 1, length) }
    local succeeded, result = pcall(library[name], list, table.unpack(arguments, 1, count))
    results[i] = show(succeeded, result == list or result, table.unpack(list, -2, 14))
  end
  assert(results[1] == results[2], ("%s: %s, but Lua gives %s"):format(name, results[1], results[2]))
end
return 1
