// Evaluating a material at the surface points that a block of texels shows.
#ifndef SCNTEX_BAKE_MESH_SURFACE_H
#define SCNTEX_BAKE_MESH_SURFACE_H

#include "bake/evaluator.h"
#include "bake/sampler.h"
#include "bake/scratch.h"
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
    double footprint;         // the usual width of a texel on the surface
    scntex_evaluator *fields; // all of the plan's
    scntex_evaluator *relief; // only those that passes differentiate; NULL without passes
    scntex_scratch scratch;
    scntex_texel *texels[SCNTEX_MAX_THREADS];
} scntex_surface;

// A part's UVs at one resolution.
typedef struct scntex_atlas {
    scntex_raster *raster;
    int width, height;
} scntex_atlas;

// Planes of inputs for an evaluator.
typedef struct scntex_sample_planes {
    float *position[3], *normal[3], *uv[2];
} scntex_sample_planes;

// A block with its apron, in one worker's memory. Planes are width x height, and meaningless in the gutter.
typedef struct scntex_patch {
    int worker, width, height;
    double texel_area; // in UV space
    size_t covered;    // how many texels are not in the gutter
    scntex_texel *texels;
    scntex_sample_planes samples;
    float **fields;
    float **normal;             // as maps hold it
    scntex_sample_planes extra; // room for further samples of the relief,
    float **extra_relief;       // and for their values
} scntex_patch;

// Release the surface whether or not this succeeds.
bool scntex_surface_init(scntex_surface *surface, const scntex_bake_plan *plan,
                         const scntex_bake_options *options, scntex_error *error);
void scntex_surface_release(scntex_surface *surface);

bool scntex_surface_sample(scntex_surface *surface, const scntex_atlas *atlas, int worker,
                           const scntex_block *block, scntex_patch *patch, scntex_error *error);
// As a sampler's find_nonfinite, looking at the texel and its neighbours.
const char *scntex_surface_find_nonfinite(scntex_surface *surface, const scntex_atlas *atlas, int worker,
                                          const scntex_block *texel, size_t field);

// Fills in a patch's normal from its fields.
bool scntex_surface_make_normals(const scntex_surface *surface, const scntex_patch *patch,
                                 scntex_error *error);

bool scntex_mesh_bake_has_value(const scntex_bake_plan *plan, scntex_value value);
// The patch's plane of a value, or NULL if no map holds it.
float *scntex_patch_plane(const scntex_patch *patch, const scntex_bake_plan *plan, scntex_value value);

scntex_points scntex_points_of(const scntex_sample_planes *planes, size_t width, size_t height);

// A place on a triangle's plane: the weights of its second and third corners.
typedef struct scntex_place {
    const scntex_vertex *corners[3];
    double weights[2];
} scntex_place;

static inline scntex_place place_of_texel(const scntex_mesh *mesh, const scntex_texel *texel) {
    const uint32_t *corners = mesh->triangles[texel->triangle];
    return (scntex_place){
        {&mesh->vertices[corners[0]], &mesh->vertices[corners[1]], &mesh->vertices[corners[2]]},
        {texel->weights[0], texel->weights[1]}};
}

// This form is exact where the three values are equal, as on a face that lies along an axis.
static inline double place_mix(const scntex_place *place, double a, double b, double c) {
    return a + (b - a) * place->weights[0] + (c - a) * place->weights[1];
}

static inline vec3 place_mix_vectors(const scntex_place *place, const float *a, const float *b,
                                     const float *c) {
    return (vec3){place_mix(place, a[0], b[0], c[0]), place_mix(place, a[1], b[1], c[1]),
                  place_mix(place, a[2], b[2], c[2])};
}

#define PLACE_VECTOR(place, member)                                                      \
    place_mix_vectors((place), (place)->corners[0]->member, (place)->corners[1]->member, \
                      (place)->corners[2]->member)

static inline vec3 planes_load(float *const planes[3], size_t index) {
    return (vec3){planes[0][index], planes[1][index], planes[2][index]};
}

static inline void planes_store(float *const planes[3], size_t index, vec3 value) {
    planes[0][index] = (float)value.x;
    planes[1][index] = (float)value.y;
    planes[2][index] = (float)value.z;
}

static inline void store_sample(const scntex_surface *surface, const scntex_place *place,
                                const scntex_sample_planes *planes, size_t index) {
    planes_store(planes->position, index, vec3_sub(PLACE_VECTOR(place, rest_position), surface->origin));
    planes_store(planes->normal, index, vec3_unit_or(PLACE_VECTOR(place, rest_normal), (vec3){0, 0, 1}));
    for (int axis = 0; axis < 2; axis++)
        planes->uv[axis][index] = (float)place_mix(place, place->corners[0]->uv[axis],
                                                   place->corners[1]->uv[axis], place->corners[2]->uv[axis]);
}

#endif
