// A compiled program in double precision, one sample at a time: what both evaluators should make of it.
// It takes the compiler's word, which tests/oracle does not.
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
