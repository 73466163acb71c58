// Fourier transforms of squares and cubes whose side is a power of two.
#ifndef SCNTEX_PHOTO_FOURIER_H
#define SCNTEX_PHOTO_FOURIER_H

#include <scntex/base.h>

// Complex numbers, x fastest. A transform exchanges the three arrays among themselves.
typedef struct scntex_waves {
    int side, dimensions;
    size_t count;
    float *real, *imaginary, *spare;
} scntex_waves;

// Zeros, with a side of at least `least`. Release them whether or not this succeeds.
bool scntex_waves_create(scntex_waves *waves, int least, int dimensions, scntex_error *error);
void scntex_waves_release(scntex_waves *waves);

// Neither direction is scaled.
void scntex_waves_transform(scntex_waves *waves, bool inverse);

// Along one axis, in cycles per side, from -side / 2 up.
static inline int scntex_wave_number(const scntex_waves *waves, size_t index, int axis) {
    int place = (int)(index >> (axis * __builtin_ctz((unsigned)waves->side))) & (waves->side - 1);
    return place < waves->side / 2 ? place : place - waves->side;
}

#endif
