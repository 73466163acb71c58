// The range of each node of the compiler's graph, over the samples of the job.
#include "base/memory.h"
#include "compiler/compiler.h"

#include <math.h>

#define NOISE_BOUND 2.0   // six standard deviations
#define VORONOI_BOUND 2.0 // in cells: no point is further from its second nearest centre

static scntex_range range_of_position(const scntex_compile_job *job, int axis) {
    const scntex_grid *flat = job->options.flat;
    if (job->in_body)
        return job->centres[axis];
    if (!flat)
        return scntex_range_unbounded();
    if (axis == 2)
        return scntex_range_between(flat->origin[2], flat->origin[2]);
    int count = axis == 0 ? flat->width : flat->height;
    return scntex_range_between(flat->origin[axis] - SCNTEX_APRON * flat->step[axis],
                                flat->origin[axis] + (count - 1 + SCNTEX_APRON) * flat->step[axis]);
}

static scntex_range range_of_input(const scntex_compile_job *job, scntex_op op) {
    const scntex_primitive *primitive = &scntex_primitives[op];
    const scntex_grid *flat = job->options.flat;
    switch (primitive->input) {
    case SCNTEX_INPUT_POSITION: return range_of_position(job, primitive->part);
    case SCNTEX_INPUT_UV:
        return scntex_range_scaled(range_of_position(job, primitive->part),
                                   flat && primitive->part == 1 ? flat->v_scale : 1, 0);
    case SCNTEX_INPUT_NORMAL:
    case SCNTEX_INPUT_KERNEL: return scntex_range_between(-1, 1);
    case SCNTEX_INPUT_SOURCE: return scntex_range_between(op == SCNTEX_OP_SOURCE_VALUE ? -1 : 0, 1);
    default: return scntex_range_unbounded();
    }
}

// Includes 0, which may lie beyond the edges.
static scntex_range range_of_texels(const scntex_texture *texture, int channel) {
    const float *texels = scntex_texture_plane(texture, channel);
    float low = 0, high = 0;
    for (size_t i = 0, count = scntex_texture_plane_size(texture); i < count; i++) {
        low = texels[i] < low ? texels[i] : low;
        high = texels[i] > high ? texels[i] : high;
    }
    return scntex_range_between(low, high);
}

static scntex_range range_of_output(const scntex_compiler *compiler, const scntex_graph_node *owner,
                                    int output) {
    const scntex_generator *generator = &compiler->generators[(size_t)owner->value].generator;
    double bound = NOISE_BOUND;
    switch (owner->op) {
    case SCNTEX_OP_TEXTURE: return range_of_texels(generator->texture, output);
    case SCNTEX_OP_CELL: return scntex_range_between(0, 1);
    case SCNTEX_OP_VORONOI:
        if (output < SCNTEX_VORONOI_OFFSET_X || output > SCNTEX_VORONOI_OFFSET_Z)
            return scntex_range_between(0, output < SCNTEX_VORONOI_OFFSET_X ? VORONOI_BOUND : 1);
        bound = VORONOI_BOUND * generator->offset_scale[output - SCNTEX_VORONOI_OFFSET_X];
        break;
    case SCNTEX_OP_NOISE: bound = fmax(bound, generator->gain); break; // a lone source of a sparse noise
    case SCNTEX_OP_PERLIN:
    case SCNTEX_OP_SIMPLEX:
    case SCNTEX_OP_VALUE: break;
    default: return scntex_range_unbounded();
    }
    return scntex_range_between(-bound, bound);
}

static scntex_range find_range(const scntex_compiler *compiler, const scntex_graph_node *node) {
    const scntex_node_facts *facts = compiler->facts;
    const scntex_id *in = node->inputs;
    if (node->op == SCNTEX_OP_CONSTANT)
        return scntex_range_between(node->value, node->value);
    if (node->op == SCNTEX_OP_OUTPUT)
        return range_of_output(compiler, &compiler->graph->nodes[in[0]], (int)node->value);
    if (scntex_op_is_input(node->op))
        return range_of_input(compiler->job, node->op);
    if (!scntex_op_is_arithmetic(node->op))
        return range_of_output(compiler, node, 0);
    if (node->op == SCNTEX_OP_MUL && in[0] == in[1])
        return scntex_range_squared(facts[in[0]].range);
    return scntex_range_of_arithmetic(node->op, facts[in[0]].range, facts[in[1]].range, facts[in[2]].range);
}

static bool has_range(const scntex_node_facts *facts) {
    return facts->has_range;
}

static void note_range(scntex_compiler *compiler, scntex_id id) {
    compiler->facts[id].range = find_range(compiler, &compiler->graph->nodes[id]);
    compiler->facts[id].has_range = true;
}

scntex_range scntex_range_of(scntex_compiler *compiler, scntex_id id) {
    return scntex_learn(compiler, id, has_range, note_range) ? compiler->facts[id].range
                                                             : scntex_range_unbounded();
}

scntex_range scntex_range_less_offset(scntex_compiler *compiler, scntex_affine form) {
    return form.node ? scntex_range_scaled(scntex_range_of(compiler, form.node), form.factor, 0)
                     : scntex_range_between(0, 0);
}
