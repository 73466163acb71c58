-- Colours as plain numbers: reading "#rrggbb", and the sRGB curve.

local mistake = require "scntex.base.mistake"

local color = {}

---@param encoded number
---@return number
function color.to_linear(encoded)
  return encoded <= 0.04045 and encoded / 12.92 or ((encoded + 0.055) / 1.055) ^ 2.4
end

---@param linear number
---@return number
function color.to_srgb(linear)
  return linear <= 0.0031308 and linear * 12.92 or 1.055 * linear ^ (1 / 2.4) - 0.055
end

---The linear red, green and blue of "#rrggbb" or "#rgb"; nil for any other text.
---@param text string
---@return number[]?
function color.parse(text)
  local r, g, b = text:match "^#(%x%x)(%x%x)(%x%x)$"
  local full = 255
  if not r then
    r, g, b = text:match "^#(%x)(%x)(%x)$"
    full = 15
  end
  if not r then
    return nil
  end
  local rgb = { r, g, b }
  for i, digits in ipairs(rgb) do
    rgb[i] = color.to_linear(tonumber(digits, 16) / full)
  end
  return rgb
end

---The nearest "#rrggbb" to a linear colour.
---@param rgb number[]
---@return string
function color.format(rgb)
  local text = "#"
  for i = 1, 3 do
    text = text .. ("%02x"):format(math.floor(color.to_srgb(math.min(math.max(rgb[i], 0), 1)) * 255 + 0.5))
  end
  return text
end

-- Whole numbers up to this are more likely a bright light than a colour picker's bytes.
local BRIGHTEST_LIGHT = 16

---@param value any
---@return boolean
function color.looks_like_byte(value)
  return type(value) == "number" and value % 1 == 0 and value > BRIGHTEST_LIGHT and value <= 255
end

---Says so if three values look like bytes where 0 to 1 is meant.
---@param rgb any[]
---@return string?
function color.complain_of_bytes(rgb)
  for i = 1, 3 do
    if type(rgb[i]) ~= "number" or rgb[i] % 1 ~= 0 or rgb[i] < 0 then
      return nil
    end
  end
  local r, g, b = rgb[1], rgb[2], rgb[3]
  if not color.looks_like_byte(math.max(r, g, b)) then
    return nil
  end
  local hex = ("#%02x%02x%02x"):format(r, g, b)
  return ('colours run from 0 to 1, not 0 to 255: for %d, %d, %d write "%s"'):format(r, g, b, hex)
end

---Raises the complaint above.
---@param rgb any[]
function color.refuse_bytes(rgb)
  local complaint = color.complain_of_bytes(rgb)
  if complaint then
    mistake.raise("%s (or, for a bright light, multiply a colour)", complaint)
  end
end

return color
