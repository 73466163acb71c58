-- The table that `require "scntex"` returns. Each module adds its functions through scntex.base.api.

local api = require "scntex.base.api"

-- The reference lists each section's functions in this order.
require "scntex.values"
require "scntex.inputs"
require "scntex.maths"
require "scntex.space"
require "scntex.noise"
require "scntex.patterns"
require "scntex.scatter"
require "scntex.octaves"
require "scntex.kernels"
require "scntex.sampled_kernels"
require "scntex.filters"
require "scntex.colors"
require "scntex.neighbourhood"
require "scntex.blurs"
require "scntex.histogram"
require "scntex.masks"
require "scntex.erosion"
require "scntex.textures"
require "scntex.material"
require "scntex.normal_map"
require "scntex.layer"
require "scntex.decal"
require "scntex.sample"
require "scntex.bake"

return api.tex
