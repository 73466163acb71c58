#include "drawing/svg_path.h"

#include "base/text.h"

#include <math.h>
#include <string.h>

enum { MOST_NUMBERS = 7, LARGEST_EXPONENT = 9999 };

#define WIDEST_ARC (M_PI / 4) // for one cubic curve, which then strays by 4e-6 of the radius

// What follows each command: x and y count from the pen when the letter is small, n is any other number, and
// f a flag.
static const char *const arguments_of['z' + 1] = {
    ['m'] = "xy",   ['l'] = "xy",   ['h'] = "x",  ['v'] = "y",       ['c'] = "xyxyxy",
    ['s'] = "xyxy", ['q'] = "xyxy", ['t'] = "xy", ['a'] = "nnnffxy", ['z'] = ""};

typedef struct reader {
    const char *data;
    size_t at, length;
    scntex_pen *pen;
    int previous;         // command, as a small letter
    scntex_point control; // the last of the previous curve
    scntex_error *error;
} reader;

static char peek(const reader *in) {
    return in->at < in->length ? in->data[in->at] : (char)0;
}

static bool take(reader *in, const char *choices) {
    bool found = peek(in) && strchr(choices, peek(in));
    in->at += found;
    return found;
}

static void skip_separators(reader *in) {
    while (take(in, " \t\r\n\f,"))
        continue;
}

static bool expected(const reader *in, const char *what) {
    if (in->at == in->length)
        return scntex_fail(in->error, SCNTEX_ERROR_ARGUMENT, "the path ends where %s should be", what);
    char found = peek(in) > ' ' && peek(in) <= '~' ? peek(in) : (char)'?';
    return scntex_fail(in->error, SCNTEX_ERROR_ARGUMENT,
                       "character %zu of the path is '%c', where %s should be", in->at + 1, found, what);
}

// Appends digits to `value`, and returns how many.
static double read_digits(reader *in, double *value) {
    size_t first = in->at;
    while (take(in, "0123456789"))
        *value = *value * 10 + (in->data[in->at - 1] - '0');
    return (double)(in->at - first);
}

static double read_sign(reader *in) {
    return take(in, "+-") && in->data[in->at - 1] == '-' ? -1 : 1;
}

// Not strtod, which follows the locale and takes words and hexadecimal too.
static bool read_number(reader *in, double *number) {
    double sign = read_sign(in), digits = 0, exponent = 0;
    double whole = read_digits(in, &digits), decimals = take(in, ".") ? read_digits(in, &digits) : 0;
    if (whole + decimals == 0)
        return expected(in, "a number");
    if (take(in, "eE")) {
        double direction = read_sign(in);
        if (read_digits(in, &exponent) == 0)
            return expected(in, "an exponent");
        exponent = direction * fmin(exponent, LARGEST_EXPONENT);
    }
    exponent -= decimals;
    *number =
        digits == 0 ? 0 : sign * (exponent < 0 ? digits / pow(10, -exponent) : digits * pow(10, exponent));
    return isfinite(*number) ||
           scntex_fail(in->error, SCNTEX_ERROR_ARGUMENT,
                       "the number before character %zu of the path is too large", in->at + 1);
}

static bool read_arguments(reader *in, const char *kinds, bool relative, double *numbers) {
    for (; *kinds; kinds++, numbers++) {
        skip_separators(in);
        *numbers = peek(in) == '1';
        if (*kinds == 'f' ? !take(in, "01") && !expected(in, "a flag, 0 or 1,") : !read_number(in, numbers))
            return false;
        if (relative && (*kinds == 'x' || *kinds == 'y'))
            *numbers += *kinds == 'x' ? in->pen->at.x : in->pen->at.y;
    }
    return true;
}

typedef struct ellipse {
    scntex_point centre;
    double radii[2], cosine, sine;
} ellipse;

// The point at an angle, moved `ahead` along the tangent there.
static scntex_point on_ellipse(const ellipse *e, double angle, double ahead) {
    double x = (cos(angle) - ahead * sin(angle)) * e->radii[0],
           y = (sin(angle) + ahead * cos(angle)) * e->radii[1];
    return (scntex_point){e->centre.x + x * e->cosine - y * e->sine,
                          e->centre.y + x * e->sine + y * e->cosine};
}

