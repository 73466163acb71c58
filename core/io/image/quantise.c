#include "io/image/quantise.h"

#include "base/dispatch.h"
#include "base/srgb.h"

#include <math.h>
#include <string.h>

enum {
    SPAN = 256, // pixels at a time
    BUCKET_SHIFT = 16,
    BUCKET_SIZE = 1 << BUCKET_SHIFT,
    FIRST_BUCKET = (127 - 13) << 7, // the top half of 2^-13 as a float
    ONE = 0x3f800000,
    INFINITE = 0x7f800000,
};

SCNTEX_INLINE int32_t bits_of(float value) {
    int32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

SCNTEX_INLINE float float_of(int32_t bits) {
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

// The bits of the least float that rounds to `level`.
static int32_t start_of_level(int level) {
    double edge = scntex_srgb_to_linear((level - 0.5) / UINT8_MAX);
    return bits_of((float)edge) + ((float)edge < edge);
}

// No bucket holds more than one change of level. Its entry is laid so that adding the low half of the value's
// bits carries into the level exactly there.
static void fill_steps(uint32_t *steps) {
    uint32_t level = 0;
    int32_t next = start_of_level(1);
    for (int32_t i = 0; i < SCNTEX_SRGB_BUCKETS; i++) {
        int32_t end = (FIRST_BUCKET + i + 1) << BUCKET_SHIFT;
        steps[i] = level << BUCKET_SHIFT;
        if (next < end) {
            steps[i] += (uint32_t)(end - next);
            next = ++level < UINT8_MAX ? start_of_level((int)level + 1) : INT32_MAX;
        }
    }
}

SCNTEX_INLINE double middle_of_bucket(int32_t bucket) {
    return float_of(((FIRST_BUCKET + bucket) << BUCKET_SHIFT) + BUCKET_SIZE / 2);
}

void scntex_quantiser_init(scntex_quantiser *quantiser, int channels, int bits, bool srgb) {
    quantiser->channels = channels;
    quantiser->srgb_channels = srgb ? scntex_color_channels(channels) : 0;
    quantiser->bits = bits;
    if (srgb && bits == 8)
        fill_steps(quantiser->steps);
    for (int32_t i = 0; srgb && bits == 16 && i < SCNTEX_SRGB_BUCKETS; i++)
        quantiser->powers[i] = (1 + SCNTEX_SRGB_OFFSET) * pow(middle_of_bucket(i), 1 / SCNTEX_SRGB_GAMMA);
}

// The bits of a value held between `least` and 1. Positive floats sort as their bits do, and compilers
// vectorise these choices more readily on integers.
SCNTEX_INLINE int32_t held_bits(float value, int32_t least) {
    int32_t bits = bits_of(value);
    bits = bits > INFINITE ? 0 : bits;
    bits = bits < least ? least : bits;
    return bits > ONE ? ONE : bits;
}

// In double precision the product is exact, so nothing is rounded twice. GCC does not vectorise the two loops
// if they are one.
SCNTEX_INLINE void to_linear_levels(const float *values, int count, double top, int32_t *levels) {
    for (int i = 0; i < count; i++)
        levels[i] = held_bits(values[i], 0);
    for (int i = 0; i < count; i++)
        levels[i] = (int32_t)(float_of(levels[i]) * top + 0.5); // NOLINT(bugprone-incorrect-roundings)
}

SCNTEX_INLINE void to_srgb8_levels(const uint32_t *steps, const float *values, int count, int32_t *levels) {
    enum { LEAST = FIRST_BUCKET << BUCKET_SHIFT };
    for (int i = 0; i < count; i++)
        levels[i] = held_bits(values[i], LEAST) - LEAST;
    for (int i = 0; i < count; i++) {
        uint32_t above = (uint32_t)levels[i];
        levels[i] = (int32_t)((steps[above / BUCKET_SIZE] + above % BUCKET_SIZE) >> BUCKET_SHIFT);
    }
}

// The binomial series of the power about the middle of the bucket; what it leaves out is 1e-9 of a level.
static double srgb_of(const double *powers, double value) {
    if (value <= SCNTEX_SRGB_TOE_END)
        return value * SCNTEX_SRGB_TOE_SLOPE;
    int32_t bucket = (bits_of((float)value) >> BUCKET_SHIFT) - FIRST_BUCKET;
    double p = 1 / SCNTEX_SRGB_GAMMA, t = value / middle_of_bucket(bucket) - 1;
    double series = 1 + p * t * (1 + (p - 1) / 2 * t * (1 + (p - 2) / 3 * t * (1 + (p - 3) / 4 * t)));
    return powers[bucket] * series - SCNTEX_SRGB_OFFSET;
}

static void to_srgb16_levels(const double *powers, const float *values, int count, int32_t *levels) {
    for (int i = 0; i < count; i++)
        levels[i] = (int32_t)lrint(srgb_of(powers, float_of(held_bits(values[i], 0))) * UINT16_MAX);
}

SCNTEX_INLINE void interleave(int32_t levels[][SPAN], int channels, int bits, int count,
                              uint8_t *restrict pixels) {
    if (bits == 8) {
        for (ptrdiff_t i = 0; i < count; i++)
            for (int channel = 0; channel < channels; channel++)
                pixels[i * channels + channel] = (uint8_t)levels[channel][i];
        return;
    }
    for (ptrdiff_t i = 0; i < count; i++) {
        for (int channel = 0; channel < channels; channel++) {
            pixels[2 * (i * channels + channel)] = (uint8_t)(levels[channel][i] >> 8);
            pixels[2 * (i * channels + channel) + 1] = (uint8_t)levels[channel][i];
        }
    }
}

SCNTEX_INLINE void quantise_span_inline(const scntex_quantiser *quantiser, const float *const *rows, int x,
                                        int count, uint8_t *pixels) {
    int32_t levels[4][SPAN];
    int channels = quantiser->channels, bits = quantiser->bits;
    for (int channel = 0; channel < channels; channel++) {
        const float *values = rows[channel] + x;
        if (channel >= quantiser->srgb_channels)
            to_linear_levels(values, count, (1 << bits) - 1, levels[channel]);
        else if (bits == 8)
            to_srgb8_levels(quantiser->steps, values, count, levels[channel]);
        else
            to_srgb16_levels(quantiser->powers, values, count, levels[channel]);
    }
    // A constant count of channels lets each case be vectorised.
    switch (channels) {
    case 1: interleave(levels, 1, bits, count, pixels); break;
    case 2: interleave(levels, 2, bits, count, pixels); break;
    case 3: interleave(levels, 3, bits, count, pixels); break;
    case 4: interleave(levels, 4, bits, count, pixels); break;
    }
}

SCNTEX_DISPATCHED(quantise_span,
                  (const scntex_quantiser *quantiser, const float *const *rows, int x, int count,
                   uint8_t *pixels),
                  (quantiser, rows, x, count, pixels))

void scntex_quantise_row(const scntex_quantiser *quantiser, const float *const *rows, int width,
                         uint8_t *pixels) {
    size_t pixel_size = scntex_pixel_size(quantiser);
    for (int x = 0; x < width; x += SPAN)
        quantise_span(quantiser, rows, x, width - x < SPAN ? width - x : SPAN, pixels + x * pixel_size);
}
