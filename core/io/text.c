#include "io/text.h"

#include "base/memory.h"

#include <float.h>
#include <locale.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// Puts this thread alone in the C locale, and returns what to give to leave_c_locale.
static locale_t enter_c_locale(void) {
    return uselocale(newlocale(LC_ALL_MASK, "C", (locale_t)0));
}

static void leave_c_locale(locale_t previous) {
    locale_t c_locale = uselocale(previous);
    if (c_locale != previous)
        freelocale(c_locale);
}

void *scntex_text_extend(scntex_text *text, size_t length) {
    size_t start = text->length;
    text->failed = text->failed || !scntex_reserve(&text->data, &text->capacity, start + length + 1, 1, NULL);
    scntex_text_truncate(text, start + length);
    return text->failed ? NULL : text->data + start;
}

void scntex_text_truncate(scntex_text *text, size_t length) {
    if (text->failed || !text->data)
        return;
    text->length = length;
    text->data[length] = '\0';
}

void scntex_text_append_bytes(scntex_text *text, const void *bytes, size_t length) {
    void *room = scntex_text_extend(text, length);
    if (room && length > 0)
        memcpy(room, bytes, length);
}

void scntex_text_append(scntex_text *text, const char *string) {
    scntex_text_append_bytes(text, string, strlen(string));
}

void scntex_text_printf(scntex_text *text, const char *format, ...) {
    locale_t previous = enter_c_locale();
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
    leave_c_locale(previous);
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

bool scntex_text_check(scntex_text *text, scntex_error *error) {
    scntex_text_append(text, "");
    return !text->failed || scntex_fail_memory(error);
}

void scntex_text_free(scntex_text *text) {
    free(text->data);
    *text = (scntex_text){0};
}

// %g drops trailing zeros, so nothing shorter hides below the digits that the type always keeps.
static const char *format_shortest(double value, bool single, char *buffer) {
    locale_t previous = enter_c_locale();
    for (int digits = single ? FLT_DIG : DBL_DIG; digits <= DBL_DECIMAL_DIG; digits++) {
        snprintf(buffer, SCNTEX_NUMBER_SIZE, "%.*g", digits, value);
        if ((single ? strtof(buffer, NULL) : strtod(buffer, NULL)) == value)
            break;
    }
    leave_c_locale(previous);
    return buffer;
}

const char *scntex_format_number(double value, char buffer[SCNTEX_NUMBER_SIZE]) {
    return format_shortest(value, false, buffer);
}

const char *scntex_format_float(float value, char buffer[SCNTEX_NUMBER_SIZE]) {
    return format_shortest(value, true, buffer);
}

double scntex_strtod(const char *string, const char **end) {
    locale_t previous = enter_c_locale();
    char *stop = NULL;
    double value = strtod(string, &stop);
    leave_c_locale(previous);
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

int scntex_ascii_lower(char letter) {
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : (unsigned char)letter;
}

int scntex_hex_digit(char digit) {
    static const char digits[16] = "0123456789abcdef";
    const char *found = memchr(digits, scntex_ascii_lower(digit), sizeof digits);
    return found ? (int)(found - digits) : -1;
}

bool scntex_equal_ignoring_case(const char *a, const char *b) {
    for (; scntex_ascii_lower(*a) == scntex_ascii_lower(*b); a++, b++)
        if (*a == '\0')
            return true;
    return false;
}

const char *scntex_path_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

void scntex_text_append_path_beside(scntex_text *text, const char *file, const char *path) {
    scntex_text_append_bytes(text, file, *path == '/' ? 0 : (size_t)(scntex_path_name(file) - file));
    scntex_text_append(text, path);
}

const char *scntex_path_extension(const char *path) {
    const char *name = scntex_path_name(path), *dot = strrchr(name, '.');
    return dot && dot != name ? dot + 1 : name + strlen(name);
}

bool scntex_has_extension(const char *path, const char *extension) {
    return scntex_equal_ignoring_case(scntex_path_extension(path), extension);
}
