// Textons, after Galerne, Leclaire and Moisan (2017). Random values are given the wanted spectrum and cut to
// a ball, by turns, until they nearly have both. Their energy is then spread over the ball, so a few dozen
// sources add up to normal noise.
#include "base/integers.h"
#include "base/memory.h"
#include "base/mix.h"
#include "photo/rehearsal.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { ROUNDS = 8, LARGEST_SOLID_WINDOW = 512 };

#define FADE 0.25 // of the radius; scripts/scntex/example/textons.lua knows it too

// All that making one texton needs.
typedef struct workshop {
    const scntex_band *band; // NULL for a flat texton
    const scntex_pace *pace;
    scntex_texture *levels; // NULL if the noise is not to be given them
    bool is_balanced;       // whether each channel is to add up to 0
    scntex_texture *components;
    scntex_waves window, waves;           // a flat texton needs only the second
    float *measured;                      // the spectrum of each component, one after another
    float *power;                         // of the channel in hand
    scntex_texture *texton, *part, *ball; // the whole, one of its channels, and the shape that it is cut to
} workshop;

// Linear interpolation makes each texel a tent, which overlaps itself by 2/3 and each neighbour by 1/6.
double scntex_texton_energy(const scntex_texture *texton, int channel) {
    const float *values = scntex_texture_plane(texton, channel);
    int width = texton->width, height = texton->height, depth = texton->depth, deep = depth > 1;
    double sum = 0;
    for (int pair = 0; pair < (deep ? 27 : 9); pair++) {
        int i = pair % 3 - 1, j = pair / 3 % 3 - 1, k = deep ? pair / 9 - 1 : 0;
        double overlap = (i ? 1 : 4) / 6.0 * (j ? 1 : 4) / 6.0 * (deep ? (k ? 1 : 4) / 6.0 : 1);
        ptrdiff_t apart = ((ptrdiff_t)k * height + j) * width + i;
        for (int z = k < 0; z < depth - (k > 0); z++) {
            for (int y = j < 0; y < height - (j > 0); y++) {
                const float *row = values + ((size_t)z * height + y) * width;
                float products = 0;
                for (int x = i < 0; x < width - (i > 0); x++)
                    products += row[x] * row[x + apart];
                sum += overlap * products;
            }
        }
    }
    return sum / (double)scntex_texture_plane_size(texton);
}

static void fill_ball(scntex_texture *ball) {
    float *value = ball->texels;
    for (int z = 0; z < ball->depth; z++) {
        for (int y = 0; y < ball->height; y++) {
            for (int x = 0; x < ball->width; x++) {
                double u = (2 * x + 1.0) / ball->width - 1, v = (2 * y + 1.0) / ball->height - 1,
                       w = (2 * z + 1.0) / ball->depth - 1;
                double edge = fmin(fmax((1 - sqrt(u * u + v * v + w * w)) / FADE, 0), 1);
                *value++ = (float)(edge * edge * (3 - 2 * edge));
            }
        }
    }
}

// Sources fall between texels, where interpolation dulls fine detail. This asks for as much more of it.
static void sharpen(const scntex_waves *waves, float *power) {
    float *gains = waves->spare;
    for (int k = 0; k <= waves->side / 2; k++)
        gains[k] = (float)(3 / (2 + cos(2 * M_PI * k / waves->side)));
    for (size_t i = 0; i < waves->count; i++)
        for (int axis = 0; axis < waves->dimensions; axis++)
            power[i] *= gains[abs(scntex_wave_number(waves, i, axis))];
}

// Copies the texels from the corner of the waves that they lie in, cut to the ball, or back there.
static void exchange(const workshop *shop, bool to_waves) {
    const scntex_texture *part = shop->part;
    size_t side = (size_t)shop->waves.side, at = 0;
    for (size_t z = 0; z < (size_t)part->depth; z++) {
        for (size_t y = 0; y < (size_t)part->height; y++) {
            float *row = shop->waves.real + (z * side + y) * side;
            for (int x = 0; x < part->width; x++, at++) {
                if (to_waves)
                    row[x] = part->texels[at];
                else
                    part->texels[at] = row[x] * shop->ball->texels[at];
            }
        }
    }
}

