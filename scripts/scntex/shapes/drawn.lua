-- Shapes that are drawn with curves: SVG paths and text.

local field = require "scntex.base.field"
local flat = require "scntex.shapes.flat"
local graph = require "scntex.base.graph"
local mistake = require "scntex.base.mistake"
local native = require "scntex.native"

local x, y = field.parts(graph.position)

local NOWHERE = 1e6 -- the distance to a text with nothing to see

---The distance to a drawing, whose table is centred on the origin and one unit across.
---@param handle userdata
---@param across scntex.Field from its centre
---@param up scntex.Field
---@param side scntex.Field|number
---@return scntex.Field
local function distance_to(handle, across, up, side)
  local inputs = { across / side, up / side, 0 }
  return graph.add("drawing", { inputs = inputs, texture = { handle = handle } }) * side
end

flat.define {
  name = "shape.path",
  help = "The figure that SVG path data draws, the same way up as in a browser.",
  args = { { "data", "string", "the attribute `d` of a `<path>`: any of the commands `MLHVCSQTAZ`" } },
  options = {
    { "size", "scalar", "its longer side, in units; if left out, the data is in units", above = 0 },
    { "fill_rule", "choice", "what is inside, as in SVG", choices = { "nonzero", "evenodd" },
      default = "nonzero" },
    { "stroke", "scalar", "a width in units: the lines themselves are drawn, with round ends", min = 0 },
    { "center", "boolean", "false keeps the data's origin, so that paths fit together", default = true },
  },
  example = 'local heart = "M0 3 A2 2 0 0 1 4 3 A2 2 0 0 1 8 3 Q8 6 4 9 Q0 6 0 3 Z"\n'
    .. "return tex.shape.path(heart, { size = 0.8 }):translate(0.5, 0.5):fill()",
  run = function(data, options)
    if data:find "^%s*<" or data:lower():find "%.svg$" then
      mistake.raise('tex.shape.path takes path data, such as "M0 0 L1 0 L0 1 Z": the attribute d of a <path>')
    end
    local handle, across, down, side = native.draw_path(data, options.stroke and "none" or options.fill_rule)
    if not handle then
      mistake.raise("tex.shape.path: the path %s",
        options.stroke and "has no length" or "encloses nothing; to draw its lines, give { stroke = width }")
    end
    local size = options.size or side
    local shift = options.center and 0 or size / side
    return distance_to(handle, x - across * shift, -y - down * shift, size) - (options.stroke or 0) / 2
  end,
}

local ALIGN = { left = 0, center = 0.5, right = 1 }

flat.define {
  name = "shape.text",
  help = "Lettering in a TrueType or OpenType font. A missing font or glyph is an error.",
  args = { { "text", "string", "UTF-8; `\\n` starts a line" } },
  options = {
    { "font", "string", "a .ttf, .otf or .ttc file; DejaVu Sans if left out, or else Arial" },
    { "size", "scalar", "of the em, in units; capitals are about 0.7 of it", default = 0.1, above = 0 },
    { "align", "choice", "how lines line up", choices = { "left", "center", "right" }, default = "center" },
    {
      "anchor",
      "choice",
      "what is at the origin: the middle of the ink, or the point of the first baseline that lines align to",
      choices = { "center", "baseline" },
      default = "center",
    },
    { "spacing", "number", "added between letters, in ems", default = 0, min = -1, max = 100 },
    { "line_height", "number", "from one baseline to the next, in ems; the font's own if left out",
      above = 0, max = 100 },
    { "kerning", "boolean", "whether pairs such as AV close up", default = true },
  },
  example = 'tex.shape.text("Bay\\nNo. 7", { size = 0.3 }):translate(0.5, 0.5):fill()',
  run = function(text, options)
    options.align = ALIGN[options.align]
    local handle, across, up, side = native.draw_text(text, options.font, options)
    if not handle then
      return field.from(NOWHERE)
    end
    local shift = options.anchor == "center" and 0 or options.size
    return distance_to(handle, x - across * shift, y - up * shift, side * options.size)
  end,
}
