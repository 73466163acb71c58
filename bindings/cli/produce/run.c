#include "produce/run.h"

#include "bake/maps.h"
#include "options/table.h"
#include "options/usage.h"
#include "platform/clock.h"
#include "produce/produce.h"

static bool writes_maps(const cli_options *options) {
    return !options->preview && !options->emit_glsl;
}

static bool check_glb(const cli_options *options, scntex_error *error) {
    const char *rival = options->volume                          ? "--volume"
                        : options->atlas                         ? "--atlas"
                        : options->normals == CLI_NORMALS_OBJECT ? "--normals object"
                                                                 : NULL;
    if (options->format && !scntex_format_has_extension(options->format, "embedded.png"))
        rival = "a --format other than png or png16";
    return !rival || cli_misuse(error, "--target %s writes a .glb, which cannot be made with %s",
                                options->target, rival);
}

static bool check_preview(const cli_options *options, scntex_error *error) {
    if (!scntex_format_of_path(SCNTEX_IMAGE_FILE, cli_format_suits_preview, options->preview))
        return cli_misuse(
            error, "--preview takes a file that ends in %s, not '%s'",
            scntex_list_formats(SCNTEX_IMAGE_FILE, cli_format_suits_preview, SCNTEX_BY_EXTENSION).text,
            options->preview);
    if (options->size.width > SCNTEX_MAX_PREVIEW_SIDE || options->size.height > SCNTEX_MAX_PREVIEW_SIDE)
        return cli_misuse(error, "a preview may have sides of up to %d", SCNTEX_MAX_PREVIEW_SIDE);
    return true;
}

// What can be found wrong before the script runs.
static bool prepare(cli_job *job, scntex_error *error) {
    const cli_options *options = job->options;
    if (options->preview && !check_preview(options, error))
        return false;
    if (options->params)
        cli_job_note_input(job, options->params);
    if (!options->target)
        return true;
    if (cli_target_is_file(options->target))
        cli_job_note_input(job, options->target);
    if (!cli_target_load(options, job->listener->cancel, &job->target, error))
        return false;
    if (job->target.glb && options->variations && options->maps)
        scntex_warn(&job->observer, "--target %s writes no .glb with --variations", options->target);
    const char *sheet = options->variations ? "--variations"
                        : options->volume   ? "--volume"
                        : options->atlas    ? "--atlas"
                                            : NULL;
    if (sheet && job->target.material && !job->target.lists && writes_maps(options))
        scntex_warn(&job->observer, "--target %s writes no material with %s", options->target, sheet);
    job->target.mesh &= !sheet;
    job->target.glb &= writes_maps(options) && !options->variations;
    if (options->flatten && !job->target.glb && writes_maps(options))
        scntex_warn(&job->observer, "--flatten has no effect where no .glb is written");
    return !job->target.glb || check_glb(options, error);
}

static const char *mesh_source(const cli_job *job) {
    const cli_options *options = job->options;
    if (options->mesh || options->emit_glsl)
        return options->emit_glsl ? NULL : options->mesh;
    if (options->preview)
        return options->displace ? "sphere" : NULL;
    return options->displace || job->target.glb ? "plane" : NULL;
}

static bool produce(cli_job *job, scntex_error *error) {
    const cli_options *options = job->options;
    const char *source = mesh_source(job);
    if (source && !cli_job_load_mesh(job, source, !options->preview || options->unwrap, error))
        return false;
    if (options->preview)
        return cli_produce_preview(job, error);
    if (options->emit_glsl)
        return cli_produce_glsl(job, error);
    if (options->volume)
        return cli_produce_volumes(job, error);
    if (options->atlas || options->variations)
        return cli_produce_sheets(job, error);
    return job->target.glb ? cli_produce_gltf(job, error) : cli_produce_maps(job, error);
}

// The option table cannot say this, since it depends on which maps are named.
static void warn_of_unused_normals(const cli_job *job) {
    const cli_options *options = job->options;
    if (options->normals != CLI_NORMALS_OBJECT || !options->maps || job->map_count == 0 || !job->mesh)
        return;
    for (size_t i = 0; i < job->map_count; i++) {
        scntex_map map = job->maps[i];
        if (scntex_drop_normal_maps(&map, 1) == 0)
            return;
    }
    scntex_warn(&job->observer, "--normals has no effect, since --maps leaves no normal map");
}

static bool finish(cli_job *job, scntex_error *error) {
    if (!cli_target_pack(job->options, job->script.look, &job->target, error))
        return false;
    if (writes_maps(job->options) && !cli_choose_maps(job, error))
        return false;
    cli_figures *figures = job->listener->figures;
    double start = figures ? scntex_seconds() - figures->script_seconds - figures->mesh_seconds : 0;
    bool done = produce(job, error);
    if (figures)
        figures->bake_seconds += scntex_seconds() - figures->script_seconds - figures->mesh_seconds - start;
    warn_of_unused_normals(job);
    scntex_warn_of_losses(job->losses, job->maps, job->map_count, &job->observer);
    // By now, an argument that the core refuses came from the script or from a file.
    if (!done && error->status == SCNTEX_ERROR_ARGUMENT)
        error->status = SCNTEX_ERROR_SCRIPT;
    return done;
}

bool cli_run(const cli_options *options, const cli_listener *listener, scntex_error *error) {
    cli_job job;
    bool done = cli_job_init(&job, options, listener, error) && prepare(&job, error) &&
                cli_job_run_script(&job, error) && finish(&job, error);
    cli_job_release(&job);
    return done;
}
