// --list-params: a script's parameters, as a table or as JSON.
#ifndef SCNTEX_CLI_COMMANDS_LIST_PARAMS_H
#define SCNTEX_CLI_COMMANDS_LIST_PARAMS_H

#include "report/report.h"

bool cli_list_params(cli_report *report, scntex_error *error);

#endif
