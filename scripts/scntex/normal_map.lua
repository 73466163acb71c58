-- Normal maps from files.

local api = require "scntex.base.api"
local field = require "scntex.base.field"
local mistake = require "scntex.base.mistake"
local texels = require "scntex.base.texels"
local texture = require "scntex.base.texture"

local tex = api.tex

-- A level sharper than usual, so that a map of the bake's own size is not blurred even if it is oblong.
local BIAS = -1

api.define {
  name = "normal_map",
  section = "Materials",
  help = "A picture of normals, as unit vectors in tangent space for a material's `normal`. It covers the"
    .. " UVs once, or the whole of a flat bake.",
  args = { { "source", "string|texture", "a path, or a normal map from `tex.bake`" } },
  options = {
    { "green", "choice", "`up` as in OpenGL, glTF, Blender, Unity and Godot; `down` as in DirectX and Unreal",
      choices = { "up", "down" }, default = "up" },
    { "at", "vector", "where to look, `tex.uv` if left out: `tex.uv * 4` repeats it, and `tex.position`"
      .. " lets `scale`, `rotate` and the like move it" },
    { "wrap", "choice", "what lies beyond the edges", choices = { "repeat", "clamp" }, default = "repeat" },
    { "filter", "choice", "what lies between texels", choices = { "linear", "nearest" }, default = "linear" },
  },
  returns = "vector",
  example = "local dents = tex.material { bump = tex.bump(tex.noise { scale = 6 }, { depth = 0.03 }) }\n"
    .. "local baked = tex.bake(dents, { size = 64, tile = true }).normal\n"
    .. "return tex.material { normal = tex.normal_map(baked, { at = tex.uv * 2 }) }",
  run = function(source, options)
    local image = type(source) == "string" and texture.load_image(source, "never") or source
    if image.channels < 3 or image.depth > 1 then
      mistake.raise("tex.normal_map needs a picture in colour; for heights, use tex.bump(tex.image(...))")
    end
    local sampling = { wrap = options.wrap, filter = options.filter, bias = BIAS }
    local stored = texels.look_up(image, options.at or tex.uv, sampling)
    return tex.normalize((stored * 2 - 1) * field.vector(1, options.green == "up" and 1 or -1, 1))
  end,
}
