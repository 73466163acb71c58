#include "gl/patches.h"

#include "base/memory.h"
#include "noise/sources.h"

#include <math.h>

#define MAX_BLOCKS_A_SIDE (SCNTEX_GL_MAX_PATCH_SIDE / SCNTEX_GL_BLOCK_SIDE)
#define MAX_BOXES (MAX_BLOCKS_A_SIDE * MAX_BLOCKS_A_SIDE * SCNTEX_GL_BLOCK_BOXES)
// In kernel radii. A wider square meets more sources that miss most of its pixels; narrower ones need more
// points.
#define WIDEST_SURFACE 1.2F
#define BATCH_SIZE 256
#define MAX_COLUMN_STEP 255
#define MAX_SLAB_STEP 65535

typedef struct dealer {
    scntex_gl_patches *patches;
    const scntex_gl_bounds *bounds;
    const scntex_lattice *lattice;
    scntex_gl_kernel_space space;
    int capacity;
    size_t limit;
    scntex_error *error;
} dealer;

// The surface under a square of pixels.
typedef struct square {
    int x, y, side;
    scntex_gl_box boxes[MAX_BOXES], whole;
    int box_count;
    scntex_gl_cells cells; // within reach of the whole
    bool has_point;        // the last in the list is this square's
} square;

// Sources to be tested together. Most tests are a toss-up, so they run without branches.
typedef struct batch {
    float centres[3][BATCH_SIZE];
    uint32_t steps[BATCH_SIZE];
    int count;
    int first_box, end_box; // the sources wanted touch one of these boxes, and none before them
} batch;

int scntex_gl_patch_capacity(const scntex_gl *gl) {
    // Each source takes a vec4 and the constants three; drivers may count the position and size as two more.
    int capacity = gl->max_vertex_outputs / 4 - 5;
    if (gl->max_point_size < SCNTEX_GL_MAX_PATCH_SIDE)
        return 0;
    return capacity < SCNTEX_GL_MAX_PATCH_SOURCES ? capacity : SCNTEX_GL_MAX_PATCH_SOURCES;
}

static void collect_boxes(const dealer *state, square *area) {
    const scntex_gl_image *blocks = &state->bounds->images[0];
    int first_x = area->x / SCNTEX_GL_BLOCK_SIDE, first_y = area->y / SCNTEX_GL_BLOCK_SIDE;
    int count = area->side / SCNTEX_GL_BLOCK_SIDE;
    for (int y = first_y; y < first_y + count && y < blocks->height; y++)
        for (int x = first_x; x < first_x + count && x < blocks->width; x++)
            area->box_count +=
                scntex_gl_block_boxes(&state->space, state->bounds, x, y, area->boxes + area->box_count);
    for (int k = 0; k < area->box_count; k++) {
        for (int axis = 0; axis < 3; axis++) {
            const scntex_gl_box *box = &area->boxes[k];
            if (k == 0 || box->low[axis] < area->whole.low[axis])
                area->whole.low[axis] = box->low[axis];
            if (k == 0 || box->high[axis] > area->whole.high[axis])
                area->whole.high[axis] = box->high[axis];
        }
    }
}

static bool is_narrow(const scntex_gl_box *box) {
    for (int axis = 0; axis < 3; axis++)
        if (!(box->high[axis] - box->low[axis] <= WIDEST_SURFACE))
            return false;
    return true;
}

static float squared_gap(const scntex_gl_box *box, int axis, float at) {
    float below = box->low[axis] - at, above = at - box->high[axis];
    float outside = below > above ? below : above, gap = (outside + fabsf(outside)) / 2;
    return gap * gap;
}

static int touches(const scntex_gl_box *box, const batch *sources, int i) {
    float squared = 0;
    for (int axis = 0; axis < 3; axis++)
        squared += squared_gap(box, axis, sources->centres[axis][i]);
    return squared < 1;
}

static bool add_source(dealer *state, square *area, uint32_t steps) {
    scntex_gl_patches *patches = state->patches;
    const int32_t *first = area->cells.first;
    if (!area->has_point || patches->items[patches->count - 1].count == state->capacity) {
        if (!scntex_reserve(&patches->items, &patches->capacity, patches->count + 1, sizeof *patches->items,
                            state->error))
            return false;
        patches->items[patches->count++] = (scntex_gl_patch){
            .cell = {first[0], first[1], first[2]}, .corner = {area->x, area->y}, .side = area->side};
        patches->complete &= patches->count <= state->limit;
        area->has_point = true;
    }
    scntex_gl_patch *point = &patches->items[patches->count - 1];
    point->steps[point->count++] = steps;
    return true;
}

static uint32_t wrap(const scntex_lattice *lattice, int axis, int32_t cell) {
    int64_t shifted = (int64_t)cell + lattice->first[axis], period = lattice->period[axis];
    return (uint32_t)(period ? (shifted % period + period) % period : shifted);
}

static bool deal_batch(dealer *state, square *area, batch *sources) {
    int count = sources->count, wanted[BATCH_SIZE] = {0};
    for (int k = sources->first_box; k < sources->end_box; k++)
        for (int i = 0; i < count; i++)
            wanted[i] |= touches(&area->boxes[k], sources, i);
    for (int k = 0; k < sources->first_box; k++)
        for (int i = 0; i < count; i++)
            wanted[i] &= !touches(&area->boxes[k], sources, i);
    int kept = 0;
    for (int i = 0; i < count; i++) {
        sources->steps[kept] = sources->steps[i];
        kept += wanted[i];
    }
    sources->count = 0;
    for (int i = 0; i < kept; i++)
        if (!add_source(state, area, sources->steps[i]))
            return false;
    return true;
}

