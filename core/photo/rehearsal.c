// Where colours lie along a curve, as when only the highlights hold any red, each channel bends the noise in
// its own way, and no formula gives its spectrum. So a little noise is made, coloured and measured, and each
// band of frequencies is turned up or down by what it lacks.
#include "photo/rehearsal.h"

#include "base/mix.h"
#include "photo/stage.h"

#include <string.h>

enum {
    COLORS = SCNTEX_STAGE_COLORS,
    BANDS = SCNTEX_STAGE_BANDS,
    ROUNDS = 4,
    LEAST_PIXELS = 1 << 16, // of noise in each round
};

#define MOST_STEP 1.0  // in the logarithm of a band's power, in one round
#define LEAST_SAY 0.05 // a component that makes less of a band than this is hardly changed for it

typedef struct rehearsal {
    scntex_stage stage;
    double made[COLORS][BANDS];       // shares of each channel's variance
    double variances[COLORS][COLORS]; // [component][channel]: what the one gives the other
} rehearsal;

// Adds one component after another, and sees how much each changes.
static void find_variances(rehearsal *on) {
    enum { SAMPLES = 4096, UNIFORMS = 12 }; // twelve uniform numbers add up to a standard normal one
    double sums[COLORS] = {0};
    for (uint32_t i = 0, draw = 0; i < SAMPLES; i++) {
        float normals[COLORS] = {0}, before[COLORS] = {0}, color[COLORS];
        for (int k = 0; k < COLORS * UNIFORMS; k++)
            normals[k % COLORS] += (float)scntex_mix(++draw) * 0x1p-32F - 0.5F;
        for (int component = 0; component < COLORS; component++) {
            scntex_stage_color(&on->stage, normals, component + 1, color);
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

// Each channel asks for what it lacks in a band, and is heard as far as the component makes its power there.
// The answer is a logarithm.
static double gain_for(const rehearsal *on, double has[COLORS][BANDS], int component, int band) {
    double asked = 0, heard = LEAST_SAY;
    for (int channel = 0; channel < COLORS; channel++) {
        double all = 0, wanted = on->stage.wanted[channel][band], made = on->made[channel][band];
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

static void correct(rehearsal *on, float *powers) {
    size_t count = on->stage.waves->count;
    double has[COLORS][BANDS];
    for (int k = 0; k < COLORS; k++) {
        scntex_stage_share_out(on->made[k]);
        scntex_stage_sum_bands(&on->stage, powers + (size_t)k * count, has[k]);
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
            powers[(size_t)component * count + i] *= (float)(gains[on->stage.band_of[i]] / total);
    }
}

static bool rehearse(rehearsal *on, float *powers, const scntex_pace *pace, scntex_error *error) {
    find_variances(on);
    for (int round = 0; round < ROUNDS; round++) {
        memset(on->made, 0, sizeof on->made);
        for (uint32_t trial = 0; trial * on->stage.waves->count < LEAST_PIXELS; trial++) {
            scntex_stage_noise(&on->stage, powers, trial);
            for (int channel = 0; channel < COLORS; channel++)
                scntex_stage_measure(&on->stage, channel, on->made[channel]);
        }
        correct(on, powers);
        if (!scntex_pace_ask(pace, error))
            return false;
    }
    return true;
}

bool scntex_rehearse_colors(const scntex_texture *photo, bool srgb, scntex_waves *waves, float *powers,
                            const scntex_pace *pace, scntex_error *error) {
    rehearsal on = {.stage = {.waves = waves, .srgb = srgb}};
    bool done = scntex_stage_set(&on.stage, photo, pace, error) && rehearse(&on, powers, pace, error);
    scntex_stage_release(&on.stage);
    return done;
}
