#include "base/spelling.h"

#include "base/error.h"
#include "base/integers.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

enum { LONGEST_NAME = 48, STEM_LETTERS = 5 };

// A swap keeps every letter, and people seldom miss the first: "gpu" is another word than "cpu".
enum { SWAP_COST = 1, EDIT_COST = 2, FIRST_LETTER_COST = 3 };

static int folded(char letter) {
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

static size_t edit_cost(size_t place) {
    return place == 0 ? FIRST_LETTER_COST : EDIT_COST;
}

// The optimal string alignment distance, with those costs.
static size_t edit_distance(const char *a, const char *b) {
    size_t rows = strnlen(a, LONGEST_NAME), columns = strnlen(b, LONGEST_NAME);
    size_t cost[LONGEST_NAME + 1][LONGEST_NAME + 1];
    cost[0][0] = 0;
    for (size_t j = 0; j < columns; j++)
        cost[0][j + 1] = cost[0][j] + edit_cost(j);
    for (size_t i = 0; i < rows; i++) {
        cost[i + 1][0] = cost[i][0] + edit_cost(i);
        for (size_t j = 0; j < columns; j++) {
            size_t change = folded(a[i]) == folded(b[j]) ? 0 : edit_cost(scntex_min_size(i, j));
            size_t gap = scntex_min_size(cost[i][j + 1] + edit_cost(i), cost[i + 1][j] + edit_cost(j));
            size_t least = scntex_min_size(cost[i][j] + change, gap);
            if (i > 0 && j > 0 && folded(a[i]) == folded(b[j - 1]) && folded(a[i - 1]) == folded(b[j]))
                least = scntex_min_size(least, cost[i - 1][j - 1] + SWAP_COST);
            cost[i + 1][j + 1] = least;
        }
    }
    return cost[rows][columns];
}

// As "rough" and "roughness" do, or "rotation" and "rotate".
static bool share_a_stem(const char *a, const char *b) {
    size_t length = 0;
    while (a[length] && folded(a[length]) == folded(b[length]))
        length++;
    return length >= STEM_LETTERS;
}

// A slip spoils at most about one letter in three.
static bool is_slip(const char *typed, const char *name, size_t distance) {
    return 3 * distance <= strnlen(typed, LONGEST_NAME) + strnlen(name, LONGEST_NAME) + 1;
}

const char *scntex_nearest_name(const char *typed, const char *const *names, size_t count) {
    const char *nearest = NULL;
    size_t least = SIZE_MAX;
    for (size_t i = 0; i < count; i++) {
        size_t distance = edit_distance(typed, names[i]);
        if (distance < least && (is_slip(typed, names[i], distance) || share_a_stem(typed, names[i]))) {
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
