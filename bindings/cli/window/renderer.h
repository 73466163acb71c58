// Keeps the window supplied with pictures: a quick one after each change, then better ones while nothing
// changes, then none.
#ifndef SCNTEX_CLI_WINDOW_RENDERER_H
#define SCNTEX_CLI_WINDOW_RENDERER_H

#include "window/stage.h"
#include "window/worker.h"

#include "platform/watcher.h"

typedef enum cli_quality {
    CLI_QUALITY_NONE,
    CLI_QUALITY_COARSE, // a draft, mostly with fewer pixels than the window has
    CLI_QUALITY_SHARP,
    CLI_QUALITY_STAND_IN, // as the next, but by the CPU while the graphics card compiles
    CLI_QUALITY_SMOOTH,   // anti-aliased
} cli_quality;

typedef struct cli_renderer {
    cli_shot shot;       // what is wanted; call cli_renderer_invalidate after changing it
    cli_quality quality; // of the last picture, or none if it is out of date
    double changed_at;
    double frame_seconds; // of the last quick picture
    int coarseness;
    int stand_ins;   // for the smooth picture, since the last change
    int slow_frames; // quick pictures in a row that were not
    bool may_recall; // whether the next quick picture is worth trying at full size
    bool counts_gl_objects;

    scntex_watcher *mesh_watcher;
    atomic_bool mesh_saved;

    cli_worker worker;
    cli_quality job_quality;
    bool job_is_quick, job_is_stale;
    cli_shot job; // these three are the worker's
    cli_stage stage;
    size_t gl_objects;
} cli_renderer;

// Start from zeros, and stop it whether or not this succeeds.
bool cli_renderer_launch(cli_renderer *renderer, const cli_options *options, scntex_error *error);
void cli_renderer_stop(cli_renderer *renderer);

void cli_renderer_invalidate(cli_renderer *renderer);

// A picture that has been finished or has failed, or NULL. It is valid until the next update. While the
// worker is busy, the material that it was started with must live.
const cli_picture *cli_renderer_collect(cli_renderer *renderer);
// Starts a picture if one is due. Returns the time at which to update again, or infinity.
double cli_renderer_update(cli_renderer *renderer);

#endif
