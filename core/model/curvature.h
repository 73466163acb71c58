// A model's mean curvature, and the masks of its edges and cavities.
#ifndef SCNTEX_MODEL_CURVATURE_H
#define SCNTEX_MODEL_CURVATURE_H

#include "model/net.h"

typedef enum scntex_bending {
    SCNTEX_BENDING_CURVATURE, // under a Gaussian whose standard deviation is a third of the radius
    // These fall evenly with the distance, from 1 on a sharp edge through 0 at the radius. That blends
    // between texels without error, so a mask made of it is crisp even where it is narrower than they are.
    SCNTEX_BENDING_EDGES,
    SCNTEX_BENDING_CAVITIES,
} scntex_bending;

// Makes a net, and returns a value for each of its texels. Release both, the net also after a failure.
float *scntex_model_bending(const scntex_shell *shell, scntex_bending kind, double radius, scntex_net *net,
                            const scntex_effort *effort, scntex_error *error);

#endif
