// Assertions for the C tests. A failed check is reported and the test goes on.
#ifndef TESTS_CHECK_H
#define TESTS_CHECK_H

#include <stdbool.h>
#include <stdint.h>

#define CHECK(condition) check_true((condition), #condition, __FILE__, __LINE__)
#define CHECK_NEAR(actual, expected, tolerance) \
    check_near((actual), (expected), (tolerance), #actual, __FILE__, __LINE__)
#define CHECK_CONTAINS(text, part) check_contains((text), (part), __FILE__, __LINE__)
// Ends the test when what follows cannot run without the condition.
#define REQUIRE(condition) ((condition) ? (void)CHECK(true) : check_abort(#condition, __FILE__, __LINE__))

bool check_true(bool passed, const char *expression, const char *file, int line);
bool check_near(double actual, double expected, double tolerance, const char *expression, const char *file,
                int line);
bool check_contains(const char *text, const char *part, const char *file, int line);
_Noreturn void check_abort(const char *expression, const char *file, int line);

// The exit status for main: failure if a check failed or none ran.
int check_summary(void);
_Noreturn void check_skip(const char *reason);

// The path of a corpus file, valid until the next call. Skips the test when there is no corpus.
const char *corpus_path(const char *relative);

// Seeded uniform numbers in [low, high) for property tests.
double random_between(uint64_t *state, double low, double high);

#endif
