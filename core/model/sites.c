#include "model/sites.h"

#include "base/memory.h"
#include "mesh/topology.h"

#include <stdlib.h>
#include <string.h>

#define SITES_IN_A_SQUARE 1.5 // of the spacing: a surface that lies askew passes through so many cells
#define LEAST_RATIO 1.5       // of the spacing to the net's
#define WALL_OFFSET 0.371     // in cells, so that no round coordinate lies on a wall
#define LEAST_AREA 1e-9       // of a square of the net's spacing, so that every point has some weight

enum { RUN = 4096, CELL_BITS = 10 };

double scntex_sites_spacing_for(const scntex_shell *shell, double count) {
    return sqrt(SITES_IN_A_SQUARE * shell->area / count);
}

double scntex_sites_least_spacing(const scntex_net *net) {
    return LEAST_RATIO * net->spacing;
}

typedef struct building {
    scntex_sites *sites;
    uint32_t *cells;      // by point. Only neighbours are compared, so the low bits of each axis will do.
    uint32_t (*pairs)[2]; // of points in different cells, or on different sides of a crease
    size_t pair_count, pair_capacity;
    bool failed;
    scntex_error *error;
} building;

static bool find_cells(void *context, size_t first, size_t end, int worker, scntex_error *error) {
    (void)worker, (void)error;
    const building *job = context;
    const scntex_net *net = job->sites->net;
    vec3 low = vec3_sub(mesh_bounds(net->shell->mesh).low, net->shell->origin);
    double scale = 1 / job->sites->spacing;
    for (size_t point = first; point < end; point++)
        for (int axis = 0; axis < 3; axis++) {
            int64_t cell =
                (int64_t)((net->positions[point][axis] - vec3_axis(low, axis)) * scale + WALL_OFFSET);
            job->cells[point] = job->cells[point] << CELL_BITS | (uint32_t)(cell & ((1 << CELL_BITS) - 1));
        }
    return true;
}

static void note_link(void *context, uint32_t a, uint32_t b, bool crosses_crease) {
    building *job = context;
    uint32_t *sets = job->sites->of_points;
    if (!crosses_crease && job->cells[a] == job->cells[b]) {
        if (sets[a] != sets[b])
            scntex_sets_unite(sets, a, b);
        return;
    }
    if (job->failed || (crosses_crease && job->sites->linking == SCNTEX_LINK_UP_TO_CREASES))
        return;
    job->failed = job->pair_count == job->pair_capacity &&
                  !scntex_reserve(&job->pairs, &job->pair_capacity, job->pair_count + 1, sizeof *job->pairs,
                                  job->error);
    if (!job->failed)
        memcpy(job->pairs[job->pair_count++], (uint32_t[]){a, b}, sizeof *job->pairs);
}

static void site_of_point(const void *context, uint32_t point, size_t range[2]) {
    range[0] = range[1] = ((const scntex_sites *)context)->of_points[point];
}

static void site_of_end(const void *context, uint32_t end, size_t range[2]) {
    const building *job = context;
    site_of_point(job->sites, job->pairs[end / 2][end % 2], range);
}

// The ends of pairs are sorted by site. Each is then replaced by the site at its other end, once.
static bool link_sites(const building *job) {
    scntex_sites *sites = job->sites;
    scntex_buckets *links = &sites->links;
    uint32_t *last_seen = scntex_alloc(sites->count, sizeof *last_seen, job->error); // a site, plus one
    bool done = last_seen &&
                scntex_buckets_fill(links, sites->count, 2 * job->pair_count, site_of_end, job, job->error);
    size_t kept = 0;
    for (size_t site = 0, at = 0; done && site < sites->count; site++) {
        last_seen[site] = (uint32_t)site + 1;
        for (; at < links->starts[site + 1]; at++) {
            uint32_t end = links->items[at], other = sites->of_points[job->pairs[end / 2][1 - end % 2]];
            links->items[kept] = other;
            kept += last_seen[other] != site + 1;
            last_seen[other] = (uint32_t)site + 1;
        }
        links->starts[site + 1] = kept;
    }
    free(last_seen);
    return done;
}

