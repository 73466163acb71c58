// The kinds of output. Each is made from a job whose script has run.
#ifndef SCNTEX_CLI_PRODUCE_PRODUCE_H
#define SCNTEX_CLI_PRODUCE_PRODUCE_H

#include "produce/batch.h"

// Makes one batch of files in two steps, so that one that exists already costs nothing.
typedef struct cli_producer {
    bool (*name)(cli_batch *batch, scntex_error *error);
    bool (*fill)(cli_batch *batch, void *context, scntex_error *error);
} cli_producer;

bool cli_produce(cli_job *job, const cli_producer *producer, void *context, scntex_error *error);
// The same for each of --frames, or once for a still.
bool cli_produce_frames(cli_job *job, const cli_producer *producer, void *context, scntex_error *error);

// Fills in the job's maps from its material, its target and --maps.
bool cli_choose_maps(cli_job *job, scntex_error *error);

bool cli_produce_maps(cli_job *job, scntex_error *error);
bool cli_produce_sheets(cli_job *job, scntex_error *error); // a flipbook, or --variations
bool cli_produce_volumes(cli_job *job, scntex_error *error);
bool cli_produce_gltf(cli_job *job, scntex_error *error);
bool cli_produce_preview(cli_job *job, scntex_error *error);
bool cli_produce_glsl(cli_job *job, scntex_error *error);

// Sets of maps: one for each part of the job's mesh, or one without a mesh.
size_t cli_part_count(const cli_job *job);
// Adds the maps of each set.
bool cli_name_parts(cli_batch *batch, cli_file_name name, scntex_error *error);
// Adds NAME_mesh.obj if the mesh has UVs or a shape that the user's file does not, or if the target asks for
// it, and saves it if added.
cli_file_name cli_changed_mesh_name(const cli_job *job);
bool cli_name_changed_mesh(cli_batch *batch, scntex_error *error);
bool cli_save_changed_mesh(cli_batch *batch, const scntex_mesh *surface, scntex_error *error);

// A grid for so many pictures, as square as can be; with no empty cell if `exact`, or if that costs little.
typedef struct cli_grid {
    int columns, rows;
    char text[24]; // "8x4"
} cli_grid;
cli_grid cli_grid_for(int count, bool exact);

#endif
