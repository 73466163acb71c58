// Moving a plane to another lattice, one axis at a time.
#include "filter/planes.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { CUBIC_TAPS = 4 };

typedef struct tap {
    int texel;
    float weight;
} tap;

typedef struct resampling {
    const float *from;
    float *to;
    int from_width, to_width;
    tap *taps[2]; // for each new texel along an axis, `tap_count` of them
    int tap_count[2];
} resampling;

// The spline of Catmull and Rom, which passes through its samples.
static double cubic(double distance) {
    double d = fabs(distance);
    return d < 1 ? 1 + d * d * (1.5 * d - 2.5) : d < 2 ? 2 + d * (d * (2.5 - 0.5 * d) - 4) : 0;
}

// How much of a texel lies within a box this wide.
static double overlap(double distance, double width) {
    return fmax(fmin((width + 1) / 2 - fabs(distance), 1), 0);
}

static bool find_taps(resampling *self, int axis, const scntex_span *from, const scntex_span *to,
                      scntex_error *error) {
    double ratio = to->step / from->step;
    bool shrinks = ratio > 1 + 1e-9;
    int count = self->tap_count[axis] = shrinks ? (int)ceil(ratio) + 1 : CUBIC_TAPS;
    tap *taps = self->taps[axis] = scntex_alloc((size_t)to->count * (size_t)count, sizeof *taps, error);
    for (int i = 0; taps && i < to->count; i++, taps += count) {
        double at = (to->start - from->start) / from->step + i * ratio;
        int first = (int)floor(at - (shrinks ? (ratio - 1) / 2 : 1));
        for (int k = 0; k < count; k++)
            taps[k] =
                (tap){scntex_texel_at(from, first + k),
                      (float)(shrinks ? overlap(first + k - at, ratio) / ratio : cubic(first + k - at))};
    }
    return taps != NULL;
}

// Summing differences from the first tap keeps level areas exact.
static inline void apply_taps(const float *from, const tap *taps, int tap_count, float *restrict to,
                              int width) {
    for (int x = 0; x < width; x++, taps += tap_count) {
        float base = from[taps->texel], sum = 0;
        for (int k = 1; k < tap_count; k++)
            sum += taps[k].weight * (from[taps[k].texel] - base);
        to[x] = base + sum;
    }
}

static void resample_row(const void *context, int y, void *scratch) {
    const resampling *self = context;
    const tap *rows = self->taps[1] + (ptrdiff_t)y * self->tap_count[1];
    const float *first = self->from + (ptrdiff_t)rows->texel * self->from_width;
    float *restrict blended = scratch;
    memcpy(blended, first, (size_t)self->from_width * sizeof *blended);
    for (int k = 1; k < self->tap_count[1]; k++) {
        const float *row = self->from + (ptrdiff_t)rows[k].texel * self->from_width;
        for (int x = 0; x < self->from_width; x++)
            blended[x] += rows[k].weight * (row[x] - first[x]);
    }
    float *to = self->to + (ptrdiff_t)y * self->to_width;
    if (self->tap_count[0] == CUBIC_TAPS)
        apply_taps(blended, self->taps[0], CUBIC_TAPS, to, self->to_width);
    else
        apply_taps(blended, self->taps[0], self->tap_count[0], to, self->to_width);
}

static bool is_same(const scntex_span *a, const scntex_span *b) {
    return a->start == b->start && a->step == b->step && a->count == b->count;
}

bool scntex_resample(const scntex_planes *planes, const float *from, const scntex_span from_spans[2],
                     float *to, const scntex_span to_spans[2], scntex_error *error) {
    if (is_same(&from_spans[0], &to_spans[0]) && is_same(&from_spans[1], &to_spans[1])) {
        memcpy(to, from, scntex_texel_count(to_spans) * sizeof *to);
        return true;
    }
    resampling self = {.from = from, .from_width = from_spans[0].count, .to_width = to_spans[0].count};
    self.to = to;
    bool ok = find_taps(&self, 0, &from_spans[0], &to_spans[0], error) &&
              find_taps(&self, 1, &from_spans[1], &to_spans[1], error) &&
              scntex_for_each_line(planes, to_spans[1].count, resample_row, &self,
                                   (size_t)self.from_width * sizeof(float), error);
    free(self.taps[0]);
    free(self.taps[1]);
    return ok;
}
