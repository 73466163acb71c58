// Text as people save it, numbers that ignore the locale, and building strings.
#ifndef SCNTEX_IO_TEXT_H
#define SCNTEX_IO_TEXT_H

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
// As printf in the C locale, so %g always writes a decimal point.
SCNTEX_PRINTF(2) void scntex_text_printf(scntex_text *text, const char *format, ...);
// A quoted JSON string. Bytes that are not UTF-8 become U+FFFD.
void scntex_text_append_json_string(scntex_text *text, const char *string);
// As scntex_format_number, but `null` for NaN and infinity.
void scntex_text_append_json_number(scntex_text *text, double value);
// True if every append succeeded; `data` is then not NULL.
bool scntex_text_check(scntex_text *text, scntex_error *error);
void scntex_text_free(scntex_text *text); // leaves it empty and ready for use

// Appends the bytes as UTF-8 with "\n" line ends. They may be UTF-8 or UTF-16 in either byte order, with or
// without a mark, or UTF-32 with one; a byte that is not part of UTF-8 is taken as Windows-1252. Lines may
// end in LF, CRLF or CR.
void scntex_text_append_decoded(scntex_text *text, const void *bytes, size_t length);
// Reads and decodes a file of at most `limit` bytes into a new text, which is empty on failure.
bool scntex_read_text_file(const char *path, size_t limit, scntex_text *text, scntex_error *error);

// Reads one character of UTF-8 and returns its length in bytes, or 0 if the bytes are not one.
size_t scntex_utf8_next(const void *bytes, size_t length, uint32_t *code_point);

#define SCNTEX_NUMBER_SIZE 40

// The shortest decimal that reads back as the same double, or the same float. Returns `buffer`.
const char *scntex_format_number(double value, char buffer[SCNTEX_NUMBER_SIZE]);
const char *scntex_format_float(float value, char buffer[SCNTEX_NUMBER_SIZE]);
// strtod in the C locale. `end` may be NULL.
double scntex_strtod(const char *string, const char **end);
// True if the whole string, but for blanks around it, is a finite number.
bool scntex_parse_number(const char *string, double *value);

// The value of a hexadecimal digit in either case, or -1.
int scntex_hex_digit(char digit);

// These treat the case of ASCII letters alike in any locale.
int scntex_ascii_lower(char letter);
bool scntex_equal_ignoring_case(const char *a, const char *b);
// What follows the last slash.
const char *scntex_path_name(const char *path);
// Appends a path that is given relative to the folder of `file`, unless it is absolute.
void scntex_text_append_path_beside(scntex_text *text, const char *file, const char *path);
// What follows the last dot of the name, or "". A leading dot starts no extension.
const char *scntex_path_extension(const char *path);
// `extension` has no dot; case is ignored.
bool scntex_has_extension(const char *path, const char *extension);

#endif
