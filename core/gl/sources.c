#include "gl/sources.h"

#include "base/integers.h"
#include "base/memory.h"
#include "noise/hash.h"

#include <stdlib.h>
#include <string.h>

#define FIRST_SLOT_COUNT 1024
// Many blocks ask for each source. Past this many requests for each one allowed, the positions are scattered.
#define REQUESTS_PER_SOURCE 32

// Cells, and the pixels that ask for their sources.
typedef struct request {
    scntex_gl_cells cells;
    int32_t low[2], high[2];
} request;

typedef struct listing {
    scntex_gl_sources *sources;
    scntex_gl_kernel_space space;
    size_t limit;
    double requests_left;
    request pending; // neighbouring blocks often ask for the same cells; empty while its high is 0
} listing;

static uint32_t *find_slot(const scntex_gl_sources *sources, const int32_t cell[3]) {
    size_t slot = scntex_hash_cell(0, (uint32_t)cell[0], (uint32_t)cell[1], (uint32_t)cell[2]);
    for (;; slot++) {
        uint32_t *entry = &sources->slots[slot & (sources->slot_count - 1)];
        if (*entry == 0 || memcmp(sources->items[*entry - 1].cell, cell, 3 * sizeof *cell) == 0)
            return entry;
    }
}

static bool rebuild_table(scntex_gl_sources *sources, size_t slot_count, scntex_error *error) {
    uint32_t *slots = scntex_alloc(slot_count, sizeof *slots, error);
    if (!slots)
        return false;
    free(sources->slots);
    sources->slots = slots;
    sources->slot_count = slot_count;
    for (size_t i = 0; i < sources->count; i++)
        *find_slot(sources, sources->items[i].cell) = (uint32_t)i + 1;
    return true;
}

static void widen(int32_t low[2], int32_t high[2], const request *by) {
    for (int axis = 0; axis < 2; axis++) {
        low[axis] = scntex_min(low[axis], by->low[axis]);
        high[axis] = scntex_max(high[axis], by->high[axis]);
    }
}

static bool add_source(scntex_gl_sources *sources, const int32_t cell[3], const request *asker,
                       scntex_error *error) {
    uint32_t *slot = find_slot(sources, cell);
    if (*slot != 0) {
        widen(sources->items[*slot - 1].low, sources->items[*slot - 1].high, asker);
        return true;
    }
    if (!scntex_reserve(&sources->items, &sources->capacity, sources->count + 1, sizeof *sources->items,
                        error))
        return false;
    sources->items[sources->count++] = (scntex_gl_source){.cell = {cell[0], cell[1], cell[2]},
                                                          .low = {asker->low[0], asker->low[1]},
                                                          .high = {asker->high[0], asker->high[1]}};
    *slot = (uint32_t)sources->count;
    return 2 * sources->count < sources->slot_count || rebuild_table(sources, 4 * sources->slot_count, error);
}

static bool add_pending(listing *list, scntex_error *error) {
    const scntex_gl_cells *cells = &list->pending.cells;
    if (list->pending.high[0] == 0)
        return true;
    double count = 1;
    for (int axis = 0; axis < 3; axis++)
        count *= (double)cells->last[axis] - cells->first[axis] + 1;
    list->requests_left -= count;
    if (list->requests_left < 0 || count > (double)list->limit || list->sources->count > list->limit) {
        list->sources->complete = false;
        return true;
    }
    for (int32_t x = cells->first[0]; x <= cells->last[0]; x++)
        for (int32_t y = cells->first[1]; y <= cells->last[1]; y++)
            for (int32_t z = cells->first[2]; z <= cells->last[2]; z++)
                if (!add_source(list->sources, (int32_t[]){x, y, z}, &list->pending, error))
                    return false;
    return true;
}

static bool add_block(listing *list, const scntex_gl_bounds *bounds, int x, int y, scntex_error *error) {
    request block = {.low = {x * SCNTEX_GL_BLOCK_SIDE, y * SCNTEX_GL_BLOCK_SIDE}};
    block.high[0] = scntex_min(block.low[0] + SCNTEX_GL_BLOCK_SIDE, bounds->width);
    block.high[1] = scntex_min(block.low[1] + SCNTEX_GL_BLOCK_SIDE, bounds->height);
    scntex_gl_box boxes[SCNTEX_GL_BLOCK_BOXES];
    for (int k = scntex_gl_block_boxes(&list->space, bounds, x, y, boxes);
         k-- > 0 && list->sources->complete;) {
        if (!scntex_gl_cells_in_reach(&list->space, &boxes[k], &block.cells)) {
            list->sources->complete = false;
        } else if (list->pending.high[0] > 0 &&
                   memcmp(&block.cells, &list->pending.cells, sizeof block.cells) == 0) {
            widen(list->pending.low, list->pending.high, &block);
        } else {
            if (!add_pending(list, error))
                return false;
            list->pending = block;
        }
    }
    return true;
}

static int compare_sources(const void *first, const void *second) {
    const scntex_gl_source *a = first, *b = second;
    for (int axis = 2; axis >= 0; axis--)
        if (a->cell[axis] != b->cell[axis])
            return a->cell[axis] < b->cell[axis] ? -1 : 1;
    return 0;
}

bool scntex_gl_sources_list(scntex_gl_sources *sources, const scntex_gl_bounds *bounds,
                            const scntex_generator *generator, size_t limit, scntex_error *error) {
    listing list = {.sources = sources,
                    .space = scntex_gl_kernel_space_of(generator, NULL),
                    .limit = limit,
                    .requests_left = (double)limit * REQUESTS_PER_SOURCE};
    sources->count = 0;
    sources->complete = true;
    if (!rebuild_table(sources, FIRST_SLOT_COUNT, error))
        return false;
    for (int y = 0; y < bounds->images[0].height && sources->complete; y++)
        for (int x = 0; x < bounds->images[0].width; x++)
            if (!add_block(&list, bounds, x, y, error))
                return false;
    if (sources->complete && !add_pending(&list, error))
        return false;
    if (sources->complete && sources->count > 0)
        qsort(sources->items, sources->count, sizeof *sources->items, compare_sources);
    return true;
}

void scntex_gl_sources_release(scntex_gl_sources *sources) {
    free(sources->items);
    free(sources->slots);
    *sources = (scntex_gl_sources){0};
}
