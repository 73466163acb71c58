#include "graph/named.h"

#include "base/memory.h"
#include "base/spelling.h"

#include <string.h>

enum { MOST_LISTED = 32 };

static bool read_one(const scntex_named_option *table, void *settings, const scntex_option *option,
                     scntex_error *error) {
    const char *name = option->name ? option->name : "", *names[MOST_LISTED];
    size_t count = 0;
    for (const scntex_named_option *row = table; row->name; row++) {
        if (strcmp(row->name, name) == 0)
            return row->read(settings, option, error);
        if (count < MOST_LISTED)
            names[count++] = row->name;
    }
    return scntex_fail_unknown("option", name, names, count, error);
}

bool scntex_read_named(const scntex_named_option *table, void *settings, const scntex_option *options,
                       size_t count, scntex_error *error) {
    for (size_t i = 0; i < count; i++)
        if (!read_one(table, settings, &options[i], error))
            return false;
    return true;
}

bool scntex_read_axes(const scntex_option *option, bool axes[3], scntex_error *error) {
    static const char *const names[] = {"none", "all", "x", "y"};
    static const bool sets[][3] = {{0, 0, 0}, {1, 1, 1}, {1, 0, 0}, {0, 1, 0}};
    const char *choice = option->choice ? option->choice : "";
    for (size_t i = 0; i < SCNTEX_COUNT_OF(names); i++)
        if (strcmp(names[i], choice) == 0) {
            memcpy(axes, sets[i], sizeof sets[i]);
            return true;
        }
    return scntex_fail_unknown(option->name, choice, names, SCNTEX_COUNT_OF(names), error);
}
