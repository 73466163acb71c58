// Patches from places that are merely random bring too many highlights to one stretch of noise and too few to
// the next. So places that are typical of the picture come up more often, and they are listed in order, for
// neighbouring patches to take each from another part of the list.
#include "base/integers.h"
#include "base/memory.h"
#include "base/mix.h"
#include "base/srgb.h"
#include "photo/blending.h"
#include "photo/levels.h"
#include "photo/typical.h"

#include <stdlib.h>

enum {
    ALONG = SCNTEX_PLACES_ALONG,
    PLACES = SCNTEX_PLACES,
    LEVELS = 5,       // of each channel
    PATCH_CELLS = 24, // across a patch, in the survey
    MOST_CELLS = 384, // along the picture
    TRIALS = 16,      // of luck, for how much of a cell shows
};

// As normal values: the levels that 5, 25, 50, 75 and 95 % of the pixels are below.
static const double NORMALS[LEVELS] = {-1.645, -0.674, 0, 0.674, 1.645};
#define SLOPE_REACH 0.15 // to either side of a level
#define RANGE_REACH 3.0

// The picture in square cells, with a margin for patches that hang over.
typedef struct survey {
    const scntex_texture *photo;
    const scntex_patching *patching;
    int pitch, margin, sides[2]; // pixels to a cell; and cells, without the margins
    int across;                  // cells of a patch
    scntex_strays *cells;        // sums over their pixels
    float *shown;                // for each cell of a patch, a pixel's share of what shows
} survey;

typedef struct place {
    float key, corner[2];
    uint32_t number; // settles ties, so that every system's sort agrees
} place;

static scntex_strays *cell_at(const survey *of, int x, int y) {
    return of->cells + (size_t)(y + of->margin) * (size_t)(of->sides[0] + 2 * of->margin) + (x + of->margin);
}

static float level_at(const float *row, double normal) {
    return row[(int)((normal / (2 * SCNTEX_LEVELS_REACH) + 0.5) * SCNTEX_LEVEL_COLUMNS)];
}

static double span_of(const survey *of, const float *row, double normal, double reach) {
    double low = level_at(row, normal - reach), high = level_at(row, normal + reach);
    return of->patching->srgb ? scntex_linear_to_srgb(high) - scntex_linear_to_srgb(low) : high - low;
}

// A level strays by the share of the pixels that are wrongly below it, times the histogram's slope there.
static void survey_level(const survey *of, int channel, const float *row, int level) {
    const scntex_texture *photo = of->photo;
    double normal = NORMALS[level], range = span_of(of, row, 0, RANGE_REACH);
    double within =
        scntex_normal_share_below(normal + SLOPE_REACH) - scntex_normal_share_below(normal - SLOPE_REACH);
    double slope = range > 0 ? span_of(of, row, normal, SLOPE_REACH) / range / within : 0;
    const float *values = scntex_texture_plane(photo, channel), limit = level_at(row, normal);
    size_t below = 0, count = scntex_texture_plane_size(photo);
    for (size_t i = 0; i < count; i++)
        below += values[i] <= limit;
    double share = (double)below / (double)count;
    for (int y = 0; y < photo->height; y++, values += photo->width) {
        scntex_strays *cell = cell_at(of, 0, y / of->pitch);
        for (int first = 0; first < photo->width; first += of->pitch, cell++) {
            int end = scntex_min(first + of->pitch, photo->width), found = 0;
            for (int x = first; x < end; x++)
                found += values[x] <= limit;
            cell->of[channel * LEVELS + level] += (float)((found - share * (end - first)) * slope);
        }
    }
}

static int mirrored(int cell, int cells) {
    return scntex_min(scntex_max(cell < 0       ? -1 - cell
                                 : cell < cells ? cell
                                                : 2 * cells - 1 - cell,
                                 0),
                      cells - 1);
}

