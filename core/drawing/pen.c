#include "drawing/pen.h"

#include "base/error.h"
#include "base/memory.h"
#include "drawing/edges.h"

#include <math.h>
#include <stdlib.h>

// How far a segment may stray from its curve, as a share of the contour's size: a tenth of a pixel when one
// letter fills 4096 of them. A circle then turns by about a degree at each joint.
#define FLATNESS 2.5e-5
#define FARTHEST 1e15

static scntex_point between(scntex_point a, scntex_point b, double share) {
    return (scntex_point){a.x + (b.x - a.x) * share, a.y + (b.y - a.y) * share};
}

void scntex_pen_move(scntex_pen *pen, scntex_point to) {
    pen->at = pen->start = to;
    pen->is_down = false;
}

void scntex_pen_cubic(scntex_pen *pen, scntex_point first, scntex_point second, scntex_point to) {
    scntex_curve curve = {{pen->at, first, second, to}, !pen->is_down};
    pen->at = to;
    pen->is_down = true;
    for (int k = 0; k < 4 && pen->error.status == SCNTEX_OK; k++)
        if (!(fabs(curve.points[k].x) + fabs(curve.points[k].y) < FARTHEST))
            scntex_error_set(&pen->error, SCNTEX_ERROR_ARGUMENT, "a point is further out than %g", FARTHEST);
    if (pen->error.status == SCNTEX_OK && pen->count == SCNTEX_MAX_SEGMENTS)
        scntex_error_set(&pen->error, SCNTEX_ERROR_LIMIT, "there are more than %zu curves", pen->count);
    if (pen->error.status == SCNTEX_OK &&
        scntex_reserve(&pen->curves, &pen->capacity, pen->count + 1, sizeof curve, &pen->error))
        pen->curves[pen->count++] = curve;
}

void scntex_pen_line(scntex_pen *pen, scntex_point to) {
    scntex_pen_cubic(pen, between(pen->at, to, 1.0 / 3), between(pen->at, to, 2.0 / 3), to);
}

void scntex_pen_quadratic(scntex_pen *pen, scntex_point control, scntex_point to) {
    scntex_pen_cubic(pen, between(pen->at, control, 2.0 / 3), between(to, control, 2.0 / 3), to);
}

void scntex_pen_close(scntex_pen *pen) {
    if (pen->is_down)
        scntex_pen_line(pen, pen->start);
    pen->is_down = false;
}

void scntex_pen_release(scntex_pen *pen) {
    free(pen->curves);
    *pen = (scntex_pen){0};
}

static scntex_point point_on(const scntex_curve *curve, double share) {
    const scntex_point *p = curve->points;
    scntex_point middle = between(p[1], p[2], share);
    return share == 1 ? p[3]
                      : between(between(between(p[0], p[1], share), middle, share),
                                between(middle, between(p[2], p[3], share), share), share);
}

// Widens `span` to hold one coordinate of a curve: its ends, and where its slope is zero.
static void widen(double span[2], double p0, double p1, double p2, double p3) {
    double a = p3 - p0 + 3 * (p1 - p2), b = p0 - 2 * p1 + p2, c = p1 - p0;
    double q = -b - copysign(sqrt(fmax(b * b - a * c, 0)), b);
    const double shares[] = {0, 1, a != 0 ? q / a : 0, q != 0 ? c / q : 0};
    for (size_t k = 0; k < SCNTEX_COUNT_OF(shares); k++) {
        double t = fmin(fmax(shares[k], 0), 1), value = p0 + t * (3 * c + t * (3 * b + t * a));
        span[0] = fmin(span[0], value);
        span[1] = fmax(span[1], value);
    }
}

static scntex_drawing_frame frame_of(const scntex_curve *curves, size_t count) {
    double x[] = {INFINITY, -INFINITY}, y[] = {INFINITY, -INFINITY};
    for (size_t k = 0; k < count; k++) {
        const scntex_point *p = curves[k].points;
        widen(x, p[0].x, p[1].x, p[2].x, p[3].x);
        widen(y, p[0].y, p[1].y, p[2].y, p[3].y);
    }
    return (scntex_drawing_frame){{(x[0] + x[1]) / 2, (y[0] + y[1]) / 2}, x[1] - x[0], y[1] - y[0]};
}

// Wang's formula.
static int pieces_for(const scntex_curve *curve, double tolerance) {
    const scntex_point *p = curve->points;
    double bend = 0;
    for (int k = 0; k < 2; k++)
        bend = fmax(bend, hypot(p[k].x - 2 * p[k + 1].x + p[k + 2].x, p[k].y - 2 * p[k + 1].y + p[k + 2].y));
    return tolerance > 0 ? (int)fmin(sqrt(0.75 * bend / tolerance), 1 / FLATNESS) + 1 : 1;
}

typedef struct flattener {
    scntex_drawing_frame frame;
    bool closes;
    scntex_segments segments;
    scntex_error *error;
} flattener;

static bool add_segment(flattener *state, scntex_point from, scntex_point to) {
    scntex_point centre = state->frame.centre;
    double side = fmax(state->frame.width, state->frame.height);
    scntex_segment s = {(float)((from.x - centre.x) / side), (float)((from.y - centre.y) / side),
                        (float)((to.x - centre.x) / side), (float)((to.y - centre.y) / side)};
    bool is_point = s.x0 == s.x1 && s.y0 == s.y1; // which a line with no inside shows as a dot
    return (is_point && state->closes) || scntex_segments_add(&state->segments, s, state->error);
}

static bool flatten_contour(flattener *state, const scntex_curve *curves, size_t count) {
    scntex_drawing_frame own = frame_of(curves, count);
    scntex_point start = curves->points[0], at = start;
    for (const scntex_curve *curve = curves; curve < curves + count; curve++) {
        int pieces = pieces_for(curve, FLATNESS * fmax(own.width, own.height));
        for (int k = 1; k <= pieces; k++) {
            scntex_point next = point_on(curve, (double)k / pieces);
            if (!add_segment(state, at, next))
                return false;
            at = next;
        }
    }
    return !state->closes || add_segment(state, at, start);
}

static bool flatten(flattener *state, const scntex_pen *pen) {
    for (size_t first = 0, end = 1; first < pen->count; first = end++) {
        while (end < pen->count && !pen->curves[end].starts_contour)
            end++;
        if (!flatten_contour(state, pen->curves + first, end - first))
            return false;
    }
    return true;
}

bool scntex_pen_finish(const scntex_pen *pen, scntex_fill_rule rule, const scntex_observer *observer,
                       scntex_texture **table, scntex_drawing_frame *frame, scntex_error *error) {
    *table = NULL;
    *frame = frame_of(pen->curves, pen->count);
    if (pen->error.status != SCNTEX_OK)
        return scntex_fail(error, pen->error.status, "%s", pen->error.message);
    if (fmax(frame->width, frame->height) < 1 / FARTHEST)
        return true;
    flattener state = {.frame = *frame, .closes = rule != SCNTEX_FILL_NONE, .error = error};
    scntex_segments found = {0}, none = {0};
    scntex_segments *edges = state.closes ? &found : &state.segments;
    bool ok = flatten(&state, pen) &&
              (!state.closes || scntex_find_edges(&state.segments, rule, observer, &found, error));
    if (ok && edges->count > 0) {
        *table = scntex_table_create(edges, state.closes ? &state.segments : &none, rule, error);
        ok = *table != NULL;
    }
    free(found.items);
    free(state.segments.items);
    return ok;
}
