-- The nodes of Substance Designer and Material Maker, and a line that does the job of each here. Hints in
-- messages and docs/nodes.md both come from this table, and the tests run every line.

local nodes = {}

---What the lines take as given.
nodes.GIVEN = [[
local p = tex.position
local grey, height = tex.fbm { scale = 4 }:unit():clamp(), tex.ridged { scale = 3 }
local mask = tex.bricks()
local color, top = grey:ramp { "#432", "#cba" }, tex.hsv(p.x)
local shape, other = tex.shape.circle { radius = 0.3 }, tex.shape.box { size = 0.5 }
local stone, moss = tex.material { color = color, height = height }, tex.material { color = "#453" }
]]

---Each row has Substance Designer's nodes, Material Maker's, the line, and any other names that are given it.
---@type { title: string, [integer]: string[] }[]
nodes.GROUPS = {
  {
    title = "Noises",
    { "Perlin Noise, Gaussian Noise", "perlin", "tex.perlin { scale = 8 }:unit()" },
    { "", "perlin_color", "tex.perlin { scale = 8, vector = true }:unit()" },
    { "Clouds, Fractal Sum", "fbm, clouds_noise, tex3d_fbm", "tex.fbm { scale = 4, octaves = 6 }:unit()" },
    { "BnW Spots, Moisture Noise, Grunge Map", "", "tex.fbm { scale = 6, gain = 0.8 }:unit()" },
    { "White Noise", "noise, noise_white", "tex.white { scale = 256 }" },
    { "", "color_noise, noise_color", "tex.white { scale = 16, vector = true }" },
    { "Anisotropic Noise", "noise_anisotropic", "tex.value { scale = { 4, 256, 1 } }:unit()" },
    { "Directional Noise", "directional_noise", "tex.fbm { scale = { 4, 32, 4 } }:unit()" },
    { "", "wavelet_noise", "tex.noise { kernel = tex.kernel.gabor() }:unit()" },
    { "Cells, 3D Worley Noise", "voronoi, tex3d_voronoi", "tex.voronoi { scale = 8, flat = true }" },
    { "Crystal", "crystal", "tex.voronoi { scale = 8 }.edge" },
    { "Dirt, Gaussian Spots", "dirt", "tex.dots { scale = 32, density = 3, softness = 1 }" },
    { "Scratches Generator", "scratches", 'tex.scatter { kernel = tex.kernel.streak(), rotation = "z" }' },
  },
  {
    title = "Patterns",
    { "Uniform Color", "uniform", 'tex.vec "#b5653a"' },
    { "", "uniform_greyscale", "0.5" },
    { "Gradient Linear", "gradient", "p.x" },
    { "Gradient Radial", "radial_gradient", "1 - 2 * tex.distance(p, { 0.5, 0.5, 0 })" },
    { "Gradient Circular", "circular_gradient", "tex.atan(p.y - 0.5, p.x - 0.5) / (2 * math.pi) % 1" },
    { "Stripes", "", "tex.step(0.5, (p.x + p.y) * 8 % 1)" },
    { "", "pattern, sine_wave, tex3d_pattern",
      "(tex.sin(p.x * 8 * math.pi) * tex.sin(p.y * 8 * math.pi)):unit()", "wave" },
    { "Checker, Checkerboard", "", "tex.checker { scale = 8 }" },
    { "Brick Generator", "bricks", "tex.bricks { scale = 4 }" },
    { "Tile Random", "bricks_uneven", "tex.boards { scale = 3 }" },
    { "", "skewed_bricks", "tex.chevron { scale = 4 }" },
    { "", "beehive", "tex.hexagons { scale = 7 }", "honeycomb" },
    { "Weave Generator", "weave", 'tex.weave { pattern = "twill" }.height' },
    { "Tile Generator", "tiler, tiler_color",
      "tex.tiles(grey, { scale = 6, size = { 0.6, 1 }, turn = 0.3 })" },
    { "Tile Sampler", "tiler_advanced",
      "tex.tiles(grey, { size = height, offset = 0.3, dropout = 1 - mask })" },
    { "Splatter", "splatter, splatter_color",
      "tex.tiles(color, { size = 1.5, offset = 0.5, turn = math.pi })" },
    { "Shape Splatter", "", "tex.scatter_apart(stone, { scale = 6, background = moss })", "poisson" },
    { "Splatter Circular", "circle_splatter", "shape:translate(1, 0):repeat_around(8):scale(0.4):fill()" },
    { "", "truchet", "tex.tiles(mask, { angle = (tex.white() * 4):floor() * math.pi / 2 })" },
    { "", "tile2x2",
      "tex.mix(tex.tiles(color, { scale = 2 }), tex.tiles(top, { scale = 2 }), tex.step(0.5, p.x))" },
    { "Bitmap", "image", 'tex.image "stroke.png"' },
  },
  {
    title = "Shapes",
    { "Shape", "shape, sdshow", "shape:translate(0.5, 0.5):fill()" },
    { "Polygon", "sdngon", "tex.shape.polygon { sides = 6, radius = 0.4 }" },
    { "", "sdrhombus, sdpolygon",
      "tex.shape.polygon { points = { { 1, 0 }, { 0, 2 }, { -1, 0 }, { 0, -2 } } }" },
    { "Star", "sdstar", "tex.shape.star { points = 5 }" },
    { "", "sdcircle", "tex.shape.circle { radius = 0.3 }" },
    { "", "sdbox, sdroundedbox", "tex.shape.box { size = { 0.6, 0.3 }, round = 0.05 }" },
    { "", "sdline, sdf3d_capsule", "tex.shape.line { from = { 0, 0 }, to = { 1, 1 }, width = 0.1 }" },
    { "", "sphere, sdf3d_sphere", "tex.shape.sphere { radius = 0.4 }" },
    { "Cube 3D", "box, sdf3d_box", "tex.shape.box { size = { 0.6, 0.3, 0.3 } }" },
    { "", "sdf3d_cylinder", "tex.shape.cylinder { radius = 0.2, height = 0.6 }" },
    { "", "sdf3d_torus", "tex.shape.torus { radius = 0.3, thickness = 0.1 }" },
    { "SVG", "polycurve", 'tex.shape.path "M0 0 H4 Q4 4 0 4 Z"' },
    { "Text", "", 'tex.shape.text("Bay 7", { size = 0.3 })' },
    { "", "sdboolean, sdf3d_boolean", "tex.subtract(shape, other)" },
    { "", "sdsmoothboolean, sdf3d_smoothboolean", "tex.union(shape, other, { smooth = 0.05 })" },
    { "", "sdmorph, sdf3d_morph", "tex.mix(shape, other, 0.5)" },
    { "", "sdroundedshape, sdf3d_rounded", "shape:grow(0.05)" },
    { "Shape Stroke", "sdannularshape", "shape:outline(0.02)" },
    { "", "sdelongation, sdf3d_elongation", "shape:at(p - p:clamp({ -0.2, 0, 0 }, { 0.2, 0, 0 }))" },
    { "", "sdrepeat, sdf3d_repeat", "shape:repeat_grid { spacing = 1 }" },
    { "", "sdcirclerepeat, sdf3d_circle_repeat", "shape:translate(1, 0):repeat_around(6)" },
    { "Shape Extrude", "sdf3d_extrusion", "shape:extrude(0.2)" },
    { "", "sdf3d_revolution", "other:revolve()" },
  },
  {
    title = "Moving and warping",
    { "Transformation 2D, Safe Transform", "transform",
      "color:scale(0.5):rotate(math.pi / 4):translate(0.1, 0)" },
    { "", "translate, sdtranslate, sdf3d_translate", "color:translate(0.25, 0)" },
    { "", "rotate, sdrotate, sdf3d_rotate", "color:rotate(math.rad(30))" },
    { "", "scale, sdscale, sdf3d_scale", "color:scale(2)" },
    { "Skew", "shear, skew", "color:at(p.x + p.y, p.y)" },
    { "Mirror, Symmetry", "mirror", "color:at(0.5 - (p.x - 0.5):abs(), p.y)" },
    { "", "kaleidoscope", 'grey:mirror("y"):repeat_around(6):translate(0.5, 0.5)' },
    { "", "repeat", "color:at(p % 1)" },
    { "Warp", "warp", "color:warp(height:gradient(), 0.002)" },
    { "Directional Warp", "directional_warp", "color:warp(height * { 1, 0, 0 }, 0.1)" },
    { "Vector Warp, Multi Directional Warp", "distort, multi_warp",
      "color:warp(tex.fbm { vector = true }, 0.05)" },
    { "Swirl", "swirl", "color:rotate((0.5 - p:length()):max(0) * 8):translate(0.5, 0.5)" },
    { "Cartesian To Polar", "circle_map", "color:at(tex.atan(p.y, p.x) / (2 * math.pi), p:length())" },
    { "", "custom_uv, remap", "color:at(mask.position)" },
    { "", "pixelize", "color:at((p * 32):floor() / 32)" },
    { "Make It Tile Photo", "make_tileable", 'tex.image("stroke.png", { wrap = "mirror" }):scale(0.5)' },
    { "Tri Planar", "mesh_triplanar, mwf_triplanar", "stone:triplanar()" },
  },
  {
    title = "Tones and colours",
    { "Gradient Map", "colorize, tex3d_colorize", 'grey:ramp { { 0, "#12304f" }, { 1, "#e8d9a8" } }' },
    { "Gradient Dynamic", "colormap", "top:at(grey, 0.5)" },
    { "Levels", "tones, tones_map", "grey:levels { black = 0.2, white = 0.8, gamma = 1.2 }" },
    { "Auto Levels", "auto_tones", "grey:auto_levels()" },
    { "Histogram Equalize", "", "grey:equalize()" },
    { "Histogram Scan", "tones_step", "tex.smoothstep(0.45, 0.55, grey)" },
    { "Histogram Range", "", "grey:remap(0, 1, 0.4, 0.6)" },
    { "Histogram Select", "tones_range, mul_detect", "tex.smoothstep(0.1, 0, (grey - 0.5):abs())" },
    { "Histogram Shift", "", "(grey + 0.3) % 1" },
    { "Threshold", "", "tex.step(0.5, grey)" },
    { "Curve", "tonality", "grey:curve { { 0, 0 }, { 0.4, 0.7 }, { 1, 1 } }" },
    { "Contrast Luminosity", "brightness_contrast", "(color - 0.5) * 1.2 + 0.5 + 0.1" },
    { "Invert Grayscale, Invert Color", "invert", "1 - grey" },
    { "Quantize, Posterize", "quantize", "grey:terrace { steps = 4 }" },
    { "HSL", "adjust_hsv, alter_hsv", "color:adjust_hsv { hue = 0.1, saturation = 0.8 }" },
    { "Grayscale Conversion", "greyscale", "tex.dot(color, { 0.2126, 0.7152, 0.0722 })" },
    { "Color To Mask", "", 'tex.smoothstep(0.2, 0.1, tex.distance(color, "#cba"))' },
    { "RGBA Merge", "combine", "tex.rgb(grey, height, mask)" },
    { "RGBA Split", "decompose", "color.r" },
    { "Channel Shuffle", "swap_channels", "tex.rgb(color.b, color.g, color.r)" },
    { "Blend", "blend, tex3d_blend", 'color:blend(top, { mode = "overlay", opacity = mask })' },
    { "Switch, Multi Switch", "switch", 'tex.select(tex.param("painted", true), top, color)' },
    { "Pixel Processor, Value Processor", "math, shader", "tex.max(grey * height, tex.sin(p.x * 9))" },
    { "", "remote", 'tex.param("wear", 0.5, { min = 0, max = 1 })' },
    { "", "buffer", "tex.image(tex.bake(color, { size = 64 }))" },
  },
  {
    title = "Filters",
    { "Blur, Blur HQ", "gaussian_blur, fast_blur", "grey:blur(0.02)" },
    { "Non Uniform Blur", "", "color:blur { radius = grey * 0.05 }" },
    { "Directional Blur, Anisotropic Blur", "directional_blur", "grey:directional_blur { direction = 0.5 }" },
    { "Slope Blur", "slope_blur", 'mask:slope_blur(height, { mode = "min" })' },
    { "Sharpen", "sharpen", "color:sharpen()" },
    { "Highpass", "", "grey:high_pass { radius = 0.1 } + 0.5" },
    { "Median Filter", "denoiser", "grey:median(0.01)" },
    { "", "dilate, morphology", "mask:dilate(0.01)" },
    { "Distance", "sd_mask_to_sdf", "mask:distance_field()" },
    { "Bevel", "bevel", "mask:distance_field():bevel(0.03)" },
    { "Edge Detect", "edge_detect", "mask:distance_field():outline(0.01)" },
    { "Glow, Shape Glow", "", "mask:max(mask:blur(0.05))" },
    { "Emboss", "emboss", "tex.dot(height:gradient(), { -0.05, 0.05, 0 }):unit()" },
    { "Curvature, Curvature Smooth, Curvature Sobel", "smooth_curvature", "height:curvature()" },
    { "Ambient Occlusion, HBAO, RTAO", "occlusion, hbao", "height:occlusion()" },
    { "Flood Fill", "fill", "mask:regions()" },
    { "Flood Fill to Random Grayscale", "fill_to_random_grey", "mask:regions().random" },
    { "Flood Fill to Random Color", "fill_to_random_color", "mask:regions().color" },
    { "Flood Fill to Position", "fill_to_position", "mask:regions().center" },
    { "Flood Fill to BBox Size", "fill_to_size", "mask:regions().size" },
    { "Flood Fill to Gradient", "fill_to_gradient", "mask:regions().position.x" },
    { "Flood Fill to Color, Flood Fill to Grayscale", "fill_to_color", "color:at(mask:regions().center)" },
    { "Flood Fill Mapper", "fill_to_uv", "color:at(mask:regions().position)" },
  },
  {
    title = "Materials",
    { "Base Material, Output", "material, mwf_output", "tex.material { color = color, roughness = grey }" },
    { "", "material_unlit", "tex.material { color = 0, emission = color }" },
    { "Normal, Normal Sobel, Height to Normal", "normal_map",
      "tex.material { height = height, depth = 0.02 }" },
    { "Normal Combine, Normal Blend", "normal_blend",
      "tex.material { bump = { grey:bump(), height:bump() } }" },
    { "Material Blend", "mwf_mix_smooth", "stone:layer(moss, { mask = grey })" },
    { "Height Blend, Material Height Blend", "mwf_mix, mwf_mix_maps",
      'stone:layer(moss, { by = "height" })' },
    { "Water Level", "", 'stone:layer(tex.material { roughness = 0 }, { by = "height", mask = 0.4 })' },
    { "Curvature from Mesh", "mesh_curvature", "tex.model.curvature {}" },
    { "Ambient Occlusion from Mesh", "", "tex.model.occlusion {}" },
    { "Thickness from Mesh", "", "tex.model.thickness {}" },
    { "Edge Wear, Metal Edge Wear", "", "stone:layer(tex.edge_wear { amount = 0.6 })" },
    { "Edge Dirt, Ground Dirt", "", "stone:layer(tex.dirt { amount = 0.6 })" },
    { "Dust", "", "stone:layer(tex.dust { amount = 0.6 })" },
    { "Leaks, Dripping Rust", "", "stone:layer(tex.rain_streaks { amount = 0.6 })" },
    { "Material Transform", "mwf_create_map, mwf_map", "stone:rotate(0.5):translate(mask.color)" },
  },
}

---Case, spaces and a version number at the end make no difference to a name.
---@param name string
---@return string
local function key_of(name)
  return (name:lower():gsub("%W", ""):gsub("%d+$", ""))
end

---The line for a node, if it is known.
---@param name string
---@return string?
function nodes.line_for(name)
  local key = key_of(name)
  for _, group in ipairs(nodes.GROUPS) do
    for _, row in ipairs(group) do
      for known in table.concat({ row[1], row[2], row[4] }, ","):gmatch "[^,]+" do
        if key_of(known) == key then
          return row[3]
        end
      end
    end
  end
end

return nodes
