#include "window/renderer.h"

#include "base/memory.h"

#include <GLFW/glfw3.h>
#include <math.h>

// How many of the window's pixels one of a quick picture spans, along a side.
static const double reductions[] = {1, 1.25, 1.6, 2, 2.6, 3.5, 5};
enum { COARSEST = SCNTEX_COUNT_OF(reductions) - 1, HALF_SIZE = 3 };
// A material with more shaders than the cache holds would be compiled for ever.
enum { MOST_STAND_INS = 3 };

// Seconds for a quick picture. Below half size it is too blurred to judge, so there more are worth spending.
static const double frame_budget = 0.036, longest_frame = 0.06;
// Refining between two movements of a drag would only delay the second.
static const double stillness = 0.06;
static const double compiler_poll = 0.05;

static void render_job(void *data) {
    cli_renderer *renderer = data;
    cli_stage_render(&renderer->stage, &renderer->job);
    if (renderer->counts_gl_objects && renderer->job_quality == CLI_QUALITY_SMOOTH &&
        renderer->stage.picture.error.status == SCNTEX_OK)
        renderer->gl_objects = cli_stage_count_gl_objects(&renderer->stage);
}

static void leave(void *data) {
    cli_renderer *renderer = data;
    cli_stage_release(&renderer->stage);
}

static void note_mesh_save(void *user) {
    cli_renderer *renderer = user;
    renderer->mesh_saved = true;
    glfwPostEmptyEvent();
}

bool cli_renderer_launch(cli_renderer *renderer, const cli_options *options, scntex_error *error) {
    renderer->coarseness = HALF_SIZE;
    renderer->mesh_watcher = scntex_watcher_create(note_mesh_save, renderer, error);
    renderer->stage.options = options;
    renderer->stage.cancel = &renderer->worker.cancel;
    renderer->stage.mesh_watcher = renderer->mesh_watcher;
    renderer->worker.work = render_job;
    renderer->worker.leave = leave;
    renderer->worker.data = renderer;
    return renderer->mesh_watcher && cli_worker_launch(&renderer->worker, error);
}

void cli_renderer_stop(cli_renderer *renderer) {
    cli_worker_stop(&renderer->worker);
    scntex_watcher_destroy(renderer->mesh_watcher);
}

void cli_renderer_invalidate(cli_renderer *renderer) {
    renderer->quality = CLI_QUALITY_NONE;
    renderer->changed_at = glfwGetTime();
    renderer->stand_ins = 0;
    renderer->job_is_stale = true;
}

// One step at a time, so that one late frame does not blur the next ten. A new size runs every
// generator, so only a frame that did so can tell that a larger one is affordable, and one slow frame may be
// all that a size costs.
static void adapt_coarseness(cli_renderer *renderer, const cli_picture *picture) {
    const double seconds = picture->facts.painting_seconds;
    const bool is_blurred = renderer->coarseness >= HALF_SIZE;
    renderer->slow_frames =
        seconds > (is_blurred ? longest_frame : frame_budget) ? renderer->slow_frames + 1 : 0;
    if (renderer->slow_frames > is_blurred && renderer->coarseness < COARSEST) {
        renderer->coarseness++;
        renderer->slow_frames = 0;
    } else if (renderer->coarseness > 0 && (picture->facts.generators_run == picture->facts.generators ||
                                            renderer->coarseness > HALF_SIZE)) {
        const double growth = reductions[renderer->coarseness] / reductions[renderer->coarseness - 1];
        renderer->coarseness -=
            seconds * growth * growth < (renderer->coarseness > HALF_SIZE ? longest_frame : frame_budget);
    }
}

static void learn_from(cli_renderer *renderer, const cli_picture *picture) {
    renderer->may_recall =
        !renderer->job_is_quick || (picture->is_recalled && picture->facts.painting_seconds < longest_frame);
    if (renderer->job_quality == CLI_QUALITY_SMOOTH && picture->facts.is_stand_in &&
        renderer->stand_ins++ < MOST_STAND_INS)
        renderer->job_quality = CLI_QUALITY_STAND_IN;
    if (!renderer->job_is_quick)
        return;
    renderer->frame_seconds = picture->seconds;
    if (picture->is_recalled)
        renderer->job_quality = CLI_QUALITY_SHARP;
    else
        adapt_coarseness(renderer, picture);
}

const cli_picture *cli_renderer_collect(cli_renderer *renderer) {
    if (!cli_worker_collect(&renderer->worker))
        return NULL;
    const cli_picture *picture = &renderer->stage.picture;
    if (picture->error.status == SCNTEX_ERROR_CANCELLED)
        return NULL;
    const bool failed = picture->error.status != SCNTEX_OK;
    if (!failed)
        learn_from(renderer, picture);
    // A failure is not tried again until something changes.
    if (!renderer->job_is_stale)
        renderer->quality = failed ? CLI_QUALITY_SMOOTH : renderer->job_quality;
    return picture;
}

static void start_job(cli_renderer *renderer) {
    scntex_view *view = &renderer->job.view;
    renderer->job = renderer->shot;
    renderer->job_is_stale = false;
    renderer->job_is_quick = renderer->quality == CLI_QUALITY_NONE;
    renderer->job.is_draft = renderer->job_is_quick;
    renderer->job.may_recall = renderer->job_is_quick && renderer->may_recall;
    renderer->job.reduction = renderer->job_is_quick ? reductions[renderer->coarseness] : 1;
    renderer->job_quality =
        renderer->quality < CLI_QUALITY_SHARP ? renderer->quality + 1 : CLI_QUALITY_SMOOTH;
    view->samples = renderer->job_quality == CLI_QUALITY_SMOOTH ? view->samples : 1;
    cli_worker_start(&renderer->worker);
}

// A quick picture is left to finish, or a drag would show nothing; unless it is slow and of an old material.
static double cancel_stale_job(cli_renderer *renderer) {
    if (!renderer->job_is_stale || renderer->worker.cancel)
        return INFINITY;
    const bool superseded = renderer->job.material_version != renderer->shot.material_version;
    if (renderer->job_is_quick && !superseded)
        return INFINITY;
    if (renderer->job_is_quick && cli_worker_elapsed(&renderer->worker) < CLI_PATIENCE)
        return renderer->worker.started_at + CLI_PATIENCE;
    renderer->worker.cancel = true;
    return INFINITY;
}

double cli_renderer_update(cli_renderer *renderer) {
    if (atomic_exchange(&renderer->mesh_saved, false)) {
        renderer->shot.mesh_version++;
        cli_renderer_invalidate(renderer);
    }
    if (renderer->worker.busy)
        return cancel_stale_job(renderer);
    if (renderer->quality == CLI_QUALITY_SMOOTH || renderer->shot.view.width < 1 ||
        renderer->shot.view.height < 1)
        return INFINITY;
    if (renderer->quality != CLI_QUALITY_NONE && glfwGetTime() < renderer->changed_at + stillness)
        return renderer->changed_at + stillness;
    if (renderer->quality == CLI_QUALITY_STAND_IN && scntex_preview_is_compiling(renderer->stage.preview))
        return glfwGetTime() + compiler_poll;
    start_job(renderer);
    return INFINITY;
}
