#include "platform/print.h"

#include "platform/locale.h"

#include <float.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void scntex_text_printf(scntex_text *text, const char *format, ...) {
    scntex_locale previous = scntex_enter_c_locale();
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    text->failed |= length < 0;
    char *room = scntex_text_extend(text, (size_t)length);
    if (room) {
        va_start(arguments, format);
        vsnprintf(room, (size_t)length + 1, format, arguments);
        va_end(arguments);
    }
    scntex_leave_c_locale(previous);
}

void scntex_text_append_json_string(scntex_text *text, const char *string) {
    static const char special[] = "\"\\\n\r\t", escaped[] = "\"\\nrt";
    scntex_text_append(text, "\"");
    for (const char *end = string + strlen(string); string < end;) {
        uint32_t character = 0;
        size_t length = scntex_utf8_next(string, (size_t)(end - string), &character);
        const char *found = strchr(special, *string);
        if (length == 0)
            scntex_text_append(text, "\\ufffd");
        else if (found)
            scntex_text_printf(text, "\\%c", escaped[found - special]);
        else if (character < ' ')
            scntex_text_printf(text, "\\u%04x", (unsigned)character);
        else
            scntex_text_append_bytes(text, string, length);
        string += length ? length : 1;
    }
    scntex_text_append(text, "\"");
}

void scntex_text_append_json_number(scntex_text *text, double value) {
    char digits[SCNTEX_NUMBER_SIZE];
    scntex_text_append(text, isfinite(value) ? scntex_format_number(value, digits) : "null");
}

// %g drops trailing zeros, so nothing shorter hides below the digits that the type always keeps.
static const char *format_shortest(double value, bool single, char *buffer) {
    scntex_locale previous = scntex_enter_c_locale();
    for (int digits = single ? FLT_DIG : DBL_DIG; digits <= DBL_DECIMAL_DIG; digits++) {
        snprintf(buffer, SCNTEX_NUMBER_SIZE, "%.*g", digits, value);
        if ((single ? strtof(buffer, NULL) : strtod(buffer, NULL)) == value)
            break;
    }
    scntex_leave_c_locale(previous);
    return buffer;
}

const char *scntex_format_number(double value, char buffer[SCNTEX_NUMBER_SIZE]) {
    return format_shortest(value, false, buffer);
}

const char *scntex_format_float(float value, char buffer[SCNTEX_NUMBER_SIZE]) {
    return format_shortest(value, true, buffer);
}

double scntex_strtod(const char *string, const char **end) {
    scntex_locale previous = scntex_enter_c_locale();
    char *stop = NULL;
    double value = strtod(string, &stop);
    scntex_leave_c_locale(previous);
    if (end)
        *end = stop;
    return value;
}

bool scntex_parse_number(const char *string, double *value) {
    const char *end = NULL;
    double parsed = scntex_strtod(string, &end);
    if (end == string || end[strspn(end, " \t\r\n")] != '\0' || !isfinite(parsed))
        return false;
    *value = parsed;
    return true;
}
