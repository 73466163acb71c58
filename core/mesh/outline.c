#include "mesh/outline.h"

#include "base/integers.h"

#include <stdlib.h>

#define TOUCHING 1e-4 // of the shorter edge's length

enum { TRIED_DIRECTIONS = 32 };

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

static bool touch(const scntex_border_edge *a, const scntex_border_edge *b) {
    box3 first = box3_include((box3){a->ends[0], a->ends[0]}, a->ends[1]);
    box3 second = box3_include((box3){b->ends[0], b->ends[0]}, b->ends[1]);
    if (first.high.y < second.low.y || second.high.y < first.low.y)
        return false;
    double near = TOUCHING * TOUCHING * fmin(vec3_square(direction_of(a)), vec3_square(direction_of(b)));
    for (int k = 0; k < 2; k++)
        if (a->points[k] == b->points[0] || a->points[k] == b->points[1])
            return false;
    for (int k = 0; k < 2; k++)
        if (vec3_square_to_segment(a->ends[k], b->ends[0], b->ends[1]) <= near ||
            vec3_square_to_segment(b->ends[k], a->ends[0], a->ends[1]) <= near)
            return true;
    return straddles(a, b) && straddles(b, a);
}

bool scntex_outline_touches_itself(scntex_border_edge *edges, size_t count) {
    qsort(edges, count, sizeof *edges, leftmost_first);
    for (size_t i = 0; i < count; i++) {
        double right = fmax(edges[i].ends[0].x, edges[i].ends[1].x);
        for (size_t j = i + 1; j < count && left_end(&edges[j]) <= right; j++)
            if (touch(&edges[i], &edges[j]))
                return true;
    }
    return false;
}

static vec3 size_along(const scntex_border_edge *edges, size_t count, vec3 axis) {
    box3 bounds = box3_empty();
    for (size_t i = 0; i < count; i++) {
        vec3 point = edges[i].ends[0];
        bounds = box3_include(bounds, (vec3){vec3_dot(point, axis), point.y * axis.x - point.x * axis.y, 0});
    }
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
