---@meta scntex
-- Definitions for lua-language-server, generated from the library's declarations.
-- luacheck: ignore

---@alias scntex.FieldLike scntex.Field|number|string|(scntex.Field|number)[]

---A number, or a field that is the same everywhere, as `tex.mix` gives for three numbers.
---@alias scntex.Constant number|scntex.Field

---A scalar or a 3-vector that has a value at every point.
---@class scntex.Field
---@field x scntex.Field
---@field y scntex.Field
---@field z scntex.Field
---@field r scntex.Field
---@field g scntex.Field
---@field b scntex.Field
---@field alpha scntex.Field of an image or a volume
---@field angle scntex.Field of tex.herringbone, tex.chevron, tex.basket or tex.weave
---@field area scntex.Field of tex.regions
---@field center scntex.Field of tex.voronoi or tex.regions
---@field color scntex.Field of tex.checker, tex.bricks, tex.voronoi, tex.scatter, tex.hexagons, tex.herringbone, tex.chevron, tex.basket, tex.boards, tex.weave or tex.regions
---@field distance scntex.Field|function of tex.dots
---@field edge scntex.Field of tex.bricks, tex.voronoi, tex.hexagons, tex.herringbone, tex.chevron, tex.basket, tex.boards or tex.weave
---@field flow scntex.Field of tex.erode_terrain
---@field height scntex.Field of tex.scatter, tex.weave or tex.erode_terrain
---@field mask scntex.Field of tex.checker, tex.bricks, tex.dots, tex.slope_lines, tex.scatter, tex.hexagons, tex.herringbone, tex.chevron, tex.basket, tex.boards or tex.weave
---@field nearest scntex.Field of tex.voronoi
---@field offset scntex.Field of tex.voronoi or tex.regions
---@field position scntex.Field of tex.bricks, tex.scatter, tex.hexagons, tex.herringbone, tex.chevron, tex.basket, tex.boards, tex.weave or tex.regions
---@field random scntex.Field of tex.checker, tex.bricks, tex.voronoi, tex.dots, tex.slope_lines, tex.scatter, tex.hexagons, tex.herringbone, tex.chevron, tex.basket, tex.boards, tex.weave or tex.regions
---@field second scntex.Field of tex.voronoi
---@field sediment scntex.Field of tex.erode_terrain
---@field size scntex.Field of tex.regions
---@field span scntex.Field of tex.boards
---@field strength scntex.Field of tex.phasor
---@field stripes scntex.Field of tex.phasor
---@field turned scntex.Field of tex.herringbone, tex.chevron, tex.basket or tex.weave
---@operator unm: scntex.Field
---@operator add(scntex.FieldLike): scntex.Field
---@operator sub(scntex.FieldLike): scntex.Field
---@operator mul(scntex.FieldLike): scntex.Field
---@operator div(scntex.FieldLike): scntex.Field
---@operator idiv(scntex.FieldLike): scntex.Field
---@operator mod(scntex.FieldLike): scntex.Field
---@operator pow(scntex.FieldLike): scntex.Field
local Field = {}

---@class scntex
local tex = {}

---An image or a volume in memory, as linear floats.
---@class scntex.Texture
---@field width integer in pixels
---@field height integer in pixels
---@field depth integer 1 for an image
---@field channels integer 1 grey, 2 grey and alpha, 3 RGB, 4 RGB and alpha
local Texture = {}

---One pass of detail for a material's normal.
---@class scntex.Bump
---@field field scntex.Field the relief
---@field depth scntex.Field the units that the field's range of 1 spans
---@field weight scntex.Field scales the slopes; unlike `depth`, a mask here leaves no ridge

---Fields for the maps of a surface. Its members are the options of `tex.material`, converted; a channel that is not set is nil.
---@class scntex.Material
---@field color scntex.Field the base colour. Not set, it counts as 0.8
---@field roughness scntex.Field 0 is a mirror and 1 is matt. Not set, it counts as 0.5
---@field metallic scntex.Field 0 or 1, and between them only at edges. Not set, it counts as 0
---@field ao scntex.Field ambient occlusion: 1 is open to the sky. Not set, it counts as 1
---@field emission scntex.Field the light given off, which may pass 1. Not set, it counts as 0
---@field opacity scntex.Field 1 is solid. Not set, it counts as 1
---@field normal scntex.Field a unit vector in tangent space, which `height` and `bump` tilt further. Not set, it counts as {0, 0, 1}
---@field height scntex.Field 0 to 1; drives the height map, the normal, displacement and layers. Not set, it counts as 0.5
---@field clearcoat scntex.Field how much clear varnish lies on top; bumps stay beneath it. Not set, it counts as 0
---@field clearcoat_roughness scntex.Field the roughness of that varnish. Not set, it counts as 0
---@field sheen scntex.Field the colour of the light that fibres catch, as on velvet. Not set, it counts as 0
---@field sheen_roughness scntex.Field 0 keeps the sheen to the outline, and 1 spreads it. Not set, it counts as 0
---@field anisotropy scntex.Field how far highlights stretch, as on brushed metal. Not set, it counts as 0
---@field anisotropy_angle scntex.Field which way they stretch, across the brush marks: radians anticlockwise from u. Not set, it counts as 0
---@field transmission scntex.Field how much light passes through, as through thin glass, tinted by `color`. Not set, it counts as 0
---@field ior number the index of refraction, which sets how much a non-metal reflects. Not set, it counts as 1.5
---@field outputs table<string, scntex.FieldLike> maps of your own by name, scalars or vectors, written as linear data
---@field depth number the units that `height` spans
---@field bump scntex.Bump|scntex.Bump[] detail for the normal only; read back, it is always a list
---@field tile boolean|"x"|"y" makes every generator repeat at the edges of a flat bake, or along one axis alone
local Material = {}

---The shape that each source of a noise or a scatter has.
---@class scntex.Kernel
local Kernel = {}

---A vector from its parts. One argument alone is repeated, or kept if it is a vector already.
---```lua
---tex.vec(tex.position.x, tex.position.y, 0.5)
---```
---@param x scntex.FieldLike the first part
---@param y? scntex.Field|number the second part
---@param z? scntex.Field|number the third part; 0 if only `y` is given
---@return scntex.Field
function tex.vec(x, y, z) end

---A vector from its parts. One argument alone is repeated, or kept if it is a vector already.
---```lua
---tex.vec(tex.position.x, tex.position.y, 0.5)
---```
---@param y? scntex.Field|number the second part
---@param z? scntex.Field|number the third part; 0 if only `y` is given
---@return scntex.Field
function Field:vec(y, z) end

---A colour from linear red, green and blue, each from 0 to 1. For sRGB, write `"#rrggbb"` instead.
---```lua
---tex.rgb(tex.position.x, 0.2, tex.position.y)
---```
---@param r scntex.Field|number red, or a grey if it is alone
---@param g? scntex.Field|number green
---@param b? scntex.Field|number blue
---@return scntex.Field
function tex.rgb(r, g, b) end

---A colour from linear red, green and blue, each from 0 to 1. For sRGB, write `"#rrggbb"` instead.
---```lua
---tex.rgb(tex.position.x, 0.2, tex.position.y)
---```
---@param g? scntex.Field|number green
---@param b? scntex.Field|number blue
---@return scntex.Field
function Field:rgb(g, b) end

---A linear colour from hue, saturation and value.
---```lua
---tex.hsv(tex.position.x, tex.position.y, 1)
---```
---@param hue scntex.Field|number in turns: 0 is red, 1/3 green, 2/3 blue and 1 red again
---@param saturation? scntex.Field|number 0 is grey (from 0 to 1; default 1)
---@param value? scntex.Field|number the largest of red, green and blue (default 1)
---@return scntex.Field
function tex.hsv(hue, saturation, value) end

---A linear colour from hue, saturation and value.
---```lua
---tex.hsv(tex.position.x, tex.position.y, 1)
---```
---@param saturation? scntex.Field|number 0 is grey (from 0 to 1; default 1)
---@param value? scntex.Field|number the largest of red, green and blue (default 1)
---@return scntex.Field
function Field:hsv(saturation, value) end

---Where the sample is. A flat bake is one unit wide, with y up and the origin at its lower left.
---@type scntex.Field
tex.position = nil

---The surface's unit normal, before any bump. It is (0, 0, 1) in a flat bake.
---@type scntex.Field
tex.normal = nil

---The surface's texture coordinates, as (u, v, 0). Both run from 0 to 1 across a flat bake.
---@type scntex.Field
tex.uv = nil

---The time in seconds. It is 0 unless frames are baked or the window plays.
---@type scntex.Field
tex.time = nil

---@class scntex.ParamOptions
---@field min? scntex.Constant the least that a number or a vector's part may be
---@field max? scntex.Constant the most that it may be
---@field step? scntex.Constant the slider's step; a whole step and default allow only whole numbers (above 0)
---@field choices? string[] the strings that it may be
---@field color? boolean whether `{r, g, b}` is a linear colour rather than a vector (default false)
---@field help? string a line for `--list-params`

---Declares a parameter and returns its value, a plain Lua value. The window shows a control for it, and `--set` and `--params` override it. The default gives its type: a number, a boolean, `"#rrggbb"`, `{x, y, z}` or a string.
---```lua
---local stripes = tex.param("stripes", 4, { min = 1, max = 12, step = 1 })
---return tex.fract(tex.position.x * stripes)
---```
---@param name string what `--set` and the window call it
---@param default any its value when nothing overrides it
---@param options? scntex.ParamOptions
---@return any
function tex.param(name, default, options) end

---The sine of an angle in radians.
---```lua
---tex.sin(tex.position.x)
---```
---@param x scntex.FieldLike
---@return scntex.Field
function tex.sin(x) end

---The sine of an angle in radians.
---```lua
---tex.sin(tex.position.x)
---```
---@return scntex.Field
function Field:sin() end

---The cosine of an angle in radians.
---```lua
---tex.cos(tex.position.x)
---```
---@param x scntex.FieldLike
---@return scntex.Field
function tex.cos(x) end

---The cosine of an angle in radians.
---```lua
---tex.cos(tex.position.x)
---```
---@return scntex.Field
function Field:cos() end

---The tangent of an angle in radians.
---```lua
---tex.tan(tex.position.x)
---```
---@param x scntex.FieldLike
---@return scntex.Field
function tex.tan(x) end

---The tangent of an angle in radians.
---```lua
---tex.tan(tex.position.x)
---```
---@return scntex.Field
function Field:tan() end

---The angle whose sine is x.
---```lua
---tex.asin(tex.position.x)
---```
---@param x scntex.FieldLike
---@return scntex.Field
function tex.asin(x) end

---The angle whose sine is x.
---```lua
---tex.asin(tex.position.x)
---```
---@return scntex.Field
function Field:asin() end

---The angle whose cosine is x.
---```lua
---tex.acos(tex.position.x)
---```
---@param x scntex.FieldLike
---@return scntex.Field
function tex.acos(x) end

---The angle whose cosine is x.
---```lua
---tex.acos(tex.position.x)
---```
---@return scntex.Field
function Field:acos() end

---The angle of the point (x, y), from -pi to pi.
---```lua
---tex.atan(tex.position.y, tex.position.x) / math.pi
---```
---@param y scntex.FieldLike
---@param x? scntex.FieldLike (default 1)
---@return scntex.Field
function tex.atan(y, x) end

---The angle of the point (x, y), from -pi to pi.
---```lua
---tex.atan(tex.position.y, tex.position.x) / math.pi
---```
---@param x? scntex.FieldLike (default 1)
---@return scntex.Field
function Field:atan(x) end

---x without its sign.
---```lua
---tex.abs(tex.position.x)
---```
---@param x scntex.FieldLike
---@return scntex.Field
function tex.abs(x) end

---x without its sign.
---```lua
---tex.abs(tex.position.x)
---```
---@return scntex.Field
function Field:abs() end

----1, 0 or 1, as x is below, at or above 0.
---```lua
---tex.sign(tex.position.x)
---```
---@param x scntex.FieldLike
---@return scntex.Field
function tex.sign(x) end

----1, 0 or 1, as x is below, at or above 0.
---```lua
---tex.sign(tex.position.x)
---```
---@return scntex.Field
function Field:sign() end

---The whole number at or below x.
---```lua
---tex.floor(tex.position.x)
---```
---@param x scntex.FieldLike
---@return scntex.Field
function tex.floor(x) end

---The whole number at or below x.
---```lua
---tex.floor(tex.position.x)
---```
---@return scntex.Field
function Field:floor() end

---The whole number at or above x.
---```lua
---tex.ceil(tex.position.x)
---```
---@param x scntex.FieldLike
---@return scntex.Field
function tex.ceil(x) end

---The whole number at or above x.
---```lua
---tex.ceil(tex.position.x)
---```
---@return scntex.Field
function Field:ceil() end

---The nearest whole number; halves go up.
---```lua
---tex.round(tex.position.x)
---```
---@param x scntex.FieldLike
---@return scntex.Field
function tex.round(x) end

---The nearest whole number; halves go up.
---```lua
---tex.round(tex.position.x)
---```
---@return scntex.Field
function Field:round() end

---`x - floor(x)`.
---```lua
---tex.fract(tex.position.x)
---```
---@param x scntex.FieldLike
---@return scntex.Field
function tex.fract(x) end

---`x - floor(x)`.
---```lua
---tex.fract(tex.position.x)
---```
---@return scntex.Field
function Field:fract() end

---`x - y * floor(x / y)`, the same as `x % y`.
---```lua
---tex.mod(tex.position.x, 0.25)
---```
---@param x scntex.FieldLike
---@param y scntex.FieldLike
---@return scntex.Field
function tex.mod(x, y) end

---`x - y * floor(x / y)`, the same as `x % y`.
---```lua
---tex.mod(tex.position.x, 0.25)
---```
---@param y scntex.FieldLike
---@return scntex.Field
function Field:mod(y) end

---The square root.
---```lua
---tex.sqrt(tex.position.x)
---```
---@param x scntex.FieldLike
---@return scntex.Field
function tex.sqrt(x) end

---The square root.
---```lua
---tex.sqrt(tex.position.x)
---```
---@return scntex.Field
function Field:sqrt() end

---e to the power x.
---```lua
---tex.exp(tex.position.x)
---```
---@param x scntex.FieldLike
---@return scntex.Field
function tex.exp(x) end

---e to the power x.
---```lua
---tex.exp(tex.position.x)
---```
---@return scntex.Field
function Field:exp() end

---The natural logarithm.
---```lua
---tex.log(1 + tex.position.x)
---```
---@param x scntex.FieldLike
---@return scntex.Field
function tex.log(x) end

---The natural logarithm.
---```lua
---tex.log(1 + tex.position.x)
---```
---@return scntex.Field
function Field:log() end

---x to the power y, the same as `x ^ y`.
---```lua
---tex.pow(tex.position.x, 3)
---```
---@param x scntex.FieldLike
---@param y scntex.FieldLike
---@return scntex.Field
function tex.pow(x, y) end

---x to the power y, the same as `x ^ y`.
---```lua
---tex.pow(tex.position.x, 3)
---```
---@param y scntex.FieldLike
---@return scntex.Field
function Field:pow(y) end

---The least of two or more values.
---```lua
---tex.min(tex.position.x, tex.position.y)
---```
---@param a scntex.FieldLike
---@param ... scntex.FieldLike
---@return scntex.Field
function tex.min(a, ...) end

---The least of two or more values.
---```lua
---tex.min(tex.position.x, tex.position.y)
---```
---@param ... scntex.FieldLike
---@return scntex.Field
function Field:min(...) end

---The greatest of two or more values.
---```lua
---tex.max(tex.position.x, tex.position.y)
---```
---@param a scntex.FieldLike
---@param ... scntex.FieldLike
---@return scntex.Field
function tex.max(a, ...) end

---The greatest of two or more values.
---```lua
---tex.max(tex.position.x, tex.position.y)
---```
---@param ... scntex.FieldLike
---@return scntex.Field
function Field:max(...) end

---x held between two bounds.
---```lua
---tex.clamp(tex.position.x, 0.25, 0.75)
---```
---@param x scntex.FieldLike
---@param low? scntex.FieldLike (default 0)
---@param high? scntex.FieldLike (default 1)
---@return scntex.Field
function tex.clamp(x, low, high) end

---x held between two bounds.
---```lua
---tex.clamp(tex.position.x, 0.25, 0.75)
---```
---@param low? scntex.FieldLike (default 0)
---@param high? scntex.FieldLike (default 1)
---@return scntex.Field
function Field:clamp(low, high) end

---a where t is 0, b where t is 1, and on the line through them elsewhere. The mask comes last: write `tex.mix(a, b, mask)` or `a:mix(b, mask)`, never `mask:mix(a, b)`.
---```lua
---tex.mix("#20304a", "#f0d8a8", tex.position.x)
---```
---@param a scntex.FieldLike
---@param b scntex.FieldLike
---@param t scntex.FieldLike
---@return scntex.Field
function tex.mix(a, b, t) end

---a where t is 0, b where t is 1, and on the line through them elsewhere. The mask comes last: write `tex.mix(a, b, mask)` or `a:mix(b, mask)`, never `mask:mix(a, b)`.
---```lua
---tex.mix("#20304a", "#f0d8a8", tex.position.x)
---```
---@param b scntex.FieldLike
---@param t scntex.FieldLike
---@return scntex.Field
function Field:mix(b, t) end

---0 where x is below the edge, and 1 elsewhere. The value comes last: `x:step(0.5)` makes x the edge, and is the opposite of `tex.step(0.5, x)`.
---```lua
---tex.step(0.5, tex.position.x)
---```
---@param edge scntex.FieldLike
---@param x scntex.FieldLike
---@return scntex.Field
function tex.step(edge, x) end

---0 where x is below the edge, and 1 elsewhere. The value comes last: `x:step(0.5)` makes x the edge, and is the opposite of `tex.step(0.5, x)`.
---```lua
---tex.step(0.5, tex.position.x)
---```
---@param x scntex.FieldLike
---@return scntex.Field
function Field:step(x) end

---0 at `from`, 1 at `to`, and an S-curve between. The value comes last: write `tex.smoothstep(0.2, 0.4, x)`. `x:smoothstep(0.2, 0.4)` makes x an edge, and gives a warning.
---```lua
---tex.smoothstep(0.3, 0.7, tex.position.x)
---```
---@param from scntex.FieldLike
---@param to scntex.FieldLike
---@param x scntex.FieldLike
---@return scntex.Field
function tex.smoothstep(from, to, x) end

---0 at `from`, 1 at `to`, and an S-curve between. The value comes last: write `tex.smoothstep(0.2, 0.4, x)`. `x:smoothstep(0.2, 0.4)` makes x an edge, and gives a warning.
---```lua
---tex.smoothstep(0.3, 0.7, tex.position.x)
---```
---@param to scntex.FieldLike
---@param x scntex.FieldLike
---@return scntex.Field
function Field:smoothstep(to, x) end

