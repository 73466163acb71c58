#include "check.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { EXIT_SKIP = 77, MOST_REPORTED = 40 };

static long checks, failures;

// Returns whether the failure should be printed.
static bool count_failure(bool passed) {
    checks++;
    return !passed && ++failures <= MOST_REPORTED;
}

bool check_true(bool passed, const char *expression, const char *file, int line) {
    if (count_failure(passed))
        fprintf(stderr, "%s:%d: failed: %s\n", file, line, expression);
    return passed;
}

bool check_near(double actual, double expected, double tolerance, const char *expression, const char *file,
                int line) {
    bool passed = actual == expected || fabs(actual - expected) <= tolerance;
    if (count_failure(passed))
        fprintf(stderr, "%s:%d: %s is %.9g, expected %.9g within %g\n", file, line, expression, actual,
                expected, tolerance);
    return passed;
}

bool check_contains(const char *text, const char *part, const char *file, int line) {
    bool passed = strstr(text, part) != NULL;
    if (count_failure(passed))
        fprintf(stderr, "%s:%d: \"%s\" lacks \"%s\"\n", file, line, text, part);
    return passed;
}

void check_abort(const char *expression, const char *file, int line) {
    fprintf(stderr, "%s:%d: required: %s\n", file, line, expression);
    exit(EXIT_FAILURE);
}

int check_summary(void) {
    printf("%ld checks, %ld failed\n", checks, failures);
    return checks > 0 && failures == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}

void check_skip(const char *reason) {
    printf("skipped: %s\n", reason);
    exit(failures ? EXIT_FAILURE : EXIT_SKIP);
}

const char *corpus_path(const char *relative) {
    static char path[PATH_MAX];
    const char *root = getenv("SCNTEX_CORPUS");
    if (!root || access(root, R_OK) != 0)
        check_skip("no corpus (see SCNTEX_CORPUS)");
    snprintf(path, sizeof path, "%s/%s", root, relative);
    return path;
}

double random_between(uint64_t *state, double low, double high) {
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return low + (high - low) * (double)(*state >> 11) * 0x1p-53;
}
