// Differences between neighbouring texels give the gradient along a triangle. Where the triangle leans away
// from the smooth normal that is not enough, and a probe along the normal supplies the rest. Texels whose
// neighbours lie across a seam or a hard edge are loners, and get samples of their own in place of those.
// With several samples in a texel the neighbours are too far away, so all are loners.
#include "bake/simd/mesh_slopes.h"

#include "base/dispatch.h"

#define MAX_KINK 0.25f  // the second difference of position, against the first, that still counts as smooth
#define MIN_SPREAD 0.1f // the sine of the angle between differences below which they say too little
#define MAX_STEP_RATIO 16.0
#define TWINS_PAY 0.6 // the share of texels with probes from which giving all of them one costs less

// Leaving a probe out tilts the normal by the lean times the slope that the probe would have found.
#define MAX_TILT_ERROR 0.016f // in radians, at the steepest place: two steps of an 8-bit map
#define ALWAYS_UPRIGHT 0.005f // leans that need no probe, however steep the relief
#define NEVER_UPRIGHT 0.2f    // leans that need one, however gentle it has seemed

enum { RIGHT, LEFT, UP, DOWN, STENCIL_SIZE, LONER_BATCH = 1024, STRIP_WIDTH = 16 };

_Static_assert(LONER_BATCH <= SCNTEX_PATCH_TEXELS / STENCIL_SIZE, "a batch fits in the extra planes");
_Static_assert(STRIP_WIDTH % LANES == 0, "a batch is whole vectors");

// Where the samples around some texels are: four runs in `position` and `relief`, and one of probes.
typedef struct stencil {
    float *const *position, *const *relief;
    size_t at[STENCIL_SIZE], probe;
    size_t first;           // of the texels themselves, if they are a run in the patch;
    const uint32_t *listed; // or else where each is
} stencil;

void scntex_surface_relax(scntex_surface *surface, float steepest) {
    surface->max_lean = fmaxf(ALWAYS_UPRIGHT, fminf(NEVER_UPRIGHT, MAX_TILT_ERROR / steepest));
}

static inline lanes load_own(const float *plane, const stencil *around) {
    if (!around->listed)
        return lanes_load(plane + around->first);
    lanes values = {0};
    for (int k = 0; k < LANES; k++)
        values[k] = plane[around->listed[k]];
    return values;
}

static inline lanes3 load_own3(float *const planes[3], const stencil *around) {
    return (lanes3){load_own(planes[0], around), load_own(planes[1], around), load_own(planes[2], around)};
}

// Lengths are measured in texels, to keep their products within a float's range on a model of any size.
static inline lanes per_texel(const scntex_surface *surface) {
    return lanes_of(1 / (float)surface->footprint);
}

static inline void find_steps(const scntex_surface *surface, const stencil *around, lanes3 steps[2]) {
    for (size_t axis = 0; axis < 2; axis++)
        steps[axis] = lanes3_scale(lanes3_sub(lanes3_load(around->position, around->at[2 * axis]),
                                              lanes3_load(around->position, around->at[2 * axis + 1])),
                                   per_texel(surface));
}

static inline lanes3 probes_of(const scntex_surface *surface, const scntex_patch *patch,
                               const stencil *around) {
    return lanes3_add(
        load_own3(patch->samples.position, around),
        lanes3_scale(load_own3(patch->samples.normal, around), lanes_of((float)surface->footprint / 2)));
}

// Places a probe for each of the `wanted` texels that leans, and a hole for the others. Gives how many
// probes.
static inline size_t place_probes(const scntex_surface *surface, const scntex_patch *patch,
                                  const stencil *around, const lanes3 steps[2], lane_mask wanted) {
    lanes3 normal = load_own3(patch->samples.normal, around);
    lane_mask leaning = {0};
    for (int axis = 0; axis < 2; axis++) {
        lanes climb = lanes3_dot(steps[axis], normal);
        leaning |=
            climb * climb > surface->max_lean * surface->max_lean * lanes3_dot(steps[axis], steps[axis]);
    }
    lanes3 probe = probes_of(surface, patch, around);
    probe.x = lanes_select(leaning & wanted, probe.x, lanes_of(NAN));
    lanes3_store(patch->probes.position, around->probe, probe);
    return lanes_count(leaning & wanted);
}

