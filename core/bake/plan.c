#include "bake/plan.h"

#include "bake/maps.h"
#include "base/error.h"
#include "base/memory.h"
#include "mesh/original.h"
#include "mesh/uv_scale.h"

#include <scntex/gl.h>

#include <stdlib.h>

// Shares an equal field from `first` on.
static size_t add_field(scntex_bake_plan *plan, scntex_node field, size_t first) {
    for (size_t i = first; i < plan->field_count; i++)
        if (plan->fields[i] == field)
            return i;
    plan->fields[plan->field_count] = field;
    return plan->field_count++;
}

// The weight's node if it varies; otherwise it joins the factor.
static scntex_node fold_weight(const scntex_graph *graph, scntex_node weight, double *factor) {
    double constant = 1;
    if (weight != SCNTEX_NO_NODE && !scntex_graph_is_constant(graph, weight, &constant))
        return weight;
    *factor *= constant;
    return SCNTEX_NO_NODE;
}

// Weights follow all the differentiated fields, so they are gathered in `weights` and added afterwards.
static void add_pass(scntex_bake_plan *plan, scntex_bump bump, double factor, scntex_node *weights) {
    scntex_node weight = fold_weight(plan->graph, bump.weight, &factor);
    if (factor == 0)
        return;
    weights[plan->pass_count] = weight;
    plan->passes[plan->pass_count++] = (scntex_relief_pass){
        .field = add_field(plan, bump.field, 0), .weight = SCNTEX_NO_OUTPUT, .factor = (float)factor};
}

static bool add_relief(scntex_bake_plan *plan, const scntex_look *look, scntex_error *error) {
    plan->passes = scntex_alloc(look->bump_count + 1, sizeof *plan->passes, error);
    scntex_node *weights = plan->passes ? scntex_alloc(look->bump_count + 1, sizeof *weights, error) : NULL;
    if (!weights)
        return false;
    if (look->fields[SCNTEX_VALUE_HEIGHT] != SCNTEX_NO_NODE)
        add_pass(plan, (scntex_bump){.field = look->fields[SCNTEX_VALUE_HEIGHT]}, look->depth, weights);
    for (size_t i = 0; i < look->bump_count; i++)
        add_pass(plan, look->bumps[i], 1, weights);

    plan->relief_count = plan->field_count;
    for (size_t i = 0; i < plan->pass_count; i++)
        if (weights[i] != SCNTEX_NO_NODE)
            plan->passes[i].weight = add_field(plan, weights[i], 0);
    free(weights);
    return true;
}

static void add_given_normal(scntex_bake_plan *plan, const scntex_look *look) {
    for (int axis = 0; axis < 3; axis++) {
        scntex_node field = plan->normals ? look->fields[SCNTEX_VALUE_NORMAL_X + axis] : SCNTEX_NO_NODE;
        plan->given_normal[axis] = field != SCNTEX_NO_NODE ? add_field(plan, field, 0) : SCNTEX_NO_OUTPUT;
    }
}

// Whether a map holds the value just as one of the look's fields gives it.
static bool is_mapped(const scntex_look *look, const scntex_bake_settings *options, scntex_value value) {
    return look->fields[value] != SCNTEX_NO_NODE && !scntex_value_is_normal(value) &&
           scntex_maps_hold(options->maps, options->map_count, value);
}

// A cut-out's colours are blended in their own way, so they come last and share no output with other values.
static void add_values(scntex_bake_plan *plan, const scntex_look *look, const scntex_bake_settings *options) {
    for (int value = 0; value < plan->value_count; value++) {
        bool needed = is_mapped(look, options, value) || (plan->cutout && value == SCNTEX_VALUE_OPACITY);
        bool weighed = plan->cutout && scntex_value_is_color(value);
        plan->outputs[value] =
            needed && !weighed ? add_field(plan, look->fields[value], 0) : SCNTEX_NO_OUTPUT;
    }
    size_t first_color = plan->field_count;
    for (int value = 0; plan->cutout && value < plan->value_count; value++)
        if (scntex_value_is_color(value) && is_mapped(look, options, value))
            plan->outputs[value] = add_field(plan, look->fields[value], first_color);
}

