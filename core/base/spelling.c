#include "base/spelling.h"

#include "base/error.h"
#include "base/integers.h"

#include <string.h>

enum { LONGEST_NAME = 48 };

static int folded(char letter) {
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

// Optimal string alignment distance.
static size_t edit_distance(const char *a, const char *b) {
    size_t rows = strnlen(a, LONGEST_NAME), columns = strnlen(b, LONGEST_NAME);
    size_t cost[LONGEST_NAME + 1][LONGEST_NAME + 1];
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            cost[i][j] = scntex_min_size(scntex_min_size(cost[i - 1][j], cost[i][j - 1]) + 1,
                                         cost[i - 1][j - 1] + (folded(a[i - 1]) != folded(b[j - 1])));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                cost[i][j] = scntex_min_size(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    }
    return cost[rows][columns];
}

const char *scntex_nearest_name(const char *typed, const char *const *names, size_t count) {
    const char *nearest = NULL;
    size_t least = strlen(typed) / 3 + 2;
    for (size_t i = 0; i < count; i++) {
        size_t distance = edit_distance(typed, names[i]);
        if (distance < least) {
            least = distance;
            nearest = names[i];
        }
    }
    return nearest;
}

bool scntex_fail_unknown(const char *what, const char *typed, const char *const *names, size_t count,
                         scntex_error *error) {
    if (!error)
        return false;
    const char *nearest = scntex_nearest_name(typed, names, count);
    scntex_error_set(error, SCNTEX_ERROR_ARGUMENT, "unknown %s '%.200s'%s%s%s; the choices are ", what, typed,
                     nearest ? " (did you mean '" : "", nearest ? nearest : "", nearest ? "'?)" : "");
    for (size_t i = 0; i < count; i++)
        scntex_error_set(error, error->status, "%s%s%s", error->message, i > 0 ? ", " : "", names[i]);
    return false;
}

bool scntex_same_name(const char *a, const char *b) {
    while (*a && folded(*a) == folded(*b))
        a++, b++;
    return *a == *b;
}
