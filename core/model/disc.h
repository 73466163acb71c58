// Filters that pick one of the values within a distance along the surface. Each takes a value for every point
// of a net, and changes them in place.
#ifndef SCNTEX_MODEL_DISC_H
#define SCNTEX_MODEL_DISC_H

#include "model/net.h"

// The greatest value for a `sign` of 1, and the least for -1.
bool scntex_net_extreme(const scntex_net *net, double radius, float sign, float *values,
                        const scntex_effort *effort, scntex_error *error);
bool scntex_net_median(const scntex_net *net, double radius, float *values, const scntex_effort *effort,
                       scntex_error *error);

#endif
