#include "io/image/primaries.h"

#include <math.h>
#include <string.h>

#define IDENTITY_TOLERANCE 0.002

static const scntex_color_matrix IDENTITY = {{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
static const scntex_chromaticities SRGB = {{0.64, 0.33}, {0.30, 0.60}, {0.15, 0.06}, {0.3127, 0.3290}};
// From XYZ to the responses of the eye's cones.
static const scntex_color_matrix BRADFORD = {
    {{0.8951, -0.7502, 0.0389}, {0.2664, 1.7135, -0.0685}, {-0.1614, 0.0367, 1.0296}}};

typedef struct triple {
    double parts[3];
} triple;

static triple times(const scntex_color_matrix *matrix, const double *vector) {
    triple product = {{0}};
    for (int row = 0; row < 3; row++)
        for (int column = 0; column < 3; column++)
            product.parts[row] += matrix->columns[column][row] * vector[column];
    return product;
}

static double determinant(const scntex_color_matrix *matrix) {
    const double *a = matrix->columns[0], *b = matrix->columns[1], *c = matrix->columns[2];
    return a[0] * (b[1] * c[2] - b[2] * c[1]) + a[1] * (b[2] * c[0] - b[0] * c[2]) +
           a[2] * (b[0] * c[1] - b[1] * c[0]);
}

// The vector that the matrix turns into `product`, by Cramer's rule.
static triple solve(const scntex_color_matrix *matrix, triple product) {
    triple vector;
    for (int column = 0; column < 3; column++) {
        scntex_color_matrix replaced = *matrix;
        memcpy(replaced.columns[column], product.parts, sizeof product.parts);
        vector.parts[column] = determinant(&replaced) / determinant(matrix);
    }
    return vector;
}

static triple white_of(const scntex_chromaticities *primaries) {
    double x = primaries->white[0], y = primaries->white[1];
    return (triple){{x / y, 1, (1 - x - y) / y}};
}

// Each primary is as bright as it must be for the three to add up to white.
static scntex_color_matrix to_xyz(const scntex_chromaticities *primaries) {
    const double *points[] = {primaries->red, primaries->green, primaries->blue};
    scntex_color_matrix matrix;
    for (int i = 0; i < 3; i++)
        memcpy(matrix.columns[i], (double[]){points[i][0], points[i][1], 1 - points[i][0] - points[i][1]},
               sizeof matrix.columns[i]);
    triple shares = solve(&matrix, white_of(primaries));
    for (int i = 0; i < 9; i++)
        matrix.columns[i / 3][i % 3] *= shares.parts[i / 3];
    return matrix;
}

static triple adapt(const double *xyz, triple from_white, triple to_white) {
    triple cones = times(&BRADFORD, xyz);
    triple from = times(&BRADFORD, from_white.parts), to = times(&BRADFORD, to_white.parts);
    for (int i = 0; i < 3; i++)
        cones.parts[i] *= to.parts[i] / from.parts[i];
    return solve(&BRADFORD, cones);
}

scntex_color_matrix scntex_matrix_of_primaries(const scntex_chromaticities *primaries) {
    // This is how an EXR says that it holds XYZ itself, which has no white of its own to adapt from.
    bool is_xyz = primaries->red[0] == 1 && primaries->green[1] == 1 && primaries->blue[0] == 0;
    triple white = white_of(is_xyz ? &SRGB : primaries);
    scntex_color_matrix matrix = to_xyz(primaries), ours = to_xyz(&SRGB);
    for (int column = 0; column < 3; column++) {
        triple rgb = solve(&ours, adapt(matrix.columns[column], white, white_of(&SRGB)));
        memcpy(matrix.columns[column], rgb.parts, sizeof rgb.parts);
    }
    return isnormal(determinant(&matrix)) ? matrix : IDENTITY;
}

bool scntex_apply_color_matrix(scntex_texture *texture, const scntex_color_matrix *matrix) {
    bool differs = false;
    for (int i = 0; i < 9; i++)
        differs |= fabs(matrix->columns[i / 3][i % 3] - IDENTITY.columns[i / 3][i % 3]) > IDENTITY_TOLERANCE;
    size_t count = scntex_texture_plane_size(texture);
    for (float *red = texture->texels; differs && red < texture->texels + count; red++) {
        triple rgb = times(matrix, (double[]){red[0], red[count], red[2 * count]});
        for (size_t channel = 0; channel < 3; channel++)
            red[channel * count] = (float)rgb.parts[channel];
    }
    return differs;
}
