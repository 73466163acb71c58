#version 330 core
// The cells that are in reach of the surface in each tile of pixels: the paper's ID pass.

uniform sampler2D block_lows, block_highs;
uniform int tile_blocks; // along a side
uniform mat3 kernel_from_position;
uniform vec3 kernel_from_lattice, phase;
uniform float slots;    // the sources that a tile can draw
uniform float farthest; // from zero, in kernel space, that floats place a source well

// See tile.glsl.
layout(location = 0) out vec4 first_cell;
layout(location = 1) out vec4 cell_counts;
layout(location = 2) out vec4 low;
layout(location = 3) out vec4 high;

const float FAR = 1e30;

void main() {
    ivec2 first = ivec2(gl_FragCoord.xy) * tile_blocks;
    ivec2 end = min(first + tile_blocks, textureSize(block_lows, 0));
    mat3 m = kernel_from_position, extent = mat3(abs(m[0]), abs(m[1]), abs(m[2]));
    bool is_seen = false, is_near = true;
    low = vec4(FAR);
    high = vec4(-FAR);
    for (int y = first.y; y < end.y; y++) {
        for (int x = first.x; x < end.x; x++) {
            vec4 least = texelFetch(block_lows, ivec2(x, y), 0), most = texelFetch(block_highs, ivec2(x, y), 0);
            if (least.x > most.x)
                continue;
            vec3 centre = m * (0.5 * (most.xyz + least.xyz)), half_size = extent * (0.5 * (most.xyz - least.xyz));
            low.xyz = min(low.xyz, centre - half_size);
            high.xyz = max(high.xyz, centre + half_size);
            is_seen = true;
            is_near = is_near && most.w == 0.0 && all(lessThan(abs(centre) + half_size, vec3(farthest)));
        }
    }
    first_cell = cell_counts = vec4(0.0);
    if (!is_seen)
        return;
    first_cell.xyz = floor((low.xyz - 1.0) / kernel_from_lattice + phase);
    cell_counts.xyz = floor((high.xyz + 1.0) / kernel_from_lattice + phase) - first_cell.xyz + 1.0;
    float sources = cell_counts.x * cell_counts.y * cell_counts.z;
    first_cell.w = is_near && sources <= slots ? sources : -1.0;
}