// Adds the sources of `count` slabs from `cell` upwards.
static void make_sources(const dealer *state, const square *area, const int32_t cell[3], int count,
                         batch *sources) {
    const scntex_lattice *lattice = state->lattice;
    const int32_t *first = area->cells.first;
    uint32_t column = scntex_hash_column(lattice->seed, wrap(lattice, 0, cell[0]), wrap(lattice, 1, cell[1]));
    uint32_t steps = (uint32_t)(cell[0] - first[0]) | (uint32_t)(cell[1] - first[1]) << 8 |
                     (uint32_t)(cell[2] - first[2]) << 16;
    uint32_t slabs[BATCH_SIZE], slab = wrap(lattice, 2, cell[2]);
    for (int i = 0; i < count; i++) {
        slabs[i] = slab;
        slab = slab + 1 == (uint32_t)lattice->period[2] ? 0 : slab + 1;
    }
    float corner[3], unit[3];
    for (int axis = 0; axis < 3; axis++) {
        corner[axis] = (float)cell[axis] - state->space.phase[axis];
        unit[axis] = state->space.from_lattice[axis];
    }
    for (int i = 0, at = sources->count; i < count; i++, at++) {
        uint32_t source = scntex_hash_source(column, slabs[i]);
        for (int axis = 0; axis < 3; axis++)
            sources->centres[axis][at] =
                (corner[axis] + (axis == 2 ? (float)i : 0) + scntex_source_offset(source, axis)) * unit[axis];
        sources->steps[at] = steps + ((uint32_t)i << 16);
    }
    sources->count += count;
}

static bool deal_boxes(dealer *state, square *area, const scntex_gl_box *around, int first_box, int end_box) {
    scntex_gl_cells cells;
    if (!state->patches->complete || !scntex_gl_cells_in_reach(&state->space, around, &cells))
        return true;
    batch sources = {.first_box = first_box, .end_box = end_box};
    for (int32_t y = cells.first[1]; y <= cells.last[1]; y++) {
        for (int32_t x = cells.first[0]; x <= cells.last[0] && state->patches->complete; x++) {
            for (int32_t z = cells.first[2], count = 0; z <= cells.last[2]; z += count) {
                count = cells.last[2] + 1 - z < BATCH_SIZE - sources.count ? cells.last[2] + 1 - z
                                                                           : BATCH_SIZE - sources.count;
                make_sources(state, area, (int32_t[]){x, y, z}, count, &sources);
                if (sources.count == BATCH_SIZE && !deal_batch(state, area, &sources))
                    return false;
            }
        }
    }
    return deal_batch(state, area, &sources);
}

static bool steps_fit(const scntex_gl_cells *cells) {
    return cells->last[0] - cells->first[0] <= MAX_COLUMN_STEP &&
           cells->last[1] - cells->first[1] <= MAX_COLUMN_STEP &&
           cells->last[2] - cells->first[2] <= MAX_SLAB_STEP;
}

// Recurses until the side is a block's.
static bool deal_square(dealer *state, int x, int y, int side) {
    square area = {.x = x, .y = y, .side = side};
    collect_boxes(state, &area);
    if (area.box_count == 0 || !state->patches->complete)
        return true;
    bool narrow = is_narrow(&area.whole), dealt = true;
    if (!narrow && side > SCNTEX_GL_BLOCK_SIDE) {
        for (int k = 0, half = side / 2; k < 4 && dealt; k++)
            dealt = deal_square(state, x + k % 2 * half, y + k / 2 * half, half);
        return dealt;
    }
    state->patches->complete =
        scntex_gl_cells_in_reach(&state->space, &area.whole, &area.cells) && steps_fit(&area.cells);
    if (narrow)
        return deal_boxes(state, &area, &area.whole, 0, area.box_count);
    // At a silhouette the boxes lie far apart.
    for (int k = 0; k < area.box_count && dealt; k++)
        dealt = deal_boxes(state, &area, &area.boxes[k], k, k + 1);
    return dealt;
}

bool scntex_gl_patches_list(scntex_gl_patches *patches, const scntex_gl_bounds *bounds,
                            const scntex_generator *generator, int top, int capacity, size_t limit,
                            scntex_error *error) {
    dealer state = {.patches = patches,
                    .bounds = bounds,
                    .lattice = &generator->lattice,
                    .space = scntex_gl_kernel_space_of(generator, NULL),
                    .capacity = capacity,
                    .limit = limit,
                    .error = error};
    patches->count = 0;
    patches->complete = true;
    for (int y = top; y < top + SCNTEX_GL_BAND_HEIGHT && y < bounds->height; y += SCNTEX_GL_MAX_PATCH_SIDE)
        for (int x = 0; x < bounds->width && patches->complete; x += SCNTEX_GL_MAX_PATCH_SIDE)
            if (!deal_square(&state, x, y, SCNTEX_GL_MAX_PATCH_SIDE))
                return false;
    return true;
}
