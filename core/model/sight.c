// Rays start from all over a site, and their mean is spread to the points around it. A point so draws on many
// hundreds of rays at the cost of a few. Nothing is shared across a crease, where the view changes at once.
#include "model/sight.h"

#include "base/memory.h"
#include "base/mix.h"
#include "model/rays.h"
#include "model/smoothing.h"

#include <stdlib.h>

#define USUAL_SITES 4e4
#define MOST_SITES 3e5
#define SITES_IN_A_DISTANCE 6 // so that short rays still give crisp shadows
#define POINTS_ACROSS_A_SITE 2.5
#define CLEARANCE 2e-5 // of the model's size, between a face and the start of its rays

// A first packet from each site finds where anything blocks the sky. Only there are more cast.
#define MOST_PACKETS 5e5 // for the whole model
enum { PACKETS_FOR_A_SITE = 8, THICKNESS_RAYS = 4, MOST_LAYERS = 64, RUN = 128 };

typedef struct looking {
    const scntex_shell *shell;
    scntex_sites sites;
    scntex_ray_scene *scene;
    double distance;
    float *values;  // by site
    uint8_t *first; // by site: how many of the first packet were open
    int packets;    // for a whole site
} looking;

typedef struct footing {
    vec3 position, face, normal;
} footing;

// Goes through a site's points by area.
typedef struct stroll {
    const uint32_t *point, *last;
    double passed;
    footing here;
    bool is_known;
} stroll;

static stroll start_stroll(const scntex_sites *sites, size_t site) {
    return (stroll){.point = sites->members.items + sites->members.starts[site],
                    .last = sites->members.items + sites->members.starts[site + 1] - 1};
}

// A point on an edge would start its rays within the next face, so it moves in a little.
static footing find_footing(const scntex_net *net, uint32_t point) {
    const scntex_shell *shell = net->shell;
    scntex_net_frame frame = scntex_net_frame_of(shell, net->triangles[point]);
    vec3 position = vec3_load(net->positions[point]);
    vec3 inward = vec3_sub(net_position(&frame, (scntex_net_place){2.0 / 3, 1.0 / 3}), position);
    position = vec3_add_scaled(position, inward, lesser(0.5, net->spacing / (4 * vec3_length(inward))));
    vec3 face = shell_normal(shell, net->triangles[point]);
    vec3 normal = scntex_net_shading_normal(shell, &frame, scntex_net_frame_find(&frame, position));
    return (footing){position, face, vec3_dot(normal, face) > 0 ? normal : face};
}

// `area` may not fall from one call to the next.
static const footing *stroll_to(stroll *walk, const scntex_net *net, double area) {
    for (; walk->point < walk->last && walk->passed + net->areas[*walk->point] < area; walk->point++) {
        walk->passed += net->areas[*walk->point];
        walk->is_known = false;
    }
    if (!walk->is_known)
        walk->here = find_footing(net, *walk->point);
    walk->is_known = true;
    return &walk->here;
}

static double random_share(size_t site, uint32_t which) {
    return scntex_mix(scntex_mix((uint32_t)site) + which) * 0x1p-32;
}

// A smooth normal's sky dips below the face. Those rays are mirrored, or each facet would shadow itself.
static vec3 sky_direction(const footing *from, double height, const double heading[2]) {
    vec3 across = vec3_perpendicular(from->normal), direction = vec3_scale(from->normal, sqrt(1 - height));
    direction = vec3_add_scaled(direction, across, sqrt(height) * heading[0]);
    direction = vec3_add_scaled(direction, vec3_cross(from->normal, across), sqrt(height) * heading[1]);
    return vec3_add_scaled(direction, from->face, -2 * lesser(vec3_dot(direction, from->face), 0));
}

