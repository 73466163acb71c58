// The median of a disc, exactly.
//
// The pixels around a tile are sorted once, which gives each a rank of its own. Each column keeps a pivot
// rank near its median, and a count of the ranks in its disc that lie below. As the discs move down a row,
// only their upper and lower rims change the counts, for all columns at once. The median is then found by
// walking from the pivot through the sorted pixels, a block at a time, counting those inside the disc.
#include "filter/support.h"

#include "base/dispatch.h"
#include "base/integers.h"
#include "base/memory.h"

#include <stdlib.h>

enum { SMALLEST_TILE = 24, LARGEST_TILE = 512, DIGIT_BITS = 8, BLOCK = 32, FAR_AWAY = INT16_MAX };
enum { QUICK_REGION = 256 * 256 };

typedef struct disc {
    float scale[2]; // of squared distances, so that the rim is at 1
} disc;

typedef struct median_job {
    const scntex_filter_task *task;
    const float *source;
    disc shape;
    int *half_heights; // of the disc's columns, from left to right
    int middle;        // how many of the disc's values lie below its median
    int tile[2], tiles_across;
    int region[2]; // a tile and all that it can reach
    size_t region_size;
} median_job;

typedef struct place {
    int16_t x, y; // in the region
} place;

typedef struct ranked {
    uint32_t key;
    place at;
} ranked;

typedef struct tile_state {
    const ranked *sorted;
    const place *places;  // by rank, in whole blocks
    const int32_t *ranks; // by place
    const scntex_filter_worker *worker;
    int columns;
    int32_t pivots[LARGEST_TILE], below[LARGEST_TILE]; // a pivot starts a block
} tile_state;

// A stable radix sort. The passes are even in number, so it ends in `items`.
static bool sort_by_key(ranked *items, ranked *spare, size_t count, const scntex_filter_worker *worker) {
    for (int shift = 0; shift < 32; shift += DIGIT_BITS) {
        if (!scntex_filter_may_go_on(worker))
            return false;
        uint32_t starts[(1 << DIGIT_BITS) + 1] = {0};
        for (size_t i = 0; i < count; i++)
            starts[(uint8_t)(items[i].key >> shift) + 1]++;
        for (int digit = 0; digit < 1 << DIGIT_BITS; digit++)
            starts[digit + 1] += starts[digit];
        for (size_t i = 0; i < count; i++)
            spare[starts[(uint8_t)(items[i].key >> shift)]++] = items[i];
        ranked *sorted = spare;
        spare = items;
        items = sorted;
    }
    return true;
}

// Flips between a signed key and an unsigned one in the same order.
static const uint32_t KEY_BIAS = 0x80000000;

static void gather_region(const median_job *job, int left, int top, ranked *items) {
    const scntex_filter_task *task = job->task;
    for (int y = 0; y < job->region[1]; y++) {
        const float *row = job->source + scntex_pixel_at(task, 1, top + y - task->reach[1]) * task->size[0];
        for (int x = 0; x < job->region[0]; x++) {
            float value = row[scntex_pixel_at(task, 0, left + x - task->reach[0])];
            *items++ = (ranked){(uint32_t)scntex_sort_key(value) ^ KEY_BIAS, {(int16_t)x, (int16_t)y}};
        }
    }
}

SCNTEX_INLINE bool covers(disc shape, int dx, int dy) {
    return (float)dx * (float)dx * shape.scale[0] + (float)dy * (float)dy * shape.scale[1] <= 1;
}

// Counts in, or with a change of -1 out, one pixel of every column's disc.
SCNTEX_INLINE void tally(tile_state *restrict tile, const int32_t *restrict ranks, int change) {
    for (int x = 0; x < tile->columns; x++)
        tile->below[x] += ranks[x] < tile->pivots[x] ? change : 0;
}

// The first row counts whole discs and walks from afar, which takes seconds when they are wide.
SCNTEX_INLINE bool is_cancelled(const median_job *job, const tile_state *tile, int row) {
    return row == 0 && job->region_size > QUICK_REGION && !scntex_filter_may_go_on(tile->worker);
}

SCNTEX_INLINE void move_discs_to(const median_job *job, tile_state *tile, int y) {
    const int *reach = job->task->reach;
    ptrdiff_t stride = job->region[0];
    for (int column = 0; column <= 2 * reach[0] && !is_cancelled(job, tile, y); column++) {
        const int32_t *centres = tile->ranks + (y + reach[1]) * stride + column;
        int half = job->half_heights[column];
        for (int dy = y == 0 ? -half : half; dy <= half; dy++)
            tally(tile, centres + dy * stride, 1);
        if (y > 0)
            tally(tile, centres - (half + 1) * stride, -1);
    }
}

// Marks which of a block's pixels are in the disc around (x, y), and returns how many.
SCNTEX_INLINE int mark_block(disc shape, const place *block, int x, int y, int32_t *restrict inside) {
    int count = 0;
    for (int i = 0; i < BLOCK; i++) {
        inside[i] = covers(shape, block[i].x - x, block[i].y - y);
        count += inside[i];
    }
    return count;
}

