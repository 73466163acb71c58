// Lakes are filled by flooding the land from its lowest outlets upwards (Barnes's priority flood). Water then
// takes the steepest way down, at any angle, and is shared between the two cells beside it (Tarboton).
#include "filter/drainage.h"

#include "base/integers.h"
#include "base/memory.h"
#include "base/mix.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { NONE = -1, BUCKETS = 1 << 14, PASSED = UINT8_MAX };
enum { HEADS = 0, TAILS = BUCKETS, OUTLETS = 2 * BUCKETS, BUCKET_LISTS = 3 * BUCKETS };

bool scntex_drainage_init(scntex_drainage *self, size_t count, scntex_error *error) {
    *self = (scntex_drainage){0};
    return (self->surface = scntex_alloc_aligned(count, sizeof *self->surface, error)) &&
           (self->outflows = scntex_alloc_aligned(count, sizeof *self->outflows, error)) &&
           (self->order = scntex_alloc_aligned(count, sizeof *self->order, error)) &&
           (self->areas = scntex_alloc_aligned(count, sizeof *self->areas, error)) &&
           (self->links = scntex_alloc_aligned(count, sizeof *self->links, error)) &&
           (self->buckets = scntex_alloc_aligned(BUCKET_LISTS, sizeof *self->buckets, error)) &&
           (self->inflows = scntex_alloc_aligned(count, sizeof *self->inflows, error));
}

void scntex_drainage_release(scntex_drainage *self) {
    void *owned[] = {self->surface, self->outflows, self->order,  self->areas,
                     self->links,   self->buckets,  self->inflows};
    for (size_t i = 0; i < SCNTEX_COUNT_OF(owned); i++)
        free(owned[i]);
}

// The first cells of the rows below, at and above a cell, and the columns to its left, at it and to its
// right.
typedef struct surroundings {
    int32_t rows[3], columns[3];
} surroundings;

static inline surroundings around(const scntex_span spans[2], int x, int y) {
    int32_t width = spans[0].count;
    return (surroundings){
        {scntex_texel_at(&spans[1], y - 1) * width, y * width, scntex_texel_at(&spans[1], y + 1) * width},
        {scntex_texel_at(&spans[0], x - 1), x, scntex_texel_at(&spans[0], x + 1)}};
}

// Cells wait in buckets by height, first come first served, which sorts them closely enough.
typedef struct flood {
    scntex_drainage *drainage;
    const float *heights;
    float lowest, buckets_per_unit, deepest, fall;
    int bucket; // being emptied
} flood;

static int bucket_of(const flood *self, float height) {
    float bucket = (height - self->lowest) * self->buckets_per_unit;
    return bucket < BUCKETS - 1 ? scntex_max((int)bucket, self->bucket) : BUCKETS - 1;
}

static inline void reach(const flood *self, int32_t cell, float level) {
    scntex_drainage *drainage = self->drainage;
    int32_t bucket = bucket_of(self, level), *lists = drainage->buckets;
    drainage->inflows[cell] = PASSED;
    drainage->surface[cell] = level;
    drainage->links[cell] = NONE;
    *(lists[HEADS + bucket] == NONE ? &lists[HEADS + bucket] : &drainage->links[lists[TAILS + bucket]]) =
        cell;
    lists[TAILS + bucket] = cell;
}

static bool is_pit(const float *heights, const surroundings *near) {
    float own = heights[near->rows[1] + near->columns[1]];
    bool has_lower = false;
    for (int k = 0; k < 9; k++)
        has_lower |= heights[near->rows[k / 3] + near->columns[k % 3]] < own;
    return !has_lower;
}

// A pit becomes an outlet if the flood has not reached it by the time that its lake is as deep as one may be.
static void find_outlets(const flood *self) {
    scntex_drainage *drainage = self->drainage;
    const scntex_span *spans = drainage->spans;
    for (int32_t y = 0, cell = 0; y < spans[1].count; y++) {
        for (int x = 0; x < spans[0].count; x++, cell++) {
            surroundings near = around(spans, x, y);
            if ((!spans[0].wraps && (x == 0 || x + 1 == spans[0].count)) ||
                (!spans[1].wraps && (y == 0 || y + 1 == spans[1].count))) {
                reach(self, cell, self->heights[cell]);
            } else if (is_pit(self->heights, &near)) {
                int32_t *first =
                    &drainage->buckets[OUTLETS + bucket_of(self, self->heights[cell] + self->deepest)];
                drainage->order[cell] = *first;
                *first = cell;
            }
        }
    }
}

// An uneven fall makes water wander across a lake.
static void spread(const flood *self, int32_t cell) {
    const scntex_drainage *drainage = self->drainage;
    const int width = drainage->spans[0].count;
    surroundings near = around(drainage->spans, cell % width, cell / width);
    float level = drainage->surface[cell];
    level +=
        fabsf(level) * 2 * FLT_EPSILON + self->fall * (float)(scntex_mix((uint32_t)cell) >> 8) * 0x1p-23F;
    for (int k = 0; k < 9; k++) {
        int32_t next = near.rows[k / 3] + near.columns[k % 3];
        if (drainage->inflows[next] != PASSED)
            reach(self, next, self->heights[next] > level ? self->heights[next] : level);
    }
}

