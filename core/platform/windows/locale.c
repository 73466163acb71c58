// The old C library, msvcrt, cannot give a thread a locale of its own, so there this changes the process's
// for the while. A program that stays in the C locale, as the command does, is never touched.
#include "platform/locale.h"

#include "base/memory.h"

#include <locale.h>
#include <stdlib.h>
#include <string.h>

typedef struct saved_locale {
    int threading;
    char name[];
} saved_locale;

scntex_locale scntex_enter_c_locale(void) {
    const char *name = setlocale(LC_ALL, NULL);
    if (!name || strcmp(name, "C") == 0)
        return (scntex_locale){.entered = true};
    const size_t size = strlen(name) + 1;
    saved_locale *saved = scntex_alloc(1, sizeof *saved + size, NULL);
    if (saved) {
        memcpy(saved->name, name, size);
        saved->threading = _configthreadlocale(_ENABLE_PER_THREAD_LOCALE);
        setlocale(LC_ALL, "C");
    }
    return (scntex_locale){.entered = saved != NULL, .previous = saved};
}

void scntex_leave_c_locale(scntex_locale locale) {
    saved_locale *saved = locale.previous;
    if (!saved)
        return;
    setlocale(LC_ALL, saved->name);
    if (saved->threading == _DISABLE_PER_THREAD_LOCALE)
        _configthreadlocale(saved->threading);
    free(saved);
}
