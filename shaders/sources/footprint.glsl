// The vertex half of drawing a splat's source as a point: the pixels that its kernel covers.
#include "sources/projection.glsl"

uniform isamplerBuffer list; // of scntex_gl_source
uniform bool as_quads; // six vertices for each point that would be too large

uniform mat3 kernel_from_position;
uniform vec3 kernel_from_lattice;

uniform sampler2D first_low, first_high, second_low, second_high; // see core/gl/bounds.h
uniform int block_side;

const float FAR = 1e30;
const int MAX_TRIMMED_BLOCKS = 1100;

int list_start() {
    return 2 * (as_quads ? gl_VertexID / 6 : gl_VertexID);
}

ivec3 listed_cell() {
    return texelFetch(list, list_start()).xyz;
}

bool touches(vec3 low, vec3 high) {
    mat3 m = kernel_from_position;
    vec3 centre = m * (0.5 * (high + low));
    vec3 half_size = mat3(abs(m[0]), abs(m[1]), abs(m[2])) * (0.5 * (high - low));
    vec3 gap = max(abs(ball.xyz - centre) - half_size, 0.0);
    return low.x <= high.x && dot(gap, gap) < ball.w * ball.w;
}

// Shrinks an area to the blocks whose surface the ball touches.
rectangle trim(rectangle area) {
    ivec2 first = ivec2(area.low) / block_side, end = (ivec2(area.high) + block_side - 1) / block_side;
    if ((end.x - first.x) * (end.y - first.y) > MAX_TRIMMED_BLOCKS)
        return area;
    vec2 low = vec2(FAR), high = vec2(0.0);
    for (ivec2 block = first; block.y < end.y;) {
        if (touches(texelFetch(first_low, block, 0).xyz, texelFetch(first_high, block, 0).xyz) ||
            touches(texelFetch(second_low, block, 0).xyz, texelFetch(second_high, block, 0).xyz)) {
            low = min(low, vec2(block * block_side));
            high = max(high, vec2((block + 1) * block_side));
        }
        block = block.x + 1 < end.x ? ivec2(block.x + 1, block.y) : ivec2(first.x, block.y + 1);
    }
    return rectangle(max(area.low, low), min(area.high, high));
}

// Places the vertex so that its point or quad covers every pixel that the source reaches. That area is cut
// to the viewport, so the point's centre is inside too: GL may drop a point whose centre is not.
void draw_ball(vec3 centre_in_lattice, float radius) {
    ball = vec4(centre_in_lattice * kernel_from_lattice, radius);
    vec4 listed = vec4(texelFetch(list, list_start() + 1));
    rectangle area = project_ball();
    area = rectangle(max(area.low, listed.xy), radius > 0.0 ? min(area.high, listed.zw) : vec2(0.0));
    if (!as_quads && !is_empty(area))
        area = trim(area);

    const vec2 corners[6] = vec2[](vec2(0, 0), vec2(1, 0), vec2(0, 1), vec2(0, 1), vec2(1, 0), vec2(1, 1));
    vec2 size = area.high - area.low;
    vec2 pixel = area.low + size * (as_quads ? corners[gl_VertexID % 6] : vec2(0.5));
    gl_Position = is_empty(area) ? vec4(2.0, 2.0, 2.0, 1.0) : vec4(pixel / viewport * 2.0 - 1.0, 0.0, 1.0);
    gl_PointSize = is_empty(area) ? 1.0 : max(size.x, size.y);
}
