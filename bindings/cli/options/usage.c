#include "options/usage.h"

#include "base/spelling.h"
#include "options/table.h"

bool cli_fail_unknown(const char *what, const char *typed, const char *const *names, scntex_error *error) {
    size_t count = 0;
    while (names[count])
        count++;
    const char *nearest = scntex_nearest_name(typed, names, count);
    scntex_text message = {0};
    scntex_text_printf(&message, "unknown %s '%.200s'", what, typed);
    if (nearest)
        scntex_text_printf(&message, " (did you mean '%s'?)", nearest);
    scntex_text_append(&message, "; the choices are ");
    cli_append_words(&message, names, ", ");
    if (scntex_text_check(&message, error))
        scntex_error_set(error, SCNTEX_ERROR_ARGUMENT, "%s", message.data);
    scntex_text_free(&message);
    return false;
}
