// The inside of a previewer.
#ifndef SCNTEX_PREVIEW_PREVIEWER_H
#define SCNTEX_PREVIEW_PREVIEWER_H

#include "preview/painter.h"

struct scntex_preview {
    scntex_gl *gl;
    scntex_model model, sheet;
    scntex_view_sampler sampler;
    scntex_painter painter;
    uint8_t *samples; // of one tile
    size_t sample_capacity;
};

#endif
