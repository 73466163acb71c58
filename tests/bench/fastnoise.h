// A FastNoise2 shared library, loaded at run time through its C interface, as a peer to measure against.
#ifndef TESTS_BENCH_FASTNOISE_H
#define TESTS_BENCH_FASTNOISE_H

#include <scntex/cpu.h>

typedef struct fastnoise fastnoise;

// The generator of that name, held to an instruction set. Exits with a message if it cannot be had.
fastnoise *fastnoise_open(const char *library, const char *generator, scntex_simd simd, double scale);
void fastnoise_close(fastnoise *peer);

void fastnoise_eval_grid(const fastnoise *peer, const scntex_grid *grid, float *output);
void fastnoise_eval_points(const fastnoise *peer, const scntex_points *points, float *output);

#endif
