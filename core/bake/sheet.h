// A canvas that streams into an image file for each map: one picture, or a grid of them.
//
// Blocks gather in bands of rows, and the worker that completes a band compresses it. Only the bands under
// way are held: a few for one picture, and a row of cells for a grid.
#ifndef SCNTEX_BAKE_SHEET_H
#define SCNTEX_BAKE_SHEET_H

#include "bake/baker.h"
#include "io/image/writer.h"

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

#endif
