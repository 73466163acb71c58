#include "bake/texture_seams.h"

#include "bake/evaluator.h"
#include "bake/scratch.h"
#include "base/memory.h"
#include "compiler/program.h"
#include "graph/walk.h"

#include <math.h>
#include <stdlib.h>

// How many times the greatest step inside a texture its edges may differ by. One made of hard lines, such as
// tiles of random colours, has few steps to compare with, and the last may well be the greatest.
#define SMOOTH_ALLOWANCE 1.25
#define HARD_ALLOWANCE 2.5
#define HARD_LINE_RATIO 4 // of a step to those two texels away
#define ALL_HARD_SIDE 16  // a texture this small is nothing but hard lines

enum { LINES = 256, BISECTIONS = 24 };
// The samples on each line, a texel apart and with the edge in their middle.
enum { FAR_BEFORE, BEFORE, AFTER, FAR_AFTER, TAPS };

// The texture itself

// Sums into steps[i] how far each texel of a plane differs from the next along an axis; the last step is the
// one across the edges. Returns the share of that one's texels that differ visibly.
static double measure_steps(const float *plane, size_t size, size_t stride, size_t side, double *steps) {
    size_t visible = 0;
    for (const float *run = plane; run < plane + size; run += stride * side)
        for (size_t i = 0; i < side; i++) {
            const float *here = run + i * stride, *next = i + 1 < side ? here + stride : run;
            for (size_t k = 0; k < stride; k++) {
                float step = fabsf(here[k] - next[k]);
                steps[i] += isfinite(step) ? step : 0;
                visible += i + 1 == side && step > SCNTEX_VISIBLE_STEP;
            }
        }
    return (double)(visible * side) / (double)size;
}

static bool is_last_step_a_seam(const double *steps, size_t side) {
    size_t top = 0;
    for (size_t i = 1; i + 1 < side; i++)
        top = steps[i] > steps[top] ? i : top;
    bool hard = side <= ALL_HARD_SIDE ||
                steps[top] > HARD_LINE_RATIO * fmin(steps[(top + 2) % side], steps[(top + side - 2) % side]);
    return steps[side - 1] > (hard ? HARD_ALLOWANCE : SMOOTH_ALLOWANCE) * steps[top];
}

static size_t side_of(const scntex_texture *texture, int axis) {
    return (size_t)(axis == 0 ? texture->width : axis == 1 ? texture->height : texture->depth);
}

static bool compare_edges(const scntex_texture *texture, int axis, bool *differ, scntex_error *error) {
    size_t side = side_of(texture, axis), stride = 1;
    for (int k = 0; k < axis; k++)
        stride *= side_of(texture, k);
    *differ = false;
    for (int channel = 0; side > 1 && channel < texture->channels && !*differ; channel++) {
        double *steps = scntex_alloc(side, sizeof *steps, error);
        if (!steps)
            return false;
        double share = measure_steps(scntex_texture_plane(texture, channel),
                                     scntex_texture_plane_size(texture), stride, side, steps);
        *differ = share > SCNTEX_TOLERATED_SHARE && is_last_step_a_seam(steps, side);
        free(steps);
    }
    return true;
}

// Where the bake crosses its edges

typedef struct search {
    const scntex_bake_plan *plan;
    const scntex_bake_settings *options;
    int axis; // of the bake, along which the lines run
    scntex_grid image;
    scntex_compile_options compile;
    float position[3][TAPS * LINES], v[TAPS * LINES];
    float texel[LINES];       // a texel's length along each line; 0 if the line crosses no edge
    scntex_evaluator *fields; // the plan's, once they are needed,
    float **values;           // and room for what they are at the samples
} search;

static float length_of(const search *s, int axis) {
    const int sides[3] = {s->options->width, s->options->height, s->options->depth};
    return axis < 2 || sides[2] > 1 ? (float)sides[axis] / (float)sides[0] : 0;
}

