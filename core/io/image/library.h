// Calling a library that is opened only when a file needs it. List its functions once:
//
//     #define FUNCTIONS(each) each(open_thing) each(close_thing)
#ifndef SCNTEX_IO_IMAGE_LIBRARY_H
#define SCNTEX_IO_IMAGE_LIBRARY_H

#include "base/memory.h"
#include "platform/shared_library.h"

// In a struct: a member for each function, with its name and type.
#define SCNTEX_DECLARE_FUNCTIONS(list) list(SCNTEX_FUNCTION_MEMBER)
#define SCNTEX_FUNCTION_MEMBER(name) __typeof__(name) *(name);

// Fills in those members of the struct that the variable `library` points to.
#define SCNTEX_BIND_FUNCTIONS(soname, list, error)                                 \
    scntex_bind_library((soname), (scntex_symbol[]){list(SCNTEX_FUNCTION_SYMBOL)}, \
                        SCNTEX_COUNT_OF(((scntex_symbol[]){list(SCNTEX_FUNCTION_SYMBOL)})), (error))
#define SCNTEX_FUNCTION_SYMBOL(name) SCNTEX_SYMBOL(library, name),

#endif
