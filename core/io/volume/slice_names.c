#include "io/volume/slice_names.h"

#include "base/memory.h"
#include "io/formats.h"
#include "platform/folder.h"
#include "platform/path.h"
#include "platform/print.h"

#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789"

static bool is_digit(char character) {
    return character >= '0' && character <= '9';
}

// Moves both past their numbers, which may be of any length.
static int compare_numbers(const char **a, const char **b) {
    const char *first = *a + strspn(*a, "0"), *second = *b + strspn(*b, "0");
    size_t first_length = strspn(first, DIGITS), second_length = strspn(second, DIGITS);
    *a = first + first_length;
    *b = second + second_length;
    if (first_length != second_length)
        return first_length < second_length ? -1 : 1;
    return memcmp(first, second, first_length);
}

int scntex_natural_compare(const char *a, const char *b) {
    for (const char *first = a, *second = b; *first || *second;) {
        int order = is_digit(*first) && is_digit(*second)
                        ? compare_numbers(&first, &second)
                        : scntex_ascii_lower(*first++) - scntex_ascii_lower(*second++);
        if (order != 0)
            return order;
    }
    return strcmp(a, b);
}

static size_t placeholder_length(const char *at) {
    if (*at != '%')
        return strspn(at, *at == '*' ? "*" : "#");
    size_t digits = strspn(at + 1, DIGITS);
    return at[1 + digits] == 'd' ? digits + 2 : 0;
}

bool scntex_pattern_from_placeholder(const char *name, scntex_name_pattern *pattern) {
    bool found = false;
    for (const char *at = name; *at;) {
        size_t length = placeholder_length(at);
        if (length > 0)
            *pattern = (scntex_name_pattern){name, at + length, (size_t)(at - name), .numbered = *at != '*'};
        found |= length > 0;
        at += length ? length : 1;
    }
    return found;
}

bool scntex_pattern_from_member(const char *name, scntex_name_pattern *pattern) {
    const char *end = scntex_path_extension(name);
    while (end > name && !is_digit(end[-1]))
        end--;
    const char *start = end;
    while (start > name && is_digit(start[-1]))
        start--;
    *pattern = (scntex_name_pattern){name, end, (size_t)(start - name), .numbered = true};
    return start < end;
}

bool scntex_pattern_matches(const scntex_name_pattern *pattern, const char *name) {
    size_t length = strlen(name), fixed = pattern->prefix_length + strlen(pattern->suffix);
    if (length <= fixed || memcmp(name, pattern->prefix, pattern->prefix_length) != 0)
        return false;
    const char *middle = name + pattern->prefix_length;
    return scntex_equal_ignoring_case(middle + (length - fixed), pattern->suffix) &&
           (!pattern->numbered || strspn(middle, DIGITS) >= length - fixed);
}

bool scntex_grid_from_name(const char *name, int *columns, int *rows) {
    enum { MOST_DIGITS = 4 };
    bool found = false;
    for (const char *at = name + strcspn(name, DIGITS); *at; at += strcspn(at, DIGITS)) {
        size_t first = strspn(at, DIGITS);
        size_t second = scntex_ascii_lower(at[first]) == 'x' ? strspn(at + first + 1, DIGITS) : 0;
        if (second > 0 && first <= MOST_DIGITS && second <= MOST_DIGITS) {
            *columns = (int)strtol(at, NULL, 10);
            *rows = (int)strtol(at + first + 1, NULL, 10);
            found = *columns > 0 && *rows > 0;
        }
        at += first;
    }
    return found;
}

static bool is_wanted(const scntex_name_pattern *pattern, const char *name) {
    if (name[0] == '.')
        return false;
    return pattern ? scntex_pattern_matches(pattern, name)
                   : scntex_format_of_path(SCNTEX_IMAGE_FILE, scntex_format_is_read, name) != NULL;
}

static bool add_path(scntex_path_list *list, const char *folder, const char *name, scntex_error *error) {
    if (list->count == SCNTEX_MAX_TEXTURE_SIDE)
        return scntex_fail(error, SCNTEX_ERROR_LIMIT, "%s: the slices are past the limit of %d", folder,
                           SCNTEX_MAX_TEXTURE_SIDE);
    if (!scntex_reserve(&list->paths, &list->capacity, list->count + 1, sizeof *list->paths, error))
        return false;
    scntex_text path = {0};
    scntex_text_printf(&path, "%s%s%s", folder, *scntex_path_name(folder) ? "/" : "", name);
    list->paths[list->count++] = path.data;
    return !path.failed || scntex_fail_memory(error);
}

typedef struct listing {
    const char *folder;
    const scntex_name_pattern *pattern;
    scntex_path_list *list;
} listing;

static bool add_if_wanted(void *context, const char *name, scntex_error *error) {
    const listing *job = context;
    return !is_wanted(job->pattern, name) || add_path(job->list, job->folder, name, error);
}

static int compare_paths(const void *a, const void *b) {
    return scntex_natural_compare(*(char *const *)a, *(char *const *)b);
}

static bool is_of_usual_format(const char *path) {
    const scntex_file_format *format = scntex_format_of_path(SCNTEX_IMAGE_FILE, scntex_format_is_read, path);
    return scntex_image_format_of_row(format) <= SCNTEX_IMAGE_HDR;
}

// Beside slices in the formats that version 1.0 read, a source.psd or a preview.gif is no slice.
static void drop_companions(scntex_path_list *list) {
    size_t usual = 0, kept = 0;
    for (size_t i = 0; i < list->count; i++)
        usual += is_of_usual_format(list->paths[i]);
    bool keeps_usual = usual > 1 || (usual == 1 && list->count <= 2); // a lone one is itself the companion
    for (size_t i = 0; i < list->count; i++) {
        if (is_of_usual_format(list->paths[i]) == keeps_usual)
            list->paths[kept++] = list->paths[i];
        else
            free(list->paths[i]);
    }
    list->count = kept;
}

bool scntex_list_slices(const char *folder, const scntex_name_pattern *pattern, scntex_path_list *list,
                        scntex_error *error) {
    bool done = scntex_list_folder(folder, add_if_wanted, &(listing){folder, pattern, list}, error);
    if (done && !pattern)
        drop_companions(list);
    if (done && list->count > 1)
        qsort(list->paths, list->count, sizeof *list->paths, compare_paths);
    return done;
}

void scntex_path_list_free(scntex_path_list *list) {
    for (size_t i = 0; i < list->count; i++)
        free(list->paths[i]);
    free(list->paths);
    *list = (scntex_path_list){0};
}