// The vector at right angles to the normal whose dot products with the steps are the rises; or zero
// where the steps are in line.
static inline lanes3 solve_slope(const lanes3 steps[2], const lanes rises[2], lanes3 normal) {
    lanes3 first = lanes3_cross(steps[1], normal), second = lanes3_cross(normal, steps[0]);
    lanes volume = lanes3_dot(steps[0], first);
    lane_mask spread =
        volume * volume > 1e-6f * lanes3_dot(steps[0], steps[0]) * lanes3_dot(steps[1], steps[1]);
    lanes3 sum = lanes3_add(lanes3_scale(first, rises[0]), lanes3_scale(second, rises[1]));
    return lanes3_select(spread, lanes3_scale(sum, 1 / volume), lanes3_of(0));
}

// Also raises `steepest`, the square of the greatest slope along a probe.
SCNTEX_INLINE lanes3 measure(const scntex_surface *surface, const scntex_patch *patch, const stencil *around,
                             lanes *steepest) {
    const scntex_bake_plan *plan = surface->plan;
    lanes rises[2] = {{0}, {0}}, outward = {0};
    for (const scntex_relief_pass *pass = plan->passes; pass < plan->passes + plan->pass_count; pass++) {
        const float *relief = around->relief[pass->field];
        lanes factor = per_texel(surface) * pass->factor;
        if (pass->weight != SCNTEX_NO_OUTPUT)
            factor *= load_own(patch->fields[pass->weight], around);
        rises[0] += factor * (lanes_load(relief + around->at[RIGHT]) - lanes_load(relief + around->at[LEFT]));
        rises[1] += factor * (lanes_load(relief + around->at[UP]) - lanes_load(relief + around->at[DOWN]));
        outward += factor * (lanes_load(patch->probe_relief[pass->field] + around->probe) -
                             load_own(patch->fields[pass->field], around));
    }
    lanes3 steps[2], normal = load_own3(patch->samples.normal, around);
    find_steps(surface, around, steps);
    lanes3 probe = lanes3_sub(lanes3_load(patch->probes.position, around->probe),
                              load_own3(patch->samples.position, around));
    lanes reach = lanes3_dot(probe, normal) * per_texel(surface); // NaN at a hole
    lanes rate = lanes_select(reach > 0, outward / reach, lanes_of(0));
    *steepest = lanes_select(rate * rate > *steepest, rate * rate, *steepest);
    for (int axis = 0; axis < 2; axis++)
        rises[axis] -= rate * lanes3_dot(steps[axis], normal);
    return solve_slope(steps, rises, normal);
}

static inline stencil neighbours_of(const scntex_patch *patch, size_t first) {
    size_t row = (size_t)patch->width;
    return (stencil){patch->samples.position,
                     patch->fields,
                     {first + 1, first - 1, first - row, first + row},
                     first,
                     first,
                     NULL};
}

static inline lane_mask are_surrounded(const scntex_patch *patch, const stencil *around) {
    lane_mask inside = lanes_load(patch->texels.outside + around->first) < 0;
    for (int k = 0; k < STENCIL_SIZE; k++)
        inside &= lanes_load(patch->texels.outside + around->at[k]) < 0;
    return inside;
}

static inline lane_mask run_smoothly(const scntex_surface *surface, const stencil *around,
                                     const lanes3 steps[2]) {
    lanes3 here = lanes3_load(around->position, around->first), across = lanes3_cross(steps[0], steps[1]);
    lanes squares[2] = {lanes3_dot(steps[0], steps[0]), lanes3_dot(steps[1], steps[1])};
    lane_mask smooth = lanes3_dot(across, across) > MIN_SPREAD * MIN_SPREAD * squares[0] * squares[1];
    for (size_t axis = 0; axis < 2; axis++) {
        lanes3 ahead = lanes3_sub(lanes3_load(around->position, around->at[2 * axis]), here);
        lanes3 kink = lanes3_sub(steps[axis], lanes3_scale(ahead, 2 * per_texel(surface)));
        smooth &= lanes3_dot(kink, kink) < MAX_KINK * MAX_KINK * squares[axis];
    }
    return smooth;
}

