// For each texel of a plane, the nearest of some sites, exactly and in time that does not depend on them.
#ifndef SCNTEX_FILTER_NEAREST_H
#define SCNTEX_FILTER_NEAREST_H

#include "filter/planes.h"

// Sites lie on the columns of texels. The one nearest to texel x of row y is in column columns[x], which is
// outside the plane if the way there wraps, and rises[that column, wrapped] texels above the row.
typedef void scntex_nearest_row(const void *context, int y, const int *columns, const float *rises);

typedef struct scntex_sites {
    scntex_span spans[2];
    // For each texel, how far above it there is a site, from 0 to 1, or INFINITY. The search overwrites them.
    float *rises;
    scntex_nearest_row *visit; // called for each row, on any thread; never if there are no sites
    const void *context;
} scntex_sites;

bool scntex_visit_nearest(const scntex_planes *planes, const scntex_sites *sites, scntex_error *error);

#endif
