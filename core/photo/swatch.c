// Noise is made as a texton's would be. Being finite, it can then be given each channel's own spectrum and
// its levels by turns (Heeger and Bergen, 1995), which no sum of three noises can quite have.
#include "base/integers.h"
#include "base/memory.h"
#include "base/srgb.h"
#include "photo/stage.h"

#include <stdlib.h>

enum { BANDS = SCNTEX_STAGE_BANDS, LARGEST = 512, ROUNDS = 3 };

#define MOST_GAIN 2.0 // of a band's amplitude, in one round

static bool make_noise(scntex_stage *on, const scntex_texture *photo, const scntex_pace *pace,
                       scntex_error *error) {
    size_t count = on->waves->count;
    scntex_texture *components = scntex_photo_components(photo, error);
    scntex_texture *levels = components ? scntex_photo_levels(components, 0, error) : NULL;
    float *powers = levels ? scntex_alloc((size_t)levels->channels * count, sizeof *powers, error) : NULL;
    bool made = powers != NULL;
    for (int k = 0; made && k < levels->channels; k++) {
        float *power = powers + (size_t)k * count;
        made = scntex_measure_power(components, k, on->waves, power, NULL, pace, error);
        if (made) {
            scntex_power_before_levels(levels, k, on->waves, power);
            scntex_raise_lowest_power(on->waves, power);
        }
    }
    if (made)
        scntex_stage_noise(on, powers, 0);
    free(powers);
    scntex_texture_release(levels);
    scntex_texture_release(components);
    return made;
}

// The channel's scale is lost, but not the order of its values.
static void impose_spectrum(scntex_stage *on, int channel) {
    scntex_waves *waves = on->waves;
    double made[BANDS] = {0};
    float gains[BANDS], *values = scntex_texture_plane(on->trial, channel);
    scntex_stage_measure(on, channel, made);
    scntex_stage_share_out(made);
    for (int band = 0; band < BANDS; band++) {
        double gain = made[band] > 0 ? sqrt(on->wanted[channel][band] / made[band]) : 1;
        gains[band] = (float)(fmin(fmax(gain, 1 / MOST_GAIN), MOST_GAIN) / (double)waves->count);
    }
    for (size_t i = 0; i < waves->count; i++) {
        waves->real[i] *= gains[on->band_of[i]];
        waves->imaginary[i] *= gains[on->band_of[i]];
    }
    scntex_waves_transform(waves, true);
    for (size_t i = 0; i < waves->count; i++)
        values[i] = waves->real[i];
}

static bool impose_levels(scntex_stage *on, const scntex_texture *levels, const scntex_pace *pace,
                          scntex_error *error) {
    scntex_texture *normals = scntex_photo_gaussian(on->trial, 0, pace, error);
    for (int channel = 0; normals && channel < levels->channels; channel++)
        for (size_t i = 0; i < on->waves->count; i++)
            scntex_texture_plane(on->trial, channel)[i] =
                scntex_stage_level(levels, channel, scntex_texture_plane(normals, channel)[i]);
    scntex_texture_release(normals);
    return normals != NULL;
}

static void convert(scntex_texture *levels, double (*curve)(double)) {
    for (int channel = 0; channel < levels->channels; channel++)
        for (float *level = scntex_texture_plane(levels, channel), *end = level + levels->width; level < end;
             level++)
            *level = (float)curve(*level);
}

static bool polish(scntex_stage *on, const scntex_texture *photo, const scntex_pace *pace,
                   scntex_error *error) {
    scntex_texture *levels = scntex_photo_levels(photo, 0, error);
    bool done = levels != NULL;
    if (done && on->srgb)
        convert(levels, scntex_linear_to_srgb);
    for (int round = 1; done && round <= ROUNDS; round++) {
        for (int channel = 0; channel < levels->channels; channel++)
            impose_spectrum(on, channel);
        if (round == ROUNDS && on->srgb)
            convert(levels, scntex_srgb_to_linear);
        done = impose_levels(on, levels, pace, error);
    }
    scntex_texture_release(levels);
    return done;
}

scntex_texture *scntex_photo_swatch(const scntex_texture *photo, bool srgb, const scntex_pace *pace,
                                    scntex_error *error) {
    scntex_waves waves = {0};
    scntex_stage on = {.waves = &waves, .srgb = srgb};
    int side = scntex_min(2 * scntex_max(photo->width, photo->height), LARGEST);
    bool made = scntex_waves_create(&waves, side, 2, error) && scntex_stage_set(&on, photo, pace, error) &&
                make_noise(&on, photo, pace, error) && polish(&on, photo, pace, error);
    scntex_texture *swatch = made ? scntex_texture_retain(on.trial) : NULL;
    scntex_stage_release(&on);
    scntex_waves_release(&waves);
    return swatch;
}
