// A seeded random script, and how to bake it. scripts.lua writes them.
#ifndef TESTS_ORACLE_TRIAL_H
#define TESTS_ORACLE_TRIAL_H

#include <stdbool.h>
#include <stdint.h>

typedef struct trial {
    char source[16384]; // its first line is the command that bakes it
    char theme[16];
    char mesh[16]; // a built-in shape; empty for a flat bake
    int width, height;
    double time;
    uint32_t seed;
    bool tile;
    bool must_tile; // made only of what the manual says will tile
} trial;

void trial_of_seed(long seed, trial *result);

#endif
