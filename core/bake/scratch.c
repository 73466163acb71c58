#include "bake/scratch.h"

#include "base/memory.h"

#include <stdlib.h>

#define LINE_FLOATS 16

static size_t lines_for(size_t bytes) {
    return (bytes + LINE_FLOATS * sizeof(float) - 1) / (LINE_FLOATS * sizeof(float));
}

static float **create_planes(size_t count, size_t size, scntex_error *error) {
    // An odd number of cache lines apart, the planes do not compete for the same cache sets.
    size_t plane_lines = lines_for(size * sizeof(float)) | 1;
    size_t table_lines = lines_for(count * sizeof(float *)) + 1;
    float **planes =
        scntex_alloc_aligned(table_lines + count * plane_lines, LINE_FLOATS * sizeof(float), error);
    for (size_t i = 0; planes && i < count; i++)
        planes[i] = (float *)(void *)planes + (table_lines + i * plane_lines) * LINE_FLOATS;
    return planes;
}

float **scntex_scratch_planes(scntex_scratch *scratch, int worker, scntex_error *error) {
    if (!scratch->workers[worker])
        scratch->workers[worker] = create_planes(scratch->plane_count, scratch->plane_size, error);
    return scratch->workers[worker];
}

void scntex_scratch_release(scntex_scratch *scratch) {
    for (int i = 0; i < SCNTEX_MAX_THREADS; i++)
        free(scratch->workers[i]);
    *scratch = (scntex_scratch){0};
}
