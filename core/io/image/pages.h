// Reading the pictures of one file in turn. Only a TIFF gives more than one.
#ifndef SCNTEX_IO_IMAGE_PAGES_H
#define SCNTEX_IO_IMAGE_PAGES_H

#include "io/reach.h"

typedef struct scntex_image_pages {
    scntex_bytes file;
    const char *name;
    int size[2];   // the width and height of a file with no header, or zeros
    uint64_t next; // 0 at the start, and again after the last page
} scntex_image_pages;

// If it succeeds, release `pages->file.data` with free. The path must outlive the pages.
bool scntex_open_pages(const scntex_reach *reach, const char *path, scntex_image_pages *pages,
                       scntex_error *error);
// Errors do not name the file. `type` may be NULL.
scntex_texture *scntex_decode_page(scntex_image_pages *pages, scntex_srgb_decoding decoding,
                                   scntex_sample_type *type, scntex_error *error);

#endif
