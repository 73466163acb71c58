-- Assertions on fields and on mistakes.
local assert = require "luassert"

local expect = {}

-- Somewhere unremarkable: x = 0.3, y = -0.7, z = 0.45.
expect.POINT = { 0.3, -0.7, 0.45 }

function expect.value(wanted, subject, point, tolerance)
  wanted = type(wanted) == "table" and wanted or { wanted }
  local got = { subject:sample(point or expect.POINT) }
  assert.equal(#wanted, #got)
  for i = 1, #wanted do
    assert.near(wanted[i], got[i], tolerance or 1e-5)
  end
end

-- The action, which must be on one line, raises an error that blames that line and holds the text.
function expect.mistake(text, action)
  local succeeded, message = pcall(action)
  assert.is_false(succeeded)
  local where = debug.getinfo(action, "S")
  assert.matches(("%s:%d: "):format(where.source:match "[^/@]*$", where.linedefined), message, 1, true)
  assert.matches(text, message, 1, true)
end

return expect
