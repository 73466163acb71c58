// Evaluating the fields of a pass on a model.
#include "pass/on_model.h"

#include "base/memory.h"
#include "pass/evaluator.h"
#include "pass/schedule.h"

#include <stdlib.h>

#define NUDGE 0.004     // of a cell
#define TRIAL_STEP 1e-3 // of the model's size

// The stretch is rounded, so that mere moves of a field agree on it to the bit.
#define STRETCHES_IN_AN_OCTAVE 64

enum { BATCH = 1024, TRIALS = BATCH / 4 };

typedef struct batch {
    float planes[SCNTEX_SAMPLE_INPUTS][SCNTEX_INPUT_PARTS][BATCH];
} batch;

static scntex_samples samples_of(const batch *inputs, size_t count) {
    scntex_samples samples = {.width = count, .height = 1};
    for (int input = 0; input < SCNTEX_SAMPLE_INPUTS; input++)
        for (int part = 0; part < scntex_inputs[input].width; part++)
            samples.planes[input][part] = inputs->planes[input][part];
    return samples;
}

// The position lies in the triangle's plane.
static void place_sample(const scntex_shell *shell, size_t triangle, vec3 position, scntex_input_set needed,
                         batch *inputs, size_t index) {
    vec3 values[SCNTEX_SAMPLE_INPUTS] = {
        [SCNTEX_INPUT_POSITION] = position, [SCNTEX_INPUT_TRIANGLE] = {(double)triangle, 0, 0}};
    if (needed & (SCNTEX_ALL_OF(SCNTEX_INPUT_NORMAL) | SCNTEX_ALL_OF(SCNTEX_INPUT_UV))) {
        scntex_net_frame frame = scntex_net_frame_of(shell, triangle);
        scntex_net_place place = scntex_net_frame_find(&frame, position);
        values[SCNTEX_INPUT_NORMAL] = scntex_net_shading_normal(shell, &frame, place);
        const float *uvs[3];
        for (int k = 0; k < 3; k++)
            uvs[k] = corner_vertex(shell->mesh, frame.corners[k])->uv;
        values[SCNTEX_INPUT_UV] = (vec3){net_blend(place, uvs[0][0], uvs[1][0], uvs[2][0]),
                                         net_blend(place, uvs[0][1], uvs[1][1], uvs[2][1]), 0};
    }
    for (int input = 0; input < SCNTEX_SAMPLE_INPUTS; input++)
        for (int part = 0; part < SCNTEX_INPUT_PARTS; part++)
            inputs->planes[input][part][index] = (float)vec3_axis(values[input], part);
}

static scntex_evaluator *compile(const scntex_model_work *work, const scntex_node *fields, size_t count,
                                 double footprint, scntex_error *error) {
    const scntex_compile_job *job = work->request->job;
    scntex_schedule schedule = {.options = job->options,
                                .uv_per_unit = job->uv_per_unit,
                                .model = job->model,
                                .is_draft = job->is_draft};
    for (int axis = 0; axis < 3; axis++) {
        schedule.options.origin[axis] = vec3_axis(work->shell->origin, axis);
        schedule.options.footprint[axis] = footprint;
    }
    return scntex_evaluator_create(scntex_schedule_fields(work->graph, fields, count, &schedule, error), NULL,
                                   error);
}

typedef struct evaluation {
    const scntex_net *net;
    scntex_evaluator *evaluator;
    float *values;
} evaluation;

// A mask often ends exactly on an edge or a row of texels, which would then all count for one side of it. So
// texels on an edge are read a little inwards, and the others a little to either side by turns.
static double nudged(int index, int count, int turn) {
    return (index + (index == 0 || (index < count && turn % 2) ? NUDGE : -NUDGE)) / count;
}

