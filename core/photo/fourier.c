// Only the slowest axis is ever transformed, so that every butterfly runs along whole rows, in vectors. The
// axes take turns at being that one.
#include "photo/fourier.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef float four __attribute__((vector_size(16)));

enum { SMALLEST_SIDE = 8 }; // also the side of the blocks in which axes are exchanged

bool scntex_waves_create(scntex_waves *waves, int least, int dimensions, scntex_error *error) {
    *waves = (scntex_waves){.side = SMALLEST_SIDE, .dimensions = dimensions, .count = 1};
    while (waves->side < least)
        waves->side *= 2;
    for (int axis = 0; axis < dimensions; axis++)
        waves->count *= (size_t)waves->side;
    float **arrays[] = {&waves->real, &waves->imaginary, &waves->spare};
    for (size_t k = 0; k < SCNTEX_COUNT_OF(arrays); k++) {
        *arrays[k] = scntex_alloc(waves->count, sizeof(float), error);
        if (!*arrays[k])
            return false;
    }
    return true;
}

void scntex_waves_release(scntex_waves *waves) {
    free(waves->real);
    free(waves->imaginary);
    free(waves->spare);
}

static four load(const float *from) {
    four values;
    memcpy(&values, from, sizeof values);
    return values;
}

static void store(float *to, four values) {
    memcpy(to, &values, sizeof values);
}

// Decimation in frequency, which leaves the rows in bit-reversed order.
static void transform_rows(const scntex_waves *waves, double sign) {
    size_t side = (size_t)waves->side, length = waves->count / side;
    float *real = waves->real, *imaginary = waves->imaginary;
    for (size_t half = side / 2; half > 0; half /= 2) {
        for (size_t k = 0; k < half; k++) {
            double angle = sign * M_PI * (double)k / (double)half;
            float cosine = (float)cos(angle), sine = (float)sin(angle);
            for (size_t row = k; row < side; row += 2 * half) {
                for (size_t a = row * length, b = a + half * length; a < (row + 1) * length; a += 4, b += 4) {
                    four x = load(real + a) - load(real + b), y = load(imaginary + a) - load(imaginary + b);
                    store(real + a, load(real + a) + load(real + b));
                    store(imaginary + a, load(imaginary + a) + load(imaginary + b));
                    store(real + b, x * cosine - y * sine);
                    store(imaginary + b, x * sine + y * cosine);
                }
            }
        }
    }
}

static size_t reversed(size_t row, size_t side) {
    size_t result = 0;
    for (; side > 1; side /= 2, row /= 2)
        result = 2 * result + row % 2;
    return result;
}

// Puts the rows in order, and makes theirs the fastest axis.
static void turn(scntex_waves *waves, float **values) {
    size_t side = (size_t)waves->side, length = waves->count / side;
    float *turned = waves->spare;
    for (size_t first = 0; first < side; first += SMALLEST_SIDE) {
        const float *rows[SMALLEST_SIDE];
        for (size_t k = 0; k < SMALLEST_SIDE; k++)
            rows[k] = *values + reversed(first + k, side) * length;
        for (size_t i = 0; i < length; i++)
            for (size_t k = 0; k < SMALLEST_SIDE; k++)
                turned[i * side + first + k] = rows[k][i];
    }
    waves->spare = *values;
    *values = turned;
}

void scntex_waves_transform(scntex_waves *waves, bool inverse) {
    for (int axis = 0; axis < waves->dimensions; axis++) {
        transform_rows(waves, inverse ? 1 : -1);
        turn(waves, &waves->real);
        turn(waves, &waves->imaginary);
    }
}
