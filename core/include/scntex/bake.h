// Baking a material to maps, in memory or in files.
//
// A bake streams through the image in blocks, on all cores, and gives the same bytes for any number of
// threads. Any number of bakes may run at once, of one material or of several.
#ifndef SCNTEX_BAKE_H
#define SCNTEX_BAKE_H

#include "look.h"

#define SCNTEX_MAX_BAKE_SIDE 32768
#define SCNTEX_MAX_VOLUME_SIDE 1024
#define SCNTEX_MAX_SAMPLES 256
#define SCNTEX_MAX_MAPS 16

// How an engine wants its maps.
typedef struct scntex_target {
    scntex_map packed[SCNTEX_MAX_MAPS / 2]; // each stands in for the plain maps of the values that it holds
    size_t packed_count;
    bool green_down;
} scntex_target;

// Lists the maps for what the material sets, and returns how many. `target` may be NULL.
SCNTEX_API size_t scntex_material_maps(const scntex_material *material, const scntex_target *target,
                                       scntex_map maps[SCNTEX_MAX_MAPS]);

// A target with any number of maps.
typedef struct scntex_packing {
    const scntex_map *maps;
    size_t count;
    bool green_down;
} scntex_packing;

// Appends to a map a channel or output of the look, such as "color" or "wear"; one part of a vector, such as
// "normal.x"; an angle's ".cos" or ".sin", brought to 0 to 1; or "smoothness". Start from a name and zeros.
// The first to be added decides `srgb` and `deep`.
SCNTEX_API bool scntex_map_add(scntex_map *map, const scntex_look *look, const char *source,
                               scntex_error *error);

// Returns how many maps there are for what the look sets, and lists as many as fit. `packing` may be NULL.
SCNTEX_API size_t scntex_look_maps(const scntex_look *look, const scntex_packing *packing, scntex_map *maps,
                                   size_t capacity);

typedef enum scntex_backend { SCNTEX_BACKEND_CPU, SCNTEX_BACKEND_GL } scntex_backend;

struct scntex_mesh;

// Zeros ask for the material's own maps, flat, at 1024 x 1024 and time 0.
typedef struct scntex_bake_options {
    int width, height; // a height of 0 is the width
    int depth;         // above 1, a volume of cubic voxels whose slice k is at z = (k + 0.5) / width
    int samples;       // averaged in each pixel
    double time;
    uint32_t seed;
    bool tile;                      // even if the material does not ask to
    const struct scntex_mesh *mesh; // bake on the UVs of this laid-out mesh rather than flat
    size_t part;                    // of the mesh
    bool object_normals;            // on a mesh: normals in the mesh's space rather than in tangent space
    const scntex_map *maps;         // NULL for those of scntex_material_maps
    size_t map_count;
    scntex_backend backend;
    int threads;              // 0 for all cores
    scntex_observer observer; // hears of clipping, NaN and seams
} scntex_bake_options;

// Bakes each map to a new texture of linear, unclamped values. On failure there is none to release.
// `options` may be NULL.
SCNTEX_API bool scntex_bake(const scntex_material *material, const scntex_bake_options *options,
                            scntex_texture *textures[SCNTEX_MAX_MAPS], scntex_error *error);

// Bakes each map to a file: for the path "out/marble.png", to "out/marble_color.png" and so on. The
// extension chooses the format, and is ".nrrd" for a volume. The folder must exist. Until every map is
// complete, no earlier file is replaced. `options` may be NULL.
SCNTEX_API bool scntex_bake_files(const scntex_material *material, const scntex_bake_options *options,
                                  const char *path, scntex_error *error);

// The same two for a look, with any number of maps; `textures` needs room for them all. `named` holds the
// options that scntex_bake_options has no member for:
//
//     "tile"   as a look's, whose own axes tile as well
SCNTEX_API bool scntex_look_bake(const scntex_look *look, const scntex_bake_options *options,
                                 const scntex_option *named, size_t named_count, scntex_texture **textures,
                                 scntex_error *error);
SCNTEX_API bool scntex_look_bake_files(const scntex_look *look, const scntex_bake_options *options,
                                       const scntex_option *named, size_t named_count, const char *path,
                                       scntex_error *error);

#endif
