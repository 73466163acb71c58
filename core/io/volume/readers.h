// The readers behind scntex_volume_load. Their errors name the file, unless they are given bytes.
#ifndef SCNTEX_IO_VOLUME_READERS_H
#define SCNTEX_IO_VOLUME_READERS_H

#include "io/image/decoder.h"

#include <scntex/volume_file.h>

typedef scntex_texture *scntex_volume_reader(const char *path, const scntex_volume_load_options *options,
                                             scntex_volume_info *info, scntex_error *error);

scntex_volume_reader scntex_read_nrrd, scntex_read_atlas;

scntex_texture *scntex_decode_vox(const scntex_bytes *file, const scntex_volume_load_options *options,
                                  scntex_volume_info *info, scntex_error *error);

scntex_texture *scntex_read_slices(char *const *paths, size_t count,
                                   const scntex_volume_load_options *options, scntex_volume_info *info,
                                   scntex_error *error);

static inline void scntex_announce_read(const scntex_volume_load_options *options, const char *path) {
    if (options->on_file)
        options->on_file(options->user, path);
}

#endif
