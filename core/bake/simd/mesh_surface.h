// Evaluating a material at the surface points that a block of texels shows.
#ifndef SCNTEX_BAKE_SIMD_MESH_SURFACE_H
#define SCNTEX_BAKE_SIMD_MESH_SURFACE_H

#include "bake/evaluator.h"
#include "bake/mesh_level.h"
#include "bake/sampler.h"
#include "bake/scratch.h"
#include "bake/simd/mesh_lanes.h"
#include "mesh/raster.h"

// A block is evaluated with one more texel on each side, for differences.
#define SCNTEX_PATCH_TEXELS ((size_t)SCNTEX_MAX_BLOCK_WIDTH * SCNTEX_MAX_BLOCK_HEIGHT)
#define SCNTEX_MESH_BLOCK_WIDTH (SCNTEX_MAX_BLOCK_WIDTH - 2)
#define SCNTEX_MESH_BLOCK_HEIGHT (SCNTEX_MAX_BLOCK_HEIGHT - 2)

typedef struct scntex_surface {
    const scntex_bake_plan *plan;
    const scntex_mesh *mesh;
    bool object_normals;
    vec3 origin;              // samples are measured from here
    double footprint;         // the usual distance between samples on the surface
    int samples;              // in each texel
    float max_lean;           // the sine of the angle from a face to its smooth normal that needs no probe
    scntex_evaluator *fields; // all of the plan's
    scntex_evaluator *relief; // only those that passes differentiate; NULL without passes
    scntex_scratch scratch;
    uint32_t *triangles[SCNTEX_MAX_THREADS]; // the one plane of each worker that is not of floats
} scntex_surface;

// A part's UVs at one resolution.
typedef struct scntex_atlas {
    scntex_raster *raster;
    int width, height;
} scntex_atlas;

// Planes of inputs for an evaluator.
typedef struct scntex_sample_planes {
    float *position[3], *normal[3], *uv[2], *triangle;
} scntex_sample_planes;

// A block with its apron, in one worker's memory. Planes are width x height with room for some lanes more,
// and are meaningless in the gutter.
typedef struct scntex_patch {
    int worker, width, height;
    double sample_area; // in UV space
    size_t covered;     // how many texels are not in the gutter
    scntex_coverage texels;
    float steepest; // the greatest slope of the relief that a probe found
    scntex_sample_planes samples;
    float **fields;
    float **normal;                       // as maps hold it
    scntex_sample_planes extra, probes;   // room for further samples of the relief,
    float **extra_relief, **probe_relief; // and for their values
} scntex_patch;

static inline size_t patch_size(const scntex_patch *patch) {
    return (size_t)patch->width * (size_t)patch->height;
}

// Which of the texels from `first` on are in the gutter.
static inline lane_mask patch_gutter(const scntex_patch *patch, size_t first) {
    return lanes_load(patch->texels.outside + first) >= (float)(SCNTEX_RASTER_RIM * SCNTEX_RASTER_RIM);
}

// Release the surface whether or not this succeeds.
bool scntex_surface_init(scntex_surface *surface, const scntex_bake_plan *plan,
                         const scntex_bake_settings *options, scntex_error *error);
void scntex_surface_release(scntex_surface *surface);

bool scntex_surface_sample(scntex_surface *surface, const scntex_atlas *atlas, int worker,
                           const scntex_block *block, scntex_patch *patch, scntex_error *error);
// As a sampler's find_nonfinite, looking at the texel and its neighbours.
const char *scntex_surface_find_nonfinite(scntex_surface *surface, const scntex_atlas *atlas, int worker,
                                          const scntex_block *texel, size_t field);

// Fills in a patch's normal from its fields, and the slopes that are there.
void scntex_surface_make_normals(const scntex_surface *surface, const scntex_patch *patch);
// Spares probes from now on, given the steepest slope of a whole bake.
void scntex_surface_relax(scntex_surface *surface, float steepest);

// Fills planes with the floats of scntex_vertex that start at `offset`, less `origin` from the first three.
void scntex_patch_interpolate(const scntex_patch *patch, const scntex_mesh *mesh, size_t offset, vec3 origin,
                              float *const *planes, size_t count);

bool scntex_mesh_bake_has_value(const scntex_bake_plan *plan, scntex_value value);
// The patch's plane of a value, or NULL if no map holds it.
float *scntex_patch_plane(const scntex_patch *patch, const scntex_bake_plan *plan, scntex_value value);

scntex_samples scntex_samples_in(const scntex_sample_planes *planes, size_t width, size_t height);

// Sets one sample to a point of a triangle's plane, given by the weights of its second and third corners.
void scntex_surface_place_sample(const scntex_surface *surface, size_t triangle, const double weights[2],
                                 const scntex_sample_planes *planes, size_t index);

#endif
