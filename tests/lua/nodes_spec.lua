local expect = require "expect"
local tex = require "scntex"
local nodes = require "scntex.base.nodes"

-- The lines name a picture that is among the examples, and paths are read beside the script.
local SCRIPT = debug.getinfo(1, "S").source:match "^(@.-)[^/]*$" .. "../../examples/kernels/line.lua"
local given = load(nodes.GIVEN .. "return mask", SCRIPT, "t", { tex = tex })

describe("the line for", function()
  for _, group in ipairs(nodes.GROUPS) do
    for _, row in ipairs(group) do
      local names, line = row[1] .. "," .. row[2], row[3]
      it(names .. " bakes, and is the hint for each of its names", function()
        local script = assert(load(nodes.GIVEN .. "return " .. line, SCRIPT, "t", { tex = tex, math = math }))
        assert.is_not_nil(next(tex.bake(script(), { size = 8 })))
        for name in names:gmatch "[^,]+" do
          assert.equal(line, nodes.line_for(name), name)
        end
      end)
    end
  end
end)

describe("another tool's name", function()
  local mask = given()

  it("gets a hint as a function and as a method", function()
    expect.mistake("as in mask:regions()", function() return tex.flood_fill(mask) end)
    expect.mistake("as in mask:regions()", function() return mask:flood_fill() end)
    expect.mistake("as in tex.tiles(", function() return tex.tile_sampler {} end)
    expect.mistake("as in grey:ramp", function() return mask:gradient_map {} end)
    expect.mistake("as in stone:layer", function() return tex.material {}:height_blend() end)
    expect.mistake("as in tex.shape.circle", function() return tex.shape.sdcircle() end)
  end)

  it("may be in any case, and have a version", function()
    expect.mistake("as in grey:ramp", function() return tex.GradientMap end)
    expect.mistake("as in tex.fbm", function() return tex.clouds_2 end)
  end)

  it("gets none as an option", function()
    local _, message = pcall(tex.noise, { flood_fill = true })
    assert.is_nil(message:find "regions")
  end)
end)
