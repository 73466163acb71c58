// Running the nodes of a graph in order.
#include "check.h"
#include "graph/arithmetic.h"
#include "noise/sources.h"
#include "primitives.h"

#include <stdlib.h>
#include <string.h>

typedef oracle_value outputs[SCNTEX_MAX_OUTPUTS];

struct oracle_fields {
    const scntex_graph *graph;
    oracle_step *steps; // step 0 stands for an input that is left out
    outputs *results;
    size_t step_count;
    size_t roots[SCNTEX_MAX_BODY], root_count;
};

static void constant(oracle_step *step, const oracle_sample *sample, const oracle_value *in,
                     oracle_value *out) {
    (void)sample, (void)in;
    bool is_time = step->node->op == SCNTEX_OP_TIME;
    *out = oracle_exactly(is_time ? step->job->time : step->node->value, ORACLE_STEADY);
}

static void sample_input(oracle_step *step, const oracle_sample *sample, const oracle_value *in,
                         oracle_value *out) {
    (void)in;
    *out = sample->inputs[step->node->op];
    if (sample->rounds && out->form != ORACLE_STEADY)
        oracle_widen(out, ORACLE_ROUNDING * fmax(fabs(out->value), 1));
}

static void source_input(oracle_step *step, const oracle_sample *sample, const oracle_value *in,
                         oracle_value *out) {
    (void)in;
    int index = (int)step->node->value;
    *out =
        oracle_exactly(step->node->op == SCNTEX_OP_SOURCE_VALUE ? scntex_source_value(sample->source, index)
                                                                : scntex_source_random(sample->source, index),
                       ORACLE_CURVED);
}

static void surface_slope(oracle_step *step, const oracle_sample *sample, const oracle_value *in,
                          oracle_value *out) {
    (void)sample, (void)in;
    int axis = (int)step->node->settings->index;
    bool along = (int)step->node->settings->of == SCNTEX_SLOPE_OF_U + axis;
    *out = oracle_exactly(along ? step->job->uv_slope[axis] : 0, ORACLE_STEADY);
}

typedef struct primitive {
    oracle_primitive *run;
    bool looks_up; // its first three inputs are a place, which it takes to be exact
    bool wraps;    // tiling gives it a period
} primitive;

// Arithmetic has its own switch, in arithmetic.c.
static const primitive primitives[SCNTEX_OP_COUNT] = {
    [SCNTEX_OP_CONSTANT] = {.run = constant},
    [SCNTEX_OP_TIME] = {.run = constant},
    [SCNTEX_OP_X] = {.run = sample_input},
    [SCNTEX_OP_Y] = {.run = sample_input},
    [SCNTEX_OP_Z] = {.run = sample_input},
    [SCNTEX_OP_NORMAL_X] = {.run = sample_input},
    [SCNTEX_OP_NORMAL_Y] = {.run = sample_input},
    [SCNTEX_OP_NORMAL_Z] = {.run = sample_input},
    [SCNTEX_OP_U] = {.run = sample_input},
    [SCNTEX_OP_V] = {.run = sample_input},
    [SCNTEX_OP_KERNEL_X] = {.run = sample_input},
    [SCNTEX_OP_KERNEL_Y] = {.run = sample_input},
    [SCNTEX_OP_KERNEL_Z] = {.run = sample_input},
    [SCNTEX_OP_SOURCE_VALUE] = {.run = source_input},
    [SCNTEX_OP_SOURCE_RANDOM] = {.run = source_input},
    [SCNTEX_OP_NOISE] = {oracle_generator, .looks_up = true, .wraps = true},
    [SCNTEX_OP_SPLAT] = {oracle_splat, .looks_up = true, .wraps = true},
    [SCNTEX_OP_PERLIN] = {oracle_generator, .looks_up = true, .wraps = true},
    [SCNTEX_OP_SIMPLEX] = {oracle_generator, .looks_up = true, .wraps = true},
    [SCNTEX_OP_VALUE] = {oracle_generator, .looks_up = true, .wraps = true},
    [SCNTEX_OP_VORONOI] = {oracle_generator, .looks_up = true, .wraps = true},
    [SCNTEX_OP_CELL] = {oracle_generator, .looks_up = true, .wraps = true},
    [SCNTEX_OP_TEXTURE] = {oracle_texture, .looks_up = true},
    [SCNTEX_OP_DRAWING] = {.run = oracle_drawing},
    [SCNTEX_OP_SAMPLE_CHANGE] = {.run = oracle_sample_change},
    [SCNTEX_OP_RESOLVED] = {.run = oracle_resolved},
    [SCNTEX_OP_FILTER] = {oracle_filter, .looks_up = true, .wraps = true},
    [SCNTEX_OP_SURFACE_SLOPE] = {.run = surface_slope},
    [SCNTEX_OP_DIRECTIONAL_BLUR] = {oracle_path, .looks_up = true, .wraps = true},
    [SCNTEX_OP_SLOPE_BLUR] = {oracle_path, .looks_up = true, .wraps = true},
    [SCNTEX_OP_DISTANCE_FIELD] = {oracle_distance, .looks_up = true, .wraps = true},
    [SCNTEX_OP_REGIONS] = {oracle_regions, .looks_up = true, .wraps = true},
    [SCNTEX_OP_QUANTILE] = {.run = oracle_quantile},
    [SCNTEX_OP_EROSION] = {oracle_erosion, .looks_up = true, .wraps = true},
};

