// Fills the images of drawn generators over a view, by points or by the shader function.
#ifndef SCNTEX_GL_PAINTER_H
#define SCNTEX_GL_PAINTER_H

#include "gl/drawn.h"
#include "gl/patches.h"
#include "gl/sources.h"
#include "gl/tiles.h"

// Starts with the context and the method set, and the rest zero.
typedef struct scntex_gl_painter {
    scntex_gl *gl;
    scntex_gl_method method;
    const scntex_gl_view *view;
    scntex_gl_bounds bounds;
    bool has_bounds; // of this view
    scntex_gl_patches patches;
    scntex_gl_sources sources;
    scntex_gl_tiles tiles;
    scntex_gl_buffer list;
    scntex_gl_image depth;                        // the greatest keys so far
    size_t point_count, quad_count, gather_count; // drawn over this view
} scntex_gl_painter;

void scntex_gl_painter_release(scntex_gl_painter *painter);

// The view must last while it is painted.
void scntex_gl_painter_look(scntex_gl_painter *painter, const scntex_gl_view *view);
bool scntex_gl_paint(scntex_gl_painter *painter, const scntex_gl_drawn *drawn, const scntex_gl_image *targets,
                     scntex_error *error);

#endif
