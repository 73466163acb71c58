// The pass of SCNTEX_OP_MODEL.
#include "pass/on_model.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/spelling.h"
#include "mesh/contents.h"
#include "model/curvature.h"
#include "model/sight.h"

#include <stdlib.h>
#include <string.h>

static bool cast_rays(const scntex_model_work *work, scntex_pass_result *result, scntex_error *error) {
    scntex_net net = {0};
    float *values =
        work->settings->property == SCNTEX_MODEL_THICKNESS
            ? scntex_model_thickness(work->shell, &net, &work->effort, error)
            : scntex_model_occlusion(work->shell, work->settings->reach, &net, &work->effort, error);
    bool done = scntex_store_points(&net, values, result, error);
    free(values);
    scntex_net_release(&net);
    return done;
}

static bool measure_bending(const scntex_model_work *work, scntex_bending kind, scntex_pass_result *result,
                            scntex_error *error) {
    scntex_net net = {0};
    float *texels =
        scntex_model_bending(work->shell, kind, work->settings->reach, &net, &work->effort, error);
    bool done = texels && scntex_store_net(&net, 1, result, error);
    if (done)
        memcpy(result->texture->texels, texels, net.texel_count * sizeof *texels);
    result->eases = kind != SCNTEX_BENDING_CURVATURE;
    free(texels);
    scntex_net_release(&net);
    return done;
}

static float *store_triangles(const scntex_model_work *work, scntex_pass_result *result,
                              scntex_error *error) {
    result->layout = SCNTEX_LAID_OUT_BY_TRIANGLES;
    result->texture = scntex_list_create(work->shell->mesh->triangle_count, 1, error);
    return result->texture ? result->texture->texels : NULL;
}

static bool refuse_name(const scntex_model_work *work, scntex_mesh_group group, scntex_error *error) {
    const char *what = group == SCNTEX_GROUP_SLOT ? "slot" : "object";
    const scntex_graph *graph = work->request->graph;
    char place[512];
    scntex_graph_format_location(graph, graph->nodes[work->request->node].location, ": ", place,
                                 sizeof place);
    scntex_strings names = {0};
    scntex_error cause;
    if (scntex_mesh_list_names(work->shell->mesh, group, &names, &cause)) {
        if (names.count > 0)
            scntex_fail_unknown(what, work->settings->name, (const char *const *)names.items, names.count,
                                &cause);
        else
            scntex_error_set(&cause, SCNTEX_ERROR_ARGUMENT, "unknown %s '%s'; the model names no %ss", what,
                             work->settings->name, what);
    }
    scntex_strings_free(&names);
    return scntex_fail(error, cause.status, "%s%s", place, cause.message);
}

static bool mark_group(const scntex_model_work *work, scntex_mesh_group group, scntex_pass_result *result,
                       scntex_error *error) {
    const scntex_mesh *mesh = work->shell->mesh;
    float *marks = store_triangles(work, result, error);
    if (!marks)
        return false;
    bool is_known = false;
    for (const scntex_mesh_part *part = mesh->parts; part < mesh->parts + mesh->part_count; part++) {
        for (size_t t = part->first_triangle; t < part_end(part); t++) {
            bool is_named = strcmp(scntex_mesh_group_name(mesh, group, part, t), work->settings->name) == 0;
            marks[t] = is_named;
            is_known |= is_named;
        }
    }
    return is_known || refuse_name(work, group, error);
}

static bool number_pieces(const scntex_model_work *work, scntex_pass_result *result, scntex_error *error) {
    size_t count;
    uint32_t *pieces = scntex_shell_pieces(work->shell, &count, error);
    float *numbers = pieces ? store_triangles(work, result, error) : NULL;
    for (size_t t = 0; numbers && t < work->shell->mesh->triangle_count; t++)
        numbers[t] = scntex_piece_number(pieces[t], work->request->job->options.seed);
    free(pieces);
    return numbers != NULL;
}

// Each grid has one cell: the apex twice, then the second and third corners.
static bool blend_colors(const scntex_model_work *work, scntex_pass_result *result, scntex_error *error) {
    static const int corners[] = {0, 0, 1, 2};
    const scntex_mesh_origins *origins = scntex_mesh_origins_of(work->shell->mesh);
    if (!scntex_mesh_has_colors(work->shell->mesh))
        scntex_warn(work->effort.observer, "the model has no vertex colours, so tex.model.color is white");
    scntex_net net;
    bool done = scntex_net_init(&net, work->shell, INFINITY, &work->effort, error) &&
                scntex_store_net(&net, 3, result, error);
    for (size_t t = 0; done && t < work->shell->mesh->triangle_count; t++) {
        scntex_net_frame frame = scntex_net_frame_of(work->shell, t);
        for (size_t k = 0; k < SCNTEX_COUNT_OF(corners); k++) {
            float color[4] = {1, 1, 1, 1};
            if (origins)
                scntex_origins_color(origins, corner_place(origins, frame.corners[corners[k]]), color);
            for (int c = 0; c < 3; c++)
                scntex_texture_plane(result->texture, c)[net.grids[t].first + k] = color[c];
        }
    }
    scntex_net_release(&net);
    return done;
}

bool scntex_run_model_property(const scntex_model_work *work, scntex_pass_result *result,
                               scntex_error *error) {
    switch ((scntex_model_property)work->settings->property) {
    case SCNTEX_MODEL_OCCLUSION:
    case SCNTEX_MODEL_THICKNESS: return cast_rays(work, result, error);
    case SCNTEX_MODEL_CURVATURE: return measure_bending(work, SCNTEX_BENDING_CURVATURE, result, error);
    case SCNTEX_MODEL_EDGES: return measure_bending(work, SCNTEX_BENDING_EDGES, result, error);
    case SCNTEX_MODEL_CAVITIES: return measure_bending(work, SCNTEX_BENDING_CAVITIES, result, error);
    case SCNTEX_MODEL_SLOT: return mark_group(work, SCNTEX_GROUP_SLOT, result, error);
    case SCNTEX_MODEL_OBJECT: return mark_group(work, SCNTEX_GROUP_OBJECT, result, error);
    case SCNTEX_MODEL_PIECE: return number_pieces(work, result, error);
    case SCNTEX_MODEL_COLOR: break;
    }
    return blend_colors(work, result, error);
}