---a where the condition is above 0 or true, and b elsewhere.
---```lua
---tex.select(tex.position.x - tex.position.y, "#20304a", "#f0d8a8")
---```
---@param condition scntex.FieldLike|boolean
---@param a scntex.FieldLike
---@param b scntex.FieldLike
---@return scntex.Field
function tex.select(condition, a, b) end

---a where the condition is above 0 or true, and b elsewhere.
---```lua
---tex.select(tex.position.x - tex.position.y, "#20304a", "#f0d8a8")
---```
---@param a scntex.FieldLike
---@param b scntex.FieldLike
---@return scntex.Field
function Field:select(a, b) end

---The length of a vector.
---```lua
---tex.length(tex.position - { 0.5, 0.5, 0 })
---```
---@param v scntex.FieldLike
---@return scntex.Field
function tex.length(v) end

---The length of a vector.
---```lua
---tex.length(tex.position - { 0.5, 0.5, 0 })
---```
---@return scntex.Field
function Field:length() end

---The distance between two points.
---```lua
---tex.distance(tex.position, { 0.5, 0.5, 0 })
---```
---@param a scntex.FieldLike
---@param b scntex.FieldLike
---@return scntex.Field
function tex.distance(a, b) end

---The distance between two points.
---```lua
---tex.distance(tex.position, { 0.5, 0.5, 0 })
---```
---@param b scntex.FieldLike
---@return scntex.Field
function Field:distance(b) end

---The dot product.
---```lua
---tex.dot(tex.position, { 0.5, 0.5, 0 })
---```
---@param a scntex.FieldLike
---@param b scntex.FieldLike
---@return scntex.Field
function tex.dot(a, b) end

---The dot product.
---```lua
---tex.dot(tex.position, { 0.5, 0.5, 0 })
---```
---@param b scntex.FieldLike
---@return scntex.Field
function Field:dot(b) end

---The cross product.
---```lua
---tex.cross(tex.normal, tex.position):abs()
---```
---@param a scntex.FieldLike
---@param b scntex.FieldLike
---@return scntex.Field
function tex.cross(a, b) end

---The cross product.
---```lua
---tex.cross(tex.normal, tex.position):abs()
---```
---@param b scntex.FieldLike
---@return scntex.Field
function Field:cross(b) end

---A vector of length 1 in the same direction. A zero vector stays zero.
---```lua
---tex.normalize(tex.position)
---```
---@param v scntex.FieldLike
---@return scntex.Field
function tex.normalize(v) end

---A vector of length 1 in the same direction. A zero vector stays zero.
---```lua
---tex.normalize(tex.position)
---```
---@return scntex.Field
function Field:normalize() end

---@class scntex.MaterialOptions
---@field color? scntex.FieldLike the base colour. Not set, it counts as 0.8
---@field roughness? scntex.Field|number 0 is a mirror and 1 is matt. Not set, it counts as 0.5
---@field metallic? scntex.Field|number 0 or 1, and between them only at edges. Not set, it counts as 0
---@field ao? scntex.Field|number ambient occlusion: 1 is open to the sky. Not set, it counts as 1
---@field emission? scntex.FieldLike the light given off, which may pass 1. Not set, it counts as 0
---@field opacity? scntex.Field|number 1 is solid. Not set, it counts as 1
---@field normal? scntex.FieldLike a unit vector in tangent space, which `height` and `bump` tilt further. Not set, it counts as {0, 0, 1}
---@field height? scntex.Field|number 0 to 1; drives the height map, the normal, displacement and layers. Not set, it counts as 0.5
---@field clearcoat? scntex.Field|number how much clear varnish lies on top; bumps stay beneath it. Not set, it counts as 0
---@field clearcoat_roughness? scntex.Field|number the roughness of that varnish. Not set, it counts as 0
---@field sheen? scntex.FieldLike the colour of the light that fibres catch, as on velvet. Not set, it counts as 0
---@field sheen_roughness? scntex.Field|number 0 keeps the sheen to the outline, and 1 spreads it. Not set, it counts as 0
---@field anisotropy? scntex.Field|number how far highlights stretch, as on brushed metal. Not set, it counts as 0
---@field anisotropy_angle? scntex.Field|number which way they stretch, across the brush marks: radians anticlockwise from u. Not set, it counts as 0
---@field transmission? scntex.Field|number how much light passes through, as through thin glass, tinted by `color`. Not set, it counts as 0
---@field ior? scntex.Constant the index of refraction, which sets how much a non-metal reflects. Not set, it counts as 1.5 (at least 1)
---@field outputs? table<string, scntex.FieldLike> maps of your own by name, scalars or vectors, written as linear data
---@field depth? scntex.Constant the units that `height` spans (at least 0; default 0.05)
---@field bump? scntex.Bump|scntex.Bump[] detail for the normal only; read back, it is always a list (default {})
---@field tile? boolean|"x"|"y" makes every generator repeat at the edges of a flat bake, or along one axis alone (default false)

---A surface, with a map for each channel that is set. `height` and `bump` also give a normal map.
---```lua
---local grain = tex.fbm { scale = 6 }:unit()
---return tex.material { color = tex.mix("#4a3b2c", "#b59a76", grain), height = grain }
---```
---@param options? scntex.MaterialOptions
---@return scntex.Material
function tex.material(options) end

---@class scntex.BumpOptions
---@field depth? scntex.Field|number the units that the field's range of 1 spans (default 0.01)
---@field weight? scntex.Field|number scales the slopes; unlike `depth`, a mask here leaves no ridge (default 1)

---A pass for a material's `bump`: it adds `field * depth` units of relief to the normal alone.
---```lua
---tex.material { bump = tex.bump(tex.noise { scale = 40 }, { depth = 0.002 }) }
---```
---@param field scntex.Field|number the relief
---@param options? scntex.BumpOptions
---@return scntex.Bump
---@overload fun(field: scntex.Field|number, depth?: scntex.Field|number): scntex.Bump
function tex.bump(field, options) end

---A pass for a material's `bump`: it adds `field * depth` units of relief to the normal alone.
---```lua
---tex.material { bump = tex.bump(tex.noise { scale = 40 }, { depth = 0.002 }) }
---```
---@param options? scntex.BumpOptions
---@return scntex.Bump
---@overload fun(self: scntex.Field, depth?: scntex.Field|number): scntex.Bump
function Field:bump(options) end

---A whole field or material, evaluated at another position.
---```lua
---local p = tex.position - 0.5
---return tex.perlin { scale = 8 }:at { p.x:abs(), p.y:abs(), 0 }:unit()
---```
---@param pattern scntex.FieldLike|scntex.Material members such as `.edge` and `.alpha` move with a field
---@param position scntex.FieldLike where to look
---@param y? scntex.Field|number with `z`, the rest of a vector given part by part
---@param z? scntex.Field|number
---@return scntex.Field
function tex.at(pattern, position, y, z) end

---A whole field or material, evaluated at another position.
---```lua
---local p = tex.position - 0.5
---return tex.perlin { scale = 8 }:at { p.x:abs(), p.y:abs(), 0 }:unit()
---```
---@param position scntex.FieldLike where to look
---@param y? scntex.Field|number with `z`, the rest of a vector given part by part
---@param z? scntex.Field|number
---@return scntex.Field
function Field:at(position, y, z) end

---A whole field or material, evaluated at another position.
---```lua
---local p = tex.position - 0.5
---return tex.perlin { scale = 8 }:at { p.x:abs(), p.y:abs(), 0 }:unit()
---```
---@param position scntex.FieldLike where to look
---@param y? scntex.Field|number with `z`, the rest of a vector given part by part
---@param z? scntex.Field|number
---@return scntex.Material
function Material:at(position, y, z) end

---Moves the pattern: what was at the origin is now at the offset.
---```lua
---tex.length(tex.position):translate { 0.5, 0.5, 0 }
---```
---@param pattern scntex.FieldLike|scntex.Material members such as `.edge` and `.alpha` move with a field
---@param offset scntex.FieldLike in units
---@param y? scntex.Field|number with `z`, the rest of a vector given part by part
---@param z? scntex.Field|number
---@return scntex.Field
function tex.translate(pattern, offset, y, z) end

---Moves the pattern: what was at the origin is now at the offset.
---```lua
---tex.length(tex.position):translate { 0.5, 0.5, 0 }
---```
---@param offset scntex.FieldLike in units
---@param y? scntex.Field|number with `z`, the rest of a vector given part by part
---@param z? scntex.Field|number
---@return scntex.Field
function Field:translate(offset, y, z) end

---Moves the pattern: what was at the origin is now at the offset.
---```lua
---tex.length(tex.position):translate { 0.5, 0.5, 0 }
---```
---@param offset scntex.FieldLike in units
---@param y? scntex.Field|number with `z`, the rest of a vector given part by part
---@param z? scntex.Field|number
---@return scntex.Material
function Material:translate(offset, y, z) end

---Turns the pattern about an axis through the origin, anticlockwise as seen from the axis's tip. About z, a material's `normal` and `anisotropy_angle` turn with it.
---```lua
---tex.fract(tex.position.x * 6):rotate(math.rad(30))
---```
---@param pattern scntex.FieldLike|scntex.Material members such as `.edge` and `.alpha` move with a field
---@param angle scntex.Field|number in radians; `math.rad` converts degrees
---@param axis? "x"|"y"|"z"|scntex.FieldLike of any length (default "z")
---@return scntex.Field
function tex.rotate(pattern, angle, axis) end

---Turns the pattern about an axis through the origin, anticlockwise as seen from the axis's tip. About z, a material's `normal` and `anisotropy_angle` turn with it.
---```lua
---tex.fract(tex.position.x * 6):rotate(math.rad(30))
---```
---@param angle scntex.Field|number in radians; `math.rad` converts degrees
---@param axis? "x"|"y"|"z"|scntex.FieldLike of any length (default "z")
---@return scntex.Field
function Field:rotate(angle, axis) end

---Turns the pattern about an axis through the origin, anticlockwise as seen from the axis's tip. About z, a material's `normal` and `anisotropy_angle` turn with it.
---```lua
---tex.fract(tex.position.x * 6):rotate(math.rad(30))
---```
---@param angle scntex.Field|number in radians; `math.rad` converts degrees
---@param axis? "x"|"y"|"z"|scntex.FieldLike of any length (default "z")
---@return scntex.Material
function Material:rotate(angle, axis) end

---Enlarges the pattern about the origin: 2 makes it twice as large. A generator's option `scale` counts cells, and so works the other way. A constant factor also multiplies a material's depths, which keeps its slopes; of three factors, the middle one in size does. A shape's distances grow with it.
---```lua
---tex.perlin { scale = 16 }:scale { 6, 1, 1 }:unit()
---```
---@param pattern scntex.FieldLike|scntex.Material members such as `.edge` and `.alpha` move with a field
---@param factor scntex.FieldLike one for all axes, or one for each
---@param y? scntex.Field|number with `z`, the rest of a vector given part by part
---@param z? scntex.Field|number
---@return scntex.Field
function tex.scale(pattern, factor, y, z) end

---Enlarges the pattern about the origin: 2 makes it twice as large. A generator's option `scale` counts cells, and so works the other way. A constant factor also multiplies a material's depths, which keeps its slopes; of three factors, the middle one in size does. A shape's distances grow with it.
---```lua
---tex.perlin { scale = 16 }:scale { 6, 1, 1 }:unit()
---```
---@param factor scntex.FieldLike one for all axes, or one for each
---@param y? scntex.Field|number with `z`, the rest of a vector given part by part
---@param z? scntex.Field|number
---@return scntex.Field
function Field:scale(factor, y, z) end

---Enlarges the pattern about the origin: 2 makes it twice as large. A generator's option `scale` counts cells, and so works the other way. A constant factor also multiplies a material's depths, which keeps its slopes; of three factors, the middle one in size does. A shape's distances grow with it.
---```lua
---tex.perlin { scale = 16 }:scale { 6, 1, 1 }:unit()
---```
---@param factor scntex.FieldLike one for all axes, or one for each
---@param y? scntex.Field|number with `z`, the rest of a vector given part by part
---@param z? scntex.Field|number
---@return scntex.Material
function Material:scale(factor, y, z) end

---Distorts the pattern: its value at `position + offset * amount`.
---```lua
---tex.fract(tex.position.x * 6):warp(tex.perlin { scale = 4 }, 0.1)
---```
---@param pattern scntex.FieldLike|scntex.Material members such as `.edge` and `.alpha` move with a field
---@param offset scntex.FieldLike a vector; a scalar pushes along all three axes alike
---@param amount? scntex.FieldLike in units (default 1)
---@return scntex.Field
function tex.warp(pattern, offset, amount) end

---Distorts the pattern: its value at `position + offset * amount`.
---```lua
---tex.fract(tex.position.x * 6):warp(tex.perlin { scale = 4 }, 0.1)
---```
---@param offset scntex.FieldLike a vector; a scalar pushes along all three axes alike
---@param amount? scntex.FieldLike in units (default 1)
---@return scntex.Field
function Field:warp(offset, amount) end

---Distorts the pattern: its value at `position + offset * amount`.
---```lua
---tex.fract(tex.position.x * 6):warp(tex.perlin { scale = 4 }, 0.1)
---```
---@param offset scntex.FieldLike a vector; a scalar pushes along all three axes alike
---@param amount? scntex.FieldLike in units (default 1)
---@return scntex.Material
function Material:warp(offset, amount) end

---@class scntex.TriplanarOptions
---@field sharpness? scntex.Constant how abruptly one view gives way to the next (from 1 to 64; default 16)
---@field mirror? boolean false makes pictures read the right way round on all six sides, where three would show them mirrored (default true)

---Projects a flat pattern onto a model along x, y and z, and blends the three by the surface's normal. A flat bake is unchanged.
---```lua
---tex.bricks { scale = 3 }:triplanar()
---```
---@param pattern scntex.FieldLike|scntex.Material members such as `.edge` and `.alpha` move with a field
---@param options? scntex.TriplanarOptions
---@return scntex.Field
---@overload fun(pattern: scntex.FieldLike|scntex.Material, sharpness?: scntex.Constant): scntex.Field
function tex.triplanar(pattern, options) end

---Projects a flat pattern onto a model along x, y and z, and blends the three by the surface's normal. A flat bake is unchanged.
---```lua
---tex.bricks { scale = 3 }:triplanar()
---```
---@param options? scntex.TriplanarOptions
---@return scntex.Field
---@overload fun(self: scntex.Field, sharpness?: scntex.Constant): scntex.Field
function Field:triplanar(options) end

---Projects a flat pattern onto a model along x, y and z, and blends the three by the surface's normal. A flat bake is unchanged.
---```lua
---tex.bricks { scale = 3 }:triplanar()
---```
---@param options? scntex.TriplanarOptions
---@return scntex.Material
---@overload fun(self: scntex.Material, sharpness?: scntex.Constant): scntex.Material
function Material:triplanar(options) end

---@class scntex.NoiseOptions
---@field scale? number|number[] cells per unit (at least 0; default 8)
---@field seed? integer each is another variation (default 0)
---@field vector? boolean gives three independent values, for colours and warps (default false)
---@field evolve? scntex.Constant how many times a second it becomes another pattern, in place (at least 0)
---@field loop? scntex.Constant the seconds after which it repeats exactly; `evolve` is rounded to fit (above 0)
---@field density? scntex.Field|number sources per cell. A field is read at each source, and thins them out (from 0 to 4096; default 30)
---@field max_density? scntex.Constant the most that a `density` field reaches; measured at time 0 within a unit of the origin if left out (from 0.01 to 4096)
---@field kernel? scntex.Kernel|scntex.Field|function the shape of a source; `tex.kernel.cubic` if left out
---@field size? scntex.Field|number|(scntex.Field|number)[] a source's diameter in cells, or `{least, greatest}`; fields are held to 1 (from 0 to 4)
---@field stretch? number|number|number[] how many times longer a source is along its x than across, or its proportions; the longest side keeps `size` (from 0.001 to 1000)
---@field direction? "x"|"y"|"z"|scntex.Field|number|(scntex.Field|number)[] where a source's x axis points; a scalar is an angle about z, in radians
---@field facing? "x"|"y"|"z"|scntex.Field|(scntex.Field|number)[] where its z axis points. Without this, a flat kernel faces the surface
---@field rotation? "free"|boolean|"x"|"y"|"z"|scntex.Field|(scntex.Field|number)[] turns each source at random: about one of its axes, or `"free"`, which is about z for a flat kernel
---@field spread? scntex.Constant the most that it turns each way about an axis, in radians (at least 0; default 3.14159)

---Sparse convolution noise: random sources, each in the shape of a kernel, added up. It has no grid and no preferred direction.
---```lua
---tex.noise { scale = 8 }:unit()
---```
---@param options? scntex.NoiseOptions
---@return scntex.Field
function tex.noise(options) end

---@class scntex.PerlinOptions
---@field scale? number|number[] cells per unit (at least 0; default 8)
---@field seed? integer each is another variation (default 0)
---@field vector? boolean gives three independent values, for colours and warps (default false)
---@field evolve? scntex.Constant how many times a second it becomes another pattern, in place (at least 0)
---@field loop? scntex.Constant the seconds after which it repeats exactly; `evolve` is rounded to fit (above 0)

---Gradient noise on a cubic lattice, with a quintic fade and evenly spread gradients.
---```lua
---tex.perlin { scale = 8 }:unit()
---```
---@param options? scntex.PerlinOptions
---@return scntex.Field
function tex.perlin(options) end

---@class scntex.SimplexOptions
---@field scale? number|number[] cells per unit (at least 0; default 8)
---@field seed? integer each is another variation (default 0)
---@field vector? boolean gives three independent values, for colours and warps (default false)
---@field evolve? scntex.Constant how many times a second it becomes another pattern, in place (at least 0)
---@field loop? scntex.Constant the seconds after which it repeats exactly; `evolve` is rounded to fit (above 0)

---Gradient noise on tetrahedra, which shows its lattice less than `tex.perlin` does.
---```lua
---tex.simplex { scale = 8 }:unit()
---```
---@param options? scntex.SimplexOptions
---@return scntex.Field
function tex.simplex(options) end

---@class scntex.ValueOptions
---@field scale? number|number[] cells per unit (at least 0; default 8)
---@field seed? integer each is another variation (default 0)
---@field vector? boolean gives three independent values, for colours and warps (default false)
---@field evolve? scntex.Constant how many times a second it becomes another pattern, in place (at least 0)
---@field loop? scntex.Constant the seconds after which it repeats exactly; `evolve` is rounded to fit (above 0)
---@field interpolation? "linear"|"smooth"|"quintic" the curve between corners (default "smooth")

---Random values at the corners of a cubic lattice, interpolated.
---```lua
---tex.value { scale = 8 }:unit()
---```
---@param options? scntex.ValueOptions
---@return scntex.Field
function tex.value(options) end

---@class scntex.WhiteOptions
---@field scale? number|number[] cells per unit; by default finer than any pixel (at least 0; default 65536)
---@field seed? integer each is another variation (default 0)
---@field vector? boolean gives three independent values (default false)

---An independent random number in each cell, evenly spread from 0 to 1.
---```lua
---tex.white { scale = 32 }
---```
---@param options? scntex.WhiteOptions
---@return scntex.Field
function tex.white(options) end

