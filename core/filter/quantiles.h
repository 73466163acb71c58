// A field's values in order, as a table to look shares up in.
#ifndef SCNTEX_FILTER_QUANTILES_H
#define SCNTEX_FILTER_QUANTILES_H

#include <scntex/texture.h>

enum { SCNTEX_QUANTILES = 4096 };

// One row, evenly spaced by share from the least value to the greatest. Values that are not finite are left
// out, and with none the table is 0. `weights` may be NULL for equal ones.
scntex_texture *scntex_quantile_table(const float *values, const float *weights, size_t count,
                                      scntex_error *error);

#endif
