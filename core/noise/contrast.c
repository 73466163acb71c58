#include "noise/contrast.h"

#include "noise/sources.h"

#include <math.h>

static double sparse_gain(double density) {
    double kernel_energy = 4 * M_PI * 1024 / 45045 * pow(SCNTEX_KERNEL_RADIUS, 3); // the cubic, squared
    double value_variance = (256.0 * 256 - 1) / 12 / (128 * 128);
    return 1 / (3 * sqrt(density * value_variance * kernel_energy));
}

// Corners are independent, so the variance at a point is the sum of their squared weights times that of a
// corner's term. These figures are that sum integrated over a cell, and the height where a slice matches it.
scntex_contrast scntex_contrast_of(scntex_op op, double density, scntex_interpolation interpolation) {
    static const scntex_contrast value[] = {
        [SCNTEX_INTERPOLATION_LINEAR] = {1.060661, 0.2113},
        [SCNTEX_INTERPOLATION_SMOOTH] = {0.901740, 0.2458},
        [SCNTEX_INTERPOLATION_QUINTIC] = {0.832414, 0.2681},
    };
    switch (op) {
    case SCNTEX_OP_NOISE: return (scntex_contrast){sparse_gain(density), 0};
    case SCNTEX_OP_PERLIN: return (scntex_contrast){1.745716, 0.2388};
    case SCNTEX_OP_SIMPLEX: return (scntex_contrast){34.596652, 0.1252};
    case SCNTEX_OP_VALUE: return value[interpolation];
    default: return (scntex_contrast){1, 0};
    }
}
