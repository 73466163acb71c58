#include "model/horizons.h"

#include "base/memory.h"
#include "model/walk.h"

#include <stdlib.h>
#include <string.h>

#define STEP_GROWTH 1.4
#define STEEPEST 1e6

enum { LINES = 8, RUN = 256 };

typedef struct occluding {
    const scntex_net *net;
    double radius, depth;
    double turns[LINES][2];
    const float *heights;
    float *open;
} occluding;

// The slope of the horizon. Over the outer half of the radius, what stands above the nearest slope fades.
static double find_horizon(const occluding *job, scntex_surface_walk walk, double height) {
    double nearest = 0, above = 0, passed = 0, next = lesser(job->net->spacing, job->radius / 2);
    for (bool goes_on = true; goes_on && next < job->radius;) {
        goes_on = scntex_walk_on(&walk, next - passed);
        double slope = (scntex_walk_read(&walk, job->net, job->heights) - height) * job->depth / next;
        double inside = lesser(2 - 2 * next / job->radius, 1);
        nearest = passed == 0 ? slope : nearest;
        above = greater((slope - nearest) * inside * inside * (3 - 2 * inside), above);
        passed = next;
        next = greater(lesser(next * STEP_GROWTH, next + job->radius / 8), next + job->net->spacing);
    }
    return lesser(greater(nearest + above, -STEEPEST), STEEPEST);
}

static bool occlude_points(void *context, size_t first, size_t end, int worker, scntex_error *error) {
    (void)worker, (void)error;
    const occluding *job = context;
    for (size_t point = first; point < end; point++) {
        scntex_surface_walk walk = scntex_walk_from(job->net, (uint32_t)point);
        vec3 normal = shell_normal(walk.shell, walk.triangle), across = vec3_perpendicular(normal);
        double closed = 0;
        for (int line = 0; line < LINES; line++) {
            walk.heading = vec3_add_scaled(vec3_scale(across, job->turns[line][0]),
                                           vec3_cross(normal, across), job->turns[line][1]);
            double a = find_horizon(job, walk, job->heights[point]);
            walk.heading = vec3_scale(walk.heading, -1);
            double b = find_horizon(job, walk, job->heights[point]);
            closed += a + b > 0 ? (1 - (1 - a * b) / sqrt((1 + a * a) * (1 + b * b))) / (2 * LINES) : 0;
        }
        job->open[point] = (float)(1 - closed);
    }
    return true;
}

bool scntex_net_occlusion(const scntex_net *net, double radius, double depth, float *values,
                          const scntex_effort *effort, scntex_error *error) {
    occluding job = {net, radius, depth, .heights = values,
                     .open = scntex_alloc(net->point_count, sizeof *job.open, error)};
    for (int line = 0; line < LINES; line++) {
        job.turns[line][0] = cos(M_PI * (line + 0.5) / LINES);
        job.turns[line][1] = sin(M_PI * (line + 0.5) / LINES);
    }
    bool done = job.open && scntex_for_runs(effort, net->point_count, RUN, occlude_points, &job, error);
    if (done)
        memcpy(values, job.open, net->point_count * sizeof *values);
    free(job.open);
    return done;
}
