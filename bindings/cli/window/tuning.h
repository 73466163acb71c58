// The values that the panel has been set to. They outlive each run of the script.
#ifndef SCNTEX_CLI_WINDOW_TUNING_H
#define SCNTEX_CLI_WINDOW_TUNING_H

#include "lua/script.h"

typedef struct cli_tuned {
    char *name; // starts one block with the next
    char *text; // as after --set NAME=
    scntex_param_type type;
    double numbers[3];
} cli_tuned;

// Start from zeros.
typedef struct cli_tuning {
    cli_tuned *values;
    size_t count, capacity;
} cli_tuning;

// Remembers the parameter's present value.
bool cli_tuning_set(cli_tuning *tuning, const scntex_param *param, scntex_error *error);
void cli_tuning_forget(cli_tuning *tuning, const char *name);
const cli_tuned *cli_tuning_find(const cli_tuning *tuning, const char *name); // NULL if it is not tuned
void cli_tuning_release(cli_tuning *tuning);

// A copy as optional settings, in one block to free.
scntex_setting *cli_tuning_settings(const cli_tuning *tuning, scntex_error *error);
// Shows the tuned values in the parameters of a run that began before they were set.
void cli_tuning_apply(const cli_tuning *tuning, scntex_script *script);

#endif
