#include "report/report.h"

#include "options/idle.h"
#include "platform/clock.h"
#include "platform/print.h"
#include "platform/terminal.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

static void append_item(scntex_text *items, const char *string) {
    scntex_text_append(items, items->length > 0 ? ", " : "");
    scntex_text_append_json_string(items, string);
}

// A reader that has seen enough, as `head` has, is no failure.
static void print(cli_report *report, const char *text, const char *end) {
    if ((printf("%s%s", text, end) < 0 || fflush(stdout) != 0 || ferror(stdout)) && !scntex_reader_has_gone())
        report->print_errno = errno;
}

static void on_warning(void *user, const char *message) {
    cli_report *report = user;
    cli_progress_clear(&report->progress);
    fprintf(stderr, "scntex: warning: %s\n", message);
    if (report->options->json)
        append_item(&report->warnings, message);
}

static bool on_progress(void *user, double fraction) {
    cli_progress_show(&((cli_report *)user)->progress, fraction);
    return true;
}

static void on_wrote(void *user, const char *path) {
    cli_report *report = user;
    if (report->options->json) {
        append_item(&report->files, path);
    } else if (!report->options->quiet) {
        cli_progress_clear(&report->progress);
        print(report, path, "\n");
    }
}

static void on_skipped(void *user, const char *path) {
    cli_report *report = user;
    if (report->options->json) {
        append_item(&report->skipped, path);
    } else if (!report->options->quiet) {
        cli_progress_clear(&report->progress);
        fprintf(stderr, "scntex: kept %s\n", path);
    }
}

void cli_report_begin(cli_report *report, const cli_options *options) {
    *report = (cli_report){
        .listener = {.observer = {on_warning, on_progress, report},
                     .wrote = on_wrote,
                     .skipped = on_skipped,
                     .figures = &report->figures},
        .options = options,
        .progress = cli_progress_start(!options->quiet),
        .start = scntex_seconds(),
    };
    cli_warn_of_idle_options(options, false, &report->listener.observer);
}

bool cli_report_text(cli_report *report, scntex_text *text, scntex_error *error) {
    bool whole = scntex_text_check(text, error);
    if (whole && report->options->json) {
        scntex_text_append(&report->extra, ", \"text\": ");
        scntex_text_append_json_string(&report->extra, text->data);
    } else if (whole) {
        print(report, text->data, "");
    }
    scntex_text_free(text);
    return whole;
}

static void append_text(scntex_text *json, const char *before, const scntex_text *part) {
    scntex_text_printf(json, "%s%s", before, part->data ? part->data : "");
    json->failed |= part->failed;
}

static bool print_json(cli_report *report, const scntex_error *error) {
    const cli_figures *figures = &report->figures;
    scntex_text json = {0};
    scntex_text_printf(&json, "{\"ok\": %s", error ? "false" : "true");
    append_text(&json, ", \"files\": [", &report->files);
    append_text(&json, "], \"skipped\": [", &report->skipped);
    append_text(&json, "], \"warnings\": [", &report->warnings);
    scntex_text_printf(&json,
                       "], \"timings\": {\"script\": %.6f, \"mesh\": %.6f, \"bake\": %.6f, \"total\": %.6f}",
                       figures->script_seconds, figures->mesh_seconds, figures->bake_seconds,
                       scntex_seconds() - report->start);
    if (figures->triangles > 0)
        scntex_text_printf(&json, ", \"mesh\": {\"triangles\": %zu}", figures->triangles);
    if (error) {
        scntex_text_append(&json, ", \"error\": ");
        scntex_text_append_json_string(&json, error->message);
    }
    append_text(&json, "", &report->extra);
    scntex_text_append(&json, "}");
    bool whole = scntex_text_check(&json, NULL);
    print(report,
          whole ? json.data
                : "{\"ok\": false, \"files\": [], \"skipped\": [], \"warnings\": [], \"timings\": {}, "
                  "\"error\": \"out of memory\"}",
          "\n");
    scntex_text_free(&json);
    return whole;
}

int cli_report_end(cli_report *report, const scntex_error *error) {
    cli_progress_clear(&report->progress);
    int status = !error                                   ? CLI_EXIT_DONE
                 : error->status == SCNTEX_ERROR_ARGUMENT ? CLI_EXIT_USAGE
                                                          : CLI_EXIT_FAILED;
    if (error)
        fprintf(stderr, "scntex: %s\n", error->message);
    bool printed = (!report->options->json || print_json(report, error)) && !report->print_errno;
    if (report->print_errno)
        fprintf(stderr, "scntex: cannot write to the standard output: %s\n", strerror(report->print_errno));
    scntex_text_free(&report->files);
    scntex_text_free(&report->skipped);
    scntex_text_free(&report->warnings);
    scntex_text_free(&report->extra);
    return status == CLI_EXIT_DONE && !printed ? CLI_EXIT_FAILED : status;
}
