// Putting one thread in the C locale, where numbers have a decimal point and strings sort by their bytes.
#ifndef SCNTEX_PLATFORM_LOCALE_H
#define SCNTEX_PLATFORM_LOCALE_H

#include <stdbool.h>

// What the thread had before.
typedef struct scntex_locale {
    bool entered; // false if memory ran out, and nothing changed
    void *previous;
} scntex_locale;

scntex_locale scntex_enter_c_locale(void);
void scntex_leave_c_locale(scntex_locale locale);

#endif
