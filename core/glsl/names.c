#include "glsl/names.h"

#include <string.h>

enum { MAX_PREFIX_LENGTH = 48, HASH_DIGITS = 8 };

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static bool is_letter_or_digit(char c) {
    return is_digit(c) || (scntex_ascii_lower(c) >= 'a' && scntex_ascii_lower(c) <= 'z');
}

static bool is_ascii(const char *name) {
    while (*name && (unsigned char)*name < 0x80)
        name++;
    return *name == '\0';
}

// Ends in one underscore. GLSL reserves names that hold two in a row or start with "gl_".
static scntex_glsl_term words_of(const char *name, size_t most) {
    char words[MAX_PREFIX_LENGTH + 2] = "";
    size_t length = 0;
    for (; *name && length < most; name++)
        if (is_letter_or_digit(*name) || (length > 0 && words[length - 1] != '_'))
            words[length++] = is_letter_or_digit(*name) ? *name : '_';
    if (length == 0)
        return scntex_glsl_term_of("scntex_");
    if (words[length - 1] != '_')
        words[length] = '_';
    return scntex_glsl_term_of("%s%s", is_digit(words[0]) || strncmp(words, "gl_", 3) == 0 ? "scntex_" : "",
                               words);
}

// 32-bit FNV-1a. People's shaders spell it out, so it may never change.
static uint32_t hash_of(const char *name) {
    uint32_t hash = 0x811c9dc5U;
    for (; *name; name++)
        hash = (hash ^ (unsigned char)*name) * 0x01000193U;
    return hash;
}

scntex_glsl_term scntex_glsl_distinct_name(const char *name) {
    size_t room = MAX_PREFIX_LENGTH - HASH_DIGITS - strlen("scntex__");
    return scntex_glsl_term_of("%s%0*x", words_of(name, room).text, HASH_DIGITS, (unsigned)hash_of(name));
}

scntex_glsl_term scntex_glsl_prefix(const char *name) {
    name = name ? name : "";
    return words_of(is_ascii(name) ? name : scntex_glsl_distinct_name(name).text, MAX_PREFIX_LENGTH);
}

char *scntex_glsl_with_prefix(const char *source, const char *prefix, scntex_error *error) {
    scntex_text text = {0};
    const char *start = source;
    for (const char *found = NULL; (found = strstr(source, "sx_")); source = found + strlen("sx_")) {
        bool starts_name = found == start || !(is_letter_or_digit(found[-1]) || found[-1] == '_');
        scntex_text_append_bytes(&text, source, (size_t)(found - source));
        scntex_text_append(&text, starts_name ? prefix : "sx_");
    }
    scntex_text_append(&text, source);
    if (scntex_text_check(&text, error))
        return text.data;
    scntex_text_free(&text);
    return NULL;
}
