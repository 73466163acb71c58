// The renderer's thread: a previewer, the mesh in it, and making one picture.
#ifndef SCNTEX_CLI_WINDOW_STAGE_H
#define SCNTEX_CLI_WINDOW_STAGE_H

#include "options/options.h"

#include "base/string_list.h"
#include "graph/fingerprint.h"
#include "platform/watcher.h"
#include "preview/status.h"

#include <stdatomic.h>

// What a picture is of.
typedef struct cli_shot {
    const scntex_look *look;   // NULL until a script has run
    const scntex_graph *graph; // the look's
    const char *shape;         // or a mesh file
    bool displace;
    bool is_draft;  // what takes long to learn of the model may be rough
    size_t channel; // as scntex_preview_channel_name counts; it replaces the view's
    scntex_view view;
    double reduction; // how many of the view's pixels one of the picture's spans, along a side
    bool may_recall; // whether the picture is not reduced if all its generators are known from an earlier one
    unsigned material_version, mesh_version; // a change in one means that what it counts has changed
} cli_shot;

typedef struct cli_picture {
    uint8_t *pixels; // RGB, top row first; valid until the next picture is begun
    int width, height;
    double seconds;
    bool is_recalled;
    scntex_picture_facts facts;
    scntex_error error, model_error; // SCNTEX_OK for none; after the second, the last model is shown
    scntex_strings warnings;
} cli_picture;

// Start from zeros but for the first three.
typedef struct cli_stage {
    const cli_options *options;
    const atomic_bool *cancel;
    scntex_watcher *mesh_watcher;

    scntex_preview *preview;
    scntex_mesh *mesh;
    double sheet_height; // 0 unless the mesh is a sheet
    scntex_strings mesh_files;
    cli_shot last;
    scntex_fingerprint displacement; // of what the last look does to the model; zeros for nothing
    bool model_is_current;
    scntex_error load_error;
    cli_picture picture;
    size_t pixel_capacity;
} cli_stage;

// SCNTEX_NO_NODE for none.
scntex_node cli_shot_height(const cli_shot *shot);

// Fills `picture`.
void cli_stage_render(cli_stage *stage, const cli_shot *shot);
size_t cli_stage_count_gl_objects(const cli_stage *stage);
// A previewer whose graphics card is still compiling is left as it is, in `preview`.
void cli_stage_release(cli_stage *stage);

#endif
