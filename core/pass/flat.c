#include "pass/flat.h"

#include "base/error.h"
#include "pass/filter.h"
#include "pass/picture.h"

static const scntex_flat_pass passes[SCNTEX_OP_COUNT] = {
    [SCNTEX_OP_FILTER] = {scntex_planes_filter, .scope = SCNTEX_SEES_NEARBY},
    [SCNTEX_OP_DIRECTIONAL_BLUR] = {scntex_planes_along_lines, .scope = SCNTEX_SEES_NEARBY},
    [SCNTEX_OP_SLOPE_BLUR] = {scntex_planes_downhill, .scope = SCNTEX_SEES_NEARBY},
    [SCNTEX_OP_DISTANCE_FIELD] = {scntex_planes_distance, .scope = SCNTEX_SEES_PICTURE},
    [SCNTEX_OP_REGIONS] = {scntex_planes_regions, .scope = SCNTEX_SEES_PICTURE},
    [SCNTEX_OP_QUANTILE] = {scntex_planes_quantiles, .scope = SCNTEX_SEES_FRAME},
    [SCNTEX_OP_EROSION] = {scntex_planes_erosion, SCNTEX_SEES_PICTURE, .margin = 0.0625,
                           .bakes_itself = true},
};

const scntex_flat_pass *scntex_flat_pass_of(const scntex_pass_request *request) {
    return &passes[request->graph->nodes[request->node].op];
}

int scntex_pass_output_count(const scntex_pass_request *request) {
    const scntex_graph_node *node = &request->graph->nodes[request->node];
    const scntex_primitive *primitive = &scntex_primitives[node->op];
    int left_out = (int)(primitive->most_body - node->settings->body_count);
    return node->op == SCNTEX_OP_REGIONS ? 1 : primitive->info.output_count - left_out;
}

void scntex_read_as_table(const scntex_pass_request *request, scntex_pass_result *result) {
    int count = result->texture->width;
    result->layout = SCNTEX_LAID_OUT_BY_INPUTS;
    result->spans[0] = (scntex_span){-request->inputs[0].offset, 1.0 / (count - 1), count, false};
    result->spans[1] = (scntex_span){.step = 1, .count = 1};
    result->is_nearest = true;
    result->repeats[0] = false;
}

static bool refuse_solid(const scntex_pass_request *request, scntex_error *error) {
    const scntex_graph_node *node = &request->graph->nodes[request->node];
    const scntex_op_info *info = scntex_op_describe(node->op);
    bool is_filter = node->op == SCNTEX_OP_FILTER;
    char place[512];
    scntex_graph_format_location(request->graph, node->location, ": ", place, sizeof place);
    return scntex_fail(
        error, SCNTEX_ERROR_ARGUMENT,
        "%s%s reads neighbouring pixels, so it needs a surface: in a volume, or inside a kernel on a mesh, "
        "there is none to filter. Bake flat or on a mesh, or %s",
        place, is_filter ? info->options[0]->choices[(int)node->settings->kind] : info->name,
        is_filter ? "soften the field with fewer octaves or smoothstep"
                  : "make an image of it with tex.bake, and map that on with tex.image");
}

bool scntex_run_flat_pass(const scntex_pass_request *request, scntex_pass_result *result,
                          scntex_error *error) {
    if (!request->job->options.flat)
        return refuse_solid(request, error);
    return scntex_flat_pass_of(request)->scope == SCNTEX_SEES_NEARBY
               ? scntex_run_filter(request, result, error)
               : scntex_run_picture(request, result, error);
}