SCNTEX_INLINE int rank_of_median(const median_job *job, tile_state *tile, int column, int row) {
    int x = column + job->task->reach[0], y = row + job->task->reach[1];
    int32_t pivot = tile->pivots[column], below = tile->below[column], inside[BLOCK];
    for (;;) {
        bool back = below > job->middle;
        pivot -= back ? BLOCK : 0;
        int count = mark_block(job->shape, tile->places + pivot, x, y, inside);
        below -= back ? count : 0;
        if (below <= job->middle && below + count > job->middle)
            break;
        pivot += back ? 0 : BLOCK;
        below += back ? 0 : count;
    }
    tile->pivots[column] = pivot;
    tile->below[column] = below;
    for (int i = 0; i < BLOCK; i++) {
        below += inside[i];
        pivot += below <= job->middle;
    }
    return pivot;
}

SCNTEX_INLINE void filter_row_inline(const median_job *job, tile_state *tile, int row, float *medians) {
    move_discs_to(job, tile, row);
    for (int x = 0; x < tile->columns && !is_cancelled(job, tile, row); x++)
        medians[x] =
            scntex_value_of_key((int32_t)(tile->sorted[rank_of_median(job, tile, x, row)].key ^ KEY_BIAS));
}

SCNTEX_DISPATCHED(filter_row, (const median_job *job, tile_state *tile, int row, float *medians),
                  (job, tile, row, medians))

static void filter_tile(const void *context, int index, const scntex_filter_worker *worker) {
    const median_job *job = context;
    const scntex_filter_task *task = job->task;
    int left = index % job->tiles_across * job->tile[0], top = index / job->tiles_across * job->tile[1];
    size_t count = job->region_size;
    ranked *sorted = worker->scratch;
    gather_region(job, left, top, sorted);
    if (!sort_by_key(sorted, sorted + count, count, worker))
        return;
    int32_t *ranks = (int32_t *)(sorted + count);
    place *places = (place *)(ranks + count);
    for (size_t rank = 0; rank < count; rank++) {
        places[rank] = sorted[rank].at;
        ranks[places[rank].y * job->region[0] + places[rank].x] = (int32_t)rank;
    }
    for (size_t rank = count; rank < count + BLOCK; rank++)
        places[rank] = (place){FAR_AWAY, FAR_AWAY};
    tile_state tile = {sorted, places, ranks, worker,
                       .columns = scntex_min(job->tile[0], task->size[0] - left)};
    for (int x = 0; x < tile.columns; x++)
        tile.pivots[x] = (int32_t)(count / 2 / BLOCK * BLOCK);
    for (int y = 0; y < scntex_min(job->tile[1], task->size[1] - top) && scntex_filter_may_go_on(worker); y++)
        filter_row(job, &tile, y, task->plane + (ptrdiff_t)(top + y) * task->size[0] + left);
}

static bool filter_tiles(median_job *job, scntex_error *error) {
    const scntex_filter_task *task = job->task;
    int tiles[2];
    for (int axis = 0; axis < 2; axis++) {
        int wanted = scntex_min(SMALLEST_TILE + 2 * task->reach[axis], LARGEST_TILE);
        tiles[axis] = scntex_divide_up(task->size[axis], wanted);
        job->tile[axis] = scntex_divide_up(task->size[axis], tiles[axis]);
        job->region[axis] = job->tile[axis] + 2 * task->reach[axis];
    }
    job->tiles_across = tiles[0];
    job->region_size = (size_t)job->region[0] * (size_t)job->region[1];
    size_t scratch_size = 2 * job->region_size * sizeof(ranked) + BLOCK * sizeof(place);
    scntex_filter_pass pass = {filter_tile, job, tiles[0] * tiles[1], scratch_size, .count = 1};
    return scntex_run_filter_pass(task, &pass, error);
}

// The disc takes in the pixels on its rim despite rounding, and none past the reach.
static void measure_disc(median_job *job) {
    const int *reach = job->task->reach;
    for (int axis = 0; axis < 2; axis++) {
        double radius = fmin(fmax(job->task->filter->radius[axis], 0.5), reach[axis] + 0.999);
        job->shape.scale[axis] = (float)((1 - 3e-7) / (radius * radius));
    }
    int area = 0;
    for (int dx = -reach[0]; dx <= reach[0]; dx++) {
        int half = 0;
        while (covers(job->shape, dx, half + 1))
            half++;
        job->half_heights[dx + reach[0]] = half;
        area += 2 * half + 1;
    }
    job->middle = area / 2;
}

bool scntex_filter_median(const scntex_filter_task *task, scntex_error *error) {
    float *source = scntex_copy_with_margin(task, 0, error);
    median_job job = {task, source,
                      .half_heights = scntex_alloc(2 * (size_t)task->reach[0] + 1, sizeof(int), error)};
    if (job.half_heights)
        measure_disc(&job);
    bool done = source && job.half_heights && filter_tiles(&job, error);
    free(job.half_heights);
    free(source);
    return done;
}
