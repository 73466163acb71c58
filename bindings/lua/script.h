// Running a user's script to get a material.
//
// Each run has a Lua state of its own, closed before the call returns. Any thread may call these, several at
// once; a result may be handed to another thread. A run needs up to 1 MB of stack.
#ifndef SCNTEX_LUA_SCRIPT_H
#define SCNTEX_LUA_SCRIPT_H

#include "params.h"

#include "base/string_list.h"

#include <scntex/look.h>

#include <stdatomic.h>

#define SCNTEX_SCRIPT_SECONDS 20.0
#define SCNTEX_SCRIPT_BYTES ((size_t)1 << 30)

// Only `path` is needed.
typedef struct scntex_script_options {
    const char *path;
    const char *source; // the script itself, if it is not to be read from that path

    const char *params_path;        // a parameter file; entries that no longer fit the script are warned of
    const scntex_setting *settings; // win over the file, and later ones over earlier
    size_t setting_count;

    // What field:sample and tex.bake see inside the script.
    uint32_t seed; // also seeds math.random
    double time;
    int threads;

    struct scntex_analyses *analyses; // spares a later run from analysing the same photograph; may be NULL

    bool print_to_stderr; // keeps print and io.write off stdout

    bool trust;                // give the script all of io, os, debug and C modules, and no default caps
    const char *output_folder; // where a confined script may write, made when first needed; NULL for nowhere
    const char *const *inputs; // more files that the script must not overwrite, such as the mesh
    size_t input_count;

    double max_seconds;        // 0 for SCNTEX_SCRIPT_SECONDS, INFINITY for no cap
    size_t max_bytes;          // 0 for SCNTEX_SCRIPT_BYTES, SIZE_MAX for no cap
    const atomic_bool *cancel; // set from any thread or a signal handler; gives SCNTEX_ERROR_CANCELLED

    // Hears, on the running thread, of each file before it is read or looked for; perhaps more than once.
    void (*on_file)(void *user, const char *path);
    void *user;
} scntex_script_options;

// Owns all that it points to, and may be moved by assignment.
typedef struct scntex_script {
    scntex_look *look;   // NULL if the run failed,
    scntex_graph *graph; // and so is this
    bool sampled_time;   // the script read numbers that depend on `time`, so each frame needs a run

    // As far as the run got, if it failed.
    scntex_param *params; // in the order declared
    size_t param_count;
    scntex_strings files;    // every file or folder read or looked for, once each; the script is first
    scntex_strings written;  // files that the script saved
    scntex_strings warnings; // each names its place, where it has one
} scntex_script;

// Fills `script` whether or not the run succeeds: free it either way.
// An error in the script is SCNTEX_ERROR_SCRIPT, "file:line: cause"; passing a cap is SCNTEX_ERROR_LIMIT, and
// names --max-time or --max-memory; a setting that does not fit the script is SCNTEX_ERROR_ARGUMENT.
bool scntex_script_run(const scntex_script_options *options, scntex_script *script, scntex_error *error);
void scntex_script_free(scntex_script *script); // leaves zeros, and accepts them

#endif
