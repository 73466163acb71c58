// Finding the image files that make up a volume, in the order that people number them.
#ifndef SCNTEX_IO_VOLUME_SLICE_NAMES_H
#define SCNTEX_IO_VOLUME_SLICE_NAMES_H

#include <scntex/base.h>

// As strcmp, but numbers compare by value and case decides only a tie.
int scntex_natural_compare(const char *a, const char *b);

// The names that have a given start and end.
typedef struct scntex_name_pattern {
    const char *prefix, *suffix; // point into the name that the pattern came from
    size_t prefix_length;
    bool numbered; // only digits may come between
} scntex_name_pattern;

// Finds the last placeholder in a name: a run of '#', "%d", "%04d" or '*'.
bool scntex_pattern_from_placeholder(const char *name, scntex_name_pattern *pattern);
// Takes the last number before the extension as the placeholder.
bool scntex_pattern_from_member(const char *name, scntex_name_pattern *pattern);
bool scntex_pattern_matches(const scntex_name_pattern *pattern, const char *name);

// Finds a grid such as "8x4" in a name.
bool scntex_grid_from_name(const char *name, int *columns, int *rows);

typedef struct scntex_path_list {
    char **paths;
    size_t count, capacity;
} scntex_path_list;

// Fills an empty list with the folder's files that match, or for no pattern with its images, in natural
// order. Hidden files are left out. Free the list after a failure too.
bool scntex_list_slices(const char *folder, const scntex_name_pattern *pattern, scntex_path_list *list,
                        scntex_error *error);
void scntex_path_list_free(scntex_path_list *list);

#endif
