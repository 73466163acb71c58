#include "io/image/tiff_samples.h"

#include "io/image/cursor.h"
#include "io/image/half.h"

bool scntex_tiff_sample_is_read(scntex_tiff_sample kind) {
    if (kind.format == SCNTEX_TIFF_FLOAT)
        return kind.bits == 16 || kind.bits == 24 || kind.bits == 32 || kind.bits == 64;
    return kind.format <= SCNTEX_TIFF_UNSTATED && kind.bits > (kind.format == SCNTEX_TIFF_SIGNED) &&
           kind.bits <= 32;
}

// Samples of whole bytes come in this machine's order, and others packed.
static uint64_t bits_at(const uint8_t *row, size_t index, unsigned bits) {
    if (bits == 8)
        return row[index];
    if (bits % 8 != 0)
        return scntex_packed_value(row, index, bits);
    const uint8_t *bytes = row + index * (bits / 8);
    return SCNTEX_IS_LITTLE_ENDIAN ? scntex_load_little(bytes, bits / 8) : scntex_load_big(bytes, bits / 8);
}

static float float_of(uint64_t stored, unsigned bits) {
    if (bits == 16)
        return scntex_float_of_half((uint32_t)stored);
    if (bits == 24) { // Photoshop's: a sign, 7 bits of exponent and 16 of mantissa
        int exponent = (int)(stored >> 16 & 127);
        float size =
            ldexpf((float)(stored & 0xffff) + (exponent ? 0x1p16F : 0), (exponent ? exponent : 1) - 63 - 16);
        return stored >> 23 ? -size : size;
    }
    float single;
    double twice;
    memcpy(&single, &(uint32_t){(uint32_t)stored}, sizeof single);
    memcpy(&twice, &stored, sizeof twice);
    return bits == 32 ? single : (float)twice;
}

void scntex_tiff_read_samples(scntex_tiff_sample kind, const uint8_t *row, size_t first, size_t stride,
                              float *values, size_t count) {
    double range = ldexp(1, kind.bits),
           greatest = (kind.format == SCNTEX_TIFF_SIGNED ? range / 2 : range) - 1;
    for (size_t i = 0; i < count; i++) {
        uint64_t stored = bits_at(row, first + i * stride, kind.bits);
        double level = (double)stored > greatest ? (double)stored - range : (double)stored;
        values[i] =
            kind.format == SCNTEX_TIFF_FLOAT ? float_of(stored, kind.bits) : (float)(level / greatest);
    }
}
