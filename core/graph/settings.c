// Checking a node's options against its primitive's declaration.
#include "graph/settings.h"

#include "base/error.h"
#include "base/spelling.h"

#include <assert.h>
#include <math.h>
#include <string.h>

enum { MOST_OPTIONS = 16 };

static double *member_of(scntex_settings *settings, const scntex_option_info *info) {
    return (double *)((char *)settings + ((const scntex_declared_option *)info)->member);
}

static int value_count(const scntex_option_info *info) {
    return info->type == SCNTEX_OPTION_VECTOR ? 3 : 1;
}

// The index of `name` in a list, or -1 and an error that offers the nearest.
static int find_name(const char *name, const char *const *names, const char *owner, const char *kind,
                     scntex_error *error) {
    int count = 0;
    for (name = name ? name : ""; names[count]; count++)
        if (strcmp(names[count], name) == 0)
            return count;
    const char *nearest = scntex_nearest_name(name, names, (size_t)count);
    scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "%s has no %s '%s'%s%s%s", owner, kind, name,
                nearest ? "; did you mean '" : "", nearest ? nearest : "", nearest ? "'?" : "");
    return -1;
}

static bool read_text(char *text, const scntex_option_info *info, const char *given, scntex_error *error) {
    if (!given || strlen(given) >= SCNTEX_OPTION_TEXT_SIZE)
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "%s must be text of fewer than %d bytes", info->name,
                           SCNTEX_OPTION_TEXT_SIZE);
    memset(text, 0, SCNTEX_OPTION_TEXT_SIZE);
    memcpy(text, given, strlen(given) + 1);
    return true;
}

static bool read_option(double *values, const scntex_option_info *info, const scntex_option *given,
                        scntex_error *error) {
    if (info->type == SCNTEX_OPTION_TEXT)
        return read_text((char *)values, info, given->choice, error);
    if (info->type == SCNTEX_OPTION_CHOICE) {
        *values = find_name(given->choice, info->choices, info->name, "choice", error);
        return *values >= 0;
    }
    if (given->choice || (given->per_axis && info->type != SCNTEX_OPTION_VECTOR))
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "%s must be a number", info->name);
    for (int axis = 0; axis < value_count(info); axis++) {
        double value = given->values[given->per_axis ? axis : 0];
        if (!(value >= info->min && value <= info->max))
            return scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "%s must be from %g to %g, not %g", info->name,
                               info->min, info->max, value);
        if (info->type == SCNTEX_OPTION_INTEGER && value != floor(value))
            return scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "%s must be a whole number, not %g", info->name,
                               value);
        values[axis] = value;
    }
    return true;
}

bool scntex_settings_read(scntex_settings *settings, const scntex_node_desc *desc, scntex_error *error) {
    const scntex_op_info *op = scntex_op_describe(desc->op);
    const char *names[MOST_OPTIONS + 1] = {0};
    for (int k = 0; op->options[k]; k++) {
        assert(k < MOST_OPTIONS);
        names[k] = op->options[k]->name;
        for (int axis = 0; axis < value_count(op->options[k]); axis++)
            member_of(settings, op->options[k])[axis] = op->options[k]->fallback;
    }
    for (size_t i = 0; i < desc->option_count; i++) {
        int k = find_name(desc->options[i].name, names, op->name, "option", error);
        if (k < 0 ||
            !read_option(member_of(settings, op->options[k]), op->options[k], &desc->options[i], error))
            return false;
    }
    return true;
}
