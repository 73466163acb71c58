// Loading assets for a script that is not trusted.
//
// Such a script may read any file in its own folders. Elsewhere it may read assets, but must not be able to
// pass another file off as one: by naming it in a header, or by having a loose format's reader take its
// bytes.
#ifndef SCNTEX_IO_REACH_H
#define SCNTEX_IO_REACH_H

#include "io/formats.h"

#include <scntex/mesh.h>
#include <scntex/volume_file.h>

// Every function here takes NULL for a reach with no bounds.
typedef struct scntex_reach {
    const char *script_folder, *output_folder; // either may be NULL
} scntex_reach;

// Whether the path leads into one of the two folders.
bool scntex_reach_holds(const scntex_reach *reach, const char *path);
// Sets the error to say that, outside those folders, a script reads only `what`. Always false.
bool scntex_fail_reach(const char *path, const char *what, scntex_error *error);

// Ask before anything else is done with a path: of the network, such a script reaches only its folders'
// shares.
bool scntex_reach_allows_share(const scntex_reach *reach, const char *path, scntex_error *error);

// For readers. Whether a file that starts so may be read as that format, and whether one file may name
// another as its data.
bool scntex_reach_allows_format(const scntex_reach *reach, const char *path, const scntex_file_format *format,
                                const scntex_bytes *start, scntex_error *error);
bool scntex_reach_allows_named(const scntex_reach *reach, const char *namer, const char *path,
                               scntex_error *error);

// As the public loaders. `size` is the width and height of a file with no header, or zeros.
scntex_texture *scntex_image_load_within(const scntex_reach *reach, const char *path, const int size[2],
                                         scntex_srgb_decoding decoding, scntex_sample_type *type,
                                         scntex_error *error);
scntex_texture *scntex_volume_load_within(const scntex_reach *reach, const char *path,
                                          const scntex_volume_load_options *options, scntex_volume_info *info,
                                          scntex_error *error);
scntex_mesh *scntex_mesh_load_within(const scntex_reach *reach, const char *source, scntex_up up,
                                     const scntex_mesh_options *options, scntex_error *error);

#endif
