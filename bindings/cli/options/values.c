#include "options/values.h"

#include "base/memory.h"
#include "options/usage.h"
#include "platform/print.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static bool is_within(const cli_option *option, double value) {
    return value >= option->min && value <= option->max;
}

// Reads digits and moves past them.
static bool scan_whole(const cli_option *option, const char **text, double *value) {
    size_t digits = strspn(*text, "0123456789");
    *value = 0;
    for (size_t i = 0; i < digits; i++)
        *value = *value * 10 + (*(*text)++ - '0');
    return digits > 0 && is_within(option, *value);
}

// Reads "A" or, with one of the separators between them, "A" and "B". One number stands for both.
static bool scan_pair(const cli_option *option, const char *text, const char *separators, double pair[2]) {
    if (!scan_whole(option, &text, &pair[0]))
        return false;
    pair[1] = pair[0];
    if (!*text)
        return true;
    return strchr(separators, *text++) && scan_whole(option, &text, &pair[1]) && !*text;
}

static bool fail_range(const cli_option *option, const char *form, const char *text, scntex_error *error) {
    char min[SCNTEX_NUMBER_SIZE], max[SCNTEX_NUMBER_SIZE];
    bool comma = option->kind != CLI_SIZE && option->kind != CLI_RANGE && strchr(text, ',');
    return cli_misuse(error, "--%s takes %s from %s to %s, not '%.200s'%s", option->name, form,
                      scntex_format_number(option->min, min), scntex_format_number(option->max, max), text,
                      comma ? "; write numbers with a decimal point and no comma" : "");
}

static bool store_whole(void *member, const cli_option *option, const char *text, scntex_error *error) {
    double value[2];
    if (!scan_pair(option, text, "", value))
        return fail_range(option, "a whole number", text, error);
    if (option->kind == CLI_SEED)
        *(uint32_t *)member = (uint32_t)value[0];
    else
        *(int *)member = (int)value[0];
    return true;
}

static bool store_number(double *number, const cli_option *option, const char *text, scntex_error *error) {
    if (!scntex_parse_number(text, number) || !is_within(option, *number))
        return fail_range(option, "a number", text, error);
    if (option->kind == CLI_CAP && *number == 0)
        *number = INFINITY;
    return true;
}

static bool store_size(cli_size *size, const cli_option *option, const char *text, scntex_error *error) {
    double sides[2];
    if (!scan_pair(option, text, "xX", sides))
        return fail_range(option, "N or WxH, such as 2048 or 1024x512, with sides", text, error);
    *size = (cli_size){(int)sides[0], (int)sides[1]};
    return true;
}

static bool store_range(cli_range *range, const cli_option *option, const char *text, scntex_error *error) {
    double ends[2];
    if (!scan_pair(option, text, "-", ends))
        return fail_range(option, "A-B, such as 1-48, with numbers", text, error);
    if (ends[1] < ends[0])
        return cli_misuse(error, "--%s %s ends before it starts", option->name, text);
    *range = (cli_range){true, (int)ends[0], (int)ends[1]};
    return true;
}

static bool store_camera(cli_camera *camera, const cli_option *option, const char *text,
                         scntex_error *error) {
    double numbers[3] = {0, 0, 1};
    const char *rest = text;
    size_t count = 0;
    bool valid;
    do {
        const char *start = count > 0 ? rest + 1 : rest;
        numbers[count] = scntex_strtod(start, &rest);
        valid = rest != start && isfinite(numbers[count++]);
    } while (valid && count < 3 && *rest == ',');
    if (!valid || count < 2 || *rest || numbers[2] <= 0)
        return cli_misuse(error, "--%s takes %s, such as 30,15 or 30,15,2 with a zoom above 0, not '%.200s'",
                          option->name, option->argument, text);
    *camera = (cli_camera){numbers[0], numbers[1], numbers[2]};
    return true;
}

static bool store_choice(int *choice, const cli_option *option, const char *text, scntex_error *error) {
    const char *room[SCNTEX_MAX_FORMATS + 1], *const *words = cli_option_words(option, room);
    for (int i = 0; words[i]; i++)
        if (scntex_equal_ignoring_case(text, words[i])) {
            *choice = i;
            return true;
        }
    char what[64];
    snprintf(what, sizeof what, "--%s", option->name);
    return cli_fail_unknown(what, text, words, error);
}

// As "tiff" is of "tif".
static bool is_other_spelling(const char *text, const scntex_file_format *format) {
    return format->encoder && format->extensions[1] &&
           scntex_equal_ignoring_case(text, format->extensions[1]);
}

static bool store_format(const scntex_file_format **member, const cli_option *option, const char *text,
                         scntex_error *error) {
    SCNTEX_FOR_EACH_FORMAT (format)
        if (scntex_equal_ignoring_case(text, format->name) || is_other_spelling(text, format)) {
            *member = format;
            text = format->name;
        }
    return store_choice(&(int){0}, option, text, error);
}

static bool store_setting(cli_list *list, const cli_option *option, const char *text, scntex_error *error) {
    if (!strchr(text, '=') || *text == '=')
        return cli_misuse(error, "--%s takes NAME=VALUE with no spaces round the =, not '%.200s'",
                          option->name, text);
    if (!scntex_reserve(&list->items, &list->capacity, list->count + 1, sizeof *list->items, error))
        return false;
    list->items[list->count++] = text;
    return true;
}

static bool store_text(const char **member, const cli_option *option, const char *text, scntex_error *error) {
    if (!*text && option->kind != CLI_TOPIC)
        return cli_misuse(error, "--%s takes %s, and it is empty", option->name, option->argument);
    *member = text;
    return true;
}

bool cli_store_option(cli_options *options, const cli_option *option, const char *text, scntex_error *error) {
    void *member = (char *)options + option->offset;
    switch (option->kind) {
    case CLI_FLAG: *(bool *)member = true; return true;
    case CLI_CHOICE: return store_choice(member, option, text, error);
    case CLI_FORMAT: return store_format(member, option, text, error);
    case CLI_INTEGER:
    case CLI_SEED: return store_whole(member, option, text, error);
    case CLI_NUMBER:
    case CLI_CAP: return store_number(member, option, text, error);
    case CLI_SIZE: return store_size(member, option, text, error);
    case CLI_RANGE: return store_range(member, option, text, error);
    case CLI_CAMERA: return store_camera(member, option, text, error);
    case CLI_SETTING: return store_setting(member, option, text, error);
    default: return store_text(member, option, text, error);
    }
}
