// Each segment is cut wherever another meets it, and each piece is judged by a point on either side of it.
#include "drawing/edges.h"

#include "base/error.h"
#include "base/memory.h"

#include <math.h>
#include <stdlib.h>

// What is nearer than this share of the figure's reach touches: a few roundings of a float.
#define TOUCHING 4e-7

typedef struct cutter {
    scntex_drawing drawing;
    double gap;   // TOUCHING, in units
    double *cuts; // in the segment at hand, as shares of its length
    size_t cut_count, cut_capacity;
    scntex_error *error;
} cutter;

static bool add_cut(cutter *state, double share) {
    if (!scntex_reserve(&state->cuts, &state->cut_capacity, state->cut_count + 1, sizeof share, state->error))
        return false;
    state->cuts[state->cut_count++] = share;
    return true;
}

// A segment that runs along this one makes no cut itself; the one with which it turns away does.
static bool cut_by(cutter *state, scntex_segment s, scntex_segment other) {
    double run = (double)s.x1 - s.x0, rise = (double)s.y1 - s.y0, length = sqrt(run * run + rise * rise);
    const double ends[2][2] = {{other.x0, other.y0}, {other.x1, other.y1}};
    double along[2], aside[2];
    for (int k = 0; k < 2; k++) {
        along[k] = ((ends[k][0] - s.x0) * run + (ends[k][1] - s.y0) * rise) / length;
        aside[k] = ((ends[k][1] - s.y0) * run - (ends[k][0] - s.x0) * rise) / length;
        aside[k] = fabs(aside[k]) < state->gap ? 0 : aside[k];
    }
    if (aside[0] == aside[1] || aside[0] * aside[1] > 0)
        return true;
    double at = along[0] + (along[1] - along[0]) * aside[0] / (aside[0] - aside[1]);
    return at < state->gap || at > length - state->gap || add_cut(state, at / length);
}

static bool is_near(scntex_segment s, scntex_segment box, double gap) {
    return fminf(s.x0, s.x1) - gap <= box.x1 && fmaxf(s.x0, s.x1) + gap >= box.x0 &&
           fminf(s.y0, s.y1) - gap <= box.y1 && fmaxf(s.y0, s.y1) + gap >= box.y0;
}

static int compare_shares(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

// In order, with both ends.
static bool find_cuts(cutter *state, scntex_segment segment) {
    const scntex_segment_tree *tree = &state->drawing.contours;
    uint32_t stack[SCNTEX_TREE_STACK] = {1};
    state->cut_count = 0;
    bool ok = add_cut(state, 0) && add_cut(state, 1);
    for (int depth = 1; ok && depth > 0;) {
        uint32_t node = stack[--depth];
        if (!is_near(segment, scntex_tree_texel(tree, node), state->gap))
            continue;
        for (size_t k = 0; ok && k < SCNTEX_LEAF_SEGMENTS && node >= tree->leaves; k++)
            ok = cut_by(state, segment, scntex_tree_texel(tree, scntex_leaf_start(tree, node) + k));
        for (uint32_t k = 0; k < 2 && node < tree->leaves; k++)
            stack[depth++] = 2 * node + k;
    }
    if (ok)
        qsort(state->cuts, state->cut_count, sizeof *state->cuts, compare_shares);
    return ok;
}

static bool keep_edges(const cutter *state, scntex_segment s, scntex_segments *edges) {
    double run = (double)s.x1 - s.x0, rise = (double)s.y1 - s.y0, step = state->gap / hypot(run, rise);
    for (size_t k = 1; k < state->cut_count; k++) {
        double from = state->cuts[k - 1], to = state->cuts[k];
        double x = s.x0 + run * (from + to) / 2, y = s.y0 + rise * (from + to) / 2;
        if (to - from < step || scntex_drawing_covers(&state->drawing, x - rise * step, y + run * step) ==
                                    scntex_drawing_covers(&state->drawing, x + rise * step, y - run * step))
            continue;
        scntex_segment piece = {(float)(s.x0 + run * from), (float)(s.y0 + rise * from),
                                (float)(s.x0 + run * to), (float)(s.y0 + rise * to)};
        if (!scntex_segments_add(edges, piece, state->error))
            return false;
    }
    return true;
}

bool scntex_find_edges(scntex_segments *contours, scntex_fill_rule rule, const scntex_observer *observer,
                       scntex_segments *edges, scntex_error *error) {
    if (contours->count == 0)
        return true;
    scntex_texture *table = scntex_table_create(&(scntex_segments){0}, contours, rule, error);
    if (!table)
        return false;
    cutter state = {.drawing = scntex_drawing_in(table), .error = error};
    scntex_segment box = scntex_tree_texel(&state.drawing.contours, 1);
    state.gap = TOUCHING * fmaxf(fmaxf(-box.x0, box.x1), fmaxf(-box.y0, box.y1));
    bool ok = true;
    for (size_t k = 0; ok && k < contours->count; k++)
        ok = scntex_proceed(observer, (double)k / (double)contours->count, error) &&
             find_cuts(&state, contours->items[k]) && keep_edges(&state, contours->items[k], edges);
    free(state.cuts);
    scntex_texture_release(table);
    return ok;
}
