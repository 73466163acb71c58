#include "bake/plan.h"

#include "bake/values.h"
#include "base/error.h"
#include "base/memory.h"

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

static bool add_relief(scntex_bake_plan *plan, const scntex_material *material, scntex_error *error) {
    plan->passes = scntex_alloc(material->bump_count + 1, sizeof *plan->passes, error);
    scntex_node *weights =
        plan->passes ? scntex_alloc(material->bump_count + 1, sizeof *weights, error) : NULL;
    if (!weights)
        return false;
    if (material->height != SCNTEX_NO_NODE)
        add_pass(plan, (scntex_bump){.field = material->height}, material->depth, weights);
    for (size_t i = 0; i < material->bump_count; i++)
        add_pass(plan, material->bumps[i], 1, weights);

    plan->relief_count = plan->field_count;
    for (size_t i = 0; i < plan->pass_count; i++)
        if (weights[i] != SCNTEX_NO_NODE)
            plan->passes[i].weight = add_field(plan, weights[i], 0);
    free(weights);
    return true;
}

static void add_values(scntex_bake_plan *plan, const scntex_material *material, scntex_value_set values,
                       size_t first_shared) {
    for (scntex_value value = 0; value < SCNTEX_VALUE_COUNT; value++) {
        scntex_node field = scntex_value_field(material, value);
        if (values & SCNTEX_VALUE_BIT(value) && field != SCNTEX_NO_NODE)
            plan->outputs[value] = add_field(plan, field, first_shared);
    }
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

static bool is_cutout(const scntex_material *material, scntex_value_set wanted) {
    scntex_node opacity = scntex_value_field(material, SCNTEX_VALUE_OPACITY);
    double constant;
    return wanted & scntex_values_of_material(material) & SCNTEX_COLOR_VALUES && opacity != SCNTEX_NO_NODE &&
           !scntex_graph_is_constant(material->graph, opacity, &constant);
}

bool scntex_bake_plan_init(scntex_bake_plan *plan, const scntex_material *material,
                           const scntex_bake_options *options, scntex_error *error) {
    scntex_value_set wanted = scntex_values_of_maps(options->maps, options->map_count);
    *plan = (scntex_bake_plan){
        .graph = material->graph,
        .normals = (wanted & SCNTEX_NORMAL_VALUES) != 0,
        .relief = (scntex_values_of_material(material) & SCNTEX_NORMAL_VALUES) != 0,
        .cutout = is_cutout(material, wanted),
        .fields = scntex_alloc(material->bump_count + SCNTEX_VALUE_COUNT, 2 * sizeof *plan->fields, error),
    };
    for (int axis = 0; axis < 3; axis++)
        plan->tile[axis] = material->tile || options->tile;
    if (plan->cutout)
        wanted |= SCNTEX_VALUE_BIT(SCNTEX_VALUE_OPACITY);
    if (!plan->fields || !open_backend(plan, options->backend, error) ||
        (plan->normals && !add_relief(plan, material, error)))
        return false;
    scntex_value_set weighed = plan->cutout ? wanted & SCNTEX_COLOR_VALUES : 0;
    for (scntex_value value = 0; value < SCNTEX_VALUE_COUNT; value++)
        plan->outputs[value] = SCNTEX_NO_OUTPUT;
    add_values(plan, material, wanted & ~weighed, 0);
    // A cut-out's colours are blended in their own way, so they share no output with other values.
    add_values(plan, material, weighed, plan->field_count);
    return true;
}

void scntex_bake_plan_release(scntex_bake_plan *plan) {
#if SCNTEX_HAS_GL
    scntex_gl_destroy(plan->gl);
#endif
    free(plan->fields);
    free(plan->passes);
    *plan = (scntex_bake_plan){0};
}

bool scntex_bake_plan_weighs(const scntex_bake_plan *plan, scntex_value value) {
    return plan->cutout && SCNTEX_VALUE_BIT(value) & SCNTEX_COLOR_VALUES &&
           plan->outputs[value] != SCNTEX_NO_OUTPUT;
}

bool scntex_bake_plan_feeds(const scntex_bake_plan *plan, size_t field, scntex_value value) {
    if (!(SCNTEX_VALUE_BIT(value) & SCNTEX_NORMAL_VALUES))
        return plan->outputs[value] == field;
    for (size_t i = 0; i < plan->pass_count; i++)
        if (plan->passes[i].field == field || plan->passes[i].weight == field)
            return true;
    return false;
}
