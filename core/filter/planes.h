// What a pass is given on a flat bake: its fields as planes of floats. A new pass is one function here.
#ifndef SCNTEX_FILTER_PLANES_H
#define SCNTEX_FILTER_PLANES_H

#include "compiler/job.h"

typedef struct scntex_planes scntex_planes;

// Evaluates the pass's fields on any lattice, a plane for each.
typedef bool scntex_plane_source(const scntex_planes *planes, const scntex_span spans[2],
                                 float *const *fields, scntex_error *error);

struct scntex_planes {
    const scntex_settings *settings;
    scntex_span spans[2];
    int threads;
    const scntex_observer *observer;

    // They hold the fields of the body, in order. The pass leaves its outputs in the last ones.
    float *values[SCNTEX_MAX_BODY];
    int count;

    // Only for passes of the whole picture. `bake` leaves out the detail that its lattice is too coarse for,
    // and `probe` has that of the last bake.
    scntex_plane_source *bake, *probe;
    void *source;
    scntex_texture *table; // a pass may leave one here, for the caller to release
};

// Each gives the same result for any number of threads.
typedef bool scntex_plane_pass(scntex_planes *planes, scntex_error *error);

scntex_plane_pass scntex_planes_filter;                              // planes.c
scntex_plane_pass scntex_planes_along_lines, scntex_planes_downhill; // paths.c
scntex_plane_pass scntex_planes_distance;                            // distance.c
scntex_plane_pass scntex_planes_regions;                             // regions.c
scntex_plane_pass scntex_planes_quantiles;                           // quantiles.c
scntex_plane_pass scntex_planes_erosion;                             // erosion.c

static inline size_t scntex_texel_count(const scntex_span spans[2]) {
    return (size_t)spans[0].count * (size_t)spans[1].count;
}

// The texel that stands at a place along a span. Beyond one that does not wrap, its end does.
static inline int scntex_texel_at(const scntex_span *span, int place) {
    if (place >= 0 && place < span->count)
        return place;
    if (span->wraps)
        return (place % span->count + span->count) % span->count;
    return place < 0 ? 0 : span->count - 1;
}

// Calls `work` for each of `count` lines, on the pass's threads, each with its own scratch memory.
typedef void scntex_line_work(const void *context, int line, void *scratch);
bool scntex_for_each_line(const scntex_planes *planes, int count, scntex_line_work *work, const void *context,
                          size_t scratch_size, scntex_error *error);

// A plane on another lattice: cubic where that is finer, and averaged where it is coarser.
bool scntex_resample(const scntex_planes *planes, const float *from, const scntex_span from_spans[2],
                     float *to, const scntex_span to_spans[2], scntex_error *error);

#endif
