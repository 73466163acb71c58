// Correcting the spectra of a colour picture's components by trying them out.
#ifndef SCNTEX_PHOTO_REHEARSAL_H
#define SCNTEX_PHOTO_REHEARSAL_H

#include "photo/spectrum.h"

// `powers` holds the spectra of three normal noises, one after another, each laid out as the square `waves`
// are. They are changed so that red, green and blue come nearest to the picture's spectra once the noises
// have been given its colours. With `srgb`, those are compared as they are displayed.
bool scntex_rehearse_colors(const scntex_texture *photo, bool srgb, scntex_waves *waves, float *powers,
                            const scntex_pace *pace, scntex_error *error);

#endif
