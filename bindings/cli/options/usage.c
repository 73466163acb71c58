#include "options/usage.h"

#include "base/spelling.h"

bool cli_fail_unknown(const char *what, const char *typed, const char *const *names, scntex_error *error) {
    size_t count = 0;
    while (names[count])
        count++;
    return scntex_fail_unknown(what, typed, names, count, error);
}
