// The signed distance to a drawing. The lanes of a vector walk its trees together.
#include "cpu/simd/steps.h"
#include "drawing/table.h"

#include <float.h>

typedef struct offset {
    vfloat x, y, square;
} offset;

INLINE vfloat square_to_box(scntex_segment box, vfloat x, vfloat y) {
    vfloat across = x - v_clamp(x, box.x0, box.x1), up = y - v_clamp(y, box.y0, box.y1);
    return across * across + up * up;
}

INLINE void try_segment(scntex_segment s, vfloat x, vfloat y, offset *best) {
    float run = s.x1 - s.x0, rise = s.y1 - s.y0;
    vfloat across = x - s.x0, up = y - s.y0;
    vfloat share = v_clamp((across * run + up * rise) * (1 / (run * run + rise * rise + FLT_MIN)), 0, 1);
    across -= share * run;
    up -= share * rise;
    vfloat square = across * across + up * up;
    vmask nearer = v_less(square, best->square);
    *best = (offset){v_select(nearer, across, best->x), v_select(nearer, up, best->y),
                     v_min(best->square, square)};
}

// From the nearest edge to the sample.
INLINE offset find_nearest(const scntex_segment_tree *tree, vfloat x, vfloat y) {
    offset best = {.square = v_splat(FLT_MAX)};
    uint32_t nodes[SCNTEX_TREE_STACK];
    vfloat squares[SCNTEX_TREE_STACK];
    nodes[0] = 1;
    squares[0] = square_to_box(scntex_tree_texel(tree, 1), x, y);
    for (int depth = 1; depth > 0;) {
        uint32_t node = nodes[--depth];
        if (!v_bits(v_less(squares[depth], best.square)))
            continue;
        if (node >= tree->leaves) {
            UNROLLED_FOR (size_t k = 0; k < SCNTEX_LEAF_SEGMENTS; k++)
                try_segment(scntex_tree_texel(tree, scntex_leaf_start(tree, node) + k), x, y, &best);
            continue;
        }
        uint32_t child = 2 * node;
        vfloat left = square_to_box(scntex_tree_texel(tree, child), x, y),
               right = square_to_box(scntex_tree_texel(tree, child + 1), x, y);
        int left_on_top = v_count(v_less(left, right)) > v_count(v_less(right, left));
        nodes[depth + left_on_top] = child;
        squares[depth + left_on_top] = left;
        nodes[depth + !left_on_top] = child + 1;
        squares[depth + !left_on_top] = right;
        depth += 2;
    }
    return best;
}

// 1 or -1, by its direction, where the segment passes above the sample. It is measured from its left end, so
// that a side which two contours share gives both the same answer.
INLINE vfloat crossing_above(scntex_segment s, vfloat x, vfloat y) {
    float direction = s.x0 < s.x1 ? 1 : -1;
    s = s.x0 < s.x1 ? s : (scntex_segment){s.x1, s.y1, s.x0, s.y0};
    vmask passes = v_less(x, v_splat(s.x1)) & ~v_less(x, v_splat(s.x0)) &
                   v_less((y - s.y0) * (s.x1 - s.x0), (x - s.x0) * (s.y1 - s.y0));
    return v_select(passes, v_splat(direction), v_splat(0));
}

INLINE vfloat count_windings(const scntex_segment_tree *tree, vfloat x, vfloat y) {
    vfloat winding = v_splat(0);
    uint32_t nodes[SCNTEX_TREE_STACK];
    nodes[0] = 1;
    for (int depth = tree->leaves > 0; depth > 0;) {
        uint32_t node = nodes[--depth];
        scntex_segment box = scntex_tree_texel(tree, node);
        if (!v_bits(v_less(x, v_splat(box.x1)) & ~v_less(x, v_splat(box.x0)) & ~v_less(v_splat(box.y1), y)))
            continue;
        for (size_t k = 0; k < SCNTEX_LEAF_SEGMENTS && node >= tree->leaves; k++)
            winding += crossing_above(scntex_tree_texel(tree, scntex_leaf_start(tree, node) + k), x, y);
        for (uint32_t k = 0; k < 2 && node < tree->leaves; k++)
            nodes[depth++] = 2 * node + k;
    }
    return winding;
}

void SIMD(drawing)(const scntex_generator_step *step, const scntex_batch *batch) {
    scntex_drawing drawing = scntex_drawing_in(step->generator->texture);
    for (size_t at = 0; at < batch->count; at += LANES) {
        vfloat x = v_load(step->inputs[0] + at), y = v_load(step->inputs[1] + at);
        offset nearest = find_nearest(&drawing.edges, x, y);
        vfloat winding = count_windings(&drawing.contours, x, y);
        if (drawing.even_odd)
            winding -= 2 * v_floor(winding * 0.5F);
        vfloat sign =
            v_select(v_equal(winding, v_splat(0)), v_splat(1), v_splat(-1)) + undefined_inputs(step, at);
        vfloat length = v_sqrt(nearest.square), to_unit = sign / v_max(length, v_splat(FLT_MIN));
        store_output(step, SCNTEX_DRAWING_DISTANCE, at, length * sign);
        store_output(step, SCNTEX_DRAWING_SLOPE_X, at, v_clamp(nearest.x * to_unit, -1, 1));
        store_output(step, SCNTEX_DRAWING_SLOPE_Y, at, v_clamp(nearest.y * to_unit, -1, 1));
    }
}
