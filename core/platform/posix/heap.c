// Touching a small page for the first time costs a fault, and in a virtual machine those can be a fifth of a
// short bake. So the heap claims its address space at once, and asks for large pages in it. Only what is
// touched takes memory.
#include "platform/heap.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

#if defined(__GLIBC__) && !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

enum { LARGE_PAGE = 2 << 20, LARGEST_BLOCK = 32 << 20, RESERVE = 128 << 20 };

static bool is_unlimited(int resource) {
    struct rlimit limit;
    return getrlimit(resource, &limit) == 0 && limit.rlim_cur == RLIM_INFINITY;
}

void scntex_prefer_large_pages(void) {
    if (!is_unlimited(RLIMIT_AS) || !is_unlimited(RLIMIT_DATA))
        return;
    mallopt(M_ARENA_MAX, 1); // other threads' own heaps would have small pages
    mallopt(M_MMAP_THRESHOLD, LARGEST_BLOCK);
    mallopt(M_TOP_PAD, RESERVE);
    // Whatever follows this block is in a large page. It is never touched, nor freed.
    static char *volatile filler;
    filler = malloc(LARGE_PAGE);
    char *end = sbrk(0), *start = filler + (LARGE_PAGE - (uintptr_t)filler % LARGE_PAGE);
    if (filler && start < end && end - start < 2 * RESERVE)
        madvise(start, (size_t)(end - start), MADV_HUGEPAGE);
}
#else
void scntex_prefer_large_pages(void) {
}
#endif
