// The built-in noise as points on a graphics card: one point for each source, and nothing read back.
//
// The screen is cut into tiles about one kernel wide. Two passes find the cells that are in reach of each
// tile's surface. Every tile then gets the same number of vertices, each of which makes one source from its
// own number and covers what that source reaches of the tile. Where the surface is too deep for that number,
// as at a silhouette, the shader function fills the tile.
#ifndef SCNTEX_GL_TILES_H
#define SCNTEX_GL_TILES_H

#include "gl/drawn.h"

enum { SCNTEX_GL_TILE_IMAGES = 4, SCNTEX_GL_LEAST_TILE_SIDE = 8 };

// Zeros are empty.
typedef struct scntex_gl_tiles {
    scntex_gl_image blocks[2];                     // the low and high corner of the positions in each
    bool has_blocks;                               // of the view in hand
    scntex_gl_image images[SCNTEX_GL_TILE_IMAGES]; // as shaders/sources/tiles.frag writes them
    GLuint block_shader, tile_shader;
} scntex_gl_tiles;

// Release the tiles whether or not this succeeds.
bool scntex_gl_tiles_prepare(scntex_gl *gl, scntex_gl_tiles *tiles, scntex_error *error);
void scntex_gl_tiles_release(scntex_gl *gl, scntex_gl_tiles *tiles);

// About how many pixels wide a kernel is, where it is narrowest; 0 if the view does not tell.
double scntex_gl_kernel_pixels(const scntex_generator *generator, const scntex_gl_view *view);

// Fills the target, and adds the vertices that it drew to `point_count`.
bool scntex_gl_tiles_draw(scntex_gl *gl, scntex_gl_tiles *tiles, const scntex_gl_drawn *drawn,
                          const scntex_gl_view *view, const scntex_gl_image *target, size_t *point_count,
                          scntex_error *error);

#endif
