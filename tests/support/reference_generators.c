#include "reference_generators.h"

#include "compiler/program.h" // for SCNTEX_LATTICE_REACH alone
#include "noise/lattice.h"
#include "noise/sources.h"

#include <math.h>

// A box of cells around a sample, walked in one loop.
typedef struct cell_walk {
    int64_t low[3], high[3], cell[3];
} cell_walk;

static cell_walk cells_around(const double t[3], double reach_xy, double reach_z) {
    cell_walk walk;
    for (int axis = 0; axis < 3; axis++) {
        double reach = axis == 2 ? reach_z : reach_xy;
        walk.cell[axis] = walk.low[axis] = (int64_t)floor(t[axis] - reach);
        walk.high[axis] = (int64_t)floor(t[axis] + reach);
    }
    walk.cell[0]--;
    return walk;
}

static bool next_cell(cell_walk *walk) {
    for (int axis = 0; axis < 3; axis++) {
        if (++walk->cell[axis] <= walk->high[axis])
            return true;
        walk->cell[axis] = walk->low[axis];
    }
    return false;
}

static int64_t modulo(int64_t value, int64_t period) {
    return (value % period + period) % period;
}

// `steps` is 2 for doubled coordinates.
static uint32_t wrapped(const reference_pattern *pattern, int axis, int64_t cell, int64_t steps) {
    cell += pattern->first[axis] * steps;
    return (uint32_t)(pattern->period[axis] ? modulo(cell, pattern->period[axis] * steps) : cell);
}

static uint32_t hash_of(const reference_pattern *pattern, const int64_t cell[3], int64_t steps) {
    return scntex_hash_cell(pattern->seed, wrapped(pattern, 0, cell[0], steps),
                            wrapped(pattern, 1, cell[1], steps), wrapped(pattern, 2, cell[2], steps));
}

static double dot(const double a[3], const double b[3]) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

// Looks a quarter of a cell further than a kernel reaches, so that it shares no culling with the product.
void reference_sources(const reference_pattern *pattern, const double t[3], reference_visitor *visit,
                       void *user) {
    for (cell_walk walk = cells_around(t, 0.75, 0.75 * pattern->density); next_cell(&walk);) {
        uint32_t column = scntex_hash_column(pattern->seed, wrapped(pattern, 0, walk.cell[0], 1),
                                             wrapped(pattern, 1, walk.cell[1], 1));
        reference_source source = {.hash = scntex_hash_source(column, wrapped(pattern, 2, walk.cell[2], 1))};
        for (int axis = 0; axis < 3; axis++) {
            source.place[axis] = (double)walk.cell[axis] + scntex_source_offset(source.hash, axis);
            source.offset[axis] =
                (t[axis] - source.place[axis]) / SCNTEX_KERNEL_RADIUS / (axis == 2 ? pattern->density : 1);
        }
        source.distance = sqrt(dot(source.offset, source.offset));
        if (source.distance < 1)
            visit(user, &source);
    }
}

static void add_cubic(void *user, const reference_source *source) {
    double *sums = user;
    for (int k = 0; k < 3; k++)
        sums[k] += scntex_source_value(source->hash, k) * pow(1 - source->distance * source->distance, 3);
}

static void sparse(const reference_pattern *pattern, const double t[3], double *outputs) {
    reference_sources(pattern, t, add_cubic, outputs);
    for (int k = 0; k < 3; k++)
        outputs[k] *= pattern->gain;
}

static double gradient_term(uint32_t hash, const double offset[3]) {
    double gradient[3];
    for (int axis = 0; axis < 3; axis++)
        gradient[axis] = scntex_gradients[axis][hash % SCNTEX_GRADIENT_AXES];
    return hash >> 31 ? -dot(gradient, offset) : dot(gradient, offset);
}

static double fade(scntex_interpolation curve, double t) {
    if (curve == SCNTEX_INTERPOLATION_QUINTIC)
        return 6 * pow(t, 5) - 15 * pow(t, 4) + 10 * pow(t, 3);
    return curve == SCNTEX_INTERPOLATION_SMOOTH ? 3 * t * t - 2 * pow(t, 3) : t;
}

static double cube_noise(scntex_op op, const reference_pattern *pattern, const double t[3]) {
    scntex_interpolation curve =
        op == SCNTEX_OP_PERLIN ? SCNTEX_INTERPOLATION_QUINTIC : pattern->interpolation;
    double sum = 0;
    for (cell_walk walk = cells_around(t, 1, 1); next_cell(&walk);) {
        double offset[3], weight = 1;
        for (int axis = 0; axis < 3; axis++) {
            offset[axis] = t[axis] - (double)walk.cell[axis];
            weight *= fade(curve, fmax(1 - fabs(offset[axis]), 0));
        }
        uint32_t hash = hash_of(pattern, walk.cell, 1);
        sum += weight * (op == SCNTEX_OP_PERLIN ? gradient_term(hash, offset) : scntex_corner_value(hash));
    }
    return sum * pattern->gain;
}

static double simplex(const reference_pattern *pattern, const double t[3]) {
    double doubled[3] = {2 * t[0], 2 * t[1], 2 * t[2]}, sum = 0;
    for (cell_walk walk = cells_around(doubled, 2, 2); next_cell(&walk);) {
        if ((walk.cell[0] + walk.cell[1]) % 2 || (walk.cell[0] + walk.cell[2]) % 2)
            continue;
        double offset[3];
        for (int axis = 0; axis < 3; axis++)
            offset[axis] = t[axis] - (double)walk.cell[axis] / 2;
        sum += pow(fmax(SCNTEX_SIMPLEX_REACH - dot(offset, offset), 0), 3) *
               gradient_term(hash_of(pattern, walk.cell, 2), offset);
    }
    return sum * pattern->gain;
}

