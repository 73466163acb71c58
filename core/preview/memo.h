// What generators gave at the samples of earlier pictures, so that an edit runs only those that it changes.
#ifndef SCNTEX_PREVIEW_MEMO_H
#define SCNTEX_PREVIEW_MEMO_H

#include "preview/scene.h"

typedef struct scntex_memo scntex_memo;

scntex_memo *scntex_memo_create(scntex_error *error);
void scntex_memo_destroy(scntex_memo *memo); // accepts NULL

// Whether it has anything at the samples of a scene, which need not be prepared.
bool scntex_memo_has_view(const scntex_memo *memo, const scntex_scene *scene);

// Starts on a scene that is prepared and divided, and has so many blocks in all. End it whether or not this
// succeeds; what an unfinished picture gave is not kept.
bool scntex_memo_begin(scntex_memo *memo, const scntex_scene *scene, size_t block_count, scntex_error *error);
void scntex_memo_end(scntex_memo *memo, bool is_finished);

// The rest are for between the two. This is how many generators are left to run.
size_t scntex_memo_generators(const scntex_memo *memo);
// As scntex_evaluator_samples with the scene's evaluator, for one block. Both strides are SCNTEX_BLOCK_SIDE.
bool scntex_memo_evaluate(scntex_memo *memo, int worker, size_t block, scntex_samples samples,
                          float *const *outputs, scntex_error *error);

#endif
