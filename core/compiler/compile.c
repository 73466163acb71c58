// Lowering a graph, node by node. Each node of the source becomes a node of the compiler's own graph, along
// with what later nodes need to know of it: its constant factor and offset, and how it moves with the sample.
#include "base/error.h"
#include "base/memory.h"
#include "compiler/compiler.h"
#include "graph/arithmetic.h"
#include "graph/walk.h"

#include <math.h>
#include <stdlib.h>

scntex_id scntex_compiler_add_generator(scntex_compiler *compiler, scntex_op op, const scntex_id inputs[3],
                                        scntex_pending_generator pending) {
    if (!scntex_reserve(&compiler->generators, &compiler->generator_capacity, compiler->generator_count + 1,
                        sizeof pending, scntex_graph_error(compiler->graph))) {
        scntex_generator_release(&pending.generator);
        return 0;
    }
    scntex_graph_node node = {
        .op = op, .inputs = {inputs[0], inputs[1], inputs[2]}, .value = (double)compiler->generator_count};
    compiler->generators[compiler->generator_count++] = pending;
    return scntex_graph_intern(compiler->graph, node);
}

void scntex_compiler_warn(scntex_compiler *compiler, const scntex_graph_node *node, const char *message) {
    if (node->location + 1 == compiler->last_warned)
        return;
    compiler->last_warned = node->location + 1;
    char place[512];
    scntex_graph_format_location(compiler->source, node->location, ": ", place, sizeof place);
    scntex_warn(&compiler->job->options.observer, "%s%s", place, message);
}

void scntex_lower_number(scntex_compiler *compiler, double value, scntex_lowered *result) {
    result->node = scntex_graph_number(compiler->graph, value);
    result->affine = isfinite(value) ? (scntex_affine){.offset = value} : (scntex_affine){result->node, 1, 0};
    result->motion = scntex_motion_of_constant(value);
}

double scntex_slope_of_input(const scntex_compile_job *job, scntex_op op, int axis) {
    const scntex_primitive *primitive = &scntex_primitives[op];
    if (primitive->part != axis)
        return 0;
    if (primitive->input == SCNTEX_INPUT_UV)
        return axis == 1 && job->options.flat ? job->options.flat->v_scale : 1;
    return primitive->input == (job->in_body ? SCNTEX_INPUT_KERNEL : SCNTEX_INPUT_POSITION);
}

static void lower_input(scntex_compiler *compiler, const scntex_graph_node *node, scntex_lowered *result) {
    const scntex_compile_options *options = &compiler->job->options;
    int input = (int)scntex_primitives[node->op].input, axis = scntex_primitives[node->op].part;
    if (input == SCNTEX_INPUT_TIME) {
        scntex_lower_number(compiler, options->time, result);
        return;
    }
    if (input == SCNTEX_INPUT_STEP || (input == SCNTEX_INPUT_TRIANGLE && !compiler->job->model)) {
        scntex_lower_number(compiler, 0, result);
        return;
    }
    if (options->flat && input < SCNTEX_SAMPLE_INPUTS && !scntex_inputs[input].is_flat_position) {
        scntex_lower_number(compiler, scntex_inputs[input].flat[axis], result);
        return;
    }
    result->node = scntex_graph_intern(compiler->graph, *node);
    result->affine = (scntex_affine){result->node, 1, 0};
    result->motion.slope[axis] = scntex_slope_of_input(compiler->job, node->op, axis);
    if (input == SCNTEX_INPUT_POSITION) {
        result->affine.offset = options->origin[axis];
        result->node = scntex_graph_pair(compiler->graph, SCNTEX_OP_ADD, result->node,
                                         scntex_graph_number(compiler->graph, options->origin[axis]));
        result->motion.linear = !compiler->job->in_body;
        result->motion.repeat[axis].shift = options->period[axis];
    } else if (input == SCNTEX_INPUT_UV) {
        result->motion.repeat[axis].shift = options->period[axis] > 0;
    }
}

