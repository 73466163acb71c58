std = "lua54"
max_line_length = 110
codes = true
exclude_files = { "build*/", "node_modules/" }

files["tests"] = { std = "+busted" }
files["*.rockspec"] = { std = "+rockspec" }
