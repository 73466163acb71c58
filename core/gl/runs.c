#include "gl/runs.h"

#include "base/memory.h"
#include "noise/sources.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define FIRST_SLOT_COUNT 1024
// Points are placed in floats from zero, and further out the shader function is the more exact.
#define FARTHEST_CELL 1024
// Blocks may offer each run many times over; past this many for each run allowed, the positions are
// scattered.
#define OFFERS_PER_RUN 16

// Columns and runs, both ends included, and the pixels that asked for them.
typedef struct span {
    int32_t first[3], last[3];
    int32_t low[2], high[2];
} span;

typedef struct listing {
    scntex_gl_runs *runs;
    double matrix[3][3], offset[3], reach[3]; // from positions to columns and runs
    int length;
    size_t limit;
    double offers_left;
    span pending; // neighbouring blocks often ask for the same runs; empty while its high is 0
} listing;

static uint32_t *find_slot(const scntex_gl_runs *runs, const int32_t cell[3]) {
    size_t slot = scntex_hash_cell(0, (uint32_t)cell[0], (uint32_t)cell[1], (uint32_t)cell[2]);
    for (;; slot++) {
        uint32_t *entry = &runs->slots[slot & (runs->slot_count - 1)];
        if (*entry == 0 || memcmp(runs->items[*entry - 1].cell, cell, 3 * sizeof *cell) == 0)
            return entry;
    }
}

static bool rebuild_table(scntex_gl_runs *runs, size_t slot_count, scntex_error *error) {
    uint32_t *slots = scntex_alloc(slot_count, sizeof *slots, error);
    if (!slots)
        return false;
    free(runs->slots);
    runs->slots = slots;
    runs->slot_count = slot_count;
    for (size_t i = 0; i < runs->count; i++)
        *find_slot(runs, runs->items[i].cell) = (uint32_t)i + 1;
    return true;
}

static void widen(int32_t low[2], int32_t high[2], const span *by) {
    for (int axis = 0; axis < 2; axis++) {
        low[axis] = by->low[axis] < low[axis] ? by->low[axis] : low[axis];
        high[axis] = by->high[axis] > high[axis] ? by->high[axis] : high[axis];
    }
}

static bool add_run(scntex_gl_runs *runs, const int32_t cell[3], const span *asker, scntex_error *error) {
    uint32_t *slot = find_slot(runs, cell);
    if (*slot != 0) {
        widen(runs->items[*slot - 1].low, runs->items[*slot - 1].high, asker);
        return true;
    }
    if (!scntex_reserve(&runs->items, &runs->capacity, runs->count + 1, sizeof *runs->items, error))
        return false;
    runs->items[runs->count++] = (scntex_gl_run){.cell = {cell[0], cell[1], cell[2]},
                                                 .low = {asker->low[0], asker->low[1]},
                                                 .high = {asker->high[0], asker->high[1]}};
    *slot = (uint32_t)runs->count;
    return 2 * runs->count < runs->slot_count || rebuild_table(runs, 4 * runs->slot_count, error);
}

static bool add_pending(listing *list, scntex_error *error) {
    const span *pending = &list->pending;
    if (pending->high[0] == 0)
        return true;
    double count = 1;
    for (int axis = 0; axis < 3; axis++)
        count *= (double)pending->last[axis] - pending->first[axis] + 1;
    list->offers_left -= count;
    if (list->offers_left < 0 || count > (double)list->limit || list->runs->count > list->limit) {
        list->runs->complete = false;
        return true;
    }
    for (int32_t x = pending->first[0]; x <= pending->last[0]; x++)
        for (int32_t y = pending->first[1]; y <= pending->last[1]; y++)
            for (int32_t z = pending->first[2]; z <= pending->last[2]; z++)
                if (!add_run(list->runs, (int32_t[]){x, y, z * list->length}, pending, error))
                    return false;
    return true;
}

