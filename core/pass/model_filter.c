// The pass of SCNTEX_OP_FILTER on a model. Its radius is measured along the surface.
#include "pass/on_model.h"

#include "base/memory.h"
#include "filter/plane.h"
#include "model/disc.h"
#include "model/horizons.h"
#include "model/smoothing.h"

#include <stdlib.h>

#define NOTABLY_WIDER 1.25
#define FINE_SHARE 0.7 // of the usual spacing, for a result with edges of its own

// Each takes the field's values at the net's points and leaves the result there.
typedef struct filtering {
    const scntex_model_work *work;
    double radius;
    scntex_net net;
    float *values;
    bool is_coarse;
} filtering;

static bool evaluate(filtering *job, double spacing, scntex_error *error) {
    const scntex_model_work *work = job->work;
    if (scntex_net_init(&job->net, work->shell, spacing, &work->effort, error) &&
        scntex_net_place_points(&job->net, &work->effort, error))
        job->values = scntex_evaluate_on_net(work, 0, &job->net, error);
    return job->values != NULL;
}

// With `subtracts`, the result is the field less its blur.
static bool blur(filtering *job, double spacing, bool subtracts, scntex_error *error) {
    const scntex_shell *shell = job->work->shell;
    const scntex_effort *effort = &job->work->effort;
    double deviation = job->radius / 3;
    if (!evaluate(job, lesser(spacing, scntex_plan_diffusion(shell, deviation, 0, effort).spacing / 2),
                  error))
        return false;
    scntex_diffusion plan =
        scntex_plan_diffusion(shell, deviation, scntex_sites_least_spacing(&job->net), effort);
    job->is_coarse = scntex_diffusion_deviation(plan) > NOTABLY_WIDER * deviation;
    scntex_sites sites;
    float *means = scntex_sites_init(&sites, &job->net, plan.spacing, SCNTEX_LINK_ALL, effort, error)
                       ? scntex_sites_average(&sites, job->values, error)
                       : NULL;
    float *blurred = means ? scntex_alloc(job->net.point_count, sizeof *blurred, error) : NULL;
    bool done = blurred && scntex_sites_diffuse(&sites, plan.steps, &means, 1, effort, error) &&
                scntex_sites_spread(&sites, means, blurred, effort, error);
    for (size_t point = 0; done && point < job->net.point_count; point++)
        job->values[point] = subtracts ? job->values[point] - blurred[point] : blurred[point];
    free(blurred);
    free(means);
    scntex_sites_release(&sites);
    return done;
}

static bool filter(filtering *job, scntex_error *error) {
    const scntex_model_work *work = job->work;
    const scntex_effort *effort = &work->effort;
    const double usual = scntex_net_usual_spacing(work->shell, effort);
    const double fine = lesser(FINE_SHARE * usual, job->radius / 6);
    scntex_filter_kind kind = (scntex_filter_kind)work->settings->kind;
    if (kind == SCNTEX_FILTER_BLUR || kind == SCNTEX_FILTER_CURVATURE)
        return blur(job, kind == SCNTEX_FILTER_BLUR ? usual : fine, kind == SCNTEX_FILTER_CURVATURE, error);
    if (!evaluate(job, kind == SCNTEX_FILTER_OCCLUSION ? lesser(usual, job->radius / 4) : fine, error))
        return false;
    job->is_coarse = job->net.spacing > job->radius;
    if (kind == SCNTEX_FILTER_OCCLUSION)
        return scntex_net_occlusion(&job->net, job->radius, work->settings->depth / work->stretch,
                                    job->values, effort, error);
    if (kind == SCNTEX_FILTER_MEDIAN)
        return scntex_net_median(&job->net, job->radius, job->values, effort, error);
    return scntex_net_extreme(&job->net, job->radius, kind == SCNTEX_FILTER_DILATE ? 1 : -1, job->values,
                              effort, error);
}

bool scntex_run_model_filter(const scntex_model_work *work, scntex_pass_result *result, scntex_error *error) {
    const double least_radius = 1e-6 * work->shell->size;
    filtering job = {work, .radius = greater(work->settings->radius / work->stretch, least_radius)};
    bool done = filter(&job, error) && scntex_store_points(&job.net, job.values, result, error);
    result->is_coarse = job.is_coarse;
    free(job.values);
    scntex_net_release(&job.net);
    return done;
}