// Works where the ellipse is the unit circle, and the origin is halfway between the ends.
static void draw_arc(scntex_pen *pen, const double *numbers) {
    scntex_point from = pen->at, to = {numbers[5], numbers[6]};
    bool is_large = numbers[3] != 0, rises = numbers[4] != 0;
    double tilt = fmod(numbers[2], 360) * M_PI / 180, dx = (from.x - to.x) / 2, dy = (from.y - to.y) / 2;
    ellipse e = {{to.x + dx, to.y + dy}, {fabs(numbers[0]), fabs(numbers[1])}, cos(tilt), sin(tilt)};
    double x = (dx * e.cosine + dy * e.sine) / e.radii[0], y = (dy * e.cosine - dx * e.sine) / e.radii[1];
    double half_chord = hypot(x, y);
    if (!isnormal(half_chord)) {
        scntex_pen_line(pen, to);
        return;
    }
    for (int k = 0; k < 2; k++)
        e.radii[k] *= fmax(half_chord, 1); // radii that cannot reach grow until they do
    double half_angle = asin(fmin(half_chord, 1)), chord_angle = atan2(y, x);
    double sweep = (is_large ? 2 * (M_PI - half_angle) : 2 * half_angle) * (rises ? 1 : -1);
    double start = chord_angle + copysign(M_PI / 2, sweep) - sweep / 2;
    e.centre = (scntex_point){0};
    scntex_point offset = on_ellipse(&e, start, 0);
    e.centre = (scntex_point){from.x - offset.x, from.y - offset.y};

    int pieces = (int)ceil(fabs(sweep) / WIDEST_ARC);
    double step = sweep / pieces, handle = 4 * tan(step / 4) / 3;
    for (int k = 1; k <= pieces; k++)
        scntex_pen_cubic(pen, on_ellipse(&e, start + (k - 1) * step, handle),
                         on_ellipse(&e, start + k * step, -handle),
                         k == pieces ? to : on_ellipse(&e, start + k * step, 0));
}

// The first control point of a curve that carries on smoothly from one of the `kinds`.
static scntex_point reflected(const reader *in, const char *kinds) {
    scntex_point at = in->pen->at;
    return strchr(kinds, in->previous) ? (scntex_point){2 * at.x - in->control.x, 2 * at.y - in->control.y}
                                       : at;
}

static void draw(reader *in, int command, const double *n) {
    scntex_pen *pen = in->pen;
    scntex_point first = {n[0], n[1]}, second = {n[2], n[3]}, control = first;
    switch (command) {
    case 'm': scntex_pen_move(pen, first); break;
    case 'l': scntex_pen_line(pen, first); break;
    case 'h': scntex_pen_line(pen, (scntex_point){n[0], pen->at.y}); break;
    case 'v': scntex_pen_line(pen, (scntex_point){pen->at.x, n[0]}); break;
    case 'c': scntex_pen_cubic(pen, first, control = second, (scntex_point){n[4], n[5]}); break;
    case 's': scntex_pen_cubic(pen, reflected(in, "cs"), first, second); break;
    case 'q': scntex_pen_quadratic(pen, first, second); break;
    case 't': scntex_pen_quadratic(pen, control = reflected(in, "qt"), first); break;
    case 'a': draw_arc(pen, n); break;
    default: scntex_pen_close(pen); break;
    }
    in->previous = command;
    in->control = control;
}

static bool starts_number(char c) {
    return c && strchr("0123456789+-.", c);
}

bool scntex_draw_svg_path(scntex_pen *pen, const char *data, size_t length, scntex_error *error) {
    reader in = {.data = data, .length = length, .pen = pen, .error = error};
    skip_separators(&in);
    if (scntex_ascii_lower(peek(&in)) != 'm')
        return expected(&in, "the first command, M,");
    while (in.at < length) {
        int command = scntex_ascii_lower(peek(&in));
        if (command < 'a' || command > 'z' || !arguments_of[command])
            return expected(&in, "a command, one of MLHVCSQTAZ,");
        bool relative = data[in.at++] == command;
        do {
            double numbers[MOST_NUMBERS] = {0};
            if (!read_arguments(&in, arguments_of[command], relative, numbers))
                return false;
            draw(&in, command, numbers);
            command = command == 'm' ? 'l' : command; // further points after a move are lines
            skip_separators(&in);
        } while (command != 'z' && starts_number(peek(&in)));
    }
    return true;
}
