// Noise whose kernels are hundreds of samples wide, on a grid: it is evaluated at a few *nodes* along each
// axis that allows it, and a cubic through the four nearest gives the samples between.
//
// A kernel is smooth but for its rim, where the third derivative jumps. The cubic's error is at most a
// fixed share of that jump times the cube of the spacing, and the spacing keeps it near that of rounding.
#include "cpu/simd/smooth.h"

#include "base/integers.h"

#define MOST_ERROR 1e-5
#define ERROR_PER_JUMP 0.024  // a third of it for one source, but a few rims may meet
#define JUMP 384.0            // for a gain of 1, in cells: 6 (2 / radius)^3
#define WIDEST_SPACING 0.0145 // in cells: with very many sources, their small errors add up

enum {
    TAPS = 4,
    MOST_NODES = SCNTEX_TILE_SIDE / 2,
    CHANNELS = 3,
    BATCH = SCNTEX_TILE / 2 + 3 * SCNTEX_WIDEST_VECTOR
};

// The first and last samples are at nodes, and one more node lies beyond each.
typedef struct node_line {
    int count;
    double spacing; // in samples; 1 where every sample is a node, with none beyond
} node_line;

// The count is a multiple of `unit`.
static node_line choose_nodes(const scntex_step *step, const scntex_grid *grid, int axis, int side,
                              int unit) {
    const scntex_generator *generator = step->generator->generator;
    double square = 0;
    for (int k = 0; k < 3; k++) {
        double cells = generator->matrix[k][axis] * grid->step[axis] * generator->lattice.scale[k] /
                       (k == 2 ? generator->density : 1);
        square += cells * cells;
    }
    if (!(square < WIDEST_SPACING * WIDEST_SPACING))
        return (node_line){side, 1};
    double widest = fmin(cbrt(MOST_ERROR / (ERROR_PER_JUMP * JUMP * generator->gain)), WIDEST_SPACING);
    int intervals = (int)fmin(sqrt(square) * (side - 1) / widest, side) + 1;
    int count = scntex_divide_up(intervals + TAPS - 1, unit) * unit;
    return 2 * count <= side ? (node_line){count, (side - 1.0) / (count - (TAPS - 1))} : (node_line){side, 1};
}

static void place_nodes(const scntex_generator *generator, const scntex_batch *nodes,
                        float inputs[3][BATCH]) {
    const scntex_grid *grid = nodes->grid;
    for (int k = 0; k < 3; k++) {
        const double *along = generator->matrix[k];
        double corner = along[0] * grid->origin[0] + along[1] * grid->origin[1] + along[2] * grid->origin[2];
        for (int column = 0; column < grid->width; column += LANES) {
            vfloat top = {0};
            for (int lane = 0; lane < LANES; lane++)
                top[lane] = (float)(corner + along[0] * grid->step[0] * (column + lane));
            for (int row = 0; row < grid->height; row++)
                v_store(inputs[k] + place_in_tile(nodes->tile, column, row),
                        top + (float)(along[1] * grid->step[1] * row));
        }
    }
}

// For a vector of samples: the first of each one's nodes, and Lagrange's weights for the four.
typedef struct taps {
    vint first;
    vfloat weights[TAPS];
} taps;

INLINE taps find_taps(node_line nodes, int first_sample) {
    vfloat place = (v_lane_numbers() + (float)first_sample) * (float)(1 / nodes.spacing);
    vfloat first = v_min(v_floor(place), v_splat((float)(nodes.count - TAPS))), t = place - first;
    vfloat inner = t * (t - 1) * (1.0F / 6), outer = (t + 1) * (t - 2) * 0.5F;
    return (taps){v_int(first), {inner * (2 - t), outer * (t - 1), outer * -t, inner * (t + 1)}};
}

// A column of vectors, at each row of nodes.
INLINE void stretch_rows(const float lines[][MOST_NODES + 2 * LANES], const node_line nodes[2], int column,
                         vfloat *to) {
    taps across = find_taps(nodes[0], column);
    int start = across.first[0];
    for (int row = 0; row < nodes[1].count; row++) {
        vfloat low = v_load(lines[row] + start), high = v_load(lines[row] + start + LANES),
               sum = v_splat(-0.0F);
        UNROLLED_FOR (int k = 0; k < TAPS; k++)
            sum += v_permute(low, high, across.first - start + k) * across.weights[k];
        to[row] = sum;
    }
}