typedef struct measuring {
    const scntex_surface *surface;
    const scntex_patch *patch;
    size_t first, end;              // the texels that have neighbours all round
    bool lone[SCNTEX_PATCH_TEXELS]; // those, outside the gutter, whose neighbours do not serve
    uint32_t loners[LONER_BATCH];
    size_t loner_count;
    lanes steepest;
    scntex_error *error;
} measuring;

static bool evaluate(const measuring *job, const scntex_samples *points, float *const *relief) {
    return scntex_evaluator_samples(job->surface->relief, job->patch->worker, points, relief, 0, job->error);
}

// Finds the loners and places the probes of the others. Gives how many probes.
static size_t survey(measuring *job) {
    const scntex_patch *patch = job->patch;
    for (size_t i = 0; i < patch_size(patch) + LANES; i += LANES)
        lanes_store(patch->probes.position[0] + i, lanes_of(NAN));
    size_t probes = 0;
    for (size_t i = job->first; i < job->end; i += LANES) {
        stencil around = neighbours_of(patch, i);
        lane_mask smooth = are_surrounded(patch, &around) & lanes_first(job->end - i);
        if (job->surface->samples > 1)
            smooth = (lane_mask){0};
        if (lanes_any(smooth)) {
            lanes3 steps[2];
            find_steps(job->surface, &around, steps);
            smooth &= run_smoothly(job->surface, &around, steps);
            probes += place_probes(job->surface, patch, &around, steps, smooth);
        }
        lane_bytes flags = lanes_narrow(~(smooth | patch_gutter(patch, i)) & 1);
        memcpy(job->lone + i, &flags, sizeof flags);
    }
    return probes;
}

// The fields at the texels, and the relief at their probes.
static bool evaluate_texels(measuring *job) {
    const scntex_surface *surface = job->surface;
    const scntex_patch *patch = job->patch;
    scntex_samples samples = scntex_samples_in(&patch->samples, (size_t)patch->width, (size_t)patch->height);
    float *const *moved = patch->extra.position;
    const scntex_twins twins = {{moved[0], moved[1], moved[2]}, patch->probe_relief};
    size_t probes = survey(job);
    if (!surface->plan->gl && (double)probes > TWINS_PAY * (double)patch->covered) {
        for (size_t i = 0; i < patch_size(patch); i += LANES)
            lanes3_store(moved, i, probes_of(surface, patch, &(stencil){.first = i}));
        samples.twins = &twins;
    }
    if (!scntex_evaluator_samples(surface->fields, patch->worker, &samples, patch->fields, 0, job->error))
        return false;
    for (int axis = 0; axis < 3; axis++)
        samples.planes[SCNTEX_INPUT_POSITION][axis] = patch->probes.position[axis];
    return probes == 0 || samples.twins || evaluate(job, &samples, patch->probe_relief);
}

static bool measure_smooth_texels(measuring *job) {
    const scntex_patch *patch = job->patch;
    if (!evaluate_texels(job))
        return false;
    for (size_t i = job->first; i < job->end; i += LANES) {
        stencil around = neighbours_of(patch, i);
        if (lanes_any(~patch_gutter(patch, i)))
            lanes3_store(patch->normal, i, measure(job->surface, patch, &around, &job->steepest));
    }
    return true;
}

// The samples are one spacing away in the plane of the triangle, even where that is past its edge.
static void place_loner(const scntex_surface *surface, const scntex_patch *patch, size_t texel, size_t index,
                        size_t row) {
    size_t triangle = patch->texels.triangle[texel];
    vec3 edges[2];
    corner_rest_edges(surface->mesh, triangle * 3, edges);
    vec3 area = vec3_cross(edges[0], edges[1]), face = vec3_unit(area), axes[2] = {vec3_perpendicular(face)};
    axes[1] = vec3_cross(face, axes[0]);
    double size = vec3_length(area),
           step = sqrt(size / 2 / fabs(triangle_uv_area(surface->mesh, triangle)) * patch->sample_area);
    step = lesser(greater(step, surface->footprint / MAX_STEP_RATIO), surface->footprint * MAX_STEP_RATIO);
    vec3 to_weights[2] = {vec3_cross(edges[1], face), vec3_cross(face, edges[0])};
    for (size_t k = 0; k < STENCIL_SIZE; k++) {
        double weights[2] = {patch->texels.weights[0][texel], patch->texels.weights[1][texel]};
        for (int w = 0; size > 0 && w < 2; w++)
            weights[w] += vec3_dot(axes[k / 2], to_weights[w]) * (k % 2 ? -step : step) / size;
        scntex_surface_place_sample(surface, triangle, weights, &patch->extra, index + k * row);
    }
    planes_store(patch->probes.normal, index, planes_load(patch->samples.normal, texel));
    for (int axis = 0; axis < 2; axis++)
        patch->probes.uv[axis][index] = patch->samples.uv[axis][texel];
    patch->probes.triangle[index] = patch->samples.triangle[texel];
}

