#include "io/image/exr_dwa_blocks.h"

#include "io/image/half.h"

enum { SIDE = 8, AREA = SIDE * SIDE };
// A detail from ZEROS up is a run of as many zeros as its low byte says, or with none there ends the block.
enum { ZEROS = 0xff00 };

#define PI 3.14159F // as short as the encoder's

typedef struct block {
    float values[AREA];
} block;

typedef struct transform {
    uint8_t zigzag[AREA];    // where each coefficient belongs, in the order that they are stored
    float waves[SIDE][SIDE]; // by frequency, then place
} transform;

static transform make_transform(void) {
    transform made;
    for (int diagonal = 0, count = 0; diagonal < 2 * SIDE - 1; diagonal++) {
        for (int step = 0; step <= diagonal; step++) {
            int y = diagonal % 2 ? step : diagonal - step, x = diagonal - y;
            if (x < SIDE && y < SIDE)
                made.zigzag[count++] = (uint8_t)(y * SIDE + x);
        }
    }
    // The encoder has one constant for each sixteenth of a half turn, up to a quarter turn.
    for (int frequency = 0; frequency < SIDE; frequency++) {
        for (int x = 0; x < SIDE; x++) {
            int angle = frequency == 0 ? 4 : (2 * x + 1) * frequency % 32;
            angle = angle > 16 ? 32 - angle : angle;
            made.waves[frequency][x] =
                (angle > 8 ? -0.5F : 0.5F) * cosf((float)(angle > 8 ? 16 - angle : angle) * PI / 16);
        }
    }
    return made;
}

// Inverts the transform down the columns, and gives them as rows. Twice is the whole inverse.
static block invert_columns(const transform *dct, const block *from) {
    block to = {{0}};
    for (int x = 0; x < SIDE; x++)
        for (int frequency = 0; frequency < SIDE; frequency++)
            for (int y = 0; y < SIDE; y++)
                to.values[x * SIDE + y] += from->values[frequency * SIDE + x] * dct->waves[frequency][y];
    return to;
}

static block read_block(const transform *dct, scntex_cursor *means, scntex_cursor *details) {
    block spectrum = {{scntex_float_of_half((uint32_t)scntex_take_little(means, 2))}};
    for (uint32_t i = 1; i < AREA;) {
        uint32_t detail = (uint32_t)scntex_take_little(details, 2);
        if (detail >= ZEROS)
            i += detail == ZEROS ? AREA : detail - ZEROS;
        else
            spectrum.values[dct->zigzag[i++]] = scntex_float_of_half(detail);
    }
    block halfway = invert_columns(dct, &spectrum);
    return invert_columns(dct, &halfway);
}

// From the luma and chroma of Rec. 709.
static void convert_to_rgb(block *blocks) {
    for (int i = 0; i < AREA; i++) {
        float luma = blocks[0].values[i], blue = blocks[1].values[i], red = blocks[2].values[i];
        blocks[0].values[i] = luma + 1.5747F * red;
        blocks[1].values[i] = luma - 0.1873F * blue - 0.4682F * red;
        blocks[2].values[i] = luma + 1.8556F * blue;
    }
}

static void store_block(const block *from, const scntex_dwa_plane *plane, size_t left, size_t top,
                        const uint16_t *curve) {
    for (size_t y = top; y < top + SIDE && y < plane->height; y++) {
        for (size_t x = left; x < left + SIDE && x < plane->width; x++) {
            uint16_t half = scntex_half_of_float(from->values[(y - top) * SIDE + x - left]);
            half = curve ? curve[half] : half;
            uint8_t *sample = plane->samples + (y * plane->width + x) * plane->sample_size;
            if (plane->sample_size == sizeof half)
                scntex_store_little(sample, half, sizeof half);
            else
                scntex_store_floats(sample, 0, &(float){scntex_float_of_half(half)}, 1);
        }
    }
}

void scntex_dwa_decode_blocks(const scntex_dwa_plane *planes, size_t count, scntex_cursor *means,
                              scntex_cursor *details, const uint16_t *curve) {
    transform dct = make_transform();
    size_t block_count = (planes->width + SIDE - 1) / SIDE * ((planes->height + SIDE - 1) / SIDE);
    scntex_cursor own_means[3];
    for (size_t i = 0; i < count; i++)
        own_means[i] = scntex_take(means, 2 * block_count);
    for (size_t top = 0; top < planes->height && !details->overrun; top += SIDE) {
        for (size_t left = 0; left < planes->width; left += SIDE) {
            block blocks[3];
            for (size_t i = 0; i < count; i++)
                blocks[i] = read_block(&dct, &own_means[i], details);
            if (count == 3)
                convert_to_rgb(blocks);
            for (size_t i = 0; i < count; i++)
                store_block(&blocks[i], &planes[i], left, top, curve);
        }
    }
}
