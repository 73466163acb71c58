// What a live window asks of a previewer.
#ifndef SCNTEX_PREVIEW_STATUS_H
#define SCNTEX_PREVIEW_STATUS_H

#include <scntex/preview.h>

// Whether the material that it last showed changes with time.
bool scntex_preview_is_animated(const scntex_preview *preview);
// How many passes have been run on its model, rather than found.
size_t scntex_preview_count_model_passes(const scntex_preview *preview);
// For finding leaks. Its context must be current.
size_t scntex_preview_count_gl_objects(const scntex_preview *preview);

#endif
