// A pass that only a flat picture can have, such as erosion, on a model that the script has laid one on.
#include "pass/on_model.h"

#include "base/error.h"
#include "pass/schedule.h"

#include <stdlib.h>

#define COARSE_SHARE 4.0 // of the usual spacing, for finding how much of the picture the model shows

static bool refuse(const scntex_pass_request *request, scntex_error *error) {
    const scntex_graph_node *node = &request->graph->nodes[request->node];
    char place[512];
    scntex_graph_format_location(request->graph, node->location, ": ", place, sizeof place);
    return scntex_fail(error, SCNTEX_ERROR_ARGUMENT,
                       "%s%s makes a flat picture, and cannot follow a mesh. Bake flat, or lay it on with "
                       ":at(tex.uv), or from above with :at { tex.position.x, tex.position.z, 0 }",
                       place, scntex_op_describe(node->op)->name);
}

// Stretches one axis of a grid of pixels over the places that the model reads.
static bool cover(const scntex_model_work *work, const scntex_net *net, int axis, scntex_grid *grid,
                  scntex_error *error) {
    float *places = scntex_evaluate_input(work, axis, net, error);
    double low = INFINITY, high = -INFINITY;
    for (size_t point = 0; places && point < net->point_count; point++) {
        low = isfinite(places[point]) ? lesser(low, places[point]) : low;
        high = isfinite(places[point]) ? greater(high, places[point]) : high;
    }
    double count = lesser(ceil(greater(high - low, 0) * work->settings->detail), SCNTEX_MAX_TEXTURE_SIDE);
    grid->origin[axis] = low <= high ? low : 0;
    grid->step[axis] =
        count > 0 ? greater((high - low) / count, 1 / work->settings->detail) : 1 / work->settings->detail;
    *(axis == 0 ? &grid->width : &grid->height) = (int)count + 1;
    free(places);
    return places != NULL;
}

bool scntex_run_model_picture(const scntex_model_work *work, scntex_pass_result *result,
                              scntex_error *error) {
    scntex_pass_request request = *work->request;
    if (!request.inputs[2].motion.constant)
        return refuse(&request, error);
    scntex_net net;
    scntex_grid read = {.v_scale = 1};
    bool done = scntex_lay_net(work, COARSE_SHARE, &net, error) && cover(work, &net, 0, &read, error) &&
                cover(work, &net, 1, &read, error);
    scntex_net_release(&net);

    const scntex_grid frame = scntex_flat_grid((int)work->settings->detail, (int)work->settings->detail);
    const scntex_compile_options *given = &request.job->options;
    scntex_compile_options bake = {.time = given->time,
                                   .seed = given->seed,
                                   .flat = &frame,
                                   .threads = given->threads,
                                   .observer = given->observer};
    for (int k = 0; k < 2; k++) {
        bake.period[k] = request.inputs[k].period;
        request.inputs[k] = (scntex_pass_input){.motion.linear = true, .period = bake.period[k]};
        request.inputs[k].motion.slope[k] = 1;
    }
    return done && scntex_run_in_flat_bake(&request, &bake, &read, result, error);
}
