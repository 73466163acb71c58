#include "produce/job.h"

#include "base/integers.h"
#include "base/string_list.h"
#include "io/image/writer.h"
#include "platform/clock.h"
#include "platform/path.h"
#include "platform/print.h"

#include <stdlib.h>
#include <string.h>

#define VARIATION_SIDE 256

static void pass_warning(void *user, const char *message) {
    cli_job *job = user;
    if (scntex_strings_contain(&job->warnings, message))
        return;
    scntex_strings_add(&job->warnings, message, NULL); // without memory, it may only be repeated
    scntex_warn(&job->listener->observer, "%s", message);
}

static bool pass_progress(void *user, double fraction) {
    const cli_job *job = user;
    const cli_listener *listener = job->listener;
    return !(listener->cancel && atomic_load(listener->cancel)) &&
           scntex_proceed(&listener->observer, job->step.start + fraction * job->step.share, NULL);
}

static bool pass_cancellation(void *user, double fraction) {
    (void)fraction;
    return pass_progress(user, 0);
}

bool cli_job_init(cli_job *job, const cli_options *options, const cli_listener *listener,
                  scntex_error *error) {
    *job = (cli_job){
        .options = options,
        .listener = listener,
        .observer = {pass_warning, pass_progress, job},
        .mesh_observer = {pass_warning, pass_cancellation, job},
        .frame = options->frames.given ? options->frames.first : CLI_NO_FRAME,
        .seed = options->seed,
        .step.share = 1,
    };
    const char *file = scntex_path_name(options->script), *extension = scntex_path_extension(file);
    scntex_text_append_bytes(&job->name, file, *extension ? (size_t)(extension - 1 - file) : strlen(file));
    return scntex_text_check(&job->name, error);
}

void cli_job_release(cli_job *job) {
    scntex_mesh_destroy(job->displaced);
    scntex_mesh_destroy(job->mesh);
    free(job->maps);
    free(job->all_maps);
    free(job->losses);
    cli_target_release(&job->target);
    scntex_script_free(&job->script);
    scntex_strings_free(&job->warnings);
    scntex_strings_free(&job->inputs);
    scntex_text_free(&job->name);
}

void cli_job_note_input(cli_job *job, const char *path) {
    if (!scntex_strings_contain(&job->inputs, path))
        job->lost_input |= !scntex_strings_add(&job->inputs, path, NULL);
    if (job->listener->read)
        job->listener->read(job->listener->observer.user, path);
}

static void note_file(void *user, const char *path) {
    cli_job_note_input(user, path);
}

static void adopt_script(cli_job *job) {
    const scntex_script *script = &job->script;
    for (size_t i = 0; i < script->files.count; i++)
        cli_job_note_input(job, script->files.items[i]);
}

bool cli_job_run_script(cli_job *job, scntex_error *error) {
    const cli_listener *listener = job->listener;
    scntex_script *script = &job->script;
    scntex_script_options request = cli_script_options(job->options);
    request.time = cli_time_of_frame(job->options, job->frame);
    request.seed = job->seed;
    request.cancel = listener->cancel;
    request.on_file = note_file;
    request.user = job;
    double start = scntex_seconds();
    scntex_script_free(script);
    bool done = cli_run_script(job->options, &request, script, error);
    if (listener->figures)
        listener->figures->script_seconds += scntex_seconds() - start;

    adopt_script(job);
    for (size_t i = 0; i < script->warnings.count; i++)
        pass_warning(job, script->warnings.items[i]);
    for (size_t i = 0; listener->wrote && i < script->written.count; i++)
        listener->wrote(listener->observer.user, script->written.items[i]);
    return done;
}

// Maps refer to outputs by their place, so that must not change from one run of the script to the next.
static void describe_outputs(const scntex_look *look, scntex_text *text) {
    const char *name;
    for (size_t i = 0; (name = scntex_look_output_name(look, i)); i++)
        scntex_text_printf(text, "%s %zu ", name, scntex_look_get(look, name, NULL));
}

static bool run_again(cli_job *job, scntex_error *error) {
    scntex_text before = {0}, after = {0};
    describe_outputs(job->script.look, &before);
    bool done = cli_job_run_script(job, error);
    if (done)
        describe_outputs(job->script.look, &after);
    done = done && scntex_text_check(&before, error) && scntex_text_check(&after, error) &&
           (job->map_count == 0 || strcmp(before.data, after.data) == 0 ||
            scntex_fail(error, SCNTEX_ERROR_SCRIPT, "%s: every frame and seed must have the same outputs",
                        job->options->script));
    scntex_text_free(&before);
    scntex_text_free(&after);
    return done;
}

