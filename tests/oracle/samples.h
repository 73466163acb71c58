// Where the pixels of a bake lie, worked out afresh from the size and the mesh.
#ifndef TESTS_ORACLE_SAMPLES_H
#define TESTS_ORACLE_SAMPLES_H

#include "oracle.h"

#include <scntex/bake.h>

// The sample at (x, y), in pixels from the lower left corner. False in a mesh's gutter, and on the very edge
// of a triangle.
bool oracle_sample_at(const scntex_bake_options *bake, double x, double y, oracle_sample *sample);

#endif