static void run_primitive(oracle_step *step, const oracle_sample *sample, const oracle_value *in,
                          oracle_value *out) {
    if (!primitives[step->node->op].run)
        check_abort("a row for each primitive", __FILE__, __LINE__);
    for (int k = 0; k < SCNTEX_MAX_OUTPUTS; k++)
        out[k] = oracle_exactly(0, ORACLE_CURVED);
    primitives[step->node->op].run(step, sample, in, out);
}

// The cells, texels or pixels in a unit of a look-up's input.
static double detail_along(const oracle_step *step, int axis) {
    const scntex_texture *texture = step->node->settings->texture;
    if (texture)
        return axis == 0 ? texture->width : axis == 1 ? texture->height : texture->depth - 1;
    bool is_pass = scntex_primitives[step->node->op].kind == SCNTEX_KIND_PASS;
    return is_pass ? 1 / step->job->pixel : step->node->settings->scale[axis];
}

#define WIDEST_PLACE 0.02  // in cells: a look-up at the ends of a wider range says little about its middle
#define PLACE_MARGIN 1.5   // for what lies between the places that are tried
#define LOOK_UP_ERROR 2e-5 // of a generator's sums in single precision

// Widens the outputs by as much as they change over the range of one input.
static void spread_along(oracle_step *step, const oracle_sample *sample, const oracle_value *in, int axis,
                         const oracle_value *middle, oracle_value *out) {
    oracle_value moved[SCNTEX_MAX_INPUTS];
    outputs ends[2];
    memcpy(moved, in, sizeof moved);
    for (int end = 0; end < 2; end++) {
        moved[axis].value = end ? in[axis].high : in[axis].low;
        run_primitive(step, sample, moved, ends[end]);
    }
    for (int k = 0; k < SCNTEX_MAX_OUTPUTS; k++) {
        double change = 0;
        for (int end = 0; end < 2; end++)
            change = fmax(change, fmax(middle[k].low - ends[end][k].low, ends[end][k].high - middle[k].high));
        oracle_widen(&out[k], PLACE_MARGIN * change);
    }
}

static void look_up(oracle_step *step, const oracle_sample *sample, const oracle_value *in,
                    oracle_value *out) {
    bool finite = isfinite(in[0].value + in[1].value + in[2].value), known = finite && !step->untileable;
    for (int axis = 0; axis < 3; axis++) {
        double detail = detail_along(step, axis);
        known &= detail == 0 || (in[axis].high - in[axis].low) * detail <= WIDEST_PLACE;
    }
    outputs middle;
    for (int k = 0; k < SCNTEX_MAX_OUTPUTS; k++)
        middle[k] = oracle_exactly(NAN, ORACLE_CURVED);
    if (finite)
        run_primitive(step, sample, in, middle);
    memcpy(out, middle, sizeof middle);
    for (int axis = 0; known && axis < 3; axis++)
        if (detail_along(step, axis) > 0 && in[axis].high > in[axis].low)
            spread_along(step, sample, in, axis, middle, out);
    for (int k = 0; k < SCNTEX_MAX_OUTPUTS; k++)
        oracle_widen(&out[k], !known ? INFINITY : sample->rounds ? LOOK_UP_ERROR : 0);
}