static double weight_of(const scntex_net *net, uint32_t point) {
    return net->areas[point] + LEAST_AREA * net->spacing * net->spacing;
}

static bool measure_sites(void *context, size_t first, size_t end, int worker, scntex_error *error) {
    (void)worker, (void)error;
    const scntex_sites *sites = context;
    const scntex_net *net = sites->net;
    for (size_t index = first; index < end; index++) {
        const uint32_t *start = sites->members.items + sites->members.starts[index],
                       *stop = sites->members.items + sites->members.starts[index + 1];
        vec3 centre = {0}, normal = {0};
        double area = 0, square = 0;
        for (const uint32_t *point = start; point < stop; point++) {
            double weight = weight_of(net, *point);
            area += weight;
            centre = vec3_add_scaled(centre, vec3_load(net->positions[*point]), weight);
            normal = vec3_add_scaled(normal, shell_normal(net->shell, net->triangles[*point]), weight);
        }
        centre = vec3_scale(centre, 1 / area);
        for (const uint32_t *point = start; point < stop; point++)
            square = greater(square, vec3_square(vec3_sub(vec3_load(net->positions[*point]), centre)));
        scntex_site *site = &sites->items[index];
        *site = (scntex_site){.area = (float)area, .extent = (float)sqrt(square)};
        vec3_store(centre, site->position);
        vec3_store(vec3_unit_or(normal, shell_normal(net->shell, net->triangles[*start])), site->normal);
    }
    return true;
}

static bool gather_points(building *job, const scntex_effort *effort) {
    scntex_sites *sites = job->sites;
    size_t points = sites->net->point_count;
    job->cells = scntex_alloc(points, sizeof *job->cells, job->error);
    sites->of_points = job->cells ? scntex_sets_create(points, job->error) : NULL;
    if (!sites->of_points || !scntex_for_runs(effort, points, RUN, find_cells, job, job->error) ||
        !scntex_net_visit_links(sites->net, note_link, job, effort, job->error) || job->failed)
        return false;
    sites->count = scntex_sets_number(sites->of_points, points);
    return scntex_buckets_fill(&sites->members, sites->count, points, site_of_point, sites, job->error);
}

bool scntex_sites_init(scntex_sites *sites, const scntex_net *net, double spacing, scntex_linking linking,
                       const scntex_effort *effort, scntex_error *error) {
    *sites = (scntex_sites){
        .net = net, .linking = linking, .spacing = greater(spacing, scntex_sites_least_spacing(net))};
    building job = {.sites = sites, .error = error};
    bool done = gather_points(&job, effort) && scntex_keep_going(effort, 0, error) && link_sites(&job);
    free(job.cells);
    free(job.pairs);
    sites->items = done ? scntex_alloc(sites->count, sizeof *sites->items, error) : NULL;
    return sites->items && scntex_for_runs(effort, sites->count, RUN, measure_sites, sites, error);
}

void scntex_sites_release(scntex_sites *sites) {
    free(sites->items);
    free(sites->of_points);
    scntex_buckets_release(&sites->members);
    scntex_buckets_release(&sites->links);
    *sites = (scntex_sites){0};
}

float *scntex_sites_average(const scntex_sites *sites, const float *at_points, scntex_error *error) {
    float *means = scntex_alloc(sites->count, sizeof *means, error);
    for (size_t site = 0; means && site < sites->count; site++) {
        double sum = 0, area = 0;
        for (size_t at = sites->members.starts[site]; at < sites->members.starts[site + 1]; at++) {
            uint32_t point = sites->members.items[at];
            sum += weight_of(sites->net, point) * at_points[point];
            area += weight_of(sites->net, point);
        }
        means[site] = (float)(sum / area);
    }
    return means;
}
