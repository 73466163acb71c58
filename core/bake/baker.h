// A material made ready to bake, and the loop that carries its blocks from a sampler to a canvas.
#ifndef SCNTEX_BAKE_BAKER_H
#define SCNTEX_BAKE_BAKER_H

#include "bake/canvas.h"
#include "bake/files.h"
#include "bake/losses.h"

struct scntex_baker {
    scntex_bake_settings options; // with every default filled in
    scntex_map *maps;
    scntex_bake_plan plan;
    scntex_sampler *sampler;
    scntex_bleed *bleed; // NULL until a cut-out turns out to have a transparent pixel
    size_t blocks_done;
};

// Before any run: gives the canvas the mean colour of a cut-out, if anything of it shows.
bool scntex_baker_survey(scntex_baker *baker, scntex_canvas *canvas, scntex_error *error);

// Bakes some slices, of which an image has one, and adds their non-finite pixels to `losses`.
bool scntex_baker_run(scntex_baker *baker, int first_slice, int slice_count, scntex_canvas *canvas,
                      scntex_map_losses *losses, scntex_error *error);

#endif
