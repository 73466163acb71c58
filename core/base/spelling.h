// Suggesting the name that someone meant.
#ifndef SCNTEX_BASE_SPELLING_H
#define SCNTEX_BASE_SPELLING_H

#include <scntex/base.h>

// The nearest of `names` by edits and swaps, ignoring ASCII case; NULL when none is plausible.
const char *scntex_nearest_name(const char *typed, const char *const *names, size_t count);

// Returns false, with the error "unknown WHAT 'TYPED'", the nearest name and the list of them all.
bool scntex_fail_unknown(const char *what, const char *typed, const char *const *names, size_t count,
                         scntex_error *error);

#endif
