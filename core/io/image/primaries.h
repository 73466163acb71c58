// Turning linear colours from other primaries to those of sRGB.
#ifndef SCNTEX_IO_IMAGE_PRIMARIES_H
#define SCNTEX_IO_IMAGE_PRIMARIES_H

#include "io/image/decoder.h"

// Each column is what one primary becomes.
typedef struct scntex_color_matrix {
    double columns[3][3];
} scntex_color_matrix;

// White stays white, by Bradford's adaptation. Primaries that make no sense give the identity.
scntex_color_matrix scntex_matrix_of_primaries(const scntex_chromaticities *primaries);
// Leaves the texture alone, and is false, if the matrix is the identity but for the rounding of files.
bool scntex_apply_color_matrix(scntex_texture *texture, const scntex_color_matrix *matrix);

#endif