static void mirror_margins(const survey *of) {
    for (int y = -of->margin; y < of->sides[1] + of->margin; y++)
        for (int x = -of->margin; x < of->sides[0] + of->margin; x++)
            *cell_at(of, x, y) = *cell_at(of, mirrored(x, of->sides[0]), mirrored(y, of->sides[1]));
}

static void find_shown(const survey *of) {
    uint32_t across = (uint32_t)of->across, cells = across * across;
    double total = 0;
    for (uint32_t trial = 0; trial < cells * TRIALS; trial++) {
        uint32_t cell = trial % cells, x = cell % across, y = cell / across;
        float weights[SCNTEX_LATTICES];
        scntex_patch_weights(of->patching->blending, (x + 0.5) / across, (y + 0.5) / across, trial, weights);
        float shown = weights[0] * weights[0] * weights[0]; // a faint highlight is none at all
        of->shown[cell] += shown;
        total += shown;
    }
    for (uint32_t cell = 0; cell < cells; cell++)
        of->shown[cell] /= (float)(total * of->pitch * of->pitch);
}

static bool take_survey(survey *of, const scntex_pace *pace, scntex_error *error) {
    const scntex_texture *photo = of->photo;
    int side = of->patching->side;
    of->pitch = scntex_max(side / PATCH_CELLS, scntex_max(photo->width, photo->height) / MOST_CELLS + 1);
    of->across = scntex_max((side + of->pitch / 2) / of->pitch, 1);
    of->margin = of->patching->overhang / of->pitch + 2;
    of->sides[0] = (photo->width + of->pitch - 1) / of->pitch;
    of->sides[1] = (photo->height + of->pitch - 1) / of->pitch;
    size_t cells = (size_t)(of->sides[0] + 2 * of->margin) * (size_t)(of->sides[1] + 2 * of->margin);
    of->cells = scntex_alloc(cells, sizeof *of->cells, error);
    of->shown =
        of->cells ? scntex_alloc((size_t)of->across * (size_t)of->across, sizeof(float), error) : NULL;
    scntex_texture *levels = of->shown ? scntex_photo_levels(photo, 0, error) : NULL;
    bool done = levels != NULL;
    for (int k = 0; done && k < levels->channels * LEVELS; k++) {
        survey_level(of, k / LEVELS, scntex_texture_plane(levels, k / LEVELS), k % LEVELS);
        done = scntex_pace_ask(pace, error);
    }
    scntex_texture_release(levels);
    if (done) {
        mirror_margins(of);
        find_shown(of);
    }
    return done;
}

static scntex_strays strays_at(const survey *of, const float corner[2]) {
    int left = (int)lround((double)corner[0] / of->pitch),
        bottom = (int)lround((double)corner[1] / of->pitch);
    scntex_strays sum = {0};
    for (int y = 0; y < of->across; y++) {
        const scntex_strays *row = cell_at(of, left, bottom + y);
        for (int x = 0; x < of->across; x++)
            for (int k = 0; k < SCNTEX_MOST_STRAYS; k++)
                sum.of[k] += of->shown[y * of->across + x] * row[x].of[k];
    }
    return sum;
}

// Anywhere in one of the even stretches of the way that a patch can move.
static float corner_in(const scntex_patching *patching, int pixels, uint32_t stretch, uint32_t seed) {
    int over = patching->overhang / patching->step,
        steps = (pixels - patching->side) / patching->step + 2 * over + 1;
    double along = (stretch + scntex_mix(seed) * 0x1p-32) / ALONG;
    return (float)((floor(along * steps) - over) * patching->step);
}

// In those stretches, from the middle of a patch to the edge of the third of it that shows.
static int reach_in(const scntex_patching *patching, int pixels) {
    double way = pixels - patching->side + 2 * patching->overhang + 1;
    return (int)fmin(patching->side / sqrt(SCNTEX_LATTICES) / 2 / way * ALONG + 0.5, ALONG);
}

