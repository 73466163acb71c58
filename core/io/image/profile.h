// ICC colour profiles, through Little CMS.
#ifndef SCNTEX_IO_IMAGE_PROFILE_H
#define SCNTEX_IO_IMAGE_PROFILE_H

#include "io/image/primaries.h"

typedef struct scntex_profile scntex_profile;

// Leaves `*profile` NULL if the image has none, or one that is damaged or meant for other channels.
bool scntex_profile_open(const scntex_stored_image *image, scntex_profile **profile, scntex_error *error);
void scntex_profile_close(scntex_profile *profile); // accepts NULL

// Most profiles are a curve for each channel and, for colour, a matrix. Those are quicker to apply as such.
bool scntex_profile_has_curves(const scntex_profile *profile);
double scntex_profile_curve(const scntex_profile *profile, int channel, double value);
scntex_color_matrix scntex_profile_matrix(const scntex_profile *profile);
// For the others, which are tables. `black` is that of the image.
void scntex_profile_convert(const scntex_profile *profile, scntex_texture *texture,
                            const scntex_texture *black);

#endif
