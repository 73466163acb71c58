#include "failing_alloc.h"

#include <stdatomic.h>
#include <stddef.h>
#include <stdlib.h>
#include <sys/mman.h>

static atomic_bool armed;
static atomic_long *remaining; // shared, so that the allocations of a child process count too

void failing_alloc_arm(long successes) {
    if (!remaining)
        remaining = mmap(NULL, sizeof *remaining, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (remaining == MAP_FAILED)
        abort();
    *remaining = successes;
    armed = true;
}

bool failing_alloc_disarm(void) {
    armed = false;
    return remaining && *remaining < 0;
}

static bool fails_now(void) {
    return armed && atomic_fetch_sub(remaining, 1) == 0;
}

// The linker's --wrap option dictates these names.
#define WRAP(type, name, parameters, arguments)              \
    type __real_##name parameters;                           \
    type __wrap_##name parameters;                           \
    type __wrap_##name parameters {                          \
        return fails_now() ? NULL : __real_##name arguments; \
    }

WRAP(void *, malloc, (size_t size), (size))
WRAP(void *, calloc, (size_t count, size_t size), (count, size))
WRAP(void *, realloc, (void *block, size_t size), (block, size))
WRAP(void *, aligned_alloc, (size_t alignment, size_t size), (alignment, size))
WRAP(char *, strdup, (const char *text), (text))
