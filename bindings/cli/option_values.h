// Reading the value of one option.
#ifndef SCNTEX_CLI_OPTION_VALUES_H
#define SCNTEX_CLI_OPTION_VALUES_H

#include "option_table.h"
#include "options.h"

// `text` is ignored for a flag, and must outlive the options.
bool cli_store_option(cli_options *options, const cli_option *option, const char *text, scntex_error *error);

#endif
