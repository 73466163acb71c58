// The oracle: every primitive in double precision, by brute force, one sample at a time.
// Sparse noise is the paper's reference noise, with every source near the sample weighed.
#ifndef TESTS_REFERENCE_H
#define TESTS_REFERENCE_H

#include <scntex/program.h>

typedef struct reference_sample {
    double position[3], normal[3], uv[2];
} reference_sample;

// Writes one value for each of the program's outputs.
void reference_eval(const scntex_program *program, const reference_sample *sample, double *outputs);

// The first output on a surface that faces +z, with (u, v) = (x, y).
double reference_at(const scntex_program *program, double x, double y, double z);

// Whether `value` is within tolerance x max(1, |first output|) of the first output at the sample, or of
// what it spans as the position moves by `wobble`: beside a jump or a steep slope, rounding may do that much.
// NaN agrees with NaN.
bool reference_agrees(const scntex_program *program, const reference_sample *sample, double value,
                      double tolerance, double wobble);

#endif