---@class scntex.CheckerOptions
---@field scale? number|number[] cells per unit (at least 0; default 8)
---@field seed? integer each is another variation (default 0)
---@field output? "mask"|"random"|"color" `mask`: 0 or 1; `random`: a number for each; `color`: three more, as a vector. Each is also a member of the result, as in `.random` (default "mask")

---Cubes of 0 and 1 in turn. The one at the origin is 0.
---```lua
---local squares = tex.checker { scale = 6 }
---return squares * 0.6 + squares.random * 0.3
---```
---@param options? scntex.CheckerOptions
---@return scntex.Field
function tex.checker(options) end

---@class scntex.BricksOptions
---@field scale? number|number|number[] bricks per unit along x, or along each axis (at least 0; default 4)
---@field seed? integer each is another variation (default 0)
---@field aspect? scntex.Constant a brick's length over its height, when `scale` is one number (above 0 and at most 1000; default 2)
---@field stagger? scntex.Constant how far every other course is shifted, in bricks (from 0 to 1; default 0.5)
---@field jitter? scntex.Constant how far each course is shifted at random, in bricks (from 0 to 1; default 0)
---@field mortar? scntex.Field|number the width of a joint, in courses (from 0 to 1; default 0.1)
---@field bevel? scntex.Field|number the width of a brick's soft edge, in courses (from 0 to 1; default 0.05)
---@field output? "mask"|"random"|"color"|"edge"|"position" `mask`: 1 on a brick and 0 in the mortar; `random`: a number for each; `color`: three more, as a vector; `edge`: the distance to the middle of the nearest joint, in courses; `position`: the place in the brick, from 0 to 1. Each is also a member of the result, as in `.random` (default "mask")

---Courses of bricks, stacked along y, with mortar between them.
---```lua
---local wall = tex.bricks { scale = 3 }
---return wall * tex.mix(0.4, 0.9, wall.random)
---```
---@param options? scntex.BricksOptions
---@return scntex.Field
function tex.bricks(options) end

---@class scntex.VoronoiOptions
---@field scale? number|number[] cells per unit (at least 0; default 8)
---@field seed? integer each is another variation (default 0)
---@field jitter? number|number[] how far centres stray from a grid, on all axes or on each (from 0 to 1; default 1)
---@field flat? boolean keeps the centres in one plane, for cells of even size, and ignores z (default false)
---@field output? "nearest"|"second"|"edge"|"random"|"color"|"center"|"offset" `nearest`: the distance to the nearest centre, up to 1; `second`: to the next nearest, which can pass 1; `edge`: to the cell's border; `random`: a number for each; `color`: three more, as a vector; `center`: the nearest centre's position; `offset`: the way from the sample to it, in units. Each is also a member of the result, as in `.second` (default "nearest")

---Space divided among scattered centres, one for each cell. Distances are in cells.
---```lua
---local cells = tex.voronoi { scale = 6, flat = true }
---return tex.smoothstep(0.01, 0.05, cells.edge) * tex.mix(0.3, 0.9, cells.random)
---```
---@param options? scntex.VoronoiOptions
---@return scntex.Field
function tex.voronoi(options) end

---@class scntex.DotsOptions
---@field scale? number|number[] cells per unit (at least 0; default 8)
---@field seed? integer each is another variation (default 0)
---@field density? scntex.Field|number the share of cells that have a dot. A number above 1 overlays several grids; a field is read at each dot (from 0 to 16; default 0.5)
---@field size? scntex.Field|number|(scntex.Field|number)[] a dot's diameter in cells, or `{least, greatest}` (from 0 to 1; default {0.2, 0.6})
---@field softness? scntex.Field|number the share of the radius over which a dot fades (from 0 to 1; default 0.3)
---@field output? "mask"|"random"|"distance" `mask`: 1 on a dot; `random`: a number for each dot, and 0 between them; `distance`: 0 at a dot's centre, and 1 from its edge on. Each is also a member of the result, as in `.random` (default "mask")

---Round spots that do not touch, at most one in each cell. They are balls, and z = 0 cuts through the middle of each that it meets.
---```lua
---tex.dots { scale = 10, size = { 0.15, 0.6 } }
---```
---@param options? scntex.DotsOptions
---@return scntex.Field
function tex.dots(options) end

---@class scntex.SlopeLinesOptions
---@field scale? number|number[] cells per unit (at least 0; default 8)
---@field seed? integer each is another variation (default 0)
---@field direction? "x"|"y"|"z"|scntex.Field|number|(scntex.Field|number)[] which way the lines run; a scalar is an angle about z (default {0, -1, 0})
---@field density? scntex.Field|number lines per cell; a field is held to 1 (from 0 to 16; default 4)
---@field length? scntex.Field|number of the longest, in cells (from 0 to 1; default 1)
---@field width? scntex.Field|number of the widest, in cells (from 0 to 1; default 0.15)
---@field output? "mask"|"random" `mask`: 1 along the middle of a line; `random`: a number for each. Each is also a member of the result, as in `.random` (default "mask")

---Short streaks along a direction that may change from sample to sample: run-off on a cliff, or furrows. They lie in the surface, so the default runs downhill on any model.
---```lua
---tex.slope_lines { scale = 5, direction = tex.position - { 0.5, 1.2, 0 } }
---```
---@param options? scntex.SlopeLinesOptions
---@return scntex.Field
function tex.slope_lines(options) end

---@class scntex.StrataOptions
---@field scale? scntex.Constant layers per unit (above 0; default 16)
---@field seed? integer each is another variation (default 0)
---@field axis? "x"|"y"|"z" along which they are stacked (default "y")
---@field variation? scntex.Field|number how much their thickness varies (from 0 to 1; default 0.8)
---@field waviness? scntex.Field|number how far they rise and fall, in layers (at least 0; default 0.5)
---@field transition? scntex.Field|number the width of the blend between two, in layers (from 0 to 1; default 0.15)

---Layers of sediment, each with a random value from 0 to 1.
---```lua
---tex.strata { scale = 14 }
---```
---@param options? scntex.StrataOptions
---@return scntex.Field
function tex.strata(options) end

---@class scntex.ScatterOptions
---@field scale? number|number[] cells per unit (at least 0; default 8)
---@field seed? integer each is another variation (default 0)
---@field density? scntex.Field|number sources per cell. A field is read at each source, and thins them out (from 0 to 4096; default 2)
---@field max_density? scntex.Constant the most that a `density` field reaches; measured at time 0 within a unit of the origin if left out (from 0.01 to 4096)
---@field kernel? scntex.Kernel|scntex.Field|function the shape of a source; `tex.kernel.dome` if left out
---@field combine? "max"|"sum"|"top" `max`: the highest shows, and smaller sources are lower; `sum`: they add up, to at most 1; `top`: they cover each other in a random order (default "max")
---@field amplitude? scntex.Field|number|(scntex.Field|number)[] multiplies a source's weight; or `{least, greatest}` (from 0 to 1; default 1)
---@field size? scntex.Field|number|(scntex.Field|number)[] a source's diameter in cells, or `{least, greatest}`; fields are held to 1 (from 0 to 4)
---@field stretch? number|number|number[] how many times longer a source is along its x than across, or its proportions; the longest side keeps `size` (from 0.001 to 1000)
---@field direction? "x"|"y"|"z"|scntex.Field|number|(scntex.Field|number)[] where a source's x axis points; a scalar is an angle about z, in radians
---@field facing? "x"|"y"|"z"|scntex.Field|(scntex.Field|number)[] where its z axis points. Without this, a flat kernel faces the surface
---@field rotation? "free"|boolean|"x"|"y"|"z"|scntex.Field|(scntex.Field|number)[] turns each source at random: about one of its axes, or `"free"`, which is about z for a flat kernel
---@field spread? scntex.Constant the most that it turns each way about an axis, in radians (at least 0; default 3.14159)
---@field output? "height"|"mask"|"random"|"color"|"position" `height`: the combined weight; `mask`: 1 on a source; `random`: the source's `random(1)`; `color`: the kernel's colour, or a random one; `position`: the place in the source, from -1 to 1. Each is also a member of the result, as in `.mask` (default "height")

---Shapes strewn through space: pebbles, leaves, flakes, scratches. They are the sources of `tex.noise`, all positive and not normalised. Every output is 0 where there is none.
---```lua
---tex.scatter { scale = 4, density = 16, size = { 0.5, 1 }, stretch = 1.5, rotation = "free" }
---```
---@param options? scntex.ScatterOptions
---@return scntex.Field
function tex.scatter(options) end

---@class scntex.PhasorOptions
---@field scale? number|number[] cells per unit (at least 0; default 4)
---@field seed? integer each is another variation (default 0)
---@field density? scntex.Constant sources per cell (from 1 to 4096; default 16)
---@field frequency? scntex.Field|number cycles per cell (from 0 to 64; default 4)
---@field direction? "x"|"y"|"z"|scntex.Field|number|(scntex.Field|number)[] across the stripes; at random for each source if left out
---@field profile? "sine"|"triangle"|"sawtooth"|"square"|function the shape of a stripe, or a function of the phase, which runs from 0 to 1 (default "sine")
---@field duty? scntex.Field|number the share of a square stripe that is 1 (from 0 to 1; default 0.5)
---@field evolve? scntex.Constant how many times a second it becomes another pattern, in place (at least 0)
---@field loop? scntex.Constant the seconds after which it repeats exactly; `evolve` is rounded to fit (above 0)
---@field output? "stripes"|"strength" `stripes`: the profile; `strength`: of the waves: about 1, and 0 at the points where stripes fork. Each is also a member of the result, as in `.strength` (default "stripes")

---Stripes of full contrast that split and merge, as in fingerprints, sand and bark: the phase of Gabor noise, through a profile. There are `frequency * scale` of them per unit.
---```lua
---tex.phasor { scale = 3, frequency = 5, direction = tex.perlin { scale = 1.5 } * 2 }
---```
---@param options? scntex.PhasorOptions
---@return scntex.Field
function tex.phasor(options) end

---@class scntex.HexagonsOptions
---@field scale? number|number[] hexagons per unit along x, or along x and y; z is ignored (at least 0; default 7)
---@field seed? integer each is another variation (default 0)
---@field mortar? scntex.Field|number the width of a joint, in widths of a piece (from 0 to 1; default 0.1)
---@field bevel? scntex.Field|number the width of a piece's soft edge, likewise (from 0 to 1; default 0.05)
---@field output? "mask"|"random"|"color"|"edge"|"position" `mask`: 1 on a piece and 0 in the joints; `random`: a number for each piece; `color`: three more, as a vector; `edge`: the distance to the middle of the nearest joint, in widths; `position`: the place in the piece, from 0 to 1, with x along its length. Each is also a member of the result, as in `.random` (default "mask")

---A honeycomb, with a corner of each hexagon at its top. Regular ones never fit a square sheet exactly: `scale = { 7, 8, 0 }` is 1 % from regular, and tiles with no warning.
---```lua
---local comb = tex.hexagons { scale = 5 }
---return comb * tex.mix(0.4, 0.9, comb.random)
---```
---@param options? scntex.HexagonsOptions
---@return scntex.Field
function tex.hexagons(options) end

---@class scntex.HerringboneOptions
---@field scale? number|number[] boards per unit along x, or along x and y; z is ignored (at least 0; default 4)
---@field seed? integer each is another variation (default 0)
---@field aspect? scntex.Constant a board's length over its width (from 1 to 100; default 4)
---@field diagonal? boolean lays them at 45 degrees, in columns; without this `aspect` must be whole (default false)
---@field mortar? scntex.Field|number the width of a joint, in widths of a piece (from 0 to 1; default 0.1)
---@field bevel? scntex.Field|number the width of a piece's soft edge, likewise (from 0 to 1; default 0.05)
---@field output? "mask"|"random"|"color"|"edge"|"position"|"turned"|"angle" `mask`: 1 on a piece and 0 in the joints; `random`: a number for each piece; `color`: three more, as a vector; `edge`: the distance to the middle of the nearest joint, in widths; `position`: the place in the piece, from 0 to 1, with x along its length; `turned`: 0 on the pieces that lie one way, and 1 on the others; `angle`: the direction of the piece's length, in radians. Each is also a member of the result, as in `.random` (default "mask")

---Boards at right angles, each with its end against the side of the next. An even `scale` fits a square sheet.
---```lua
---local floor = tex.herringbone { diagonal = true }
---return floor * tex.mix(0.4, 0.9, floor.random)
---```
---@param options? scntex.HerringboneOptions
---@return scntex.Field
function tex.herringbone(options) end

---@class scntex.ChevronOptions
---@field scale? number|number[] boards per unit along x, or along x and y; z is ignored (at least 0; default 4)
---@field seed? integer each is another variation (default 0)
---@field aspect? scntex.Constant boards up a column for each column across, when `scale` is one number (above 0 and at most 1000; default 3)
---@field slope? scntex.Constant how far a board rises for each unit across (from -10 to 10; default 1)
---@field mortar? scntex.Field|number the width of a joint, in widths of a piece (from 0 to 1; default 0.1)
---@field bevel? scntex.Field|number the width of a piece's soft edge, likewise (from 0 to 1; default 0.05)
---@field output? "mask"|"random"|"color"|"edge"|"position"|"turned"|"angle" `mask`: 1 on a piece and 0 in the joints; `random`: a number for each piece; `color`: three more, as a vector; `edge`: the distance to the middle of the nearest joint, in widths; `position`: the place in the piece, from 0 to 1, with x along its length; `turned`: 0 on the pieces that lie one way, and 1 on the others; `angle`: the direction of the piece's length, in radians. Each is also a member of the result, as in `.random` (default "mask")

---Columns of boards that rise and fall in turn, with their ends cut to meet in a line.
---```lua
---local floor = tex.chevron { slope = 0.6 }
---return floor * tex.mix(0.4, 0.9, floor.random)
---```
---@param options? scntex.ChevronOptions
---@return scntex.Field
function tex.chevron(options) end

---@class scntex.BasketOptions
---@field scale? number|number[] squares per unit along x, or along x and y; z is ignored (at least 0; default 4)
---@field seed? integer each is another variation (default 0)
---@field aspect? integer a board's length over its width (from 1 to 100; default 3)
---@field mortar? scntex.Field|number the width of a joint, in widths of a piece (from 0 to 1; default 0.1)
---@field bevel? scntex.Field|number the width of a piece's soft edge, likewise (from 0 to 1; default 0.05)
---@field output? "mask"|"random"|"color"|"edge"|"position"|"turned"|"angle" `mask`: 1 on a piece and 0 in the joints; `random`: a number for each piece; `color`: three more, as a vector; `edge`: the distance to the middle of the nearest joint, in widths; `position`: the place in the piece, from 0 to 1, with x along its length; `turned`: 0 on the pieces that lie one way, and 1 on the others; `angle`: the direction of the piece's length, in radians. Each is also a member of the result, as in `.random` (default "mask")

---Squares of boards, level and upright in turn. An even `scale` fits a square sheet.
---```lua
---local floor = tex.basket()
---return floor * tex.mix(0.4, 0.9, floor.random)
---```
---@param options? scntex.BasketOptions
---@return scntex.Field
function tex.basket(options) end

---@class scntex.BoardsOptions
---@field scale? number|number[] boards per unit along x, or along x and y; z is ignored (at least 0; default 2)
---@field seed? integer each is another variation (default 0)
---@field aspect? scntex.Constant the mean length over the width, when `scale` is one number (above 0 and at most 1000; default 6)
---@field variation? scntex.Constant the most that a length differs from the mean, as a share of it (from 0 to 1; default 0.6)
---@field mortar? scntex.Field|number the width of a joint, in widths of a piece (from 0 to 1; default 0.1)
---@field bevel? scntex.Field|number the width of a piece's soft edge, likewise (from 0 to 1; default 0.05)
---@field output? "mask"|"random"|"color"|"edge"|"position"|"span" `mask`: 1 on a piece and 0 in the joints; `random`: a number for each piece; `color`: three more, as a vector; `edge`: the distance to the middle of the nearest joint, in widths; `position`: the place in the piece, from 0 to 1, with x along its length; `span`: the board's length, in widths. Each is also a member of the result, as in `.random` (default "mask")

---Rows of boards of random lengths, stacked along y.
---```lua
---local floor = tex.boards { scale = 3, aspect = 4 }
---return floor * tex.mix(0.4, 0.9, floor.random)
---```
---@param options? scntex.BoardsOptions
---@return scntex.Field
function tex.boards(options) end

---@class scntex.WeaveOptions
---@field scale? number|number[] threads per unit along x, or along x and y; z is ignored (at least 0; default 20)
---@field seed? integer each is another variation (default 0)
---@field pattern? "plain"|"twill"|"satin" `plain`: over 1 and under 1; `twill`: over 2 and under 2, in ribs that rise to the right; `satin`: over 4 and under 1, with no ribs (default "plain")
---@field over? integer how many threads an upright one passes over; 3 and 1 is denim (from 1 to 32)
---@field under? integer and then under. The weave repeats after their sum (from 1 to 32)
---@field mortar? scntex.Field|number the width of a joint, in widths of a piece (from 0 to 1; default 0.1)
---@field bevel? scntex.Field|number the width of a piece's soft edge, likewise (from 0 to 1; default 0.05)
---@field output? "mask"|"random"|"color"|"edge"|"position"|"turned"|"angle"|"height" `mask`: 1 on a piece and 0 in the joints; `random`: a number for each piece; `color`: three more, as a vector; `edge`: the distance to the middle of the nearest joint, in widths; `position`: the place in the piece, from 0 to 1, with x along its length; `turned`: 0 on the pieces that lie one way, and 1 on the others; `angle`: the direction of the piece's length, in radians; `height`: the relief of round threads, from 0 to 1. Each is also a member of the result, as in `.random` (default "mask")

---Cloth: upright threads that pass over and under level ones. A piece is a whole thread, but `.position` runs along each stretch that lies on top. The lower thread shows in the gaps beside the upper.
---```lua
---local cloth = tex.weave { scale = 12, pattern = "twill", mortar = 0.2 }
---return cloth.height * tex.mix(0.5, 1, cloth.turned)
---```
---@param options? scntex.WeaveOptions
---@return scntex.Field
function tex.weave(options) end

---@class scntex.TilesOptions
---@field scale? number|number[] cells per unit along x, or along x and y; z is ignored (at least 0; default 8)
---@field seed? integer each is another variation (default 0)
---@field stagger? scntex.Constant how far every other row is shifted, in cells (from 0 to 1; default 0)
---@field offset? scntex.Field|number the most that a piece strays along x and y, in cells (from 0 to 1; default 0)
---@field size? scntex.Field|number|(scntex.Field|number)[] a piece's side in cells, or `{least, greatest}` (from 0 to 4; default 1)
---@field max_size? scntex.Constant what a `size` field is held to (above 0 and at most 4; default 2)
---@field angle? scntex.Field|number by which every piece is turned, anticlockwise in radians (default 0)
---@field turn? scntex.Field|number the most that it turns further, each way at random (at least 0; default 0)
---@field dropout? scntex.Field|number the share of pieces that are left out (from 0 to 1; default 0)
---@field combine? "max"|"top"|"sum" `max`: the highest scalar, or material's `height`, shows; `top`: they cover each other in a random order, as colours always do; `sum`: fields add up (default "max")
---@field background? scntex.FieldLike|scntex.Material what lies between the pieces. If left out, a field is 0 there, and so is a material's `opacity`

