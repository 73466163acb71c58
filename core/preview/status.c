#include "preview/status.h"

#include "preview/previewer.h"

bool scntex_preview_is_animated(const scntex_preview *preview) {
    return preview->sampler.layers.animated;
}

size_t scntex_preview_count_model_passes(const scntex_preview *preview) {
    return preview->sampler.model ? scntex_model_pass_runs(preview->sampler.model) : 0;
}

size_t scntex_preview_count_gl_objects(const scntex_preview *preview) {
    return scntex_gl_count_objects(preview->gl);
}
