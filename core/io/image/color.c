#include "io/image/color.h"

#include "base/memory.h"
#include "base/srgb.h"
#include "io/image/primaries.h"
#include "io/image/profile.h"
#include "io/image/quantise.h"

#include <stdlib.h>

// Files say "sRGB" in many roundabout ways. Those within these bounds get the exact curve and no matrix.
#define CURVE_TOLERANCE 0.0005
#define GAMMA_OF_SRGB 2.2
#define GAMMA_TOLERANCE 0.03

// The sRGB curve, unless it has a profile or a gamma.
typedef struct curve {
    const scntex_profile *profile;
    double gamma;
} curve;

static double linear_of(const curve *shape, int channel, double value) {
    if (shape->profile)
        return scntex_profile_curve(shape->profile, channel, value);
    return shape->gamma > 0 ? pow(fmax(value, 0), shape->gamma) : scntex_srgb_to_linear(value);
}

static bool is_srgb(const curve *shape, int channels) {
    enum { STEPS = 32 };
    if (!shape->profile)
        return shape->gamma <= 0 || fabs(shape->gamma - GAMMA_OF_SRGB) < GAMMA_TOLERANCE;
    for (int channel = 0; channel < scntex_color_channels(channels); channel++)
        for (int step = 0; step <= STEPS; step++) {
            double value = (double)step / STEPS;
            if (!(fabs(linear_of(shape, channel, value) - scntex_srgb_to_linear(value)) < CURVE_TOLERANCE))
                return false;
        }
    return true;
}

static int top_level(const scntex_stored_image *image) {
    return image->type.bits <= 8 ? UINT8_MAX : UINT16_MAX;
}

// Nearly every value is one of the 8- or 16-bit levels, and comes from a table.
static bool apply_curve(const scntex_stored_image *image, const curve *shape, scntex_error *error) {
    int top = top_level(image);
    float *table = scntex_alloc((size_t)top + 1, sizeof *table, error);
    if (!table)
        return false;
    for (int channel = 0; channel < scntex_color_channels(image->texture->channels); channel++) {
        for (int level = 0; level <= top && (channel == 0 || shape->profile); level++)
            table[level] = (float)linear_of(shape, channel, (double)level / top);
        float *values = scntex_texture_plane(image->texture, channel);
        for (size_t i = 0, count = scntex_texture_plane_size(image->texture); i < count; i++) {
            int level = values[i] > 0 && values[i] <= 1 ? (int)(values[i] * (float)top + 0.5F) : 0;
            bool is_level = (float)level / (float)top == values[i];
            values[i] = is_level ? table[level] : (float)linear_of(shape, channel, values[i]);
        }
    }
    free(table);
    return true;
}

// Integers stay within 0 to 1, though that clips the colours that sRGB lacks.
static void clip_colors(scntex_texture *texture) {
    size_t count = scntex_texture_plane_size(texture) * (size_t)scntex_color_channels(texture->channels);
    for (float *value = texture->texels; value < texture->texels + count; value++)
        *value = *value > 1 ? 1 : *value > 0 ? *value : 0;
}

// With no profile, each ink takes away its share of the light.
static void print_black(const scntex_stored_image *image) {
    float top = (float)top_level(image);
    for (int channel = 0; image->black && channel < 3; channel++) {
        float *values = scntex_texture_plane(image->texture, channel);
        for (size_t i = 0; i < scntex_texture_plane_size(image->texture); i++)
            values[i] = roundf(values[i] * image->black->texels[i] * top) / top;
    }
}

static bool decode_as_stated(scntex_stored_image *image, const scntex_profile *profile, scntex_error *error) {
    scntex_texture *texture = image->texture;
    if (profile && image->type.integer && !scntex_profile_has_curves(profile)) {
        scntex_profile_convert(profile, texture, image->black);
        clip_colors(texture);
        return true;
    }
    print_black(image);
    curve shape = {profile, image->gamma};
    if (image->type.integer &&
        !apply_curve(image, is_srgb(&shape, texture->channels) ? &(curve){0} : &shape, error))
        return false;
    if (texture->channels < 3)
        return true;
    scntex_color_matrix matrix =
        profile ? scntex_profile_matrix(profile) : scntex_matrix_of_primaries(&image->primaries);
    if (scntex_apply_color_matrix(texture, &matrix) && image->type.integer)
        clip_colors(texture);
    return true;
}

bool scntex_decode_colors(scntex_stored_image *image, scntex_srgb_decoding decoding, scntex_error *error) {
    if (decoding == SCNTEX_SRGB_IF_INTEGER) {
        scntex_profile *profile = NULL;
        bool done = scntex_profile_open(image, &profile, error) && decode_as_stated(image, profile, error);
        scntex_profile_close(profile);
        return done;
    }
    print_black(image);
    if (decoding == SCNTEX_SRGB_ALWAYS && image->type.integer)
        return apply_curve(image, &(curve){0}, error);
    scntex_apply_srgb_decoding(image->texture, decoding, false);
    return true;
}

void scntex_apply_srgb_decoding(scntex_texture *texture, scntex_srgb_decoding decoding, bool integer) {
    if (decoding != SCNTEX_SRGB_ALWAYS && !(decoding == SCNTEX_SRGB_IF_INTEGER && integer))
        return;
    size_t count = scntex_texture_plane_size(texture) * (size_t)scntex_color_channels(texture->channels);
    for (size_t i = 0; i < count; i++)
        texture->texels[i] = (float)scntex_srgb_to_linear(texture->texels[i]);
}
