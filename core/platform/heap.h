// How a program's heap gets its memory from the system.
#ifndef SCNTEX_PLATFORM_HEAP_H
#define SCNTEX_PLATFORM_HEAP_H

// Asks for large pages, where the system gives them on request. It changes the heap of the whole process, so
// it is for a program's first line, and never for a library.
void scntex_prefer_large_pages(void);

#endif
