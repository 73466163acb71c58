// The area of a filter's own plane that a flat bake needs, and baking and filtering any part of it.
#ifndef SCNTEX_PASS_AREA_H
#define SCNTEX_PASS_AREA_H

#include "pass/flat.h"
#include "pass/survey.h"

enum { SCNTEX_LONGEST_SIDE = 20480 }; // texels

// The texels that a pass may take beyond what the size of the bake calls for.
#define SCNTEX_PASS_TEXELS 0x1p25

// Interpolation may be wrong by this share of the range of the values, or half an 8-bit code.
#define SCNTEX_PASS_TOLERANCE (1.0F / 512)

// Lengths are in the units of the filter's inputs, less their offsets.
typedef struct scntex_area {
    const scntex_pass_request *request;
    double radius;
    scntex_span spans[2];
    double footprint[2]; // of the samples that read it
    scntex_grid extent;  // for the jobs of its fields
    bool is_coarse;      // its texels had to be further apart than those

    // Learnt by baking.
    bool is_baked, reads_z;
    scntex_repeat repeats[3];
} scntex_area;

// Some texels of an area. Along an axis that wraps they may lie beyond it.
typedef struct scntex_window {
    int first[2], count[2];
} scntex_window;

// How far an input moves from one sample to the next: the guess from its slope, unless the survey found
// samples far closer.
double scntex_step_for(const scntex_grid *flat, const scntex_motion *input, double close_spacing);
// Without their memory.
scntex_planes scntex_planes_of(const scntex_pass_request *request, const scntex_span spans[2]);

scntex_area scntex_plan_area(const scntex_pass_request *request, const scntex_survey *survey);
// Notes the part of the area that the samples of `survey` reach.
void scntex_set_extent(scntex_area *area, const scntex_survey *survey);
// Puts the texels `factor` times closer, keeping those that there are. False if there would be too many.
bool scntex_refine_area(scntex_area *area, int factor);

scntex_window scntex_whole_area(const scntex_area *area);
// The texels that filtered values within two ranges depend on.
scntex_window scntex_window_around(const scntex_area *area, const scntex_range reach[2]);

// Bakes the filter's fields at height `z`, and filters them. Each output is `stride` texels after the last.
bool scntex_bake_window(scntex_area *area, const scntex_window *window, double z, float *texels,
                        size_t stride, scntex_error *error);

#endif
