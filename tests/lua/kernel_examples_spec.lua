local lfs = require "lfs"
local tex = require "scntex"
local texture = require "scntex.base.texture"

local FOLDER = debug.getinfo(1, "S").source:match "^@(.-)[^/]*$" .. "../../examples/kernels/"

describe("the kernel example", function()
  for name in lfs.dir(FOLDER) do
    if name:find "%.lua$" then
      it(name .. " bakes finite maps from 0 to 1, with a colour that varies", function()
        for map, image in pairs(tex.bake(dofile(FOLDER .. name), { size = 96 })) do
          local least, greatest, mean = texture.range(image, 0)
          assert.is_true(least >= 0 and greatest <= 1 and mean == mean, map)
          assert.is_true(map ~= "color" or greatest - least > 0.1, map)
        end
      end)
    end
  end
end)
