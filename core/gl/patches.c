#include "gl/patches.h"

#include "base/dispatch.h"
#include "base/integers.h"
#include "base/memory.h"
#include "noise/sources.h"

#include <math.h>
#include <stdlib.h>

#define MAX_BOXES 32 // under the largest square: a bit each of a candidate's mask
#define BATCH_SIZE 256
#define MAX_COLUMN_STEP 255
#define MAX_SLAB_STEP 65535
// In kernel radii. Around a wider surface, most of the cells searched would hold no source that touches it.
#define WIDEST_SURFACE 3.0F
// What placing a point costs, in pixels filled.
#define POINT_COST 100

// A source that touches the surface under a square.
struct scntex_gl_candidate {
    uint32_t steps;
    uint32_t boxes;    // those that it touches
    uint32_t quarters; // those that it touches of the square being dealt, a byte each
};
typedef struct scntex_gl_candidate candidate;

// Boxes are numbered quarter by quarter, so those of any square are consecutive.
typedef struct square {
    int x, y, side, first_box;
} square;

// The surface under a square, in kernel space.
typedef struct surface {
    scntex_gl_box boxes[MAX_BOXES], whole;
    uint32_t present;      // a bit for each box that is not empty
    scntex_gl_cells cells; // within reach of the whole
} surface;

typedef struct dealer {
    scntex_gl_patches *patches;
    const scntex_gl_bounds *bounds;
    const scntex_lattice *lattice;
    scntex_gl_kernel_space space;
    size_t capacity, limit;
    surface under;
    size_t candidate_count;
    scntex_error *error;
} dealer;

// Sources to be tested together. Most tests are a toss-up, so they run without branches.
typedef struct batch {
    float centres[3][BATCH_SIZE];
    uint32_t steps[BATCH_SIZE], touched[BATCH_SIZE];
    int count;
} batch;

int scntex_gl_patch_capacity(const scntex_gl *gl) {
    // Each source takes a vec4 and the constants three; drivers may count the position and size as two more.
    int capacity = gl->max_vertex_outputs / 4 - 5;
    if (gl->max_point_size < SCNTEX_GL_MAX_PATCH_SIDE)
        return 0;
    return scntex_min(capacity, SCNTEX_GL_MAX_PATCH_SOURCES);
}

static int box_count(square area) {
    int blocks = area.side / SCNTEX_GL_BLOCK_SIDE;
    return blocks * blocks * SCNTEX_GL_BLOCK_BOXES;
}

static uint32_t box_bits(square area) {
    return UINT32_MAX >> (MAX_BOXES - box_count(area)) << area.first_box;
}

static square quarter(square area, int k) {
    int half = area.side / 2;
    return (square){area.x + k % 2 * half, area.y + k / 2 * half, half,
                    area.first_box + k * box_count(area) / 4};
}

static void add_boxes(dealer *state, square area) {
    if (area.x >= state->bounds->width || area.y >= state->bounds->height)
        return;
    if (area.side > SCNTEX_GL_BLOCK_SIDE) {
        for (int k = 0; k < 4; k++)
            add_boxes(state, quarter(area, k));
        return;
    }
    surface *under = &state->under;
    scntex_gl_box *box = &under->boxes[area.first_box];
    int count = scntex_gl_block_boxes(&state->space, state->bounds, area.x / SCNTEX_GL_BLOCK_SIDE,
                                      area.y / SCNTEX_GL_BLOCK_SIDE, box);
    for (int k = 0; k < count; k++, box++) {
        if (!under->present)
            under->whole = *box;
        under->present |= 1U << (area.first_box + k);
        for (int axis = 0; axis < 3; axis++) {
            float *low = &under->whole.low[axis], *high = &under->whole.high[axis];
            *low = box->low[axis] < *low ? box->low[axis] : *low;
            *high = box->high[axis] > *high ? box->high[axis] : *high;
        }
    }
}

