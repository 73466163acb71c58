#include "reference_generators.h"

#include "graph/settings.h"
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
static uint32_t wrapped(const scntex_lattice *lattice, int axis, int64_t cell, int64_t steps) {
    cell += lattice->first[axis] * steps;
    return (uint32_t)(lattice->period[axis] ? modulo(cell, lattice->period[axis] * steps) : cell);
}

static uint32_t hash_of(const scntex_lattice *lattice, const int64_t cell[3], int64_t steps) {
    return scntex_hash_cell(lattice->seed, wrapped(lattice, 0, cell[0], steps),
                            wrapped(lattice, 1, cell[1], steps), wrapped(lattice, 2, cell[2], steps));
}

static double dot(const double a[3], const double b[3]) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static void add_splat(const scntex_generator *generator, uint32_t source, const double centre[3],
                      const double offset[3], double *best_key, double *outputs) {
    double body[SCNTEX_MAX_BODY], kernel[3];
    reference_body(generator->body, source, centre, offset, body);
    double radius = body[SCNTEX_BODY_RADIUS] > 1 ? 1 : body[SCNTEX_BODY_RADIUS];
    if (!(radius > 0) || dot(offset, offset) >= radius * radius)
        return;
    for (int axis = 0; axis < 3; axis++)
        kernel[axis] = offset[axis] / radius;
    reference_body(generator->body, source, centre, kernel, body);
    bool sums = generator->combine == SCNTEX_COMBINE_SUM;
    if (!sums && !(body[SCNTEX_BODY_KEY] > *best_key))
        return;
    *best_key = body[SCNTEX_BODY_KEY];
    for (size_t k = 0; k + SCNTEX_BODY_CHANNELS < generator->body->output_count; k++)
        outputs[k] = (sums ? outputs[k] : 0) + body[SCNTEX_BODY_CHANNELS + k];
}

