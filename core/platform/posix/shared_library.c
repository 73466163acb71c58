#include "platform/shared_library.h"

#include "base/error.h"

#include <dlfcn.h>
#include <string.h>

bool scntex_bind_library(const char *soname, const scntex_symbol *symbols, size_t count,
                         scntex_error *error) {
    void *library = dlopen(soname, RTLD_NOW | RTLD_LOCAL);
    bool found = library != NULL;
    for (size_t i = 0; found && i < count; i++) {
        void *address = dlsym(library, symbols[i].name);
        memcpy(symbols[i].pointer, (const void *)&address, sizeof address);
        found = address != NULL;
    }
    return found || scntex_fail(error, SCNTEX_ERROR_UNAVAILABLE,
                                "reading this format needs the library %s: %s", soname, dlerror());
}
