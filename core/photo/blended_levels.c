// Blends of normal values are normal, but a picture's values are only nearly so, and its parts are not all
// used alike. So some blends are made as the patches will make them, and the levels are moved to suit.
#include "base/integers.h"
#include "photo/blending.h"
#include "photo/levels.h"

#include <stdlib.h>

enum { COLUMNS = SCNTEX_LEVEL_COLUMNS, COLORS = 3, ACROSS = 48, BLENDS_EACH = 192, MOST_DRAWS = 4 };

enum { SMOOTHING = 8 }; // columns to either side

#define DOUBT 2e-4 // of a share
#define TAIL \
    0.03 // of the values, at either end, are too few to be worth the steep slopes that they may ask for

// For each column, the share of some normal values that are below it.
typedef struct shares {
    double below[COLUMNS + 1];
} shares;

static void count_in(shares *of, float normal) {
    float next = normal * (float)(COLUMNS / (2 * SCNTEX_LEVELS_REACH)) + (COLUMNS + 1) / 2.0F;
    of->below[next > 0 ? next < COLUMNS ? (int)next : COLUMNS : 0]++;
}

static void add_up(shares *of) {
    for (int column = 1; column <= COLUMNS; column++)
        of->below[column] += of->below[column - 1];
    for (int column = 0; column <= COLUMNS; column++)
        of->below[column] /= of->below[COLUMNS];
}

// One from a random patch, at a place in it. A crisp patch gives way to others beyond the picture's edge.
static size_t draw_pixel(const scntex_texture *normals, const scntex_patchwork *laid, const double place[2],
                         uint32_t dice) {
    const int sides[] = {normals->width, normals->height};
    int at[2] = {0};
    bool is_outside = true;
    for (int draw = 0; is_outside && draw < (laid->blending.crispness > 0.5 ? MOST_DRAWS : 1); draw++) {
        dice = scntex_mix(dice + 1);
        size_t entry = (size_t)((uint64_t)dice * (uint64_t)laid->places->width >> 32);
        is_outside = false;
        for (int axis = 0; axis < 2; axis++) {
            double jitter = ((dice >> 8 * axis & 255) + 0.5) / 256 - 0.5, side = sides[axis];
            double along = (scntex_texture_plane(laid->places, axis)[entry] +
                            (place[axis] + jitter / ACROSS) * laid->side) *
                           sides[0] / laid->width;
            is_outside |= along < 0 || along >= side;
            along = along < side ? fabs(along) : 2 * side - along;
            at[axis] = along > 0 ? along < side ? (int)along : sides[axis] - 1 : 0;
        }
    }
    return (size_t)at[1] * (size_t)sides[0] + (size_t)at[0];
}

static void count_blends(const scntex_texture *normals, const scntex_patchwork *laid, uint32_t spot,
                         shares blended[COLORS]) {
    uint32_t column = spot % ACROSS, row = spot / ACROSS;
    double x = (column + 0.5) / ACROSS, y = (row + 0.5) / ACROSS;
    float weights[SCNTEX_LATTICES], blends[COLORS][BLENDS_EACH] = {0};
    scntex_patch_weights(laid->blending, x, y, spot, weights);
    for (uint32_t k = 0; k < SCNTEX_LATTICES; k++) {
        double shift = (double)k / SCNTEX_LATTICES, place[] = {fmod(x + shift, 1), fmod(y + shift, 1)};
        for (uint32_t i = 0; weights[k] > 0 && i < BLENDS_EACH; i++) {
            size_t pixel = draw_pixel(normals, laid, place, (spot * SCNTEX_LATTICES + k) * BLENDS_EACH + i);
            for (int channel = 0; channel < scntex_photo_colors(normals); channel++)
                blends[channel][i] += weights[k] * scntex_texture_plane(normals, channel)[pixel];
        }
    }
    for (int channel = 0; channel < scntex_photo_colors(normals); channel++)
        for (int i = 0; i < BLENDS_EACH; i++)
            count_in(&blended[channel], blends[channel][i]);
}

// The place among the columns that a share of the values are below.
static double column_of(const shares *of, double share) {
    int column = 0;
    for (int step = COLUMNS / 2; step > 0; step /= 2)
        column += step * (of->below[column + step] < share);
    double within = of->below[column + 1] - of->below[column];
    double beyond = within > 0 ? (share - of->below[column]) / within : share > of->below[column];
    return column + fmin(fmax(beyond, 0), 1);
}

// A level moves only as far as it must, so a value that is not blended comes back as it was, if it can. Moves
// are smoothed, since every kink in the table would show as a contour.
static void move_levels(const float *row, const shares *own, const shares *blended, float *moved) {
    double moves[COLUMNS];
    for (int column = 0; column < COLUMNS; column++) {
        double least = column_of(own, blended->below[column] - DOUBT),
               most = column_of(own, blended->below[column] + DOUBT);
        double beyond = fmin(blended->below[column], 1 - blended->below[column]);
        moves[column] = (fmin(fmax(column, least), most) - column) * fmin(beyond / TAIL, 1);
    }
    double from = 0;
    for (int column = 0; column < COLUMNS; column++) {
        double move = 0;
        for (int k = 1 - SMOOTHING; k < SMOOTHING; k++)
            move += moves[scntex_min(scntex_max(column + k, 0), COLUMNS - 1)] * (SMOOTHING - abs(k));
        from = fmin(fmax(column + move / (SMOOTHING * SMOOTHING), from), COLUMNS - 1);
        int before = scntex_min((int)from, COLUMNS - 2);
        moved[column] = (float)(row[before] + (row[before + 1] - row[before]) * (from - before));
    }
}

scntex_texture *scntex_photo_blended_levels(const scntex_texture *normals, const scntex_texture *levels,
                                            const scntex_patchwork *laid, scntex_error *error) {
    int colors = scntex_photo_colors(normals);
    if (levels->width != COLUMNS || levels->channels != colors || laid->places->channels < 2) {
        scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "those are not the picture's levels and places");
        return NULL;
    }
    shares blended[COLORS] = {0};
    for (uint32_t spot = 0; spot < ACROSS * ACROSS; spot++)
        count_blends(normals, laid, spot, blended);
    scntex_texture *moved = scntex_texture_create(COLUMNS, 1, 1, colors, error);
    for (int channel = 0; moved && channel < colors; channel++) {
        shares own = {0};
        for (size_t i = 0; i < scntex_texture_plane_size(normals); i++)
            count_in(&own, scntex_texture_plane(normals, channel)[i]);
        add_up(&own);
        add_up(&blended[channel]);
        move_levels(scntex_texture_plane(levels, channel), &own, &blended[channel],
                    scntex_texture_plane(moved, channel));
    }
    return moved;
}
