#include "inputs/load.h"

#include "bake/files.h"
#include "base/error.h"
#include "base/memory.h"
#include "lua/module/analyses.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

double cli_time_of_frame(const cli_options *options, int frame) {
    return options->frames.given ? frame / options->fps : options->time;
}

scntex_script_options cli_script_options(const cli_options *options) {
    static scntex_analyses analyses; // for every frame and reload, until the process ends
    return (scntex_script_options){
        .analyses = &analyses,
        .path = options->script,
        .params_path = options->params,
        .seed = options->seed,
        .time = cli_time_of_frame(options, options->frames.first),
        .threads = options->threads,
        .trust = options->trust,
        .output_folder = options->out,
        .inputs = &options->mesh,
        .input_count = options->mesh != NULL,
        .max_seconds = options->max_time,
        .max_bytes = isinf(options->max_memory) ? SIZE_MAX : (size_t)ceil(options->max_memory * (1 << 20)),
        .print_to_stderr = options->json,
    };
}

// Each --set, then `more`, in one allocation that also holds the names.
static scntex_setting *gather_settings(const cli_list *sets, const scntex_setting *more, size_t more_count,
                                       scntex_error *error) {
    size_t count = sets->count + more_count, bytes = count * sizeof(scntex_setting);
    for (size_t i = 0; i < sets->count; i++)
        bytes += strcspn(sets->items[i], "=") + 1;
    scntex_setting *settings = scntex_alloc(bytes, 1, error);
    if (!settings)
        return NULL;
    char *names = (char *)(settings + count);
    for (size_t i = 0; i < sets->count; i++) {
        size_t length = strcspn(sets->items[i], "=");
        settings[i].name = memcpy(names, sets->items[i], length);
        settings[i].value = sets->items[i] + length + 1;
        names += length + 1;
    }
    for (size_t i = 0; i < more_count; i++)
        settings[sets->count + i] = more[i];
    return settings;
}

static bool add_tiling(scntex_look *look, const cli_options *options, scntex_error *error) {
    bool x = options->tile || options->tile_x || scntex_look_tiles(look, 0);
    bool y = options->tile || options->tile_y || scntex_look_tiles(look, 1);
    const char *axes = x ? (y ? "all" : "x") : (y ? "y" : "none");
    return scntex_look_set_option(look, &(scntex_option){"tile", .choice = axes}, error);
}

bool cli_run_script(const cli_options *options, const scntex_script_options *request, scntex_script *script,
                    scntex_error *error) {
    *script = (scntex_script){0};
    scntex_setting *settings =
        gather_settings(&options->sets, request->settings, request->setting_count, error);
    scntex_script_options whole = *request;
    whole.settings = settings;
    whole.setting_count += options->sets.count;
    bool done = settings && scntex_script_run(&whole, script, error);
    free(settings);
    return done && add_tiling(script->look, options, error);
}

scntex_mesh *cli_load_mesh(const cli_options *options, const char *source, const cli_listener *listener,
                           scntex_error *error) {
    scntex_mesh_options request = {
        .units = options->units == CLI_UNITS_MODEL ? SCNTEX_UNITS_MODEL : SCNTEX_UNITS_FIT,
        .uv_set = options->uv_set,
        .on_file = listener->read,
        .user = listener->observer.user,
        .observer = listener->observer,
    };
    return scntex_mesh_load_upright(source, (scntex_up)options->up, &request, error);
}

double cli_sheet_height(const cli_options *options, const char *source) {
    const cli_size size = options->size;
    bool is_sheet = source && strcmp(source, "plane") == 0 && size.width != size.height;
    return is_sheet ? (double)size.height / size.width : 0;
}

void cli_shape_sheet(scntex_mesh *plane, double height) {
    const float sides[2] = {1, (float)height};
    for (int axis = 0; axis < 2 && height > 0; axis++) {
        for (scntex_vertex *corner = plane->vertices; corner < plane->vertices + plane->vertex_count;
             corner++)
            corner->position[axis] = corner->rest_position[axis] =
                corner->position[axis] > 0 ? sides[axis] : 0;
        plane->low[axis] = 0;
        plane->high[axis] = sides[axis];
    }
}

scntex_displace_options cli_displace_options(const cli_options *options, const scntex_look *look) {
    double sheet_height = options->preview ? cli_sheet_height(options, options->mesh) : 0;
    return cli_displace_sheet_options(options, look, sheet_height);
}

scntex_displace_options cli_displace_sheet_options(const cli_options *options, const scntex_look *look,
                                                   double sheet_height) {
    return (scntex_displace_options){
        .triangles = (size_t)options->subdivide,
        .time = cli_time_of_frame(options, options->frames.first),
        .seed = options->seed,
        .period = {scntex_look_tiles(look, 0),
                   scntex_look_tiles(look, 1) * (sheet_height > 0 ? sheet_height : 1), 0},
        .threads = options->threads,
    };
}

void cli_warn_if_not_subdivided(const cli_options *options, const scntex_mesh *mesh,
                                const scntex_mesh *displaced, const scntex_observer *observer) {
    if (options->subdivide > 0 && displaced->triangle_count == mesh->triangle_count)
        scntex_warn(observer,
                    "--subdivide %d adds no triangles, since the mesh already has %zu; it never removes any",
                    options->subdivide, mesh->triangle_count);
}

scntex_preview_options cli_preview_options(const cli_options *options) {
    static const scntex_preview_evaluator evaluators[] = {
        [CLI_BACKEND_CPU] = SCNTEX_PREVIEW_CPU,
        [CLI_BACKEND_GL] = SCNTEX_PREVIEW_GL,
        [CLI_BACKEND_UNSET] = SCNTEX_PREVIEW_AUTO,
    };
    return (scntex_preview_options){.evaluator = evaluators[options->backend], .threads = options->threads};
}

scntex_view cli_view(const cli_options *options) {
    return (scntex_view){
        .width = options->size.width ? options->size.width : SCNTEX_DEFAULT_BAKE_SIDE,
        .height = options->size.height ? options->size.height : SCNTEX_DEFAULT_BAKE_SIDE,
        .samples = (int)fmin(ceil(sqrt(options->samples)), SCNTEX_MAX_PREVIEW_SAMPLES),
        .yaw = options->view.yaw * M_PI / 180,
        .pitch = options->view.pitch * M_PI / 180,
        .zoom = log2(options->view.zoom),
        .time = cli_time_of_frame(options, options->frames.first),
        .seed = options->seed,
    };
}
