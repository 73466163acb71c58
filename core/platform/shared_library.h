// Opening a library when a file first needs it, so that other runs do not pay for loading it.
#ifndef SCNTEX_PLATFORM_SHARED_LIBRARY_H
#define SCNTEX_PLATFORM_SHARED_LIBRARY_H

#include <scntex/base.h>

typedef struct scntex_symbol {
    const char *name;
    void *pointer; // the address of the pointer that is to hold the symbol's
} scntex_symbol;

// Binds the member of `table` that has the symbol's name.
#define SCNTEX_SYMBOL(table, member) ((scntex_symbol){#member, (void *)&(table)->member})

// The library stays loaded, so opening it again is quick. Errors name the library and no other file.
bool scntex_bind_library(const char *soname, const scntex_symbol *symbols, size_t count, scntex_error *error);

#endif
