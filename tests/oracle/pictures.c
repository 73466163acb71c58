// Passes of the whole picture, by brute force over the pixels of the bake's frame.
//
// Beyond an edge that does not wrap the product may see more, so what depends on that is left unknown.
#include "check.h"
#include "primitives.h"

#include <stdlib.h>

#define DISTANCE_DOUBT 0.75 // pixels: the gaps between crossings, and reading between texels
#define RANK_DOUBT 0.002
#define REGION_DOUBT 2.0 // pixels that rounding may put on the other side of one half
#define UNWORN_DOUBT 0.01

// The body's first field at each pixel, kept for as long as z stays the same.
static const scntex_texture *picture_of(oracle_step *step, const oracle_sample *sample, double z) {
    if (step->picture && step->picture_z == z)
        return step->picture;
    double pixel = step->job->pixel;
    scntex_texture_release(step->picture);
    step->picture = scntex_texture_create((int)lround(1 / pixel),
                                          (int)lround(1 / pixel / step->job->uv_slope[1]), 1, 1, NULL);
    REQUIRE(step->picture);
    step->picture_z = z;
    const oracle_value slopes[3] = {{.slope = {pixel}}, {.slope = {0, pixel}}, {.slope = {0}}};
    float *texel = step->picture->texels;
    for (int y = 0; y < step->picture->height; y++) {
        for (int x = 0; x < step->picture->width; x++) {
            oracle_value values[SCNTEX_MAX_BODY];
            oracle_body_at(step, sample, slopes, (double[]){(x + 0.5) * pixel, (y + 0.5) * pixel, z}, values);
            *texel++ = (float)values->value;
        }
    }
    return step->picture;
}

// NaN beyond an edge that does not wrap.
static double pixel_at(const oracle_step *step, int x, int y) {
    int width = step->picture->width, height = step->picture->height;
    if ((step->period[0] == 0 && (x < 0 || x >= width)) || (step->period[1] == 0 && (y < 0 || y >= height)))
        return NAN;
    return step->picture->texels[(y % height + height) % height * width + (x % width + width) % width];
}

static void leave_unknown(oracle_value *out, int count) {
    for (int k = 0; k < count; k++)
        oracle_widen(&out[k], INFINITY);
}

void oracle_distance(oracle_step *step, const oracle_sample *sample, const oracle_value *in,
                     oracle_value *out) {
    int reach = picture_of(step, sample, in[2].value)->width;
    double pixel = step->job->pixel, x = in[0].value / pixel - 0.5, y = in[1].value / pixel - 0.5;
    double nearest = INFINITY, unseen = reach;
    for (int j = (int)y - reach; j <= (int)y + reach; j++) {
        for (int i = (int)x - reach; i <= (int)x + reach; i++) {
            double own = pixel_at(step, i, j) - 0.5, right = pixel_at(step, i + 1, j) - 0.5;
            double above = pixel_at(step, i, j + 1) - 0.5;
            if (isnan(own))
                unseen = fmin(unseen, hypot(i - x, j - y) - 1);
            if (own * right < 0)
                nearest = fmin(nearest, hypot(i + own / (own - right) - x, j - y));
            if (own * above < 0)
                nearest = fmin(nearest, hypot(i - x, j + own / (own - above) - y));
        }
    }
    oracle_value mask[SCNTEX_MAX_BODY];
    oracle_body_at(step, sample, in, (double[]){in[0].value, in[1].value, in[2].value}, mask);
    *out = oracle_exactly(fmin(nearest, reach) * (mask->value > 0.5 ? -pixel : pixel), ORACLE_CURVED);
    oracle_widen(out, nearest < unseen ? DISTANCE_DOUBT * pixel : INFINITY);
}

typedef struct place {
    int x, y;
} place;

static bool holds(const place *places, size_t count, place wanted) {
    for (size_t i = count; i-- > 0;)
        if (places[i].x == wanted.x && places[i].y == wanted.y)
            return true;
    return false;
}

