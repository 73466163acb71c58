// CIE L*a*b*, as Photoshop stores it.
#ifndef SCNTEX_IO_IMAGE_LAB_H
#define SCNTEX_IO_IMAGE_LAB_H

#include "io/image/decoder.h"

// Turns the texture, read as unsigned integers, into what an sRGB file would hold. The zero of a and b is
// half their range, unless they are in two's complement.
void scntex_convert_lab(scntex_stored_image *image, bool twos_complement);

#endif
