// Measuring how a picture's variance is shared among frequencies.
#ifndef SCNTEX_PHOTO_SPECTRUM_H
#define SCNTEX_PHOTO_SPECTRUM_H

#include "photo/fourier.h"
#include "photo/levels.h"

// The spectrum of a channel whose mean is 0. Fills `power`, which is laid out as the square `waves` are, with
// shares that add up to 1, or with zeros. `variance`, unless NULL, becomes what they are shares of.
bool scntex_measure_power(const scntex_texture *photo, int channel, scntex_waves *waves, float *power,
                          double *variance, const scntex_pace *pace, scntex_error *error);

// Replaces a channel's spectrum by the one that normal noise needs, to have the first once it has the levels.
void scntex_power_before_levels(const scntex_texture *levels, int channel, scntex_waves *waves, float *power);

// Hands the power at frequency 0 on to the eight around it. Waves longer than a window would only make the
// mean of a bake wander.
void scntex_raise_lowest_power(const scntex_waves *waves, float *power);

// The spectrum of a solid that is alike in all directions, and whose slices come nearest to having `power`.
// Entry k of `shells` becomes the share at about k cycles per side of `waves`; there are as many as that
// side.
bool scntex_fit_shells(const scntex_waves *waves, const float *power, double *shells, scntex_error *error);

#endif
