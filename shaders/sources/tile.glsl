// A vertex's tile of pixels, one for each instance, and what tiles.frag found of it.

// The first column and slab in reach. w counts the sources, or is -1 for a tile left to the shader function.
uniform sampler2D first_cells;
uniform int first_tile, tile_side;

ivec2 tile_index() {
    int index = first_tile + gl_InstanceID, columns = textureSize(first_cells, 0).x;
    return ivec2(index % columns, index / columns);
}

const vec4 OFF_SCREEN = vec4(2.0, 2.0, 2.0, 1.0);

// GL may drop a point whose centre is outside its viewport, so that is a whole number of tiles.
vec4 clip_from_pixel(vec2 pixel) {
    return vec4(2.0 * pixel / vec2(tile_side * textureSize(first_cells, 0)) - 1.0, 0.0, 1.0);
}
