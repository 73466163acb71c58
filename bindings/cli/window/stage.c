#include "window/stage.h"

#include "inputs/load.h"

#include "base/memory.h"
#include "platform/watcher.h"

#include <GLFW/glfw3.h>
#include <math.h>
#include <stdlib.h>

static void keep_warning(void *user, const char *message) {
    cli_stage *stage = user;
    scntex_strings_add(&stage->picture.warnings, message, NULL);
}

static bool is_wanted(void *user, double fraction) {
    (void)fraction;
    const cli_stage *stage = user;
    return !*stage->cancel;
}

static void keep_mesh_file(void *user, const char *path) {
    cli_stage *stage = user;
    scntex_strings_add(&stage->mesh_files, path, NULL);
}

// Not to be cancelled: any later picture needs the same mesh.
static void load_mesh(cli_stage *stage, const char *shape) {
    const cli_listener listener = {.observer = {.warn = keep_warning, .user = stage}, .read = keep_mesh_file};
    const scntex_file_time start = scntex_watcher_now();
    scntex_mesh *mesh = cli_load_mesh(stage->options, shape, &listener, &stage->load_error);
    if (mesh) {
        scntex_mesh_destroy(stage->mesh);
        stage->mesh = mesh;
        stage->sheet_height = cli_sheet_height(stage->options, shape);
        cli_shape_sheet(mesh, stage->sheet_height);
        stage->load_error.status = SCNTEX_OK;
    }
    scntex_error watch_error;
    if (!scntex_watcher_follow(stage->mesh_watcher, &stage->mesh_files, NULL, start, &watch_error))
        keep_warning(stage, watch_error.message);
    scntex_strings_free(&stage->mesh_files);
}

scntex_node cli_shot_height(const cli_shot *shot) {
    scntex_node height[3] = {SCNTEX_NO_NODE};
    if (shot->look)
        scntex_look_get(shot->look, "height", height);
    return height[0];
}

static bool displaces(const cli_shot *shot) {
    return shot->displace && cli_shot_height(shot) != SCNTEX_NO_NODE;
}

// Brings the stage's print up to date.
static bool changes_displacement(cli_stage *stage, const cli_shot *shot) {
    scntex_fingerprint print = {0};
    const bool is_unknown = displaces(shot) && !scntex_look_fingerprint(shot->look, true, &print, NULL);
    const bool differs = is_unknown || !scntex_fingerprints_match(print, stage->displacement);
    stage->displacement = print;
    return differs || (displaces(shot) && shot->view.time != stage->last.view.time &&
                       scntex_graph_depends_on(shot->graph, cli_shot_height(shot), SCNTEX_OP_TIME));
}

static bool set_model(cli_stage *stage, const cli_shot *shot, scntex_observer observer, scntex_error *error) {
    if (!displaces(shot))
        return scntex_preview_set_mesh(stage->preview, stage->mesh, error);
    scntex_displace_options options =
        cli_displace_sheet_options(stage->options, shot->look, stage->sheet_height);
    options.time = shot->view.time;
    options.observer = observer;
    scntex_mesh *displaced = scntex_look_displace(shot->look, stage->mesh, &options, error);
    if (displaced)
        cli_warn_if_not_subdivided(stage->options, stage->mesh, displaced, &observer);
    const bool ok = displaced && scntex_preview_set_mesh(stage->preview, displaced, error);
    scntex_mesh_destroy(displaced);
    return ok;
}

static void update_model(cli_stage *stage, const cli_shot *shot, scntex_observer observer) {
    const bool new_mesh = shot->shape != stage->last.shape || shot->mesh_version != stage->last.mesh_version;
    if (new_mesh)
        load_mesh(stage, shot->shape);
    if (changes_displacement(stage, shot) || new_mesh)
        stage->model_is_current = false;
    stage->picture.model_error = stage->load_error;
    if (stage->mesh && !stage->model_is_current && !shot->view.flat)
        stage->model_is_current = set_model(stage, shot, observer, &stage->picture.model_error);
}

static bool render(cli_stage *stage, const cli_shot *shot, scntex_error *error) {
    if (!stage->preview) {
        const scntex_preview_options request = cli_preview_options(stage->options);
        stage->preview = scntex_preview_create_live(&request, error);
        if (!stage->preview)
            return false;
    }
    scntex_view view = shot->view;
    view.observer = (scntex_observer){keep_warning, is_wanted, stage};
    if (shot->material_version != stage->last.material_version)
        scntex_preview_set_look(stage->preview, shot->look);
    update_model(stage, shot, view.observer);
    stage->last = *shot;

    cli_picture *picture = &stage->picture;
    const scntex_option named[] = {
        {"channel", .choice = scntex_preview_channel_name(shot->look, shot->channel)},
        {"sheet", .values = {stage->sheet_height}},
        {"draft", .values = {shot->is_draft}},
    };
    const double start = glfwGetTime();
    if (!scntex_reserve(&picture->pixels, &stage->pixel_capacity, (size_t)view.width * view.height, 3, error))
        return false;
    picture->is_recalled = shot->may_recall && scntex_preview_recall(stage->preview, &view, named,
                                                                     SCNTEX_COUNT_OF(named), picture->pixels);
    if (!picture->is_recalled) {
        picture->width = view.width = (int)ceil(view.width / shot->reduction);
        picture->height = view.height = (int)ceil(view.height / shot->reduction);
        if (!scntex_preview_render_with(stage->preview, &view, named, SCNTEX_COUNT_OF(named), picture->pixels,
                                        error))
            return false;
    }
    picture->seconds = glfwGetTime() - start;
    picture->facts = scntex_preview_last_picture(stage->preview);
    return true;
}

void cli_stage_render(cli_stage *stage, const cli_shot *shot) {
    cli_picture *picture = &stage->picture;
    scntex_strings_free(&picture->warnings);
    *picture =
        (cli_picture){.pixels = picture->pixels, .width = shot->view.width, .height = shot->view.height};
    if (render(stage, shot, &picture->error))
        picture->error.status = SCNTEX_OK;
    if (picture->model_error.status == SCNTEX_ERROR_CANCELLED)
        picture->error = picture->model_error;
}

size_t cli_stage_count_gl_objects(const cli_stage *stage) {
    return stage->preview ? scntex_preview_count_gl_objects(stage->preview) : 0;
}

void cli_stage_release(cli_stage *stage) {
    if (stage->preview && !scntex_preview_is_compiling(stage->preview)) {
        scntex_preview_destroy(stage->preview);
        stage->preview = NULL;
    }
    scntex_mesh_destroy(stage->mesh);
    scntex_strings_free(&stage->picture.warnings);
    free(stage->picture.pixels);
}
