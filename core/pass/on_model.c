#include "pass/on_model.h"

#include "base/error.h"
#include "base/memory.h"
#include "mesh/original.h"
#include "pass/schedule.h"

#include <stdlib.h>

#define DRAFT_DETAIL (1.0 / 16)

enum { MOST_TRIANGLES = 1 << 24 }; // that a float can count

static scntex_model_pass *const passes[SCNTEX_OP_COUNT] = {
    [SCNTEX_OP_MODEL] = scntex_run_model_property,          [SCNTEX_OP_FILTER] = scntex_run_model_filter,
    [SCNTEX_OP_DIRECTIONAL_BLUR] = scntex_run_model_paths,  [SCNTEX_OP_SLOPE_BLUR] = scntex_run_model_paths,
    [SCNTEX_OP_DISTANCE_FIELD] = scntex_run_model_distance, [SCNTEX_OP_REGIONS] = scntex_run_model_regions,
    [SCNTEX_OP_QUANTILE] = scntex_run_model_quantiles,      [SCNTEX_OP_EROSION] = scntex_run_model_picture,
};

// Only the cache changes once it is made, and only under the original's lock.
typedef struct scntex_model_store {
    scntex_shell shell;
    scntex_texture *frames[2];
    scntex_pass_cache cache;
} store;

scntex_texture *scntex_list_create(size_t count, int channels, scntex_error *error) {
    return scntex_texture_create(SCNTEX_LIST_WIDTH, (int)(count / SCNTEX_LIST_WIDTH) + 1, 1, channels, error);
}

bool scntex_store_net(const scntex_net *net, int channels, scntex_pass_result *result, scntex_error *error) {
    size_t triangles = net->shell->mesh->triangle_count;
    result->layout = SCNTEX_LAID_OUT_BY_NET;
    result->texture = scntex_list_create(net->texel_count, channels, error);
    result->net.grids = result->texture ? scntex_list_create(triangles, 4, error) : NULL;
    for (size_t t = 0; result->net.grids && t < triangles; t++) {
        scntex_net_grid grid = net->grids[t];
        const uint32_t entry[] = {grid.first % SCNTEX_LIST_WIDTH, grid.first / SCNTEX_LIST_WIDTH, grid.rows,
                                  grid.columns};
        for (int c = 0; c < 4; c++)
            scntex_texture_plane(result->net.grids, c)[t] = (float)entry[c];
    }
    return result->net.grids != NULL;
}

bool scntex_store_points(const scntex_net *net, const float *at_points, scntex_pass_result *result,
                         scntex_error *error) {
    if (!at_points || !scntex_store_net(net, 1, result, error))
        return false;
    scntex_net_fill(net, at_points, result->texture->texels);
    return true;
}

static bool make_frames(store *self, scntex_error *error) {
    size_t triangles = self->shell.mesh->triangle_count;
    self->frames[0] = scntex_list_create(triangles, 4, error);
    self->frames[1] = self->frames[0] ? scntex_list_create(triangles, 4, error) : NULL;
    for (size_t t = 0; self->frames[1] && t < triangles; t++) {
        scntex_net_frame frame = scntex_net_frame_of(&self->shell, t);
        vec3 duals[2];
        scntex_net_frame_invert(&frame, duals);
        for (int k = 0; k < 2; k++)
            for (int c = 0; c < 4; c++)
                scntex_texture_plane(self->frames[k], c)[t] =
                    (float)(c < 3 ? vec3_axis(duals[k], c) : -vec3_dot(duals[k], frame.apex));
    }
    return self->frames[1] != NULL;
}

static void destroy_store(store *self) {
    scntex_pass_cache_release(&self->cache);
    scntex_texture_release(self->frames[0]);
    scntex_texture_release(self->frames[1]);
    scntex_shell_release(&self->shell);
    free(self);
}

static store *create_store(const scntex_mesh *mesh, const scntex_effort *effort, scntex_error *error) {
    if (mesh->triangle_count > MOST_TRIANGLES) {
        scntex_error_set(error, SCNTEX_ERROR_LIMIT,
                         "filters and tex.model work on meshes of up to %d triangles", MOST_TRIANGLES);
        return NULL;
    }
    store *self = scntex_alloc(1, sizeof *self, error);
    if (!self || (scntex_shell_init(&self->shell, mesh, effort, error) && make_frames(self, error)))
        return self;
    destroy_store(self);
    return NULL;
}

