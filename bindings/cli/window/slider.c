#include "window/slider.h"

#include <math.h>

typedef struct slider_range {
    double low, high;
} slider_range;

static double clamp(double value, double low, double high) {
    return fmin(fmax(value, low), high);
}

// An end that the script leaves open lies at 0 or at twice the default, so the range holds still while
// tuning.
static slider_range range_of(const scntex_param *param, int part) {
    const double usual = param->fallback.numbers[part];
    double reach = fabs(usual);
    if (isfinite(param->min) != isfinite(param->max))
        reach = fmax(reach, fabs(usual - (isfinite(param->min) ? param->min : param->max)));
    reach = fmax(reach > 0 ? reach : 1, 4 * param->step);
    return (slider_range){isfinite(param->min) ? param->min : usual - reach,
                          isfinite(param->max) ? param->max : usual + reach};
}

double cli_slider_share(const scntex_param *param, int part) {
    const slider_range range = range_of(param, part);
    return range.high > range.low
               ? clamp((param->value.numbers[part] - range.low) / (range.high - range.low), 0, 1)
               : 0;
}

// Dividing by a whole power of ten gives the double that is written with those digits.
static double round_to_digits(double value, double magnitude, int digits) {
    const double places = digits - 1 - floor(log10(magnitude));
    if (!(fabs(places) < 22))
        return value;
    const double factor = pow(10, fabs(places));
    return (places >= 0 ? round(value * factor) / factor : round(value / factor) * factor) + 0.0;
}

double cli_slider_value(const scntex_param *param, int part, double share) {
    const slider_range range = range_of(param, part);
    const double value = range.low + clamp(share, 0, 1) * (range.high - range.low);
    if (param->step <= 0)
        return clamp(round_to_digits(value, (range.high - range.low) / 2, 3), range.low, range.high);
    const double origin = isfinite(param->min) ? param->min : param->fallback.numbers[part];
    const double last = floor((range.high - origin) / param->step + 1e-9);
    const double stepped = origin + fmin(round((value - origin) / param->step), last) * param->step;
    return clamp(round_to_digits(stepped, fmax(fabs(stepped), param->step), 12), param->min, param->max);
}

void cli_rgb_from_hsv(const double hsv[3], double rgb[3]) {
    for (int c = 0; c < 3; c++) {
        const double sector = fmod(5 - 2 * c + 6 * hsv[0], 6);
        rgb[c] = hsv[2] * (1 - hsv[1] * clamp(fmin(sector, 4 - sector), 0, 1));
    }
}

void cli_update_hsv(const double rgb[3], double hsv[3]) {
    double shown[3], gap = 0;
    cli_rgb_from_hsv(hsv, shown);
    int top = 0;
    for (int c = 0; c < 3; c++) {
        gap = fmax(gap, fabs(shown[c] - rgb[c]));
        top = rgb[c] > rgb[top] ? c : top;
    }
    if (gap < 1.0 / 255)
        return;
    const double chroma = rgb[top] - fmin(rgb[0], fmin(rgb[1], rgb[2]));
    hsv[2] = clamp(rgb[top], 0, 1);
    if (rgb[top] > 0)
        hsv[1] = clamp(chroma / rgb[top], 0, 1);
    if (chroma > 0)
        hsv[0] = fmod(6 + 2 * top + (rgb[(top + 1) % 3] - rgb[(top + 2) % 3]) / chroma, 6) / 6;
}
