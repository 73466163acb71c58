// Neighbourhood filters, from their definitions: the body around the input's x and y, at the input's z.
//
// The product filters pixels and interpolates the result, so each range allows for a pixel's doubt about the
// rim of the disc, and for how much the body bends within a pixel. That suits smooth bodies only.
#include "check.h"
#include "primitives.h"

#include <stdlib.h>
#include <string.h>

enum { REACH = 9, SIDE = 2 * REACH + 1 }; // of the patch, in points

#define RIM 1.5           // pixels that the patch reaches past the radius
#define BEND_SHARE 0.25   // interpolating costs 1/8 of a second difference, and a coarse kernel as much again
#define BLUR_TAIL 0.06    // the share of a blur's effect that is lost by ending it at a whole pixel
#define SLICE_DOUBT 0.004 // from blending slices where z varies: half an 8-bit code of a signed field
#define MEDIAN_DOUBT 0.06 // in rank: the pixels of a small disc are few

// The body on a square of points around the sample.
typedef struct patch {
    oracle_step *step;
    const oracle_value *at;
    const oracle_sample *sample;
    double radius, pixel, spacing; // in the units of the input
    double values[SIDE][SIDE];
    double doubt; // the widest range of the body
} patch;

void oracle_body_at(const oracle_step *step, const oracle_sample *sample, const oracle_value slopes[3],
                    const double place[3], oracle_value *values) {
    oracle_sample moved = *sample;
    moved.rounds = false; // resampling loses far more
    for (int k = 0; k < 3; k++) {
        moved.inputs[SCNTEX_OP_X + k] = oracle_exactly(place[k], ORACLE_CURVED);
        oracle_set_slope(&moved.inputs[SCNTEX_OP_X + k], &slopes[k], 1);
    }
    oracle_evaluate(step->body, &moved, values);
}

static double body_at(patch *around, double dx, double dy) {
    const oracle_value *at = around->at;
    oracle_value body;
    oracle_body_at(around->step, around->sample, at,
                   (double[]){at[0].value + dx, at[1].value + dy, at[2].value}, &body);
    around->doubt = oracle_is_known(&body) ? fmax(around->doubt, body.high - body.low) : INFINITY;
    return body.value;
}

// The greatest second differences over a pixel, along x plus along y.
static double bend_of(const patch *around) {
    double most = 0;
    const double(*v)[SIDE] = around->values;
    for (int j = 1; j < SIDE - 1; j++)
        for (int i = 1; i < SIDE - 1; i++)
            most = fmax(most, fabs(v[j][i - 1] - 2 * v[j][i] + v[j][i + 1]) +
                                  fabs(v[j - 1][i] - 2 * v[j][i] + v[j + 1][i]));
    return most * pow(around->pixel / around->spacing, 2);
}

static oracle_value blur(patch *around) {
    double sum = 0, total = 0, sigma = around->radius / 3 / around->spacing;
    for (int j = -REACH; j <= REACH; j++) {
        for (int i = -REACH; i <= REACH; i++) {
            double weight = i || j ? exp(-(i * i + j * j) / (2 * sigma * sigma)) : 1;
            sum += weight * around->values[REACH + j][REACH + i];
            total += weight;
        }
    }
    oracle_value result = oracle_exactly(sum / total, ORACLE_CURVED);
    oracle_widen(&result, BLUR_TAIL * fabs(result.value - around->values[REACH][REACH]));
    return result;
}

static oracle_value curvature(patch *around) {
    oracle_value blurred = blur(around),
                 result = oracle_exactly(around->values[REACH][REACH] - blurred.value, ORACLE_CURVED);
    oracle_widen(&result, blurred.high - blurred.value);
    return result;
}

