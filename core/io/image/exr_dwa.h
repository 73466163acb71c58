// DWAA and DWAB, the lossy compressions of EXR, which OpenEXRCore lacks before 3.1.7.
#ifndef SCNTEX_IO_IMAGE_EXR_DWA_H
#define SCNTEX_IO_IMAGE_EXR_DWA_H

#include <openexr.h>

// For each half as it was compressed, the linear one. NULL if memory runs out; release it with free.
uint16_t *scntex_dwa_create_curve(void);
// Fills the pipeline's unpacked buffer from its packed one. `top` is the chunk's first row.
exr_result_t scntex_dwa_decompress(exr_decode_pipeline_t *pipeline, int64_t top, const uint16_t *curve);

#endif
