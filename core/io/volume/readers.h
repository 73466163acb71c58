// The readers behind scntex_volume_load. Their errors name the file, unless they are given bytes.
#ifndef SCNTEX_IO_VOLUME_READERS_H
#define SCNTEX_IO_VOLUME_READERS_H

#include "io/image/decoder.h"
#include "io/reach.h"

typedef struct scntex_volume_request {
    scntex_volume_load_options options;
    const scntex_reach *reach;
} scntex_volume_request;

typedef scntex_texture *scntex_volume_loader(const char *path, const scntex_volume_request *request,
                                             scntex_volume_info *info, scntex_error *error);

// A format has one of the two.
struct scntex_volume_reader {
    scntex_volume_loader *read;
    scntex_texture *(*decode)(const scntex_bytes *file, const scntex_volume_load_options *options,
                              scntex_volume_info *info, scntex_error *error);
};

scntex_volume_loader scntex_read_atlas;

scntex_texture *scntex_read_slices(char *const *paths, size_t count, const scntex_volume_request *request,
                                   scntex_volume_info *info, scntex_error *error);

// The pages of one image file, stacked. Most files have one.
scntex_texture *scntex_read_pages(const char *path, const scntex_volume_request *request,
                                  scntex_sample_type *type, scntex_error *error);

static inline void scntex_announce_read(const scntex_volume_request *request, const char *path) {
    if (request->options.on_file)
        request->options.on_file(request->options.user, path);
}

#endif