// Looks a quarter of a cell further than a kernel reaches, so that it shares no culling with the product.
static void sparse(const scntex_generator *generator, const double t[3], double *outputs) {
    const scntex_lattice *lattice = &generator->lattice;
    double best_key = 0;
    for (cell_walk walk = cells_around(t, 0.75, 0.75 * generator->density); next_cell(&walk);) {
        uint32_t column = scntex_hash_column(lattice->seed, wrapped(lattice, 0, walk.cell[0], 1),
                                             wrapped(lattice, 1, walk.cell[1], 1));
        uint32_t source = scntex_hash_source(column, wrapped(lattice, 2, walk.cell[2], 1));
        double offset[3], centre[3];
        for (int axis = 0; axis < 3; axis++) {
            double place = (double)walk.cell[axis] + scntex_source_offset(source, axis);
            offset[axis] = (t[axis] - place) / SCNTEX_KERNEL_RADIUS / (axis == 2 ? generator->density : 1);
            centre[axis] =
                (place - lattice->phase[axis]) / lattice->scale[axis] * generator->centre_scale[axis];
        }
        if (dot(offset, offset) >= 1)
            continue;
        if (generator->body)
            add_splat(generator, source, centre, offset, &best_key, outputs);
        for (int k = 0; k < 3 && !generator->body; k++)
            outputs[k] += generator->gain * scntex_source_value(source, k) * pow(1 - dot(offset, offset), 3);
    }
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

static double cube_noise(scntex_op op, const scntex_generator *generator, const double t[3]) {
    scntex_interpolation curve =
        op == SCNTEX_OP_PERLIN ? SCNTEX_INTERPOLATION_QUINTIC : generator->interpolation;
    double sum = 0;
    for (cell_walk walk = cells_around(t, 1, 1); next_cell(&walk);) {
        double offset[3], weight = 1;
        for (int axis = 0; axis < 3; axis++) {
            offset[axis] = t[axis] - (double)walk.cell[axis];
            weight *= fade(curve, fmax(1 - fabs(offset[axis]), 0));
        }
        uint32_t hash = hash_of(&generator->lattice, walk.cell, 1);
        sum += weight * (op == SCNTEX_OP_PERLIN ? gradient_term(hash, offset) : scntex_corner_value(hash));
    }
    return sum * generator->gain;
}

static double simplex(const scntex_generator *generator, const double t[3]) {
    double doubled[3] = {2 * t[0], 2 * t[1], 2 * t[2]}, sum = 0;
    for (cell_walk walk = cells_around(doubled, 2, 2); next_cell(&walk);) {
        if ((walk.cell[0] + walk.cell[1]) % 2 || (walk.cell[0] + walk.cell[2]) % 2)
            continue;
        double offset[3];
        for (int axis = 0; axis < 3; axis++)
            offset[axis] = t[axis] - (double)walk.cell[axis] / 2;
        sum += pow(fmax(SCNTEX_SIMPLEX_REACH - dot(offset, offset), 0), 3) *
               gradient_term(hash_of(&generator->lattice, walk.cell, 2), offset);
    }
    return sum * generator->gain;
}

static uint32_t centre_of(const scntex_generator *generator, const int64_t cell[3], const double t[3],
                          double offset[3]) {
    uint32_t hash = hash_of(&generator->lattice, cell, 1);
    for (int axis = 0; axis < 3; axis++)
        offset[axis] =
            (double)cell[axis] + 0.5 + generator->jitter[axis] * scntex_centre_offset(hash, axis) - t[axis];
    return hash;
}

static void voronoi(const scntex_generator *generator, const double t[3], double *outputs) {
    double nearest[3] = {9, 9, 9}, offset[3];
    for (cell_walk walk = cells_around(t, 3, 3); next_cell(&walk);) {
        uint32_t hash = centre_of(generator, walk.cell, t, offset);
        if (dot(offset, offset) >= dot(nearest, nearest))
            continue;
        for (int axis = 0; axis < 3; axis++) {
            nearest[axis] = offset[axis];
            outputs[SCNTEX_VORONOI_OFFSET_X + axis] = offset[axis] * generator->offset_scale[axis];
        }
        for (int k = 0; k < SCNTEX_CELL_RANDOMS; k++)
            outputs[SCNTEX_VORONOI_RANDOM + k] = scntex_cell_random(hash, k);
    }
    outputs[SCNTEX_VORONOI_NEAREST] = sqrt(dot(nearest, nearest));
    outputs[SCNTEX_VORONOI_SECOND] = outputs[SCNTEX_VORONOI_EDGE] = INFINITY;
    for (cell_walk walk = cells_around(t, 4, 4); next_cell(&walk);) {
        centre_of(generator, walk.cell, t, offset);
        double apart[3] = {offset[0] - nearest[0], offset[1] - nearest[1], offset[2] - nearest[2]};
        if (dot(apart, apart) == 0)
            continue;
        double to_bisector = (dot(offset, offset) - dot(nearest, nearest)) / (2 * sqrt(dot(apart, apart)));
        outputs[SCNTEX_VORONOI_SECOND] = fmin(outputs[SCNTEX_VORONOI_SECOND], sqrt(dot(offset, offset)));
        outputs[SCNTEX_VORONOI_EDGE] = fmin(outputs[SCNTEX_VORONOI_EDGE], to_bisector);
    }
}

static void cell(const scntex_generator *generator, const double t[3], double *outputs) {
    int64_t index[3];
    for (int axis = 0; axis < 3; axis++) {
        index[axis] = (int64_t)floor(t[axis]);
        outputs[SCNTEX_CELL_LOCAL_X + axis] = t[axis] - floor(t[axis]);
        outputs[SCNTEX_CELL_ODD_X + axis] = wrapped(&generator->lattice, axis, index[axis], 1) % 2;
    }
    for (int k = 0; k < SCNTEX_CELL_RANDOMS; k++)
        outputs[SCNTEX_CELL_RANDOM + k] = scntex_cell_random(hash_of(&generator->lattice, index, 1), k);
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

static void texture(const scntex_generator *generator, const double at[3], double *outputs) {
    const scntex_texture *image = generator->texture;
    int sides[3] = {image->width, image->height, image->depth};
    double t[3];
    for (int axis = 0; axis < 3; axis++) {
        t[axis] = fmax(fmin(at[axis] * sides[axis], SCNTEX_LATTICE_REACH), -SCNTEX_LATTICE_REACH);
        t[axis] = generator->nearest ? floor(t[axis]) : t[axis] - 0.5;
    }
    for (cell_walk walk = cells_around(t, 1, 1); next_cell(&walk);) {
        double weight = 1;
        int64_t index = 0;
        for (int axis = 2; axis >= 0; axis--) {
            int64_t texel = wrap_texel(generator->wrap, walk.cell[axis], sides[axis]);
            weight *= texel < 0 ? 0 : fmax(1 - fabs(t[axis] - (double)walk.cell[axis]), 0);
            index = index * sides[axis] + texel;
        }
        for (int channel = 0; channel < image->channels && weight > 0; channel++)
            outputs[channel] += weight * scntex_texture_plane(image, channel)[index];
    }
}

void reference_generator(scntex_op op, const scntex_generator *generator, const double at[3],
                         double *outputs) {
    bool undefined = isnan(at[0]) || isnan(at[1]) || isnan(at[2]);
    for (int k = 0; k < SCNTEX_MAX_OUTPUTS; k++)
        outputs[k] = undefined ? NAN : 0;
    if (undefined)
        return;
    double t[3];
    for (int axis = 0; axis < 3; axis++) {
        t[axis] = at[axis] * generator->lattice.scale[axis] + generator->lattice.phase[axis];
        t[axis] = fmax(fmin(t[axis], SCNTEX_LATTICE_REACH), -SCNTEX_LATTICE_REACH);
    }
    switch (op) {
    case SCNTEX_OP_NOISE:
    case SCNTEX_OP_SPLAT: sparse(generator, t, outputs); break;
    case SCNTEX_OP_SIMPLEX: outputs[0] = simplex(generator, t); break;
    case SCNTEX_OP_VORONOI: voronoi(generator, t, outputs); break;
    case SCNTEX_OP_CELL: cell(generator, t, outputs); break;
    case SCNTEX_OP_TEXTURE: texture(generator, at, outputs); break;
    default: outputs[0] = cube_noise(op, generator, t); break;
    }
}
