// Most squares are judged a row at a time. Only a quad that fails is looked at lane by lane.
#include "cpu/simd/pieces.h"

#include "cpu/simd/sources.h"

enum { BLOCK_QUADS = 4, MOST_PARTS = 3 }; // of a torn quad

typedef struct cutter {
    scntex_generator_step step;
    xyz square_scale; // from squares of inputs to those of radii
    piece_limits widest;
} cutter;

// The squares that lie side by side across a strip. Each is known by its first column.
typedef struct row_of_squares {
    float homes[3][SCNTEX_STRIP];
    unsigned compact; // a bit for each whose corners lie close together
} row_of_squares;

// Lanes between the squares' first columns are ignored; the last read into the gap that follows a batch.
INLINE void judge_squares(const cutter *cut, size_t first, size_t side, float radii, row_of_squares *row) {
    row->compact = 0;
    UNROLLED_FOR (size_t column = 0; column<SCNTEX_STRIP; column += side> LANES ? side : LANES) {
        vfloat squares = v_splat(-0.0F);
        UNROLLED_FOR (int axis = 0; axis < 3; axis++) {
            const float *top = cut->step.inputs[axis] + first + column,
                        *bottom = top + (side - 1) * SCNTEX_STRIP;
            vfloat home = (v_load(top) + v_load(bottom + side - 1)) * 0.5F;
            vfloat apart[3] = {v_load(top) - home, v_load(top + side - 1) - home, v_load(bottom) - home};
            squares +=
                (apart[0] * apart[0] + apart[1] * apart[1] + apart[2] * apart[2]) * cut->square_scale[axis];
            v_store(row->homes[axis] + column, home);
        }
        row->compact |= v_bits(v_less(squares, v_splat(3 * radii * radii))) << column;
    }
}

INLINE piece whole_square(const row_of_squares *row, size_t column, uint32_t first, uint32_t side,
                          uint32_t order) {
    return (piece){{row->homes[0][column], row->homes[1][column], row->homes[2][column], 0},
                   first,
                   side,
                   ALL_LANES,
                   order};
}

INLINE xyz inputs_in_lane(const cutter *cut, const piece *quad, int lane) {
    return inputs_at(&cut->step, quad->first + place_in_square(QUAD_SIDE, (size_t)lane));
}

INLINE xyz middle_of_lanes(const cutter *cut, const piece *quad, unsigned lanes) {
    return (inputs_in_lane(cut, quad, __builtin_ctz(lanes)) +
            inputs_in_lane(cut, quad, 31 - __builtin_clz(lanes))) *
           0.5F;
}

INLINE unsigned lanes_near(const cutter *cut, const piece *quad, xyz point, float radii) {
    unsigned near = 0;
    UNROLLED_FOR (size_t k = 0; k < QUAD_VECTORS; k++) {
        vfloat inputs[3], square = v_splat(-0.0F);
        load_piece(&cut->step, quad, QUAD_SIDE, k, inputs);
        UNROLLED_FOR (int axis = 0; axis < 3; axis++) {
            vfloat apart = inputs[axis] - point[axis];
            square += apart * apart * cut->square_scale[axis];
        }
        near |= v_bits(v_less(square, v_splat(radii * radii))) << k * LANES;
    }
    return near & quad->lanes;
}

// The lanes that lie with the quad's first, if a clear gap parts them from the rest; or else none.
static unsigned first_part(const cutter *cut, const piece *quad) {
    if (lanes_near(cut, quad, middle_of_lanes(cut, quad, quad->lanes), cut->widest.quad) == quad->lanes)
        return quad->lanes;
    xyz start = inputs_in_lane(cut, quad, __builtin_ctz(quad->lanes));
    unsigned near = lanes_near(cut, quad, start, cut->widest.quad);
    return lanes_near(cut, quad, start, 2 * cut->widest.quad) == near ? near : 0;
}