// The directions are a sunflower's seeds, lifted onto the sky. Each packet takes some from every height.
static int count_open(const looking *job, size_t site, int packets) {
    const double golden_angle = M_PI * (3 - sqrt(5)), turn[2] = {cos(golden_angle), sin(golden_angle)};
    const double shift = random_share(site, (uint32_t)packets), angle = 2 * M_PI * random_share(site, 0);
    const int count = packets * SCNTEX_RAYS_AT_ONCE;
    double headings[PACKETS_FOR_A_SITE * SCNTEX_RAYS_AT_ONCE][2] = {{cos(angle), sin(angle)}};
    for (int k = 1; k < count; k++) {
        headings[k][0] = headings[k - 1][0] * turn[0] - headings[k - 1][1] * turn[1];
        headings[k][1] = headings[k - 1][0] * turn[1] + headings[k - 1][1] * turn[0];
    }
    stroll walk = start_stroll(&job->sites, site);
    int open = 0;
    for (int packet = 0; packet < packets; packet++) {
        const footing *from =
            stroll_to(&walk, job->sites.net, (packet + 0.5) / packets * job->sites.items[site].area);
        vec3 start = vec3_add_scaled(from->position, from->face, CLEARANCE * job->shell->size);
        scntex_ray rays[SCNTEX_RAYS_AT_ONCE];
        for (int k = 0; k < SCNTEX_RAYS_AT_ONCE; k++) {
            int seed = k * packets + packet;
            rays[k] = (scntex_ray){start, sky_direction(from, (seed + shift) / count, headings[seed]),
                                   job->distance};
        }
        open += scntex_count_open_rays(job->scene, rays);
    }
    return open;
}

static bool glance(void *context, size_t first, size_t end, int worker, scntex_error *error) {
    (void)worker, (void)error;
    const looking *job = context;
    for (size_t site = first; site < end; site++)
        job->first[site] = (uint8_t)count_open(job, site, 1);
    return true;
}

static bool look_closely(void *context, size_t first, size_t end, int worker, scntex_error *error) {
    (void)worker, (void)error;
    const looking *job = context;
    const scntex_buckets *links = &job->sites.links;
    for (size_t site = first; site < end; site++) {
        bool is_blocked = job->first[site] < SCNTEX_RAYS_AT_ONCE;
        double around = job->sites.items[site].area;
        for (size_t at = links->starts[site]; at < links->starts[site + 1]; at++) {
            is_blocked |= job->first[links->items[at]] < SCNTEX_RAYS_AT_ONCE;
            around += job->sites.items[links->items[at]].area;
        }
        // A site that is small beside its neighbours counts for little, and needs few rays.
        double share = job->sites.items[site].area / around *
                       (double)(links->starts[site + 1] - links->starts[site] + 1);
        int packets = (int)ceil(job->packets * lesser(share, 1));
        job->values[site] =
            is_blocked ? (float)count_open(job, site, packets) / (float)(packets * SCNTEX_RAYS_AT_ONCE) : 1;
    }
    return true;
}

// The way out of the solid, passing through any parts that overlap it; 0 if the ray finds no far side.
static double depth_along(const looking *job, const footing *from, vec3 direction) {
    const double clearance = CLEARANCE * job->shell->size;
    const vec3 start = vec3_add_scaled(from->position, from->face, -clearance);
    double travelled = 0, depth = 0, step;
    for (int layer = 0, inside = 1; inside > 0 && layer < MOST_LAYERS; layer++) {
        scntex_ray ray = {vec3_add_scaled(start, direction, travelled), direction, INFINITY};
        uint32_t triangle = scntex_cast_ray(job->scene, &ray, &step);
        if (triangle == SCNTEX_NO_INDEX)
            break;
        travelled += step + clearance;
        bool leaves = vec3_dot(shell_normal(job->shell, triangle), direction) > 0;
        inside += leaves ? -1 : 1;
        depth = leaves ? travelled : depth;
    }
    return depth;
}

