// Visiting each site with the sites around it, found by following links.
#ifndef SCNTEX_MODEL_NEARBY_H
#define SCNTEX_MODEL_NEARBY_H

#include "model/sites.h"

// How a site lies when the surface is laid flat around another.
typedef struct scntex_unfolded {
    float place[2];
    float axes[2][3]; // the directions there that become those of `place`
} scntex_unfolded;

typedef struct scntex_nearby {
    uint32_t *sites;           // the first is the one that they are around
    scntex_unfolded *unfolded; // for each, if that was asked for
    size_t count;
    int worker;
    float *room; // the visitor's own: room_each floats for each site, and for SCNTEX_NEARBY_SLACK more

    uint32_t *seen; // by site: the last one that it was near, plus one
    size_t capacity, unfolded_capacity, room_capacity;
} scntex_nearby;

enum { SCNTEX_NEARBY_SLACK = 8, SCNTEX_SITES_IN_A_RUN = 512 };

typedef struct scntex_visit {
    double reach;    // from the site's centre
    bool from_edges; // or from any of its points
    bool unfolds;    // else distances are straight, which will do for a few spacings
    size_t room_each;
    // Sites come in runs of SCNTEX_SITES_IN_A_RUN, each in order and to one worker.
    bool (*visit)(void *context, const scntex_nearby *nearby, scntex_error *error);
    void *context;
} scntex_visit;

bool scntex_visit_sites(const scntex_sites *sites, const scntex_visit *visit, const scntex_effort *effort,
                        scntex_error *error);

// Where a position on or near the site nearby->sites[index] lies when unfolded.
static inline void nearby_place(const scntex_sites *sites, const scntex_nearby *nearby, size_t index,
                                const float position[3], float place[2]) {
    const float *centre = sites->items[nearby->sites[index]].position;
    const scntex_unfolded *unfolded = &nearby->unfolded[index];
    for (int k = 0; k < 2; k++) {
        place[k] = unfolded->place[k];
        for (int axis = 0; axis < 3; axis++)
            place[k] += (position[axis] - centre[axis]) * unfolded->axes[k][axis];
    }
}

#endif
