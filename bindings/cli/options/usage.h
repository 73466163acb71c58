// Messages for wrong usage, which is SCNTEX_ERROR_ARGUMENT and exit status 2.
#ifndef SCNTEX_CLI_OPTIONS_USAGE_H
#define SCNTEX_CLI_OPTIONS_USAGE_H

#include "base/error.h"

#define cli_misuse(error, ...) scntex_fail((error), SCNTEX_ERROR_ARGUMENT, __VA_ARGS__)

// Sets the error to "unknown WHAT 'TYPED'", the nearest of `names` and all of them. `names` ends with NULL.
// False, for `return`.
bool cli_fail_unknown(const char *what, const char *typed, const char *const *names, scntex_error *error);

#endif
