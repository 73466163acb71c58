// Finding the surface point that each texel of a part's image shows.
#ifndef SCNTEX_MESH_RASTER_H
#define SCNTEX_MESH_RASTER_H

#include "mesh/mesh.h"

// A texel outside every triangle, but this near one, shows that triangle's nearest point. It is more than
// bilinear filtering reaches, so no triangle is too thin to be drawn.
#define SCNTEX_RASTER_RIM 2.0

#define SCNTEX_MAX_WINDOW_WIDTH 256

// What a window's texels show, as planes.
typedef struct scntex_coverage {
    uint32_t *triangle; // SCNTEX_NO_INDEX in the gutter
    float *weights[2];  // of the triangle's second and third corners
    float *outside;     // the squared distance to the triangle, in texels; negative inside it
} scntex_coverage;

// Rows run downwards. A window may overhang the image by the rim's width.
typedef struct scntex_window {
    int x, y, width, height;
    double shift[2]; // from each texel's centre to its sample; at most half a texel
} scntex_window;

// Any number of threads may read one. The mesh must outlive it.
typedef struct scntex_raster scntex_raster;

// UVs repeat. Where they overlap, the first triangle wins.
scntex_raster *scntex_raster_create(const scntex_mesh *mesh, const scntex_mesh_part *part, int width,
                                    int height, scntex_error *error);
void scntex_raster_destroy(scntex_raster *raster); // accepts NULL

// Fills width x height texels, and returns how many are not in the gutter.
size_t scntex_raster_cover(const scntex_raster *raster, const scntex_window *window,
                           const scntex_coverage *texels);

// Measures the UVs' area, and how much of it lies on texels that are used more than once, both in texels.
bool scntex_mesh_measure_overlap(const scntex_mesh *mesh, const scntex_mesh_part *part, int side,
                                 double *area, double *shared, const scntex_pace *pace, scntex_error *error);

#endif
