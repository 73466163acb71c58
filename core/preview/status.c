#include "preview/status.h"

#include "preview/previewer.h"

scntex_picture_facts scntex_preview_last_picture(const scntex_preview *preview) {
    return preview->last;
}

bool scntex_preview_is_compiling(const scntex_preview *preview) {
    return preview->card && preview->card->is_alone;
}

size_t scntex_preview_count_model_passes(const scntex_preview *preview) {
    return preview->subject.original ? scntex_model_pass_runs(preview->subject.original) : 0;
}

size_t scntex_preview_count_gl_objects(scntex_preview *preview) {
    return preview->card ? scntex_card_count_objects(preview->card) : 0;
}
