// --list-model: what a script can ask of a mesh by name, as lines or as JSON.
#ifndef SCNTEX_CLI_COMMANDS_LIST_MODEL_H
#define SCNTEX_CLI_COMMANDS_LIST_MODEL_H

#include "report/report.h"

bool cli_list_model(cli_report *report, scntex_error *error);

#endif
