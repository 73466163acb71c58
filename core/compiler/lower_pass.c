// A pass becomes a look-up in the texture that the job's runner makes for it.
#include "base/error.h"
#include "compiler/compiler.h"

#include <assert.h>

// Where `form` falls among a span's texels, from 0 to 1. Its offset is left out.
static scntex_id texture_coordinate(scntex_graph *graph, scntex_affine form, scntex_span along) {
    double length = along.step * along.count;
    scntex_id scaled = scntex_affine_less_offset(graph, (scntex_affine){form.node, form.factor / length, 0});
    return scntex_graph_pair(graph, SCNTEX_OP_ADD, scaled,
                             scntex_graph_number(graph, (along.step / 2 - along.start) / length));
}

// A texture wraps along both axes or neither.
static scntex_id held_within(scntex_graph *graph, scntex_id coordinate, scntex_span along) {
    scntex_graph_node clamp = {.op = SCNTEX_OP_CLAMP,
                               .inputs = {coordinate, scntex_graph_number(graph, 0.5 / along.count),
                                          scntex_graph_number(graph, 1 - 0.5 / along.count)}};
    return scntex_graph_simplify(graph, clamp);
}

static scntex_id look_up(scntex_compiler *compiler, const scntex_lowered *const inputs[3],
                         const scntex_pass_result *made) {
    static const scntex_op position[] = {SCNTEX_OP_X, SCNTEX_OP_Y, SCNTEX_OP_Z};
    scntex_graph *graph = compiler->graph;
    scntex_id coordinates[3];
    for (int k = 0; k < 3; k++) {
        scntex_affine form = inputs[k]->affine;
        if (made->layout == SCNTEX_LAID_OUT_BY_SAMPLES)
            form = (scntex_affine){scntex_graph_intern(graph, (scntex_graph_node){.op = position[k]}), 1, 0};
        coordinates[k] = k == 2 && made->texture->depth == 1
                             ? scntex_graph_number(graph, 0.5)
                             : texture_coordinate(graph, form, made->spans[k]);
    }
    bool wraps = made->spans[0].wraps || made->spans[1].wraps;
    for (int k = 0; wraps && k < 2; k++)
        if (!made->spans[k].wraps)
            coordinates[k] = held_within(graph, coordinates[k], made->spans[k]);
    scntex_generator generator = {.texture = scntex_texture_retain(made->texture),
                                  .nearest = made->is_nearest,
                                  .wrap = wraps ? SCNTEX_WRAP_REPEAT : SCNTEX_WRAP_CLAMP};
    return scntex_compiler_add_generator(compiler, SCNTEX_OP_TEXTURE, coordinates,
                                         (scntex_pending_generator){.generator = generator});
}

static void find_seams(const scntex_pass_request *request, const scntex_pass_result *made, uint32_t location,
                       scntex_motion *motion) {
    for (int k = 0; k < 3; k++) {
        const scntex_pass_input *input = &request->inputs[k];
        for (int along = 0; along < 3; along++) {
            const scntex_repeat *repeat = &input->motion.repeat[along];
            bool wraps =
                input->period > 0 && made->repeats[k] && scntex_is_multiple(repeat->shift, input->period);
            if (repeat->broken || !wraps)
                scntex_repeat_require(&motion->repeat[along], repeat, location);
        }
    }
}

static void read_from_texture(scntex_compiler *compiler, const scntex_pass_request *request,
                              const scntex_lowered *const inputs[3], const scntex_pass_result *made,
                              scntex_lowered *result) {
    const scntex_graph_node *node = &request->graph->nodes[request->node];
    if (made->is_coarse)
        scntex_compiler_warn(
            compiler, node,
            "this filter is read over so wide or deep a region that it was made with fewer samples "
            "than its detail needs, so the result is rough. Filter after the warp, rather than before");
    if (made->ignores_z)
        scntex_compiler_warn(
            compiler, node,
            "this filter makes one flat picture, so it does not follow a move or a warp along z, "
            "as its field would. Warp first and filter after, or warp along x and y alone");
    find_seams(request, made, node->location, &result->motion);
    result->node = look_up(compiler, inputs, made);
}

bool scntex_lower_pass(scntex_compiler *compiler, scntex_id id, const scntex_lowered *const inputs[3],
                       scntex_lowered *result) {
    const scntex_graph_node *node = &compiler->source->nodes[id];
    if (node->op == SCNTEX_OP_MODEL && !compiler->job->model)
        return scntex_lower_absent_model(compiler, node, result);
    scntex_pass_request request = {.graph = compiler->source, .node = id, .job = compiler->job};
    double periods[3];
    scntex_choose_periods(
        (const scntex_motion *[]){&inputs[0]->motion, &inputs[1]->motion, &inputs[2]->motion},
        (double[]){1, 1, 1}, periods);
    for (int k = 0; k < 3; k++)
        request.inputs[k] =
            (scntex_pass_input){.offset = inputs[k]->affine.offset,
                                .range = scntex_range_less_offset(compiler, inputs[k]->affine),
                                .motion = inputs[k]->motion,
                                .period = periods[k]};
    scntex_pass_runner *runner = compiler->job->passes;
    scntex_pass_result made = {0};
    assert(runner);
    if (!runner->run(runner, &request, &made, compiler->error))
        return false;
    if (made.layout == SCNTEX_LAID_OUT_BY_TRIANGLES || made.layout == SCNTEX_LAID_OUT_BY_NET)
        scntex_read_from_model(compiler, node, inputs, &made, result);
    else
        read_from_texture(compiler, &request, inputs, &made, result);
    if (made.regions)
        scntex_lower_regions(compiler, inputs, &made, result);
    scntex_pass_result_release(&made);
    return true;
}

void scntex_pass_result_release(scntex_pass_result *result) {
    scntex_texture_release(result->texture);
    scntex_texture_release(result->regions);
    scntex_texture_release(result->net.grids);
    *result = (scntex_pass_result){0};
}
