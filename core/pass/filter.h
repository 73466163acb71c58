// A pass that sees no further than its radius, on a flat bake.
#ifndef SCNTEX_PASS_FILTER_H
#define SCNTEX_PASS_FILTER_H

#include "compiler/job.h"

// The caller releases any texture left in `result`, also after a failure.
bool scntex_run_filter(const scntex_pass_request *request, scntex_pass_result *result, scntex_error *error);

#endif
