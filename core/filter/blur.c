// A Gaussian blur along each axis in turn, on a bundle of neighbouring lines at a time.
//
// A narrow kernel is applied tap by tap. A wide one is written as a short sum of cosines, whose sums over a
// sliding window each follow from the last in constant time.
#include "filter/support.h"

#include "base/dispatch.h"
#include "base/integers.h"
#include "base/memory.h"

#include <stdlib.h>

enum { LANES = 16, TERMS = 8, WIDEST_BY_TAPS = 40 };
enum { TAPS_IN_SPAN = 1 << 20 }; // between chances to cancel

#define SIGMAS_IN_RADIUS 3.0
// The cosines repeat the Gaussian this many sigmas apart. That and TERMS both leave an error of 1e-6.
#define PERIOD_IN_SIGMAS 8.3
// Sliding leaves a trace of what it has passed, far below this share of the largest value.
#define SLIDING_RESIDUE 1e-11
// A larger value, or one that is not finite, would leave a trace that shows.
#define LARGEST_TO_SLIDE 1e6F

typedef struct phase {
    double cosine, sine;
} phase;

typedef struct cosine_term {
    double weight;
    phase step, edge; // the turn over one pixel, and over the reach
} cosine_term;

typedef struct blur_pass {
    const scntex_filter_task *task;
    int axis, reach, length;
    float *taps; // from the centre outwards
    cosine_term terms[TERMS];
} blur_pass;

typedef float bundle[LANES];

static double gaussian(double distance, double sigma) {
    return exp(-distance * distance / (2 * sigma * sigma));
}

static void fill_taps(blur_pass *pass, double sigma) {
    double total = 0;
    for (int i = -pass->reach; i <= pass->reach; i++)
        total += gaussian(i, sigma);
    for (int i = 0; i <= pass->reach; i++)
        pass->taps[i] = (float)(gaussian(i, sigma) / total);
}

static void fill_terms(blur_pass *pass, double sigma) {
    double total = 0, reach = pass->reach;
    for (int k = 0; k < TERMS; k++) {
        double turn = 2 * M_PI * k / (PERIOD_IN_SIGMAS * sigma);
        double weight = (k ? 2 : 1) * gaussian(turn, 1 / sigma);
        pass->terms[k] =
            (cosine_term){weight, {cos(turn), sin(turn)}, {cos(turn * reach), sin(turn * reach)}};
        total += weight * (k ? sin(turn * (reach + 0.5)) / sin(turn / 2) : 2 * reach + 1);
    }
    for (int k = 0; k < TERMS; k++)
        pass->terms[k].weight /= total;
}

// `lines` starts `reach` before the first pixel. Summing differences from the centre keeps flat areas exact.
SCNTEX_INLINE void apply_taps_inline(const blur_pass *pass, bundle *lines, int count,
                                     bundle *restrict blurred) {
    for (int i = 0; i < count; i++) {
        bundle *centre = lines + i + pass->reach;
        float sums[LANES] = {0};
        for (int tap = pass->reach; tap > 0; tap--)
            for (int lane = 0; lane < LANES; lane++)
                sums[lane] +=
                    pass->taps[tap] * (centre[-tap][lane] + centre[tap][lane] - 2 * centre[0][lane]);
        for (int lane = 0; lane < LANES; lane++)
            blurred[i][lane] = centre[0][lane] + sums[lane];
    }
}

SCNTEX_DISPATCHED(apply_taps, (const blur_pass *pass, bundle *lines, int count, bundle *blurred),
                  (pass, lines, count, blurred))

static void apply_taps_in_spans(const blur_pass *pass, bundle *lines, bundle *blurred,
                                const scntex_filter_worker *worker) {
    int span = TAPS_IN_SPAN / pass->reach;
    for (int i = 0; i < pass->length && (i == 0 || scntex_filter_may_go_on(worker)); i += span)
        apply_taps(pass, lines + i, scntex_min(span, pass->length - i), blurred + i);
}

