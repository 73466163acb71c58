// Telling the user of a run: files on stdout, warnings, errors and progress on stderr, or one JSON report.
#ifndef SCNTEX_CLI_REPORT_REPORT_H
#define SCNTEX_CLI_REPORT_REPORT_H

#include "produce/run.h"
#include "report/progress.h"

typedef struct cli_report {
    cli_listener listener; // for cli_run; its `read` and `cancel` are the caller's to set
    const cli_options *options;
    cli_figures figures;
    cli_progress progress;
    double start;
    int print_errno;                      // why stdout could not be written, or 0
    scntex_text files, skipped, warnings; // items of JSON arrays
    scntex_text extra;                    // more members of the JSON object, each after a comma
} cli_report;

// Starts by warning of options that will do nothing. The report must not move afterwards.
void cli_report_begin(cli_report *report, const cli_options *options);
// Prints the error, which is NULL after success, and the JSON. Returns the exit status.
int cli_report_end(cli_report *report, const scntex_error *error);

// Prints what the user asked to see, as the JSON member "text" under --json. Frees the text.
bool cli_report_text(cli_report *report, scntex_text *text, scntex_error *error);

#endif
