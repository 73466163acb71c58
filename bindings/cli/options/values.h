// Reading the value of one option.
#ifndef SCNTEX_CLI_OPTIONS_VALUES_H
#define SCNTEX_CLI_OPTIONS_VALUES_H

#include "options/options.h"
#include "options/table.h"

// `text` is ignored for a flag, and must outlive the options.
bool cli_store_option(cli_options *options, const cli_option *option, const char *text, scntex_error *error);

#endif
