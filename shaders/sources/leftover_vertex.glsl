// Covers a tile that has too many sources to draw, for the shader function to fill.
#include "sources/tile.glsl"

void main() {
    ivec2 tile = tile_index();
    vec2 centre = (vec2(tile) + 0.5) * float(tile_side);
    bool is_left = texelFetch(first_cells, tile, 0).w < 0.0;
    gl_Position = is_left ? clip_from_pixel(centre) : OFF_SCREEN;
    gl_PointSize = float(tile_side);
}
