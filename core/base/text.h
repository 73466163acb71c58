// Building strings, and text as people save it. Printing into one is in platform/print.h.
#ifndef SCNTEX_BASE_TEXT_H
#define SCNTEX_BASE_TEXT_H

#include "base/error.h"

// A growing string of any bytes; start from {0}. After an allocation fails, appending does nothing and
// scntex_text_check says so. `data` is NULL or ends in a zero byte; release it with scntex_text_free or free.
typedef struct scntex_text {
    char *data;
    size_t length, capacity;
    bool failed;
} scntex_text;

void scntex_text_append(scntex_text *text, const char *string);
void scntex_text_append_bytes(scntex_text *text, const void *bytes, size_t length);
// Lengthens the text and returns the new bytes for the caller to fill, or NULL on failure.
void *scntex_text_extend(scntex_text *text, size_t length);
// Shortens the text to `length`, unless it has failed.
void scntex_text_truncate(scntex_text *text, size_t length);
// True if every append succeeded; `data` is then not NULL.
bool scntex_text_check(scntex_text *text, scntex_error *error);
void scntex_text_free(scntex_text *text); // leaves it empty and ready for use

// Appends the bytes as UTF-8 with "\n" line ends. They may be UTF-8 or UTF-16 in either byte order, with or
// without a mark, or UTF-32 with one; a byte that is not part of UTF-8 is taken as Windows-1252. Lines may
// end in LF, CRLF or CR.
void scntex_text_append_decoded(scntex_text *text, const void *bytes, size_t length);

// Reads one character of UTF-8 and returns its length in bytes, or 0 if the bytes are not one.
size_t scntex_utf8_next(const void *bytes, size_t length, uint32_t *code_point);

// The value of a hexadecimal digit in either case, or -1.
int scntex_hex_digit(char digit);

// These treat the case of ASCII letters alike in any locale.
int scntex_ascii_lower(char letter);
bool scntex_equal_ignoring_case(const char *a, const char *b);

#endif
