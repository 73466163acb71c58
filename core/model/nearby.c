// Unfolding is a discrete exponential map (Schmidt, Grimm and Wyvill, 2006): each site is placed from the one
// that reached it, and the axes are carried along. It is exact on whatever could be made of paper.
#include "model/nearby.h"

#include "base/memory.h"
#include "platform/parallel.h"

#include <stdlib.h>

typedef struct visiting {
    const scntex_sites *sites;
    const scntex_visit *visit;
    scntex_nearby *workers;
} visiting;

static float square_between(const float a[3], const float b[3]) {
    return (a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1]) + (a[2] - b[2]) * (a[2] - b[2]);
}

static scntex_unfolded unfold_first(const scntex_site *site) {
    scntex_unfolded first = {0};
    vec3 normal = vec3_load(site->normal), across = vec3_perpendicular(normal);
    vec3_store(across, first.axes[0]);
    vec3_store(vec3_cross(normal, across), first.axes[1]);
    return first;
}

// Returns the square of its distance. No way along the surface is shorter than the straight one.
static float unfold_next(const scntex_site *from, const scntex_unfolded *known, const scntex_site *to,
                         float straight_square, scntex_unfolded *next) {
    vec3 here = vec3_load(from->normal), there = vec3_load(to->normal);
    vec3 way = fold_into_plane(vec3_sub(vec3_load(to->position), vec3_load(from->position)), there, here);
    for (int k = 0; k < 2; k++) {
        vec3 axis = vec3_load(known->axes[k]);
        next->place[k] = known->place[k] + (float)vec3_dot(way, axis);
        vec3_store(fold_into_plane(axis, here, there), next->axes[k]);
    }
    float square = next->place[0] * next->place[0] + next->place[1] * next->place[1];
    if (square >= straight_square || square == 0)
        return square;
    float stretch = sqrtf(straight_square / square);
    next->place[0] *= stretch;
    next->place[1] *= stretch;
    return straight_square;
}

static bool make_room(scntex_nearby *nearby, size_t needed, scntex_error *error) {
    if (needed <= nearby->capacity && needed <= nearby->unfolded_capacity)
        return true;
    return scntex_reserve(&nearby->sites, &nearby->capacity, needed, sizeof *nearby->sites, error) &&
           scntex_reserve(&nearby->unfolded, &nearby->unfolded_capacity, needed, sizeof *nearby->unfolded,
                          error);
}

static bool flood(const visiting *job, uint32_t start, scntex_nearby *nearby, scntex_error *error) {
    const scntex_site *items = job->sites->items, *centre = &items[start];
    const scntex_buckets *links = &job->sites->links;
    const bool unfolds = job->visit->unfolds;
    const float reach = (float)job->visit->reach + (job->visit->from_edges ? centre->extent : 0);
    if (!make_room(nearby, 1, error))
        return false;
    uint32_t *seen = nearby->seen;
    size_t count = 1;
    nearby->sites[0] = start;
    seen[start] = start + 1;
    if (unfolds)
        nearby->unfolded[0] = unfold_first(centre);
    for (size_t next = 0; next < count; next++) {
        uint32_t from = nearby->sites[next];
        size_t first = links->starts[from], end = links->starts[from + 1];
        if (!make_room(nearby, count + end - first, error))
            return false;
        for (size_t at = first; at < end; at++) {
            uint32_t to = links->items[at];
            float square = square_between(items[to].position, centre->position);
            bool is_new = (seen[to] != start + 1) & (square <= reach * reach);
            seen[to] = start + 1;
            if (unfolds && is_new)
                is_new = unfold_next(&items[from], &nearby->unfolded[next], &items[to], square,
                                     &nearby->unfolded[count]) <= reach * reach;
            nearby->sites[count] = to;
            count += is_new;
        }
    }
    nearby->count = count;
    return true;
}

static bool visit_run(void *context, size_t first, size_t end, int worker, scntex_error *error) {
    const visiting *job = context;
    scntex_nearby nearby = job->workers[worker]; // a copy, so that workers do not write to one cache line
    nearby.worker = worker;
    if (!nearby.seen)
        nearby.seen = scntex_alloc(job->sites->count, sizeof *nearby.seen, error);
    bool done = nearby.seen != NULL;
    for (size_t site = first; done && site < end; site++)
        done = flood(job, (uint32_t)site, &nearby, error) &&
               scntex_reserve(&nearby.room, &nearby.room_capacity,
                              (nearby.count + SCNTEX_NEARBY_SLACK) * job->visit->room_each, sizeof(float),
                              error) &&
               job->visit->visit(job->visit->context, &nearby, error);
    job->workers[worker] = nearby;
    return done;
}

bool scntex_visit_sites(const scntex_sites *sites, const scntex_visit *visit, const scntex_effort *effort,
                        scntex_error *error) {
    size_t workers = (size_t)scntex_thread_count(effort->threads);
    visiting job = {sites, visit, scntex_alloc(workers, sizeof *job.workers, error)};
    bool done =
        job.workers && scntex_for_runs(effort, sites->count, SCNTEX_SITES_IN_A_RUN, visit_run, &job, error);
    for (size_t k = 0; job.workers && k < workers; k++) {
        free(job.workers[k].sites);
        free(job.workers[k].unfolded);
        free(job.workers[k].room);
        free(job.workers[k].seen);
    }
    free(job.workers);
    return done;
}
