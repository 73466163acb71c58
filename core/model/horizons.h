// The occlusion of a height that lies on a model, measured as filter/occlusion.c does on a plane. The model's
// own shape plays no part.
#ifndef SCNTEX_MODEL_HORIZONS_H
#define SCNTEX_MODEL_HORIZONS_H

#include "model/net.h"

// Replaces the height at each point by how open it is. A height of 1 is `depth` units.
bool scntex_net_occlusion(const scntex_net *net, double radius, double depth, float *values,
                          const scntex_effort *effort, scntex_error *error);

#endif
