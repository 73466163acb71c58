// Planes of floats for each worker, allocated when it first asks.
#ifndef SCNTEX_BAKE_SCRATCH_H
#define SCNTEX_BAKE_SCRATCH_H

#include "platform/parallel.h"

// Set the first two members and leave the rest zero.
typedef struct scntex_scratch {
    size_t plane_count, plane_size;
    float **workers[SCNTEX_MAX_THREADS];
} scntex_scratch;

// They start uninitialised.
float **scntex_scratch_planes(scntex_scratch *scratch, int worker, scntex_error *error);
void scntex_scratch_release(scntex_scratch *scratch);

#endif
