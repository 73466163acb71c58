// Makes one source of noise from its tile and its number, and draws it as a point over that tile.
// The includer defines LATTICE, GAIN and IS_VECTOR.
#include "field/sources.glsl"
#include "sources/projection.glsl"
#include "sources/tile.glsl"

uniform sampler2D cell_counts, lows, highs;
uniform vec3 kernel_from_lattice;

flat out vec3 value;
flat out vec4 pixels; // the low and high corner of those that the point is for

void main() {
    gl_Position = OFF_SCREEN;
    gl_PointSize = 1.0;
    ivec2 tile = tile_index();
    vec4 first = texelFetch(first_cells, tile, 0);
    if (float(gl_VertexID) >= first.w)
        return;

    ivec2 columns = ivec2(texelFetch(cell_counts, tile, 0).xy);
    int row = gl_VertexID / columns.x;
    ivec3 cell = ivec3(first.xyz) + ivec3(gl_VertexID % columns.x, row % columns.y, row / columns.y);
    sx_lattice lattice = LATTICE;
    uint source = sx_source_in(lattice, sx_wrap(lattice, cell));
    ball = vec4(sx_source_centre(lattice, cell, source) * kernel_from_lattice, 1.0);
    vec3 gap = ball.xyz - clamp(ball.xyz, texelFetch(lows, tile, 0).xyz, texelFetch(highs, tile, 0).xyz);
    if (dot(gap, gap) >= 1.0)
        return;

    rectangle area = project_ball();
    area = rectangle(max(area.low, vec2(tile * tile_side)), min(area.high, vec2((tile + 1) * tile_side)));
    if (is_empty(area))
        return;
    pixels = vec4(area.low, area.high);
    value = GAIN * (IS_VECTOR ? sx_unpack_values(sx_source_value_bits(source))
                              : vec3(sx_source_value(source), 0.0, 0.0));
    vec2 size = area.high - area.low;
    gl_Position = clip_from_pixel(0.5 * (area.low + area.high));
    gl_PointSize = max(size.x, size.y);
}