static void lower_arithmetic(scntex_compiler *compiler, scntex_op op, const scntex_lowered *const inputs[3],
                             scntex_lowered *result) {
    scntex_graph *graph = compiler->graph;
    scntex_graph_node node = {.op = op};
    const scntex_motion *motions[3];
    for (int k = 0; k < 3; k++) {
        node.inputs[k] = inputs[k]->node;
        motions[k] = &inputs[k]->motion;
    }
    if (op != SCNTEX_OP_FLOOR)
        node.inputs[0] = scntex_affine_reduce(graph, inputs[0], scntex_own_period(op, motions));
    // Binding time can turn the first factor into the constant one.
    if (op == SCNTEX_OP_MUL && motions[0]->constant) {
        motions[0] = &inputs[1]->motion;
        motions[1] = &inputs[0]->motion;
    }

    result->node =
        compiler->job->options.flat ? scntex_regroup(graph, node) : scntex_graph_simplify(graph, node);
    if (graph->nodes[result->node].op == SCNTEX_OP_CONSTANT) {
        scntex_lower_number(compiler, graph->nodes[result->node].value, result);
        return;
    }
    for (int k = 0; k < 3 && (op == SCNTEX_OP_MIX || op == SCNTEX_OP_SELECT); k++) {
        if (result->node == inputs[k]->node) {
            *result = *inputs[k];
            return;
        }
    }
    result->affine = scntex_affine_of_arithmetic(graph, op, inputs, result->node);
    result->motion = scntex_motion_of_arithmetic(op, motions, graph->location);
}

static void lower_output(scntex_compiler *compiler, const scntex_graph_node *node,
                         const scntex_lowered *owner, scntex_lowered *result) {
    scntex_graph_node output = {.op = SCNTEX_OP_OUTPUT, .inputs = {owner->node}, .value = node->value};
    result->node =
        owner->channels[0] ? owner->channels[(int)node->value] : scntex_graph_intern(compiler->graph, output);
    result->motion = owner->motion;
}

static void lower_surface_slope(scntex_compiler *compiler, const scntex_graph_node *node,
                                scntex_lowered *result) {
    scntex_slope_of of = (scntex_slope_of)node->settings->of;
    double slope = 0;
    if (!compiler->job->options.flat)
        scntex_compiler_warn(
            compiler, node,
            of == SCNTEX_SLOPE_OF_NORMAL
                ? "gradient knows how tex.normal changes only on a flat bake, so here that counts as 0"
                : "gradient knows how tex.uv changes only on a flat bake, so here that counts as 0");
    else if (of != SCNTEX_SLOPE_OF_NORMAL)
        slope = scntex_slope_of_input(compiler->job, of == SCNTEX_SLOPE_OF_U ? SCNTEX_OP_U : SCNTEX_OP_V,
                                      (int)node->settings->index);
    scntex_lower_number(compiler, slope, result);
}

static bool lower_node(scntex_compiler *compiler, scntex_id id, const scntex_lowered *const inputs[4],
                       scntex_lowered *result) {
    const scntex_graph_node *node = &compiler->source->nodes[id];
    compiler->graph->location = node->location;
    bool ok = true;
    switch (scntex_primitives[node->op].kind) {
    case SCNTEX_KIND_STRUCTURE:
        if (node->op == SCNTEX_OP_CONSTANT)
            scntex_lower_number(compiler, node->value, result);
        else
            lower_output(compiler, node, inputs[0], result);
        break;
    case SCNTEX_KIND_QUERY:
        if (node->op == SCNTEX_OP_RESOLVED)
            scntex_lower_resolved(compiler, node, inputs, result);
        else if (node->op == SCNTEX_OP_SAMPLE_CHANGE)
            scntex_lower_sample_change(compiler, inputs, result);
        else
            lower_surface_slope(compiler, node, result);
        break;
    case SCNTEX_KIND_INPUT: lower_input(compiler, node, result); break;
    case SCNTEX_KIND_ARITHMETIC: lower_arithmetic(compiler, node->op, inputs, result); break;
    case SCNTEX_KIND_GENERATOR: ok = scntex_lower_generator(compiler, node, inputs, result); break;
    case SCNTEX_KIND_LOOK_UP:
        if (node->op == SCNTEX_OP_DRAWING)
            scntex_lower_drawing(compiler, node, inputs, result);
        else
            ok = scntex_lower_texture(compiler, node, inputs, result);
        break;
    case SCNTEX_KIND_PASS: ok = scntex_lower_pass(compiler, id, inputs, result); break;
    }
    // What was not found to be a constant, or a multiple of something else, is itself.
    if (!result->affine.node && compiler->graph->nodes[result->node].op != SCNTEX_OP_CONSTANT &&
        !scntex_op_is_arithmetic(node->op))
        result->affine = (scntex_affine){result->node, 1, 0};
    return ok && !scntex_graph_take_error(compiler->graph, compiler->error);
}

