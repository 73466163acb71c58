// Files that appear together or not at all, and their names.
//
//     add..., [is_needed], open..., commit, release
#ifndef SCNTEX_CLI_PRODUCE_BATCH_H
#define SCNTEX_CLI_PRODUCE_BATCH_H

#include "produce/job.h"

#include "platform/output.h"

// OUT/NAME[_part][_map][_size][_suffix][.udim][.frame][/slice].extension
typedef struct cli_file_name {
    const scntex_mesh_part *part; // optional
    const char *map, *suffix;     // optional
    int columns, rows;            // of a sheet of bakes; else 0
    cli_size size;                // optional
    bool timeless;                // one file for all frames
    bool sliced;
    int slice;
    const char *extension;
} cli_file_name;

scntex_text cli_path_of(const cli_job *job, const cli_file_name *name);

typedef struct cli_batch_file {
    char *path;
    bool kept; // exists, and is left alone: for --skip-existing, or as the user's own material
} cli_batch_file;

// Set `job` and leave the rest zero.
typedef struct cli_batch {
    cli_job *job;
    cli_batch_file *files;
    scntex_output **outputs; // for each file, once opened
    size_t count, file_capacity, output_capacity;
} cli_batch;

// These refuse a path that is one of the run's inputs. The second takes over the text.
bool cli_batch_add(cli_batch *batch, const cli_file_name *name, scntex_error *error);
bool cli_batch_add_path(cli_batch *batch, scntex_text *path, scntex_error *error);
// One file for each of the job's maps, in the job's format. A file that cannot hold its size gets it in its
// name.
bool cli_batch_add_maps(cli_batch *batch, cli_file_name name, scntex_error *error);

// The index of a file, or the count if there is none.
size_t cli_batch_find(const cli_batch *batch, const char *path);

// Names are joined from parts, so two may come out alike: "car" with "sheen_roughness" and "car_sheen" with
// "roughness".
bool cli_batch_check_distinct(const cli_batch *batch, scntex_error *error);

// False when every file is kept.
bool cli_batch_is_needed(const cli_batch *batch);

// Makes the folders of some files and opens them. Returns their outputs, or NULL.
scntex_output *const *cli_batch_open(cli_batch *batch, size_t first, size_t count, scntex_error *error);
// Puts the opened files in place and tells the listener of all. One that was not opened must be written by
// now.
bool cli_batch_commit(cli_batch *batch, scntex_error *error);
void cli_batch_release(cli_batch *batch);

// Appends ".0001" and so on, or nothing for a still.
void cli_append_frame_number(scntex_text *path, const cli_job *job);

#endif