// For each term, (real, imaginary) is the window's sum, each value turned by its distance from the centre.
SCNTEX_INLINE void slide_inline(const blur_pass *pass, bundle *lines, double residue,
                                bundle *restrict blurred) {
    static const bundle nothing;
    double real[TERMS][LANES] = {{0}}, imaginary[TERMS][LANES] = {{0}};
    for (int i = -2 * pass->reach; i < pass->length; i++) {
        const float *entering = lines[i + 2 * pass->reach], *leaving = i < 0 ? nothing : lines[i];
        double sums[LANES] = {0};
        for (int k = 0; k < TERMS; k++) {
            cosine_term term = pass->terms[k];
            for (int lane = 0; lane < LANES; lane++) {
                double x = real[k][lane] + term.edge.cosine * entering[lane];
                double y = imaginary[k][lane] + term.edge.sine * ((double)entering[lane] + leaving[lane]);
                sums[lane] += term.weight * x;
                x -= term.edge.cosine * leaving[lane];
                real[k][lane] = x * term.step.cosine + y * term.step.sine;
                imaginary[k][lane] = y * term.step.cosine - x * term.step.sine;
            }
        }
        for (int lane = 0; i >= 0 && lane < LANES; lane++)
            blurred[i][lane] = fabs(sums[lane]) < residue ? 0 : (float)sums[lane];
    }
}

SCNTEX_DISPATCHED(slide, (const blur_pass *pass, bundle *lines, double residue, bundle *blurred),
                  (pass, lines, residue, blurred))

static float largest_magnitude(bundle *lines, int count) {
    int32_t largest = 0;
    for (int i = 0; i < count; i++) {
        for (int lane = 0; lane < LANES; lane++) {
            int32_t key = scntex_sort_key(fabsf(lines[i][lane]));
            largest = key > largest ? key : largest;
        }
    }
    return scntex_value_of_key(largest);
}

static void blur_bundle(const void *context, int part, const scntex_filter_worker *worker) {
    const blur_pass *pass = context;
    const scntex_filter_task *task = pass->task;
    ptrdiff_t along = pass->axis == 0 ? 1 : task->size[0], across = pass->axis == 0 ? task->size[0] : 1;
    float *first = task->plane + part * LANES * across;
    int left = task->size[1 - pass->axis] - part * LANES, lanes = scntex_min(left, LANES);
    int extended = pass->length + 2 * pass->reach;
    bundle *lines = worker->scratch, *blurred = lines + extended;
    for (int i = 0; i < extended; i++) {
        const float *source = first + scntex_pixel_at(task, pass->axis, i - pass->reach) * along;
        for (int lane = 0; lane < LANES; lane++)
            lines[i][lane] = lane < lanes ? source[lane * across] : 0;
    }
    float largest = pass->reach > WIDEST_BY_TAPS ? largest_magnitude(lines, extended) : INFINITY;
    if (largest <= LARGEST_TO_SLIDE)
        slide(pass, lines, largest * SLIDING_RESIDUE, blurred);
    else
        apply_taps_in_spans(pass, lines, blurred, worker);
    for (int i = 0; i < pass->length; i++)
        for (int lane = 0; lane < lanes; lane++)
            first[i * along + lane * across] = blurred[i][lane];
}

static bool blur_along(const scntex_filter_task *task, int axis, scntex_error *error) {
    blur_pass blur = {.task = task, .axis = axis, .reach = task->reach[axis], .length = task->size[axis]};
    if (blur.reach == 0)
        return true;
    blur.taps = scntex_alloc((size_t)blur.reach + 1, sizeof *blur.taps, error);
    if (!blur.taps)
        return false;
    double sigma = task->filter->radius[axis] / SIGMAS_IN_RADIUS;
    fill_taps(&blur, sigma);
    fill_terms(&blur, sigma);
    scntex_filter_pass pass = {.run = blur_bundle,
                               .context = &blur,
                               .parts = (task->size[1 - axis] + LANES - 1) / LANES,
                               .scratch_size = 2 * (size_t)(blur.length + blur.reach) * sizeof(bundle),
                               .index = axis,
                               .count = 2};
    bool done = scntex_run_filter_pass(task, &pass, error);
    free(blur.taps);
    return done;
}

bool scntex_filter_blur(const scntex_filter_task *task, scntex_error *error) {
    return blur_along(task, 0, error) && blur_along(task, 1, error);
}