---A pattern of your own in each place of a flat grid. Pieces may stray, turn and overlap, and fields that steer them are read at the middle of each one's cell. A field comes back with `.mask`, and with the `.random`, `.color`, `.position` (0 to 1) and `.center` of the piece that shows.
---```lua
---local function petal(q, random)
---  return (1 - q.x ^ 2 - q.y:abs() * 2):max(0):sqrt() * random(0.5, 1)
---end
---return tex.tiles(petal, { scale = 6, size = 1.5, angle = tex.position.x * 2, turn = 0.3 })
---```
---@param pattern function|scntex.FieldLike|scntex.Material a field or a material, whose unit square is fitted to each piece; or `function(q, random, center)` that returns one, and then a mask if it has an outline. `q` runs from -1 to 1, and `random` is as a kernel's. It is called several times. An image's alpha and a material's `opacity` are outlines too
---@param options? scntex.TilesOptions
---@return scntex.Field
function tex.tiles(pattern, options) end

---A pattern of your own in each place of a flat grid. Pieces may stray, turn and overlap, and fields that steer them are read at the middle of each one's cell. A field comes back with `.mask`, and with the `.random`, `.color`, `.position` (0 to 1) and `.center` of the piece that shows.
---```lua
---local function petal(q, random)
---  return (1 - q.x ^ 2 - q.y:abs() * 2):max(0):sqrt() * random(0.5, 1)
---end
---return tex.tiles(petal, { scale = 6, size = 1.5, angle = tex.position.x * 2, turn = 0.3 })
---```
---@param options? scntex.TilesOptions
---@return scntex.Field
function Field:tiles(options) end

---A pattern of your own in each place of a flat grid. Pieces may stray, turn and overlap, and fields that steer them are read at the middle of each one's cell. A field comes back with `.mask`, and with the `.random`, `.color`, `.position` (0 to 1) and `.center` of the piece that shows.
---```lua
---local function petal(q, random)
---  return (1 - q.x ^ 2 - q.y:abs() * 2):max(0):sqrt() * random(0.5, 1)
---end
---return tex.tiles(petal, { scale = 6, size = 1.5, angle = tex.position.x * 2, turn = 0.3 })
---```
---@param options? scntex.TilesOptions
---@return scntex.Material
function Material:tiles(options) end

---@class scntex.ScatterApartOptions
---@field scale? number|number[] cells per unit along x, or along x and y; z is ignored (at least 0; default 8)
---@field seed? integer each is another variation (default 0)
---@field jitter? scntex.Constant how far pieces stray from a grid (from 0 to 1; default 0.8)
---@field size? scntex.Field|number|(scntex.Field|number)[] a disc's diameter in cells, or `{least, greatest}`; one with no room for the least is left out, and fields are held to 1 (from 0 to 1; default {0.4, 1})
---@field gap? scntex.Constant the least distance between two discs, in cells (from 0 to 1; default 0)
---@field generations? integer each after the first fills gaps with pieces half as large (from 1 to 3; default 1)
---@field angle? scntex.Field|number by which every piece is turned, anticlockwise in radians (default 0)
---@field turn? scntex.Field|number the most that it turns further, each way at random (at least 0; default 0)
---@field dropout? scntex.Field|number the share of pieces that are left out (from 0 to 1; default 0)
---@field background? scntex.FieldLike|scntex.Material what lies between the pieces. If left out, a field is 0 there, and so is a material's `opacity`

---A pattern of your own, scattered in the plane so that no two pieces overlap. Each has a disc to itself, where `q` is within 1 of the middle, and shrinks if it is short of room. Fields that steer them are read at their middles. A field comes back with `.mask`, and with the `.random`, `.color`, `.position` (0 to 1) and `.center` of the piece that shows.
---```lua
---local function bubble(q)
---  return (1 - tex.dot(q, q)):max(0):sqrt()
---end
---return tex.scatter_apart(bubble, { scale = 5, generations = 3 })
---```
---@param pattern function|scntex.FieldLike|scntex.Material a field or a material, whose unit square is fitted to each piece; or `function(q, random, center)` that returns one, and then a mask if it has an outline. `q` runs from -1 to 1, and `random` is as a kernel's. It is called several times. An image's alpha and a material's `opacity` are outlines too
---@param options? scntex.ScatterApartOptions
---@return scntex.Field
function tex.scatter_apart(pattern, options) end

---A pattern of your own, scattered in the plane so that no two pieces overlap. Each has a disc to itself, where `q` is within 1 of the middle, and shrinks if it is short of room. Fields that steer them are read at their middles. A field comes back with `.mask`, and with the `.random`, `.color`, `.position` (0 to 1) and `.center` of the piece that shows.
---```lua
---local function bubble(q)
---  return (1 - tex.dot(q, q)):max(0):sqrt()
---end
---return tex.scatter_apart(bubble, { scale = 5, generations = 3 })
---```
---@param options? scntex.ScatterApartOptions
---@return scntex.Field
function Field:scatter_apart(options) end

---A pattern of your own, scattered in the plane so that no two pieces overlap. Each has a disc to itself, where `q` is within 1 of the middle, and shrinks if it is short of room. Fields that steer them are read at their middles. A field comes back with `.mask`, and with the `.random`, `.color`, `.position` (0 to 1) and `.center` of the piece that shows.
---```lua
---local function bubble(q)
---  return (1 - tex.dot(q, q)):max(0):sqrt()
---end
---return tex.scatter_apart(bubble, { scale = 5, generations = 3 })
---```
---@param options? scntex.ScatterApartOptions
---@return scntex.Material
function Material:scatter_apart(options) end

---@class scntex.FbmOptions: scntex.NoiseOptions
---@field noise? function any noise or pattern, or a function that takes such options (default tex.noise)
---@field scale? number|number[] cells per unit in the first octave (at least 0; default 4)
---@field octaves? scntex.Constant how many; a fraction fades the last one in. 5 if left out (from 1 to 10000)
---@field gain? scntex.Constant each octave's weight over the one before (at least 0; default 0.5)
---@field lacunarity? scntex.Constant each octave's scale over the one before (at least 1; default 2)
---@field weights? number[] one for each octave, in place of `gain`
---@field seed? integer each is another variation (default 0)

---Octaves of noise added up, with mean 0 and standard deviation 1/3. Other options go to the noise. A pattern is made signed first. Octaves finer than a pixel fade out and cost nothing.
---```lua
---tex.fbm { scale = 3, octaves = 7, gain = 0.6 }:unit()
---```
---@param options? scntex.FbmOptions
---@return scntex.Field
function tex.fbm(options) end

---@class scntex.TurbulenceOptions: scntex.NoiseOptions
---@field noise? function any noise or pattern, or a function that takes such options (default tex.noise)
---@field scale? number|number[] cells per unit in the first octave (at least 0; default 4)
---@field octaves? scntex.Constant how many; a fraction fades the last one in. 5 if left out (from 1 to 10000)
---@field gain? scntex.Constant each octave's weight over the one before (at least 0; default 0.5)
---@field lacunarity? scntex.Constant each octave's scale over the one before (at least 1; default 2)
---@field weights? number[] one for each octave, in place of `gain`
---@field seed? integer each is another variation (default 0)

---The sum of `gain^k * abs(noise)` over the octaves: billows with sharp creases. Other options go to the noise. Weights that would pass a million are scaled down together.
---```lua
---tex.turbulence { scale = 3, octaves = 6 } * 0.8
---```
---@param options? scntex.TurbulenceOptions
---@return scntex.Field
function tex.turbulence(options) end

---@class scntex.RidgedOptions: scntex.NoiseOptions
---@field noise? function any noise or pattern, or a function that takes such options (default tex.noise)
---@field scale? number|number[] cells per unit in the first octave (at least 0; default 4)
---@field octaves? scntex.Constant how many; a fraction fades the last one in. 5 if left out (from 1 to 10000)
---@field gain? scntex.Constant each octave's weight over the one before (at least 0; default 0.5)
---@field lacunarity? scntex.Constant each octave's scale over the one before (at least 1; default 2)
---@field weights? number[] one for each octave, in place of `gain`
---@field seed? integer each is another variation (default 0)
---@field sharpness? scntex.Constant higher makes the crests narrower (above 0; default 2)

---The weighted mean of `(1 - abs(noise))^sharpness` over the octaves: crests, from 0 to 1. Other options go to the noise.
---```lua
---tex.ridged { scale = 2, octaves = 6, sharpness = 4 }
---```
---@param options? scntex.RidgedOptions
---@return scntex.Field
function tex.ridged(options) end

---@class scntex.KernelOptions
---@field fade? boolean|number the share of the radius over which it fades to 0 at its edge, or false. By default 0.2, unless the kernel ends smoothly by itself (from 0 to 1)
---@field flat? boolean a 2D shape of `q.x` and `q.y`, which every slice shows whole (default false)

---A kernel from a function, which is called once, with fields. `q` is the position in the unit ball. `random(k)` is the source's k-th number from 0 to 1; `random()` is the next unused one, and `random(low, high)` the next in that range. The function returns the weight, and may add a colour and a coverage for `tex.scatter`. In it, `tex.position` is the source's centre.
---@class scntex.kernel
---@overload fun(shape: function|scntex.Field|number, options?: scntex.KernelOptions): scntex.Kernel
tex.kernel = {}

---The kernel's weight as a field, with the unit ball around the origin and every random number at 1/2.
---```lua
---tex.kernel.ring():field():at((tex.position - { 0.5, 0.5, 0 }) * 2)
---```
---@return scntex.Field
function Kernel:field() end

---`(1 - r^2)^3`, a smooth blob. It is the default, and by far the fastest.
---```lua
---tex.noise { scale = 6, kernel = tex.kernel.cubic() }:unit()
---```
---@return scntex.Kernel
function tex.kernel.cubic() end

---@class scntex.KernelGaussianOptions
---@field sigma? scntex.Field|number its standard deviation, as a share of the radius (above 0; default 0.333333)
---@field fade? boolean|number the share of the radius over which it fades to 0 at its edge, or false. By default 0.2, unless the kernel ends smoothly by itself (from 0 to 1)

---A bell curve.
---```lua
---tex.noise { scale = 6, kernel = tex.kernel.gaussian { sigma = 0.25 } }:unit()
---```
---@param options? scntex.KernelGaussianOptions
---@return scntex.Kernel
function tex.kernel.gaussian(options) end

---@class scntex.KernelGaborOptions
---@field frequency? scntex.Field|number cycles per cell (from 0 to 64; default 4)
---@field direction? "x"|"y"|"z"|scntex.Field|number|(scntex.Field|number)[] across the stripes; at random for each source if left out

---A wave under a smooth blob. Its noise has one frequency: `frequency * scale` cycles per unit.
---```lua
---local wave = tex.kernel.gabor { frequency = 4, direction = { 1, 1, 0 } }
---return tex.noise { scale = 3, kernel = wave }:unit()
---```
---@param options? scntex.KernelGaborOptions
---@return scntex.Kernel
function tex.kernel.gabor(options) end

---@class scntex.KernelRingOptions
---@field width? scntex.Field|number as a share of the radius (above 0 and at most 1; default 0.3)

---A hollow shell, which any surface cuts in a ring.
---```lua
---tex.noise { scale = 4, density = 4, kernel = tex.kernel.ring() }:unit()
---```
---@param options? scntex.KernelRingOptions
---@return scntex.Kernel
function tex.kernel.ring(options) end

---@class scntex.KernelStreakOptions
---@field width? scntex.Field|number as a share of its length (above 0 and at most 1; default 0.1)

---A thin stroke along x, for fibres, brushing and scratches. It is a blade on edge, so that a surface that faces its z cuts every one.
---```lua
---local flow = tex.perlin { scale = 2 } * 2
---return tex.noise { scale = 4, kernel = tex.kernel.streak { width = 0.06 }, direction = flow }:unit()
---```
---@param options? scntex.KernelStreakOptions
---@return scntex.Kernel
function tex.kernel.streak(options) end

---@class scntex.KernelDomeOptions
---@field fade? boolean|number over this share of the radius (from 0 to 1; default false)

---`sqrt(1 - r^2)`, which any surface cuts in a hemisphere: a pebble for `tex.scatter`.
---```lua
---tex.scatter { scale = 5, density = 5, kernel = tex.kernel.dome(), size = { 0.4, 1 } }
---```
---@param options? scntex.KernelDomeOptions
---@return scntex.Kernel
function tex.kernel.dome(options) end

---A crystal with random flat faces, different for each source: terrazzo, gravel and flakes for `tex.scatter`. It is 1 at its centre and falls evenly to 0 at each face.
---```lua
---tex.scatter { scale = 4, density = 8, kernel = tex.kernel.chip(), rotation = "free" }
---```
---@return scntex.Kernel
function tex.kernel.chip() end

---@class scntex.KernelImageOptions
---@field channel? "both"|"brightness"|"alpha" what gives the weight: brightness times alpha, or one of them. Black on transparent uses alpha (default "both")
---@field invert? boolean for a dark shape on a light ground (default false)
---@field fit? "sides"|"corners" whether the ball touches the farthest sides, cutting the corners off, or holds the corners too (default "sides")
---@field fade? boolean|number the share of the radius over which it fades to 0 at its edge, or false. By default 0.2, unless the kernel ends smoothly by itself (from 0 to 1)

---A painted stamp, from a PNG, EXR, TGA, JPEG, HDR, TIFF, R16, WebP, BMP, PSD, GIF or PNM file. It is a flat kernel: it faces the surface, and every slice of its source shows it whole. `tex.scatter` can paint with its colours.
---```lua
---local p = tex.position - { 0.5, 0.5, 0 }
---local cross = tex.smoothstep(0.08, 0.04, tex.min(p.x:abs(), p.y:abs()))
---local stamp = tex.kernel.image(tex.bake(cross, { size = 64 }))
---return tex.noise { scale = 5, density = 4, kernel = stamp }:unit()
---```
---@param source string|scntex.Texture a path, or an image from `tex.bake`
---@param options? scntex.KernelImageOptions
---@return scntex.Kernel
function tex.kernel.image(source, options) end

---@class scntex.KernelVolumeOptions
---@field channel? "both"|"brightness"|"alpha" what gives the weight: brightness times alpha, or one of them. Black on transparent uses alpha (default "both")
---@field invert? boolean for a dark shape on a light ground (default false)
---@field fit? "sides"|"corners" whether the ball touches the farthest sides, cutting the corners off, or holds the corners too (default "sides")
---@field fade? boolean|number the share of the radius over which it fades to 0 at its edge, or false. By default 0.2, unless the kernel ends smoothly by itself (from 0 to 1)
---@field resolution? integer voxels along each side (from 2 to 512; default 64)
---@field columns? integer of an atlas whose grid neither its name nor its size gives (from 1 to 32768)
---@field rows? integer of that atlas (from 1 to 32768)
---@field slices? integer how many of its places are used (from 1 to 32768)
---@field model? integer which model of a .vox file (at least 1; default 1)
---@field raw? boolean keeps the integers of a NRRD, rather than scale them to 1 (default false)

---A 3D texture, filtered trilinearly: a NRRD or MagicaVoxel file, a folder or numbered run of slices, or an atlas. A field, or a function of `q`, is first baked from -1 to 1, which makes a costly kernel cheap.
---```lua
---local reach = tex.length(tex.position) + tex.fbm { scale = 1.5 } * 0.4
---local puff = tex.smoothstep(0.9, 0.2, reach)
---return tex.scatter { scale = 3, density = 4, kernel = tex.kernel.volume(puff), rotation = true }
---```
---@param source string|scntex.Texture|function|scntex.Field|number a path, a baked volume, or what to bake
---@param options? scntex.KernelVolumeOptions
---@return scntex.Kernel
function tex.kernel.volume(source, options) end

---@class scntex.KernelMeshOptions
---@field softness? scntex.Constant how far the blur reaches each side of the surface (above 0 and at most 0.9; default 0.1)
---@field profile? function gives the weight from the distance, which is negative inside
---@field up? "auto"|"x"|"y"|"z"|"-x"|"-y"|"-z"|"raw" the file's axis that becomes y; `auto` is the one that it states, and `raw` turns nothing (default "auto")
---@field resolution? integer voxels along each side (from 2 to 512; default 64)
---@field fade? boolean|number the share of the radius over which it fades to 0 at its edge, or false. By default 0.2, unless the kernel ends smoothly by itself (from 0 to 1)

---A model's signed distance field, softened: 1 inside and 0 outside. The model may have holes. It is centred on its bounds, and its farthest vertex lies at `1 - softness`.
---```lua
---tex.scatter { scale = 3, density = 6, kernel = tex.kernel.mesh "torus", rotation = "free" }
---```
---@param path string a model file, or a built-in shape such as "torus"
---@param options? scntex.KernelMeshOptions
---@return scntex.Kernel
function tex.kernel.mesh(path, options) end

---Any signed distance as a shape: a field in units, negative inside. Arithmetic on a shape gives a plain field, and this makes it a shape again, which `:scale` keeps a true distance.
---@class scntex.shape
---@overload fun(distance: scntex.Field|number): scntex.Field
tex.shape = {}

---@class scntex.ShapeCircleOptions
---@field radius? scntex.Field|number in units (at least 0; default 0.25)

---A disc.
---```lua
---tex.shape.circle { radius = 0.3 }:translate(0.5, 0.5):fill()
---```
---@param options? scntex.ShapeCircleOptions
---@return scntex.Field
---@overload fun(radius?: scntex.Field|number): scntex.Field
function tex.shape.circle(options) end

---@class scntex.ShapeBoxOptions
---@field size? scntex.Field|number|scntex.FieldLike its whole width and height, and perhaps depth (at least 0; default 0.5)
---@field round? scntex.Field|number the radius of its corners, in units (at least 0; default 0)

---A rectangle, or with a third side a solid box.
---```lua
---tex.shape.box { size = { 0.7, 0.4 }, round = 0.08 }:translate(0.5, 0.5):fill()
---```
---@param options? scntex.ShapeBoxOptions
---@return scntex.Field
function tex.shape.box(options) end

---@class scntex.ShapeLineOptions
---@field from? scntex.FieldLike one end (default {-0.25, 0})
---@field to? scntex.FieldLike the other (default {0.25, 0})
---@field width? scntex.Field|number in units (at least 0; default 0.02)

---A stroke with round ends. Between points of three coordinates it is a solid capsule.
---```lua
---tex.shape.line { from = { 0.2, 0.3 }, to = { 0.8, 0.7 }, width = 0.1 }:fill()
---```
---@param options? scntex.ShapeLineOptions
---@return scntex.Field
function tex.shape.line(options) end