// A ray that leaves by a hole says nothing, so the rim of the hole is looked for around it.
static double depth_around(const looking *job, const footing *from, size_t site) {
    footing inward = {.normal = vec3_scale(from->normal, -1), .face = vec3_scale(from->face, -1)};
    double sum = 0, count = 0;
    for (int k = 0; k < SCNTEX_RAYS_AT_ONCE; k++) {
        double angle = 2 * M_PI * (random_share(site, 0) + k / 8.0), height = k < 8 ? 0.05 : 0.3;
        double depth =
            depth_along(job, from, sky_direction(&inward, height, (double[]){cos(angle), sin(angle)}));
        sum += depth;
        count += depth > 0;
        if (k == 7 && count > 0)
            break;
    }
    return count > 0 ? sum / count : 0;
}

static bool sound(void *context, size_t first, size_t end, int worker, scntex_error *error) {
    (void)worker, (void)error;
    const looking *job = context;
    for (size_t site = first; site < end; site++) {
        stroll walk = start_stroll(&job->sites, site);
        double sum = 0, count = 0;
        for (int k = 0; k < THICKNESS_RAYS; k++) {
            const footing *from =
                stroll_to(&walk, job->sites.net, (k + 0.5) / THICKNESS_RAYS * job->sites.items[site].area);
            double depth = depth_along(job, from, vec3_scale(from->normal, -1));
            sum += depth;
            count += depth > 0;
        }
        job->values[site] = (float)(count > 0 ? sum / count : depth_around(job, &walk.here, site));
    }
    return true;
}

static bool prepare(looking *job, scntex_net *net, double spacing, const scntex_effort *effort,
                    scntex_error *error) {
    job->scene = scntex_ray_scene_create(job->shell, effort, error);
    if (!job->scene || !scntex_net_init(net, job->shell, spacing / POINTS_ACROSS_A_SITE, effort, error) ||
        !scntex_net_place_points(net, effort, error) ||
        !scntex_sites_init(&job->sites, net, spacing, SCNTEX_LINK_UP_TO_CREASES, effort, error))
        return false;
    job->values = scntex_alloc(job->sites.count, sizeof *job->values, error);
    return job->values != NULL;
}

static float *finish(looking *job, bool done, const scntex_effort *effort, scntex_error *error) {
    scntex_ray_scene_destroy(job->scene);
    float *at_points = done ? scntex_alloc(job->sites.net->point_count, sizeof *at_points, error) : NULL;
    done = at_points && scntex_sites_spread(&job->sites, job->values, at_points, effort, error);
    scntex_sites_release(&job->sites);
    free(job->values);
    free(job->first);
    if (!done)
        free(at_points);
    return done ? at_points : NULL;
}

float *scntex_model_occlusion(const scntex_shell *shell, double distance, scntex_net *net,
                              const scntex_effort *effort, scntex_error *error) {
    looking job = {.shell = shell, .distance = distance};
    double spacing =
        lesser(scntex_sites_spacing_for(shell, USUAL_SITES * effort->detail), distance / SITES_IN_A_DISTANCE);
    spacing = greater(spacing, scntex_sites_spacing_for(shell, MOST_SITES * effort->detail));
    if (prepare(&job, net, spacing, effort, error)) {
        double affordable = MOST_PACKETS * effort->detail / (double)job.sites.count;
        job.packets = (int)lesser(greater(affordable, 2), PACKETS_FOR_A_SITE);
        job.first = scntex_alloc(job.sites.count, sizeof *job.first, error);
    }
    bool done = job.first && scntex_for_runs(effort, job.sites.count, RUN, glance, &job, error) &&
                scntex_for_runs(effort, job.sites.count, RUN, look_closely, &job, error);
    return finish(&job, done, effort, error);
}

float *scntex_model_thickness(const scntex_shell *shell, scntex_net *net, const scntex_effort *effort,
                              scntex_error *error) {
    looking job = {.shell = shell};
    bool done =
        prepare(&job, net, scntex_sites_spacing_for(shell, MOST_SITES / 2 * effort->detail), effort, error) &&
        scntex_for_runs(effort, job.sites.count, RUN, sound, &job, error);
    return finish(&job, done, effort, error);
}
