#include "mesh/outline.h"

#include "base/integers.h"
#include "mesh/buckets.h"

#include <stdlib.h>

#define TOUCHING 1e-4 // of the shorter edge's length

enum { TRIED_DIRECTIONS = 32, EDGES_IN_BAND_HEIGHT = 4 };

static double left_end(const scntex_border_edge *edge) {
    return edge->ends[0].x < edge->ends[1].x ? edge->ends[0].x : edge->ends[1].x;
}

static int leftmost_first(const void *left, const void *right) {
    double a = left_end(left), b = left_end(right);
    return (a > b) - (a < b);
}

static vec3 direction_of(const scntex_border_edge *edge) {
    return vec3_sub(edge->ends[1], edge->ends[0]);
}

static bool straddles(const scntex_border_edge *edge, const scntex_border_edge *line) {
    return (vec3_turn(line->ends[0], line->ends[1], edge->ends[0]) > 0) !=
           (vec3_turn(line->ends[0], line->ends[1], edge->ends[1]) > 0);
}

bool scntex_border_edges_touch(const void *context, const scntex_border_edge *a,
                               const scntex_border_edge *b) {
    (void)context;
    double near = TOUCHING * TOUCHING * fmin(vec3_square(direction_of(a)), vec3_square(direction_of(b)));
    for (int k = 0; k < 2; k++)
        if (vec3_square_to_segment(a->ends[k], b->ends[0], b->ends[1]) <= near ||
            vec3_square_to_segment(b->ends[k], a->ends[0], a->ends[1]) <= near)
            return true;
    return straddles(a, b) && straddles(b, a);
}

static double bottom_end(const scntex_border_edge *edge) {
    return lesser(edge->ends[0].y, edge->ends[1].y);
}

static double top_end(const scntex_border_edge *edge) {
    return greater(edge->ends[0].y, edge->ends[1].y);
}

static bool may_meet(const scntex_border_edge *a, const scntex_border_edge *b) {
    if (top_end(a) < bottom_end(b) || top_end(b) < bottom_end(a))
        return false;
    return a->points[0] != b->points[0] && a->points[0] != b->points[1] && a->points[1] != b->points[0] &&
           a->points[1] != b->points[1];
}

// Horizontal bands, each swept by itself, so that an edge is compared only with those near it.
typedef struct banding {
    const scntex_border_edge *edges;
    double bottom, per_unit;
    size_t count;
} banding;

// A band is as high as a few edges, so that most lie in only one.
static banding choose_bands(const scntex_border_edge *edges, size_t count) {
    double bottom = INFINITY, top = -INFINITY, heights = 0;
    for (size_t i = 0; i < count; i++) {
        bottom = lesser(bottom, bottom_end(&edges[i]));
        top = greater(top, top_end(&edges[i]));
        heights += top_end(&edges[i]) - bottom_end(&edges[i]);
    }
    if (!(heights > 0))
        return (banding){edges, 0, 0, 1};
    double bands = ceil((double)count * lesser((top - bottom) / heights, 1) / EDGES_IN_BAND_HEIGHT);
    return (banding){edges, bottom, bands / (top - bottom), (size_t)bands};
}

static void find_bands(const void *context, uint32_t item, size_t range[2]) {
    const banding *bands = context;
    const double ends[2] = {bottom_end(&bands->edges[item]), top_end(&bands->edges[item])};
    for (int k = 0; k < 2; k++)
        range[k] = scntex_min_size((size_t)((ends[k] - bands->bottom) * bands->per_unit), bands->count - 1);
}

bool scntex_outline_find_pair(scntex_border_edge *edges, size_t count, const scntex_edge_search *search,
                              bool *found, scntex_error *error) {
    qsort(edges, count, sizeof *edges, leftmost_first);
    banding bands = choose_bands(edges, count);
    scntex_buckets sorted;
    bool done = scntex_buckets_fill(&sorted, bands.count, count, find_bands, &bands, error);
    *found = false;
    for (size_t band = 0, steps = 0; done && !*found && band < bands.count; band++)
        for (size_t i = sorted.starts[band], end = sorted.starts[band + 1]; i < end; i++) {
            const scntex_border_edge *a = &edges[sorted.items[i]];
            double right = greater(a->ends[0].x, a->ends[1].x);
            for (size_t j = i + 1; done && !*found && j < end && left_end(&edges[sorted.items[j]]) <= right;
                 j++) {
                const scntex_border_edge *b = &edges[sorted.items[j]];
                *found = may_meet(a, b) && search->test(search->context, a, b);
                done = scntex_pace_step(search->pace, steps++, error);
            }
        }
    scntex_buckets_release(&sorted);
    return done;
}

static vec3 size_along(const scntex_border_edge *edges, size_t count, vec3 axis) {
    box3 bounds = box3_empty();
    for (size_t i = 0; i < count; i++)
        bounds = box3_include(bounds, scntex_along_axis(edges[i].ends[0], axis));
    return box3_size(bounds);
}

// Evenly spread directions suit organic shapes, and those of the edges suit straight ones.
vec3 scntex_outline_long_axis(const scntex_border_edge *edges, size_t count) {
    vec3 best = {1, 0, 0};
    double least = INFINITY;
    size_t own = scntex_min_size(count, TRIED_DIRECTIONS);
    for (size_t i = 0; own > 0 && i < own * 2; i++) {
        double angle = M_PI_2 * (double)i / (double)own;
        vec3 axis = i < own ? (vec3){cos(angle), sin(angle), 0}
                            : vec3_unit_or(direction_of(&edges[(i - own) * count / own]), best);
        vec3 size = size_along(edges, count, axis);
        if (size.x * size.y < 0.999 * least) {
            least = size.x * size.y;
            best = size.x * 1.001 >= size.y ? axis : (vec3){-axis.y, axis.x, 0};
        }
    }
    return best;
}