static uint32_t centre_of(const reference_pattern *pattern, const int64_t cell[3], const double t[3],
                          double offset[3]) {
    uint32_t hash = hash_of(pattern, cell, 1);
    for (int axis = 0; axis < 3; axis++)
        offset[axis] =
            (double)cell[axis] + 0.5 + pattern->jitter[axis] * scntex_centre_offset(hash, axis) - t[axis];
    return hash;
}

static void voronoi(const reference_pattern *pattern, const double t[3], double *outputs) {
    double nearest[3] = {9, 9, 9}, offset[3];
    for (cell_walk walk = cells_around(t, 3, 3); next_cell(&walk);) {
        uint32_t hash = centre_of(pattern, walk.cell, t, offset);
        if (dot(offset, offset) >= dot(nearest, nearest))
            continue;
        for (int axis = 0; axis < 3; axis++) {
            nearest[axis] = offset[axis];
            outputs[SCNTEX_VORONOI_OFFSET_X + axis] = offset[axis] * pattern->cell_size[axis];
        }
        for (int k = 0; k < SCNTEX_CELL_RANDOMS; k++)
            outputs[SCNTEX_VORONOI_RANDOM + k] = scntex_cell_random(hash, k);
    }
    outputs[SCNTEX_VORONOI_NEAREST] = sqrt(dot(nearest, nearest));
    outputs[SCNTEX_VORONOI_SECOND] = outputs[SCNTEX_VORONOI_EDGE] = INFINITY;
    for (cell_walk walk = cells_around(t, 4, 4); next_cell(&walk);) {
        centre_of(pattern, walk.cell, t, offset);
        double apart[3] = {offset[0] - nearest[0], offset[1] - nearest[1], offset[2] - nearest[2]};
        if (dot(apart, apart) == 0)
            continue;
        double to_bisector = (dot(offset, offset) - dot(nearest, nearest)) / (2 * sqrt(dot(apart, apart)));
        outputs[SCNTEX_VORONOI_SECOND] = fmin(outputs[SCNTEX_VORONOI_SECOND], sqrt(dot(offset, offset)));
        outputs[SCNTEX_VORONOI_EDGE] = fmin(outputs[SCNTEX_VORONOI_EDGE], to_bisector);
    }
}

static void cell(const reference_pattern *pattern, const double t[3], double *outputs) {
    int64_t index[3];
    for (int axis = 0; axis < 3; axis++) {
        index[axis] = (int64_t)floor(t[axis]);
        outputs[SCNTEX_CELL_LOCAL_X + axis] = t[axis] - floor(t[axis]);
        outputs[SCNTEX_CELL_ODD_X + axis] = wrapped(pattern, axis, index[axis], 1) % 2;
    }
    for (int k = 0; k < SCNTEX_CELL_RANDOMS; k++)
        outputs[SCNTEX_CELL_RANDOM + k] = scntex_cell_random(hash_of(pattern, index, 1), k);
}

// -1 for a texel outside.
static int64_t wrap_texel(scntex_wrap wrap, int64_t index, int64_t side) {
    if (index >= 0 && index < side)
        return index;
    switch (wrap) {
    case SCNTEX_WRAP_REPEAT: return modulo(index, side);
    case SCNTEX_WRAP_CLAMP: return index < 0 ? 0 : side - 1;
    case SCNTEX_WRAP_MIRROR:
        index = modulo(index, 2 * side);
        return index < side ? index : 2 * side - 1 - index;
    default: return -1;
    }
}

void reference_texture(const scntex_texture *image, scntex_wrap wrap, bool nearest, const double at[3],
                       double *outputs) {
    int sides[3] = {image->width, image->height, image->depth};
    double t[3];
    for (int axis = 0; axis < 3; axis++) {
        t[axis] = fmax(fmin(at[axis] * sides[axis], SCNTEX_LATTICE_REACH), -SCNTEX_LATTICE_REACH);
        t[axis] = nearest ? floor(t[axis]) : t[axis] - 0.5;
    }
    for (cell_walk walk = cells_around(t, 1, 1); next_cell(&walk);) {
        double weight = 1;
        int64_t index = 0;
        for (int axis = 2; axis >= 0; axis--) {
            int64_t texel = wrap_texel(wrap, walk.cell[axis], sides[axis]);
            weight *= texel < 0 ? 0 : fmax(1 - fabs(t[axis] - (double)walk.cell[axis]), 0);
            index = index * sides[axis] + texel;
        }
        for (int channel = 0; channel < image->channels && weight > 0; channel++)
            outputs[channel] += weight * scntex_texture_plane(image, channel)[index];
    }
}

void reference_generator(scntex_op op, const reference_pattern *pattern, const double t[3], double *outputs) {
    switch (op) {
    case SCNTEX_OP_NOISE: sparse(pattern, t, outputs); break;
    case SCNTEX_OP_SIMPLEX: outputs[0] = simplex(pattern, t); break;
    case SCNTEX_OP_VORONOI: voronoi(pattern, t, outputs); break;
    case SCNTEX_OP_CELL: cell(pattern, t, outputs); break;
    default: outputs[0] = cube_noise(op, pattern, t); break;
    }
}
