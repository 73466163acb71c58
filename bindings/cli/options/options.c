#include "options/options.h"

#include "base/spelling.h"
#include "options/usage.h"
#include "options/values.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define DEFAULT_FPS 24
#define ONE_AXIS_HINT "; for one axis, give --tile-x or --tile-y"

typedef struct parser {
    cli_options *options;
    char *const *next, *const *end;
    uint64_t given; // a bit for each entry of the table
} parser;

static const cli_option *find_lettered(char letter) {
    for (size_t i = 0; i < cli_option_count; i++)
        if (cli_option_table[i].letter == letter)
            return &cli_option_table[i];
    return NULL;
}

static bool fail_unknown_option(const char *argument, scntex_error *error) {
    const char *names[CLI_MAX_OPTIONS];
    for (size_t i = 0; i < cli_option_count; i++)
        names[i] = cli_option_table[i].name;
    char typed[128];
    snprintf(typed, sizeof typed, "%.*s", (int)strcspn(argument, "="), argument);
    const char *nearest = scntex_nearest_name(typed + strspn(typed, "-"), names, cli_option_count);
    if (nearest)
        return cli_misuse(error, "unknown option '%s' (did you mean '--%s'?)", typed, nearest);
    return cli_misuse(error, "unknown option '%s'", typed);
}

// A negative number is a value, but another option is more likely a sign that the value was forgotten.
static bool is_value(const char *argument) {
    return argument[0] != '-' || strspn(argument + 1, "0123456789.") > 0;
}

static bool is_choice(const cli_option *option, const char *argument) {
    for (size_t i = 0; option->kind == CLI_CHOICE && option->words[i]; i++)
        if (strcmp(option->words[i], argument) == 0)
            return true;
    return false;
}

// `attached` is the value given in the same argument, or NULL.
static bool take_option(parser *parse, const cli_option *option, const char *attached, scntex_error *error) {
    const char *value = attached;
    if (option->kind == CLI_FLAG && value)
        return cli_misuse(error, "--%s takes no value%s", option->name,
                          strcmp(option->name, "tile") == 0 ? ONE_AXIS_HINT : "");
    if (option->kind != CLI_FLAG && !value && parse->next < parse->end &&
        (is_value(*parse->next) || is_choice(option, *parse->next)))
        value = *parse->next++;
    if (!value && option->kind != CLI_FLAG && option->kind != CLI_TOPIC)
        return cli_misuse(error, "--%s needs a value: %s", option->name, option->argument);
    parse->given |= cli_option_bit(option);
    return cli_store_option(parse->options, option, value ? value : "", error);
}

static bool take_long_option(parser *parse, const char *argument, scntex_error *error) {
    const char *name = argument + 2, *equals = strchr(name, '=');
    const cli_option *option = cli_find_option(name, strcspn(name, "="));
    return option ? take_option(parse, option, equals ? equals + 1 : NULL, error)
                  : fail_unknown_option(argument, error);
}

// "-q", "-qw", "-s512". "-size" is taken for a slip of "--size", not for "-s ize".
static bool take_letters(parser *parse, const char *argument, scntex_error *error) {
    if (!argument[1] || cli_find_option(argument + 1, strcspn(argument + 1, "=")))
        return fail_unknown_option(argument, error);
    for (const char *letter = argument + 1; *letter; letter++) {
        const cli_option *option = find_lettered(*letter);
        if (!option)
            return fail_unknown_option(argument, error);
        if (option->kind != CLI_FLAG)
            return take_option(parse, option, letter[1] ? letter + 1 : NULL, error);
        if (!take_option(parse, option, NULL, error))
            return false;
    }
    return true;
}

static bool is_axis(const char *argument) {
    return strcmp(argument, "x") == 0 || strcmp(argument, "y") == 0;
}

static bool take_script(cli_options *options, const char *argument, scntex_error *error) {
    if (options->script && options->tile && (is_axis(options->script) || is_axis(argument)))
        return cli_misuse(error, "--tile takes no value" ONE_AXIS_HINT);
    if (options->script)
        return cli_misuse(error, "give one script, not both '%s' and '%s'; quote a path that has spaces",
                          options->script, argument);
    options->script = argument;
    return true;
}

static bool take_arguments(parser *parse, scntex_error *error) {
    bool only_paths = false, valid = true;
    while (valid && parse->next < parse->end) {
        const char *argument = *parse->next++;
        if (only_paths || argument[0] != '-')
            valid = take_script(parse->options, argument, error);
        else if (strcmp(argument, "--") == 0)
            only_paths = true;
        else
            valid = (argument[1] == '-' ? take_long_option : take_letters)(parse, argument, error);
    }
    return valid;
}

static bool check_company(const parser *parse, const cli_option *option, scntex_error *error) {
    const cli_option *rival = cli_first_given(parse->given, option->excludes);
    if (rival)
        return cli_misuse(error, "--%s cannot be used with --%s", option->name, rival->name);
    if (!option->needs || cli_first_given(parse->given, option->needs))
        return true;
    int first = (int)strcspn(option->needs, " ");
    const char *second = option->needs[first] ? option->needs + first + 1 : "";
    return cli_misuse(error, "--%s needs --%.*s%s%s", option->name, first, option->needs,
                      *second ? " or --" : "", second);
}

static bool check_combination(const parser *parse, scntex_error *error) {
    const cli_options *options = parse->options;
    for (size_t i = 0; i < cli_option_count; i++)
        if (parse->given & cli_option_bit(&cli_option_table[i]) &&
            !check_company(parse, &cli_option_table[i], error))
            return false;
    if (options->format && options->format->kind == SCNTEX_VOLUME_FILE &&
        (!options->volume || options->atlas))
        return cli_misuse(error, "--format %s needs --volume, without --atlas", options->format->name);
    bool scriptless = options->new_name || options->doc || options->doctor;
    if (scriptless && options->script)
        return cli_misuse(error, "--%s takes no script, but was given '%s'",
                          options->doc      ? "doc"
                          : options->doctor ? "doctor"
                                            : "new",
                          options->script);
    if (!scriptless && !options->list_model && (!options->script || !*options->script))
        return cli_misuse(error, "no script given; usage: scntex SCRIPT.lua [options]");
    return true;
}

// Even a line that cannot be parsed gets its failure as JSON if it asks.
static bool asks_for_json(int argc, char *const *argv) {
    for (int i = 1; i < argc && strcmp(argv[i], "--") != 0; i++)
        if (strcmp(argv[i], "--json") == 0)
            return true;
    return false;
}

bool cli_options_parse(cli_options *options, int argc, char *const *argv, scntex_error *error) {
    *options = (cli_options){
        .out = "out",
        .view.zoom = 1,
        .fps = DEFAULT_FPS,
        .pack = CLI_PACK_UNSET,
        .backend = CLI_BACKEND_UNSET,
        .gl_method = -1,
        .json = asks_for_json(argc, argv),
    };
    parser parse = {.options = options, .next = argv + 1, .end = argv + argc};
    bool valid = take_arguments(&parse, error) &&
                 (options->help || options->version || check_combination(&parse, error));
    options->given = valid ? parse.given : 0;
    return valid;
}

void cli_options_release(cli_options *options) {
    free(options->sets.items);
    options->sets = (cli_list){0};
}
