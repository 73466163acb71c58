// Lowering a graph, node by node.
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

double scntex_cells_per_sample(const scntex_compiler *compiler, const scntex_lowered *const inputs[3],
                               const double scale[3]) {
    double most = 0;
    for (int axis = 0; axis < 3; axis++) {
        double cells = 0;
        for (int k = 0; k < 3; k++)
            cells = hypot(cells, inputs[k]->motion.slope[axis] * scale[k]);
        most = fmax(most, cells * compiler->options.footprint[axis]);
    }
    return most;
}

static void lower_number(scntex_compiler *compiler, double value, scntex_lowered *result) {
    result->node = scntex_graph_number(compiler->graph, value);
    result->affine = isfinite(value) ? (scntex_affine){.offset = value} : (scntex_affine){result->node, 1, 0};
    result->motion = scntex_motion_of_constant(value);
}

static void lower_input(scntex_compiler *compiler, const scntex_graph_node *node, scntex_lowered *result) {
    const scntex_compile_options *options = &compiler->options;
    result->node = scntex_graph_intern(compiler->graph, *node);
    result->affine = (scntex_affine){result->node, 1, 0};
    scntex_input input = scntex_primitives[node->op].input;
    int axis = scntex_primitives[node->op].part;
    if (input == SCNTEX_INPUT_POSITION) {
        result->affine.offset = options->origin[axis];
        result->node = scntex_graph_pair(compiler->graph, SCNTEX_OP_ADD, result->node,
                                         scntex_graph_number(compiler->graph, options->origin[axis]));
        result->motion.linear = !compiler->in_body;
        result->motion.slope[axis] = !compiler->in_body;
        result->motion.repeat[axis].shift = options->period[axis];
    } else if (input == SCNTEX_INPUT_KERNEL) {
        result->motion.slope[axis] = 1;
    } else if (input == SCNTEX_INPUT_UV) {
        result->motion.slope[axis] = axis == 1 && options->flat ? options->flat->v_scale : 1;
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

    result->node = compiler->options.flat ? scntex_regroup(graph, node) : scntex_graph_simplify(graph, node);
    if (graph->nodes[result->node].op == SCNTEX_OP_CONSTANT) {
        lower_number(compiler, graph->nodes[result->node].value, result);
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
    result->node = scntex_graph_intern(compiler->graph, output);
    result->motion = owner->motion;
}

static void lower_resolved(scntex_compiler *compiler, const scntex_graph_node *node,
                           const scntex_lowered *const inputs[3], scntex_lowered *result) {
    double cells = scntex_cells_per_sample(compiler, inputs, node->settings->scale);
    lower_number(compiler, cells > 0.5 ? fmax(-log2(cells), 0) : 1, result);
}

static void lower_surface_slope(scntex_compiler *compiler, const scntex_graph_node *node,
                                scntex_lowered *result) {
    const scntex_grid *flat = compiler->options.flat;
    int of = (int)node->settings->of, axis = (int)node->settings->index;
    if (!flat && axis == 0 && compiler->options.observer.warn) {
        char place[512];
        scntex_graph_format_location(compiler->source, node->location, ": ", place, sizeof place);
        scntex_warn(
            &compiler->options.observer,
            "%sthis gradient leaves out how %s changes, which only a flat bake knows, so that part of it "
            "is 0",
            place,
            of == SCNTEX_SLOPE_OF_NORMAL ? "tex.normal"
            : of == SCNTEX_SLOPE_OF_U    ? "tex.uv.x"
                                         : "tex.uv.y");
    }
    bool along = flat && of - SCNTEX_SLOPE_OF_U == axis;
    lower_number(compiler, !along ? 0 : of == SCNTEX_SLOPE_OF_V ? flat->v_scale : 1, result);
}

static bool lower_node(scntex_compiler *compiler, const scntex_graph_node *node,
                       const scntex_lowered *const inputs[4], scntex_lowered *result) {
    const scntex_primitive *primitive = &scntex_primitives[node->op];
    compiler->graph->location = node->location;
    if (node->op == SCNTEX_OP_CONSTANT || node->op == SCNTEX_OP_TIME) {
        lower_number(compiler, node->op == SCNTEX_OP_TIME ? compiler->options.time : node->value, result);
    } else if (compiler->options.flat && scntex_op_dependence(node->op) & SCNTEX_SURFACE_INPUTS &&
               !scntex_inputs[primitive->input].is_flat_position) {
        lower_number(compiler, scntex_inputs[primitive->input].flat[primitive->part], result);
    } else if (scntex_op_is_input(node->op)) {
        lower_input(compiler, node, result);
    } else if (scntex_op_is_arithmetic(node->op)) {
        lower_arithmetic(compiler, node->op, inputs, result);
    } else if (node->op == SCNTEX_OP_RESOLVED) {
        lower_resolved(compiler, node, inputs, result);
    } else if (node->op == SCNTEX_OP_SURFACE_SLOPE) {
        lower_surface_slope(compiler, node, result);
    } else {
        bool ok = true;
        switch (node->op) {
        case SCNTEX_OP_OUTPUT: lower_output(compiler, node, inputs[0], result); break;
        case SCNTEX_OP_TEXTURE: ok = scntex_lower_texture(compiler, node, inputs, result); break;
        case SCNTEX_OP_FILTER: ok = scntex_lower_filter(compiler, node, inputs, result); break;
        default: ok = scntex_lower_generator(compiler, node, inputs, result); break;
        }
        if (!ok)
            return false;
        result->affine = (scntex_affine){result->node, 1, 0};
    }
    return !scntex_graph_take_error(compiler->graph, compiler->error);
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
        ok = lower_node(compiler, node, inputs, &lowered[place]);
    }
    for (size_t k = 0; ok && k < count; k++)
        outputs[k] = lowered[scntex_walk_place(&walk, roots[k])];
    free(lowered);
    scntex_walk_free(&walk);
    return ok;
}

scntex_program *scntex_compile_roots(const scntex_graph *source, const scntex_id *roots, size_t count,
                                     const scntex_compile_options *options, bool in_body,
                                     scntex_repeat repeats[3], scntex_error *error) {
    scntex_compiler compiler = {.source = source, .options = *options, .in_body = in_body, .error = error};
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

scntex_program *scntex_compile(const scntex_graph *graph, const scntex_node *fields, size_t count,
                               const scntex_compile_options *options, scntex_error *error) {
    static const scntex_compile_options exact = {0};
    options = options ? options : &exact;
    scntex_id *roots = check_options(options, error) ? scntex_alloc(count, sizeof *roots, error) : NULL;
    bool ok = roots != NULL;
    for (size_t k = 0; ok && k < count; k++)
        ok = find_root(graph, fields[k], &roots[k], error);
    scntex_program *program =
        ok ? scntex_compile_roots(graph, roots, count, options, false, NULL, error) : NULL;
    free(roots);
    return program;
}
