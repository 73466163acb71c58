// Where colours lie along a curve, as when only the highlights hold any red, each channel bends the noise in
// its own way, and no formula gives its spectrum. So a little noise is made, coloured and measured, and each
// band of frequencies is turned up or down by what it lacks.
#include "photo/rehearsal.h"

#include "base/integers.h"
#include "base/memory.h"
#include "base/mix.h"
#include "base/srgb.h"

#include <stdlib.h>
#include <string.h>

enum {
    COLORS = 3,
    ROUNDS = 4,
    LEAST_PIXELS = 1 << 16, // of noise in each round
    RINGS = 20,             // of half an octave
    DIRECTIONS = 4,
    BANDS = RINGS * DIRECTIONS,
    PHASES = 64,
    CURVE_STEPS = 2048,
};

#define MOST_STEP 1.0  // in the logarithm of a band's power, in one round
#define LEAST_SAY 0.05 // a component that makes less of a band than this is hardly changed for it

typedef struct stage {
    scntex_waves *waves;
    bool srgb;
    float curve[CURVE_STEPS + 2]; // a table of it
    scntex_texture *tones, *tints;
    scntex_texture *trial; // normal noises, and then their colours
    uint8_t *band_of;
    double wanted[COLORS][BANDS], made[COLORS][BANDS]; // shares of each channel's variance
    double variances[COLORS][COLORS];                  // [component][channel]: what the one gives the other
} stage;

static void find_bands(const scntex_waves *waves, uint8_t *band_of) {
    for (size_t i = 0; i < waves->count; i++) {
        int x = scntex_wave_number(waves, i, 0), y = scntex_wave_number(waves, i, 1);
        int ring = scntex_min(ilogb(x * x + y * y + 1), RINGS - 1);
        int direction = 5 * abs(y) <= 2 * abs(x) ? 0 : 5 * abs(x) <= 2 * abs(y) ? 2 : x * y > 0 ? 1 : 3;
        band_of[i] = (uint8_t)(ring * DIRECTIONS + direction);
    }
}

static void share_out(double bands[BANDS]) {
    double total = 0;
    for (int band = 0; band < BANDS; band++)
        total += bands[band];
    for (int band = 0; total > 0 && band < BANDS; band++)
        bands[band] /= total;
}

static void sum_bands(const stage *on, const float *power, double bands[BANDS]) {
    memset(bands, 0, BANDS * sizeof *bands);
    for (size_t i = 0; i < on->waves->count; i++)
        bands[on->band_of[i]] += power[i];
}

static float between(const float *pair, float beyond) {
    return pair[0] + (pair[1] - pair[0]) * beyond;
}

static float encoded(double linear) {
    return (float)(linear <= SCNTEX_SRGB_TOE_END
                       ? linear * SCNTEX_SRGB_TOE_SLOPE
                       : (1 + SCNTEX_SRGB_OFFSET) * pow(linear, 1 / SCNTEX_SRGB_GAMMA) - SCNTEX_SRGB_OFFSET);
}

static inline float displayed(const stage *on, float value) {
    if (!on->srgb)
        return value;
    if (!(value >= 0 && value <= 1))
        return encoded(value);
    float place = value * CURVE_STEPS;
    int step = (int)place;
    return between(on->curve + step, place - (float)step);
}

static bool measure_photo(stage *on, const scntex_texture *photo, const scntex_pace *pace,
                          scntex_error *error) {
    size_t count = scntex_texture_plane_size(photo);
    scntex_texture *shown = scntex_texture_create(photo->width, photo->height, 1, 1, error);
    bool measured = shown != NULL;
    for (int channel = 0; measured && channel < COLORS; channel++) {
        const float *values = scntex_texture_plane(photo, channel);
        for (size_t i = 0; i < count; i++)
            shown->texels[i] = displayed(on, values[i]);
        scntex_moments moments = scntex_moments_of(shown->texels, count);
        double gain = moments.deviation > 0 ? 1 / moments.deviation : 0, variance = 0;
        for (size_t i = 0; i < count; i++)
            shown->texels[i] = (float)((shown->texels[i] - moments.mean) * gain);
        float *power = on->trial->texels;
        measured = scntex_measure_power(shown, 0, on->waves, power, &variance, pace, error);
        scntex_raise_lowest_power(on->waves, power);
        sum_bands(on, power, on->wanted[channel]);
        for (int band = 0; band < BANDS; band++)
            on->wanted[channel][band] *= variance;
    }
    scntex_texture_release(shown);
    return measured;
}

