#include "platform/locale.h"

#include <locale.h>

scntex_locale scntex_enter_c_locale(void) {
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    return (scntex_locale){.entered = plain != (locale_t)0, .previous = uselocale(plain)};
}

void scntex_leave_c_locale(scntex_locale locale) {
    if (locale.entered)
        freelocale(uselocale(locale.previous));
}
