// Where a flat bake reads a pass. A warp can lead anywhere, so it is evaluated at every sample.
#ifndef SCNTEX_PASS_SURVEY_H
#define SCNTEX_PASS_SURVEY_H

#include "compiler/job.h"
#include "pass/evaluator.h"

// The side of the blocks of samples that a survey takes at a time.
enum { SCNTEX_SURVEY_BLOCK = 256 };

typedef struct scntex_survey {
    scntex_range reach[3]; // of each input, less its offset
    double spacing[2];     // between neighbouring samples, where they lie close; 0 if unknown
    double block_areas;    // the sum of the areas that each block reaches
} scntex_survey;

// How many samples a flat bake takes along the side of a pixel.
int scntex_samples_across(const scntex_compile_options *options);

// The job's grid with its apron, and `across` samples along each pixel.
scntex_grid scntex_sample_grid(const scntex_compile_job *job, int across);
// The part of a grid that starts at (x, y) and is at most `side` samples wide and high.
scntex_grid scntex_grid_block(const scntex_grid *grid, int x, int y, int side);

// An evaluator of the pass's three inputs, less their offsets.
scntex_evaluator *scntex_evaluator_of_inputs(const scntex_pass_request *request, scntex_error *error);

// An evaluator of the pass's fields. Sets `reads_z` if they change with it.
scntex_evaluator *scntex_evaluator_of_body(const scntex_pass_request *request, const scntex_compile_job *job,
                                           scntex_repeat repeats[3], bool *reads_z, scntex_error *error);

bool scntex_survey_pass(const scntex_pass_request *request, scntex_survey *survey, scntex_error *error);
// The same over the job's extent, if it has one.
bool scntex_survey_extent(const scntex_pass_request *request, scntex_survey *survey, scntex_error *error);

#endif
