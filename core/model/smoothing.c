// One small kernel, (1 - d²/r²)³, does it all. Applied again and again it follows the surface around any
// corner and tends to a Gaussian. A wide blur has wide sites, so the cost does not grow with the radius.
#include "model/smoothing.h"

#include "base/dispatch.h"
#include "base/memory.h"
#include "model/lanes.h"

#include <stdlib.h>
#include <string.h>

#define KERNEL_RADIUS 2.3 // in spacings: wide enough that the lattice leaves no pattern
#define KERNEL_VARIANCE (KERNEL_RADIUS * KERNEL_RADIUS / 10)
#define CELL_VARIANCE (1.0 / 12)
#define CHEAP_SITES 6e4     // more steps need more sites, and are taken only up to so many
#define DOUBLED_BACK 0.3F   // one plus the cosine between two normals
#define LEAST_OPENING 0.05F // as in site_square_apart

enum { MOST_STEPS = 24 };

double scntex_diffusion_deviation(scntex_diffusion plan) {
    return plan.spacing * sqrt((plan.steps + 1) * KERNEL_VARIANCE + CELL_VARIANCE);
}

scntex_diffusion scntex_plan_diffusion(const scntex_shell *shell, double deviation, double least_spacing,
                                       const scntex_effort *effort) {
    double cheap = greater(scntex_sites_spacing_for(shell, CHEAP_SITES * effort->detail), least_spacing);
    int steps = MOST_STEPS;
    while (steps > 0 && scntex_diffusion_deviation((scntex_diffusion){cheap, steps}) > deviation)
        steps--;
    // One kernel alone is a little too flat on top.
    if (steps == 0 &&
        scntex_diffusion_deviation((scntex_diffusion){greater(least_spacing, cheap / 2), 1}) <= deviation)
        steps = 1;
    double spacing = deviation / scntex_diffusion_deviation((scntex_diffusion){1, steps});
    return (scntex_diffusion){greater(spacing, least_spacing), steps};
}

// What is known of each nearby site, as rows of a visitor's room. Lengths are in radii of the kernel.
enum { X, Y, Z, NORMAL_X, NORMAL_Y, NORMAL_Z, FOLD, AREA, RISE, ROWS };

typedef struct spreading {
    const scntex_sites *sites;
    const float *at_sites;
    float *at_points;
} spreading;

// False if all have the same value.
static bool list_sites(const spreading *job, const scntex_nearby *nearby, size_t stride) {
    const scntex_site *own = &job->sites->items[nearby->sites[0]];
    float scale = (float)(1 / (KERNEL_RADIUS * job->sites->spacing)), *room = nearby->room;
    bool varies = false;
    for (size_t row = 0; row < ROWS; row++)
        memset(room + (row + 1) * stride - OCTET, 0, OCTET * sizeof(float));
    for (size_t i = 0; i < nearby->count; i++) {
        room[RISE * stride + i] = job->at_sites[nearby->sites[i]] - job->at_sites[nearby->sites[0]];
        varies |= room[RISE * stride + i] != 0;
    }
    for (size_t i = 0; varies && i < nearby->count; i++) {
        const scntex_site *site = &job->sites->items[nearby->sites[i]];
        float opening = 1;
        for (size_t axis = 0; axis < 3; axis++) {
            room[(X + axis) * stride + i] = (site->position[axis] - own->position[axis]) * scale;
            room[(NORMAL_X + axis) * stride + i] = site->normal[axis];
            opening += site->normal[axis] * own->normal[axis];
        }
        room[FOLD * stride + i] = 2 / (opening > LEAST_OPENING ? opening : LEAST_OPENING);
        room[AREA * stride + i] = site->area * scale * scale;
        if (opening > DOUBLED_BACK || job->sites->linking != SCNTEX_LINK_ALL)
            continue;
        // Behind a thin wall, no one fold leads there. It is put where unfolding found it.
        const float *place = nearby->unfolded[i].place;
        for (size_t axis = 0; axis < 3; axis++)
            room[(X + axis) * stride + i] = scale * (place[0] * nearby->unfolded[0].axes[0][axis] +
                                                     place[1] * nearby->unfolded[0].axes[1][axis]);
        room[FOLD * stride + i] = 0;
    }
    return varies;
}

// The distance is that of site_square_apart.
SCNTEX_INLINE void blend_points_inline(const spreading *job, const scntex_nearby *nearby, size_t stride) {
    const scntex_sites *sites = job->sites;
    const uint32_t index = nearby->sites[0];
    const scntex_site *own = &sites->items[index];
    const float scale = (float)(1 / (KERNEL_RADIUS * sites->spacing));
    for (size_t at = sites->members.starts[index]; at < sites->members.starts[index + 1]; at++) {
        uint32_t point = sites->members.items[at];
        float here[3];
        for (int axis = 0; axis < 3; axis++)
            here[axis] = (sites->net->positions[point][axis] - own->position[axis]) * scale;
        octet weights = {0}, rises = {0};
        for (const float *room = nearby->room; room < nearby->room + stride; room += OCTET) {
#define ROW(name) OCTET_AT(room + (name)*stride)
            octet x = ROW(X) - here[0], y = ROW(Y) - here[1], z = ROW(Z) - here[2];
            octet folded = (x * own->normal[0] + y * own->normal[1] + z * own->normal[2]) *
                           (x * ROW(NORMAL_X) + y * ROW(NORMAL_Y) + z * ROW(NORMAL_Z));
            octet left = 1 - (x * x + y * y + z * z) - OCTET_ABS(folded) * ROW(FOLD);
            octet weight = OCTET_WHERE(left > 0, left * left * left * ROW(AREA));
            weights += weight;
            rises += weight * ROW(RISE);
#undef ROW
        }
        float total = OCTET_SUM(weights);
        job->at_points[point] = job->at_sites[index] + (total > 0 ? OCTET_SUM(rises) / total : 0);
    }
}