static int compare_numbers(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

// The value in a disc that has this share of the others below it.
static double ranked(const patch *around, double radius, double share) {
    double values[SIDE * SIDE];
    size_t count = 0;
    for (int j = -REACH; j <= REACH; j++)
        for (int i = -REACH; i <= REACH; i++)
            if (hypot(i, j) * around->spacing <= fmax(radius, 0))
                values[count++] = around->values[REACH + j][REACH + i];
    qsort(values, count, sizeof *values, compare_numbers);
    return values[lround(share * (double)(count - 1))];
}

static oracle_value of_rank(const patch *around, double share, double doubt) {
    oracle_value result = oracle_exactly(ranked(around, around->radius, share), ORACLE_CURVED);
    for (int way = -1; way <= 1; way += 2) {
        oracle_allow(&result, ranked(around, around->radius - around->pixel, share + way * doubt));
        oracle_allow(&result, ranked(around, around->radius + around->pixel, share + way * doubt));
    }
    return result;
}

static oracle_value dilate(patch *around) {
    return of_rank(around, 1, 0);
}

static oracle_value erode(patch *around) {
    return of_rank(around, 0, 0);
}

static oracle_value median(patch *around) {
    return of_rank(around, 0.5, MEDIAN_DOUBT);
}

enum { LINES = 8, STEPS = 6 };
#define LONGEST_STEP 3.7     // in pixels, between the centres that a line passes through
#define OCCLUSION_DOUBT 0.35 // as a share of what is closed

// The angle of the horizon. Over the outer half of the radius, what stands above the nearest slope fades.
static double horizon(patch *around, double angle, double nearest) {
    double centre = around->values[REACH][REACH], depth = around->step->node->settings->depth;
    double first = 0, above = 0;
    for (int k = 0; k < STEPS; k++) {
        double distance = nearest + (around->radius - nearest) * k / STEPS;
        double slope =
            (body_at(around, distance * cos(angle), distance * sin(angle)) - centre) * depth / distance;
        double inside = fmin(2 - 2 * distance / around->radius, 1);
        first = k == 0 ? slope : first;
        above = fmax(above, (slope - first) * inside * inside * (3 - 2 * inside));
    }
    return atan(first + above);
}

// A line whose two horizons stand at angles a and b is open by cos^2((a + b) / 2).
static double openness(patch *around, double nearest) {
    double sum = 0;
    for (int line = 0; line < LINES; line++) {
        double angle = M_PI * line / LINES;
        sum += pow(cos(fmax(horizon(around, angle, nearest) + horizon(around, angle + M_PI, nearest), 0) / 2),
                   2);
    }
    return sum / LINES;
}

static oracle_value occlusion(patch *around) {
    oracle_value result = oracle_exactly(1, ORACLE_CURVED);
    if (around->radius == 0)
        return result;
    result = oracle_exactly(openness(around, around->radius / SIDE), ORACLE_CURVED);
    oracle_allow(&result, openness(around, fmin(LONGEST_STEP * around->pixel, around->radius)));
    if (around->radius < LONGEST_STEP * around->pixel)
        oracle_allow(&result, 1);
    oracle_widen(&result, OCCLUSION_DOUBT * (1 - result.low));
    return result;
}

static const struct {
    const char *name;
    oracle_value (*filter)(patch *around);
} kinds[] = {{"blur", blur},     {"dilate", dilate},       {"erode", erode},
             {"median", median}, {"occlusion", occlusion}, {"curvature", curvature}};

// As far as the input moves from one sample to the next. A curved one may stand still in places, where the
// filter need be no finer than the bake.
double oracle_pixel_of(const oracle_step *step, const oracle_value *in) {
    double pixel = fmax(hypot(in[0].slope[0], in[0].slope[1]), hypot(in[1].slope[0], in[1].slope[1]));
    return oracle_are_linear(in) && pixel > 0 ? pixel : fmax(pixel, step->job->pixel);
}

// Where z varies the product blends slices, which it need not put closer than a pixel.
static double slice_doubt(const patch *around) {
    const oracle_value *at = around->at;
    if (at[2].form != ORACLE_CURVED && at[2].slope[0] == 0 && at[2].slope[1] == 0)
        return 0;
    oracle_value sides[2];
    for (int k = 0; k < 2; k++)
        oracle_body_at(around->step, around->sample, at,
                       (double[]){at[0].value, at[1].value, at[2].value + (2 * k - 1) * around->pixel},
                       &sides[k]);
    return SLICE_DOUBT +
           BEND_SHARE * fabs(sides[0].value - 2 * around->values[REACH][REACH] + sides[1].value);
}

void oracle_filter(oracle_step *step, const oracle_sample *sample, const oracle_value *in,
                   oracle_value *out) {
    const scntex_settings *settings = step->node->settings;
    patch around = {.step = step,
                    .at = in,
                    .sample = sample,
                    .radius = settings->radius,
                    .pixel = oracle_pixel_of(step, in)};
    around.spacing = (around.radius + RIM * around.pixel) / REACH;
    for (int j = 0; j < SIDE; j++)
        for (int i = 0; i < SIDE; i++)
            around.values[j][i] =
                body_at(&around, (i - REACH) * around.spacing, (j - REACH) * around.spacing);

    const char *name = scntex_op_describe(SCNTEX_OP_FILTER)->options[0]->choices[(int)settings->kind];
    for (size_t k = 0; k < sizeof kinds / sizeof *kinds; k++) {
        if (strcmp(kinds[k].name, name) == 0) {
            *out = kinds[k].filter(&around);
            oracle_widen(out, BEND_SHARE * bend_of(&around) + around.doubt + slice_doubt(&around));
            return;
        }
    }
    check_abort("a row for each kind of filter", __FILE__, __LINE__);
}
