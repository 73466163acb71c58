#include "preview/status.h"

#include "base/memory.h"
#include "preview/previewer.h"

#include <stdlib.h>
#include <string.h>

bool scntex_look_print_displacement(const scntex_look *look, uint64_t print[2], scntex_error *error) {
    const scntex_id height = scntex_graph_id(look->graph, look->fields[SCNTEX_VALUE_HEIGHT]);
    scntex_fingerprint *prints = scntex_alloc(look->graph->node_count, sizeof *prints, error);
    const bool ok = prints && scntex_graph_fingerprint(look->graph, height, prints, error);
    if (ok) {
        const double numbers[] = {look->depth, look->tile[0], look->tile[1], look->tile[2]};
        scntex_fingerprint_add(&prints[height], numbers, sizeof numbers);
        memcpy(print, prints[height].halves, sizeof prints->halves);
    }
    free(prints);
    return ok;
}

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