static bool evaluate_batch(void *context, size_t first, size_t end, int worker, scntex_error *error) {
    const evaluation *job = context;
    const scntex_net *net = job->net;
    scntex_input_set needed = scntex_evaluator_program(job->evaluator)->inputs;
    batch inputs;
    for (size_t texel = first, t = scntex_net_triangle_of(net, first); texel < end; t++) {
        scntex_net_grid grid = net->grids[t];
        scntex_net_frame frame = scntex_net_frame_of(net->shell, t);
        for (; texel < end && texel <= net_texel(grid, grid.rows, grid.columns); texel++) {
            int row = (int)(texel - grid.first) / (grid.columns + 1);
            int column = (int)(texel - grid.first) % (grid.columns + 1);
            double down = nudged(row, grid.rows, column);
            scntex_net_place place = {down, down * nudged(column, grid.columns, row)};
            place_sample(net->shell, t, net_position(&frame, place), needed, &inputs, texel - first);
        }
    }
    scntex_samples samples = samples_of(&inputs, end - first);
    return scntex_evaluator_samples(job->evaluator, worker, &samples, (float *[]){job->values + first}, 0,
                                    error);
}

float *scntex_evaluate_on_net(const scntex_model_work *work, size_t field, const scntex_net *net,
                              scntex_error *error) {
    evaluation job = {.net = net, .evaluator = compile(work, &work->fields[field], 1, net->spacing, error)};
    job.values = job.evaluator ? scntex_alloc(net->texel_count, sizeof *job.values, error) : NULL;
    bool done =
        job.values && scntex_for_runs(&work->effort, net->texel_count, BATCH, evaluate_batch, &job, error);
    float *at_points = done ? scntex_net_gather(net, job.values, error) : NULL;
    scntex_evaluator_destroy(job.evaluator);
    free(job.values);
    return at_points;
}

float *scntex_evaluate_input(const scntex_model_work *work, int axis, const scntex_net *net,
                             scntex_error *error) {
    scntex_model_work input = *work;
    input.fields[0] = scntex_graph_handle(work->graph, work->graph->nodes[work->request->node].inputs[axis]);
    return scntex_evaluate_on_net(&input, 0, net, error);
}

bool scntex_lay_net(const scntex_model_work *work, double share, scntex_net *net, scntex_error *error) {
    double spacing = share * scntex_net_usual_spacing(work->shell, &work->effort);
    return scntex_net_init(net, work->shell, spacing, &work->effort, error) &&
           scntex_net_place_points(net, &work->effort, error);
}

// Small right-angled triangles, spread evenly over the surface.
static void place_trials(const scntex_shell *shell, batch *inputs) {
    size_t triangle = 0;
    double passed = 0;
    for (size_t trial = 0; trial < TRIALS; trial++) {
        double wanted = ((double)trial + 0.5) / TRIALS * shell->area;
        while (triangle + 1 < shell->mesh->triangle_count &&
               passed + shell_triangle_area(shell, triangle) < wanted)
            passed += shell_triangle_area(shell, triangle++);
        scntex_net_frame frame = scntex_net_frame_of(shell, triangle);
        double down = sqrt(lesser((wanted - passed) / shell_triangle_area(shell, triangle), 1));
        vec3 corner = net_position(&frame, (scntex_net_place){down, down * fmod((double)trial * M_SQRT2, 1)});
        vec3 across = vec3_perpendicular(shell_normal(shell, triangle));
        const vec3 ways[] = {{0, 0, 0}, across, vec3_cross(shell_normal(shell, triangle), across)};
        for (size_t k = 0; k < 3; k++)
            place_sample(shell, triangle, vec3_add_scaled(corner, ways[k], TRIAL_STEP * shell->size),
                         SCNTEX_SURFACE_INPUTS, inputs, 3 * trial + k);
    }
}

