// The inside of a previewer.
#ifndef SCNTEX_PREVIEW_PREVIEWER_H
#define SCNTEX_PREVIEW_PREVIEWER_H

#include "preview/painter.h"

struct scntex_preview {
    scntex_gl *gl;
    scntex_preview_evaluator evaluator; // automatic only while it tries GL first
    scntex_error note;                  // of a failure that was overcome, until an observer has heard of it
    scntex_mesh *mesh;                  // on a graphics card, a copy to load again if the context is lost
    scntex_model model, sheet;
    scntex_view_sampler sampler;
    scntex_painter painter;
    uint8_t *samples; // of one tile
    size_t sample_capacity;
};

#endif
