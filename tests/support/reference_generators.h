// What each generator is, by brute force in double precision. Sparse noise is the paper's reference noise,
// with every source near the sample weighed. `t` is a place on the lattice: in cells, or along z for sources
// in slabs. `outputs` is SCNTEX_MAX_OUTPUTS zeros on entry.
#ifndef TESTS_REFERENCE_GENERATORS_H
#define TESTS_REFERENCE_GENERATORS_H

#include "graph/settings.h" // for the choices of options

typedef struct reference_pattern {
    uint32_t seed;
    int64_t first[3];  // the cell at t = 0
    int64_t period[3]; // 0 for none
    double density, gain;
    scntex_interpolation interpolation;
    double jitter[3], cell_size[3]; // Voronoi; the size gives its offsets their unit
} reference_pattern;

// Any generator but a splat.
void reference_generator(scntex_op op, const reference_pattern *pattern, const double t[3], double *outputs);

typedef struct reference_source {
    uint32_t hash;
    double place[3];            // on the lattice
    double offset[3], distance; // of the sample, in the source's unit ball
} reference_source;

typedef void reference_visitor(void *user, const reference_source *source);
// Visits each source whose unit ball holds the sample.
void reference_sources(const reference_pattern *pattern, const double t[3], reference_visitor *visit,
                       void *user);

// `at` is in the texture's unit cube.
void reference_texture(const scntex_texture *image, scntex_wrap wrap, bool nearest, const double at[3],
                       double *outputs);

#endif
