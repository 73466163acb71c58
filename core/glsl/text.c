#include "glsl/text.h"

#include "base/memory.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// Room for `size` more bytes and a NUL, or NULL.
static char *extend(scntex_text *text, size_t size) {
    if (text->failed || !scntex_reserve(&text->bytes, &text->capacity, text->size + size + 1, 1, NULL)) {
        text->failed = true;
        return NULL;
    }
    text->size += size;
    text->bytes[text->size] = '\0';
    return text->bytes + text->size - size;
}

void scntex_text_append(scntex_text *text, const char *bytes, size_t size) {
    char *end = extend(text, size);
    if (end && size > 0)
        memcpy(end, bytes, size);
}

void scntex_text_print(scntex_text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    size_t size = (size_t)vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    char *end = extend(text, size);
    if (!end)
        return;
    va_start(arguments, format);
    vsnprintf(end, size + 1, format, arguments);
    va_end(arguments);
}

char *scntex_text_finish(scntex_text *text, scntex_error *error) {
    char *bytes = extend(text, 0) ? text->bytes : NULL;
    if (!bytes) {
        free(text->bytes);
        (void)scntex_fail_memory(error);
    }
    *text = (scntex_text){0};
    return bytes;
}
