// Blurring along a model's surface, and reading values smoothly between its sites.
#ifndef SCNTEX_MODEL_SMOOTHING_H
#define SCNTEX_MODEL_SMOOTHING_H

#include "model/sites.h"

// Gives each point a weighted mean of the sites within a few spacings. The result has no kinks.
bool scntex_sites_spread(const scntex_sites *sites, const float *at_sites, float *at_points,
                         const scntex_effort *effort, scntex_error *error);

// Averaging into sites, `steps` of diffusion, and spreading add up to a Gaussian blur.
typedef struct scntex_diffusion {
    double spacing; // of the sites
    int steps;
} scntex_diffusion;

// For a blur with this standard deviation, in as many steps as are cheap. If the spacing would have to be
// below `least_spacing`, the blur is wider than asked for.
scntex_diffusion scntex_plan_diffusion(const scntex_shell *shell, double deviation, double least_spacing,
                                       const scntex_effort *effort);
// The standard deviation that a plan gives.
double scntex_diffusion_deviation(scntex_diffusion plan);

// Each of `lists` has a value for each site, and is changed in place.
bool scntex_sites_diffuse(const scntex_sites *sites, int steps, float *const *lists, size_t list_count,
                          const scntex_effort *effort, scntex_error *error);

#endif