static bool is_narrow(const scntex_gl_box *box) {
    for (int axis = 0; axis < 3; axis++)
        if (!(box->high[axis] - box->low[axis] <= WIDEST_SURFACE))
            return false;
    return true;
}

// Sets bit k of `touched` for the sources that touch boxes[k], among the boxes `present`.
SCNTEX_INLINE void mark_touching_inline(batch *restrict sources, const scntex_gl_box *boxes,
                                        uint32_t present) {
    int count = (sources->count + 7) & ~7; // whole vectors
    for (int i = 0; i < count; i++)
        sources->touched[i] = 0;
    for (; present; present &= present - 1) {
        scntex_gl_box box = boxes[__builtin_ctz(present)];
        uint32_t bit = present & -present;
        for (int i = 0; i < count; i++) {
            float squared = 0;
            for (int axis = 0; axis < 3; axis++) {
                float at = sources->centres[axis][i], nearest = at > box.low[axis] ? at : box.low[axis];
                nearest = nearest < box.high[axis] ? nearest : box.high[axis];
                squared += (at - nearest) * (at - nearest);
            }
            sources->touched[i] |= squared < 1 ? bit : 0;
        }
    }
}
SCNTEX_DISPATCHED(mark_touching, (batch * sources, const scntex_gl_box *boxes, uint32_t present),
                  (sources, boxes, present))

// Adds the sources of up to `most` slabs from `cell` upwards, until the batch is full or the lattice wraps.
SCNTEX_INLINE void make_sources_inline(const dealer *state, const int32_t *cell, int most,
                                       batch *restrict sources) {
    const scntex_lattice *lattice = state->lattice;
    const int32_t *first = state->under.cells.first;
    uint32_t column = scntex_hash_column(lattice->seed, scntex_lattice_cell(lattice, 0, cell[0]),
                                         scntex_lattice_cell(lattice, 1, cell[1]));
    uint32_t steps = (uint32_t)(cell[0] - first[0]) | (uint32_t)(cell[1] - first[1]) << 8 |
                     (uint32_t)(cell[2] - first[2]) << 16;
    uint32_t slab = scntex_lattice_cell(lattice, 2, cell[2]),
             before_wrap = (uint32_t)lattice->period[2] - slab;
    int count = scntex_min(most, BATCH_SIZE - sources->count);
    count = lattice->period[2] && before_wrap < (uint32_t)count ? (int)before_wrap : count;
    float corner[3], unit[3];
    for (int axis = 0; axis < 3; axis++) {
        corner[axis] = (float)cell[axis] - state->space.phase[axis];
        unit[axis] = state->space.from_lattice[axis];
    }
    for (int i = 0, at = sources->count; i < count; i++, at++) {
        uint32_t source = scntex_hash_source(column, slab + (uint32_t)i);
        for (int axis = 0; axis < 3; axis++)
            sources->centres[axis][at] =
                (corner[axis] + (axis == 2 ? (float)i : 0) + scntex_source_offset(source, axis)) * unit[axis];
        sources->steps[at] = steps + ((uint32_t)i << 16);
    }
    sources->count += count;
}
SCNTEX_DISPATCHED(make_sources, (const dealer *state, const int32_t *cell, int most, batch *sources),
                  (state, cell, most, sources))

static void keep_touching(batch *sources, const scntex_gl_box *box) {
    mark_touching(sources, box, 1);
    int kept = 0;
    for (int i = 0; i < sources->count; i++) {
        for (int axis = 0; axis < 3; axis++)
            sources->centres[axis][kept] = sources->centres[axis][i];
        sources->steps[kept] = sources->steps[i];
        kept += (int)sources->touched[i];
    }
    sources->count = kept;
}