static store *store_of(scntex_original *model, const scntex_effort *effort, scntex_error *error) {
    scntex_lock_acquire(&model->lock);
    if (!model->store) {
        model->store = create_store(model->mesh, effort, error);
        model->destroy_store = destroy_store;
    }
    store *found = model->store;
    scntex_lock_release(&model->lock);
    return found;
}

size_t scntex_model_pass_runs(scntex_original *model) {
    scntex_lock_acquire(&model->lock);
    size_t runs = model->store ? model->store->cache.runs : 0;
    scntex_lock_release(&model->lock);
    return runs;
}

static bool is_piece(const scntex_graph_node *node) {
    return node->op == SCNTEX_OP_MODEL && node->settings->property == SCNTEX_MODEL_PIECE;
}

// A property is read with steps, but is not made of them, nor of the seed.
static scntex_fingerprint key_of(const scntex_pass_request *request, scntex_fingerprint print,
                                 bool is_draft) {
    const scntex_graph_node *node = &request->graph->nodes[request->node];
    const scntex_compile_options *options = &request->job->options;
    if (node->op == SCNTEX_OP_MODEL) {
        print = (scntex_fingerprint){0};
        scntex_fingerprint_add(&print, node->settings, offsetof(scntex_settings, texture));
    } else {
        scntex_fingerprint_add(&print, options->period, sizeof options->period);
    }
    double numbers[] = {is_draft, node->depends_on & SCNTEX_TIME_INPUTS ? options->time : 0,
                        node->op != SCNTEX_OP_MODEL || is_piece(node) ? options->seed : 0};
    scntex_fingerprint_add(&print, numbers, sizeof numbers);
    return print;
}

static bool find(scntex_original *model, scntex_fingerprint key, scntex_pass_result *result) {
    scntex_lock_acquire(&model->lock);
    bool found = scntex_pass_cache_find(&model->store->cache, key, result);
    scntex_lock_release(&model->lock);
    return found;
}

static bool keep(scntex_original *model, scntex_fingerprint key, const scntex_pass_result *result,
                 scntex_error *error) {
    scntex_lock_acquire(&model->lock);
    bool kept = scntex_pass_cache_keep(&model->store->cache, key, result, error);
    scntex_lock_release(&model->lock);
    return kept;
}

static bool run(scntex_model_work *work, const store *kept, scntex_pass_result *result, scntex_error *error) {
    const scntex_graph_node *node = &work->request->graph->nodes[work->request->node];
    work->settings = node->settings;
    work->shell = &kept->shell;
    bool done = scntex_place_fields(work, error) && passes[node->op](work, result, error);
    scntex_graph_destroy(work->own_graph);
    for (int k = 0; k < 2; k++)
        result->net.frames[k] = kept->frames[k];
    for (int axis = 0; axis < 3; axis++)
        result->net.origin[axis] = vec3_axis(kept->shell.origin, axis);
    return done;
}

bool scntex_run_on_model(const scntex_pass_request *request, scntex_fingerprint print,
                         scntex_pass_result *result, bool *is_rough, scntex_error *error) {
    const scntex_compile_job *job = request->job;
    const scntex_graph_node *node = &request->graph->nodes[request->node];
    if (!passes[node->op]) {
        char place[512];
        scntex_graph_format_location(request->graph, node->location, ": ", place, sizeof place);
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "%s%s works only in flat bakes, and not on a mesh",
                           place, scntex_op_describe(node->op)->name);
    }
    // Slots, objects, pieces and colours are exact, and quick.
    bool is_draft =
        job->is_draft && (node->op != SCNTEX_OP_MODEL || node->settings->property < SCNTEX_MODEL_SLOT);
    scntex_model_work work = {
        request, .effort = {job->options.threads, &job->options.observer, is_draft ? DRAFT_DETAIL : 1}};
    const store *kept = store_of(job->model, &work.effort, error);
    if (!kept)
        return false;
    if (find(job->model, key_of(request, print, false), result))
        return true;
    *is_rough |= is_draft;
    scntex_fingerprint key = key_of(request, print, is_draft);
    return (is_draft && find(job->model, key, result)) ||
           (run(&work, kept, result, error) && keep(job->model, key, result, error));
}
