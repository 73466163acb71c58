#include "photo/stage.h"

#include "base/integers.h"
#include "base/memory.h"
#include "base/mix.h"
#include "base/srgb.h"

#include <stdlib.h>
#include <string.h>

enum {
    COLORS = SCNTEX_STAGE_COLORS,
    RINGS = SCNTEX_STAGE_RINGS,
    DIRECTIONS = SCNTEX_STAGE_DIRECTIONS,
    BANDS = SCNTEX_STAGE_BANDS,
    CURVE_STEPS = SCNTEX_STAGE_CURVE_STEPS,
    PHASES = 64,
};

static void find_bands(const scntex_waves *waves, uint8_t *band_of) {
    for (size_t i = 0; i < waves->count; i++) {
        int x = scntex_wave_number(waves, i, 0), y = scntex_wave_number(waves, i, 1);
        int ring = scntex_min(ilogb(x * x + y * y + 1), RINGS - 1);
        int direction = 5 * abs(y) <= 2 * abs(x) ? 0 : 5 * abs(x) <= 2 * abs(y) ? 2 : x * y > 0 ? 1 : 3;
        band_of[i] = (uint8_t)(ring * DIRECTIONS + direction);
    }
}

void scntex_stage_share_out(double bands[BANDS]) {
    double total = 0;
    for (int band = 0; band < BANDS; band++)
        total += bands[band];
    for (int band = 0; total > 0 && band < BANDS; band++)
        bands[band] /= total;
}

void scntex_stage_sum_bands(const scntex_stage *on, const float *power, double bands[BANDS]) {
    memset(bands, 0, BANDS * sizeof *bands);
    for (size_t i = 0; i < on->waves->count; i++)
        bands[on->band_of[i]] += power[i];
}

static float between(const float *pair, float beyond) {
    return pair[0] + (pair[1] - pair[0]) * beyond;
}

static inline float displayed(const scntex_stage *on, float value) {
    if (!on->srgb)
        return value;
    if (!(value >= 0 && value <= 1))
        return (float)scntex_linear_to_srgb(value);
    float place = value * CURVE_STEPS;
    int step = (int)place;
    return between(on->curve + step, place - (float)step);
}

static bool measure_photo(scntex_stage *on, const scntex_texture *photo, const scntex_pace *pace,
                          scntex_error *error) {
    size_t count = scntex_texture_plane_size(photo);
    scntex_texture *shown = scntex_texture_create(photo->width, photo->height, 1, 1, error);
    bool measured = shown != NULL;
    for (int channel = 0; measured && channel < on->trial->channels; channel++) {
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
        scntex_stage_sum_bands(on, power, on->wanted[channel]);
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

float scntex_stage_level(const scntex_texture *levels, int channel, float normal) {
    float beyond;
    int column = locate(normal, levels->width, &beyond);
    return between(scntex_texture_plane(levels, channel) + column, beyond);
}

void scntex_stage_color(const scntex_stage *on, const float normals[COLORS], int used, float color[COLORS]) {
    const scntex_texture *tints = on->tints;
    for (int channel = 0; channel < on->tones->channels; channel++)
        color[channel] = scntex_stage_level(on->tones, channel, normals[0]);
    if (used > 1) {
        float u, v, w;
        int x = locate(normals[0], tints->width, &u), y = locate(normals[1], tints->height, &v),
            z = locate(used > 2 ? normals[2] : 0, tints->depth, &w);
        ptrdiff_t row = tints->width, slice = row * tints->height;
        for (int channel = 0; channel < COLORS; channel++) {
            const float *at = scntex_texture_plane(tints, channel) + z * slice + y * row + x;
            float front[] = {between(at, u), between(at + row, u)},
                  back[] = {between(at + slice, u), between(at + slice + row, u)};
            color[channel] += between((float[]){between(front, v), between(back, v)}, w);
        }
    }
    for (int channel = 0; channel < on->tones->channels; channel++)
        color[channel] = displayed(on, color[channel]);
}

void scntex_stage_noise(scntex_stage *on, const float *powers, uint32_t seed) {
    size_t count = on->waves->count, colors = (size_t)on->trial->channels;
    float *planes = on->trial->texels;
    for (uint32_t k = 0; k < colors; k++)
        make_noise(on->waves, powers + k * count, scntex_mix(seed * COLORS + k + 1), planes + k * count);
    for (size_t i = 0; i < count; i++) {
        float normals[COLORS] = {0}, color[COLORS] = {0};
        for (size_t k = 0; k < colors; k++)
            normals[k] = planes[k * count + i];
        scntex_stage_color(on, normals, (int)colors, color);
        for (size_t k = 0; k < colors; k++)
            planes[k * count + i] = color[k];
    }
}

void scntex_stage_measure(scntex_stage *on, int channel, double bands[BANDS]) {
    scntex_waves *waves = on->waves;
    memcpy(waves->real, scntex_texture_plane(on->trial, channel), waves->count * sizeof(float));
    memset(waves->imaginary, 0, waves->count * sizeof(float));
    scntex_waves_transform(waves, false);
    for (size_t i = 1; i < waves->count; i++)
        bands[on->band_of[i]] +=
            (double)waves->real[i] * waves->real[i] + (double)waves->imaginary[i] * waves->imaginary[i];
}

bool scntex_stage_set(scntex_stage *on, const scntex_texture *photo, const scntex_pace *pace,
                      scntex_error *error) {
    int colors = scntex_photo_colors(photo), side = on->waves->side;
    for (size_t step = 0; step < SCNTEX_COUNT_OF(on->curve); step++)
        on->curve[step] = (float)scntex_linear_to_srgb((double)step / CURVE_STEPS);
    on->tones = scntex_photo_tones(photo, error);
    on->tints = on->tones && colors > 1 ? scntex_photo_tints(photo, error) : NULL;
    bool has_colors = colors > 1 ? on->tints : on->tones;
    on->trial = has_colors ? scntex_texture_create(side, side, 1, colors, error) : NULL;
    on->band_of = on->trial ? scntex_alloc(on->waves->count, sizeof *on->band_of, error) : NULL;
    if (on->band_of)
        find_bands(on->waves, on->band_of);
    return on->band_of && measure_photo(on, photo, pace, error);
}

void scntex_stage_release(scntex_stage *on) {
    scntex_texture_release(on->tones);
    scntex_texture_release(on->tints);
    scntex_texture_release(on->trial);
    free(on->band_of);
}