static bool lower_roots(scntex_compiler *compiler, const scntex_id *roots, size_t count,
                        scntex_lowered *outputs) {
    const scntex_lowered absent = {.motion = scntex_motion_of_constant(0)};
    scntex_walk walk;
    scntex_lowered *lowered = NULL;
    if (scntex_walk_nodes(&walk, compiler->source, roots, count, compiler->error))
        lowered = scntex_alloc(walk.count, sizeof *lowered, compiler->error);
    bool ok = lowered != NULL;
    for (size_t place = 0; ok && place < walk.count; place++) {
        const scntex_graph_node *node = &compiler->source->nodes[walk.order[place]];
        const scntex_lowered *inputs[SCNTEX_MAX_INPUTS];
        for (int k = 0; k < SCNTEX_MAX_INPUTS; k++)
            inputs[k] = node->inputs[k] ? &lowered[scntex_walk_place(&walk, node->inputs[k])] : &absent;
        ok = lower_node(compiler, walk.order[place], inputs, &lowered[place]);
        if (compiler->job->in_body && walk.order[place] == roots[SCNTEX_BODY_RADIUS] &&
            node->op != SCNTEX_OP_CONSTANT)
            compiler->varying_radius = lowered[place].node;
    }
    for (size_t k = 0; ok && k < count; k++) {
        outputs[k] = lowered[scntex_walk_place(&walk, roots[k])];
        if (compiler->job->drops_offsets)
            outputs[k].node = scntex_affine_less_offset(compiler->graph, outputs[k].affine);
        ok = !scntex_graph_take_error(compiler->graph, compiler->error);
    }
    free(lowered);
    scntex_walk_free(&walk);
    return ok;
}

scntex_program *scntex_compile_roots(const scntex_graph *source, const scntex_id *roots, size_t count,
                                     const scntex_compile_job *job, scntex_repeat repeats[3],
                                     scntex_error *error) {
    scntex_compiler compiler = {.source = source, .job = job, .error = error};
    scntex_program *program = NULL;
    compiler.graph = scntex_graph_create(error);
    scntex_lowered *outputs = compiler.graph ? scntex_alloc(count, sizeof *outputs, error) : NULL;
    if (outputs && lower_roots(&compiler, roots, count, outputs))
        program = scntex_emit(&compiler, outputs, count);
    for (size_t k = 0; program && repeats && k < count; k++)
        for (int axis = 0; axis < 3; axis++)
            scntex_repeat_require(&repeats[axis], &outputs[k].motion.repeat[axis],
                                  outputs[k].motion.repeat[axis].location);

    for (size_t k = 0; k < compiler.generator_count; k++)
        scntex_generator_release(&compiler.generators[k].generator);
    free(compiler.generators);
    free(compiler.facts);
    free(outputs);
    scntex_graph_destroy(compiler.graph);
    return program;
}

static bool check_options(const scntex_compile_options *options, scntex_error *error) {
    bool ok = isfinite(options->time);
    for (int axis = 0; axis < 3; axis++)
        ok = ok && isfinite(options->origin[axis] + options->period[axis] + options->footprint[axis]) &&
             options->period[axis] >= 0 && options->footprint[axis] >= 0;
    return ok ||
           scntex_fail(error, SCNTEX_ERROR_ARGUMENT,
                       "time and origin must be finite, and period and footprint finite and not negative");
}

static bool find_root(const scntex_graph *graph, scntex_node field, scntex_id *root, scntex_error *error) {
    *root = scntex_graph_id(graph, field);
    if (!*root && graph->error.status != SCNTEX_OK)
        return scntex_fail(error, graph->error.status, "%s", graph->error.message);
    if (!*root)
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "a field is missing, or belongs to another graph");
    if (graph->nodes[*root].depends_on & SCNTEX_SOURCE_INPUTS)
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT,
                           "a kernel's position and random numbers mean nothing outside that kernel");
    return true;
}

scntex_program *scntex_compile_fields(const scntex_graph *graph, const scntex_node *fields, size_t count,
                                      const scntex_compile_job *job, scntex_error *error) {
    scntex_id *roots = check_options(&job->options, error) ? scntex_alloc(count, sizeof *roots, error) : NULL;
    bool ok = roots != NULL;
    for (size_t k = 0; ok && k < count; k++)
        ok = find_root(graph, fields[k], &roots[k], error);
    scntex_program *program = ok ? scntex_compile_roots(graph, roots, count, job, NULL, error) : NULL;
    free(roots);
    return program;
}
