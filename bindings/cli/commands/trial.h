// A small material, evaluated on a flat grid in each of the ways that this machine has.
#ifndef SCNTEX_CLI_COMMANDS_TRIAL_H
#define SCNTEX_CLI_COMMANDS_TRIAL_H

#include "lua/script.h"

#include <scntex/program.h>

typedef enum cli_way {
    CLI_WAY_BASELINE, // the CPU, with the instructions that every processor has
    CLI_WAY_CPU,
    CLI_WAY_POINTS, // this and those after it need OpenGL
    CLI_WAY_FUNCTION,
    CLI_WAY_CHOSEN,
} cli_way;

typedef struct cli_trial {
    scntex_script script;
    scntex_program *program;
    scntex_grid grid;
    size_t plane_count;
    float *values, *expected; // from the last way, and from the baseline
} cli_trial;

typedef struct cli_outcome {
    double first_seconds; // with compiling
    double seconds;       // the least of the later runs
    double difference;    // from the baseline: the greatest, but for the few samples that may lie on an edge
} cli_outcome;

struct scntex_gl;

// `value` is a Lua expression in `tex`, for a field or a material's colour. Release the trial either way.
bool cli_trial_prepare(cli_trial *trial, const char *value, int side, scntex_error *error);
void cli_trial_release(cli_trial *trial);

bool cli_trial_run(cli_trial *trial, cli_way way, struct scntex_gl *gl, int later_runs, cli_outcome *outcome,
                   scntex_error *error);

#endif
