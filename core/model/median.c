// Each site is parted at the middle of its values into two patches, so one that lies across the edge of a
// mask keeps both sides, each in its place. The median of the patches around a point is found by halving.
#include "model/disc.h"

#include "base/dispatch.h"
#include "base/memory.h"
#include "model/lanes.h"

#include <stdlib.h>
#include <string.h>

#define SITES_IN_A_RADIUS 3.5

enum { HALVINGS = 10, RUN = 4096 };

// Its values count as spread evenly from `low` to `high`.
typedef struct patch {
    float position[3], area, low, high;
} patch;

typedef struct sorting {
    scntex_sites sites;
    float radius;
    float *values;
    patch (*patches)[2];
} sorting;

static void part_site(const sorting *job, size_t site) {
    const scntex_net *net = job->sites.net;
    const uint32_t *start = job->sites.members.items + job->sites.members.starts[site],
                   *stop = job->sites.members.items + job->sites.members.starts[site + 1];
    double least = INFINITY, most = -INFINITY, areas[2] = {0}, sums[2] = {0}, squares[2] = {0};
    for (const uint32_t *point = start; point < stop; point++) {
        least = lesser(job->values[*point], least);
        most = greater(job->values[*point], most);
    }
    vec3 centres[2] = {{0, 0, 0}, {0, 0, 0}};
    for (const uint32_t *point = start; point < stop; point++) {
        int half = job->values[*point] > (least + most) / 2;
        double area = net->areas[*point], off = job->values[*point] - (half ? most : least);
        areas[half] += area;
        sums[half] += area * off;
        squares[half] += area * off * off;
        centres[half] = vec3_add_scaled(centres[half], vec3_load(net->positions[*point]), area);
    }
    for (int half = 0; half < 2; half++) {
        if (!(areas[half] > 0))
            continue;
        double off = sums[half] / areas[half], mean = (half ? most : least) + off;
        double spread = sqrt(3 * greater(squares[half] / areas[half] - off * off, 0));
        patch *made = &job->patches[site][half];
        *made = (patch){.area = (float)areas[half],
                        .low = (float)greater(mean - spread, least),
                        .high = (float)lesser(mean + spread, most)};
        vec3_store(vec3_scale(centres[half], 1 / areas[half]), made->position);
    }
}

static bool part_sites(void *context, size_t first, size_t end, int worker, scntex_error *error) {
    (void)worker, (void)error;
    for (size_t site = first; site < end; site++)
        part_site(context, site);
    return true;
}

// The rows of a visitor's room. Lengths are in radii.
enum { X, Y, AREA, LOW, RATE, WEIGHT, ROWS };

typedef struct listing {
    float *room;
    size_t stride, count;
    float least, most;
} listing;

static listing list_patches(const sorting *job, const scntex_nearby *nearby) {
    listing list = {nearby->room, whole_octets(2 * nearby->count), 0, INFINITY, -INFINITY};
    for (size_t i = 0; i < 2 * nearby->count; i++) {
        const patch *from = &job->patches[nearby->sites[i / 2]][i % 2];
        if (from->area == 0)
            continue;
        float place[2];
        nearby_place(&job->sites, nearby, i / 2, from->position, place);
        const float entry[] = {[X] = place[0] / job->radius,
                               [Y] = place[1] / job->radius,
                               [AREA] = from->area / (job->radius * job->radius),
                               [LOW] = from->low,
                               [RATE] = 1 / (from->high - from->low + 1e-20F)};
        for (size_t row = 0; row < SCNTEX_COUNT_OF(entry); row++)
            list.room[row * list.stride + list.count] = entry[row];
        list.count++;
        list.least = from->low < list.least ? from->low : list.least;
        list.most = from->high > list.most ? from->high : list.most;
    }
    for (size_t row = 0; row < ROWS; row++)
        memset(list.room + row * list.stride + list.count, 0,
               (whole_octets(list.count) - list.count) * sizeof(float));
    return list;
}

#define ROW(name) OCTET_AT(list->room + (name)*list->stride + i)
#define HELD(a) (OCTET_WHERE(((a) > 0) & ((a) < 1), a) + OCTET_WHERE((a) >= 1, (octet){0} + 1))

// Patches fade out over the rim of the disc, which is as wide as they are.
SCNTEX_INLINE void find_median_inline(const listing *list, const float here[2], float sharpness,
                                      float *median) {
    octet total = {0};
    for (size_t i = 0; i < list->count; i += OCTET) {
        octet x = ROW(X) - here[0], y = ROW(Y) - here[1], inside = (1 - x * x - y * y) * sharpness + 0.5F;
        octet weight = HELD(inside) * ROW(AREA);
        memcpy(list->room + WEIGHT * list->stride + i, &weight, sizeof weight);
        total += weight;
    }
    float half = OCTET_SUM(total) / 2, low = list->least, high = list->most;
    for (int halving = 0; halving < HALVINGS; halving++) {
        float middle = (low + high) / 2;
        octet below = {0};
        for (size_t i = 0; i < list->count; i += OCTET) {
            octet share = (middle - ROW(LOW)) * ROW(RATE);
            below += HELD(share) * ROW(WEIGHT);
        }
        *(OCTET_SUM(below) < half ? &low : &high) = middle;
    }
    if (half > 0)
        *median = low == list->least ? low : high == list->most ? high : (low + high) / 2;
}

SCNTEX_DISPATCHED(find_median, (const listing *list, const float here[2], float sharpness, float *median),
                  (list, here, sharpness, median))

static bool sort_site(void *context, const scntex_nearby *nearby, scntex_error *error) {
    (void)error;
    const sorting *job = context;
    const scntex_sites *sites = &job->sites;
    const listing list = list_patches(job, nearby);
    const size_t site = nearby->sites[0];
    for (size_t at = sites->members.starts[site];
         list.least < list.most && at < sites->members.starts[site + 1]; at++) {
        uint32_t point = sites->members.items[at];
        float here[2];
        nearby_place(sites, nearby, 0, sites->net->positions[point], here);
        find_median(&list, (float[]){here[0] / job->radius, here[1] / job->radius},
                    job->radius / (2 * (float)sites->spacing), &job->values[point]);
    }
    return true;
}

bool scntex_net_median(const scntex_net *net, double radius, float *values, const scntex_effort *effort,
                       scntex_error *error) {
    sorting job = {.radius = (float)radius};
    job.values = values;
    bool done =
        scntex_sites_init(&job.sites, net, radius / SITES_IN_A_RADIUS, SCNTEX_LINK_ALL, effort, error);
    job.patches = done ? scntex_alloc(job.sites.count, sizeof *job.patches, error) : NULL;
    scntex_visit visit = {radius + job.sites.spacing * 0.75, .from_edges = true, .unfolds = true,
                          .room_each = (size_t)2 * ROWS,     .visit = sort_site, .context = &job};
    done = job.patches && scntex_for_runs(effort, job.sites.count, RUN, part_sites, &job, error) &&
           scntex_visit_sites(&job.sites, &visit, effort, error);
    free(job.patches);
    scntex_sites_release(&job.sites);
    return done;
}
