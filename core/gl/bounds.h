// Where the visible surface is: boxes around the positions in each block of pixels.
//
// This stands in for the paper's ID pass. One reading of the positions serves every scale, and misses no
// cell however few pixels see it.
#ifndef SCNTEX_GL_BOUNDS_H
#define SCNTEX_GL_BOUNDS_H

#include "gl/view.h"

#define SCNTEX_GL_BLOCK_SIDE 8
#define SCNTEX_GL_BLOCK_BOXES 2
#define SCNTEX_GL_BLOCK_CORNERS (2 * SCNTEX_GL_BLOCK_BOXES)

// Zeros are empty bounds.
typedef struct scntex_gl_bounds {
    int width, height;                               // of the view
    scntex_gl_image images[SCNTEX_GL_BLOCK_CORNERS]; // each box's low and high corner; a texel for each block
    float *corners;                                  // those images, one after another
    float *strip;                                    // some rows of positions
    size_t capacity, strip_capacity;
    GLuint framebuffer; // to read the positions while something else is drawn into
    int known_rows;     // of blocks, from the first
    bool has_images;

    // Estimated from the rows surveyed:
    double sample_count; // the pixels of blocks that are not all holes
    double mean_size[3]; // of the boxes that are not empty
} scntex_gl_bounds;

void scntex_gl_bounds_release(scntex_gl_bounds *bounds);
// Starts on a view, and reads only enough of it for the estimates.
bool scntex_gl_bounds_survey(const scntex_gl *gl, scntex_gl_bounds *bounds, const scntex_gl_view *view,
                             scntex_error *error);
// Finds the corners for the first `height` rows of pixels. Drawing may be under way.
void scntex_gl_bounds_extend(scntex_gl_bounds *bounds, int height);
// Finds all the corners, and fills the images.
void scntex_gl_bounds_complete(scntex_gl_bounds *bounds);

// Corner 2k is the low one of box k and 2k + 1 the high one. An empty box has low > high.
static inline float *scntex_gl_bounds_corner(const scntex_gl_bounds *bounds, int corner, int x, int y) {
    const scntex_gl_image *image = &bounds->images[0];
    return bounds->corners + 4 * (((size_t)corner * image->height + y) * image->width + x);
}

static inline bool scntex_gl_bounds_is_empty(const scntex_gl_bounds *bounds, int box, int x, int y) {
    return *scntex_gl_bounds_corner(bounds, 2 * box, x, y) >
           *scntex_gl_bounds_corner(bounds, 2 * box + 1, x, y);
}

#endif
