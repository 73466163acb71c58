// Blurs that gather fields along a path from each texel.
//
// Paths grow by doubling. Each texel knows where its path ends and what it has gathered so far, and adds the
// same from the place where it ends. So the cost grows with the logarithm of the length.
#include "filter/planes.h"

#include "base/memory.h"
#include "filter/gather.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define LONGEST_STEP 1.0 // texels

enum { WAY_X, WAY_Y, FIRST_FIELD, MOST_PLANES = FIRST_FIELD + 3 };
enum { VECTOR_FIELDS = 3 };

typedef struct walk {
    const scntex_planes *planes;
    int first, end; // the planes that this round changes
    float *from[MOST_PLANES], *to[MOST_PLANES];
} walk;

// The four texels around the end of a path.
typedef struct place {
    int32_t rows[2], columns[2];
    float across, up;
} place;

static float blend(const float *row, const place *at) {
    return row[at->columns[0]] + (row[at->columns[1]] - row[at->columns[0]]) * at->across;
}

static int whole_part(float value) {
    return (int)value - (value < (float)(int)value);
}

static void extend_row(const void *context, int y, void *scratch) {
    const walk *self = context;
    const scntex_span *spans = self->planes->spans;
    scntex_gathering how = (scntex_gathering)self->planes->settings->gather;
    ptrdiff_t width = spans[0].count, start = y * width;
    place *places = scratch;
    for (int x = 0; x < width; x++) {
        float way_x = self->from[WAY_X][start + x], way_y = self->from[WAY_Y][start + x];
        int right = whole_part(way_x), up = whole_part(way_y);
        for (int k = 0; k < 2; k++) {
            places[x].columns[k] = scntex_texel_at(&spans[0], x + right + k);
            places[x].rows[k] = scntex_texel_at(&spans[1], y + up + k) * (int32_t)width;
        }
        places[x].across = way_x - (float)right;
        places[x].up = way_y - (float)up;
    }
    for (int k = self->first; k < self->end; k++) {
        const float *plane = self->from[k];
        float *restrict to = self->to[k] + start;
        for (int x = 0; x < width; x++) {
            float low = blend(plane + places[x].rows[0], &places[x]);
            to[x] = low + (blend(plane + places[x].rows[1], &places[x]) - low) * places[x].up;
        }
        for (int x = 0; x < width; x++)
            to[x] = k < FIRST_FIELD ? to[x] + plane[start + x] : scntex_gather(how, to[x], plane[start + x]);
    }
}

// `own` has the ways, as shares of the radius, and then the fields, which it ends with gathered. `spare` has
// room for as many planes.
static bool follow(const scntex_planes *planes, float *const *own, int count, float *spare,
                   scntex_error *error) {
    size_t size = scntex_texel_count(planes->spans);
    double radius = planes->settings->radius, texel = fmin(planes->spans[0].step, planes->spans[1].step);
    int doublings = (int)fmin(fmax(ceil(log2(radius / texel / LONGEST_STEP)), 0), 24);
    float step_x = (float)ldexp(radius / planes->spans[0].step, -doublings);
    float step_y = (float)ldexp(radius / planes->spans[1].step, -doublings);
    for (size_t i = 0; i < size; i++) {
        float x = own[WAY_X][i], y = own[WAY_Y][i], length = sqrtf(x * x + y * y);
        own[WAY_X][i] = isfinite(length) ? x / (length > 1 ? length : 1) * step_x : 0;
        own[WAY_Y][i] = isfinite(length) ? y / (length > 1 ? length : 1) * step_y : 0;
    }
    walk self = {.planes = planes, .end = count};
    for (int k = 0; k < count; k++) {
        self.from[k] = own[k];
        self.to[k] = spare + (size_t)k * size;
    }
    // The first round gathers both ends of one step. The last has no more need of the ways.
    for (int round = 0; round <= doublings; round++) {
        self.first = round == 0 || round == doublings ? FIRST_FIELD : WAY_X;
        if (!scntex_for_each_line(planes, planes->spans[1].count, extend_row, &self,
                                  (size_t)planes->spans[0].count * sizeof(place), error))
            return false;
        for (int k = self.first; k < count; k++) {
            float *latest = self.to[k];
            self.to[k] = self.from[k];
            self.from[k] = latest;
        }
    }
    for (int k = FIRST_FIELD; k < count; k++)
        if (self.from[k] != own[k])
            memcpy(own[k], self.from[k], size * sizeof(float));
    return true;
}

bool scntex_planes_along_lines(scntex_planes *planes, scntex_error *error) {
    size_t size = scntex_texel_count(planes->spans);
    int count = FIRST_FIELD + planes->count - VECTOR_FIELDS;
    float *spare = scntex_alloc_aligned(size, 2 * (size_t)count * sizeof *spare, error);
    if (!spare)
        return false;
    float *ahead[MOST_PLANES] = {0}, *behind[MOST_PLANES] = {0};
    for (int k = 0; k < count; k++) {
        ahead[k] = planes->values[k < FIRST_FIELD ? k : k - FIRST_FIELD + VECTOR_FIELDS];
        behind[k] = spare + (size_t)(count + k) * size;
        for (size_t i = 0; i < size; i++)
            behind[k][i] = k < FIRST_FIELD ? -ahead[k][i] : ahead[k][i];
    }
    bool ok = follow(planes, ahead, count, spare, error) && follow(planes, behind, count, spare, error);
    for (int k = FIRST_FIELD; ok && k < count; k++)
        for (size_t i = 0; i < size; i++)
            ahead[k][i] =
                scntex_gather((scntex_gathering)planes->settings->gather, ahead[k][i], behind[k][i]);
    free(spare);
    return ok;
}

bool scntex_planes_downhill(scntex_planes *planes, scntex_error *error) {
    const scntex_span *spans = planes->spans;
    size_t size = scntex_texel_count(spans);
    int count = FIRST_FIELD + planes->count - 1;
    float *spare = scntex_alloc_aligned(size, (size_t)(count + FIRST_FIELD) * sizeof *spare, error);
    if (!spare)
        return false;
    float *own[MOST_PLANES] = {spare + (size_t)count * size, spare + (size_t)(count + 1) * size};
    for (int k = FIRST_FIELD; k < count; k++)
        own[k] = planes->values[k - 1];
    float steepness_x = (float)(planes->settings->depth / (2 * spans[0].step));
    float steepness_y = (float)(planes->settings->depth / (2 * spans[1].step));
    ptrdiff_t width = spans[0].count;
    for (int y = 0; y < spans[1].count; y++) {
        const float *row = planes->values[0] + y * width;
        const float *below = planes->values[0] + scntex_texel_at(&spans[1], y - 1) * width;
        const float *above = planes->values[0] + scntex_texel_at(&spans[1], y + 1) * width;
        for (int x = 0; x < width; x++) {
            own[WAY_X][y * width + x] =
                (row[scntex_texel_at(spans, x - 1)] - row[scntex_texel_at(spans, x + 1)]) * steepness_x;
            own[WAY_Y][y * width + x] = (below[x] - above[x]) * steepness_y;
        }
    }
    bool ok = follow(planes, own, count, spare, error);
    free(spare);
    return ok;
}
