#include "base/text.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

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

bool scntex_text_check(scntex_text *text, scntex_error *error) {
    scntex_text_append(text, "");
    return !text->failed || scntex_fail_memory(error);
}

void scntex_text_free(scntex_text *text) {
    free(text->data);
    *text = (scntex_text){0};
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
