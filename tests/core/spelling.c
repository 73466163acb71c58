// Slips get the name that was meant, and other words get nothing.
#include "base/spelling.h"
#include "base/memory.h"
#include "check.h"

#include <stdio.h>
#include <string.h>

static const char *const NAMES[] = {"x",      "ao",     "gl",     "cos",     "cpu",       "hdr",
                                    "jpg",    "png",    "atan",   "warp",    "noise",     "center",
                                    "linear", "rotate", "sphere", "voronoi", "roughness", "smoothstep"};

static const char *nearest(const char *typed) {
    const char *name = scntex_nearest_name(typed, NAMES, SCNTEX_COUNT_OF(NAMES));
    return name ? name : "";
}

static void check_suggestion(const char *typed, const char *meant) {
    if (!CHECK(strcmp(nearest(typed), meant) == 0))
        fprintf(stderr, "'%s' gave '%s', not '%s'\n", typed, nearest(typed), meant);
}

static void test_common_slips(void) {
    static const char *const slips[][2] = {
        {"oa", "ao"},
        {"CPU", "cpu"},
        {"PGN", "png"},
        {"jpeg", "jpg"},
        {"centre", "center"},
        {"sphear", "sphere"},
        {"vornoy", "voronoi"},
        {"moise", "noise"},
        {"oise", "noise"},
        {"rough", "roughness"},
        {"ruffness", "roughness"},
        {"rotation", "rotate"},
        {"smooth_step", "smoothstep"},
    };
    for (size_t i = 0; i < SCNTEX_COUNT_OF(slips); i++)
        check_suggestion(slips[i][0], slips[i][1]);
}

static void test_any_one_slip_after_the_first_letter(void) {
    for (size_t i = 0; i < SCNTEX_COUNT_OF(NAMES); i++) {
        const char *name = NAMES[i];
        for (int at = 1; strlen(name) >= 3 && name[at]; at++) {
            char typed[32];
            snprintf(typed, sizeof typed, "%.*s%s", at, name, name + at + 1);
            check_suggestion(typed, name);
            snprintf(typed, sizeof typed, "%.*sq%s", at, name, name + at + 1);
            check_suggestion(typed, name);
            snprintf(typed, sizeof typed, "%.*sq%s", at, name, name + at);
            check_suggestion(typed, name);
            snprintf(typed, sizeof typed, "%.*s%c%c%s", at - 1, name, name[at], name[at - 1], name + at + 1);
            check_suggestion(typed, name);
        }
    }
}

static void test_other_words(void) {
    static const char *const words[] = {"",    "w",   "id",   "uv",   "box",  "dds",    "gpu",
                                        "tan", "bmp", "line", "wave", "webp", "square", "thickness"};
    for (size_t i = 0; i < SCNTEX_COUNT_OF(words); i++)
        check_suggestion(words[i], "");
}

int main(void) {
    test_common_slips();
    test_any_one_slip_after_the_first_letter();
    test_other_words();
    return check_summary();
}