// Takes away as much of the ball as leaves a sum of 0.
static void balance(const workshop *shop) {
    size_t count = scntex_texture_plane_size(shop->part);
    double excess =
        scntex_moments_of(shop->part->texels, count).mean / scntex_moments_of(shop->ball->texels, count).mean;
    for (size_t i = 0; i < count; i++)
        shop->part->texels[i] -= (float)excess * shop->ball->texels[i];
}

static bool shape_part(workshop *shop, scntex_error *error) {
    scntex_waves *waves = &shop->waves;
    sharpen(waves, shop->power);

    for (int round = 0; round < ROUNDS; round++) {
        for (size_t i = 0; i < waves->count; i++)
            waves->real[i] = waves->imaginary[i] = 0;
        exchange(shop, true);
        scntex_waves_transform(waves, false);
        for (size_t i = 0; i < waves->count; i++) {
            float has = waves->real[i] * waves->real[i] + waves->imaginary[i] * waves->imaginary[i];
            float gain = sqrtf(shop->power[i] / (has + 1e-20F));
            waves->real[i] *= gain;
            waves->imaginary[i] *= gain;
        }
        scntex_waves_transform(waves, true);
        exchange(shop, false);
        if (shop->is_balanced)
            balance(shop);
        if (!scntex_pace_ask(shop->pace, error))
            return false;
    }
    return true;
}

// The share of the variance that is in the band and below a frequency, in cycles per pixel.
static double share_below(const workshop *shop, const double *shells, double frequency) {
    double reach = fmin(fmax(frequency, shop->band->low), shop->band->high) * shop->window.side, share = 0;
    for (int shell = 0; reach > 0 && shell < shop->window.side; shell++)
        share += shells[shell] * fmin(fmax(reach - shell + 0.5, 0), 1);
    return share;
}

static int shell_of(const scntex_waves *waves, size_t index) {
    int x = scntex_wave_number(waves, index, 0), y = scntex_wave_number(waves, index, 1),
        z = scntex_wave_number(waves, index, 2);
    return (int)(sqrtf((float)(x * x + y * y + z * z)) + 0.5F);
}

static bool spread_over_band(workshop *shop, int channel, double *share, scntex_error *error) {
    double shells[LARGEST_SOLID_WINDOW];
    if (!scntex_fit_shells(&shop->window, shop->measured + (size_t)channel * shop->window.count, shells,
                           error))
        return false;
    const scntex_waves *waves = &shop->waves;
    double each[SCNTEX_LARGEST_SOLID_TEXTON] = {0}, step = 1 / (waves->side * shop->band->pitch);
    for (size_t i = 0; i < waves->count; i++)
        each[shell_of(waves, i)]++;
    for (int k = 0; k < waves->side; k++)
        each[k] =
            (share_below(shop, shells, (k + 0.5) * step) - share_below(shop, shells, (k - 0.5) * step)) /
            fmax(each[k], 1);
    for (size_t i = 0; i < waves->count; i++)
        shop->power[i] = (float)each[shell_of(waves, i)];
    *share = share_below(shop, shells, 1) - share_below(shop, shells, 0);
    return true;
}

static bool measure(workshop *shop, scntex_error *error) {
    scntex_waves *window = shop->band ? &shop->window : &shop->waves;
    int channels = shop->components->channels;
    shop->measured = scntex_alloc((size_t)channels * window->count, sizeof(float), error);
    for (int channel = 0; shop->measured && channel < channels; channel++) {
        float *power = shop->measured + (size_t)channel * window->count;
        if (!scntex_measure_power(shop->components, channel, window, power, NULL, shop->pace, error))
            return false;
        if (shop->levels)
            scntex_power_before_levels(shop->levels, channel, window, power);
        if (shop->is_balanced)
            scntex_raise_lowest_power(window, power);
    }
    return shop->measured != NULL;
}

