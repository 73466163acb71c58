// The most even shares that meet a condition on a mean are an exponential of what is averaged. So shares fall
// off with the square of a place's strays, ever faster until the rest are typical enough, and lean whichever
// way makes those cancel.
#include "photo/typical.h"

#include "base/integers.h"

#include <math.h>

enum {
    ALONG = SCNTEX_PLACES_ALONG,
    PLACES = SCNTEX_PLACES,
    STRAYS = SCNTEX_MOST_STRAYS,
    MOST_ROUNDS = 24,
    SWEEPS = 3,
    SPARINGS = 3
};

#define WANTED_STRAY 0.004 // a standard deviation
#define LEAST_VARIETY 0.25 // of the places stay in use, or the same few things would keep turning up
#define MOST_USE 1.25      // of any part of the picture, against what even shares give it
#define FIRST_FALL 0.2     // per mean square
#define FALL_GROWTH 0.4    // from round to round
#define STIFFNESS 1e-4     // the stray that is put up with for each unit of lean, as some cannot be mended

typedef struct choice {
    const scntex_strays *strays;
    const int *reach;
    double *shares;
    double leans[STRAYS];
} choice;

static double size_of(const scntex_strays *strays) {
    double squares = 0;
    for (int k = 0; k < STRAYS; k++)
        squares += (double)strays->of[k] * strays->of[k];
    return squares;
}

// Makes them add up to 1, and returns the share of the places that are in effect in use.
static double normalise(const choice *among) {
    double total = 0, squares = 0;
    for (int i = 0; i < PLACES; i++)
        total += among->shares[i];
    for (int i = 0; i < PLACES; i++) {
        among->shares[i] /= total;
        squares += among->shares[i] * among->shares[i];
    }
    return 1 / (squares * PLACES);
}

// One of Newton's steps for one level. Returns the mean square of its strays.
static double lean(choice *among, int level) {
    double total = 0, mean = 0, square = 0, largest = 0;
    for (int i = 0; i < PLACES; i++) {
        double stray = among->strays[i].of[level];
        total += among->shares[i];
        mean += among->shares[i] * stray;
        square += among->shares[i] * stray * stray;
        largest = fabs(stray) > largest ? fabs(stray) : largest;
    }
    if (largest == 0)
        return 0;
    double step = -(mean / total + STIFFNESS * among->leans[level]) / (square / total + STIFFNESS);
    step = fmin(fmax(step, -2 / largest), 2 / largest); // further off, the slope says little
    among->leans[level] += step;
    for (int i = 0; i < PLACES; i++)
        among->shares[i] *= expf((float)step * among->strays[i].of[level]);
    return square / total;
}

// The mean of the places within reach along one axis.
static void average_along(const choice *among, int axis, float values[PLACES]) {
    int stride = axis ? ALONG : 1;
    for (int line = 0; line < ALONG; line++) {
        float *at = values + (axis ? line : line * ALONG), sums[ALONG + 1] = {0};
        for (int k = 0; k < ALONG; k++)
            sums[k + 1] = sums[k] + at[k * stride];
        for (int k = 0; k < ALONG; k++) {
            int first = scntex_max(k - among->reach[axis], 0),
                end = scntex_min(k + among->reach[axis] + 1, ALONG);
            at[k * stride] = (sums[end] - sums[first]) / (float)(end - first);
        }
    }
}

// Typical places may all lie around one striking thing, which would then turn up everywhere.
static void spare_overused(const choice *among) {
    float use[PLACES];
    normalise(among);
    for (int i = 0; i < PLACES; i++)
        use[i] = (float)(among->shares[i] * PLACES);
    average_along(among, 0, use);
    average_along(among, 1, use);
    for (int i = 0; i < PLACES; i++)
        use[i] = use[i] > MOST_USE ? logf(use[i] / (float)MOST_USE) : 0;
    average_along(among, 0, use);
    average_along(among, 1, use);
    for (int i = 0; i < PLACES; i++)
        among->shares[i] *= expf(-use[i]);
}

// Returns the mean square of the worst level's strays.
static double cancel_strays(choice *among) {
    double worst = 0;
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
        for (int k = 0; k < SPARINGS; k++)
            spare_overused(among);
        worst = 0;
        for (int level = 0; level < STRAYS; level++)
            worst = fmax(worst, lean(among, level));
    }
    return worst;
}

void scntex_share_places(const scntex_strays strays[PLACES], const int reach[2], double patches,
                         double shares[PLACES]) {
    choice among = {.strays = strays, .reach = reach, .shares = shares};
    double usual = 0, fall = 0;
    for (int i = 0; i < PLACES; i++) {
        shares[i] = 1;
        usual += size_of(&strays[i]) / PLACES;
    }
    for (int round = 0;; round++) {
        double worst = cancel_strays(&among), variety = normalise(&among);
        if (worst <= WANTED_STRAY * WANTED_STRAY * patches || variety < LEAST_VARIETY || round == MOST_ROUNDS)
            return;
        double more = fmax(fall * FALL_GROWTH, FIRST_FALL / usual), least = INFINITY;
        fall += more;
        for (int i = 0; i < PLACES; i++) {
            double size = size_of(&strays[i]);
            least = size < least ? size : least; // fmin here crashes GCC 12 for aarch64
        }
        for (int i = 0; i < PLACES; i++)
            shares[i] *= exp(-more * (size_of(&strays[i]) - least));
    }
}