static void fill_lakes(flood *self) {
    scntex_drainage *drainage = self->drainage;
    size_t count = scntex_texel_count(drainage->spans);
    float highest = self->lowest = *self->heights;
    for (size_t i = 0; i < count; i++) {
        self->lowest = self->heights[i] < self->lowest ? self->heights[i] : self->lowest;
        highest = self->heights[i] > highest ? self->heights[i] : highest;
    }
    self->buckets_per_unit = BUCKETS / fmaxf(highest + self->deepest - self->lowest, 1e-20F);
    memset(drainage->inflows, 0, count);
    for (int i = 0; i < BUCKET_LISTS; i++)
        drainage->buckets[i] = NONE;
    find_outlets(self);
    for (; self->bucket < BUCKETS; self->bucket++) {
        int32_t *head = &drainage->buckets[HEADS + self->bucket];
        for (int32_t pit = drainage->buckets[OUTLETS + self->bucket];; pit = drainage->order[pit]) {
            while (*head != NONE) {
                int32_t cell = *head;
                *head = drainage->links[cell];
                spread(self, cell);
            }
            if (pit == NONE)
                break;
            if (drainage->inflows[pit] != PASSED)
                reach(self, pit, self->heights[pit] + self->deepest);
        }
    }
}

// Of the eight triangles between a cell, a side and a corner, the water takes the one that falls fastest.
static scntex_outflow outflow_of(const float *surface, const surroundings *near) {
    static const int ring[8][2] = {{2, 1}, {2, 2}, {1, 2}, {0, 2}, {0, 1}, {0, 0}, {1, 0}, {2, 0}};
    int32_t cell = near->rows[1] + near->columns[1], cells[8];
    float drops[8], steepest = 0;
    for (int k = 0; k < 8; k++) {
        cells[k] = near->rows[ring[k][1]] + near->columns[ring[k][0]];
        drops[k] = surface[cell] - surface[cells[k]];
    }
    int side = NONE, corner = NONE;
    for (int k = 0; k < 8; k += 2) {
        int lower = drops[k + 1] > drops[(k + 7) % 8] ? k + 1 : (k + 7) % 8;
        float ahead = drops[k] > 0 ? drops[k] : 0, aside = drops[lower] > ahead ? drops[lower] - ahead : 0;
        float square = aside < ahead ? ahead * ahead + aside * aside : (ahead + aside) * (ahead + aside) / 2;
        side = square > steepest ? k : side;
        corner = square > steepest ? lower : corner;
        steepest = square > steepest ? square : steepest;
    }
    if (side == NONE)
        return (scntex_outflow){cell, cell, 0, 1};
    float share = drops[corner] >= 2 * drops[side] ? 1 : drops[corner] / drops[side] - 1;
    share = share > 0 ? share : 0;
    return (scntex_outflow){cells[share < 1 ? side : corner], cells[share > 0 ? corner : side], share,
                            sqrtf(1 + share * share)};
}

static void find_outflows(const void *context, int y, void *scratch) {
    (void)scratch;
    const scntex_drainage *self = context;
    for (int x = 0; x < self->spans[0].count; x++) {
        surroundings near = around(self->spans, x, y);
        self->outflows[near.rows[1] + x] = outflow_of(self->surface, &near);
    }
}

// A cell joins the order once all that drain into it have. Following each stream down keeps to nearby memory.
static void gather_water(scntex_drainage *self) {
    int32_t count = (int32_t)scntex_texel_count(self->spans), done = 0, ready = 0;
    memset(self->inflows, 0, (size_t)count);
    for (int32_t cell = 0; cell < count; cell++) {
        const scntex_outflow *out = &self->outflows[cell];
        self->inflows[out->side] += out->side != cell;
        self->inflows[out->corner] += out->side != cell;
        self->areas[cell] = 1;
    }
    for (int32_t first = 0; first < count; first++) {
        if (self->inflows[first] == 0)
            self->links[ready++] = first;
        for (; ready > 0; done++) {
            int32_t cell = self->order[done] = self->links[--ready];
            const scntex_outflow *out = &self->outflows[cell];
            self->inflows[cell] = PASSED;
            if (out->side == cell)
                continue;
            self->areas[out->side] += self->areas[cell] * (1 - out->corner_share);
            self->areas[out->corner] += self->areas[cell] * out->corner_share;
            if (--self->inflows[out->side] == 0)
                self->links[ready++] = out->side;
            if (--self->inflows[out->corner] == 0)
                self->links[ready++] = out->corner;
        }
    }
}

bool scntex_drain(scntex_drainage *drainage, const scntex_planes *planes, const float *heights, float deepest,
                  float fall, scntex_error *error) {
    fill_lakes(&(flood){drainage, heights, .deepest = deepest, .fall = fall});
    if (!scntex_for_each_line(planes, drainage->spans[1].count, find_outflows, drainage, 0, error))
        return false;
    gather_water(drainage);
    return true;
}
