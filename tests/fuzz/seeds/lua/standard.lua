local words = {}
for word in ("a(b)c 12"):rep(2, ","):gsub("%b()", "%0%0"):gmatch("%f[%w]([^%s,]-)%d+()") do
  table.insert(words, 1, word)
end
table.sort(words)
pcall(coroutine.wrap(load("return ...")), table.concat(table.move(words, 1, 2, 2), "%s"):find("^c.*$"))
return require("scntex").uv.x
