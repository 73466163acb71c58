#include "mesh/packing.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define MAX_GAP_SHARE 0.3 // of the side that each would have if the rectangles were equal squares

enum { MAX_STEPS = 128, SEARCH_ROUNDS = 14 };

// The top of what has been placed: step k is at height y from its x to the next step's.
typedef struct skyline {
    struct step {
        double x, y;
    } steps[MAX_STEPS + 2];
    int count;
} skyline;

static double step_end(const skyline *sky, int k) {
    return k + 1 < sky->count ? sky->steps[k + 1].x : 1;
}

// The step at whose left end a rectangle would lie lowest, and how high that is.
static int find_lowest(const skyline *sky, double width, double *lowest) {
    int best = 0;
    *lowest = INFINITY;
    for (int k = 0; k < sky->count && sky->steps[k].x + width <= 1; k++) {
        double y = sky->steps[k].y, right = sky->steps[k].x + width;
        for (int under = k + 1; y < *lowest && under < sky->count && sky->steps[under].x < right; under++)
            y = sky->steps[under].y > y ? sky->steps[under].y : y;
        if (y < *lowest) {
            *lowest = y;
            best = k;
        }
    }
    return best;
}

static void move_steps(skyline *sky, int to, int from) {
    memmove(&sky->steps[to], &sky->steps[from], (size_t)(sky->count - from) * sizeof *sky->steps);
    sky->count += to - from;
}

// Levels the two neighbouring steps that waste the least, to bound the work for each rectangle.
static void level_a_step(skyline *sky) {
    int best = 1;
    double least = INFINITY;
    for (int k = 1; k < sky->count; k++) {
        double waste = fabs(sky->steps[k].y - sky->steps[k - 1].y) * (step_end(sky, k) - sky->steps[k - 1].x);
        if (waste < least) {
            least = waste;
            best = k;
        }
    }
    sky->steps[best - 1].y = fmax(sky->steps[best - 1].y, sky->steps[best].y);
    move_steps(sky, best, best + 1);
}

static void build_on(skyline *sky, int first, double width, double top) {
    double left = sky->steps[first].x, right = left + width;
    int beyond = first;
    while (beyond < sky->count && step_end(sky, beyond) <= right)
        beyond++;
    if (beyond < sky->count)
        sky->steps[beyond].x = right;
    move_steps(sky, first + 1, beyond);
    sky->steps[first] = (struct step){left, top};
    if (sky->count > MAX_STEPS)
        level_a_step(sky);
}

static bool place_all(scntex_rectangle *rectangles, size_t count, double gap, double scale, bool *fit,
                      const scntex_pace *pace, scntex_error *error) {
    skyline sky = {.count = 1};
    *fit = false;
    for (size_t i = 0; i < count; i++) {
        double width = rectangles[i].width * scale + gap, height = rectangles[i].height * scale + gap, y;
        int step = find_lowest(&sky, width, &y);
        if (y + height > 1)
            return true;
        rectangles[i].x = sky.steps[step].x + gap / 2;
        rectangles[i].y = y + gap / 2;
        build_on(&sky, step, width, y + height);
        if (!scntex_pace_step(pace, i, error))
            return false;
    }
    *fit = true;
    return true;
}

static int tallest_first(const void *left, const void *right) {
    const scntex_rectangle *a = left, *b = right;
    return a->height != b->height ? (a->height < b->height) - (a->height > b->height)
                                  : (a->id > b->id) - (a->id < b->id);
}

double scntex_gap_for(size_t count, double wanted) {
    return fmin(wanted, MAX_GAP_SHARE / sqrt((double)count));
}

bool scntex_pack_rectangles(scntex_rectangle *rectangles, size_t count, double gap, double *scale,
                            const scntex_pace *pace, scntex_error *error) {
    qsort(rectangles, count, sizeof *rectangles, tallest_first);
    double area = 0, longest = 0;
    for (size_t i = 0; i < count; i++) {
        area += rectangles[i].width * rectangles[i].height;
        longest = fmax(longest, fmax(rectangles[i].width, rectangles[i].height));
    }
    // At scale 0 there is nothing but gaps, which fit.
    double fits = 0, too_large = longest > 0 ? 1 / fmax(longest, sqrt(area)) : 0;
    bool fit;
    for (int round = 0; round < SEARCH_ROUNDS; round++) {
        double tried = (fits + too_large) / 2;
        if (!scntex_pace_ask(pace, error) || !place_all(rectangles, count, gap, tried, &fit, pace, error))
            return false;
        *(fit ? &fits : &too_large) = tried;
    }
    *scale = fits;
    return place_all(rectangles, count, gap, fits, &fit, pace, error);
}