static stencil stencil_of_loners(const measuring *job, size_t first) {
    stencil around = {.position = job->patch->extra.position,
                      .relief = job->patch->extra_relief,
                      .probe = first,
                      .listed = job->loners + first};
    for (size_t k = 0; k < STENCIL_SIZE; k++)
        around.at[k] = first + k * job->loner_count;
    return around;
}

// The extra samples are a row for each point of the stencil, with a column for each loner.
static bool measure_batch(measuring *job) {
    const scntex_patch *patch = job->patch;
    for (; job->loner_count % STRIP_WIDTH != 0; job->loner_count++)
        job->loners[job->loner_count] = job->loners[job->loner_count - 1];
    for (size_t i = 0; i < job->loner_count; i++)
        place_loner(job->surface, patch, job->loners[i], i, job->loner_count);
    bool probing = false;
    for (size_t i = 0; i < job->loner_count; i += LANES) {
        stencil around = stencil_of_loners(job, i);
        lanes3 steps[2];
        find_steps(job->surface, &around, steps);
        probing |= place_probes(job->surface, patch, &around, steps, ~(lane_mask){0}) > 0;
    }
    // The evaluator is fastest on areas, so the row of probes is given to it folded.
    scntex_samples probes = scntex_samples_in(&patch->probes, STRIP_WIDTH, job->loner_count / STRIP_WIDTH);
    scntex_samples points = scntex_samples_in(&patch->extra, job->loner_count, STENCIL_SIZE);
    if (!evaluate(job, &points, patch->extra_relief) ||
        (probing && !evaluate(job, &probes, patch->probe_relief)))
        return false;
    for (size_t i = 0; i < job->loner_count; i += LANES) {
        stencil around = stencil_of_loners(job, i);
        lanes3 slopes = measure(job->surface, patch, &around, &job->steepest);
        for (int k = 0; k < LANES; k++)
            planes_store(patch->normal, around.listed[k], (vec3){slopes.x[k], slopes.y[k], slopes.z[k]});
    }
    job->loner_count = 0;
    return true;
}

static bool add_loners(measuring *job, uint32_t first, uint32_t count) {
    static const bool none[STRIP_WIDTH] = {0};
    if (count == STRIP_WIDTH && memcmp(job->lone + first, none, sizeof none) == 0)
        return true;
    for (uint32_t texel = first; texel < first + count; texel++) {
        job->loners[job->loner_count] = texel;
        job->loner_count += job->lone[texel];
        if (job->loner_count == LONER_BATCH && !measure_batch(job))
            return false;
    }
    return true;
}

// Strip by strip down the patch, so that neighbours in a batch are neighbours on the surface.
static bool measure_loners(measuring *job) {
    const scntex_patch *patch = job->patch;
    for (int left = 1; left + 1 < patch->width; left += STRIP_WIDTH)
        for (int y = 1; y + 1 < patch->height; y++) {
            int count = left + STRIP_WIDTH < patch->width ? STRIP_WIDTH : patch->width - 1 - left;
            if (!add_loners(job, (uint32_t)(y * patch->width + left), (uint32_t)count))
                return false;
        }
    return job->loner_count == 0 || measure_batch(job);
}

bool scntex_surface_measure_slopes(const scntex_surface *surface, scntex_patch *patch, scntex_error *error) {
    size_t first = (size_t)patch->width + 1;
    measuring job = {
        .surface = surface, .patch = patch, .first = first, .end = patch_size(patch) - first, .error = error};
    if (!measure_smooth_texels(&job) || !measure_loners(&job))
        return false;
    for (int k = 0; k < LANES; k++)
        patch->steepest = fmaxf(patch->steepest, sqrtf(job.steepest[k]));
    return true;
}
