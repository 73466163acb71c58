// Each site sends one point, its highest, and each point takes the best that reaches it. Beyond the radius a
// value falls away as steeply as the field does around it. So a ramp stays a ramp, and a mask gets an edge as
// soft as its own, though the sites are far coarser than either.
#include "model/disc.h"

#include "base/memory.h"
#include "model/nearby.h"

#include <stdlib.h>

#define SITES_IN_A_RADIUS 5
#define RIM_FAVOUR 0.1F // in steps down its slope: of equal points, one at the edge of a mask is sent

typedef struct summit {
    uint32_t point;
    float value;
    float slope, slope_around; // the steepest in the site, and with its neighbours
} summit;

typedef struct dilating {
    scntex_sites sites;
    float radius;
    float *values;
    summit *summits;
} dilating;

// Raises the slope at the corners of half a cell.
static void note_slope(const scntex_net *net, const float *values, const uint32_t corners[3], float *slopes) {
    double rises[2] = {values[corners[1]] - values[corners[0]], values[corners[2]] - values[corners[0]]};
    if (rises[0] == 0 && rises[1] == 0)
        return;
    vec3 here = vec3_load(net->positions[corners[0]]);
    vec3 a = vec3_sub(vec3_load(net->positions[corners[1]]), here),
         b = vec3_sub(vec3_load(net->positions[corners[2]]), here);
    double area = vec3_square(vec3_cross(a, b));
    double square = vec3_square(vec3_sub(vec3_scale(b, rises[0]), vec3_scale(a, rises[1])));
    float slope = area > 0 ? (float)sqrt(square / area) : 0;
    for (int k = 0; k < 3; k++)
        slopes[corners[k]] = slope > slopes[corners[k]] ? slope : slopes[corners[k]];
}

typedef struct stepping {
    const float *values;
    float *slopes;
    float per_spacing;
} stepping;

// A field may jump at an edge, and be level on both sides of it.
static void note_step(void *context, uint32_t a, uint32_t b, bool crosses_crease) {
    (void)crosses_crease;
    const stepping *job = context;
    float slope = fabsf(job->values[a] - job->values[b]) * job->per_spacing;
    job->slopes[a] = slope > job->slopes[a] ? slope : job->slopes[a];
    job->slopes[b] = slope > job->slopes[b] ? slope : job->slopes[b];
}

static bool find_slopes(const scntex_net *net, const float *values, float *slopes,
                        const scntex_effort *effort, scntex_error *error) {
    for (size_t t = 0; t < net->shell->mesh->triangle_count; t++) {
        scntex_net_grid grid = net->grids[t];
        for (int row = 1; row <= grid.rows; row++) {
            const uint32_t *here = net->points + net_texel(grid, row, 0), *above = here - grid.columns - 1;
            for (int column = 0; column < grid.columns; column++) {
                note_slope(net, values, (uint32_t[]){here[column], here[column + 1], above[column]}, slopes);
                note_slope(net, values, (uint32_t[]){above[column + 1], above[column], here[column + 1]},
                           slopes);
            }
        }
        if (!scntex_keep_going(effort, t, error))
            return false;
    }
    return scntex_net_visit_links(net, note_step, &(stepping){values, slopes, (float)(1 / net->spacing)},
                                  effort, error);
}

static void choose_summits(const dilating *job, const float *slopes) {
    const scntex_sites *sites = &job->sites;
    const float favour = RIM_FAVOUR * (float)sites->net->spacing;
    for (size_t site = 0; site < sites->count; site++) {
        summit best = {sites->members.items[sites->members.starts[site]], -INFINITY, 0, 0};
        float best_score = -INFINITY;
        for (size_t at = sites->members.starts[site]; at < sites->members.starts[site + 1]; at++) {
            uint32_t point = sites->members.items[at];
            best.value = job->values[point] > best.value ? job->values[point] : best.value;
            best.slope = slopes[point] > best.slope ? slopes[point] : best.slope;
        }
        for (size_t at = sites->members.starts[site]; at < sites->members.starts[site + 1]; at++) {
            uint32_t point = sites->members.items[at];
            float score = job->values[point] + (slopes[point] > best.slope / 8 ? favour * best.slope : 0);
            best.point = score > best_score ? point : best.point;
            best_score = score > best_score ? score : best_score;
        }
        job->summits[site] = best;
    }
    for (size_t site = 0; site < sites->count; site++) {
        summit *own = &job->summits[site];
        own->slope_around = own->slope;
        for (size_t at = sites->links.starts[site]; at < sites->links.starts[site + 1]; at++) {
            float slope = job->summits[sites->links.items[at]].slope;
            own->slope_around = slope > own->slope_around ? slope : own->slope_around;
        }
    }
}

