// The fields of a NRRD header that say how to read its data.
//
// Teem supplies the names of fields and values. Its parser is not used, since that opens the data files
// itself, pipes and standard input included, reads numbers by the locale, and reports through globals.
#ifndef SCNTEX_IO_VOLUME_NRRD_HEADER_H
#define SCNTEX_IO_VOLUME_NRRD_HEADER_H

#include "base/text.h"
#include "io/volume/teem.h"

#include <stdio.h>

#define SCNTEX_NRRD_MAX_AXES 16
#define SCNTEX_NRRD_MAX_HEADER (64 << 20)

typedef struct scntex_nrrd_header {
    scntex_teem teem;
    int type, encoding, endian; // as Teem numbers them
    size_t axes, sizes[SCNTEX_NRRD_MAX_AXES];
    int kinds[SCNTEX_NRRD_MAX_AXES];
    long line_skip, byte_skip;
    scntex_text data_files; // names, each ending in a zero byte
    size_t data_file_count; // 0 when the data follows the header
} scntex_nrrd_header;

// Leaves the file at the end of the header. Free `data_files` after a failure too. Errors name no file.
bool scntex_read_nrrd_header(FILE *file, scntex_nrrd_header *header, scntex_error *error);

#endif
