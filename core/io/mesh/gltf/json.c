#include "io/mesh/gltf/json.h"

#include "base/text.h"

#include <math.h>
#include <stdlib.h>

enum { MAX_DEPTH = 200, MAX_VALUES = 10000000, MAX_INTEGER_DIGITS = 18 };

static const char *string_end(const char *at) {
    for (at++; *at && *at != '"'; at++)
        at += at[0] == '\\' && at[1];
    return at + (*at != '\0');
}

// Jansson refuses an integer beyond 64 bits, so such a number gets a fraction. It also has no cap on memory.
static bool screen(const char *text, scntex_text *tidy, scntex_error *error) {
    size_t values = 0;
    int depth = 0;
    for (const char *at = text; *at;) {
        size_t digits = strspn(at, "0123456789"), number = digits ? strspn(at, "0123456789.eE+-") : 0;
        depth += (*at == '{' || *at == '[') - (*at == '}' || *at == ']');
        values += *at == ',' || *at == '{' || *at == '[';
        if (depth > MAX_DEPTH)
            return scntex_fail(error, SCNTEX_ERROR_LIMIT, "the JSON is nested more than %d deep", MAX_DEPTH);
        if (values > MAX_VALUES)
            return scntex_fail(error, SCNTEX_ERROR_LIMIT, "the JSON has more values than the limit of %d",
                               MAX_VALUES);
        at = *at == '"' ? string_end(at) : at + (number ? number : 1);
        if (digits == number && digits > MAX_INTEGER_DIGITS) {
            scntex_text_append_bytes(tidy, text, (size_t)(at - text));
            scntex_text_append(tidy, ".0");
            text = at;
        }
        if (depth < 0)
            break;
    }
    scntex_text_append(tidy, text);
    return scntex_text_check(tidy, error);
}

json_t *scntex_json_parse(const void *bytes, size_t size, scntex_error *error) {
    scntex_text text = {0}, tidy = {0};
    while (size > 0 && ((const char *)bytes)[size - 1] == '\0')
        size--;
    scntex_text_append_decoded(&text, bytes, size);
    bool ready = scntex_text_check(&text, error) && screen(text.data, &tidy, error);
    scntex_text_free(&text);
    json_error_t complaint;
    json_t *value =
        ready ? json_loadb(tidy.data, tidy.length, JSON_DISABLE_EOF_CHECK | JSON_ALLOW_NUL, &complaint)
              : NULL;
    scntex_text_free(&tidy);
    if (ready && !value && (!complaint.text[0] || json_error_code(&complaint) == json_error_out_of_memory))
        scntex_error_set(error, SCNTEX_ERROR_MEMORY, "out of memory");
    else if (ready && !value)
        scntex_error_set(error, SCNTEX_ERROR_FORMAT, "line %d of its JSON: %s", complaint.line,
                         complaint.text);
    return value;
}

size_t scntex_json_whole(const json_t *value) {
    double number = json_number_value(value);
    bool whole = json_is_number(value) && number >= 0 && number <= UINT32_MAX && number == floor(number);
    return whole ? (size_t)number : GLTF_NONE;
}

bool scntex_json_floats(const json_t *array, float *numbers, size_t count) {
    if (json_array_size(array) != count)
        return false;
    for (size_t i = 0; i < count; i++)
        numbers[i] = (float)json_number_value(json_array_get(array, i));
    return true;
}

// Recurses as deep as the JSON is.
void scntex_json_visit(json_t *value, const char *path, scntex_json_visitor *visit, void *context) {
    size_t length = strcspn(path, "/");
    const char *rest = path[length] ? path + length + 1 : NULL;
    bool any_depth = rest && strncmp(path, "**", 2) == 0, any = *path == '*';
    if (any_depth) {
        scntex_json_visit(value, rest, visit, context);
        rest = path;
    }
    for (size_t i = 0; any && rest && i < json_array_size(value); i++)
        scntex_json_visit(json_array_get(value, i), rest, visit, context);
    for (void *member = json_object_iter(value), *next; member; member = next) {
        next = json_object_iter_next(value, member);
        const char *key = json_object_iter_key(member);
        bool fits = any ? !any_depth || strcmp(key, "extras") != 0
                        : strncmp(key, path, length) == 0 && key[length] == '\0';
        if (fits && rest)
            scntex_json_visit(json_object_iter_value(member), rest, visit, context);
        else if (fits)
            visit(context, value, key);
    }
}
