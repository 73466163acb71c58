// The raw height maps of terrain tools: 16-bit levels, low byte first, from the top left, and nothing else.
#include "io/image/r16.h"

#include "io/byte_order.h"
#include "io/image/decoder.h"
#include "io/image/encoder.h"

#include <math.h>
#include <stdlib.h>

#define CLEARLY_SMOOTHER 0.8 // a ratio of mean squares
#define DIGITS "0123456789"
#define CURE "put its size in its name, as in hills_%dx%d.r16, or give tex.image the 'size'"

typedef struct sides {
    int64_t width, height;
} sides;

// The last in a name that hold `count` pixels, or zeros. Others may be a tile's place or an atlas's grid.
static sides sides_in_name(const char *name, uint64_t count) {
    enum { MOST_DIGITS = 9 };
    sides found = {0};
    for (const char *at = name + strcspn(name, DIGITS); *at; at += strcspn(at, DIGITS)) {
        size_t first = strspn(at, DIGITS);
        size_t second = scntex_ascii_lower(at[first]) == 'x' ? strspn(at + first + 1, DIGITS) : 0;
        if (second > 0 && first <= MOST_DIGITS && second <= MOST_DIGITS) {
            sides named = {strtol(at, NULL, 10), strtol(at + first + 1, NULL, 10)};
            found = (uint64_t)(named.width * named.height) == count ? named : found;
        }
        at += first;
    }
    return found;
}

static sides sides_for(const char *name, uint64_t count) {
    sides named = sides_in_name(name, count);
    int64_t side = llround(sqrt((double)count));
    return named.width > 0 ? named : (sides){side, side};
}

bool scntex_r16_name_suits(const char *name, int width, int height) {
    sides read = sides_for(name, (uint64_t)width * (uint64_t)height);
    return read.width == width && read.height == height;
}

static bool fills(const scntex_bytes *file, sides size) {
    return file->size > 0 && (uint64_t)(2 * size.width * size.height) == file->size;
}

static bool fits_r16(const scntex_bytes *file, const char *name) {
    return fills(file, sides_for(name, file->size / 2));
}

static double square_of_step(const scntex_bytes *file, int64_t from, int64_t to) {
    double step = (double)scntex_load_little(file->data + 2 * from, 2) -
                  (double)scntex_load_little(file->data + 2 * to, 2);
    return step * step;
}

// How rough the map is from row to row at a width, against its roughness as a square, with an allowance for
// chance. Only some of the square's columns are tried.
static double roughness_in(const scntex_bytes *file, int64_t side, int64_t width, int64_t first,
                           int64_t last) {
    enum { MOST_ROWS = 256, CHANCE = 8 };
    int64_t end = side * side - (width > side ? width : side);
    double tried = 0, square = 0;
    int64_t pairs = 0;
    for (int64_t start = 0; start < end; start += side * (side / MOST_ROWS + 1)) {
        for (int64_t at = start + first; at <= start + last && at < end; at++, pairs++) {
            tried += square_of_step(file, at, at + width);
            square += square_of_step(file, at, at + side);
        }
    }
    return square > 0 ? tried / square * exp(CHANCE / sqrt((double)pairs)) : INFINITY;
}

// From the later columns, a step of that width lands one row further down the square. A square's own pattern
// may suit one of the two kinds of step, but hardly both.
static double roughness_at(const scntex_bytes *file, int64_t side, int64_t width) {
    int64_t later = side - width % side;
    return fmax(roughness_in(file, side, width, 0, later - 1),
                later < side ? roughness_in(file, side, width, later, side - 1) : 0);
}

// The same along rows that are wider than the square's, where those end. It tells them from fine stripes.
static double roughness_across_ends(const scntex_bytes *file, int64_t side, int64_t width) {
    double tried = 0, square = 0;
    for (int64_t start = side; width > side && start < side * side; start += side) {
        if (start % width == 0)
            continue;
        tried += square_of_step(file, start - 1, start);
        square += square_of_step(file, start - side, start);
    }
    return tried > 0 ? tried / (square + 1) : 0;
}

// The width at which rows follow each other clearly better than in a square, or else that square's.
static int64_t likely_width(const scntex_bytes *file, int64_t side) {
    enum { FARTHEST = 8 }; // times narrower or wider
    double least = CLEARLY_SMOOTHER;
    int64_t best = side;
    for (int64_t width = (side + FARTHEST - 1) / FARTHEST; width <= side * FARTHEST; width++) {
        if (side * side % width != 0)
            continue;
        double roughness = roughness_at(file, side, width);
        if (roughness < least && roughness_across_ends(file, side, width) < CLEARLY_SMOOTHER) {
            best = width;
            least = roughness;
        }
    }
    return best;
}

static bool find_sides(const scntex_bytes *file, const scntex_stored_image *image, sides *size,
                       scntex_error *error) {
    size_t count = file->size / 2;
    if (image->size[0] > 0) {
        *size = (sides){image->size[0], image->size[1]};
        return fills(file, *size) ||
               scntex_fail(error, SCNTEX_ERROR_FORMAT, "%zu bytes are not %d x %d 16-bit heights", file->size,
                           image->size[0], image->size[1]);
    }
    *size = sides_for(image->name, count);
    if (!fills(file, *size))
        return scntex_fail(error, SCNTEX_ERROR_FORMAT,
                           "%zu bytes are no square of 16-bit heights; if it is oblong, " CURE, file->size,
                           1024, 512);
    if (sides_in_name(image->name, count).width > 0)
        return true;
    int side = (int)size->width, width = (int)likely_width(file, side), height = (int)(count / (size_t)width);
    return width == side ||
           scntex_fail(error, SCNTEX_ERROR_FORMAT,
                       "it does not say its size, and looks more like %d x %d than %d x %d; " CURE, width,
                       height, side, side, width, height);
}

static bool decode_r16_file(const scntex_bytes *file, scntex_stored_image *image, scntex_error *error) {
    sides size;
    if (!find_sides(file, image, &size, error))
        return false;
    image->type = (scntex_sample_type){true, 16};
    if (!scntex_create_stored(image, size.width, size.height, 1, false, error))
        return false;
    const uint8_t *level = file->data;
    for (int y = 0; y < size.height; y++)
        for (int x = 0; x < size.width; x++, level += 2)
            scntex_row_from_top(image->texture, 0, y)[x] = (float)scntex_load_little(level, 2) / UINT16_MAX;
    return true;
}

static void encode_band(const scntex_band *band, scntex_text *scratch, scntex_text *bytes,
                        scntex_band_record *record) {
    (void)scratch, (void)record;
    scntex_append_little_endian_band(band, bytes);
}

const scntex_image_decoder scntex_r16_decoder = {.decode = decode_r16_file, .fits = fits_r16};

const scntex_image_encoder scntex_r16_encoder = {
    .bits = 16,
    .greatest = 1,
    .is_grey = true,
    .encode_band = encode_band,
};
