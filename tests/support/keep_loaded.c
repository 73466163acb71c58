// Part of AddressSanitizer builds. Unloading a library would make all that its globals point to look
// leaked, as with Mesa's driver, and would take the function names out of real leak reports.
#include <dlfcn.h>

__attribute__((visibility("default"))) int dlclose(void *handle) {
    (void)handle;
    return 0;
}
