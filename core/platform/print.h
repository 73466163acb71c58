// Printing and reading numbers with a decimal point, whatever the locale.
#ifndef SCNTEX_PLATFORM_PRINT_H
#define SCNTEX_PLATFORM_PRINT_H

#include "base/text.h"

// As printf in the C locale, so %g always writes a decimal point.
SCNTEX_PRINTF(2) void scntex_text_printf(scntex_text *text, const char *format, ...);
// A quoted JSON string. Bytes that are not UTF-8 become U+FFFD.
void scntex_text_append_json_string(scntex_text *text, const char *string);
// As scntex_format_number, but `null` for NaN and infinity.
void scntex_text_append_json_number(scntex_text *text, double value);

#define SCNTEX_NUMBER_SIZE 40

// The shortest decimal that reads back as the same double, or the same float. Returns `buffer`.
const char *scntex_format_number(double value, char buffer[SCNTEX_NUMBER_SIZE]);
const char *scntex_format_float(float value, char buffer[SCNTEX_NUMBER_SIZE]);
// strtod in the C locale. `end` may be NULL.
double scntex_strtod(const char *string, const char **end);
// True if the whole string, but for blanks around it, is a finite number.
bool scntex_parse_number(const char *string, double *value);

#endif