SCNTEX_DISPATCHED(blend_points, (const spreading *job, const scntex_nearby *nearby, size_t stride),
                  (job, nearby, stride))

static bool spread_site(void *context, const scntex_nearby *nearby, scntex_error *error) {
    (void)error;
    const spreading *job = context;
    const scntex_buckets *members = &job->sites->members;
    size_t stride = whole_octets(nearby->count), index = nearby->sites[0];
    if (list_sites(job, nearby, stride))
        blend_points(job, nearby, stride);
    else
        for (size_t at = members->starts[index]; at < members->starts[index + 1]; at++)
            job->at_points[members->items[at]] = job->at_sites[index];
    return true;
}

bool scntex_sites_spread(const scntex_sites *sites, const float *at_sites, float *at_points,
                         const scntex_effort *effort, scntex_error *error) {
    spreading job = {.sites = sites, .at_sites = at_sites};
    job.at_points = at_points;
    scntex_visit visit = {KERNEL_RADIUS * sites->spacing,
                          .from_edges = true,
                          .unfolds = sites->linking == SCNTEX_LINK_ALL,
                          .room_each = ROWS,
                          .visit = spread_site,
                          .context = &job};
    return scntex_visit_sites(sites, &visit, effort, error);
}

typedef struct term {
    uint32_t site;
    float share;
} term;

// What a run of sites takes from its neighbours in one step.
typedef struct run_of_terms {
    term *terms;
    size_t count, capacity;
    uint32_t ends[SCNTEX_SITES_IN_A_RUN];
} run_of_terms;

typedef struct diffusing {
    const scntex_sites *sites;
    run_of_terms *runs;
    const float *from;
    float *to;
} diffusing;

static bool weigh_site(void *context, const scntex_nearby *nearby, scntex_error *error) {
    const diffusing *job = context;
    const scntex_site *items = job->sites->items, *own = &items[nearby->sites[0]];
    run_of_terms *run = &job->runs[nearby->sites[0] / SCNTEX_SITES_IN_A_RUN];
    if (!scntex_reserve(&run->terms, &run->capacity, run->count + nearby->count, sizeof(term), error))
        return false;
    term *terms = run->terms + run->count;
    float radius = (float)(KERNEL_RADIUS * job->sites->spacing), total = own->area;
    size_t count = 0;
    for (size_t i = 1; i < nearby->count; i++) {
        const scntex_site *site = &items[nearby->sites[i]];
        const float *place = nearby->unfolded[i].place;
        float left = 1 - (place[0] * place[0] + place[1] * place[1]) / (radius * radius);
        if (left <= 0)
            continue;
        terms[count] = (term){nearby->sites[i], left * left * left * site->area};
        total += terms[count++].share;
    }
    for (size_t i = 0; i < count; i++)
        terms[i].share /= total;
    run->count += count;
    run->ends[nearby->sites[0] % SCNTEX_SITES_IN_A_RUN] = (uint32_t)run->count;
    return true;
}

static bool step_run(void *context, size_t first, size_t end, int worker, scntex_error *error) {
    (void)worker, (void)error;
    const diffusing *job = context;
    const run_of_terms *run = &job->runs[first / SCNTEX_SITES_IN_A_RUN];
    for (size_t site = first, at = 0; site < end; site++) {
        float rise = 0;
        for (; at < run->ends[site - first]; at++)
            rise += run->terms[at].share * (job->from[run->terms[at].site] - job->from[site]);
        job->to[site] = job->from[site] + rise;
    }
    return true;
}

bool scntex_sites_diffuse(const scntex_sites *sites, int steps, float *const *lists, size_t list_count,
                          const scntex_effort *effort, scntex_error *error) {
    if (steps == 0)
        return true;
    size_t run_count = (sites->count + SCNTEX_SITES_IN_A_RUN - 1) / SCNTEX_SITES_IN_A_RUN;
    diffusing job = {.sites = sites,
                     .runs = scntex_alloc(run_count, sizeof *job.runs, error),
                     .to = scntex_alloc(sites->count, sizeof *job.to, error)};
    scntex_visit visit = {KERNEL_RADIUS * sites->spacing, .unfolds = true, .visit = weigh_site,
                          .context = &job};
    bool done = job.runs && job.to && scntex_visit_sites(sites, &visit, effort, error);
    for (size_t k = 0; done && k < list_count * (size_t)steps; k++) {
        float *list = lists[k / (size_t)steps];
        job.from = list;
        done = scntex_for_runs(effort, sites->count, SCNTEX_SITES_IN_A_RUN, step_run, &job, error);
        memcpy(list, job.to, sites->count * sizeof *list);
    }
    for (size_t k = 0; job.runs && k < run_count; k++)
        free(job.runs[k].terms);
    free(job.runs);
    free(job.to);
    return done;
}
