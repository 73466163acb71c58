-- GLSL's functions, on fields. All but the geometric ones work on vectors part by part.

local api = require "scntex.base.api"
local field = require "scntex.base.field"
local mistake = require "scntex.base.mistake"
local shape = require "scntex.base.shape"

local apply = field.apply

---@param name string
---@param help string
---@param args scntex.Slot[]
---@param example string
---@param run? function the primitive of the same name if left out
---@param returns? string
local function define(name, help, args, example, run, returns)
  api.define {
    name = name,
    section = "Maths",
    help = help,
    args = args,
    returns = returns or "field",
    example = example,
    run = run or function(...)
      return apply(name, ...)
    end,
  }
end

---@param ... string
---@return scntex.Slot[]
local function fields(...)
  local slots = {}
  for i, name in ipairs { ... } do
    slots[i] = { name, "field" }
  end
  return slots
end

---@param name string
---@param help string
---@param run? fun(x: scntex.Field): scntex.Field
local function unary(name, help, run)
  define(name, help, fields "x", ("tex.%s(tex.position.x)"):format(name), run)
end

---@param op string
---@return fun(first: scntex.Field, ...: scntex.Field): scntex.Field
local function folded(op)
  return function(first, ...)
    for _, other in ipairs { ... } do
      first = apply(op, first, other)
    end
    return first
  end
end

---@param x scntex.Field
---@return scntex.Field
local function cosine_of_sine(x)
  return apply("sqrt", (1 - x) * (1 + x))
end

unary("sin", "The sine of an angle in radians.")
unary("cos", "The cosine of an angle in radians.")
unary("tan", "The tangent of an angle in radians.", function(x)
  return apply("sin", x) / apply("cos", x)
end)
unary("asin", "The angle whose sine is x.", function(x)
  return apply("atan", x, cosine_of_sine(x))
end)
unary("acos", "The angle whose cosine is x.", function(x)
  return apply("atan", cosine_of_sine(x), x)
end)
define("atan", "The angle of the point (x, y), from -pi to pi.",
  { { "y", "field" }, { "x", "field", default = 1 } }, "tex.atan(tex.position.y, tex.position.x) / math.pi")

unary("abs", "x without its sign.")
unary("sign", "-1, 0 or 1, as x is below, at or above 0.", function(x)
  return apply("step", 0, x) - apply("step", x, 0)
end)
unary("floor", "The whole number at or below x.")
unary("ceil", "The whole number at or above x.", function(x)
  return -apply("floor", -x)
end)
unary("round", "The nearest whole number; halves go up.", function(x)
  return apply("floor", x + 0.5)
end)
unary("fract", "`x - floor(x)`.")
define("mod", "`x - y * floor(x / y)`, the same as `x % y`.", fields("x", "y"),
  "tex.mod(tex.position.x, 0.25)")

unary("sqrt", "The square root.")
unary("exp", "e to the power x.")
define("log", "The natural logarithm.", fields "x", "tex.log(1 + tex.position.x)")
define("pow", "x to the power y, the same as `x ^ y`.", fields("x", "y"), "tex.pow(tex.position.x, 3)")

define("min", "The least of two or more values.", fields("a", "..."),
  "tex.min(tex.position.x, tex.position.y)", folded "min")
define("max", "The greatest of two or more values.", fields("a", "..."),
  "tex.max(tex.position.x, tex.position.y)", folded "max")
define("clamp", "x held between two bounds.",
  { { "x", "field" }, { "low", "field", default = 0 }, { "high", "field", default = 1 } },
  "tex.clamp(tex.position.x, 0.25, 0.75)")

-- As methods these three read as if their field were the value or the mask, which in GLSL's order comes last.
-- Such a call is valid, so the forms that are hardly ever meant only warn.
local is_constant = field.constant_value

define("mix", "a where t is 0, b where t is 1, and on the line through them elsewhere. The mask comes last:"
  .. " write `tex.mix(a, b, mask)` or `a:mix(b, mask)`, never `mask:mix(a, b)`.",
  fields("a", "b", "t"), 'tex.mix("#20304a", "#f0d8a8", tex.position.x)', function(a, b, t)
    if field.size(a) == 1 and field.size(t) == 3 and is_constant(t) and not is_constant(a) then
      mistake.warn("mix takes the mask last, and got a colour there: for mask:mix(a, b) write"
        .. " tex.mix(a, b, mask)")
    elseif shape.is(t) then
      mistake.warn("mix got a shape as its mask, which is a distance and negative inside: write shape:fill()")
    end
    return apply("mix", a, b, t)
  end)
define("step", "0 where x is below the edge, and 1 elsewhere. The value comes last: `x:step(0.5)` makes x the"
  .. " edge, and is the opposite of `tex.step(0.5, x)`.", fields("edge", "x"),
  "tex.step(0.5, tex.position.x)")
define("smoothstep", "0 at `from`, 1 at `to`, and an S-curve between. The value comes last: write"
  .. " `tex.smoothstep(0.2, 0.4, x)`. `x:smoothstep(0.2, 0.4)` makes x an edge, and gives a warning.",
  fields("from", "to", "x"), "tex.smoothstep(0.3, 0.7, tex.position.x)", function(from, to, x)
    if is_constant(to) and is_constant(x) and not is_constant(from) then
      mistake.warn("smoothstep takes the value last: for x:smoothstep(a, b) write tex.smoothstep(a, b, x)."
        .. " If the field is meant as an edge, 1 - tex.smoothstep(a, x, b) is the same without this warning")
    end
    return apply("smoothstep", from, to, x)
  end)
define("select", "a where the condition is above 0 or true, and b elsewhere.",
  { { "condition", "field|boolean" }, { "a", "field" }, { "b", "field" } },
  'tex.select(tex.position.x - tex.position.y, "#20304a", "#f0d8a8")', function(condition, a, b)
    return apply("select", condition == true and 1 or condition or 0, a, b)
  end)

---@param a scntex.Field
---@param b scntex.Field
---@return scntex.Field
local function dot(a, b)
  if field.size(a) == 1 and field.size(b) == 1 then
    return a * b
  end
  local ax, ay, az = field.parts(a)
  local bx, by, bz = field.parts(b)
  return ax * bx + ay * by + az * bz
end

---@param v scntex.Field
---@return scntex.Field
local function length(v)
  return field.size(v) == 1 and apply("abs", v) or apply("sqrt", dot(v, v))
end

-- Keeps 0 / 0 out of normalize; the square of anything shorter is lost in single precision anyway.
local SHORTEST = 1e-20

define("length", "The length of a vector.", fields "v", "tex.length(tex.position - { 0.5, 0.5, 0 })", length,
  "scalar")
define("distance", "The distance between two points.", fields("a", "b"),
  "tex.distance(tex.position, { 0.5, 0.5, 0 })", function(a, b)
    return length(a - b)
  end, "scalar")
define("dot", "The dot product.", fields("a", "b"), "tex.dot(tex.position, { 0.5, 0.5, 0 })", dot, "scalar")
define("cross", "The cross product.", { { "a", "vector" }, { "b", "vector" } },
  "tex.cross(tex.normal, tex.position):abs()", function(a, b)
    local ax, ay, az = field.parts(a)
    local bx, by, bz = field.parts(b)
    return field.vector(ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx)
  end, "vector")
define("normalize", "A vector of length 1 in the same direction. A zero vector stays zero.", fields "v",
  "tex.normalize(tex.position)", function(v)
    return v / apply("max", length(v), SHORTEST)
  end)