static unsigned fill_holes(const scntex_generator_step *step, const piece *quad) {
    unsigned defined = 0;
    UNROLLED_FOR (size_t k = 0; k < QUAD_VECTORS; k++) {
        vfloat at[3];
        load_piece(step, quad, QUAD_SIDE, k, at);
        defined |= v_bits(are_defined(at)) << k * LANES;
    }
    for (int output = 0; defined != ALL_LANES && output < SCNTEX_MAX_SPLAT_CHANNELS; output++)
        for (size_t k = 0; k < QUAD_VECTORS; k++)
            store_piece(step->outputs[output], quad, QUAD_SIDE, k, v_splat(NAN));
    return defined;
}

// A place is kept for each quad that is still to come.
static void cut_awkward_quad(const cutter *cut, uint32_t first, uint32_t order, piece_lists *lists) {
    piece quad = {.first = first, .side = QUAD_SIDE, .lanes = ALL_LANES, .order = order};
    unsigned defined = quad.lanes = fill_holes(&cut->step, &quad);
    int count = lists->compact_count;
    int most = scntex_min(count + MOST_PARTS, MOST_PIECES - (TILE_QUADS - 1 - (int)order));
    while (quad.lanes) {
        unsigned lanes = count < most ? first_part(cut, &quad) : 0;
        if (!lanes) {
            lists->scattered[lists->scattered_count++] = (piece){{0}, first, QUAD_SIDE, defined, order};
            return;
        }
        lists->compact[count++] = (piece){middle_of_lanes(cut, &quad, lanes), first, QUAD_SIDE, lanes, order};
        quad.lanes &= ~lanes;
    }
    lists->compact_count = count;
}

// One leaf or two, one above the other. The order runs through the quads of the left block, and then the
// right.
INLINE void cut_leaves(const cutter *cut, uint32_t first, uint32_t leaves, uint32_t order,
                       piece_lists *lists) {
    row_of_squares blocks, quads[2];
    blocks.compact = quads[0].compact = quads[1].compact = 0;
    if (leaves == 2 && cut->widest.block > 0)
        judge_squares(cut, first, BLOCK_SIDE, cut->widest.block, &blocks);
    bool all_blocks = blocks.compact & blocks.compact >> BLOCK_SIDE & 1;
    for (uint32_t leaf = 0; !all_blocks && leaf < leaves; leaf++)
        judge_squares(cut, first + leaf * SCNTEX_LEAF, QUAD_SIDE, cut->widest.quad, &quads[leaf]);
    UNROLLED_FOR (uint32_t left = 0; left < SCNTEX_STRIP; left += BLOCK_SIDE, order += BLOCK_QUADS) {
        if (blocks.compact >> left & 1) {
            lists->compact[lists->compact_count++] =
                whole_square(&blocks, left, first + left, BLOCK_SIDE, order);
            continue;
        }
        for (uint32_t k = 0; k < 2 * leaves; k++) {
            uint32_t column = left + k % 2 * QUAD_SIDE, at = first + k / 2 * SCNTEX_LEAF + column;
            if (quads[k / 2].compact >> column & 1)
                lists->compact[lists->compact_count++] =
                    whole_square(&quads[k / 2], column, at, QUAD_SIDE, order + k);
            else
                cut_awkward_quad(cut, at, order + k, lists);
        }
    }
}

void SIMD(cut_pieces)(const scntex_generator_step *step, size_t first, size_t end, piece_limits widest,
                      piece_lists *lists) {
    xyz scale = radii_per_input(step->generator);
    const cutter cut = {*step, scale * scale, widest};
    lists->compact_count = lists->scattered_count = 0;
    for (size_t at = first; at < end; at += 2 * SCNTEX_LEAF)
        cut_leaves(&cut, (uint32_t)at, at + SCNTEX_LEAF < end ? 2 : 1, (uint32_t)(at - first) / QUAD, lists);
}
