// A pass that needs all of a flat picture at once.
#ifndef SCNTEX_PASS_PICTURE_H
#define SCNTEX_PASS_PICTURE_H

#include "compiler/job.h"

// The caller releases what is left in `result`, also after a failure.
bool scntex_run_picture(const scntex_pass_request *request, scntex_pass_result *result, scntex_error *error);

#endif