static void run_step(oracle_step *step, const oracle_sample *sample, outputs *results, oracle_value *out) {
    oracle_value in[SCNTEX_MAX_INPUTS];
    for (int k = 0; k < SCNTEX_MAX_INPUTS; k++)
        in[k] = results[step->inputs[k]][0];
    scntex_op op = step->node->op;
    if (op == SCNTEX_OP_OUTPUT)
        *out = results[step->inputs[0]][(int)step->node->value];
    else if (scntex_op_is_arithmetic(op))
        oracle_arithmetic(step, sample, in, out);
    else if (primitives[op].looks_up)
        look_up(step, sample, in, out);
    else
        run_primitive(step, sample, in, out);
    if (scntex_op_is_arithmetic(op))
        out->follows_cells = in[0].follows_cells || in[1].follows_cells || in[2].follows_cells;
    for (int k = 0; k < 3 && (op == SCNTEX_OP_VORONOI || op == SCNTEX_OP_CELL); k++)
        out[k + (op == SCNTEX_OP_CELL ? SCNTEX_CELL_LOCAL_X : SCNTEX_VORONOI_OFFSET_X)].follows_cells = true;
}

void oracle_evaluate(oracle_fields *fields, const oracle_sample *sample, oracle_value *values) {
    for (size_t i = 1; i < fields->step_count; i++)
        run_step(&fields->steps[i], sample, fields->results, fields->results[i]);
    for (size_t k = 0; k < fields->root_count; k++)
        values[k] = fields->results[fields->roots[k]][0];
}

// Tiling is measured: the graph runs at a few places, and again whole periods further along each axis.
enum { PLACES = 6, UNMOVED = 3 };
#define PLACES_REACH \
    2.5 // in units: past the bake on all sides, where abs or clamp show that they do not repeat
#define SAME_SHIFT 1e-7

typedef struct survey {
    oracle_sample samples[PLACES][UNMOVED + 1];
    outputs *results[PLACES][UNMOVED + 1];
} survey;

static void *allocate(size_t count, size_t size) {
    void *memory = calloc(count, size);
    REQUIRE(memory);
    return memory;
}

// Some places move far, so that a remainder which slips a little in each period is seen to wrap.
static int periods_from(int place) {
    return 1 + place * place * place;
}

static void begin_survey(survey *runs, size_t step_count, const double period[3]) {
    uint64_t state = 1;
    for (int place = 0; place < PLACES; place++) {
        oracle_sample sample = {.source = (uint32_t)place};
        for (scntex_op op = SCNTEX_OP_X; op <= SCNTEX_OP_KERNEL_Z; op++) {
            double reach = op <= SCNTEX_OP_Z ? PLACES_REACH : 0.5;
            sample.inputs[op] = oracle_exactly(random_between(&state, -reach, reach), ORACLE_CURVED);
        }
        for (int along = 0; along <= UNMOVED; along++) {
            runs->samples[place][along] = sample;
            oracle_value *inputs = runs->samples[place][along].inputs;
            if (along < UNMOVED)
                inputs[SCNTEX_OP_X + along] = oracle_exactly(
                    inputs[SCNTEX_OP_X + along].value + periods_from(place) * period[along], ORACLE_CURVED);
            if (along < 2 && period[along] > 0)
                inputs[SCNTEX_OP_U + along] =
                    oracle_exactly(inputs[SCNTEX_OP_U + along].value + periods_from(place), ORACLE_CURVED);
            runs->results[place][along] = allocate(step_count, sizeof(outputs));
        }
    }
}

// How far a step's value moves in one period, or NaN if that differs from place to place.
static double shift_of(const survey *runs, size_t step, int along) {
    double shifts[PLACES];
    for (int place = 0; place < PLACES; place++) {
        shifts[place] = runs->results[place][along][step]->value - runs->results[place][UNMOVED][step]->value;
        shifts[place] /= periods_from(place);
        if (!(fabs(shifts[place] - shifts[0]) < SAME_SHIFT))
            return NAN;
    }
    return fabs(shifts[0]) < SAME_SHIFT ? 0 : fabs(shifts[0]);
}

// A step that shifts as this one does, without the far offset that would drown the last digits of the shift.
static size_t before_offset(const oracle_fields *fields, size_t index) {
    const oracle_step *step = &fields->steps[index];
    bool offsets =
        step->node->op == SCNTEX_OP_ADD && fields->steps[step->inputs[1]].node->op == SCNTEX_OP_CONSTANT;
    return offsets ? step->inputs[0] : index;
}