// Empties the batch. A source is kept if the first box that it touches is one of those `wanted`.
static bool add_candidates(dealer *state, batch *sources, const scntex_gl_box *around, uint32_t wanted) {
    scntex_gl_patches *patches = state->patches;
    if (!scntex_reserve(&patches->candidates, &patches->candidate_capacity,
                        state->candidate_count + BATCH_SIZE, sizeof *patches->candidates, state->error))
        return false;
    keep_touching(sources, around);
    mark_touching(sources, state->under.boxes, state->under.present);
    size_t count = state->candidate_count;
    for (int i = 0; i < sources->count; i++) {
        uint32_t touched = sources->touched[i];
        patches->candidates[count] = (candidate){.steps = sources->steps[i], .boxes = touched};
        count += (touched & -touched & wanted) != 0;
    }
    state->candidate_count = count;
    patches->complete &= count / state->capacity <= state->limit;
    sources->count = 0;
    return true;
}

static bool find_candidates(dealer *state, batch *sources, const scntex_gl_box *around, uint32_t wanted) {
    scntex_gl_cells cells;
    if (!state->patches->complete || !scntex_gl_cells_in_reach(&state->space, around, &cells))
        return true;
    for (int32_t y = cells.first[1]; y <= cells.last[1]; y++) {
        for (int32_t x = cells.first[0]; x <= cells.last[0] && state->patches->complete; x++) {
            for (int32_t z = cells.first[2]; z <= cells.last[2];) {
                int before = sources->count;
                make_sources(state, (int32_t[]){x, y, z}, cells.last[2] + 1 - z, sources);
                z += sources->count - before;
                if (sources->count == BATCH_SIZE && !add_candidates(state, sources, around, wanted))
                    return false;
            }
        }
    }
    return add_candidates(state, sources, around, wanted);
}

static bool add_points(dealer *state, square area, const candidate *sources, size_t count) {
    scntex_gl_patches *patches = state->patches;
    const int32_t *cell = state->under.cells.first;
    for (size_t taken = 0; count > 0; sources += taken, count -= taken) {
        if (!scntex_reserve(&patches->items, &patches->capacity, patches->count + 1, sizeof *patches->items,
                            state->error))
            return false;
        taken = scntex_min_size(count, state->capacity);
        scntex_gl_patch *point = &patches->items[patches->count++];
        *point = (scntex_gl_patch){.cell = {cell[0], cell[1], cell[2]},
                                   .count = (int32_t)taken,
                                   .corner = {area.x, area.y},
                                   .side = area.side};
        for (size_t i = 0; i < taken; i++)
            point->steps[i] = sources[i].steps;
    }
    patches->complete &= patches->count <= state->limit;
    return true;
}

static uint32_t quarter_count(const candidate *source) {
    return source->quarters * 0x01010101U >> 24; // the sum of its bytes
}

// Moves to the front the sources that touch at least so many quarters, and returns how many they are.
static size_t promote(candidate *sources, size_t count, uint32_t least_quarters) {
    size_t promoted = 0;
    for (size_t i = 0; i < count; i++) {
        candidate source = sources[i];
        sources[i] = sources[promoted];
        sources[promoted] = source;
        promoted += quarter_count(&source) >= least_quarters;
    }
    return promoted;
}

static size_t cost_of(const dealer *state, size_t count, int side) {
    return (count + state->capacity - 1) / state->capacity * (size_t)(POINT_COST + side * side);
}

// How many of the first sources are cheapest drawn over the whole square, with the rest left to its quarters.
static size_t cheapest_share(const dealer *state, square area, const candidate *sources, size_t count) {
    size_t best = count, least = cost_of(state, count, area.side), left[4] = {0};
    while (count > 0) {
        uint32_t tally = 0; // of one point's sources, so no byte overflows
        for (size_t share = (count - 1) / state->capacity * state->capacity; count > share;)
            tally += sources[--count].quarters;
        size_t cost = cost_of(state, count, area.side);
        for (int k = 0; k < 4; k++) {
            left[k] += tally >> (8 * k) & 255;
            cost += cost_of(state, left[k], area.side / 2);
        }
        best = cost < least ? count : best;
        least = cost < least ? cost : least;
    }
    return best;
}

