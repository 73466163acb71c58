// Neighbourhood filters on one plane of floats.
#ifndef SCNTEX_FILTER_PLANE_H
#define SCNTEX_FILTER_PLANE_H

#include <scntex/base.h>

#define SCNTEX_MAX_FILTER_RADIUS 65536 // pixels
#define SCNTEX_MAX_MEDIAN_RADIUS 1024

// The cost for a pixel is constant for blur, grows with the logarithm of the radius for occlusion, and in
// step with the radius for the rest.
typedef enum scntex_filter_kind {
    SCNTEX_FILTER_BLUR,      // Gaussian, with a standard deviation of a third of the radius
    SCNTEX_FILTER_DILATE,    // the greatest value in a disc
    SCNTEX_FILTER_ERODE,     // the least
    SCNTEX_FILTER_MEDIAN,    // the middle one
    SCNTEX_FILTER_OCCLUSION, // the sky that a height field sees above its horizons: 1 open, 0 closed
    SCNTEX_FILTER_CURVATURE, // how far the field stands above its blur
} scntex_filter_kind;

typedef struct scntex_plane_filter {
    scntex_filter_kind kind;
    double radius[2]; // pixels along x and y; nothing further off along either has any influence
    double depth;     // occlusion: how many x-pixels a value of 1 is high
    bool wrap[2];     // else the edge repeats
    int threads;
    const scntex_observer *observer; // may cancel
} scntex_plane_filter;

// Filters in place, with the same result for any number of threads. After a failure the values are undefined.
bool scntex_filter_plane(float *plane, int width, int height, const scntex_plane_filter *filter,
                         scntex_error *error);

#endif
