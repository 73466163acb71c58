// Decoding the values of a NRRD.
#ifndef SCNTEX_IO_VOLUME_NRRD_DATA_H
#define SCNTEX_IO_VOLUME_NRRD_DATA_H

#include "io/volume/nrrd_header.h"

// Skips what the header says to, and reads `count` values of its type in this machine's byte order. Errors
// name no file.
bool scntex_read_nrrd_data(FILE *file, const scntex_nrrd_header *header, void *values, size_t count,
                           scntex_error *error);

#endif