static int by_size(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

// The upper quartile: a projection counts where the surface faces it, and the jumps of a mirror do not.
static double typical_stretch(float moved[3][BATCH], double step) {
    double stretches[TRIALS];
    for (size_t trial = 0; trial < TRIALS; trial++) {
        vec3 corners[3];
        for (size_t k = 0; k < 3; k++)
            corners[k] = (vec3){moved[0][3 * trial + k], moved[1][3 * trial + k], moved[2][3 * trial + k]};
        vec3 a = vec3_sub(corners[1], corners[0]), b = vec3_sub(corners[2], corners[0]);
        double by_area = sqrt(vec3_length(vec3_cross(a, b))),
               by_length = sqrt(vec3_square(a) + vec3_square(b));
        double stretch =
            (by_area > by_length / 16 ? by_area : by_length) / step; // a field may vary one way only
        stretches[trial] = isfinite(stretch) ? stretch : 0;
    }
    qsort(stretches, TRIALS, sizeof *stretches, by_size);
    double typical = stretches[TRIALS * 3 / 4];
    return typical > 0 ? exp2(round(log2(typical) * STRETCHES_IN_AN_OCTAVE) / STRETCHES_IN_AN_OCTAVE) : 1;
}

// Under moves, turns and even scales it is known exactly, however far the field is moved. Else it is 0.
static double even_stretch(const scntex_pass_input inputs[3]) {
    vec3 rows[3];
    for (int k = 0; k < 3; k++) {
        if (!inputs[k].motion.linear)
            return 0;
        rows[k] = (vec3){inputs[k].motion.slope[0], inputs[k].motion.slope[1], inputs[k].motion.slope[2]};
    }
    double stretch = vec3_length(rows[0]);
    for (int k = 0; k < 3; k++)
        if (fabs(vec3_length(rows[k]) - stretch) > 1e-6 * stretch ||
            fabs(vec3_dot(rows[k], rows[(k + 1) % 3])) > 1e-6 * stretch * stretch)
            return 0;
    return stretch;
}

static bool measure_stretch(scntex_model_work *work, const scntex_node position[3], scntex_error *error) {
    work->stretch = even_stretch(work->request->inputs);
    if (work->stretch > 0)
        return true;
    double step = TRIAL_STEP * work->shell->size;
    scntex_evaluator *evaluator = compile(work, position, 3, step, error);
    if (!evaluator)
        return false;
    batch inputs;
    float moved[3][BATCH];
    place_trials(work->shell, &inputs);
    scntex_samples samples = samples_of(&inputs, (size_t)3 * TRIALS);
    bool done =
        scntex_evaluator_samples(evaluator, 0, &samples, (float *[]){moved[0], moved[1], moved[2]}, 0, error);
    work->stretch = done ? typical_stretch(moved, step) : 1;
    scntex_evaluator_destroy(evaluator);
    return done;
}

static bool is_moved(const scntex_graph *graph, const scntex_graph_node *node) {
    for (int axis = 0; axis < 3 && node->settings->body_count > 0 && node->inputs[2]; axis++)
        if (graph->nodes[node->inputs[axis]].op != (scntex_op)(SCNTEX_OP_X + axis))
            return true;
    return false;
}

bool scntex_place_fields(scntex_model_work *work, scntex_error *error) {
    const scntex_graph_node *node = &work->request->graph->nodes[work->request->node];
    work->graph = work->request->graph;
    work->stretch = 1;
    if (is_moved(work->graph, node))
        work->graph = work->own_graph = scntex_graph_fork(work->graph, error);
    for (size_t k = 0; work->graph && k < node->settings->body_count; k++)
        work->fields[k] = scntex_graph_handle(work->graph, node->settings->body[k]);
    if (!work->own_graph)
        return work->graph != NULL;
    scntex_node position[3];
    for (int axis = 0; axis < 3; axis++)
        position[axis] = scntex_graph_handle(work->graph, node->inputs[axis]);
    for (size_t k = 0; k < node->settings->body_count; k++)
        work->fields[k] = scntex_graph_at(work->own_graph, work->fields[k], position);
    return !scntex_graph_take_error(work->own_graph, error) && measure_stretch(work, position, error);
}
