#include "photo/blending.h"

#include "base/mix.h"

#include <math.h>

#define MARGIN 0.15
#define LEAST_CENTRALITY 0.02
#define LEAST_LUCK 0.4

static double centrality(double place) {
    place -= floor(place);
    double within = fmin(fmin(place, 1 - place) / MARGIN, 1);
    return fmax(4 * place * (1 - place), LEAST_CENTRALITY) * within * within * (3 - 2 * within);
}

static double luck(double crispness, uint32_t seed) {
    return 1 - crispness * (1 - LEAST_LUCK) * scntex_mix(seed) * 0x1p-32;
}

void scntex_patch_weights(scntex_blending blending, double x, double y, uint32_t seed,
                          float weights[SCNTEX_LATTICES]) {
    double scores[SCNTEX_LATTICES], best = 0, squares = 0;
    seed = scntex_mix(seed + 1);
    for (uint32_t k = 0; k < SCNTEX_LATTICES; k++) {
        double shift = (double)k / SCNTEX_LATTICES;
        scores[k] = centrality(x + shift) * centrality(y + shift) * luck(blending.crispness, seed + 2 * k) *
                    luck(blending.crispness, seed + 2 * k + 1);
        best = fmax(best, scores[k]);
    }
    for (int k = 0; k < SCNTEX_LATTICES; k++) {
        scores[k] = fmax(scores[k] / best - (1 - blending.softness), 0);
        squares += scores[k] * scores[k];
    }
    for (int k = 0; k < SCNTEX_LATTICES; k++)
        weights[k] = (float)(scores[k] / sqrt(squares));
}
