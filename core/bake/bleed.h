// Carrying a cut-out's colour on under its transparent pixels.
//
// Engines filter colour and alpha apart, so whatever lies under alpha 0 seeps into the edges, and from
// farther away at each mipmap level. A transparent pixel therefore takes the colour of what shows nearby.
//
// That may be anywhere in the picture, yet maps stream block by block. So the bake is first surveyed into a
// coarse grid of bounded size, whose empty cells are filled from ever coarser copies of it ("pull-push").
// A block then needs only its own pixels and that grid.
#ifndef SCNTEX_BAKE_BLEED_H
#define SCNTEX_BAKE_BLEED_H

#include "bake/sampler.h"

typedef struct scntex_bleed scntex_bleed;

// The mean of what shows of each colour value.
typedef struct scntex_mean_color {
    bool known;
    float values[SCNTEX_MAX_TABLE_VALUES];
} scntex_mean_color;

// For a plan that is a cut-out. Opacities up to `clear` count as transparent. The first three must outlive
// the result.
scntex_bleed *scntex_bleed_create(scntex_sampler *sampler, const scntex_bake_plan *plan,
                                  const scntex_bake_settings *options, float clear, scntex_error *error);
void scntex_bleed_destroy(scntex_bleed *bleed); // accepts NULL

// Survey every part, in any order and on any workers, and then spread once.
size_t scntex_bleed_part_count(const scntex_bleed *bleed);
bool scntex_bleed_survey(scntex_bleed *bleed, size_t part, int worker, scntex_error *error);
// Sets `mean` if anything shows. If nothing does, a mean that is known fills the picture.
void scntex_bleed_spread(scntex_bleed *bleed, scntex_mean_color *mean);

bool scntex_has_clear_pixels(const scntex_block *block, const scntex_block_values *values, float clear);
// Points the colours in `values` at filled copies, which stay good until the same worker asks again.
bool scntex_bleed_fill(scntex_bleed *bleed, int worker, const scntex_block *block,
                       scntex_block_values *values, scntex_error *error);

#endif
