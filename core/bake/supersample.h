// Averaging several samples in each pixel.
#ifndef SCNTEX_BAKE_SUPERSAMPLE_H
#define SCNTEX_BAKE_SUPERSAMPLE_H

#include "bake/sampler.h"

// A sampler that averages `count` shifted samples of another, which it owns from now on, even on failure.
scntex_sampler *scntex_supersampler_create(scntex_sampler *inner, int count, scntex_error *error);

#endif