// Returns how many places the region has, or 0 if it reaches what is not seen or is over half a tile wide.
static size_t fill_from(const oracle_step *step, place *places) {
    static const place sides[] = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}};
    size_t count = 1;
    for (size_t i = 0; i < count; i++) {
        for (int k = 0; k < 4; k++) {
            place next = {places[i].x + sides[k].x, places[i].y + sides[k].y};
            double mask = pixel_at(step, next.x, next.y);
            if (isnan(mask) || 2 * abs(next.x - places->x) >= step->picture->width ||
                2 * abs(next.y - places->y) >= step->picture->height)
                return 0;
            if (mask > 0.5 && !holds(places, count, next))
                places[count++] = next;
        }
    }
    return count;
}

// A key may be any number, so only the area and the centre are known.
void oracle_regions(oracle_step *step, const oracle_sample *sample, const oracle_value *in,
                    oracle_value *out) {
    double pixel = step->job->pixel, sums[2] = {0};
    place *places = calloc(scntex_texture_plane_size(picture_of(step, sample, in[2].value)), sizeof *places);
    REQUIRE(places);
    *places = (place){(int)floor(in[0].value / pixel), (int)floor(in[1].value / pixel)};
    size_t count = pixel_at(step, places->x, places->y) > 0.5 ? fill_from(step, places) : 0;
    for (size_t i = 0; i < count; i++) {
        sums[0] += (places[i].x + 0.5) * pixel - in[0].value;
        sums[1] += (places[i].y + 0.5) * pixel - in[1].value;
    }
    free(places);
    leave_unknown(out, SCNTEX_MAX_OUTPUTS);
    if (count == 0)
        return;
    out[SCNTEX_REGION_AREA] = oracle_exactly((double)count * pixel * pixel, ORACLE_CURVED);
    oracle_widen(&out[SCNTEX_REGION_AREA], REGION_DOUBT * pixel * pixel);
    for (int k = 0; k < 2; k++) {
        out[SCNTEX_REGION_OFFSET + k] = oracle_exactly(sums[k] / (double)count, ORACLE_CURVED);
        oracle_widen(&out[SCNTEX_REGION_OFFSET + k], REGION_DOUBT * pixel / sqrt((double)count));
    }
}

// The least value that at least this share of the pixels are no higher than.
static double value_at_share(const scntex_texture *sorted, double share) {
    double count = (double)scntex_texture_plane_size(sorted);
    return sorted->texels[(size_t)fmin(fmax(ceil(share * count) - 1, 0), count - 1)];
}

static int compare_floats(const void *a, const void *b) {
    return (*(const float *)a > *(const float *)b) - (*(const float *)a < *(const float *)b);
}

void oracle_quantile(oracle_step *step, const oracle_sample *sample, const oracle_value *in,
                     oracle_value *out) {
    bool is_sorted = step->picture != NULL;
    const scntex_texture *picture = picture_of(step, sample, 0);
    if (!is_sorted)
        qsort(picture->texels, scntex_texture_plane_size(picture), sizeof(float), compare_floats);
    *out = oracle_exactly(value_at_share(picture, in->value), ORACLE_CURVED);
    oracle_allow(out, value_at_share(picture, in->low - RANK_DOUBT));
    oracle_allow(out, value_at_share(picture, in->high + RANK_DOUBT));
    oracle_widen(out, 1e-4);
}

// Erosion is defined by its own steps, so only land that nothing wears is known.
void oracle_erosion(oracle_step *step, const oracle_sample *sample, const oracle_value *in,
                    oracle_value *out) {
    oracle_value body[SCNTEX_MAX_BODY];
    oracle_body_at(step, sample, in, (double[]){in[0].value, in[1].value, in[2].value}, body);
    leave_unknown(out, SCNTEX_MAX_OUTPUTS);
    if (body[1].form != ORACLE_STEADY || body[1].value != 0 || step->node->settings->thermal != 0)
        return;
    *out = *body;
    oracle_widen(out, UNWORN_DOUBT + oracle_pixel_of(step, in));
}
