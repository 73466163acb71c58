// Ambient occlusion of a height field, from its horizons.
//
// Along each of several lines through a pixel, the horizon is found both ways. If they stand at angles a and
// b, the line counts as open by cos^2((a + b) / 2). That is the cosine-weighted share of the sky on the floor
// of a round pit or at the foot of a wall, and it leaves ridges and even slopes fully open.
#include "filter/support.h"

#include "base/dispatch.h"
#include "base/memory.h"

#include <stdlib.h>

enum { SPAN = 512 }; // pixels at a time

#define STEP_GROWTH 1.125F
#define STEEPEST 1e6F

// Steps between pixel centres, in order of angle over half a turn, so that samples need no interpolation.
static const int directions[][2] = {{1, 0}, {3, 1},  {2, 1},  {3, 2},  {1, 1},  {2, 3},  {1, 2},  {1, 3},
                                    {0, 1}, {-1, 3}, {-1, 2}, {-2, 3}, {-1, 1}, {-3, 2}, {-2, 1}, {-3, 1}};

typedef struct line {
    int step[2];
    double angle;
    float share_of_radius; // that one step covers
    float slope;           // of a rise of 1 over one step
    float weight;
} line;

typedef struct occlusion_job {
    const scntex_filter_task *task;
    const float *heights; // the plane, with margins
    int margin;
    line lines[SCNTEX_COUNT_OF(directions)];
    size_t line_count;
} occlusion_job;

// The radius is one length, so its two measures give the shape of a pixel. Directions whose first step is
// out of reach are left out, and each of the rest weighs as much as the angle that it stands for.
static void choose_lines(occlusion_job *job) {
    const scntex_plane_filter *filter = job->task->filter;
    for (size_t i = 0; filter->radius[0] > 0 && filter->radius[1] > 0 && i < SCNTEX_COUNT_OF(directions);
         i++) {
        double x = directions[i][0] / filter->radius[0], y = directions[i][1] / filter->radius[1];
        double share = hypot(x, y), slope = filter->depth / (share * filter->radius[0]);
        if (share <= 1)
            job->lines[job->line_count++] = (line){
                {directions[i][0], directions[i][1]}, atan2(y, x), (float)share, .slope = (float)slope};
    }
    for (size_t i = 0, count = job->line_count; i < count; i++) {
        double before = i > 0 ? job->lines[i - 1].angle : job->lines[count - 1].angle - M_PI;
        double after = i + 1 < count ? job->lines[i + 1].angle : job->lines[0].angle + M_PI;
        job->lines[i].weight = (float)((after - before) / (2 * M_PI));
    }
}

SCNTEX_INLINE const float *heights_at(const occlusion_job *job, int x, int y, int dx, int dy) {
    const scntex_filter_task *task = job->task;
    int width = task->size[0];
    if (abs(dx) > job->margin)
        dx = task->filter->wrap[0] ? dx % width : dx < 0 ? -width : width;
    return job->heights + scntex_pixel_at(task, 1, y + dy) * (width + 2 * job->margin) + job->margin + x + dx;
}

// Over the outer half of the radius, what stands above the nearest slope fades, so that no rim shows.
SCNTEX_INLINE float presence_at(float share_of_radius) {
    float inside = share_of_radius < 0.5F ? 1 : 2 - 2 * share_of_radius;
    return inside * inside * (3 - 2 * inside);
}

// Finds the slope of the horizon, forwards along the line for a `way` of 1 and backwards for -1.
SCNTEX_INLINE void find_horizons(const occlusion_job *job, const line *along, int way, int x, int y,
                                 int count, float *restrict horizons) {
    int dx = way * along->step[0], dy = way * along->step[1];
    const float *centre = heights_at(job, x, y, 0, 0), *first = heights_at(job, x, y, dx, dy);
    float nearest[SPAN];
    for (int i = 0; i < count; i++) {
        nearest[i] = (first[i] - centre[i]) * along->slope;
        horizons[i] = 0;
    }
    for (int steps = 2; (float)steps * along->share_of_radius < 1;
         steps = (int)((float)steps * STEP_GROWTH) + 1) {
        const float *sample = heights_at(job, x, y, steps * dx, steps * dy);
        float slope = along->slope / (float)steps,
              presence = presence_at((float)steps * along->share_of_radius);
        for (int i = 0; i < count; i++) {
            float above = ((sample[i] - centre[i]) * slope - nearest[i]) * presence;
            horizons[i] = above > horizons[i] ? above : horizons[i];
        }
    }
    for (int i = 0; i < count; i++) {
        float horizon = horizons[i] + nearest[i];
        horizon = horizon > STEEPEST ? STEEPEST : horizon;
        horizons[i] = horizon < -STEEPEST ? -STEEPEST : horizon;
    }
}

SCNTEX_INLINE void occlude_span_inline(const occlusion_job *job, int x, int y, int count) {
    float closed[SPAN] = {0}, ahead[SPAN], behind[SPAN];
    for (const line *along = job->lines; along < job->lines + job->line_count; along++) {
        find_horizons(job, along, 1, x, y, count, ahead);
        find_horizons(job, along, -1, x, y, count, behind);
        for (int i = 0; i < count; i++) {
            float a = ahead[i], b = behind[i], cosine = (1 - a * b) / sqrtf((1 + a * a) * (1 + b * b));
            closed[i] += along->weight / 2 * (float)(a + b > 0) * (1 - cosine);
        }
    }
    float *open = job->task->plane + (ptrdiff_t)y * job->task->size[0] + x;
    for (int i = 0; i < count; i++)
        open[i] = closed[i] < 0 ? 1 : closed[i] > 1 ? 0 : 1 - closed[i];
}

SCNTEX_DISPATCHED(occlude_span, (const occlusion_job *job, int x, int y, int count), (job, x, y, count))

static void occlude_row(const void *context, int y, const scntex_filter_worker *worker) {
    (void)worker;
    const occlusion_job *job = context;
    for (int x = 0, width = job->task->size[0]; x < width; x += SPAN)
        occlude_span(job, x, y, width - x < SPAN ? width - x : SPAN);
}

bool scntex_filter_occlusion(const scntex_filter_task *task, scntex_error *error) {
    occlusion_job job = {.task = task,
                         .margin = task->reach[0] < task->size[0] ? task->reach[0] + 1 : task->size[0]};
    float *heights = scntex_copy_with_margin(task, job.margin, error);
    job.heights = heights;
    choose_lines(&job);
    scntex_filter_pass pass = {occlude_row, &job, task->size[1], .count = 1};
    bool done = heights && scntex_run_filter_pass(task, &pass, error);
    free(heights);
    return done;
}