// Random phases. Only the real part is kept, which has half the power.
static void make_noise(scntex_waves *waves, const float *power, uint32_t seed, float *noise) {
    float sines[PHASES];
    for (int k = 0; k < PHASES; k++)
        sines[k] = (float)sin(2 * M_PI * k / PHASES);
    size_t side = (size_t)waves->side;
    for (size_t y = 0, i = 0; y < side; y++) {
        for (size_t x = 0; x < side; x++, i++) {
            size_t opposite = (-y & (side - 1)) * side + (-x & (side - 1));
            uint32_t phase = scntex_mix(seed + (uint32_t)i);
            float size = i < opposite ? 2 * sqrtf(power[i]) : 0;
            waves->real[i] = size * sines[(phase + PHASES / 4) % PHASES];
            waves->imaginary[i] = size * sines[phase % PHASES];
        }
    }
    scntex_waves_transform(waves, true);
    memcpy(noise, waves->real, waves->count * sizeof *noise);
}

// The column before a normal value, and how far it is towards the next.
static int locate(float normal, int columns, float *beyond) {
    float place = (normal / (float)(2 * SCNTEX_LEVELS_REACH) + 0.5F) * (float)columns - 0.5F;
    place = place > 0 ? place : 0;
    place = place < (float)columns - 1 ? place : (float)columns - 1;
    int column = scntex_min((int)place, columns - 2);
    *beyond = place - (float)column;
    return column;
}

// As scripts/scntex/example/photo.lua restores colours, from the first `used` components.
static void color_of(const stage *on, const float normals[COLORS], int used, float color[COLORS]) {
    const scntex_texture *tints = on->tints;
    float along, u, v, w;
    int tone = locate(normals[0], on->tones->width, &along), x = locate(normals[0], tints->width, &u),
        y = locate(normals[1], tints->height, &v), z = locate(used > 2 ? normals[2] : 0, tints->depth, &w);
    ptrdiff_t row = tints->width, slice = row * tints->height;
    for (int channel = 0; channel < COLORS; channel++) {
        const float *at = scntex_texture_plane(tints, channel) + z * slice + y * row + x;
        float front[] = {between(at, u), between(at + row, u)},
              back[] = {between(at + slice, u), between(at + slice + row, u)};
        float tint = used > 1 ? between((float[]){between(front, v), between(back, v)}, w) : 0;
        color[channel] =
            displayed(on, between(scntex_texture_plane(on->tones, channel) + tone, along) + tint);
    }
}

// Adds one component after another, and sees how much each changes.
static void find_variances(stage *on) {
    enum { SAMPLES = 4096, UNIFORMS = 12 }; // twelve uniform numbers add up to a standard normal one
    double sums[COLORS] = {0};
    for (uint32_t i = 0, draw = 0; i < SAMPLES; i++) {
        float normals[COLORS] = {0}, before[COLORS] = {0}, color[COLORS];
        for (int k = 0; k < COLORS * UNIFORMS; k++)
            normals[k % COLORS] += (float)scntex_mix(++draw) * 0x1p-32F - 0.5F;
        for (int component = 0; component < COLORS; component++) {
            color_of(on, normals, component + 1, color);
            for (int channel = 0; channel < COLORS; channel++) {
                double change = color[channel] - before[channel];
                on->variances[component][channel] += change * change;
                sums[channel] += component == 0 ? change : 0;
                before[channel] = color[channel];
            }
        }
    }
    for (int channel = 0; channel < COLORS; channel++)
        on->variances[0][channel] =
            fmax(on->variances[0][channel] - sums[channel] * sums[channel] / SAMPLES, 0);
}

