// What a live window asks of a previewer.
#ifndef SCNTEX_PREVIEW_STATUS_H
#define SCNTEX_PREVIEW_STATUS_H

#include <scntex/preview.h>

// As scntex_preview_create, for one that makes picture after picture. While a graphics card compiles
// shaders, it has the CPU make them; and on the CPU it runs only the generators that have changed.
scntex_preview *scntex_preview_create_live(const scntex_preview_options *options, scntex_error *error);

// As scntex_preview_render_with, but only if that takes no generator. False if it does, or fails.
bool scntex_preview_recall(scntex_preview *preview, const scntex_view *view, const scntex_option *named,
                           size_t named_count, uint8_t *pixels);

typedef struct scntex_picture_facts {
    bool is_animated; // whether the material changes with time
    bool is_by_gl;
    bool is_stand_in;                  // the CPU made it only because the graphics card was compiling
    double painting_seconds;           // the part of its time that grows with its size
    size_t generators, generators_run; // in the material as compiled for it; and of those, not recalled
} scntex_picture_facts;

// Of the last picture that it finished.
scntex_picture_facts scntex_preview_last_picture(const scntex_preview *preview);
// Whether a graphics card is at work for it in the background. Destroying it would wait for that.
bool scntex_preview_is_compiling(const scntex_preview *preview);
// How many passes have been run on its model, rather than found.
size_t scntex_preview_count_model_passes(const scntex_preview *preview);
// For finding leaks.
size_t scntex_preview_count_gl_objects(scntex_preview *preview);

#endif
