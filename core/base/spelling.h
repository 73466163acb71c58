// Suggesting the name that someone meant.
#ifndef SCNTEX_BASE_SPELLING_H
#define SCNTEX_BASE_SPELLING_H

#include <stddef.h>

// The nearest of `names` by edits and swaps, ignoring ASCII case; NULL when none is plausible.
const char *scntex_nearest_name(const char *typed, const char *const *names, size_t count);

#endif
