// Baking a material to maps, in memory or in files.
//
// A bake streams through the image in blocks, on all cores, and gives the same bytes for any number of
// threads. Any number of bakes may run at once, of one material or of several.
#ifndef SCNTEX_BAKE_H
#define SCNTEX_BAKE_H

#include "material.h"

#define SCNTEX_MAX_BAKE_SIDE 32768
#define SCNTEX_MAX_VOLUME_SIDE 1024
#define SCNTEX_MAX_SAMPLES 256
#define SCNTEX_MAX_MAPS 16

// What a channel of a map can hold. One that the material does not set has the value noted here.
typedef enum scntex_value {
    SCNTEX_VALUE_CONSTANT,
    SCNTEX_VALUE_RED, // 0.8. A lone field counts as the colour.
    SCNTEX_VALUE_GREEN,
    SCNTEX_VALUE_BLUE,
    SCNTEX_VALUE_ROUGHNESS,    // 0.5
    SCNTEX_VALUE_METALLIC,     // 0
    SCNTEX_VALUE_AO,           // 1
    SCNTEX_VALUE_EMISSION_RED, // 0
    SCNTEX_VALUE_EMISSION_GREEN,
    SCNTEX_VALUE_EMISSION_BLUE,
    SCNTEX_VALUE_OPACITY,  // 1
    SCNTEX_VALUE_HEIGHT,   // 0.5
    SCNTEX_VALUE_NORMAL_X, // the unit normal n as n / 2 + 1 / 2, with y up
    SCNTEX_VALUE_NORMAL_Y,
    SCNTEX_VALUE_NORMAL_Z,
    SCNTEX_VALUE_COUNT
} scntex_value;

typedef struct scntex_channel {
    scntex_value value;
    bool invert;    // 1 - value: smoothness from roughness, or green down
    float gain;     // multiplies the value first; 0 for 1
    float constant; // for SCNTEX_VALUE_CONSTANT
} scntex_channel;

// One image of a bake.
typedef struct scntex_map {
    char name[32];     // "color", "normal"...; empty for a lone field
    int channel_count; // 1 grey, 2 grey and alpha, 3 RGB, 4 RGBA
    scntex_channel channels[4];
    bool srgb; // integer formats encode all but alpha as sRGB
    bool deep; // 16 bits in a PNG
} scntex_map;

// How an engine wants its maps.
typedef struct scntex_target {
    scntex_map packed[SCNTEX_MAX_MAPS / 2]; // each stands in for the plain maps of the values that it holds
    size_t packed_count;
    bool green_down;
} scntex_target;

// Lists the maps for what the material sets, and returns how many. `target` may be NULL.
SCNTEX_API size_t scntex_material_maps(const scntex_material *material, const scntex_target *target,
                                       scntex_map maps[SCNTEX_MAX_MAPS]);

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

#endif
