// An ordered set of strings. One thread at a time.
#ifndef SCNTEX_BASE_STRING_LIST_H
#define SCNTEX_BASE_STRING_LIST_H

#include <scntex/base.h>

// Start from {0}.
typedef struct scntex_strings {
    char **items;
    size_t count, capacity;
} scntex_strings;

// Appends a copy of the text, unless it is there already.
bool scntex_strings_add(scntex_strings *strings, const char *text, scntex_error *error);
bool scntex_strings_contain(const scntex_strings *strings, const char *text);
void scntex_strings_remove(scntex_strings *strings, const char *text); // if it is there
void scntex_strings_free(scntex_strings *strings);                     // leaves it empty and ready for use

#endif
