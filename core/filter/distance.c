// The signed distance to where a mask crosses one half.
//
// Between two texels the mask is taken to be linear, so its edge crosses each column and each row at known
// points. The nearest point on a column is found, and then, in the transposed plane, the nearest on a row.
// Close to the edge the gaps between those points would show, so there the lines that join them are measured.
#include "filter/nearest.h"

#include "base/integers.h"
#include "base/memory.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

#define CLOSE 24.0F // texels; from further off, the gaps make less than a hundredth of one
#define LARGEST_LEVEL 1e30F

enum { BLOCK = 16 }; // rows that are transposed together

typedef struct search {
    scntex_sites sites;
    const float *levels; // the mask less one half
    float *squares;      // of the least distances so far
} search;

typedef struct point {
    float x, y;
} point;

static bool differ(float a, float b) {
    return (a > 0) != (b > 0);
}

static void mark_crossings(const void *context, int y, void *scratch) {
    (void)scratch;
    const search *self = context;
    ptrdiff_t width = self->sites.spans[0].count;
    const float *row = self->levels + y * width;
    const float *above = self->levels + scntex_texel_at(&self->sites.spans[1], y + 1) * width;
    float *restrict rises = self->sites.rises + y * width;
    for (ptrdiff_t x = 0; x < width; x++) {
        float share = row[x] / (row[x] - above[x]);
        rises[x] = differ(row[x], above[x]) ? share : INFINITY;
    }
}

// From the origin to the line that starts at `from` and goes `along`.
static float square_to_line(point from, point along) {
    float t = -(from.x * along.x + from.y * along.y) / (along.x * along.x + along.y * along.y + FLT_MIN);
    t = t < 0 ? 0 : t > 1 ? 1 : t;
    point nearest = {from.x + t * along.x, from.y + t * along.y};
    return nearest.x * nearest.x + nearest.y * nearest.y;
}

// The edge enters a square of texels between `low` and `high`, and this is where it leaves, as shares of the
// way to the two beside them. Where it could turn either way, the parts above one half stay apart.
static point leaving(float low, float high, float beside_low, float beside_high) {
    bool at_foot = differ(low, beside_low), at_head = differ(high, beside_high);
    if (at_foot && (!at_head || low > 0))
        return (point){low / (low - beside_low), 0};
    if (at_head)
        return (point){high / (high - beside_high), 1};
    return (point){1, beside_low / (beside_low - beside_high)};
}

// To the edge on either side of the crossing that is `rise` above (column, y), and `way` from the sample.
static float square_to_edge(const search *self, int column, int y, float rise, point way, point step) {
    const scntex_span *spans = self->sites.spans;
    int foot = y + (int)floorf(rise), x = scntex_texel_at(&spans[0], column);
    const float *low = self->levels + (ptrdiff_t)scntex_texel_at(&spans[1], foot) * spans[0].count;
    const float *high = self->levels + (ptrdiff_t)scntex_texel_at(&spans[1], foot + 1) * spans[0].count;
    float least = INFINITY;
    // A crossing at a texel itself may belong to the pair below, and then its point has to do.
    for (int side = -1; side <= 1 && differ(low[x], high[x]); side += 2) {
        int beside = scntex_texel_at(&spans[0], column + side);
        point exit = leaving(low[x], high[x], low[beside], high[beside]);
        point along = {(float)side * exit.x * step.x, (exit.y - (rise - (float)(foot - y))) * step.y};
        float square = square_to_line(way, along);
        least = square < least ? square : least;
    }
    return least;
}

static void measure_row(const void *context, int y, const int *columns, const float *rises) {
    const search *self = context;
    const scntex_span *spans = self->sites.spans;
    point step = {(float)spans[0].step, (float)spans[1].step};
    float gap = step.x * step.x + step.y * step.y, close = CLOSE * CLOSE * gap / 2;
    float *squares = self->squares + (ptrdiff_t)y * spans[0].count;
    for (int x = 0; x < spans[0].count; x++) {
        float rise = rises[scntex_texel_at(&spans[0], columns[x])];
        point way = {(float)(columns[x] - x) * step.x, rise * step.y};
        float square = way.x * way.x + way.y * way.y;
        if (square < close && square - gap < squares[x]) {
            float to_edge = square_to_edge(self, columns[x], y, rise, way, step);
            square = to_edge < square ? to_edge : square;
        }
        squares[x] = square < squares[x] ? square : squares[x];
    }
}

static bool measure(const scntex_planes *planes, search *self, scntex_error *error) {
    self->sites.visit = measure_row;
    self->sites.context = self;
    return scntex_for_each_line(planes, self->sites.spans[1].count, mark_crossings, self, 0, error) &&
           scntex_visit_nearest(planes, &self->sites, error);
}

typedef struct transposing {
    const float *from;
    float *to;
    int width, height; // of `from`
} transposing;

static void transpose_block(const void *context, int block, void *scratch) {
    (void)scratch;
    const transposing *self = context;
    ptrdiff_t first = (ptrdiff_t)block * BLOCK, end = scntex_min((block + 1) * BLOCK, self->height);
    for (ptrdiff_t x = 0; x < self->width; x++)
        for (ptrdiff_t y = first; y < end; y++)
            self->to[x * self->height + y] = self->from[y * self->width + x];
}

static bool transpose(const scntex_planes *planes, transposing work, scntex_error *error) {
    return scntex_for_each_line(planes, scntex_divide_up(work.height, BLOCK), transpose_block, &work, 0,
                                error);
}

bool scntex_planes_distance(scntex_planes *planes, scntex_error *error) {
    const scntex_span x = planes->spans[0], y = planes->spans[1];
    size_t count = scntex_texel_count(planes->spans);
    float *levels = planes->values[0], *spare = scntex_alloc_aligned(count, 3 * sizeof *spare, error);
    if (!spare)
        return false;
    float *turned = spare, *turned_squares = spare + count, *rises = spare + 2 * count, *squares = turned;
    // A mask with no edge is as far from one as the picture is long, corner to corner.
    float diagonal = (float)hypot(x.step * x.count, y.step * y.count);
    for (size_t i = 0; i < count; i++) {
        float level = levels[i] > -LARGEST_LEVEL ? levels[i] - 0.5F : -LARGEST_LEVEL;
        levels[i] = level < LARGEST_LEVEL ? level : LARGEST_LEVEL;
        turned_squares[i] = diagonal * diagonal;
    }
    bool ok = transpose(planes, (transposing){levels, turned, x.count, y.count}, error) &&
              measure(planes, &(search){{{y, x}, .rises = rises}, turned, turned_squares}, error) &&
              transpose(planes, (transposing){turned_squares, squares, y.count, x.count}, error) &&
              measure(planes, &(search){{{x, y}, .rises = rises}, levels, squares}, error);
    for (size_t i = 0; ok && i < count; i++)
        levels[i] = (levels[i] > 0 ? -1.0F : 1.0F) * sqrtf(squares[i]);
    free(spare);
    return ok;
}