static int compare(const void *a, const void *b) {
    const place *one = a, *other = b;
    if (one->key != other->key)
        return one->key > other->key ? 1 : -1;
    return (one->number > other->number) - (one->number < other->number);
}

typedef struct candidates {
    place places[PLACES];
    scntex_strays strays[PLACES]; // these two go by a place's number
    double shares[PLACES];
} candidates;

// The levels that stray most decide the order.
static void find_keys(candidates *all) {
    for (int k = 0; k < SCNTEX_MOST_STRAYS; k++) {
        double square = 0;
        for (int i = 0; i < PLACES; i++)
            square += all->shares[i] * all->strays[i].of[k] * all->strays[i].of[k];
        for (int i = 0; i < PLACES; i++)
            all->places[i].key -= (float)square * all->strays[i].of[k];
    }
}

static void find_candidates(const survey *of, candidates *all) {
    for (uint32_t i = 0; i < PLACES; i++) {
        all->places[i] = (place){.corner = {corner_in(of->patching, of->photo->width, i % ALONG, 2 * i + 1),
                                            corner_in(of->patching, of->photo->height, i / ALONG, 2 * i + 2)},
                                 .number = i};
        all->strays[i] = strays_at(of, all->places[i].corner);
    }
}

static void list_places(const scntex_texture *photo, const scntex_patching *patching, candidates *all,
                        scntex_texture *list) {
    int reach[] = {reach_in(patching, photo->width), reach_in(patching, photo->height)};
    scntex_share_places(all->strays, reach, patching->patches, all->shares);
    find_keys(all);
    qsort(all->places, PLACES, sizeof *all->places, compare);
    const place *next = all->places;
    double passed = 0;
    for (int i = 0; i < PLACES; i++) {
        while (next < all->places + PLACES - 1 && passed + all->shares[next->number] < (i + 0.5) / PLACES)
            passed += all->shares[next++->number];
        for (int axis = 0; axis < 2; axis++)
            scntex_texture_plane(list, axis)[i] = next->corner[axis];
    }
}

// To be freed.
static candidates *gather(const scntex_texture *photo, const scntex_patching *patching,
                          const scntex_pace *pace, scntex_error *error) {
    if (patching->side > scntex_min(photo->width, photo->height) || patching->overhang > patching->side) {
        scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "a patch must fit in its picture");
        return NULL;
    }
    survey of = {.photo = photo, .patching = patching};
    candidates *all = take_survey(&of, pace, error) ? scntex_alloc(1, sizeof *all, error) : NULL;
    if (all)
        find_candidates(&of, all);
    free(of.shown);
    free(of.cells);
    return all;
}

scntex_texture *scntex_photo_places(const scntex_texture *photo, const scntex_patching *patching,
                                    const scntex_pace *pace, scntex_error *error) {
    candidates *all = gather(photo, patching, pace, error);
    scntex_texture *list = all ? scntex_texture_create(PLACES, 1, 1, 3, error) : NULL;
    if (list)
        list_places(photo, patching, all, list);
    free(all);
    return list;
}

scntex_texture *scntex_photo_wander(const scntex_texture *photo, const scntex_patching *patching,
                                    const scntex_pace *pace, scntex_error *error) {
    candidates *all = gather(photo, patching, pace, error);
    scntex_texture *wander = all ? scntex_texture_create(1, 1, 1, 1, error) : NULL;
    for (int k = 0; wander && k < scntex_photo_colors(photo) * LEVELS; k++) {
        if (k % LEVELS != 0 && k % LEVELS != LEVELS - 1)
            continue;
        double squares = 0;
        for (int i = 0; i < PLACES; i++)
            squares += (double)all->strays[i].of[k] * all->strays[i].of[k];
        wander->texels[0] = fmaxf(wander->texels[0], (float)sqrt(squares / PLACES / patching->patches));
    }
    free(all);
    return wander;
}
