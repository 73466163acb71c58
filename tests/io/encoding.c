// Rounding against the sRGB formula, and our deflate against libdeflate's decoder.
#include "base/srgb.h"
#include "check.h"
#include "io/byte_order.h"
#include "io/image/deflate.h"
#include "io/image/quantise.h"

#include <libdeflate.h>
#include <math.h>
#include <stdlib.h>

static scntex_quantiser quantiser;

static int level_of(float value) {
    uint8_t bytes[2];
    scntex_quantise_row(&quantiser, &(const float *){&value}, 1, bytes);
    return quantiser.bits == 8 ? bytes[0] : bytes[0] << 8 | bytes[1];
}

static long double encoded(long double value, bool srgb) {
    return !srgb ? value : value <= 0.0031308L ? 12.92L * value : 1.055L * powl(value, 1 / 2.4L) - 0.055L;
}

// The floats on either side of every change of level, and others at random.
static void test_rounding(int bits, bool srgb, int level_of_half) {
    scntex_quantiser_init(&quantiser, 1, bits, srgb);
    int top = (1 << bits) - 1;
    uint64_t seed = 1;
    for (int level = 0; level < top; level++) {
        double edge = (level + 0.5) / top;
        float at = (float)(srgb ? scntex_srgb_to_linear(edge) : edge);
        float values[] = {nextafterf(at, 0), at, nextafterf(at, 1),
                          exp2f((float)random_between(&seed, -20, 0))};
        for (int i = 0; i < 4; i++)
            CHECK(level_of(values[i]) == (int)floorl(encoded(values[i], srgb) * top + 0.5L));
    }
    CHECK(level_of(0.5F) == level_of_half);
    CHECK(level_of(0) == 0 && level_of(-0.0F) == 0 && level_of(-3) == 0 && level_of(-INFINITY) == 0);
    CHECK(level_of(1) == top && level_of(7) == top && level_of(INFINITY) == top);
    CHECK(level_of(NAN) == 0 && level_of(-NAN) == 0);
}

enum { NOISE, FLAT, RUNS, SKEWED, UNLIKE_ITS_SAMPLE, KINDS };

static void fill(uint8_t *data, size_t size, int kind, size_t period, uint64_t *seed) {
    for (size_t i = 0, run = 0; i < size; i++) {
        double chance = random_between(seed, 0, 1);
        run = run ? run - 1 : chance < 0.1 ? (size_t)(chance * 6000) : 0;
        data[i] = (uint8_t)(kind == SKEWED ? -log2(1 - chance) : 256 * chance);
        if (i >= period && (kind == FLAT || (kind == RUNS && run)))
            data[i] = data[i - period];
        if (kind == UNLIKE_ITS_SAMPLE && i % 2203 < 300)
            data[i] = (uint8_t)-log2(1 - chance);
    }
}

// Compresses in two pieces, and returns the size.
static size_t check_round_trip(const uint8_t *data, size_t size, size_t period) {
    scntex_text stream = {0};
    scntex_text_append_bytes(&stream, SCNTEX_ZLIB_HEADER, 2);
    uint32_t checksum = 1;
    for (int part = 0; part < 2; part++) {
        size_t start = part ? size - size / 3 : 0, length = part ? size / 3 : size - size / 3;
        uint8_t *piece = malloc(scntex_deflate_bound(length));
        REQUIRE(piece);
        scntex_text_append_bytes(&stream, piece, scntex_deflate_piece(data + start, length, period, piece));
        free(piece);
        checksum = scntex_adler_join(checksum, libdeflate_adler32(1, data + start, length), length);
    }
    scntex_text_append_bytes(&stream, SCNTEX_DEFLATE_LAST_BLOCK, 2);
    scntex_append_big(&stream, checksum, 4);

    uint8_t *back = malloc(size + 1);
    struct libdeflate_decompressor *decoder = libdeflate_alloc_decompressor();
    REQUIRE(back && decoder);
    CHECK(libdeflate_zlib_decompress(decoder, stream.data, stream.length, back, size, NULL) == 0 &&
          memcmp(back, data, size) == 0);
    libdeflate_free_decompressor(decoder);
    free(back);
    size_t packed = stream.length;
    scntex_text_free(&stream);
    return packed;
}

static void test_deflate(void) {
    enum { LARGE = 200000 };
    static const double greatest_share[KINDS] = {1.01, 0.005, 0.1, 0.26, 1.75}; // SKEWED has 2 bits a byte
    static uint8_t data[LARGE];
    uint64_t seed = 2;
    for (int kind = 0; kind < KINDS; kind++) {
        for (size_t period = 1; period <= SCNTEX_DEFLATE_MAX_PERIOD; period++) {
            fill(data, LARGE, kind, period, &seed);
            CHECK_NEAR((double)check_round_trip(data, LARGE, period) / LARGE, 0, greatest_share[kind]);
            for (size_t size = 0; size < 900; size += 1 + size / 50)
                check_round_trip(data, size, period);
        }
    }
}

int main(void) {
    test_rounding(8, false, 128);
    test_rounding(8, true, 188);
    test_rounding(16, false, 32768);
    test_rounding(16, true, 48192);
    test_deflate();
    return check_summary();
}
