// Passes on a model. Each is a row in on_model.c; model/sites.h has the usual steps.
//
// Results depend on the model and the graph alone, never on UVs, the size of a bake or the view, and are kept
// with the model's original.
#ifndef SCNTEX_PASS_ON_MODEL_H
#define SCNTEX_PASS_ON_MODEL_H

#include "compiler/job.h"
#include "graph/fingerprint.h"
#include "model/net.h"

typedef struct scntex_model_work {
    const scntex_pass_request *request;
    const scntex_settings *settings; // of the pass
    const scntex_shell *shell;
    scntex_effort effort;

    // The pass's fields with its inputs in place of the position, so as they lie on the model.
    const scntex_graph *graph;
    scntex_node fields[SCNTEX_MAX_BODY];
    double stretch; // how many of the pass's own units a unit along the surface typically spans
    scntex_graph *own_graph;
} scntex_model_work;

// The caller releases any textures left in `result`, also after a failure.
typedef bool scntex_model_pass(const scntex_model_work *work, scntex_pass_result *result,
                               scntex_error *error);

scntex_model_pass scntex_run_model_property, scntex_run_model_filter, scntex_run_model_paths,
    scntex_run_model_picture;
scntex_model_pass scntex_run_model_distance, scntex_run_model_regions, scntex_run_model_quantiles;

// Finds or runs a pass, given the fingerprint of its node. A draft sets `*is_rough`, unless it is in full
// detail all the same.
bool scntex_run_on_model(const scntex_pass_request *request, scntex_fingerprint print,
                         scntex_pass_result *result, bool *is_rough, scntex_error *error);

// Fills in the second half of `work`. Destroy its own graph whether or not this succeeds.
bool scntex_place_fields(scntex_model_work *work, scntex_error *error);
// work->fields[field] at each of a net's points. Release it with free.
float *scntex_evaluate_on_net(const scntex_model_work *work, size_t field, const scntex_net *net,
                              scntex_error *error);
// The same for one of the pass's inputs: where each point lies in the field's own space.
float *scntex_evaluate_input(const scntex_model_work *work, int axis, const scntex_net *net,
                             scntex_error *error);
// A net with its points, at a share of the usual spacing. Release it whether or not this succeeds.
bool scntex_lay_net(const scntex_model_work *work, double share, scntex_net *net, scntex_error *error);

// A texture of zeros with room for a list; see SCNTEX_LIST_WIDTH. Entry i is at [i] in each plane.
scntex_texture *scntex_list_create(size_t count, int channels, scntex_error *error);
// Makes a result of zeros with an entry for each of a net's texels.
bool scntex_store_net(const scntex_net *net, int channels, scntex_pass_result *result, scntex_error *error);
// Makes a result of one channel from a value for each point. `at_points` may be NULL, after a failure.
bool scntex_store_points(const scntex_net *net, const float *at_points, scntex_pass_result *result,
                         scntex_error *error);

#endif
