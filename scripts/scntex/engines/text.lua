-- Values as the engines' files spell them.

local channels = require "scntex.base.channels"

local text = {}

---@param value number
---@return string
function text.number(value)
  return ("%.7g"):format(value)
end

---A string in double quotes, as Python, YAML and Godot all read it.
---@param value string
---@return string
function text.quote(value)
  local escaped = value:gsub('["\\]', "\\%0"):gsub("[\0-\31\127]", function(control)
    return ("\\u%04x"):format(control:byte())
  end)
  return '"' .. escaped .. '"'
end

---What a channel is where the script does not set it; of a colour, its grey.
---@param name string
---@return number
function text.fallback(name)
  return channels.named[name].fallback[1]
end

---The same for the colour, encoded as sRGB, which is how Godot and Unity store one.
text.DEFAULT_GREY = 1.055 * text.fallback "color" ^ (1 / 2.4) - 0.055

return text