static bool open_backend(scntex_bake_plan *plan, scntex_backend backend, scntex_error *error) {
    if (backend == SCNTEX_BACKEND_CPU)
        return true;
#if SCNTEX_HAS_GL
    plan->gl = scntex_gl_create(error);
#else
    scntex_error_set(error, SCNTEX_ERROR_UNAVAILABLE, "this scntex was built without OpenGL");
#endif
    return plan->gl != NULL;
}

static bool is_cutout(const scntex_look *look, const scntex_bake_settings *options) {
    scntex_node opacity = look->fields[SCNTEX_VALUE_OPACITY];
    if (opacity == SCNTEX_NO_NODE || scntex_graph_is_constant(look->graph, opacity, NULL))
        return false;
    for (int value = 0; value < look->value_count; value++)
        if (scntex_value_is_color(value) && is_mapped(look, options, value))
            return true;
    return false;
}

static bool find_model(scntex_bake_plan *plan, const scntex_mesh *mesh, scntex_error *error) {
    for (size_t i = 0; i < plan->field_count; i++)
        if (scntex_graph_depends_on(plan->graph, plan->fields[i], SCNTEX_OP_FILTER))
            return (plan->model = scntex_mesh_original(mesh, error)) != NULL;
    return true;
}

bool scntex_bake_plan_init(scntex_bake_plan *plan, const scntex_look *look,
                           const scntex_bake_settings *options, scntex_error *error) {
    *plan = (scntex_bake_plan){
        .graph = look->graph,
        .value_count = look->value_count,
        .normals = scntex_maps_hold_normal(options->maps, options->map_count),
        .relief = scntex_look_has_relief(look),
        .cutout = is_cutout(look, options),
        .fields = scntex_alloc(look->bump_count + (size_t)look->value_count, 2 * sizeof *plan->fields, error),
    };
    for (int axis = 0; axis < 3; axis++)
        plan->tile[axis] = look->tile[axis] || options->tile[axis];
    if (options->mesh && options->part < options->mesh->part_count)
        plan->uv_per_unit = scntex_mesh_uv_per_unit(options->mesh, &options->mesh->parts[options->part]);
    plan->passes_run = plan->fields ? scntex_alloc(1, sizeof *plan->passes_run, error) : NULL;
    if (!plan->passes_run || !open_backend(plan, options->backend, error) ||
        (plan->normals && !add_relief(plan, look, error)))
        return false;
    add_given_normal(plan, look);
    add_values(plan, look, options);
    return !options->mesh || find_model(plan, options->mesh, error);
}

void scntex_bake_plan_release(scntex_bake_plan *plan) {
#if SCNTEX_HAS_GL
    scntex_gl_destroy(plan->gl);
#endif
    if (plan->passes_run)
        scntex_pass_cache_release(plan->passes_run);
    free(plan->passes_run);
    scntex_original_release(plan->model);
    free(plan->fields);
    free(plan->passes);
    *plan = (scntex_bake_plan){0};
}

bool scntex_bake_plan_weighs(const scntex_bake_plan *plan, scntex_value value) {
    return plan->cutout && plan->outputs[value] != SCNTEX_NO_OUTPUT && scntex_value_is_color(value);
}

bool scntex_bake_plan_feeds(const scntex_bake_plan *plan, size_t field, scntex_value value) {
    if (!scntex_value_is_normal(value))
        return plan->outputs[value] == field;
    for (size_t i = 0; i < plan->pass_count; i++)
        if (plan->passes[i].field == field || plan->passes[i].weight == field)
            return true;
    return plan->given_normal[0] == field || plan->given_normal[1] == field || plan->given_normal[2] == field;
}