static bool make_channel(workshop *shop, int channel, scntex_error *error) {
    float *part = shop->part->texels;
    size_t count = scntex_texture_plane_size(shop->part);
    double share = 1;
    if (!shop->band)
        memcpy(shop->power, shop->measured + (size_t)channel * shop->waves.count,
               shop->waves.count * sizeof(float));
    uint32_t seed = scntex_mix((uint32_t)channel + 1);
    for (size_t i = 0; i < count; i++)
        part[i] = ((float)scntex_mix(seed + (uint32_t)i) * 0x1p-32F - 0.5F) * shop->ball->texels[i];
    if ((shop->band && !spread_over_band(shop, channel, &share, error)) || !shape_part(shop, error))
        return false;
    double energy = scntex_texton_energy(shop->part, 0), gain = energy > 0 ? sqrt(share / energy) : 0;
    for (size_t i = 0; i < count; i++)
        scntex_texture_plane(shop->texton, channel)[i] = (float)(gain * part[i]);
    return true;
}

static bool equip(workshop *shop, int side, scntex_error *error) {
    const scntex_texture *photo = shop->components;
    int depth = shop->band ? side : 1;
    scntex_texture **textures[] = {&shop->texton, &shop->part, &shop->ball};
    for (size_t k = 0; k < SCNTEX_COUNT_OF(textures); k++) {
        *textures[k] = scntex_texture_create(side, side, depth, k == 0 ? photo->channels : 1, error);
        if (!*textures[k])
            return false;
    }
    fill_ball(shop->ball);
    int window = scntex_min(scntex_min(photo->width, photo->height) / 2, LARGEST_SOLID_WINDOW);
    if (!scntex_waves_create(&shop->waves, side, shop->band ? 3 : 2, error))
        return false;
    shop->power = scntex_alloc(shop->waves.count, sizeof(float), error);
    return shop->power && (!shop->band || scntex_waves_create(&shop->window, window, 2, error));
}

static scntex_texture *make(const scntex_texture *photo, int side, const scntex_band *band,
                            scntex_texton_use use, const scntex_pace *pace, scntex_error *error) {
    workshop shop = {.band = band, .pace = pace, .components = scntex_photo_components(photo, error)};
    bool for_levels = use != SCNTEX_TEXTON_AS_IT_IS;
    shop.is_balanced = for_levels && !band;
    shop.levels = shop.components && for_levels ? scntex_photo_levels(shop.components, 0, error) : NULL;
    bool made =
        shop.components && (shop.levels || !for_levels) && equip(&shop, side, error) && measure(&shop, error);
    if (made && for_levels && !band && shop.texton->channels > 1)
        made = scntex_rehearse_colors(photo, use == SCNTEX_TEXTON_FOR_SRGB, &shop.waves, shop.measured, pace,
                                      error);
    for (int channel = 0; made && channel < shop.texton->channels; channel++)
        made = make_channel(&shop, channel, error);
    scntex_texture_release(shop.components);
    scntex_texture_release(shop.levels);
    scntex_waves_release(&shop.window);
    scntex_waves_release(&shop.waves);
    free(shop.measured);
    free(shop.power);
    scntex_texture_release(shop.part);
    scntex_texture_release(shop.ball);
    if (made)
        return shop.texton;
    scntex_texture_release(shop.texton);
    return NULL;
}

scntex_texture *scntex_photo_texton(const scntex_texture *photo, int side, scntex_texton_use use,
                                    const scntex_pace *pace, scntex_error *error) {
    return make(photo, side, NULL, use, pace, error);
}

scntex_texture *scntex_photo_solid_texton(const scntex_texture *photo, scntex_band band,
                                          const scntex_pace *pace, scntex_error *error) {
    return make(photo, band.side, &band, SCNTEX_TEXTON_FOR_LEVELS, pace, error);
}
