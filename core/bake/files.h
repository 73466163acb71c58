// Baking straight into files, with only a few rows of each map in memory.
//
//     baker_create; bake_images, bake_volumes or a sheet; baker_destroy; warn_of_losses
#ifndef SCNTEX_BAKE_FILES_H
#define SCNTEX_BAKE_FILES_H

#include "bake/settings.h"
#include "platform/output.h"

#include <scntex/bake.h>
#include <scntex/glsl.h>
#include <scntex/image_file.h>
#include <scntex/mesh.h>

#define SCNTEX_DEFAULT_BAKE_SIDE 1024

// A look made ready to bake.
typedef struct scntex_baker scntex_baker;

// Checks the options and compiles. The look's graph must outlive the baker.
scntex_baker *scntex_baker_create(const scntex_look *look, const scntex_bake_settings *options,
                                  scntex_error *error);
void scntex_baker_destroy(scntex_baker *baker); // accepts NULL

// What did not survive a bake, for one map. Start from zeros. It adds up over frames, slices and parts.
typedef struct scntex_map_losses {
    size_t values, clipped; // of those written to files: pixels x channels
    size_t nonfinite;       // pixels
    char origin[512];       // "file:line" that made the first of those, or ""
} scntex_map_losses;

void scntex_warn_of_losses(const scntex_map_losses *losses, const scntex_map *maps, size_t count,
                           const scntex_observer *observer);

// Writes and finishes a NRRD for each of the baker's maps.
bool scntex_bake_volumes(scntex_baker *baker, scntex_output *const *outputs, scntex_map_losses *losses,
                         scntex_error *error);

// A sheet is an image for each map: one picture, or a grid of them.
typedef struct scntex_sheet_layout {
    scntex_image_format format;
    int columns, rows;
} scntex_sheet_layout;

typedef struct scntex_sheet scntex_sheet;

// Cells have the baker's size and maps. `outputs`, one for each map, must outlive the sheet.
scntex_sheet *scntex_sheet_open(const scntex_baker *baker, const scntex_sheet_layout *layout,
                                scntex_output *const *outputs, scntex_error *error);
// Empty cells of a cut-out take the colour of a picture that shows something. So before adding any, show the
// sheet each picture in turn until it is `settled`.
bool scntex_sheet_look_ahead(scntex_sheet *sheet, scntex_baker *baker, bool *settled, scntex_error *error);
// Bakes slices into the next cells, in reading order. The baker may be another with the same size and maps.
bool scntex_sheet_add(scntex_sheet *sheet, scntex_baker *baker, int first_slice, int slice_count,
                      scntex_map_losses *losses, scntex_error *error);
// Blanks the cells left over and finishes the outputs.
bool scntex_sheet_finish(scntex_sheet *sheet, scntex_map_losses *losses, scntex_error *error);
void scntex_sheet_close(scntex_sheet *sheet); // accepts NULL

// All of the above for a sheet of one cell.
bool scntex_bake_images(scntex_baker *baker, int slice, scntex_image_format format,
                        scntex_output *const *outputs, scntex_map_losses *losses, scntex_error *error);

// Sets a part's emission_strength and alpha from those of the options' maps that glTF keeps them in. The
// options need their size.
bool scntex_survey_for_gltf(const scntex_look *look, const scntex_bake_settings *options,
                            scntex_gltf_part *part, scntex_error *error);

// The GLSL function that stands for a flat bake: it fades the same octaves and tiles alike.
scntex_glsl *scntex_bake_glsl(const scntex_look *look, const scntex_bake_settings *options, const char *name,
                              scntex_error *error);

#endif