bool cli_job_seek(cli_job *job, int frame, uint32_t seed, scntex_error *error) {
    bool stale = seed != job->seed || (frame != job->frame && job->script.sampled_time);
    job->frame = frame;
    job->seed = seed;
    return !stale || run_again(job, error);
}

void cli_job_enter_step(cli_job *job, cli_step whole, size_t index, size_t count) {
    job->step.share = whole.share / (double)count;
    job->step.start = whole.start + job->step.share * (double)index;
}

static void add_mesh_time(const cli_job *job, double start) {
    if (job->listener->figures)
        job->listener->figures->mesh_seconds += scntex_seconds() - start;
}

bool cli_job_load_mesh(cli_job *job, const char *source, bool lay_out, scntex_error *error) {
    const cli_options *options = job->options;
    cli_listener listener = {.observer = job->mesh_observer, .read = note_file};
    double start = scntex_seconds();
    job->mesh = cli_load_mesh(options, source, &listener, error);
    if (!job->mesh)
        return false;
    if (job->listener->figures)
        job->listener->figures->triangles = job->mesh->triangle_count;
    scntex_bake_settings bake = cli_job_bake_settings(job, NULL, 0);
    scntex_layout_options layout = {
        .unwrap = options->unwrap,
        .no_udim = options->no_udim,
        .size = scntex_min(bake.width, bake.height),
        .observer = listener.observer,
    };
    scntex_option pack = {"pack", .choice = options->pack == CLI_PACK_TIGHT ? "tight" : "boxes"};
    bool done = !lay_out || scntex_mesh_lay_out_named(job->mesh, &layout, &pack, 1, error);
    add_mesh_time(job, start);
    if (done && lay_out && options->pack != CLI_PACK_UNSET && !job->mesh->unwrapped)
        scntex_warn(&job->observer,
                    "--pack has no effect without --unwrap, since the mesh has UVs of its own");
    return done;
}

const scntex_mesh *cli_job_surface(cli_job *job, scntex_error *error) {
    if (!job->options->displace)
        return job->mesh;
    scntex_displace_options request = cli_displace_options(job->options, job->script.look);
    request.time = cli_time_of_frame(job->options, job->frame);
    request.observer = job->mesh_observer;
    double start = scntex_seconds();
    scntex_mesh_destroy(job->displaced);
    job->displaced = scntex_look_displace(job->script.look, job->mesh, &request, error);
    add_mesh_time(job, start);
    if (job->displaced)
        cli_warn_if_not_subdivided(job->options, job->mesh, job->displaced, &job->observer);
    return job->displaced;
}

scntex_bake_settings cli_job_bake_settings(const cli_job *job, const scntex_mesh *mesh, size_t part) {
    const cli_options *options = job->options;
    int side = options->volume       ? options->volume
               : options->variations ? VARIATION_SIDE
                                     : SCNTEX_DEFAULT_BAKE_SIDE;
    cli_size size = options->size.width && !options->volume ? options->size : (cli_size){side, side};
    return (scntex_bake_settings){
        .width = size.width,
        .height = size.height,
        .depth = options->volume,
        .samples = options->samples,
        .time = cli_time_of_frame(options, job->frame),
        .seed = job->seed,
        .mesh = mesh,
        .part = part,
        .object_normals = options->normals == CLI_NORMALS_OBJECT,
        .maps = job->maps,
        .map_count = job->map_count,
        .backend = options->backend == CLI_BACKEND_GL ? SCNTEX_BACKEND_GL : SCNTEX_BACKEND_CPU,
        .threads = options->threads,
        .observer = job->observer,
    };
}

scntex_image_format cli_job_image_format(const cli_job *job) {
    const scntex_file_format *format = job->options->format;
    return format && format->encoder ? scntex_image_format_of_row(format) : SCNTEX_IMAGE_PNG;
}

const scntex_file_format *cli_job_format_of_map(const cli_job *job, const scntex_map *map) {
    return &scntex_file_formats[scntex_image_format_for(cli_job_image_format(job), map->channel_count)];
}