// Reorders the sources, of which some may miss this square. Recurses until the side is a block's.
static bool deal(dealer *state, square area, candidate *sources, size_t count) {
    bool is_block = area.side == SCNTEX_GL_BLOCK_SIDE;
    uint32_t bits[4];
    for (int k = 0; k < 4; k++)
        bits[k] = box_bits(is_block ? area : quarter(area, k));
    for (size_t i = 0; i < count; i++) {
        sources[i].quarters = 0;
        for (int k = 0; k < 4; k++)
            sources[i].quarters |= (uint32_t)((sources[i].boxes & bits[k]) != 0) << (8 * k);
    }
    count = promote(sources, count, 1);
    if (is_block)
        return add_points(state, area, sources, count);

    size_t widest = count;
    for (uint32_t quarters = 2; quarters <= 4; quarters++)
        widest = promote(sources, widest, quarters);
    size_t share = cheapest_share(state, area, sources, count);
    bool dealt = add_points(state, area, sources, share);
    for (int k = 0; k < 4 && dealt && share < count; k++)
        dealt = deal(state, quarter(area, k), sources + share, count - share);
    return dealt;
}

static bool steps_fit(const scntex_gl_cells *cells) {
    return cells->last[0] - cells->first[0] <= MAX_COLUMN_STEP &&
           cells->last[1] - cells->first[1] <= MAX_COLUMN_STEP &&
           cells->last[2] - cells->first[2] <= MAX_SLAB_STEP;
}

// Recurses until the side is a block's.
static bool list_square(dealer *state, batch *sources, square area) {
    surface *under = &state->under;
    under->present = 0;
    add_boxes(state, area);
    if (!under->present || !state->patches->complete)
        return true;
    bool narrow = is_narrow(&under->whole), listed = true;
    if (!narrow && area.side > SCNTEX_GL_BLOCK_SIDE) {
        for (int k = 0; k < 4 && listed; k++)
            listed = list_square(state, sources, quarter(area, k));
        return listed;
    }
    state->patches->complete =
        scntex_gl_cells_in_reach(&state->space, &under->whole, &under->cells) && steps_fit(&under->cells);
    state->candidate_count = 0;
    if (narrow)
        listed = find_candidates(state, sources, &under->whole, under->present);
    // At a silhouette the boxes lie far apart.
    for (int k = 0; k < MAX_BOXES && !narrow && listed; k++)
        listed = !(under->present >> k & 1) || find_candidates(state, sources, &under->boxes[k], 1U << k);
    return listed && (!state->patches->complete ||
                      deal(state, area, state->patches->candidates, state->candidate_count));
}

bool scntex_gl_patches_list(scntex_gl_patches *patches, const scntex_gl_bounds *bounds,
                            const scntex_generator *generator, int top, int capacity, size_t limit,
                            scntex_error *error) {
    dealer state = {.patches = patches,
                    .bounds = bounds,
                    .lattice = &generator->lattice,
                    .space = scntex_gl_kernel_space_of(generator, NULL),
                    .capacity = (size_t)capacity,
                    .limit = limit,
                    .error = error};
    batch sources = {0};
    patches->count = 0;
    patches->complete = true;
    for (int y = top; y < top + SCNTEX_GL_BAND_HEIGHT && y < bounds->height; y += SCNTEX_GL_MAX_PATCH_SIDE)
        for (int x = 0; x < bounds->width && patches->complete; x += SCNTEX_GL_MAX_PATCH_SIDE)
            if (!list_square(&state, &sources, (square){x, y, SCNTEX_GL_MAX_PATCH_SIDE, 0}))
                return false;
    return true;
}

void scntex_gl_patches_release(scntex_gl_patches *patches) {
    free(patches->items);
    free(patches->candidates);
    *patches = (scntex_gl_patches){0};
}