static void try_out(stage *on, const float *powers, uint32_t trial) {
    scntex_waves *waves = on->waves;
    float *planes[COLORS];
    for (uint32_t k = 0; k < COLORS; k++) {
        planes[k] = scntex_texture_plane(on->trial, (int)k);
        make_noise(waves, powers + k * waves->count, scntex_mix(trial * COLORS + k + 1), planes[k]);
    }
    for (size_t i = 0; i < waves->count; i++) {
        float color[COLORS];
        color_of(on, (float[]){planes[0][i], planes[1][i], planes[2][i]}, COLORS, color);
        for (int channel = 0; channel < COLORS; channel++)
            planes[channel][i] = color[channel];
    }
    for (int channel = 0; channel < COLORS; channel++) {
        memcpy(waves->real, planes[channel], waves->count * sizeof(float));
        memset(waves->imaginary, 0, waves->count * sizeof(float));
        scntex_waves_transform(waves, false);
        for (size_t i = 1; i < waves->count; i++)
            on->made[channel][on->band_of[i]] +=
                (double)waves->real[i] * waves->real[i] + (double)waves->imaginary[i] * waves->imaginary[i];
    }
}

// Each channel asks for what it lacks in a band, and is heard as far as the component makes its power there.
// The answer is a logarithm.
static double gain_for(const stage *on, double has[COLORS][BANDS], int component, int band) {
    double asked = 0, heard = LEAST_SAY;
    for (int channel = 0; channel < COLORS; channel++) {
        double all = 0, wanted = on->wanted[channel][band], made = on->made[channel][band];
        for (int k = 0; k < COLORS; k++)
            all += on->variances[k][channel] * has[k][band];
        if (all > 0 && wanted > 0 && made > 0) {
            double say = on->variances[component][channel] * has[component][band] / all;
            asked += say * log(wanted / made);
            heard += say;
        }
    }
    return fmin(fmax(asked / heard, -MOST_STEP), MOST_STEP);
}

static void correct(stage *on, float *powers) {
    size_t count = on->waves->count;
    double has[COLORS][BANDS];
    for (int k = 0; k < COLORS; k++) {
        share_out(on->made[k]);
        sum_bands(on, powers + (size_t)k * count, has[k]);
    }
    for (int component = 0; component < COLORS; component++) {
        double gains[BANDS], total = 0;
        double excess = 0, squares = 0;
        for (int band = 0; band < BANDS; band++) {
            gains[band] = gain_for(on, has, component, band);
            excess += gains[band] * has[component][band];
            squares += has[component][band] * has[component][band];
        }
        // The variance is fixed. What is too much comes out of the strongest bands, which miss it least.
        for (int band = 0; squares > 0 && band < BANDS; band++) {
            gains[band] = exp(gains[band] - excess / squares * has[component][band]);
            total += gains[band] * has[component][band];
        }
        for (size_t i = 0; total > 0 && i < count; i++)
            powers[(size_t)component * count + i] *= (float)(gains[on->band_of[i]] / total);
    }
}

static bool rehearse(stage *on, float *powers, const scntex_pace *pace, scntex_error *error) {
    find_variances(on);
    for (int round = 0; round < ROUNDS; round++) {
        memset(on->made, 0, sizeof on->made);
        for (uint32_t trial = 0; trial * on->waves->count < LEAST_PIXELS; trial++)
            try_out(on, powers, trial);
        correct(on, powers);
        if (!scntex_pace_ask(pace, error))
            return false;
    }
    return true;
}

bool scntex_rehearse_colors(const scntex_texture *photo, bool srgb, scntex_waves *waves, float *powers,
                            const scntex_pace *pace, scntex_error *error) {
    stage on = {.waves = waves, .srgb = srgb, .tones = scntex_photo_tones(photo, error)};
    for (size_t step = 0; step < SCNTEX_COUNT_OF(on.curve); step++)
        on.curve[step] = encoded((double)step / CURVE_STEPS);
    on.tints = on.tones ? scntex_photo_tints(photo, error) : NULL;
    on.trial = on.tints ? scntex_texture_create(waves->side, waves->side, 1, COLORS, error) : NULL;
    on.band_of = on.trial ? scntex_alloc(waves->count, sizeof *on.band_of, error) : NULL;
    if (on.band_of)
        find_bands(waves, on.band_of);
    bool done = on.band_of && measure_photo(&on, photo, pace, error) && rehearse(&on, powers, pace, error);
    scntex_texture_release(on.tones);
    scntex_texture_release(on.tints);
    scntex_texture_release(on.trial);
    free(on.band_of);
    return done;
}
