// Generators: from a node's options to a place on its lattice.
#include "noise/contrast.h"
#include "noise/sources.h"
#include "primitives.h"
#include "reference_generators.h"

#define TIE 1e-7 // a measured period is a hair off, and half a cell must still round up

typedef struct lattice_place {
    reference_pattern pattern;
    double t[3];
    double cells[3]; // in a unit of the input, once tiling has rounded them
    double steps[3]; // of t in a unit; along z, sources count in slabs
} lattice_place;

static uint32_t seed_of(const oracle_step *step, double variant) {
    scntex_op op = step->node->op;
    uint64_t seed = (uint64_t)(int64_t)step->node->settings->seed;
    uint32_t hash = scntex_hash_stream(0, op == SCNTEX_OP_NOISE ? 0 : (uint32_t)(op - SCNTEX_OP_SPLAT));
    hash = scntex_hash_stream(hash ^ (uint32_t)seed, 0);
    hash = scntex_hash_stream(hash ^ (uint32_t)(seed >> 32), 0);
    hash = scntex_hash_stream(hash ^ (uint32_t)(int64_t)floor(variant), 0);
    return scntex_hash_stream(hash ^ step->job->seed, 0);
}

static lattice_place locate(const oracle_step *step, const oracle_value *in) {
    const scntex_settings *settings = step->node->settings;
    scntex_op op = step->node->op;
    scntex_interpolation interpolation = (scntex_interpolation)settings->interpolation;
    scntex_contrast contrast = scntex_contrast_of(op, settings->density, interpolation);
    lattice_place place = {.pattern = {.seed = seed_of(step, in[3].value),
                                       .density = settings->density,
                                       .gain = contrast.gain,
                                       .interpolation = interpolation}};
    for (int k = 0; k < 3; k++) {
        double slabs = k == 2 && (op == SCNTEX_OP_NOISE || op == SCNTEX_OP_SPLAT) ? settings->density : 1;
        double period = step->period[k], group = settings->paired[k] > 0 ? 2 : 1;
        place.cells[k] = settings->scale[k];
        place.steps[k] = settings->scale[k] * slabs;
        if (period > 0) {
            double cells = fmax(round(settings->scale[k] * period / group + TIE), 1) * group;
            double steps = fmax(round(cells * slabs + TIE), ceil(slabs));
            place.pattern.period[k] = (int64_t)steps;
            place.cells[k] = cells / period;
            place.steps[k] = steps / period;
        }
        place.t[k] = in[k].value * place.steps[k] + (k == 2 ? contrast.slice : 0);
        place.pattern.jitter[k] = settings->jitter[k];
        place.pattern.cell_size[k] = place.cells[k] > 0 ? 1 / place.cells[k] : 0;
    }
    return place;
}

// A displacement by noise stretches as much as it squeezes, so only the outputs that are places have a slope.
void oracle_generator(oracle_step *step, const oracle_sample *sample, const oracle_value *in,
                      oracle_value *out) {
    (void)sample;
    lattice_place place = locate(step, in);
    double values[SCNTEX_MAX_OUTPUTS] = {0};
    reference_generator(step->node->op, &place.pattern, place.t, values);
    for (int k = 0; k < SCNTEX_MAX_OUTPUTS; k++)
        out[k] = oracle_exactly(values[k], ORACLE_CURVED);
    for (int k = 0; k < 3; k++) {
        if (step->node->op == SCNTEX_OP_VORONOI && place.cells[k] > 0)
            oracle_set_slope(&out[SCNTEX_VORONOI_OFFSET_X + k], &in[k], -1);
        if (step->node->op == SCNTEX_OP_CELL)
            oracle_set_slope(&out[SCNTEX_CELL_LOCAL_X + k], &in[k], place.cells[k]);
    }
}

typedef struct splat {
    oracle_step *step;
    const lattice_place *place;
    const oracle_value *in;
    const oracle_sample *sample;
    oracle_value key, *out; // so far
} splat;

