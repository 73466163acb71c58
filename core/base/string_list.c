#include "base/string_list.h"

#include "base/error.h"
#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

bool scntex_strings_contain(const scntex_strings *strings, const char *text) {
    for (size_t i = 0; i < strings->count; i++) {
        if (strcmp(strings->items[i], text) == 0)
            return true;
    }
    return false;
}

bool scntex_strings_add(scntex_strings *strings, const char *text, scntex_error *error) {
    if (scntex_strings_contain(strings, text))
        return true;
    if (!scntex_reserve(&strings->items, &strings->capacity, strings->count + 1, sizeof(char *), error))
        return false;
    char *copy = strdup(text);
    if (!copy)
        return scntex_fail_memory(error);
    strings->items[strings->count++] = copy;
    return true;
}

void scntex_strings_remove(scntex_strings *strings, const char *text) {
    size_t kept = 0;
    for (size_t i = 0; i < strings->count; i++) {
        if (strcmp(strings->items[i], text) == 0)
            free(strings->items[i]);
        else
            strings->items[kept++] = strings->items[i];
    }
    strings->count = kept;
}

void scntex_strings_free(scntex_strings *strings) {
    for (size_t i = 0; i < strings->count; i++)
        free(strings->items[i]);
    free(strings->items);
    *strings = (scntex_strings){0};
}
