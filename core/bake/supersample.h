// Averaging several samples in each pixel.
#ifndef SCNTEX_BAKE_SUPERSAMPLE_H
#define SCNTEX_BAKE_SUPERSAMPLE_H

#include "bake/sampler.h"

// A sampler that averages `count` shifted samples of another, which it owns from now on, even on failure.
// A cut-out's colours are weighted by opacity.
scntex_sampler *scntex_supersampler_create(scntex_sampler *inner, const scntex_bake_plan *plan, int count,
                                           scntex_error *error);

#endif
