// Making a little noise, giving it a picture's colours, and measuring it against the picture band by band.
#ifndef SCNTEX_PHOTO_STAGE_H
#define SCNTEX_PHOTO_STAGE_H

#include "photo/spectrum.h"

enum {
    SCNTEX_STAGE_COLORS = 3,
    SCNTEX_STAGE_RINGS = 20, // of half an octave
    SCNTEX_STAGE_DIRECTIONS = 4,
    SCNTEX_STAGE_BANDS = SCNTEX_STAGE_RINGS * SCNTEX_STAGE_DIRECTIONS,
    SCNTEX_STAGE_CURVE_STEPS = 2048,
};

typedef struct scntex_stage {
    scntex_waves *waves;                       // a square
    bool srgb;                                 // whether colours are compared as they are displayed
    float curve[SCNTEX_STAGE_CURVE_STEPS + 2]; // a table of that
    scntex_texture *tones, *tints;             // a grey picture has no tints
    scntex_texture *trial;                     // the noise, of the size of the waves
    uint8_t *band_of;                          // each wave's
    double wanted[SCNTEX_STAGE_COLORS][SCNTEX_STAGE_BANDS]; // the picture's shares of each channel's variance
} scntex_stage;

// Set `waves` and `srgb` first. Release the stage whether or not this succeeds.
bool scntex_stage_set(scntex_stage *on, const scntex_texture *photo, const scntex_pace *pace,
                      scntex_error *error);
void scntex_stage_release(scntex_stage *on);

// As scripts/scntex/example/photo.lua restores colours, from the first `used` components; and then displayed.
void scntex_stage_color(const scntex_stage *on, const float normals[SCNTEX_STAGE_COLORS], int used,
                        float color[SCNTEX_STAGE_COLORS]);
// Fills the trial with such colours. `powers` holds each component's spectrum, laid out as the waves are.
void scntex_stage_noise(scntex_stage *on, const float *powers, uint32_t seed);
// Transforms a channel of the trial into the waves, and adds its power to `bands`.
void scntex_stage_measure(scntex_stage *on, int channel, double bands[SCNTEX_STAGE_BANDS]);

void scntex_stage_sum_bands(const scntex_stage *on, const float *power, double bands[SCNTEX_STAGE_BANDS]);
// Makes them add up to 1.
void scntex_stage_share_out(double bands[SCNTEX_STAGE_BANDS]);

// Row 0 of a table of levels, at a normal value.
float scntex_stage_level(const scntex_texture *levels, int channel, float normal);

#endif
