// The fields of a NRRD header that say how to read its data.
#ifndef SCNTEX_IO_VOLUME_NRRD_HEADER_H
#define SCNTEX_IO_VOLUME_NRRD_HEADER_H

#include "base/text.h"
#include "io/volume/nrrd_types.h"

#include <stdio.h>

#define SCNTEX_NRRD_MAX_AXES 16
#define SCNTEX_NRRD_MAX_HEADER (64 << 20)

typedef enum scntex_nrrd_encoding {
    SCNTEX_NRRD_UNSTATED,
    SCNTEX_NRRD_RAW,
    SCNTEX_NRRD_TEXT,
    SCNTEX_NRRD_HEX,
    SCNTEX_NRRD_GZIP,
    SCNTEX_NRRD_BZIP2,
} scntex_nrrd_encoding;

typedef struct scntex_nrrd_header {
    const scntex_nrrd_type *type;
    scntex_nrrd_encoding encoding;
    bool big_endian;
    size_t axes, sizes[SCNTEX_NRRD_MAX_AXES];
    bool holds_parts[SCNTEX_NRRD_MAX_AXES]; // of one value, such as a colour; not places in space or time
    long long line_skip, byte_skip;
    scntex_text data_files; // names, each ending in a zero byte
    size_t data_file_count; // 0 when the data follows the header
} scntex_nrrd_header;

// Leaves the file at the end of the header. Free `data_files` after a failure too. Errors name no file.
bool scntex_read_nrrd_header(FILE *file, scntex_nrrd_header *header, scntex_error *error);

#endif
