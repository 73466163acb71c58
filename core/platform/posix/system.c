#include "platform/system.h"

#include <malloc.h>
#include <stdlib.h>

// Debian's first, then Fedora's, Arch's and Alpine's.
const char *const *scntex_font_folders(void) {
    static const char *const folders[] = {"/usr/share/fonts/truetype/dejavu",
                                          "/usr/share/fonts/dejavu-sans-fonts",
                                          "/usr/share/fonts/dejavu-sans-mono-fonts",
                                          "/usr/share/fonts/TTF",
                                          "/usr/share/fonts/dejavu",
                                          NULL};
    return folders;
}

bool scntex_set_environment(const char *name, const char *value) {
    return setenv(name, value, 1) == 0;
}

size_t scntex_heap_in_use(void) {
    const struct mallinfo2 heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
}
