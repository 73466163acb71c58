// Cutting a batch of arbitrary positions into pieces: sets of samples that lie close together.
//
// A piece is a block where kernels are wide, and a quad where they are narrow. A quad may also have holes
// (samples with a NaN), or be torn, as where a seam or the edge of a shifted cell runs through it; then each
// side of the tear is a piece. A square is judged by its corners alone, so any piece may yet hold a hole or
// a stray sample: the cut decides only how fast the work goes.
#ifndef SCNTEX_CPU_SIMD_PIECES_H
#define SCNTEX_CPU_SIMD_PIECES_H

#include "base/integers.h"
#include "cpu/simd/squares.h"

enum { TILE_QUADS = SCNTEX_TILE / QUAD, MOST_PIECES = TILE_QUADS * 5 / 4, ALL_LANES = 0xffff };

typedef struct piece {
    xyz home;       // its middle, as the generator's inputs have it
    uint32_t first; // the first sample of its square
    uint32_t side;
    uint32_t lanes; // a bit for each of a quad's samples that it has; ALL_LANES for a block
    uint32_t order; // of its first quad, on a Z curve: those that share their upper bits are neighbours
} piece;

// Scattered pieces are quads whose samples lie too far apart to share sources, and have no home.
typedef struct piece_lists {
    piece compact[MOST_PIECES], scattered[TILE_QUADS];
    int compact_count, scattered_count;
} piece_lists;

// In radii, from the middle to a corner.
typedef struct piece_limits {
    float block, quad;
} piece_limits;

// Cuts up the samples from `first` to `end`, which are whole leaves and at most a tile. The holes that it
// leaves out get NaN.
void SIMD(cut_pieces)(const scntex_generator_step *step, size_t first, size_t end, piece_limits widest,
                      piece_lists *lists);

INLINE xyz inputs_at(const scntex_generator_step *step, size_t at) {
    return (xyz){step->inputs[0][at], step->inputs[1][at], step->inputs[2][at], 0};
}

// `side` is the piece's, but can be a constant.
INLINE void load_piece(const scntex_generator_step *step, const piece *part, size_t side, size_t k,
                       vfloat inputs[3]) {
    UNROLLED_FOR (int axis = 0; axis < 3; axis++)
        inputs[axis] = load_square(step->inputs[axis] + part->first, side, k);
}

// As load_piece for a quad, but the lanes that it does not have are holes.
INLINE void load_own_lanes(const scntex_generator_step *step, const piece *quad, size_t k, vfloat inputs[3]) {
    load_piece(step, quad, QUAD_SIDE, k, inputs);
    inputs[0] = v_select(quad_mask(quad->lanes, k), inputs[0], v_splat(NAN));
}

INLINE vmask are_defined(const vfloat inputs[3]) {
    return v_equal(inputs[0], inputs[0]) & v_equal(inputs[1], inputs[1]) & v_equal(inputs[2], inputs[2]);
}

// `output` may be NULL.
INLINE void store_piece(float *output, const piece *part, size_t side, size_t k, vfloat value) {
    if (!output)
        return;
    if (side == QUAD_SIDE && part->lanes != ALL_LANES)
        value = v_select(quad_mask(part->lanes, k), value, load_square(output + part->first, side, k));
    store_square(output + part->first, side, k, value);
}

#endif