// Widens the span to the runs within reach of a box. False if the box is too far out.
static bool cover_box(const listing *list, const float *low, const float *high, span *cover) {
    for (int axis = 0; axis < 3; axis++) {
        double centre = list->offset[axis], half = list->reach[axis];
        for (int k = 0; k < 3; k++) {
            centre += list->matrix[axis][k] * 0.5 * ((double)high[k] + low[k]);
            half += fabs(list->matrix[axis][k]) * 0.5 * ((double)high[k] - low[k]);
        }
        if (!(fabs(centre) + half < FARTHEST_CELL * list->reach[axis] / SCNTEX_KERNEL_RADIUS))
            return false;
        cover->first[axis] = (int32_t)floor(centre - half);
        cover->last[axis] = (int32_t)floor(centre + half);
    }
    return true;
}

static bool same_runs(const span *a, const span *b) {
    return memcmp(a->first, b->first, sizeof a->first) == 0 && memcmp(a->last, b->last, sizeof a->last) == 0;
}

static bool add_block(listing *list, const scntex_gl_bounds *bounds, int x, int y, scntex_error *error) {
    span block = {.low = {x * SCNTEX_GL_BLOCK_SIDE, y * SCNTEX_GL_BLOCK_SIDE}};
    block.high[0] = (int32_t)fmin(block.low[0] + SCNTEX_GL_BLOCK_SIDE, bounds->width);
    block.high[1] = (int32_t)fmin(block.low[1] + SCNTEX_GL_BLOCK_SIDE, bounds->height);
    for (int box = 0; box < SCNTEX_GL_BLOCK_BOXES && list->runs->complete; box++) {
        if (scntex_gl_bounds_is_empty(bounds, box, x, y))
            continue;
        const float *low = scntex_gl_bounds_corner(bounds, 2 * box, x, y);
        const float *high = scntex_gl_bounds_corner(bounds, 2 * box + 1, x, y);
        if (!cover_box(list, low, high, &block)) {
            list->runs->complete = false;
        } else if (list->pending.high[0] > 0 && same_runs(&block, &list->pending)) {
            widen(list->pending.low, list->pending.high, &block);
        } else {
            if (!add_pending(list, error))
                return false;
            list->pending = block;
        }
    }
    return true;
}

static int compare_runs(const void *first, const void *second) {
    const scntex_gl_run *a = first, *b = second;
    for (int axis = 2; axis >= 0; axis--)
        if (a->cell[axis] != b->cell[axis])
            return a->cell[axis] < b->cell[axis] ? -1 : 1;
    return 0;
}

bool scntex_gl_runs_list(scntex_gl_runs *runs, const scntex_gl_bounds *bounds,
                         const scntex_generator *generator, int length, size_t limit, scntex_error *error) {
    listing list = {
        .runs = runs, .length = length, .limit = limit, .offers_left = (double)limit * OFFERS_PER_RUN};
    for (int axis = 0; axis < 3; axis++) {
        double unit = axis == 2 ? 1.0 / length : 1;
        for (int k = 0; k < 3; k++)
            list.matrix[axis][k] = generator->matrix[axis][k] * generator->lattice.scale[axis] * unit;
        list.offset[axis] = generator->lattice.phase[axis] * unit;
        list.reach[axis] = SCNTEX_KERNEL_RADIUS * (axis == 2 ? generator->density : 1) * unit;
    }
    runs->count = 0;
    runs->complete = true;
    if (!rebuild_table(runs, FIRST_SLOT_COUNT, error))
        return false;
    for (int y = 0; y < bounds->images[0].height && runs->complete; y++)
        for (int x = 0; x < bounds->images[0].width; x++)
            if (!add_block(&list, bounds, x, y, error))
                return false;
    if (runs->complete && !add_pending(&list, error))
        return false;
    if (runs->complete && runs->count > 0)
        qsort(runs->items, runs->count, sizeof *runs->items, compare_runs);
    return true;
}

void scntex_gl_runs_release(scntex_gl_runs *runs) {
    free(runs->items);
    free(runs->slots);
    *runs = (scntex_gl_runs){0};
}
