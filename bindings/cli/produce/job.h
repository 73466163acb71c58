// The state of one run, shared by the code that produces each kind of output.
#ifndef SCNTEX_CLI_PRODUCE_JOB_H
#define SCNTEX_CLI_PRODUCE_JOB_H

#include "bake/files.h"
#include "inputs/load.h"
#include "io/formats.h"
#include "produce/target.h"

#define CLI_NO_FRAME (-1)

// A part of the whole run's progress.
typedef struct cli_step {
    double start, share;
} cli_step;

typedef struct cli_job {
    const cli_options *options;
    const cli_listener *listener;
    scntex_observer observer; // for the core: drops repeated warnings, and scales progress to the whole run
    scntex_observer mesh_observer; // the same, for work on the mesh, which has no place on the progress bar
    scntex_text name;              // the script's, without folder or extension
    scntex_strings inputs, warnings;
    bool lost_input; // memory ran out while noting one

    scntex_script script;
    int frame; // CLI_NO_FRAME for a still
    uint32_t seed;

    cli_target target;
    scntex_map *maps;
    size_t map_count;
    scntex_map_losses *losses; // for each map
    scntex_map *all_maps;      // with those that --maps leaves out
    size_t all_map_count;

    scntex_mesh *mesh, *displaced; // NULL for none
    cli_step step;
} cli_job;

// The job must not move afterwards. Release it whether or not this succeeds.
bool cli_job_init(cli_job *job, const cli_options *options, const cli_listener *listener,
                  scntex_error *error);
void cli_job_release(cli_job *job);

void cli_job_note_input(cli_job *job, const char *path);

// Runs the script at the job's frame and seed.
bool cli_job_run_script(cli_job *job, scntex_error *error);
// Runs the script again only if its result may differ.
bool cli_job_seek(cli_job *job, int frame, uint32_t seed, scntex_error *error);

// Makes progress refer to piece `index` of `count` of a larger step.
void cli_job_enter_step(cli_job *job, cli_step whole, size_t index, size_t count);

bool cli_job_load_mesh(cli_job *job, const char *source, bool lay_out, scntex_error *error);
// The mesh to use at this frame, displaced if the options ask; NULL on failure.
const scntex_mesh *cli_job_surface(cli_job *job, scntex_error *error);

// For the job's frame, seed and maps. `mesh` is NULL for a flat bake or a volume.
scntex_bake_settings cli_job_bake_settings(const cli_job *job, const scntex_mesh *mesh, size_t part);
scntex_image_format cli_job_image_format(const cli_job *job);
// The job's, unless that cannot hold so many channels.
const scntex_file_format *cli_job_format_of_map(const cli_job *job, const scntex_map *map);

#endif
