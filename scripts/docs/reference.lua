#!/usr/bin/env lua5.4
-- Writes docs/reference.md, its thumbnails, docs/nodes.md and the editor stubs from the library.
--
--     LUA_CPATH='build/?.so' scripts/docs/reference.lua [--check]
--
-- With --check it writes nothing to the tree, and fails if any of them is out of date.

local tex = require "scntex"
local api = require "scntex.base.api"
local field = require "scntex.base.field"
local markdown = require "scntex.docs.markdown"
local nodes = require "scntex.docs.nodes"
local outline = require "scntex.docs.outline"
local stubs = require "scntex.docs.stubs"
local texture = require "scntex.base.texture"

local THUMBNAIL_SIDE = 128
local TOLERANCE = 0.01 -- mean difference; instruction sets differ in the last bits

---@param command string
---@return string[]
local function lines_of(command)
  local pipe <close>, lines = assert(io.popen(command)), {}
  for line in pipe:lines() do
    lines[#lines + 1] = line
  end
  return lines
end

---@param text string
---@return string
local function quoted(text)
  return "'" .. text:gsub("'", [['\'']]) .. "'"
end

local root = lines_of(('realpath "$(dirname %s)/../.."'):format(quoted(arg[0])))[1]
local checking = arg[1] == "--check"
local stale = {}

---@param path string from the root
---@param text string
local function keep_text(path, text)
  local file <close> = io.open(root .. "/" .. path, checking and "rb" or "wb")
  if not checking then
    assert(assert(file, "cannot write " .. path):write(text))
  elseif not file or file:read "a" ~= text then
    stale[#stale + 1] = path
  end
end

---Runs an example as if it were a file in `folder`, which its paths are then beside.
---@param declaration scntex.Declaration
---@param folder string
---@return any
local function run_example(declaration, folder)
  local source = 'local tex = require "scntex" ' .. outline.example(declaration)
  return assert(load(source, ("@%s/%s example"):format(folder, declaration.name)))()
end

---@param result scntex.Field|scntex.Material
---@return scntex.Texture
local function picture_of(result)
  local options = { size = THUMBNAIL_SIDE, samples = 4 }
  return field.size(result) and tex.bake(result:clamp(), options) or tex.bake(result, options).color
end

---@param path string
---@param other string
---@return boolean
local function look_alike(path, other)
  local found, a = pcall(texture.load_image, path, "never")
  local b = texture.load_image(other, "never")
  if not found or a.width ~= b.width or a.channels ~= b.channels then
    return false
  end
  local sum, count = 0, 0
  for j = 0, THUMBNAIL_SIDE - 1, 5 do
    for i = 0, THUMBNAIL_SIDE - 1, 5 do
      sum, count = sum + math.abs(a:get(i, j) - b:get(i, j)), count + 1
    end
  end
  return sum / count < TOLERANCE
end

---@param scratch string
---@return table<string, boolean> the thumbnails that the page shows
local function keep_thumbnails(scratch)
  local shown = {}
  for _, section in ipairs(outline.sections()) do
    for _, declaration in ipairs(section.entries) do
      local result = run_example(declaration, scratch)
      assert(result ~= nil, "the example of " .. api.title_of(declaration) .. " gives nothing")
      if outline.has_thumbnail(declaration, section) then
        local path, fresh = "docs/" .. markdown.thumbnail_path(declaration), scratch .. "/thumbnail.jpg"
        local picture = picture_of(result)
        picture:save(fresh)
        shown[path] = true
        if not look_alike(root .. "/" .. path, fresh) then
          stale[#stale + 1] = checking and path or picture:save(root .. "/" .. path)
        end
      end
    end
  end
  return shown
end

local scratch = lines_of "mktemp -d"[1]
local done, shown = pcall(keep_thumbnails, scratch)
os.execute("rm -r " .. quoted(scratch))
assert(done, shown)

for _, path in ipairs(lines_of(("cd %s && find docs/images/reference -type f"):format(quoted(root)))) do
  if not shown[path] then
    stale[#stale + 1] = checking and path or not os.remove(root .. "/" .. path) and path or nil
  end
end
keep_text("docs/reference.md", markdown.text())
keep_text("docs/nodes.md", nodes.text())
keep_text("scripts/stubs/scntex.lua", stubs.text())

if #stale > 0 then
  io.stderr:write("out of date; build the target `reference`:\n  ", table.concat(stale, "\n  "), "\n")
  os.exit(1, true)
end
