// From a material's name to the prefix of its GLSL identifiers.
#ifndef SCNTEX_GLSL_NAMES_H
#define SCNTEX_GLSL_NAMES_H

#include "glsl/writer.h"

// The name's ASCII letters and digits, with an underscore after each run of them. A name that is not all
// ASCII has the prefix of its distinct name. `name` may be NULL.
scntex_glsl_term scntex_glsl_prefix(const char *name);
// A name whose prefix tells it from those with the same letters and digits: they, and a hash of all of it.
scntex_glsl_term scntex_glsl_distinct_name(const char *name);

// Replaces "sx_" at the start of each identifier. Release the result with free.
char *scntex_glsl_with_prefix(const char *source, const char *prefix, scntex_error *error);

#endif
