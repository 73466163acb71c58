// A growing string. After a failure, writes do nothing, so a whole text needs one check.
#ifndef SCNTEX_GLSL_TEXT_H
#define SCNTEX_GLSL_TEXT_H

#include "base/error.h"

// Zeros are the empty text.
typedef struct scntex_text {
    char *bytes;
    size_t size, capacity;
    bool failed;
} scntex_text;

void scntex_text_append(scntex_text *text, const char *bytes, size_t size);
// Not for floats, which printf writes in the user's locale.
SCNTEX_PRINTF(2) void scntex_text_print(scntex_text *text, const char *format, ...);

// Hands over the string, for the caller to free, and empties the text. NULL if a write failed.
char *scntex_text_finish(scntex_text *text, scntex_error *error);

#endif
