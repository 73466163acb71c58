#include "pass/keeping.h"

#include "base/memory.h"
#include "pass/schedule.h"

#include <stdlib.h>

scntex_program *scntex_compile_keeping(const scntex_graph *graph, const scntex_node *fields, size_t count,
                                       const scntex_compile_options *options, scntex_pass_cache **cache,
                                       scntex_error *error) {
    if (!*cache)
        *cache = scntex_alloc(1, sizeof **cache, error);
    scntex_schedule schedule = {.options = *options, .cache = *cache};
    return *cache ? scntex_schedule_fields(graph, fields, count, &schedule, error) : NULL;
}

void scntex_pass_cache_destroy(scntex_pass_cache *cache) {
    if (cache)
        scntex_pass_cache_release(cache);
    free(cache);
}
