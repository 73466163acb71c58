#version 330 core
// A rectangle for each instance, in pixels from the top left.

layout(location = 0) in vec4 box;
layout(location = 1) in vec4 shape; // a rounded box, or a glyph's corner in the atlas
layout(location = 2) in float radius; // negative for a glyph
layout(location = 3) in uvec2 colors; // left and right, as 0xRRGGBBAA

uniform vec2 window_size;

out vec2 place; // from the rounded box's centre, or in the atlas
out vec4 tint;
flat out vec3 outline; // half the size, and the radius

void main() {
    vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1), pixel = box.xy + corner * box.zw;
    place = radius < 0.0 ? shape.xy + corner * box.zw : pixel - shape.xy - 0.5 * shape.zw;
    tint = vec4((uvec4(colors[gl_VertexID & 1]) >> uvec4(24, 16, 8, 0)) & 255u) / 255.0;
    outline = vec3(0.5 * shape.zw, min(radius, 0.5 * min(shape.z, shape.w)));
    gl_Position = vec4((pixel / window_size - 0.5) * vec2(2.0, -2.0), 0.0, 1.0);
}
