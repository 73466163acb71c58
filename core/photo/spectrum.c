#include "photo/spectrum.h"

#include "base/integers.h"
#include "base/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define LEAST_KEPT 0.02F // of the power at any frequency

// Windows along one axis. They overlap by a third or more.
typedef struct windows {
    int length, count, side;
} windows;

static windows windows_along(int side, int most) {
    int length = scntex_min(side, most);
    return (windows){length, (int)ceil(1.5 * (side - length) / length) + 1, side};
}

static int start_of(windows along, int index) {
    return along.count > 1 ? index * (along.side - along.length) / (along.count - 1) : 0;
}

// Level in the middle half, so that little of the picture is passed over.
static float taper(windows along, int place) {
    double edge = fmin(4 * fmin(place + 0.5, along.length - place - 0.5) / along.length, 1);
    return (float)(edge * edge * (3 - 2 * edge));
}

static void cut_window(const scntex_texture *photo, int channel, const windows along[2], int index, int side,
                       float *tapers, float *to) {
    int left = start_of(along[0], index % along[0].count),
        bottom = start_of(along[1], index / along[0].count);
    for (int x = 0; x < along[0].length; x++)
        tapers[x] = taper(along[0], x);
    for (int y = 0; y < along[1].length; y++) {
        const float *row = scntex_texture_plane(photo, channel) + (size_t)(bottom + y) * photo->width + left;
        float gain = taper(along[1], y);
        for (int x = 0; x < along[0].length; x++)
            to[y * side + x] = row[x] * gain * tapers[x];
    }
}

static double energy_of_taper(windows along) {
    double sum = 0;
    for (int place = 0; place < along.length; place++)
        sum += (double)taper(along, place) * taper(along, place);
    return sum;
}

// Welch's method, with two windows in each transform: one real and one imaginary.
bool scntex_measure_power(const scntex_texture *photo, int channel, scntex_waves *waves, float *power,
                          double *variance, const scntex_pace *pace, scntex_error *error) {
    int side = waves->side;
    windows along[2] = {windows_along(photo->width, side), windows_along(photo->height, side)};
    int count = along[0].count * along[1].count;
    double total = 0;
    memset(power, 0, waves->count * sizeof *power);
    for (int index = 0; index < count; index += 2) {
        float *parts[2] = {waves->real, waves->imaginary};
        for (int k = 0; k < 2; k++) {
            memset(parts[k], 0, waves->count * sizeof(float));
            if (index + k < count)
                cut_window(photo, channel, along, index + k, side, waves->spare, parts[k]);
        }
        scntex_waves_transform(waves, false);
        for (size_t i = 0; i < waves->count; i++) {
            float real = waves->real[i] / (float)waves->count,
                  imaginary = waves->imaginary[i] / (float)waves->count;
            power[i] += real * real + imaginary * imaginary;
        }
        if (!scntex_pace_ask(pace, error))
            return false;
    }
    // The sum with the opposite frequency is what the two windows have apart.
    for (int y = 0; y < side; y++) {
        for (int x = 0; x < side; x++) {
            waves->spare[y * side + x] =
                power[y * side + x] + power[(side - y) % side * side + (side - x) % side];
            total += waves->spare[y * side + x];
        }
    }
    for (size_t i = 0; i < waves->count; i++)
        power[i] = total > 0 ? (float)(waves->spare[i] / total) : 0;
    if (variance)
        *variance =
            total / 2 * (double)waves->count / count / energy_of_taper(along[0]) / energy_of_taper(along[1]);
    return true;
}

void scntex_power_before_levels(const scntex_texture *levels, int channel, scntex_waves *waves,
                                float *power) {
    memcpy(waves->real, power, waves->count * sizeof *power);
    memset(waves->imaginary, 0, waves->count * sizeof *power);
    scntex_waves_transform(waves, true);
    scntex_correlations_before_levels(levels, channel, waves->real, waves->count);
    scntex_waves_transform(waves, false);
    double total = 0;
    for (size_t i = 0; i < waves->count; i++) {
        // What is asked for may be no spectrum at all, and then a little of the picture's own stands in.
        power[i] = fmaxf(waves->real[i] / (float)waves->count, LEAST_KEPT * power[i]);
        total += power[i];
    }
    for (size_t i = 0; total > 0 && i < waves->count; i++)
        power[i] = (float)(power[i] / total);
}

void scntex_raise_lowest_power(const scntex_waves *waves, float *power) {
    enum { NEIGHBOURS = 8 };
    int side = waves->side;
    float each = power[0] / NEIGHBOURS;
    for (int y = side - 1; y <= side + 1; y++)
        for (int x = side - 1; x <= side + 1; x++)
            power[y % side * side + x % side] += each;
    power[0] = 0;
}

// The share of a shell of frequencies that a slice shows in a ring.
static double share_in_ring(int shell, int ring) {
    if (shell == 0)
        return 1;
    double inner = fmax(ring - 0.5, 0) / shell, outer = fmin((ring + 0.5) / shell, 1);
    return sqrt(1 - inner * inner) - sqrt(1 - outer * outer);
}

// Richardson and Lucy's iteration, which unlike the exact inverse never asks for negative power.
bool scntex_fit_shells(const scntex_waves *waves, const float *power, double *shells, scntex_error *error) {
    enum { ROUNDS = 40 };
    int count = waves->side;
    double *rings = scntex_alloc(2 * (size_t)count, sizeof *rings, error);
    if (!rings)
        return false;
    double *ratios = rings + count;
    for (size_t i = 0; i < waves->count; i++)
        rings[lround(hypot(scntex_wave_number(waves, i, 0), scntex_wave_number(waves, i, 1)))] += power[i];
    memcpy(shells, rings, (size_t)count * sizeof *shells);
    for (int round = 0; round < ROUNDS; round++) {
        for (int ring = 0; ring < count; ring++) {
            double shown = 0;
            for (int shell = ring; shell < count; shell++)
                shown += shells[shell] * share_in_ring(shell, ring);
            ratios[ring] = shown > 0 ? rings[ring] / shown : 0;
        }
        for (int shell = 0; shell < count; shell++) {
            double gain = 0;
            for (int ring = 0; ring <= shell; ring++)
                gain += ratios[ring] * share_in_ring(shell, ring);
            shells[shell] *= gain;
        }
    }
    free(rings);
    return true;
}