INLINE void stretch_column(const vfloat *at_nodes, const taps *down, int rows, float *to) {
    for (unsigned row = 0; row < (unsigned)rows; row++, to += SCNTEX_STRIP) {
        const taps *own = &down[row / LANES];
        const vfloat *first = at_nodes + own->first[row % LANES];
        vfloat sum = v_splat(-0.0F);
        UNROLLED_FOR (int k = 0; k < TAPS; k++)
            sum += first[k] * own->weights[k][row % LANES];
        v_store(to, sum);
    }
}

static void interpolate(const float *values, scntex_tile coarse, const node_line nodes[2], scntex_tile tile,
                        float *output) {
    float lines[SCNTEX_TILE_SIDE][MOST_NODES + 2 * LANES];
    for (int row = 0; nodes[0].spacing > 1 && row < coarse.rows; row++)
        for (int column = 0; column < MOST_NODES + 2 * LANES; column += LANES)
            v_store(lines[row] + column,
                    column < coarse.width ? v_load(values + place_in_tile(coarse, column, row)) : v_splat(0));
    taps down[SCNTEX_TILE_SIDE / LANES];
    for (int row = 0; row < tile.rows; row += LANES)
        down[row / LANES] = find_taps(nodes[1], row);
    for (int column = 0; column < tile.strips * SCNTEX_STRIP; column += LANES) {
        vfloat at_nodes[SCNTEX_TILE_SIDE];
        if (nodes[0].spacing > 1)
            stretch_rows((const float(*)[MOST_NODES + 2 * LANES]) lines, nodes, column, at_nodes);
        else
            for (int row = 0; row < coarse.rows; row++)
                at_nodes[row] = v_load(values + place_in_tile(coarse, column, row));
        float *to = output + place_in_tile(tile, column, 0);
        if (nodes[1].spacing > 1)
            stretch_column(at_nodes, down, tile.rows, to);
        else
            for (int row = 0; row < tile.rows; row++, to += SCNTEX_STRIP)
                v_store(to, at_nodes[row]);
    }
}

bool SIMD(interpolate_smooth)(const scntex_step *step, const scntex_batch *batch, code_chooser *code_for) {
    if (!batch->grid || step->op != SCNTEX_OP_NOISE || !step->generator->generator->linear)
        return false;
    const node_line nodes[2] = {
        choose_nodes(step, batch->grid, 0, batch->tile.strips * SCNTEX_STRIP, SCNTEX_STRIP),
        choose_nodes(step, batch->grid, 1, batch->tile.rows, SCNTEX_LEAF_ROWS)};
    if (nodes[0].spacing == 1 && nodes[1].spacing == 1)
        return false;
    scntex_grid grid = *batch->grid;
    grid.width = nodes[0].count;
    grid.height = nodes[1].count;
    for (int axis = 0; axis < 2; axis++) {
        grid.step[axis] *= nodes[axis].spacing;
        grid.origin[axis] -= nodes[axis].spacing > 1 ? grid.step[axis] : 0;
    }
    const scntex_batch coarse = {.count = (size_t)grid.width * (size_t)grid.height,
                                 .grid = &grid,
                                 .tile = {grid.width, grid.height, grid.width / SCNTEX_STRIP, grid.height},
                                 .scratch = batch->scratch};
    _Alignas(vfloat) float inputs[3][BATCH], values[CHANNELS][BATCH];
    scntex_generator_step at_nodes = *step->generator;
    for (int k = 0; k < CHANNELS; k++) {
        at_nodes.inputs[k] = inputs[k];
        at_nodes.outputs[k] = at_nodes.outputs[k] ? values[k] : NULL;
    }
    if (scntex_path_of(step, &grid) == SCNTEX_PATH_ANYWHERE)
        place_nodes(at_nodes.generator, &coarse, inputs);
    code_for(step, &grid)(&at_nodes, &coarse);
    for (int k = 0; k < CHANNELS; k++)
        if (at_nodes.outputs[k])
            interpolate(values[k], coarse.tile, nodes, batch->tile, step->generator->outputs[k]);
    return true;
}
