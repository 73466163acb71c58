#include "options/idle.h"

#include "base/error.h"
#include "options/table.h"

#include <string.h>

typedef struct purpose {
    unsigned bit;
    const char *complaint; // follows the name of an option that does not serve it
} purpose;

// In the order in which the command chooses what to do.
static purpose purpose_of(const cli_options *options) {
    if (options->doc)
        return (purpose){CLI_FOR_DOC, "has no effect on what --doc prints"};
    if (options->doctor)
        return (purpose){CLI_FOR_DOCTOR, "has no effect on what --doctor reports"};
    if (options->new_name)
        return (purpose){CLI_FOR_NEW, "has no effect on the files that --new starts"};
    if (options->list_model)
        return (purpose){CLI_FOR_MODEL, "has no effect on what --list-model shows"};
    if (options->list_params)
        return (purpose){CLI_FOR_LIST, "has no effect on what --list-params shows"};
    if (options->preview)
        return (purpose){CLI_FOR_PREVIEW, "has no effect on the lit picture that --preview writes"};
    if (options->emit_glsl)
        return (purpose){CLI_FOR_GLSL, "has no effect on the code that --emit-glsl writes"};
    if (options->volume)
        return (purpose){CLI_FOR_VOLUME, "has no effect on the solid texture that --volume writes"};
    if (options->variations && !options->maps)
        return (purpose){CLI_FOR_FIRST_MAP,
                         "is for maps that --variations leaves out unless --maps names them"};
    return (purpose){CLI_FOR_MAPS, "has no effect on baked maps"};
}

static void warn_if_idle(const cli_option *option, uint64_t given, unsigned purposes, const char *complaint,
                         const scntex_observer *observer) {
    const cli_option *stronger = cli_first_given(given, option->yields_to);
    if (!(option->serves & purposes))
        scntex_warn(observer, "--%s %s", option->name, complaint);
    else if (option->wants && !cli_first_given(given, option->wants))
        scntex_warn(observer, "--%s has no effect without --%.*s", option->name,
                    (int)strcspn(option->wants, " "), option->wants);
    else if (stronger)
        scntex_warn(observer, "--%s has no effect with --%s", option->name, stronger->name);
}

void cli_warn_of_idle_options(const cli_options *options, bool has_window, const scntex_observer *observer) {
    // As in other commands, these two answer at once and ignore the rest of the line.
    if (options->help || options->version)
        return;
    const purpose chosen = purpose_of(options);
    const unsigned purposes = chosen.bit | (has_window ? CLI_FOR_WINDOW : 0);
    // With no display, --watch only repeats the run, and so gives no other option a use.
    const uint64_t unhelpful = has_window ? 0 : cli_option_bit(cli_find_option("watch", strlen("watch")));
    for (const cli_option *option = cli_option_table; option < cli_option_table + cli_option_count; option++)
        if (options->given & cli_option_bit(option))
            warn_if_idle(option, options->given & ~unhelpful, purposes, chosen.complaint, observer);
}