---@class scntex.ShapePolygonOptions
---@field sides? integer how many (from 3 to 1024; default 6)
---@field radius? scntex.Field|number from the centre to a corner, before rounding (at least 0; default 0.25)
---@field round? scntex.Field|number the radius of its corners, in units (at least 0; default 0)
---@field points? scntex.FieldLike[] `{ {x, y}, ... }`, which stay where they are, in place of the rest

---A regular polygon with a corner at the top, or any polygon through a list of points.
---```lua
---tex.shape.polygon { sides = 6, radius = 0.4, round = 0.05 }:translate(0.5, 0.5):fill()
---```
---@param options? scntex.ShapePolygonOptions
---@return scntex.Field
function tex.shape.polygon(options) end

---@class scntex.ShapeStarOptions
---@field points? integer how many tips (from 2 to 1024; default 5)
---@field radius? scntex.Field|number from the centre to a tip (at least 0; default 0.25)
---@field inner? scntex.Field|number from the centre to a notch; 0.4 of the radius if left out (at least 0)

---A star with a tip at the top.
---```lua
---tex.shape.star { points = 5, radius = 0.45 }:translate(0.5, 0.47):fill()
---```
---@param options? scntex.ShapeStarOptions
---@return scntex.Field
function tex.shape.star(options) end

---@class scntex.ShapePathOptions
---@field size? scntex.Field|number its longer side, in units; if left out, the data is in units (above 0)
---@field fill_rule? "nonzero"|"evenodd" what is inside, as in SVG (default "nonzero")
---@field stroke? scntex.Field|number a width in units: the lines themselves are drawn, with round ends (at least 0)
---@field center? boolean false keeps the data's origin, so that paths fit together (default true)

---The figure that SVG path data draws, the same way up as in a browser.
---```lua
---local heart = "M0 3 A2 2 0 0 1 4 3 A2 2 0 0 1 8 3 Q8 6 4 9 Q0 6 0 3 Z"
---return tex.shape.path(heart, { size = 0.8 }):translate(0.5, 0.5):fill()
---```
---@param data string the attribute `d` of a `<path>`: any of the commands `MLHVCSQTAZ`
---@param options? scntex.ShapePathOptions
---@return scntex.Field
function tex.shape.path(data, options) end

---@class scntex.ShapeTextOptions
---@field font? string a .ttf, .otf or .ttc file; DejaVu Sans if left out, or else Arial
---@field size? scntex.Field|number of the em, in units; capitals are about 0.7 of it (above 0; default 0.1)
---@field align? "left"|"center"|"right" how lines line up (default "center")
---@field anchor? "center"|"baseline" what is at the origin: the middle of the ink, or the point of the first baseline that lines align to (default "center")
---@field spacing? scntex.Constant added between letters, in ems (from -1 to 100; default 0)
---@field line_height? scntex.Constant from one baseline to the next, in ems; the font's own if left out (above 0 and at most 100)
---@field kerning? boolean whether pairs such as AV close up (default true)

---Lettering in a TrueType or OpenType font. A missing font or glyph is an error.
---```lua
---tex.shape.text("Bay\nNo. 7", { size = 0.3 }):translate(0.5, 0.5):fill()
---```
---@param text string UTF-8; `\n` starts a line
---@param options? scntex.ShapeTextOptions
---@return scntex.Field
function tex.shape.text(text, options) end

---@class scntex.ShapeSphereOptions
---@field radius? scntex.Field|number in units (at least 0; default 0.25)

---A ball.
---```lua
---tex.shape.sphere { radius = 0.4 }:translate(0.5, 0.5, 0.3):fill()
---```
---@param options? scntex.ShapeSphereOptions
---@return scntex.Field
---@overload fun(radius?: scntex.Field|number): scntex.Field
function tex.shape.sphere(options) end

---@class scntex.ShapeCylinderOptions
---@field radius? scntex.Field|number in units (at least 0; default 0.25)
---@field height? scntex.Field|number in units (at least 0; default 0.5)
---@field round? scntex.Field|number the radius of its corners, in units (at least 0; default 0)

---A cylinder that stands along y.
---```lua
---tex.shape.cylinder { radius = 0.3, height = 0.8 }:rotate(0.9, "x"):translate(0.5, 0.5):fill()
---```
---@param options? scntex.ShapeCylinderOptions
---@return scntex.Field
function tex.shape.cylinder(options) end

---@class scntex.ShapeTorusOptions
---@field radius? scntex.Field|number from the axis to the middle of the tube (at least 0; default 0.25)
---@field thickness? scntex.Field|number across the tube (at least 0; default 0.1)

---A ring around the y axis.
---```lua
---tex.shape.torus { radius = 0.3, thickness = 0.2 }:rotate(1.25, "x"):translate(0.5, 0.5):fill()
---```
---@param options? scntex.ShapeTorusOptions
---@return scntex.Field
function tex.shape.torus(options) end

---A flat shape as a slab, centred on z = 0. A label on a model then stops short of the far side.
---```lua
---tex.shape.star { radius = 0.45 }:extrude(0.2):rotate(0.45, "y"):translate(0.5, 0.5):fill()
---```
---@param shape scntex.Field|number a flat shape; of a solid, its section at z = 0 is taken
---@param depth scntex.Field|number its whole thickness, in units (at least 0)
---@return scntex.Field
function tex.extrude(shape, depth) end

---A flat shape as a slab, centred on z = 0. A label on a model then stops short of the far side.
---```lua
---tex.shape.star { radius = 0.45 }:extrude(0.2):rotate(0.45, "y"):translate(0.5, 0.5):fill()
---```
---@param depth scntex.Field|number its whole thickness, in units (at least 0)
---@return scntex.Field
function Field:extrude(depth) end

---The solid that the right half of a flat shape sweeps out around the y axis, as on a lathe.
---```lua
---tex.shape.polygon { sides = 3, radius = 0.5 }:revolve():translate(0.5, 0.4, 0.1):fill()
---```
---@param shape scntex.Field|number a flat shape; of a solid, its section at z = 0 is taken
---@return scntex.Field
function tex.revolve(shape) end

---The solid that the right half of a flat shape sweeps out around the y axis, as on a lathe.
---```lua
---tex.shape.polygon { sides = 3, radius = 0.5 }:revolve():translate(0.5, 0.4, 0.1):fill()
---```
---@return scntex.Field
function Field:revolve() end

---What is inside any of the shapes. A last argument `{ smooth = width }` rounds the joins with a fillet, in units.
---```lua
---local disc, bar = tex.shape.circle { radius = 0.3 }, tex.shape.box { size = { 0.9, 0.2 } }
---return tex.union(disc, bar, { smooth = 0.08 }):translate(0.5, 0.5):fill()
---```
---@param shape table|scntex.Field|number a shape, or a list of them
---@param ... table|scntex.Field|number more of the same
---@return scntex.Field
function tex.union(shape, ...) end

---What is inside any of the shapes. A last argument `{ smooth = width }` rounds the joins with a fillet, in units.
---```lua
---local disc, bar = tex.shape.circle { radius = 0.3 }, tex.shape.box { size = { 0.9, 0.2 } }
---return tex.union(disc, bar, { smooth = 0.08 }):translate(0.5, 0.5):fill()
---```
---@param ... table|scntex.Field|number more of the same
---@return scntex.Field
function Field:union(...) end

---What is inside the first shape and none of the others. A last argument `{ smooth = width }` rounds the joins with a fillet, in units.
---```lua
---local disc, bar = tex.shape.circle { radius = 0.3 }, tex.shape.box { size = { 0.9, 0.2 } }
---return tex.subtract(disc, bar, { smooth = 0.08 }):translate(0.5, 0.5):fill()
---```
---@param shape table|scntex.Field|number a shape, or a list of them
---@param ... table|scntex.Field|number more of the same
---@return scntex.Field
function tex.subtract(shape, ...) end

---What is inside the first shape and none of the others. A last argument `{ smooth = width }` rounds the joins with a fillet, in units.
---```lua
---local disc, bar = tex.shape.circle { radius = 0.3 }, tex.shape.box { size = { 0.9, 0.2 } }
---return tex.subtract(disc, bar, { smooth = 0.08 }):translate(0.5, 0.5):fill()
---```
---@param ... table|scntex.Field|number more of the same
---@return scntex.Field
function Field:subtract(...) end

---What is inside all of the shapes. A last argument `{ smooth = width }` rounds the joins with a fillet, in units.
---```lua
---local disc, bar = tex.shape.circle { radius = 0.3 }, tex.shape.box { size = { 0.9, 0.2 } }
---return tex.intersect(disc, bar, { smooth = 0.08 }):translate(0.5, 0.5):fill()
---```
---@param shape table|scntex.Field|number a shape, or a list of them
---@param ... table|scntex.Field|number more of the same
---@return scntex.Field
function tex.intersect(shape, ...) end

---What is inside all of the shapes. A last argument `{ smooth = width }` rounds the joins with a fillet, in units.
---```lua
---local disc, bar = tex.shape.circle { radius = 0.3 }, tex.shape.box { size = { 0.9, 0.2 } }
---return tex.intersect(disc, bar, { smooth = 0.08 }):translate(0.5, 0.5):fill()
---```
---@param ... table|scntex.Field|number more of the same
---@return scntex.Field
function Field:intersect(...) end

---Moves a shape's edge outwards, which rounds its corners; a negative amount shrinks it.
---```lua
---tex.shape.star { radius = 0.35 }:grow(0.06):translate(0.5, 0.47):fill()
---```
---@param shape scntex.Field|number a shape, or any signed distance
---@param amount scntex.Field|number in units
---@return scntex.Field
function tex.grow(shape, amount) end

---Moves a shape's edge outwards, which rounds its corners; a negative amount shrinks it.
---```lua
---tex.shape.star { radius = 0.35 }:grow(0.06):translate(0.5, 0.47):fill()
---```
---@param amount scntex.Field|number in units
---@return scntex.Field
function Field:grow(amount) end

---@class scntex.MirrorOptions
---@field smooth? scntex.Field|number the width of the fillet at the joins, in units (at least 0; default 0)

---A shape together with its reflections through the origin.
---```lua
---tex.shape.star { radius = 0.2 }:translate(0.22, 0.22):mirror("xy"):translate(0.5, 0.5):fill()
---```
---@param shape scntex.Field|number a shape, or any signed distance
---@param axes? "x"|"y"|"z"|"xy"|"xz"|"yz"|"xyz" those that are flipped (default "x")
---@param options? scntex.MirrorOptions
---@return scntex.Field
function tex.mirror(shape, axes, options) end

---A shape together with its reflections through the origin.
---```lua
---tex.shape.star { radius = 0.2 }:translate(0.22, 0.22):mirror("xy"):translate(0.5, 0.5):fill()
---```
---@param axes? "x"|"y"|"z"|"xy"|"xz"|"yz"|"xyz" those that are flipped (default "x")
---@param options? scntex.MirrorOptions
---@return scntex.Field
function Field:mirror(axes, options) end

---Copies of a shape, turned evenly about the origin. Move it off the origin first.
---```lua
---local tooth = tex.shape.box { size = { 0.2, 0.06 } }:translate(0.3, 0)
---return tooth:repeat_around(12):translate(0.5, 0.5):fill()
---```
---@param shape scntex.Field|number a shape, or any signed distance
---@param count integer how many in all (from 1 to 1024)
---@param axis? "x"|"y"|"z" that they turn about (default "z")
---@return scntex.Field
function tex.repeat_around(shape, count, axis) end

---Copies of a shape, turned evenly about the origin. Move it off the origin first.
---```lua
---local tooth = tex.shape.box { size = { 0.2, 0.06 } }:translate(0.3, 0)
---return tooth:repeat_around(12):translate(0.5, 0.5):fill()
---```
---@param count integer how many in all (from 1 to 1024)
---@param axis? "x"|"y"|"z" that they turn about (default "z")
---@return scntex.Field
function Field:repeat_around(count, axis) end

---@class scntex.RepeatGridOptions
---@field spacing scntex.Field|number|scntex.FieldLike in units, along x and y or along each axis; 0 skips an axis (at least 0)
---@field count? integer|integer[] along the same axes; the block is centred where the shape was (from 1 to 4096)

---Copies of a shape in rows and columns, which may overlap. Without a count they go on for ever, and tile when a whole number of them fits the picture.
---```lua
---tex.shape.polygon { sides = 6, radius = 0.1 }:repeat_grid { spacing = 0.25 }:fill()
---```
---@param shape scntex.Field|number a shape, or any signed distance
---@param options? scntex.RepeatGridOptions
---@return scntex.Field
---@overload fun(shape: scntex.Field|number, spacing: scntex.Field|number|scntex.FieldLike, count: integer|integer[]): scntex.Field
function tex.repeat_grid(shape, options) end

---Copies of a shape in rows and columns, which may overlap. Without a count they go on for ever, and tile when a whole number of them fits the picture.
---```lua
---tex.shape.polygon { sides = 6, radius = 0.1 }:repeat_grid { spacing = 0.25 }:fill()
---```
---@param options? scntex.RepeatGridOptions
---@return scntex.Field
---@overload fun(self: scntex.Field, spacing: scntex.Field|number|scntex.FieldLike, count: integer|integer[]): scntex.Field
function Field:repeat_grid(options) end

---A shape's mask: 1 inside, with an edge one pixel soft however it is moved before or after. `:sample` has no pixels, and sees a hard edge. The member `.shape` is the shape, and whatever takes a shape takes its mask too.
---```lua
---tex.shape.circle { radius = 0.1 }:fill():scale { 4, 2, 1 }:rotate(0.5):translate(0.5, 0.5)
---```
---@param shape scntex.Field|number a shape, or any signed distance
---@return scntex.Field
function tex.fill(shape) end

---A shape's mask: 1 inside, with an edge one pixel soft however it is moved before or after. `:sample` has no pixels, and sees a hard edge. The member `.shape` is the shape, and whatever takes a shape takes its mask too.
---```lua
---tex.shape.circle { radius = 0.1 }:fill():scale { 4, 2, 1 }:rotate(0.5):translate(0.5, 0.5)
---```
---@return scntex.Field
function Field:fill() end

---@class scntex.OutlineOptions
---@field side? "center"|"inside"|"outside" of the edge (default "center")

---The mask of a line along a shape's edge. As with `fill`, it serves as that line's shape too.
---```lua
---tex.shape.star { radius = 0.4 }:outline(0.03):translate(0.5, 0.47)
---```
---@param shape scntex.Field|number a shape, or any signed distance
---@param width? scntex.Field|number in units (at least 0; default 0.01)
---@param options? scntex.OutlineOptions
---@return scntex.Field
function tex.outline(shape, width, options) end

---The mask of a line along a shape's edge. As with `fill`, it serves as that line's shape too.
---```lua
---tex.shape.star { radius = 0.4 }:outline(0.03):translate(0.5, 0.47)
---```
---@param width? scntex.Field|number in units (at least 0; default 0.01)
---@param options? scntex.OutlineOptions
---@return scntex.Field
function Field:outline(width, options) end

---@class scntex.BevelOptions
---@field profile? "linear"|"round"|"cove"|"smooth"|function the curve of the slope, or a function of a field that runs from 0 at its foot to 1 at its top (default "linear")

---A shape as a height, which rises from 0 at its edge to 1 at `width` inside.
---```lua
---tex.shape.star { radius = 0.45 }:bevel(0.12, "round"):translate(0.5, 0.47)
---```
---@param shape scntex.Field|number a shape, or any signed distance
---@param width? scntex.Field|number in units (above 0; default 0.02)
---@param options? scntex.BevelOptions
---@return scntex.Field
---@overload fun(shape: scntex.Field|number, width?: scntex.Field|number, profile?: "linear"|"round"|"cove"|"smooth"|function): scntex.Field
function tex.bevel(shape, width, options) end

---A shape as a height, which rises from 0 at its edge to 1 at `width` inside.
---```lua
---tex.shape.star { radius = 0.45 }:bevel(0.12, "round"):translate(0.5, 0.47)
---```
---@param width? scntex.Field|number in units (above 0; default 0.02)
---@param options? scntex.BevelOptions
---@return scntex.Field
---@overload fun(self: scntex.Field, width?: scntex.Field|number, profile?: "linear"|"round"|"cove"|"smooth"|function): scntex.Field
function Field:bevel(width, options) end

---@class scntex.KernelShapeOptions
---@field bevel? scntex.Field|number the width of a slope at its edge, in the shape's units, if any (above 0)
---@field profile? "linear"|"round"|"cove"|"smooth"|function the curve of the slope, or a function of a field that runs from 0 at its foot to 1 at its top (default "linear")
---@field radius? scntex.Constant how much of the shape a source holds; all of it if left out (above 0)

---A shape as a kernel, fitted to each source with its origin at the centre. A shape can also be given wherever a kernel can, which is this with no options.
---```lua
---local star = tex.kernel.shape(tex.shape.star { radius = 1 }, { bevel = 0.35 })
---return tex.scatter { scale = 4, density = 3, kernel = star, rotation = "z" }
---```
---@param shape scntex.Field|number a shape, or any signed distance
---@param options? scntex.KernelShapeOptions
---@return scntex.Kernel
function tex.kernel.shape(shape, options) end

---`x / 2 + 1 / 2`, which takes signed noise to about 0 to 1.
---```lua
---tex.fbm { scale = 3 }:unit()
---```
---@param field scntex.FieldLike
---@return scntex.Field
function tex.unit(field) end

---`x / 2 + 1 / 2`, which takes signed noise to about 0 to 1.
---```lua
---tex.fbm { scale = 3 }:unit()
---```
---@return scntex.Field
function Field:unit() end

---`1 - x`.
---```lua
---tex.voronoi { scale = 5 }:invert()
---```
---@param field scntex.FieldLike
---@return scntex.Field
function tex.invert(field) end

---`1 - x`.
---```lua
---tex.voronoi { scale = 5 }:invert()
---```
---@return scntex.Field
function Field:invert() end

---@class scntex.RemapOptions
---@field clamp? boolean holds the result within the new range (default false)

---Takes one range of values to another, along a straight line.
---```lua
---tex.fbm { scale = 3 }:remap(-0.3, 0.5, 0.1, 0.9, { clamp = true })
---```
---@param field scntex.FieldLike
---@param from_low scntex.FieldLike
---@param from_high scntex.FieldLike
---@param to_low? scntex.FieldLike (default 0)
---@param to_high? scntex.FieldLike (default 1)
---@param options? scntex.RemapOptions
---@return scntex.Field
function tex.remap(field, from_low, from_high, to_low, to_high, options) end

---Takes one range of values to another, along a straight line.
---```lua
---tex.fbm { scale = 3 }:remap(-0.3, 0.5, 0.1, 0.9, { clamp = true })
---```
---@param from_low scntex.FieldLike
---@param from_high scntex.FieldLike
---@param to_low? scntex.FieldLike (default 0)
---@param to_high? scntex.FieldLike (default 1)
---@param options? scntex.RemapOptions
---@return scntex.Field
function Field:remap(from_low, from_high, to_low, to_high, options) end