static void add_channels(splat *sum, const oracle_value *channels, size_t count) {
    for (size_t k = 0; k < count; k++) {
        sum->out[k].value += channels[k].value;
        sum->out[k].low += channels[k].low;
        sum->out[k].high += channels[k].high;
    }
}

// Where the ranges of two keys overlap, either source may show.
static void keep_highest(splat *sum, const oracle_value *key, const oracle_value *channels, size_t count) {
    if (key->high <= 0 || key->high < sum->key.low)
        return;
    bool surely = key->low > sum->key.high;
    for (size_t k = 0; k < count; k++) {
        oracle_value *out = &sum->out[k];
        out->value = key->value > sum->key.value ? channels[k].value : out->value;
        out->low = surely ? channels[k].low : fmin(out->low, channels[k].low);
        out->high = surely ? channels[k].high : fmax(out->high, channels[k].high);
    }
    sum->key.value = fmax(sum->key.value, key->value);
    sum->key.low = fmax(sum->key.low, key->low);
    sum->key.high = fmax(sum->key.high, key->high);
}

static void add_source(void *user, const reference_source *source) {
    splat *sum = user;
    const scntex_settings *settings = sum->step->node->settings;
    size_t count = settings->body_count - SCNTEX_BODY_CHANNELS;
    oracle_sample inside = {.source = source->hash, .rounds = sum->sample->rounds};
    for (int k = 0; k < 3; k++) {
        double steps = sum->place->steps[k];
        inside.inputs[SCNTEX_OP_X + k] =
            oracle_exactly(steps > 0 ? source->place[k] / steps : 0, ORACLE_CURVED);
        inside.inputs[SCNTEX_OP_KERNEL_X + k] = oracle_exactly(0, ORACLE_CURVED);
    }
    oracle_value body[SCNTEX_MAX_BODY];
    oracle_evaluate(sum->step->body, &inside, body);
    oracle_value radius = body[SCNTEX_BODY_RADIUS];
    if (source->distance >= radius.low && source->distance < radius.high)
        for (size_t k = 0; k < count; k++)
            oracle_widen(&sum->out[k], INFINITY);
    if (!(source->distance < radius.value))
        return;

    for (int k = 0; k < 3; k++) {
        oracle_value *kernel = &inside.inputs[SCNTEX_OP_KERNEL_X + k];
        *kernel = oracle_exactly(source->offset[k] / fmin(radius.value, 1), ORACLE_CURVED);
        oracle_allow(kernel, source->offset[k] / fmin(fmax(radius.low, source->distance), 1));
        oracle_allow(kernel, source->offset[k] / fmin(radius.high, 1));
        double cells = fmax(sum->place->cells[k], settings->scale[k]);
        oracle_set_slope(kernel, &sum->in[k], cells / SCNTEX_KERNEL_RADIUS / fmin(radius.value, 1));
        // At the centres of cells a kernel, too, may fade as far as it would if it were not moved.
        for (int axis = 0; axis < 3 && sum->in[k].follows_cells; axis++)
            kernel->slope[axis] =
                fabs(kernel->slope[axis]) + fabs(sum->sample->inputs[SCNTEX_OP_X + k].slope[axis]) * cells /
                                                SCNTEX_KERNEL_RADIUS / fmin(radius.value, 1);
    }
    oracle_evaluate(sum->step->body, &inside, body);
    if ((scntex_combine)settings->combine == SCNTEX_COMBINE_SUM)
        add_channels(sum, body + SCNTEX_BODY_CHANNELS, count);
    else
        keep_highest(sum, &body[SCNTEX_BODY_KEY], body + SCNTEX_BODY_CHANNELS, count);
}

void oracle_splat(oracle_step *step, const oracle_sample *sample, const oracle_value *in, oracle_value *out) {
    lattice_place place = locate(step, in);
    splat sum = {.step = step, .place = &place, .in = in, .sample = sample, .out = out};
    reference_sources(&place.pattern, place.t, add_source, &sum);
}