// Evenly along one of the other axes, and by the golden ratio along the last.
static void spread_lines(search *s) {
    int first = s->axis == 0 ? 1 : 0, second = 3 - s->axis - first;
    for (int i = 0; i < TAPS * LINES; i++) {
        float line = (float)(i % LINES) + 0.5f;
        s->position[first][i] = line / LINES * length_of(s, first);
        s->position[second][i] = fmodf(line * 0.618034f, 1) * length_of(s, second);
    }
}

static bool evaluate(search *s, scntex_evaluator *evaluator, size_t taps, float *const *outputs,
                     scntex_error *error) {
    for (size_t i = 0; i < taps * LINES; i++)
        s->v[i] = s->position[1][i] * (float)s->image.v_scale;
    scntex_samples points = {
        .planes = {[SCNTEX_INPUT_POSITION] = {s->position[0], s->position[1], s->position[2]},
                   [SCNTEX_INPUT_UV] = {s->position[0], s->v}},
        .width = LINES,
        .height = taps};
    return scntex_evaluator_samples(evaluator, 0, &points, outputs, 0, error);
}

// Puts each line's samples around a place where a texture's coordinate passes a whole number.
static bool find_crossings(search *s, scntex_evaluator *coordinate, size_t side, scntex_error *error) {
    float *along = s->position[s->axis], length = length_of(s, s->axis);
    float found[2 * LINES], *outputs[] = {found}, edge[LINES], rise[LINES];
    for (int i = 0; i < LINES; i++) {
        along[i] = 0;
        along[LINES + i] = length;
    }
    if (!evaluate(s, coordinate, 2, outputs, error))
        return false;
    for (int i = 0; i < LINES; i++) {
        rise[i] = found[LINES + i] - found[i];
        float repeats = roundf(fabsf(rise[i]));
        edge[i] = ceilf(fminf(found[i], found[LINES + i])) + fmodf((float)i, fmaxf(repeats, 1));
        s->texel[i] = repeats >= 1 ? length / (repeats * (float)side) : 0;
        along[i] = length / 2;
    }
    for (int round = 0; round < BISECTIONS; round++) {
        if (!evaluate(s, coordinate, 1, outputs, error))
            return false;
        for (int i = 0; i < LINES; i++)
            along[i] += copysignf(ldexpf(length, -2 - round), (edge[i] - found[i]) * rise[i]);
    }
    for (int tap = TAPS - 1; tap >= 0; tap--)
        for (int i = 0; i < LINES; i++)
            along[tap * LINES + i] =
                along[i] + ((float)tap - 1.5f) * fmaxf(s->texel[i], (float)s->compile.footprint[s->axis]);
    return true;
}

static bool shows(const search *s, int line) {
    if (!s->plan->cutout)
        return true;
    const float *opacity = s->values[s->plan->outputs[SCNTEX_VALUE_OPACITY]] + line;
    return fminf(opacity[BEFORE * LINES], opacity[AFTER * LINES]) > SCNTEX_VISIBLE_STEP;
}

// Detail from elsewhere in the field makes steps beside the edge as large as the one across it.
static bool jumps(const search *s, size_t field) {
    bool is_opacity = field == s->plan->outputs[SCNTEX_VALUE_OPACITY];
    double across = 0, beside = 0;
    int visible = 0;
    for (int line = 0; line < LINES; line++) {
        const float *at = s->values[field] + line;
        float steps[TAPS - 1];
        for (int tap = 0; tap < TAPS - 1; tap++)
            steps[tap] = fabsf(at[tap * LINES] - at[(tap + 1) * LINES]);
        if (s->texel[line] == 0 || !isfinite(steps[FAR_BEFORE] + steps[AFTER]) ||
            !(is_opacity || shows(s, line)))
            continue;
        across += steps[BEFORE];
        beside += (steps[FAR_BEFORE] + steps[AFTER]) / 2;
        visible += steps[BEFORE] > SCNTEX_VISIBLE_STEP * fmaxf(1, fabsf(at[BEFORE * LINES]));
    }
    return visible > 1 && across > SMOOTH_ALLOWANCE * beside;
}