---@class scntex.LevelsOptions
---@field black? scntex.FieldLike the value that becomes `out_black` (default 0)
---@field white? scntex.FieldLike the value that becomes `out_white` (default 1)
---@field gamma? scntex.FieldLike above 1 brightens the middle (above 0; default 1)
---@field out_black? scntex.FieldLike (default 0)
---@field out_white? scntex.FieldLike (default 1)

---An image editor's levels: stretches a range to full contrast, clamps it, and bends its middle.
---```lua
---tex.fbm { scale = 3 }:unit():levels { black = 0.35, white = 0.8, gamma = 0.7 }
---```
---@param field scntex.FieldLike
---@param options? scntex.LevelsOptions
---@return scntex.Field
---@overload fun(field: scntex.FieldLike, black?: scntex.FieldLike, white?: scntex.FieldLike, gamma?: scntex.FieldLike): scntex.Field
function tex.levels(field, options) end

---An image editor's levels: stretches a range to full contrast, clamps it, and bends its middle.
---```lua
---tex.fbm { scale = 3 }:unit():levels { black = 0.35, white = 0.8, gamma = 0.7 }
---```
---@param options? scntex.LevelsOptions
---@return scntex.Field
---@overload fun(self: scntex.Field, black?: scntex.FieldLike, white?: scntex.FieldLike, gamma?: scntex.FieldLike): scntex.Field
function Field:levels(options) end

---Bends 0 to 1 so that 1/2 becomes `amount`. The input is clamped.
---```lua
---tex.fbm { scale = 3 }:unit():bias(0.2)
---```
---@param field scntex.FieldLike
---@param amount scntex.FieldLike 1/2 changes nothing (from 0 to 1)
---@return scntex.Field
function tex.bias(field, amount) end

---Bends 0 to 1 so that 1/2 becomes `amount`. The input is clamped.
---```lua
---tex.fbm { scale = 3 }:unit():bias(0.2)
---```
---@param amount scntex.FieldLike 1/2 changes nothing (from 0 to 1)
---@return scntex.Field
function Field:bias(amount) end

---An S-curve about 1/2 that keeps 0 and 1. The input is clamped.
---```lua
---tex.fbm { scale = 3 }:unit():gain(0.8)
---```
---@param field scntex.FieldLike
---@param amount scntex.FieldLike above 1/2 adds contrast, and below lowers it (from 0 to 1)
---@return scntex.Field
function tex.gain(field, amount) end

---An S-curve about 1/2 that keeps 0 and 1. The input is clamped.
---```lua
---tex.fbm { scale = 3 }:unit():gain(0.8)
---```
---@param amount scntex.FieldLike above 1/2 adds contrast, and below lowers it (from 0 to 1)
---@return scntex.Field
function Field:gain(amount) end

---A smooth curve through points, which never overshoots them and is level beyond the first and the last.
---```lua
---tex.fbm { scale = 3 }:unit():curve { { 0.2, 0 }, { 0.5, 0.8 }, { 0.6, 0.2 }, { 0.9, 1 } }
---```
---@param field scntex.FieldLike
---@param points number[][] `{x, y}` pairs, from left to right
---@return scntex.Field
function tex.curve(field, points) end

---A smooth curve through points, which never overshoots them and is level beyond the first and the last.
---```lua
---tex.fbm { scale = 3 }:unit():curve { { 0.2, 0 }, { 0.5, 0.8 }, { 0.6, 0.2 }, { 0.9, 1 } }
---```
---@param points number[][] `{x, y}` pairs, from left to right
---@return scntex.Field
function Field:curve(points) end

---@class scntex.TerraceOptions
---@field steps? scntex.Field|number how many from 0 to 1 (above 0; default 8)
---@field transition? scntex.Field|number the share of each step that is its riser (from 0 to 1; default 0.2)

---Turns a slope into level steps.
---```lua
---tex.fbm { scale = 2, gain = 0.35 }:unit():terrace { steps = 8 }
---```
---@param field scntex.FieldLike
---@param options? scntex.TerraceOptions
---@return scntex.Field
---@overload fun(field: scntex.FieldLike, steps?: scntex.Field|number): scntex.Field
function tex.terrace(field, options) end

---Turns a slope into level steps.
---```lua
---tex.fbm { scale = 2, gain = 0.35 }:unit():terrace { steps = 8 }
---```
---@param options? scntex.TerraceOptions
---@return scntex.Field
---@overload fun(self: scntex.Field, steps?: scntex.Field|number): scntex.Field
function Field:terrace(options) end

---@class scntex.DomainsOptions
---@field fraction? scntex.Field|number the share of space that is 1 (from 0 to 1; default 0.5)
---@field transition? scntex.Field|number the blend reaches this far each side of the border, in values (at least 0; default 0.05)

---Divides signed noise, or a pattern from 0 to 1, into regions of 1 and 0. Anything else is cut at the level that suits signed noise, so an offset spreads the regions and a sum of noises misses the fraction. For an exact share, divide a sum of n noises by `math.sqrt(n)`.
---```lua
---tex.fbm { scale = 3 }:domains { fraction = 0.3, transition = 0.02 }
---```
---@param field scntex.Field|number
---@param options? scntex.DomainsOptions
---@return scntex.Field
---@overload fun(field: scntex.Field|number, fraction?: scntex.Field|number, transition?: scntex.Field|number): scntex.Field
function tex.domains(field, options) end

---Divides signed noise, or a pattern from 0 to 1, into regions of 1 and 0. Anything else is cut at the level that suits signed noise, so an offset spreads the regions and a sum of noises misses the fraction. For an exact share, divide a sum of n noises by `math.sqrt(n)`.
---```lua
---tex.fbm { scale = 3 }:domains { fraction = 0.3, transition = 0.02 }
---```
---@param options? scntex.DomainsOptions
---@return scntex.Field
---@overload fun(self: scntex.Field, fraction?: scntex.Field|number, transition?: scntex.Field|number): scntex.Field
function Field:domains(options) end

---@class scntex.ContoursOptions
---@field level? number[]|scntex.Field|number the value, or a list of them (default 0)
---@field spacing? scntex.Field|number repeats the lines at this interval (above 0)
---@field width? scntex.Field|number a line reaches this far each side of its level, in values (at least 0; default 0.05)

---1 along the lines where a field has certain values, fading to 0 beside them.
---```lua
---tex.noise { scale = 2 }:contours { spacing = 0.2, width = 0.03 }
---```
---@param field scntex.FieldLike
---@param options? scntex.ContoursOptions
---@return scntex.Field
---@overload fun(field: scntex.FieldLike, level?: number[]|scntex.Field|number): scntex.Field
function tex.contours(field, options) end

---1 along the lines where a field has certain values, fading to 0 beside them.
---```lua
---tex.noise { scale = 2 }:contours { spacing = 0.2, width = 0.03 }
---```
---@param options? scntex.ContoursOptions
---@return scntex.Field
---@overload fun(self: scntex.Field, level?: number[]|scntex.Field|number): scntex.Field
function Field:contours(options) end

---@class scntex.RampOptions
---@field space? "linear"|"srgb"|"oklab" where colours are mixed (default "linear")
---@field interpolation? "linear"|"smooth"|"constant" the curve from one stop to the next (default "linear")

---Looks a value up in a gradient of colours, numbers or fields. Options may also stand among the stops.
---```lua
---tex.fbm { scale = 3 }:unit():ramp {
---  { 0.2, "#12304f" }, { 0.5, "#3f9aa8" }, { 0.55, "#e8d9a8" }, { 0.8, "#3d6b35" },
---  space = "oklab",
---}
---```
---@param field scntex.Field|number
---@param stops table `{position, value}` pairs in order, or bare values to spread evenly from 0 to 1
---@param options? scntex.RampOptions
---@return scntex.Field
function tex.ramp(field, stops, options) end

---Looks a value up in a gradient of colours, numbers or fields. Options may also stand among the stops.
---```lua
---tex.fbm { scale = 3 }:unit():ramp {
---  { 0.2, "#12304f" }, { 0.5, "#3f9aa8" }, { 0.55, "#e8d9a8" }, { 0.8, "#3d6b35" },
---  space = "oklab",
---}
---```
---@param stops table `{position, value}` pairs in order, or bare values to spread evenly from 0 to 1
---@param options? scntex.RampOptions
---@return scntex.Field
function Field:ramp(stops, options) end

---The hue, saturation and value of a colour, as x, y and z: the reverse of `tex.hsv`.
---```lua
---tex.white { scale = 6, vector = true }:to_hsv().y
---```
---@param color scntex.FieldLike
---@return scntex.Field
function tex.to_hsv(color) end

---The hue, saturation and value of a colour, as x, y and z: the reverse of `tex.hsv`.
---```lua
---tex.white { scale = 6, vector = true }:to_hsv().y
---```
---@return scntex.Field
function Field:to_hsv() end

---@class scntex.AdjustHsvOptions
---@field hue? scntex.Field|number is added, in turns: 1/3 takes red to green (from -1 to 1; default 0)
---@field saturation? scntex.Field|number multiplies it, up to the purest colour; 0 gives grey (at least 0; default 1)
---@field value? scntex.Field|number multiplies it (at least 0; default 1)
---@field space? "linear"|"srgb" `srgb` matches an image editor (default "linear")

---Shifts the hue of a colour, and scales its saturation and value.
---```lua
---tex.adjust_hsv("#b5653a", { hue = tex.position.x, saturation = tex.position.y * 1.2 })
---```
---@param color scntex.FieldLike
---@param options? scntex.AdjustHsvOptions
---@return scntex.Field
function tex.adjust_hsv(color, options) end

---Shifts the hue of a colour, and scales its saturation and value.
---```lua
---tex.adjust_hsv("#b5653a", { hue = tex.position.x, saturation = tex.position.y * 1.2 })
---```
---@param options? scntex.AdjustHsvOptions
---@return scntex.Field
function Field:adjust_hsv(options) end

---@class scntex.BlendOptions
---@field mode? "add"|"burn"|"darken"|"difference"|"divide"|"dodge"|"exclusion"|"hard_light"|"lighten"|"linear_light"|"multiply"|"normal"|"overlay"|"screen"|"soft_light"|"subtract" how the two meet (default "normal")
---@field opacity? scntex.FieldLike how much of the result shows: a number or a mask (default 1)
---@field space? "linear"|"srgb" `srgb` matches an image editor (default "linear")

---Lays one field over another, as an image editor's layers do.
---```lua
---tex.blend("#b5653a", tex.fbm { scale = 4 }:unit(), { mode = "overlay", opacity = 0.9 })
---```
---@param base scntex.FieldLike
---@param top scntex.FieldLike
---@param options? scntex.BlendOptions
---@return scntex.Field
---@overload fun(base: scntex.FieldLike, top: scntex.FieldLike, mode?: "add"|"burn"|"darken"|"difference"|"divide"|"dodge"|"exclusion"|"hard_light"|"lighten"|"linear_light"|"multiply"|"normal"|"overlay"|"screen"|"soft_light"|"subtract", opacity?: scntex.FieldLike): scntex.Field
function tex.blend(base, top, options) end

---Lays one field over another, as an image editor's layers do.
---```lua
---tex.blend("#b5653a", tex.fbm { scale = 4 }:unit(), { mode = "overlay", opacity = 0.9 })
---```
---@param top scntex.FieldLike
---@param options? scntex.BlendOptions
---@return scntex.Field
---@overload fun(self: scntex.Field, top: scntex.FieldLike, mode?: "add"|"burn"|"darken"|"difference"|"divide"|"dodge"|"exclusion"|"hard_light"|"lighten"|"linear_light"|"multiply"|"normal"|"overlay"|"screen"|"soft_light"|"subtract", opacity?: scntex.FieldLike): scntex.Field
function Field:blend(top, options) end

---@class scntex.GradientOptions
---@field step? scntex.Constant how far each way it looks, in units (above 0; default 0.000488281)

---The direction in which a field rises, with its slope per unit as the length. It works on any surface, but how `tex.normal` and `tex.uv` change is known only on a flat bake: elsewhere that part counts as 0, with a warning.
---```lua
---(tex.noise { scale = 4 }:gradient() * 0.05):unit()
---```
---@param field scntex.Field|number
---@param options? scntex.GradientOptions
---@return scntex.Field
---@overload fun(field: scntex.Field|number, step?: scntex.Constant): scntex.Field
function tex.gradient(field, options) end

---The direction in which a field rises, with its slope per unit as the length. It works on any surface, but how `tex.normal` and `tex.uv` change is known only on a flat bake: elsewhere that part counts as 0, with a warning.
---```lua
---(tex.noise { scale = 4 }:gradient() * 0.05):unit()
---```
---@param options? scntex.GradientOptions
---@return scntex.Field
---@overload fun(self: scntex.Field, step?: scntex.Constant): scntex.Field
function Field:gradient(options) end

---@class scntex.DilateOptions
---@field radius? scntex.Constant its reach, in units (from 0 to 1; default 0.01)

---The greatest value within the radius. It wraps around a flat bake that tiles, and on a mesh it follows the surface.
---```lua
---tex.fbm { scale = 4, gain = 0.7 }:domains { fraction = 0.4 }:dilate { radius = 0.02 }
---```
---@param field scntex.FieldLike
---@param options? scntex.DilateOptions
---@return scntex.Field
---@overload fun(field: scntex.FieldLike, radius?: scntex.Constant): scntex.Field
function tex.dilate(field, options) end

---The greatest value within the radius. It wraps around a flat bake that tiles, and on a mesh it follows the surface.
---```lua
---tex.fbm { scale = 4, gain = 0.7 }:domains { fraction = 0.4 }:dilate { radius = 0.02 }
---```
---@param options? scntex.DilateOptions
---@return scntex.Field
---@overload fun(self: scntex.Field, radius?: scntex.Constant): scntex.Field
function Field:dilate(options) end

---@class scntex.ErodeOptions
---@field radius? scntex.Constant its reach, in units (from 0 to 1; default 0.01)

---The least value within the radius. It wraps around a flat bake that tiles, and on a mesh it follows the surface.
---```lua
---tex.fbm { scale = 4, gain = 0.7 }:domains { fraction = 0.4 }:erode { radius = 0.015 }
---```
---@param field scntex.FieldLike
---@param options? scntex.ErodeOptions
---@return scntex.Field
---@overload fun(field: scntex.FieldLike, radius?: scntex.Constant): scntex.Field
function tex.erode(field, options) end

---The least value within the radius. It wraps around a flat bake that tiles, and on a mesh it follows the surface.
---```lua
---tex.fbm { scale = 4, gain = 0.7 }:domains { fraction = 0.4 }:erode { radius = 0.015 }
---```
---@param options? scntex.ErodeOptions
---@return scntex.Field
---@overload fun(self: scntex.Field, radius?: scntex.Constant): scntex.Field
function Field:erode(options) end

---@class scntex.MedianOptions
---@field radius? scntex.Constant its reach, in units (from 0 to 1; default 0.01)

---The middle value within the radius: it removes specks and keeps edges. It wraps around a flat bake that tiles, and on a mesh it follows the surface.
---```lua
---tex.fbm { scale = 4, gain = 0.7 }:domains { fraction = 0.4 }:median { radius = 0.03 }
---```
---@param field scntex.FieldLike
---@param options? scntex.MedianOptions
---@return scntex.Field
---@overload fun(field: scntex.FieldLike, radius?: scntex.Constant): scntex.Field
function tex.median(field, options) end

---The middle value within the radius: it removes specks and keeps edges. It wraps around a flat bake that tiles, and on a mesh it follows the surface.
---```lua
---tex.fbm { scale = 4, gain = 0.7 }:domains { fraction = 0.4 }:median { radius = 0.03 }
---```
---@param options? scntex.MedianOptions
---@return scntex.Field
---@overload fun(self: scntex.Field, radius?: scntex.Constant): scntex.Field
function Field:median(options) end

---@class scntex.OcclusionOptions
---@field radius? scntex.Constant its reach, in units (from 0 to 1; default 0.01)
---@field depth? scntex.Constant the units that a height of 1 spans (from 0 to 1000; default 0.05)

---How open a height field is to the sky, for a material's `ao`: 1 on level ground, less in hollows. It wraps around a flat bake that tiles, and on a mesh it follows the surface.
---```lua
---tex.scatter { scale = 4, density = 8 }:occlusion { radius = 0.1, depth = 0.25 }
---```
---@param height scntex.Field|number
---@param options? scntex.OcclusionOptions
---@return scntex.Field
---@overload fun(height: scntex.Field|number, radius?: scntex.Constant): scntex.Field
function tex.occlusion(height, options) end

---How open a height field is to the sky, for a material's `ao`: 1 on level ground, less in hollows. It wraps around a flat bake that tiles, and on a mesh it follows the surface.
---```lua
---tex.scatter { scale = 4, density = 8 }:occlusion { radius = 0.1, depth = 0.25 }
---```
---@param options? scntex.OcclusionOptions
---@return scntex.Field
---@overload fun(self: scntex.Field, radius?: scntex.Constant): scntex.Field
function Field:occlusion(options) end

---@class scntex.CurvatureOptions
---@field radius? scntex.Constant its reach, in units (from 0 to 1; default 0.01)
---@field depth? scntex.Constant the units that a height of 1 spans (from 0 to 1000; default 0.05)

---How a height field bends: 0 where it is level or evenly sloped, above 0 on ridges, and below 0 in hollows. A ridge between slopes of 45 degrees gives about 1. It wraps around a flat bake that tiles, and on a mesh it follows the surface.
---```lua
---tex.scatter { scale = 4, density = 8 }:curvature { radius = 0.03, depth = 0.1 }:unit()
---```
---@param height scntex.Field|number
---@param options? scntex.CurvatureOptions
---@return scntex.Field
---@overload fun(height: scntex.Field|number, radius?: scntex.Constant): scntex.Field
function tex.curvature(height, options) end

---How a height field bends: 0 where it is level or evenly sloped, above 0 on ridges, and below 0 in hollows. A ridge between slopes of 45 degrees gives about 1. It wraps around a flat bake that tiles, and on a mesh it follows the surface.
---```lua
---tex.scatter { scale = 4, density = 8 }:curvature { radius = 0.03, depth = 0.1 }:unit()
---```
---@param options? scntex.CurvatureOptions
---@return scntex.Field
---@overload fun(self: scntex.Field, radius?: scntex.Constant): scntex.Field
function Field:curvature(options) end

---@class scntex.BlurOptions
---@field radius? scntex.Field|number its reach, in units; a field gives each sample its own (from 0 to 1; default 0.01)
---@field max_radius? scntex.Constant what a `radius` field is held to; if left out, its greatest value within a unit of the origin (from 1e-06 to 1)

---A Gaussian blur whose standard deviation is a third of the radius. It wraps around a flat bake that tiles, and on a mesh it follows the surface.
---```lua
---tex.fbm { scale = 4, gain = 0.7 }:domains { fraction = 0.4 }:blur { radius = 0.1 * tex.position.x }
---```
---@param field scntex.FieldLike
---@param options? scntex.BlurOptions
---@return scntex.Field
---@overload fun(field: scntex.FieldLike, radius?: scntex.Field|number): scntex.Field
function tex.blur(field, options) end