// Each axis of a lattice repeats after the shortest shift of its input, if the others are multiples of that.
static void find_periods(const oracle_fields *fields, oracle_step *step, const survey *runs) {
    for (int k = 0; k < 3; k++) {
        double shifts[3], *period = &step->period[k];
        for (int along = 0; along < 3; along++) {
            shifts[along] =
                detail_along(step, k) > 0 ? shift_of(runs, before_offset(fields, step->inputs[k]), along) : 0;
            if (shifts[along] > 0 && (*period == 0 || shifts[along] < *period))
                *period = shifts[along];
        }
        for (int along = 0; along < 3; along++)
            step->untileable |= shifts[along] != 0 && !(fabs(remainder(shifts[along], *period)) < SAME_SHIFT);
    }
}

static oracle_fields *create(const scntex_graph *graph, const scntex_id *roots, size_t count,
                             const oracle_job *job, const double period[3]);

// Recurses through bodies, so at most SCNTEX_MAX_NESTING deep.
static void prepare_steps(oracle_fields *fields, const double period[3]) {
    bool tiles = period[0] > 0 || period[1] > 0 || period[2] > 0;
    survey *runs = allocate(1, sizeof *runs);
    if (tiles)
        begin_survey(runs, fields->step_count, period);
    for (size_t i = 1; i < fields->step_count; i++) {
        oracle_step *step = &fields->steps[i];
        const scntex_settings *settings = step->node->settings;
        if (tiles && primitives[step->node->op].wraps)
            find_periods(fields, step, runs);
        if (step->node->op == SCNTEX_OP_QUANTILE)
            memcpy(step->period, step->job->period, sizeof step->period);
        if (settings && settings->body_count > 0)
            step->body = create(fields->graph, settings->body, settings->body_count, step->job, step->period);
        for (int place = 0; tiles && place < PLACES; place++)
            for (int along = 0; along <= UNMOVED; along++)
                run_step(step, &runs->samples[place][along], runs->results[place][along],
                         runs->results[place][along][i]);
    }
    for (int place = 0; place < PLACES; place++)
        for (int along = 0; along <= UNMOVED; along++)
            free(runs->results[place][along]);
    free(runs);
}

static oracle_fields *create(const scntex_graph *graph, const scntex_id *roots, size_t count,
                             const oracle_job *job, const double period[3]) {
    REQUIRE(count <= SCNTEX_MAX_BODY);
    size_t *step_of = allocate(graph->node_count, sizeof *step_of), step_count = 1;
    for (size_t k = 0; k < count; k++)
        step_of[roots[k]] = 1;
    for (size_t id = graph->node_count - 1; id > 0; id--)
        for (int k = 0; step_of[id] && k < SCNTEX_MAX_INPUTS; k++)
            step_of[graph->nodes[id].inputs[k]] = graph->nodes[id].inputs[k] != 0;
    for (size_t id = 1; id < graph->node_count; id++)
        step_of[id] = step_of[id] ? step_count++ : 0;

    oracle_fields *fields = allocate(1, sizeof *fields);
    *fields = (oracle_fields){.graph = graph,
                              .steps = allocate(step_count, sizeof *fields->steps),
                              .results = allocate(step_count, sizeof *fields->results),
                              .step_count = step_count,
                              .root_count = count};
    for (size_t id = 1; id < graph->node_count; id++) {
        if (!step_of[id])
            continue;
        oracle_step *step = &fields->steps[step_of[id]];
        *step = (oracle_step){.node = &graph->nodes[id], .job = job};
        for (int k = 0; k < SCNTEX_MAX_INPUTS; k++)
            step->inputs[k] = step_of[step->node->inputs[k]];
    }
    for (size_t k = 0; k < count; k++)
        fields->roots[k] = step_of[roots[k]];
    free(step_of);
    prepare_steps(fields, period);
    return fields;
}

oracle_fields *oracle_create(const scntex_graph *graph, const scntex_node *fields, size_t count,
                             const oracle_job *job) {
    scntex_id roots[SCNTEX_MAX_BODY];
    REQUIRE(count <= SCNTEX_MAX_BODY);
    for (size_t k = 0; k < count; k++)
        roots[k] = scntex_graph_id(graph, fields[k]);
    return create(graph, roots, count, job, job->period);
}

void oracle_destroy(oracle_fields *fields) {
    if (!fields)
        return;
    for (size_t i = 0; i < fields->step_count; i++) {
        oracle_destroy(fields->steps[i].body);
        scntex_texture_release(fields->steps[i].picture);
        for (int level = 0; level < ORACLE_MAX_LEVELS; level++)
            scntex_texture_release(fields->steps[i].levels[level]);
    }
    free(fields->steps);
    free(fields->results);
    free(fields);
}
