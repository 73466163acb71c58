#include "mesh/regions.h"

#include "base/memory.h"
#include "mesh/topology.h"

#include <stdlib.h>

#define SCRAP_SHARE 0.2 // a region this small beside another joins it, if it can

enum { DIRECTIONS = 6, ANY_DIRECTION = (1 << DIRECTIONS) - 1 };

typedef struct region {
    float area;
    uint8_t facing;    // a bit for each direction that all its triangles face
    uint32_t absorber; // its largest neighbour of such a direction
} region;

vec3 scntex_label_direction(uint8_t label) {
    double sign = label % 2 ? -1 : 1;
    return (vec3){label / 2 == 0 ? sign : 0, label / 2 == 1 ? sign : 0, label / 2 == 2 ? sign : 0};
}

static uint8_t directions_faced(const scntex_mesh *mesh, size_t triangle) {
    vec3 area = triangle_area_vector(mesh, triangle);
    double least = SCNTEX_MIN_FACING * vec3_length(area);
    uint8_t facing = 0;
    for (int label = 0; label < DIRECTIONS; label++)
        facing |= (vec3_dot(area, scntex_label_direction((uint8_t)label)) >= least) << label;
    return facing;
}

// By the vertices' normals, which give smoother borders than the faces' do.
static uint8_t best_direction(const scntex_mesh *mesh, size_t triangle) {
    vec3 normal = {0, 0, 0};
    for (int k = 0; k < 3; k++)
        normal = vec3_add(normal, vec3_load(corner_vertex(mesh, triangle * 3 + k)->normal));
    uint8_t facing = directions_faced(mesh, triangle), best = 0;
    double best_score = -INFINITY;
    for (int label = 0; label < DIRECTIONS; label++) {
        double score = fabs(vec3_axis(normal, label / 2));
        if (facing >> label & 1 && score > best_score) {
            best = (uint8_t)label;
            best_score = score;
        }
    }
    return best;
}

static bool measure_regions(const scntex_mesh *mesh, const uint32_t *opposite, const uint8_t *labels,
                            uint32_t *sets, region *regions, const scntex_pace *pace, scntex_error *error) {
    for (uint32_t edge = 0; edge < mesh->triangle_count * 3; edge++) {
        if (opposite[edge] < edge && labels[edge / 3] == labels[opposite[edge] / 3])
            scntex_sets_unite(sets, edge / 3, opposite[edge] / 3);
        if (!scntex_pace_step(pace, edge, error))
            return false;
    }
    double side = box3_longest_side(mesh_bounds(mesh));
    for (uint32_t t = 0; t < mesh->triangle_count; t++) {
        sets[t] = scntex_sets_find(sets, t);
        regions[t] = (region){.facing = ANY_DIRECTION, .absorber = t};
        regions[sets[t]].area += (float)(vec3_length(triangle_area_vector(mesh, t)) / (side * side));
        regions[sets[t]].facing &= directions_faced(mesh, t);
        if (!scntex_pace_step(pace, t, error))
            return false;
    }
    return true;
}

static void absorb_scraps(const scntex_mesh *mesh, const uint32_t *opposite, uint8_t *labels,
                          const uint32_t *sets, region *regions) {
    for (uint32_t edge = 0; edge < mesh->triangle_count * 3; edge++) {
        if (opposite[edge] == SCNTEX_NO_INDEX)
            continue;
        region *scrap = &regions[sets[edge / 3]];
        uint32_t other = sets[opposite[edge] / 3];
        if (scrap->facing >> labels[other] & 1 && scrap->area < SCRAP_SHARE * regions[other].area &&
            regions[other].area > regions[scrap->absorber].area)
            scrap->absorber = other;
    }
    // An absorber that is itself a scrap may have changed direction by now.
    for (uint32_t t = 0; t < mesh->triangle_count; t++)
        if (sets[t] != t)
            labels[t] = labels[sets[t]];
        else if (regions[t].facing >> labels[regions[t].absorber] & 1)
            labels[t] = labels[regions[t].absorber];
}

bool scntex_mesh_label_regions(const scntex_mesh *mesh, const uint32_t *opposite, uint8_t *labels,
                               const scntex_pace *pace, scntex_error *error) {
    uint32_t *sets = scntex_sets_create(mesh->triangle_count, error);
    region *regions = sets ? scntex_alloc(mesh->triangle_count, sizeof *regions, error) : NULL;
    bool done = regions != NULL;
    for (size_t t = 0; done && t < mesh->triangle_count; t++) {
        labels[t] = best_direction(mesh, t);
        done = scntex_pace_step(pace, t, error);
    }
    done = done && measure_regions(mesh, opposite, labels, sets, regions, pace, error);
    if (done)
        absorb_scraps(mesh, opposite, labels, sets, regions);
    free(sets);
    free(regions);
    return done;
}
