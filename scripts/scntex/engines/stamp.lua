-- Telling a file that scntex wrote from one that somebody has changed since.
--
-- Each file carries a checksum of the rest of its text, in a place that its engine keeps when it saves. So
-- even a changed file says which text it started from.

local stamp = {}

local PREFIX, DIGITS = "scntex-", 16
local PATTERN = "scntex%-" .. ("%x"):rep(DIGITS) .. "%-written"

---Stands for the stamp in a text that has none yet.
stamp.BLANK = PREFIX .. ("0"):rep(DIGITS) .. "-written"

---FNV-1a of 64 bits, in hexadecimal. Files and GUIDs that are out in the world depend on it.
---@param text string
---@return string
function stamp.hash(text)
  local hash = 0xcbf29ce484222325
  for i = 1, #text do
    hash = (hash ~ text:byte(i)) * 0x100000001b3
  end
  return ("%016x"):format(hash)
end

---Version control may change the ends of lines, which is no edit.
---@param text string
---@return string
function stamp.of(text)
  return PREFIX .. stamp.hash((text:gsub("\r\n", "\n"):gsub(PATTERN, ""))) .. "-written"
end

---@param text string
---@return string?
function stamp.find(text)
  return text:match(PATTERN)
end

---@param text string
---@return string
function stamp.apply(text)
  return (text:gsub(PATTERN, stamp.of(text)))
end

---@param text string
---@return boolean
function stamp.is_untouched(text)
  local found = stamp.find(text)
  return found ~= nil and found == stamp.of(text)
end

return stamp
