// Reading and writing solid textures. Any thread may call these at any time.
#ifndef SCNTEX_VOLUME_FILE_H
#define SCNTEX_VOLUME_FILE_H

#include "image_file.h"

typedef enum scntex_volume_source {
    // The file's axes, fastest first, are x, y and z. An axis of colours or vectors gives the channels.
    // Floats are kept. Bytes and unsigned 16-bit colours are divided by the largest value of their type, and
    // other integers, which seldom fill their type, by the largest magnitude in the file. Integers in
    // one or two channels are taken as measurements, which SCNTEX_SRGB_IF_INTEGER leaves alone.
    SCNTEX_VOLUME_NRRD,
    // One MagicaVoxel model, stood upright: its (x, y, z) is our (x, -z, y). RGB comes from the palette, and
    // alpha is 1 where there is a voxel.
    SCNTEX_VOLUME_VOX,
    // Images from the lowest z up, in the order that people number them: 2 before 10.
    SCNTEX_VOLUME_SLICES,
    // One image holding the slices from left to right, then from top to bottom.
    SCNTEX_VOLUME_ATLAS,
} scntex_volume_source;

typedef struct scntex_volume_load_options {
    scntex_srgb_decoding decoding;
    bool raw;  // keep the integers of a NRRD as they are
    int model; // which model of a .vox file, from 0
    // The grid of an atlas. What is left 0 follows from square slices, from a name such as "smoke_8x4.png",
    // or else from the volume being a cube.
    int columns, rows, slices;
    // Told of each file or folder before it is read, so also of one that proves missing or damaged.
    void (*on_file)(void *user, const char *path);
    void *user;
} scntex_volume_load_options;

typedef struct scntex_volume_info {
    scntex_volume_source source;
    scntex_sample_type type;
    int models; // how many the file holds: 1, but for .vox
} scntex_volume_info;

// `path` is a NRRD or its detached header, a .vox file, a folder of slices, a numbered run of slices, or an
// atlas. A run is named by a pattern ("a_###.png", "a_%03d.png", "a_*.png") or, when no grid is given, by
// any of its files. `options` and `info` may be NULL.
SCNTEX_API scntex_texture *scntex_volume_load(const char *path, const scntex_volume_load_options *options,
                                              scntex_volume_info *info, scntex_error *error);

// Writes a NRRD of floats that loads back exactly. The file appears whole or not at all.
SCNTEX_API bool scntex_volume_save(const scntex_texture *volume, const char *path, scntex_error *error);

#endif
