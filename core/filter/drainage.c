// Lakes are filled by flooding the land from its lowest outlets upwards (Barnes's priority flood). Water then
// takes the steepest way down, at any angle, and is shared between the two cells beside it (Tarboton).
#include "filter/drainage.h"

#include "base/dispatch.h"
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

typedef struct way_down {
    float square;     // of its slope
    float ahead, low; // the drops to its side and its corner
    int32_t side, corner;
} way_down;

// Of the two triangles between a cell, one side and the corners next to that, the one that falls faster.
SCNTEX_INLINE way_down steeper(way_down best, const float *surface, int32_t cell, int32_t side, int32_t left,
                               int32_t right) {
    float ahead = surface[cell] - surface[side], to_left = surface[cell] - surface[left];
    float to_right = surface[cell] - surface[right], low = to_left > to_right ? to_left : to_right;
    int32_t corner = to_left > to_right ? left : right;
    ahead = ahead > 0 ? ahead : 0;
    low = low > ahead ? low : ahead;
    // Past 45 degrees the water keeps to the diagonal, which is this much less steep.
    float aside = low - ahead, past = aside > ahead ? aside : ahead;
    float square = ahead * ahead + aside * aside - (past - ahead) * (past - ahead) / 2;
    bool wins = square > best.square;
    return (way_down){wins ? square : best.square, wins ? ahead : best.ahead, wins ? low : best.low,
                      wins ? side : best.side, wins ? corner : best.corner};
}

// For cells whose neighbours lie at the same distances in memory.
SCNTEX_INLINE void find_run(const float *restrict surface, scntex_outflow *restrict outflows, int32_t first,
                            int32_t end, int32_t left, int32_t right, int32_t down, int32_t up) {
    for (int32_t i = first; i < end; i++) {
        way_down way = {.side = i, .corner = i};
        way = steeper(way, surface, i, i + right, i + right + up, i + right + down);
        way = steeper(way, surface, i, i + up, i + up + left, i + up + right);
        way = steeper(way, surface, i, i + left, i + left + down, i + left + up);
        way = steeper(way, surface, i, i + down, i + down + right, i + down + left);
        float aside = way.low - way.ahead,
              share = aside / ((aside > way.ahead ? aside : way.ahead) + FLT_MIN);
        outflows[i] = (scntex_outflow){way.ahead > aside ? way.side : way.corner,
                                       aside > 0 ? way.corner : way.side, share, sqrtf(1 + share * share)};
    }
}

SCNTEX_INLINE void find_outflows_inline(const void *context, int y, void *scratch) {
    (void)scratch;
    const scntex_drainage *self = context;
    int32_t width = self->spans[0].count, first = y * width, last = first + width - 1;
    surroundings near = around(self->spans, 0, y);
    int32_t down = near.rows[0] - first, up = near.rows[2] - first;
    find_run(self->surface, self->outflows, first, first + 1, near.columns[0], near.columns[2], down, up);
    find_run(self->surface, self->outflows, first + 1, last, -1, 1, down, up);
    if (width > 1)
        find_run(self->surface, self->outflows, last, last + 1, -1, self->spans[0].wraps ? 1 - width : 0,
                 down, up);
}

SCNTEX_DISPATCHED(find_outflows, (const void *context, int y, void *scratch), (context, y, scratch))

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
    if (deepest > 0)
        fill_lakes(&(flood){drainage, heights, .deepest = deepest, .fall = fall});
    else
        memcpy(drainage->surface, heights, scntex_texel_count(drainage->spans) * sizeof *heights);
    if (!scntex_for_each_line(planes, drainage->spans[1].count, find_outflows, drainage, 0, error))
        return false;
    gather_water(drainage);
    return true;
}
