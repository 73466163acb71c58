// The text of --help.
#ifndef SCNTEX_CLI_OPTIONS_HELP_H
#define SCNTEX_CLI_OPTIONS_HELP_H

#include "base/text.h"

void cli_append_help(scntex_text *text);

#endif
