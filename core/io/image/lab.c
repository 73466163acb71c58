#include "io/image/lab.h"

#include "base/srgb.h"

// From shares of the white of D50 in XYZ to linear sRGB.
static const double TO_RGB[3][3] = {
    {3.021734, -1.616867, -0.404867}, {-0.943749, 1.916142, 0.027607}, {0.069371, -0.228991, 1.159620}};

static double share_of_white(double root) {
    const double knee = 6.0 / 29;
    return root > knee ? root * root * root : 3 * knee * knee * (root - 4.0 / 29);
}

// From -128 to 128.
static double opponent_of(float stored, int bits, bool twos_complement) {
    double value = 256 * round(stored * (ldexp(1, bits) - 1)) / ldexp(1, bits);
    return !twos_complement ? value - 128 : value < 128 ? value : value - 256;
}

static double encoded(double linear) {
    if (linear <= SCNTEX_SRGB_TOE_END)
        return fmax(linear, 0) * SCNTEX_SRGB_TOE_SLOPE;
    return (1 + SCNTEX_SRGB_OFFSET) * pow(fmin(linear, 1), 1 / SCNTEX_SRGB_GAMMA) - SCNTEX_SRGB_OFFSET;
}

void scntex_convert_lab(scntex_stored_image *image, bool twos_complement) {
    size_t count = scntex_texture_plane_size(image->texture);
    for (float *pixel = image->texture->texels; pixel < image->texture->texels + count; pixel++) {
        double root = (100.0 * pixel[0] + 16) / 116;
        double x = share_of_white(root + opponent_of(pixel[count], image->type.bits, twos_complement) / 500);
        double y = share_of_white(root);
        double z =
            share_of_white(root - opponent_of(pixel[2 * count], image->type.bits, twos_complement) / 200);
        for (size_t i = 0; i < 3; i++)
            pixel[i * count] = (float)encoded(TO_RGB[i][0] * x + TO_RGB[i][1] * y + TO_RGB[i][2] * z);
    }
}
