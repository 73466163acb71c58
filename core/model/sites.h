// A model as evenly spaced *sites*, which may be far finer or far coarser than its triangles.
//
// A site is the points of a net that lie in one cell of a cubic lattice and are connected within it without
// crossing a crease. So the two sides of a thin wall are never one site, nor are parts that only overlap.
// Sites that touch are *linked*, also across UV seams.
//
// A pass on a model takes these steps:
//   1. scntex_net_init and scntex_net_place_points, with a spacing of at most half the sites'
//   2. scntex_evaluate_on_net (pass/on_model.h), for a field's value at each point
//   3. scntex_sites_init, and scntex_sites_average for its value at each site
//   4. its own work, over `links` or with model/nearby.h
//   5. scntex_sites_spread (model/smoothing.h), or else `of_points`, for a value at each point
//   6. scntex_store_points (pass/on_model.h)
#ifndef SCNTEX_MODEL_SITES_H
#define SCNTEX_MODEL_SITES_H

#include "mesh/buckets.h"
#include "model/net.h"

typedef struct scntex_site {
    float position[3]; // its centre of area
    float area;        // above 0
    float normal[3];   // a unit vector
    float extent;      // the distance to its furthest point
} scntex_site;

typedef enum scntex_linking { SCNTEX_LINK_ALL, SCNTEX_LINK_UP_TO_CREASES } scntex_linking;

typedef struct scntex_sites {
    const scntex_net *net;
    double spacing;
    scntex_linking linking;
    size_t count;
    scntex_site *items;
    uint32_t *of_points;    // the site of each
    scntex_buckets members; // the points of each site
    scntex_buckets links;   // the sites that each touches
} scntex_sites;

// The spacing that gives about so many sites.
double scntex_sites_spacing_for(const scntex_shell *shell, double count);

// The spacing is widened if the net cannot support it. The net must have its points, and outlive the sites.
// Release them whether or not this succeeds.
bool scntex_sites_init(scntex_sites *sites, const scntex_net *net, double spacing, scntex_linking linking,
                       const scntex_effort *effort, scntex_error *error);
void scntex_sites_release(scntex_sites *sites);

// The least spacing of sites on a net.
double scntex_sites_least_spacing(const scntex_net *net);

// The mean over each site's area. Release it with free.
float *scntex_sites_average(const scntex_sites *sites, const float *at_points, scntex_error *error);

// How far apart two nearby sites are along the surface, squared. It is exact across one fold.
static inline float site_square_apart(const scntex_site *a, const scntex_site *b) {
    const float least_opening = 0.05F;
    float square = 0, above_a = 0, above_b = 0, opening = 1;
    for (int axis = 0; axis < 3; axis++) {
        float way = b->position[axis] - a->position[axis];
        square += way * way;
        above_a += way * a->normal[axis];
        above_b -= way * b->normal[axis];
        opening += a->normal[axis] * b->normal[axis];
    }
    return square + 2 * fabsf(above_a * above_b) / (opening > least_opening ? opening : least_opening);
}

#endif