---A Gaussian blur whose standard deviation is a third of the radius. It wraps around a flat bake that tiles, and on a mesh it follows the surface.
---```lua
---tex.fbm { scale = 4, gain = 0.7 }:domains { fraction = 0.4 }:blur { radius = 0.1 * tex.position.x }
---```
---@param options? scntex.BlurOptions
---@return scntex.Field
---@overload fun(self: scntex.Field, radius?: scntex.Field|number): scntex.Field
function Field:blur(options) end

---@class scntex.DirectionalBlurOptions
---@field radius? scntex.Constant its reach, in units (from 0 to 1; default 0.01)
---@field direction? "x"|"y"|"z"|scntex.Field|number|(scntex.Field|number)[] which way it runs; a scalar is an angle about z, in radians (default "x")
---@field amount? scntex.Field|number the share of the radius that it reaches (from 0 to 1; default 1)
---@field mode? "mean"|"min"|"max" what it takes of the values on its way (default "mean")

---An even blur along a line, as far as the radius each way. Where the direction is a field, the line bends to follow it.
---```lua
---local swirl = tex.perlin { scale = 2 } * 3
---return tex.white { scale = 48 }:directional_blur { radius = 0.08, direction = swirl }
---```
---@param field scntex.FieldLike
---@param options? scntex.DirectionalBlurOptions
---@return scntex.Field
---@overload fun(field: scntex.FieldLike, radius?: scntex.Constant, direction?: "x"|"y"|"z"|scntex.Field|number|(scntex.Field|number)[]): scntex.Field
function tex.directional_blur(field, options) end

---An even blur along a line, as far as the radius each way. Where the direction is a field, the line bends to follow it.
---```lua
---local swirl = tex.perlin { scale = 2 } * 3
---return tex.white { scale = 48 }:directional_blur { radius = 0.08, direction = swirl }
---```
---@param options? scntex.DirectionalBlurOptions
---@return scntex.Field
---@overload fun(self: scntex.Field, radius?: scntex.Constant, direction?: "x"|"y"|"z"|scntex.Field|number|(scntex.Field|number)[]): scntex.Field
function Field:directional_blur(options) end

---@class scntex.SlopeBlurOptions
---@field radius? scntex.Constant how far it drags where the slope is 45 degrees or more, in units (from 0 to 1; default 0.01)
---@field depth? scntex.Constant the units that a height of 1 spans (from 0 to 1000; default 0.05)
---@field mode? "mean"|"min"|"max" what it takes of the values on its way (default "mean")

---Drags a field down the slopes of a height. With noise as the height, the mode `min` chips a mask's edges, and `max` makes it bleed.
---```lua
---tex.bricks { scale = 2 }:slope_blur(tex.fbm { scale = 8 }, { radius = 0.04, mode = "min" })
---```
---@param field scntex.FieldLike
---@param height scntex.Field|number
---@param options? scntex.SlopeBlurOptions
---@return scntex.Field
---@overload fun(field: scntex.FieldLike, height: scntex.Field|number, radius?: scntex.Constant): scntex.Field
function tex.slope_blur(field, height, options) end

---Drags a field down the slopes of a height. With noise as the height, the mode `min` chips a mask's edges, and `max` makes it bleed.
---```lua
---tex.bricks { scale = 2 }:slope_blur(tex.fbm { scale = 8 }, { radius = 0.04, mode = "min" })
---```
---@param height scntex.Field|number
---@param options? scntex.SlopeBlurOptions
---@return scntex.Field
---@overload fun(self: scntex.Field, height: scntex.Field|number, radius?: scntex.Constant): scntex.Field
function Field:slope_blur(height, options) end

---@class scntex.HighPassOptions
---@field radius? scntex.Constant its reach, in units (from 0 to 1; default 0.01)

---The detail that a blur would remove. It is signed, and 0 where the field is even: add 0.5 for a grey to overlay with.
---```lua
---tex.fbm { scale = 3, gain = 0.6 }:unit():high_pass { radius = 0.1 } * 3 + 0.5
---```
---@param field scntex.FieldLike
---@param options? scntex.HighPassOptions
---@return scntex.Field
---@overload fun(field: scntex.FieldLike, radius?: scntex.Constant): scntex.Field
function tex.high_pass(field, options) end

---The detail that a blur would remove. It is signed, and 0 where the field is even: add 0.5 for a grey to overlay with.
---```lua
---tex.fbm { scale = 3, gain = 0.6 }:unit():high_pass { radius = 0.1 } * 3 + 0.5
---```
---@param options? scntex.HighPassOptions
---@return scntex.Field
---@overload fun(self: scntex.Field, radius?: scntex.Constant): scntex.Field
function Field:high_pass(options) end

---@class scntex.SharpenOptions
---@field radius? scntex.Constant its reach, in units (from 0 to 1; default 0.01)
---@field amount? scntex.Field|number how many times that detail is added (at least 0; default 1)

---Strengthens the detail that a blur would remove: an unsharp mask.
---```lua
---tex.fbm { scale = 3, gain = 0.6 }:unit():sharpen { radius = 0.04, amount = 2 }
---```
---@param field scntex.FieldLike
---@param options? scntex.SharpenOptions
---@return scntex.Field
---@overload fun(field: scntex.FieldLike, radius?: scntex.Constant, amount?: scntex.Field|number): scntex.Field
function tex.sharpen(field, options) end

---Strengthens the detail that a blur would remove: an unsharp mask.
---```lua
---tex.fbm { scale = 3, gain = 0.6 }:unit():sharpen { radius = 0.04, amount = 2 }
---```
---@param options? scntex.SharpenOptions
---@return scntex.Field
---@overload fun(self: scntex.Field, radius?: scntex.Constant, amount?: scntex.Field|number): scntex.Field
function Field:sharpen(options) end

---@class scntex.AutoLevelsOptions
---@field clip? scntex.Constant the share of the bake at each end that is pushed to 0 or to 1 (from 0 to 0.49; default 0)

---Stretches a field so that its least value is 0 and its greatest 1. One that is even gives 0. It counts the whole bake, and a vector's parts each alone.
---```lua
---(tex.fbm { scale = 3 } * 0.01 + 7):auto_levels { clip = 0.01 }
---```
---@param field scntex.FieldLike
---@param options? scntex.AutoLevelsOptions
---@return scntex.Field
---@overload fun(field: scntex.FieldLike, clip?: scntex.Constant): scntex.Field
function tex.auto_levels(field, options) end

---Stretches a field so that its least value is 0 and its greatest 1. One that is even gives 0. It counts the whole bake, and a vector's parts each alone.
---```lua
---(tex.fbm { scale = 3 } * 0.01 + 7):auto_levels { clip = 0.01 }
---```
---@param options? scntex.AutoLevelsOptions
---@return scntex.Field
---@overload fun(self: scntex.Field, clip?: scntex.Constant): scntex.Field
function Field:auto_levels(options) end

---The share of the bake where a field is no higher than here, so that all tones are equally common. It counts the whole bake, and a vector's parts each alone.
---```lua
---(tex.turbulence { scale = 3 } ^ 3):equalize()
---```
---@param field scntex.FieldLike
---@return scntex.Field
function tex.equalize(field) end

---The share of the bake where a field is no higher than here, so that all tones are equally common. It counts the whole bake, and a vector's parts each alone.
---```lua
---(tex.turbulence { scale = 3 } ^ 3):equalize()
---```
---@return scntex.Field
function Field:equalize() end

---A mask as a shape: the distance in units to where it crosses one half, negative inside. It wraps around a flat bake that tiles, and on a mesh it follows the surface.
---```lua
---tex.fbm { scale = 5, octaves = 2 }:domains { fraction = 0.3 }:distance_field() * -8 + 0.5
---```
---@param mask scntex.Field|number
---@return scntex.Field
function tex.distance_field(mask) end

---A mask as a shape: the distance in units to where it crosses one half, negative inside. It wraps around a flat bake that tiles, and on a mesh it follows the surface.
---```lua
---tex.fbm { scale = 5, octaves = 2 }:domains { fraction = 0.3 }:distance_field() * -8 + 0.5
---```
---@return scntex.Field
function Field:distance_field() end

---@class scntex.RegionsOptions
---@field seed? integer each is another variation (default 0)
---@field output? "random"|"color"|"position"|"center"|"offset"|"size"|"area" `random`: a number from 0 to 1 for each region; `color`: three more; `position`: the place in the box around the region, from 0 to 1; `center`: the position of its centre of area; `offset`: the way from the sample to that, in units; `size`: the sides of its box, in units; `area`: in square units. Each is also a member of the result, as in `.color` (default "random")

---The connected parts of a mask, where it is above one half. A sample outside them belongs to the nearest, as mortar does to a brick. It wraps around a flat bake that tiles, and on a mesh it follows the surface.
---```lua
---local mask = tex.fbm { scale = 5, octaves = 2 }:domains { fraction = 0.3 }
---return mask:regions().color * mask
---```
---@param mask scntex.Field|number
---@param options? scntex.RegionsOptions
---@return scntex.Field
function tex.regions(mask, options) end

---The connected parts of a mask, where it is above one half. A sample outside them belongs to the nearest, as mortar does to a brick. It wraps around a flat bake that tiles, and on a mesh it follows the surface.
---```lua
---local mask = tex.fbm { scale = 5, octaves = 2 }:domains { fraction = 0.3 }
---return mask:regions().color * mask
---```
---@param options? scntex.RegionsOptions
---@return scntex.Field
function Field:regions(options) end

---@class scntex.ErodeTerrainOptions
---@field water? scntex.Field|number how deeply running water cuts; a field makes some rock harder than the rest (from 0 to 16; default 1)
---@field deposit? scntex.Constant how readily water drops its load, in fans and on valley floors (from 0 to 1; default 0.5)
---@field thermal? scntex.Constant how far slopes that are steeper than `talus` crumble (from 0 to 1; default 0.5)
---@field talus? scntex.Constant the steepest slope that rubble rests at, in radians (from 0 to 1.5; default 0.7)
---@field depth? scntex.Constant the units that a height of 1 spans (from 0 to 1000; default 0.2)
---@field detail? integer the cells per unit of the finest gullies; time grows with its square (from 16 to 4096; default 1024)
---@field output? "height"|"flow"|"sediment" `height`: the worn land; `flow`: 0 on ridges, rising with the logarithm of the area drained to 1 in rivers; `sediment`: how much of the height is silt and rubble. Each is also a member of the result, as in `.flow` (default "height")

---A height field after rain has cut valleys in it and steep rock has crumbled. It wraps around a bake that tiles, and is the same land at any size. It is a flat picture: lay it on a mesh with `:at(tex.uv)`.
---```lua
---tex.fbm { scale = 2 }:unit():erode_terrain { detail = 256 }
---```
---@param height scntex.Field|number
---@param options? scntex.ErodeTerrainOptions
---@return scntex.Field
function tex.erode_terrain(height, options) end

---A height field after rain has cut valleys in it and steep rock has crumbled. It wraps around a bake that tiles, and is the same land at any size. It is a flat picture: lay it on a mesh with `:at(tex.uv)`.
---```lua
---tex.fbm { scale = 2 }:unit():erode_terrain { detail = 256 }
---```
---@param options? scntex.ErodeTerrainOptions
---@return scntex.Field
function Field:erode_terrain(options) end

---@class scntex.ModelOcclusionOptions
---@field distance? scntex.Constant how far off something can block the sky, in units (above 0; default 0.25)

---How much of the sky the model leaves open, weighted by the cosine: 1 in the open, and less in crevices and where parts meet. It is 1 on a flat bake. Like every field of the model, it stays in place when the field around it is moved or warped.
---```lua
---tex.model.occlusion { distance = 0.1 }
---```
---@param options? scntex.ModelOcclusionOptions
---@return scntex.Field
---@overload fun(distance?: scntex.Constant): scntex.Field
function tex.model.occlusion(options) end

---@class scntex.ModelCurvatureOptions
---@field radius? scntex.Constant it is averaged as by a blur of this radius (above 0; default 0.02)

---The model's mean curvature, in 1/units: a sphere one unit across has 2, and hollows are below 0. It is 0 on a flat bake.
---```lua
---tex.model.curvature { radius = 0.01 }
---```
---@param options? scntex.ModelCurvatureOptions
---@return scntex.Field
---@overload fun(radius?: scntex.Constant): scntex.Field
function tex.model.curvature(options) end

---@class scntex.ModelEdgesOptions
---@field radius? scntex.Constant how far the mask reaches from an edge, in units (above 0; default 0.02)

---A mask of the model's edges: 1 on a sharp one, fading to 0 at the radius. Blunt edges are fainter, and a round one counts as far as it is tight beside the radius. It is 0 on a flat bake.
---```lua
---tex.model.edges { radius = 0.01 }
---```
---@param options? scntex.ModelEdgesOptions
---@return scntex.Field
---@overload fun(radius?: scntex.Constant): scntex.Field
function tex.model.edges(options) end

---@class scntex.ModelCavitiesOptions
---@field radius? scntex.Constant how far the mask reaches from a corner, in units (above 0; default 0.02)

---A mask of the model's inside corners and grooves, as `tex.model.edges` is of its edges. Where separate parts only overlap there is no corner, but there is occlusion. It is 0 on a flat bake.
---```lua
---tex.model.cavities { radius = 0.01 }
---```
---@param options? scntex.ModelCavitiesOptions
---@return scntex.Field
---@overload fun(radius?: scntex.Constant): scntex.Field
function tex.model.cavities(options) end

---@class scntex.ModelThicknessOptions

---The units to the model's far side, against the normal and through any parts that overlap. It is 0 where there is no far side, as on a flat bake.
---```lua
---tex.smoothstep(0.1, 0, tex.model.thickness {})
---```
---@param options? scntex.ModelThicknessOptions
---@return scntex.Field
function tex.model.thickness(options) end

---1 on the model's material slot of this name, and 0 elsewhere and on a flat bake. `--list-model` shows the names.
---```lua
---tex.model.slot "Handle"
---```
---@param name string
---@return scntex.Field
function tex.model.slot(name) end

---1 on the model's object, node or group of this name, and 0 elsewhere and on a flat bake. `--list-model` shows the names.
---```lua
---tex.model.object "Handle"
---```
---@param name string
---@return scntex.Field
function tex.model.object(name) end

---A random number from 0 to 1 for each connected piece of the model. A flat bake is one piece.
---@type scntex.Field
tex.model.piece = nil

---The model's vertex colour, in linear light. It is white where there is none, as on a flat bake.
---@type scntex.Field
tex.model.color = nil

---@class scntex.ImageOptions
---@field wrap? "repeat"|"clamp"|"mirror"|"zero" what lies beyond the edges (default "repeat")
---@field filter? "linear"|"nearest" what lies between texels (default "linear")
---@field color_space? "auto"|"srgb"|"linear" how the file holds its values; `auto` takes colour as the file says, or else integers as sRGB, and grey and floats as linear (default "auto")
---@field alpha? "auto"|"opacity"|"data" `opacity` weighs colour by it between texels, so that transparent ones leave no fringe; `data` keeps the channels apart. `auto` is `data` with `color_space = "linear"` or an alpha far outside 0 to 1 (default "auto")
---@field fit? "width"|"stretch" `width` keeps its proportions; `stretch` makes every side one unit, as `:at(tex.uv)` needs (default "width")
---@field size? integer[] `{width, height}` in pixels, for an R16 file, which does not say. Any other picture must have that size (from 1 to 32768)

---A PNG, EXR, TGA, JPEG, HDR, TIFF, R16, WebP, BMP, PSD, GIF or PNM file, one unit wide with its lower left at the origin, and the same for every z. Grey gives a scalar and colour a vector; the result also has `.alpha`.
---```lua
---local small = tex.bake(tex.fbm { scale = 3 }:unit(), { size = 16 })
---return tex.image(small, { filter = "nearest" })
---```
---@param source string|scntex.Texture a path, or an image from `tex.bake`
---@param options? scntex.ImageOptions
---@return scntex.Field
function tex.image(source, options) end

---@class scntex.VolumeOptions
---@field wrap? "repeat"|"clamp"|"mirror"|"zero" what lies beyond the edges (default "repeat")
---@field filter? "linear"|"nearest" what lies between texels (default "linear")
---@field color_space? "auto"|"srgb"|"linear" how the file holds its values; `auto` takes colour as the file says, or else integers as sRGB, and grey and floats as linear (default "auto")
---@field alpha? "auto"|"opacity"|"data" `opacity` weighs colour by it between texels, so that transparent ones leave no fringe; `data` keeps the channels apart. `auto` is `data` with `color_space = "linear"` or an alpha far outside 0 to 1 (default "auto")
---@field fit? "width"|"stretch" `width` keeps its proportions; `stretch` makes every side one unit, as `:at(tex.uv)` needs (default "width")
---@field columns? integer of an atlas whose grid neither its name nor its size gives (from 1 to 32768)
---@field rows? integer of that atlas (from 1 to 32768)
---@field slices? integer how many of its places are used (from 1 to 32768)
---@field model? integer which model of a .vox file (at least 1; default 1)
---@field raw? boolean keeps the integers of a NRRD, rather than scale them to 1 (default false)

---A 3D texture, one unit wide with a corner at the origin: a NRRD or MagicaVoxel file, a folder or numbered run of slices, or an atlas. The result also has `.alpha`.
---```lua
---local solid = tex.bake(tex.noise { scale = 3 }:unit(), { size = { 16, 16, 16 }, tile = true })
---return tex.volume(solid):scale(0.5)
---```
---@param source string|scntex.Texture a path, or a volume from `tex.bake`
---@param options? scntex.VolumeOptions
---@return scntex.Field
function tex.volume(source, options) end

---@class scntex.NormalMapOptions
---@field green? "up"|"down" `up` as in OpenGL, glTF, Blender, Unity and Godot; `down` as in DirectX and Unreal (default "up")
---@field at? scntex.FieldLike where to look, `tex.uv` if left out: `tex.uv * 4` repeats it, and `tex.position` lets `scale`, `rotate` and the like move it
---@field wrap? "repeat"|"clamp" what lies beyond the edges (default "repeat")
---@field filter? "linear"|"nearest" what lies between texels (default "linear")

---A picture of normals, as unit vectors in tangent space for a material's `normal`. It covers the UVs once, or the whole of a flat bake.
---```lua
---local dents = tex.material { bump = tex.bump(tex.noise { scale = 6 }, { depth = 0.03 }) }
---local baked = tex.bake(dents, { size = 64, tile = true }).normal
---return tex.material { normal = tex.normal_map(baked, { at = tex.uv * 2 }) }
---```
---@param source string|scntex.Texture a path, or a normal map from `tex.bake`
---@param options? scntex.NormalMapOptions
---@return scntex.Field
function tex.normal_map(source, options) end