typedef struct offer {
    float place[2], value, slope;
} offer;

// Returns the best value that reaches all of the site, and lists those that may better it in places.
static float list_offers(const dilating *job, const scntex_nearby *nearby, offer *offers, size_t *count) {
    const scntex_sites *sites = &job->sites;
    float inner = job->radius - sites->items[nearby->sites[0]].extent, sure = -INFINITY;
    size_t listed = 0;
    for (size_t i = 0; i < nearby->count; i++) {
        const summit *from = &job->summits[nearby->sites[i]];
        if (from->value <= sure)
            continue;
        offer made = {.value = from->value, .slope = from->slope_around};
        nearby_place(sites, nearby, i, sites->net->positions[from->point], made.place);
        if (inner > 0 && made.place[0] * made.place[0] + made.place[1] * made.place[1] < inner * inner)
            sure = made.value;
        else
            offers[listed++] = made;
    }
    *count = 0;
    for (size_t i = 0; i < listed; i++)
        if (offers[i].value > sure)
            offers[(*count)++] = offers[i];
    return sure;
}

static bool dilate_site(void *context, const scntex_nearby *nearby, scntex_error *error) {
    (void)error;
    const dilating *job = context;
    const scntex_sites *sites = &job->sites;
    offer *offers = (offer *)nearby->room;
    size_t count, site = nearby->sites[0];
    const float sure = list_offers(job, nearby, offers, &count),
                furthest = job->radius + (float)sites->spacing;
    for (size_t at = sites->members.starts[site]; at < sites->members.starts[site + 1]; at++) {
        uint32_t point = sites->members.items[at];
        float best = sure > job->values[point] ? sure : job->values[point], here[2];
        nearby_place(sites, nearby, 0, sites->net->positions[point], here);
        for (const offer *from = offers; from < offers + count; from++) {
            float x = from->place[0] - here[0], y = from->place[1] - here[1], square = x * x + y * y;
            if (!((from->value > best) & (square < furthest * furthest)))
                continue;
            float beyond = sqrtf(square) - job->radius,
                  value = from->value - (beyond > 0 ? from->slope * beyond : 0);
            best = value > best ? value : best;
        }
        job->values[point] = best;
    }
    return true;
}

static void scale_values(float *values, size_t count, float factor) {
    for (size_t i = 0; i < count; i++)
        values[i] *= factor;
}

bool scntex_net_extreme(const scntex_net *net, double radius, float sign, float *values,
                        const scntex_effort *effort, scntex_error *error) {
    const double widest = 8 * net->spacing; // else a summit would stand for too much
    dilating job = {.radius = (float)radius, .values = values};
    scale_values(values, net->point_count, sign);
    double spacing = lesser(radius / SITES_IN_A_RADIUS, greater(widest, radius / (4 * SITES_IN_A_RADIUS)));
    bool done = scntex_sites_init(&job.sites, net, spacing, SCNTEX_LINK_ALL, effort, error);
    job.summits = done ? scntex_alloc(job.sites.count, sizeof *job.summits, error) : NULL;
    float *slopes = job.summits ? scntex_alloc(net->point_count, sizeof *slopes, error) : NULL;
    done = slopes && find_slopes(net, values, slopes, effort, error);
    if (done)
        choose_summits(&job, slopes);
    scntex_visit visit = {radius + job.sites.spacing,
                          .from_edges = true,
                          .unfolds = true,
                          .room_each = sizeof(offer) / sizeof(float),
                          .visit = dilate_site,
                          .context = &job};
    done = done && scntex_visit_sites(&job.sites, &visit, effort, error);
    scale_values(values, net->point_count, sign);
    free(slopes);
    free(job.summits);
    scntex_sites_release(&job.sites);
    return done;
}
