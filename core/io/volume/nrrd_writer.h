// Streams a volume into an output as a NRRD of raw floats: the header, then every row from the bottom up of
// every slice from the lowest z up.
#ifndef SCNTEX_IO_VOLUME_NRRD_WRITER_H
#define SCNTEX_IO_VOLUME_NRRD_WRITER_H

#include "platform/output.h"

typedef struct scntex_nrrd_layout {
    int width, height, depth;
    int channels; // 1 to 4
} scntex_nrrd_layout;

bool scntex_nrrd_write_header(scntex_output *output, const scntex_nrrd_layout *layout, scntex_error *error);
// Appends the next slice. For each channel, `planes` points to the leftmost value of the bottom row; `stride`
// is the floats from a row to the one above it, negative for top-down planes.
bool scntex_nrrd_write_slice(scntex_output *output, const scntex_nrrd_layout *layout,
                             const float *const *planes, ptrdiff_t stride, scntex_error *error);

#endif
