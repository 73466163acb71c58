// A filter read at a z that changes from sample to sample.
#ifndef SCNTEX_PASS_SLICES_H
#define SCNTEX_PASS_SLICES_H

#include "pass/area.h"

// Replaces the texture of `result` with the filter's value at each sample of the job.
bool scntex_filter_at_samples(scntex_area *area, const scntex_survey *survey, scntex_pass_result *result,
                              scntex_error *error);

#endif