static bool evaluate_fields(search *s, scntex_error *error) {
    const scntex_bake_plan *plan = s->plan;
    if (!s->fields)
        s->fields =
            scntex_bake_evaluator_create(plan, plan->fields, plan->field_count, 0, &s->compile, error);
    return s->fields && evaluate(s, s->fields, TAPS, s->values, error);
}

static bool check_look_up(search *s, const scntex_graph_node *node, int axis, scntex_texture_seam *seams,
                          scntex_error *error) {
    const scntex_graph *graph = s->plan->graph;
    const scntex_texture *texture = node->settings->texture;
    bool differ;
    if (!compare_edges(texture, axis, &differ, error))
        return false;
    if (!differ)
        return true;
    scntex_node input = scntex_graph_handle(graph, node->inputs[axis]);
    scntex_evaluator *coordinate = scntex_bake_evaluator_create(s->plan, &input, 1, 0, &s->compile, error);
    bool done = coordinate && find_crossings(s, coordinate, side_of(texture, axis), error) &&
                evaluate_fields(s, error);
    scntex_evaluator_destroy(coordinate);
    for (size_t field = 0; done && field < s->plan->field_count; field++) {
        if (seams[field].found || !jumps(s, field))
            continue;
        seams[field] = (scntex_texture_seam){.found = true, .axis = axis};
        scntex_graph_format_location(graph, node->location, ": ", seams[field].place, sizeof seams->place);
    }
    return done;
}

static bool check_look_ups(search *s, scntex_texture_seam *seams, scntex_error *error) {
    const scntex_bake_plan *plan = s->plan;
    scntex_id *roots = scntex_alloc(plan->field_count, sizeof *roots, error);
    for (size_t i = 0; roots && i < plan->field_count; i++)
        roots[i] = scntex_graph_id(plan->graph, plan->fields[i]);
    scntex_walk walk = {0};
    bool done = roots && scntex_walk_nodes(&walk, plan->graph, roots, plan->field_count, error);
    for (size_t i = 0; done && i < walk.count; i++) {
        const scntex_graph_node *node = &plan->graph->nodes[walk.order[i]];
        if (node->op == SCNTEX_OP_TEXTURE && node->settings->wrap == SCNTEX_WRAP_REPEAT)
            for (int axis = 0; done && axis < 3; axis++)
                done = check_look_up(s, node, axis, seams, error);
    }
    scntex_walk_free(&walk);
    free(roots);
    return done;
}

// Without a footprint nothing is prefiltered, so the answer is the same for a bake of any size. Only filters
// need one.
static void choose_compile_options(search *s) {
    s->image = scntex_flat_grid(s->options->width, s->options->height);
    s->compile = scntex_flat_compile_options(s->options, s->plan->tile, &s->image);
    s->compile.observer.warn = NULL; // it has heard all that there is to say of these fields
    bool filtered = false;
    for (size_t i = 0; i < s->plan->field_count; i++)
        filtered |= scntex_graph_depends_on(s->plan->graph, s->plan->fields[i], SCNTEX_OP_FILTER);
    for (int axis = 0; axis < 3 && !filtered; axis++)
        s->compile.footprint[axis] = 0;
}

bool scntex_find_texture_seams(const scntex_bake_plan *plan, const scntex_bake_settings *options, int axis,
                               scntex_texture_seam *seams, scntex_error *error) {
    scntex_scratch scratch = {.plane_count = plan->field_count, .plane_size = (size_t)TAPS * LINES};
    search s = {.plan = plan, .options = options, .axis = axis};
    choose_compile_options(&s);
    spread_lines(&s);
    s.values = scntex_scratch_planes(&scratch, 0, error);
    bool done = s.values && check_look_ups(&s, seams, error);
    scntex_evaluator_destroy(s.fields);
    scntex_scratch_release(&scratch);
    return done;
}
