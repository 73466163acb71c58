// Drawings by brute force over every segment, and a field's change over a sample.
#include "drawing/table.h"
#include "primitives.h"

#define CHANGE_ERROR 2e-3 // as a share: floats find a slope less well than a value

static size_t segment_count(const scntex_segment_tree *tree) {
    return (size_t)tree->leaves * SCNTEX_LEAF_SEGMENTS;
}

static scntex_segment segment_of(const scntex_segment_tree *tree, size_t index) {
    return scntex_tree_texel(tree, scntex_leaf_start(tree, tree->leaves) + index);
}

// By the angle that the contours sweep out, where the product casts a ray.
static bool is_inside(const scntex_drawing *drawing, double x, double y) {
    double angle = 0;
    for (size_t k = 0; k < segment_count(&drawing->contours); k++) {
        scntex_segment s = segment_of(&drawing->contours, k);
        angle += atan2((s.x0 - x) * (s.y1 - y) - (s.y0 - y) * (s.x1 - x),
                       (s.x0 - x) * (s.x1 - x) + (s.y0 - y) * (s.y1 - y));
    }
    long turns = lround(angle / (2 * M_PI));
    return drawing->even_odd ? turns % 2 != 0 : turns != 0;
}

void oracle_drawing(oracle_step *step, const oracle_sample *sample, const oracle_value *in,
                    oracle_value *out) {
    scntex_drawing drawing = scntex_drawing_in(step->node->settings->texture);
    double x = in[0].value, y = in[1].value, nearest = INFINITY, away[2] = {0};
    for (size_t k = 0; k < segment_count(&drawing.edges); k++) {
        scntex_segment s = segment_of(&drawing.edges, k);
        double run = (double)s.x1 - s.x0, rise = (double)s.y1 - s.y0;
        double share = fmin(fmax(((x - s.x0) * run + (y - s.y0) * rise) / (run * run + rise * rise), 0), 1);
        double across = x - s.x0 - share * run, up = y - s.y0 - share * rise, distance = hypot(across, up);
        if (distance < nearest) {
            nearest = distance;
            away[0] = across / distance;
            away[1] = up / distance;
        }
    }
    double sign = is_inside(&drawing, x, y) ? -1 : 1;
    *out = oracle_exactly(sign * nearest, ORACLE_CURVED);
    for (int axis = 0; axis < 3; axis++)
        out->slope[axis] = sign * (away[0] * in[0].slope[axis] + away[1] * in[1].slope[axis]);
    oracle_widen(out, hypot(in[0].high - in[0].low, in[1].high - in[1].low) +
                          (sample->rounds ? ORACLE_ROUNDING * (nearest + 1) : 0));
}

void oracle_sample_change(oracle_step *step, const oracle_sample *sample, const oracle_value *in,
                          oracle_value *out) {
    double square = 0, outwards = 0;
    for (int axis = 0; axis < 3; axis++) {
        square += in->slope[axis] * in->slope[axis];
        outwards += in->slope[axis] * sample->inputs[SCNTEX_OP_NORMAL_X + axis].value;
    }
    *out = oracle_exactly(sqrt(fmax(square - outwards * outwards, 0)), ORACLE_CURVED);
    // One width serves a kernel however it is turned.
    bool is_known = oracle_is_known(in) && !(step->node->depends_on & SCNTEX_KERNEL_INPUTS);
    oracle_widen(out, is_known ? CHANGE_ERROR * sqrt(square) : INFINITY);
}