---@class scntex.ByExampleOptions
---@field method? "patches"|"spectrum" `patches`, the default, keeps shapes such as stones; `spectrum` makes new grain
---@field seed? integer each is another variation (default 0)
---@field solid? boolean fills space by the spectrum, so that any slice resembles the picture (default false)
---@field facing? "x"|"y"|"z"|scntex.Field|(scntex.Field|number)[] projects along this axis alone, where it would follow the surface. Give `"z"` to place the result yourself, as with `:at(tex.uv)`
---@field color_space? "auto"|"srgb"|"linear" how a file holds its values, as for `tex.image` (default "auto")
---@field patch? scntex.Constant a patch's side, as a share of the picture's shorter one; if left out 0.25, or up to 0.5 for a picture with no outlines (from 0.02 to 0.75)
---@field softness? scntex.Constant how widely patches blend; if left out, more for a smoother picture (from 0.01 to 1)
---@field green? "up"|"down" of a normal map, as for `tex.normal_map`
---@field depth? scntex.Constant the units that a height map spans (at least 0)
---@field density? scntex.Field|number sources per cell. A field is read at each source, and thins them out (from 0 to 4096)
---@field max_density? scntex.Constant the most that a `density` field reaches; measured at time 0 within a unit of the origin if left out (from 0.01 to 4096)
---@field size? scntex.Field|number|(scntex.Field|number)[] a source's diameter in cells, or `{least, greatest}`; fields are held to 1 (from 0 to 4)
---@field stretch? number|number|number[] how many times longer a source is along its x than across, or its proportions; the longest side keeps `size` (from 0.001 to 1000)
---@field direction? "x"|"y"|"z"|scntex.Field|number|(scntex.Field|number)[] where a source's x axis points; a scalar is an angle about z, in radians
---@field rotation? "free"|boolean|"x"|"y"|"z"|scntex.Field|(scntex.Field|number)[] turns each source at random: about one of its axes, or `"free"`, which is about z for a flat kernel
---@field spread? scntex.Constant the most that it turns each way about an axis, in radians (at least 0; default 3.14159)

---An endless field that looks like a picture, at the scale of `tex.image`. A table of maps, as in `{ color = "a.png", normal = "b.png" }`, gives a material whose channels all take the same patches.
---```lua
---local stones = tex.scatter { scale = 14, density = 12, kernel = tex.kernel.dome() }
---local picture = tex.bake(stones, { size = 128 })
---return tex.by_example(picture):scale(0.75)
---```
---@param source string|scntex.Texture|table a path, or an image from `tex.photo` or `tex.bake`, or a table of those by channel
---@param options? scntex.ByExampleOptions
---@return scntex.Field
function tex.by_example(source, options) end

---@class scntex.KernelExampleOptions
---@field scale? scntex.Constant the noise's `scale` at which it matches `tex.image`; less holds larger forms (from 1 to 4096; default 8)
---@field color_space? "auto"|"srgb"|"linear" how a file holds its values, as for `tex.image` (default "auto")

---The kernel whose noise has the spectrum of a picture's brightness. It faces the surface, as a flat kernel does.
---```lua
---local weave = tex.bake(tex.noise { scale = { 12, 48, 1 } }, { size = 128 })
---return tex.noise { kernel = tex.kernel.example(weave), direction = tex.position.x * 2 }:unit()
---```
---@param source string|scntex.Texture a path, or an image from `tex.photo` or `tex.bake`
---@param options? scntex.KernelExampleOptions
---@return scntex.Kernel
function tex.kernel.example(source, options) end

---@class scntex.PhotoOptions
---@field crop? integer[] `{left, top, width, height}`, in pixels (from 0 to 32768)
---@field even? boolean|number takes out shading wider than this share of the picture; true is 0.25 (from 0.03 to 1; default false)
---@field tile? boolean|number joins opposite edges, at the cost of this share of each side; true is 0.1 (above 0 and at most 0.5; default false)
---@field color_space? "auto"|"srgb"|"linear" how a file holds its values, as for `tex.image` (default "auto")

---Prepares a photograph for `tex.by_example` or `tex.image`: crops it, evens out its light and makes it tile, in that order.
---```lua
---local stones = tex.scatter { scale = 14, density = 12, kernel = tex.kernel.dome() }
---local picture = tex.bake(stones, { size = 128 })
---return tex.image(tex.photo(picture, { tile = true })):scale(0.5)
---```
---@param source string|scntex.Texture a path, or an image from `tex.photo` or `tex.bake`
---@param options? scntex.PhotoOptions
---@return scntex.Texture
function tex.photo(source, options) end

---@class scntex.PhotoHeightOptions
---@field radius? scntex.Constant of the largest forms, as a share of the width (above 0 and at most 0.5; default 0.06)
---@field tile? boolean for a picture that tiles, so that its height does (default false)
---@field color_space? "auto"|"srgb"|"linear" how a file holds its values, as for `tex.image` (default "auto")

---Guesses a height map, from 0 to 1, from a photograph in which the hollows are dark.
---```lua
---local stones = tex.scatter { scale = 14, density = 12, kernel = tex.kernel.dome() }
---local picture = tex.bake(stones, { size = 128 })
---return tex.image(tex.photo_height(picture))
---```
---@param source string|scntex.Texture a path, or an image from `tex.photo` or `tex.bake`
---@param options? scntex.PhotoHeightOptions
---@return scntex.Texture
function tex.photo_height(source, options) end

---@class scntex.LayerOptions
---@field mask? scntex.Field|number where the top shows, from 0 to 1. It multiplies the `.alpha` of a decal, dirt or the like. With neither it is 1/2, and `by` is height
---@field by? "mask"|"height" `mask`: fades between the two; `height`: the higher surface shows, and the mask raises the top
---@field transition? scntex.Field|number by height, the difference over which they blend (at least 0; default 0.05)
---@field thickness? scntex.Field|number the units by which the top stands proud, in the normal (default 0)
---@field keep_bump? scntex.Field|number how much of the base's bump shows through the top (from 0 to 1; default 0)

---One material over another, with every channel, output and bump blended. A channel that one of them lacks counts as it does when not set, and an output as 0; `ior` is the top's, if it has one. A top with no height follows the base's; by height, it is a liquid that `mask` fills the base with. Colours are weighted by opacity. Over a base with an `.alpha`, the result lies where either does.
---```lua
---local stones = tex.scatter { scale = 6, density = 8 }
---local color = tex.mix("#5d574e", "#b3a996", stones.random)
---local gravel = tex.material { color = color, height = stones }
---local water = tex.material { color = "#1d3438", roughness = 0.05 }
---return tex.layer(gravel, water, { by = "height", mask = 0.6 })
---```
---@param base scntex.Material
---@param top scntex.Material
---@param options? scntex.LayerOptions
---@return scntex.Material
---@overload fun(base: scntex.Material, top: scntex.Material, mask: scntex.Field|number): scntex.Material
function tex.layer(base, top, options) end

---One material over another, with every channel, output and bump blended. A channel that one of them lacks counts as it does when not set, and an output as 0; `ior` is the top's, if it has one. A top with no height follows the base's; by height, it is a liquid that `mask` fills the base with. Colours are weighted by opacity. Over a base with an `.alpha`, the result lies where either does.
---```lua
---local stones = tex.scatter { scale = 6, density = 8 }
---local color = tex.mix("#5d574e", "#b3a996", stones.random)
---local gravel = tex.material { color = color, height = stones }
---local water = tex.material { color = "#1d3438", roughness = 0.05 }
---return tex.layer(gravel, water, { by = "height", mask = 0.6 })
---```
---@param top scntex.Material
---@param options? scntex.LayerOptions
---@return scntex.Material
---@overload fun(self: scntex.Material, top: scntex.Material, mask: scntex.Field|number): scntex.Material
function Material:layer(top, options) end

---@class scntex.DecalOptions
---@field at? scntex.FieldLike where its middle lies (default {0, 0, 0})
---@field toward? "x"|"y"|"z"|scntex.Field|(scntex.Field|number)[] the way in which it is thrown, into the surface (default {0, 0, -1})
---@field up? "x"|"y"|"z"|scntex.Field|(scntex.Field|number)[] the way of its top. If left out it is y, or -z on a floor and z on a ceiling
---@field size? number|number[] its width in units, or its width and height (above 0; default 1)
---@field depth? scntex.Constant the thickness of the slab about `at` that it reaches; its width if left out (above 0)
---@field center? number|number[] the pattern's point that lands on `at`, if not its middle: 0 for a shape

---Projects the unit square of a pattern, or the whole of an image, onto one place of a model. It is never mirrored, and misses what faces away. The result's `.alpha` is where it lies, times an image's alpha or a material's opacity. A field is 0 elsewhere; `tex.layer` takes a material's `.alpha` as its mask.
---```lua
---local patch = tex.decal(tex.checker { scale = 4 }, { at = { 0.5, 0.5, 0 }, up = { 1, 3, 0 }, size = 0.6 })
---return tex.mix("#46606e", patch, patch.alpha)
---```
---@param pattern scntex.FieldLike|scntex.Material a shape is filled; a material's depths scale with the width
---@param options? scntex.DecalOptions
---@return scntex.Field
function tex.decal(pattern, options) end

---Projects the unit square of a pattern, or the whole of an image, onto one place of a model. It is never mirrored, and misses what faces away. The result's `.alpha` is where it lies, times an image's alpha or a material's opacity. A field is 0 elsewhere; `tex.layer` takes a material's `.alpha` as its mask.
---```lua
---local patch = tex.decal(tex.checker { scale = 4 }, { at = { 0.5, 0.5, 0 }, up = { 1, 3, 0 }, size = 0.6 })
---return tex.mix("#46606e", patch, patch.alpha)
---```
---@param options? scntex.DecalOptions
---@return scntex.Field
function Field:decal(options) end

---Projects the unit square of a pattern, or the whole of an image, onto one place of a model. It is never mirrored, and misses what faces away. The result's `.alpha` is where it lies, times an image's alpha or a material's opacity. A field is 0 elsewhere; `tex.layer` takes a material's `.alpha` as its mask.
---```lua
---local patch = tex.decal(tex.checker { scale = 4 }, { at = { 0.5, 0.5, 0 }, up = { 1, 3, 0 }, size = 0.6 })
---return tex.mix("#46606e", patch, patch.alpha)
---```
---@param options? scntex.DecalOptions
---@return scntex.Material
function Material:decal(options) end

---@class scntex.EdgeWearOptions
---@field amount? scntex.Field|number from none to heavy; a field puts it where you like (from 0 to 1; default 0.5)
---@field size? scntex.Constant enlarges its marks; 1 suits a model one unit across (above 0; default 1)
---@field seed? integer each is another variation (default 0)
---@field material? scntex.Material what is laid bare; scuffed steel if left out
---@field primer? scntex.FieldLike of the undercoat that shows round each chip (default "#3a2c24")

---Chips and scratches that lay bare what is beneath: along a model's exposed edges, and more thinly on its faces. It is a top for `tex.layer`, and its `.alpha` is where it lies.
---```lua
---tex.material { color = "#4d6a45" }:layer(tex.edge_wear { amount = 0.8 })
---```
---@param options? scntex.EdgeWearOptions
---@return scntex.Material
---@overload fun(amount?: scntex.Field|number): scntex.Material
function tex.edge_wear(options) end

---@class scntex.DirtOptions
---@field amount? scntex.Field|number from none to heavy; a field puts it where you like (from 0 to 1; default 0.5)
---@field size? scntex.Constant enlarges its marks; 1 suits a model one unit across (above 0; default 1)
---@field seed? integer each is another variation (default 0)
---@field color? scntex.FieldLike where it is thick; it is paler in patches (default "#2e241a")

---Grime that cakes in a model's corners and hollows, and blotches the rest. It is a top for `tex.layer`, and its `.alpha` is where it lies.
---```lua
---tex.material { color = "#d8d2c0" }:layer(tex.dirt { amount = 0.8 })
---```
---@param options? scntex.DirtOptions
---@return scntex.Material
---@overload fun(amount?: scntex.Field|number): scntex.Material
function tex.dirt(options) end

---@class scntex.DustOptions
---@field amount? scntex.Field|number from none to heavy; a field puts it where you like (from 0 to 1; default 0.5)
---@field size? scntex.Constant enlarges its marks; 1 suits a model one unit across (above 0; default 1)
---@field seed? integer each is another variation (default 0)
---@field color? scntex.FieldLike (default "#a89c86")
---@field up? "x"|"y"|"z"|scntex.Field|(scntex.Field|number)[] the way to the sky (default "y")

---Powder that has settled from above: thick in a model's corners, and rubbed off its edges. It is a top for `tex.layer`, and its `.alpha` is where it lies.
---```lua
---tex.material { color = "#30343a" }:layer(tex.dust { up = "z" })
---```
---@param options? scntex.DustOptions
---@return scntex.Material
---@overload fun(amount?: scntex.Field|number): scntex.Material
function tex.dust(options) end

---@class scntex.RainStreaksOptions
---@field amount? scntex.Field|number from none to heavy; a field puts it where you like (from 0 to 1; default 0.5)
---@field size? scntex.Constant enlarges its marks; 1 suits a model one unit across (above 0; default 1)
---@field seed? integer each is another variation (default 0)
---@field color? scntex.FieldLike brown for rust, or white for lime (default "#2b2620")
---@field up? "x"|"y"|"z"|scntex.Field|(scntex.Field|number)[] the way to the sky (default "y")

---Stains that water has drawn down a model's walls, most of all beside ledges and fittings. It is a top for `tex.layer`, and its `.alpha` is where it lies.
---```lua
---tex.material { color = "#b9b6ad" }:layer(tex.rain_streaks { amount = 0.8 })
---```
---@param options? scntex.RainStreaksOptions
---@return scntex.Material
---@overload fun(amount?: scntex.Field|number): scntex.Material
function tex.rain_streaks(options) end

---The field's value at a point: one number for a scalar, three for a vector. The normal there is (0, 0, 1), and no octave fades.
---```lua
---local noise = tex.noise { scale = 4 }
---return (noise - noise:sample(0.5, 0.5, 0)):unit()
---```
---@param field scntex.FieldLike
---@param x number|number|number[] or the whole point, as `{x, y, z}`
---@param y? scntex.Constant
---@param z? scntex.Constant 0 if left out, as is `y`
---@param time? scntex.Constant in seconds
---@return number, number?, number?
function tex.sample(field, x, y, z, time) end

---The field's value at a point: one number for a scalar, three for a vector. The normal there is (0, 0, 1), and no octave fades.
---```lua
---local noise = tex.noise { scale = 4 }
---return (noise - noise:sample(0.5, 0.5, 0)):unit()
---```
---@param x number|number|number[] or the whole point, as `{x, y, z}`
---@param y? scntex.Constant
---@param z? scntex.Constant 0 if left out, as is `y`
---@param time? scntex.Constant in seconds
---@return number, number?, number?
function Field:sample(x, y, z, time) end

---@class scntex.BakeOptions
---@field size? integer|integer[] one side, `{width, height}`, or a volume's `{width, height, depth}` (from 1 to 32768; default 1024)
---@field width? integer replaces the width in `size` (from 1 to 32768)
---@field height? integer replaces the height in `size` (from 1 to 32768)
---@field maps? string[] only these maps of a material
---@field tile? boolean|"x"|"y" makes every generator repeat at the edges of a flat bake, or along one axis alone (default false)
---@field samples? integer averaged in each pixel (from 1 to 256; default 1)
---@field time? scntex.Constant the value of `tex.time`
---@field seed? integer another variation; `--seed` if left out (at least 0)
---@field backend? "cpu"|"gl" the evaluator (default "cpu")
---@field threads? integer all cores if left out (from 1 to 256)

---Evaluates a flat bake into memory. A field gives one texture. A material gives a table of them by map name: `color`, `normal` and so on. Values are linear and are not clamped.
---```lua
---local ramp = tex.bake(tex.position.x, { size = 16 })
---return tex.position.y * ramp:get(15, 0)
---```
---@param source scntex.Material|scntex.FieldLike
---@param options? scntex.BakeOptions
---@return scntex.Texture|table<string, scntex.Texture>
---@overload fun(source: scntex.Material|scntex.FieldLike, size?: integer|integer[]): scntex.Texture|table<string, scntex.Texture>
function tex.bake(source, options) end

---Evaluates a flat bake into memory. A field gives one texture. A material gives a table of them by map name: `color`, `normal` and so on. Values are linear and are not clamped.
---```lua
---local ramp = tex.bake(tex.position.x, { size = 16 })
---return tex.position.y * ramp:get(15, 0)
---```
---@param options? scntex.BakeOptions
---@return scntex.Texture|table<string, scntex.Texture>
---@overload fun(self: scntex.Field, size?: integer|integer[]): scntex.Texture|table<string, scntex.Texture>
function Field:bake(options) end

---Evaluates a flat bake into memory. A field gives one texture. A material gives a table of them by map name: `color`, `normal` and so on. Values are linear and are not clamped.
---```lua
---local ramp = tex.bake(tex.position.x, { size = 16 })
---return tex.position.y * ramp:get(15, 0)
---```
---@param options? scntex.BakeOptions
---@return scntex.Texture|table<string, scntex.Texture>
---@overload fun(self: scntex.Material, size?: integer|integer[]): scntex.Texture|table<string, scntex.Texture>
function Material:bake(options) end

---The value of a pixel: a number for each channel.
---```lua
---local r, g, b = tex.bake(tex.position, { size = 4 }):get(3, 0)
---return tex.rgb(r, g, b)
---```
---@param i integer the column, from 0 at the left
---@param j integer the row, from 0 at the top
---@param k? integer the slice of a volume, from 0 at the lowest z (default 0)
---@return number, number?, number?, number?
function Texture:get(i, j, k) end

---@class scntex.TextureSaveOptions
---@field bits? integer 8 or 16, for PNG; 16 for a height map and 8 for others if left out
---@field srgb? boolean whether integer formats are encoded as sRGB; if left out, as the command would

---Writes a file in the format of its extension: .png, .exr, .tga, .jpg, .hdr, .tif or .r16, or for a volume .nrrd. A confined script may write only in the output folder, which is where a name with no folder goes.
---```lua
---tex.bake(tex.position.x, { size = 16 }):save("ramp.png", { bits = 16 })
---return tex.position.x
---```
---@param path string
---@param options? scntex.TextureSaveOptions
function Texture:save(path, options) end

---@class scntex.TextureOptions
---@field size? integer|integer[] with a function: one side, `{width, height}` or `{width, height, depth}` (from 1 to 32768)

---An image or a volume from numbers, for `tex.image`, `tex.volume` or a kernel. A texel is a number, linear `{r, g, b}` or `"#rrggbb"`; the texture is grey if all are numbers.
---```lua
---local motif = tex.texture { { 1, "#b33" }, { "#b33", "#600" } }
---return tex.image(motif, { filter = "nearest" }):scale(1 / 4)
---```
---@param data table|function a list of rows from the top, or `function(i, j, k)` that returns the texel which `:get(i, j, k)` is to give
---@param options? scntex.TextureOptions
---@return scntex.Texture
---@overload fun(data: table|function, size: integer|integer[]): scntex.Texture
function tex.texture(data, options) end

return tex
