#include "commands/doctor.h"
#include "commands/list_model.h"
#include "commands/list_params.h"
#include "commands/new_script.h"
#include "lua/manual.h"
#include "options/help.h"
#include "options/table.h"
#include "options/usage.h"
#include "watch/watch.h"

#include "platform/heap.h"
#include "platform/interrupt.h"
#include "platform/print.h"
#include "platform/system.h"
#include "platform/terminal.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// The core ignores a value that it does not know, which would leave a test measuring the wrong thing.
static bool check_variable(const char *name, const char *const *choices, scntex_error *error) {
    const char *value = getenv(name);
    for (size_t i = 0; value && choices[i]; i++)
        if (strcmp(value, choices[i]) == 0)
            return true;
    return !value || !*value || cli_fail_unknown(name, value, choices, error);
}

// The core opens its own contexts, and takes from the environment what any program's user may choose of them.
static bool settle_environment(const cli_options *options, scntex_error *error) {
    static const char *const levels[] = {"baseline", "avx2", "avx512", NULL};
    if ((options->gl_device && !scntex_set_environment("SCNTEX_GL_DEVICE", options->gl_device)) ||
        (options->gl_method >= 0 &&
         !scntex_set_environment("SCNTEX_GL_METHOD", cli_gl_methods[options->gl_method])))
        return scntex_fail_memory(error);
    return check_variable("SCNTEX_SIMD", levels, error) &&
           check_variable("SCNTEX_GL_METHOD", cli_gl_methods, error);
}

static bool print_information(cli_report *report, scntex_error *error) {
    const cli_options *options = report->options;
    scntex_text text = {0};
    if (options->help) {
        cli_append_help(&text);
    } else if (options->version) {
        scntex_text_printf(&text, "scntex %s\n", scntex_version());
    } else if (!scntex_manual_append_entry(&text, *options->doc ? options->doc : NULL, error)) {
        scntex_text_free(&text);
        return false;
    }
    return cli_report_text(report, &text, error);
}

static bool is_informative(const cli_options *options) {
    return options->help || options->version || options->doc;
}

static bool act(cli_report *report, scntex_error *error) {
    const cli_options *options = report->options;
    if (is_informative(options))
        return print_information(report, error);
    report->listener.cancel = scntex_catch_interrupts();
    if (options->doctor)
        return cli_doctor(report, error);
    if (options->new_name)
        return cli_new_script(options, &report->listener, error);
    if (options->list_model)
        return cli_list_model(report, error);
    if (options->list_params)
        return cli_list_params(report, error);
    return cli_run(options, &report->listener, error);
}

int main(int argc, char **argv) {
    scntex_prefer_large_pages();
    scntex_prepare_streams();

    cli_options options;
    scntex_error error = {0};
    bool valid = cli_options_parse(&options, argc, argv, &error) &&
                 (is_informative(&options) || settle_environment(&options, &error));
    int status;
    if (valid && options.watch && !is_informative(&options)) {
        status = cli_watch(&options);
    } else {
        cli_report report;
        cli_report_begin(&report, &options);
        status = cli_report_end(&report, valid && act(&report, &error) ? NULL : &error);
        if (!valid)
            fputs("Try 'scntex --help'.\n", stderr);
    }
    cli_options_release(&options);
    scntex_pass_on_interrupt();
    return status;
}
