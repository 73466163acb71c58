#include "compiler/tiling.h"

#include <math.h>
#include <stdio.h>

#define NO_SHIFT 1e-9 // in cells
#define SAME_SCALE 1e-6
#define MOST_GROWTH 16.0 // of a scale that is offered in place of the one asked for
#define VISIBLE_STRETCH 1.005

enum {
    MOST_REPEATS = 3, // within one tile, of a period that is not whole; more would be worse than the seam
    MOST_TRIES = 64,
};

static double shift_of(const scntex_motion *input, double scale, int along) {
    double shift = fabs(input->repeat[along].shift);
    return shift * scale > NO_SHIFT ? shift : 0;
}

static bool is_whole(double length) {
    return length > 0.5 && scntex_is_multiple(length, 1);
}

// The longest period that goes evenly into the input's shift along every axis, which is how shears tile. It
// is 0 if there is no shift, and NaN if there is no such period, as under most rotations.
static double common_period(const scntex_motion *input, double scale) {
    double longest = 0;
    for (int along = 0; along < 3; along++)
        longest = fmax(longest, shift_of(input, scale, along));
    for (int repeats = 1; longest > 0 && repeats <= MOST_TRIES; repeats++) {
        double period = longest / repeats;
        bool fits = repeats <= MOST_REPEATS || is_whole(period);
        for (int along = 0; along < 3; along++)
            fits &= scntex_is_multiple(shift_of(input, scale, along), period);
        if (fits)
            return period;
    }
    return longest > 0 ? NAN : 0;
}

// When the whole pattern cannot tile, it still can along a side of the tile that moves one input alone. Each
// input so settled may leave another alone, hence the second round.
static void tile_in_part(const scntex_motion *const inputs[3], const double scales[3], double periods[3]) {
    periods[0] = periods[1] = periods[2] = 0;
    for (int round = 0; round < 2 * 3; round++) {
        int along = round % 3, open = 0, moved = 0;
        for (int k = 0; k < 3; k++) {
            if (periods[k] == 0 && shift_of(inputs[k], scales[k], along) > 0) {
                open++;
                moved = k;
            }
        }
        if (open == 1)
            periods[moved] = shift_of(inputs[moved], scales[moved], along);
    }
}

// Whether a side of the tile moves one input only slightly against another, as in a tilted slice. To repeat
// after so short a shift, the pattern would have to be squashed out of shape.
static bool is_tilted(const scntex_motion *const inputs[3], const double scales[3]) {
    for (int along = 0; along < 3; along++) {
        double shortest = INFINITY, longest = 0;
        for (int k = 0; k < 3; k++) {
            double shift = shift_of(inputs[k], scales[k], along);
            bool is_sheared = shift_of(inputs[k], scales[k], (along + 1) % 3) > 0 ||
                              shift_of(inputs[k], scales[k], (along + 2) % 3) > 0;
            shortest = shift > 0 && !is_sheared ? fmin(shortest, shift) : shortest;
            longest = fmax(longest, shift);
        }
        if (longest > (MOST_REPEATS + SAME_SCALE) * shortest && !is_whole(shortest))
            return true;
    }
    return false;
}

void scntex_choose_periods(const scntex_motion *const inputs[3], const double scales[3], double periods[3]) {
    for (int k = 0; k < 3; k++)
        periods[k] = common_period(inputs[k], scales[k]);
    if (isnan(periods[0] + periods[1] + periods[2]) || is_tilted(inputs, scales))
        tile_in_part(inputs, scales, periods);
}

void scntex_round_scale(scntex_fitted_axis *axis) {
    double cells = axis->period * axis->asked;
    axis->scale = cells > 0 ? fmax(round(cells / axis->group), 1) * axis->group / axis->period : axis->asked;
}

static double growth_of(const scntex_fitted_axis *axis) {
    return axis->asked > 0 ? axis->scale / axis->asked : 1;
}

static bool fits_all(const scntex_fitted_axis axes[3], double growth) {
    for (int k = 0; k < 3; k++)
        if (!scntex_is_multiple(axes[k].period * axes[k].asked * growth, axes[k].group))
            return false;
    return growth > 0 && growth <= MOST_GROWTH;
}

// The factor nearest to 1 by which all the scales could grow and need no rounding, or 0.
static double find_fitting_growth(const scntex_fitted_axis axes[3], const scntex_fitted_axis *rounded) {
    double groups = rounded->period * rounded->asked / rounded->group, best = 0;
    for (int step = -MOST_TRIES; step <= MOST_TRIES; step++) {
        double growth = (round(groups) + step) / groups;
        if (fits_all(axes, growth) && (best == 0 || fabs(log(growth)) < fabs(log(best))))
            best = growth;
    }
    return best;
}

// As a script would write it.
static void format_scale(const scntex_fitted_axis axes[3], const double growths[3], char *text, size_t size) {
    double x = axes[0].asked * growths[0], y = axes[1].asked * growths[1], z = axes[2].asked * growths[2];
    if (x == y && (z == x || z == 0))
        snprintf(text, size, "%.7g", x);
    else
        snprintf(text, size, "{%.7g, %.7g, %.7g}", x, y, z);
}

static void describe_stretch(const scntex_fitted_axis axes[3], const scntex_fitted_axis *rounded, int longer,
                             int shorter, char *text, size_t size) {
    char asked[64], fitting[64], along_z[48] = "";
    double growth = find_fitting_growth(axes, rounded);
    format_scale(axes, (double[]){1, 1, 1}, asked, sizeof asked);
    format_scale(axes, (double[]){growth, growth, growth}, fitting, sizeof fitting);
    if (axes[2].period > 0)
        snprintf(along_z, sizeof along_z, " and %g along z", axes[2].scale);
    snprintf(
        text, size,
        "scale %s is rounded to %g along x and %g along y%s so that it tiles, which stretches the pattern "
        "%.3g times along %c against %c; %s%s fits without stretching",
        asked, axes[0].scale, axes[1].scale, along_z, growth_of(&axes[shorter]) / growth_of(&axes[longer]),
        "xyz"[longer], "xyz"[shorter], growth > 0 ? "scale " : "no scale near it", growth > 0 ? fitting : "");
}

scntex_rounding scntex_describe_rounding(const scntex_fitted_axis axes[3], char *text, size_t size) {
    const scntex_fitted_axis *rounded = NULL;
    int longer = -1, shorter = -1; // the axes whose cells grow and shrink the most
    for (int k = 0; k < 3; k++) {
        double growth = growth_of(&axes[k]);
        if (!rounded && fabs(growth - 1) > SAME_SCALE)
            rounded = &axes[k];
        if (axes[k].asked == 0 || (k == 2 && axes[k].period == 0))
            continue;
        longer = longer < 0 || growth < growth_of(&axes[longer]) ? k : longer;
        shorter = shorter < 0 || growth > growth_of(&axes[shorter]) ? k : shorter;
    }
    if (!rounded || longer < 0 || shorter < 0)
        return SCNTEX_NOT_ROUNDED;
    if (growth_of(&axes[shorter]) > VISIBLE_STRETCH * growth_of(&axes[longer])) {
        describe_stretch(axes, rounded, longer, shorter, text, size);
        return SCNTEX_STRETCHED;
    }
    snprintf(text, size, "scale %g is rounded to %g so that it tiles", rounded->asked, rounded->scale);
    return SCNTEX_ROUNDED;
}
