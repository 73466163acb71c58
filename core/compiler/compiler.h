// The compiler's working state.
//
// Compiling copies the nodes that the outputs need into a private graph, with time bound, and with each
// generator, texture and pass lowered to a scntex_generator. What is still needed is then emitted.
#ifndef SCNTEX_COMPILER_COMPILER_H
#define SCNTEX_COMPILER_COMPILER_H

#include "compiler/job.h"
#include "compiler/tiling.h"

// node x factor + offset. Keeping the offset aside, in double precision, is what lets a generator be
// moved a million units. A constant has node 0.
typedef struct scntex_affine {
    scntex_id node;
    double factor, offset;
} scntex_affine;

// What a node of the source graph became.
typedef struct scntex_lowered {
    scntex_id node; // as the script wrote it
    scntex_affine affine;
    scntex_motion motion;
    scntex_id channels[SCNTEX_MAX_OUTPUTS]; // of what became several look-ups, and so has no one node
} scntex_lowered;

typedef struct scntex_pending_generator {
    scntex_generator generator; // owns its body and texture until emitted
    scntex_fitted_axis axes[3];
} scntex_pending_generator;

// What has been worked out about a node of the compiler's graph.
typedef struct scntex_node_facts {
    bool has_range, has_slopes;
    bool follows_cells; // its slopes hold those of a place within a cell
    scntex_id slopes[3];
    scntex_range range;
} scntex_node_facts;

typedef struct scntex_compiler {
    const scntex_graph *source;
    const scntex_compile_job *job;
    scntex_graph *graph; // a generator's value here is its index in `generators`
    scntex_pending_generator *generators;
    size_t generator_count, generator_capacity;
    scntex_node_facts *facts; // by node
    size_t fact_count, fact_capacity;
    scntex_id varying_radius; // in a body whose footprint is that of a source of radius 1
    scntex_id frames[2];      // the look-ups of the sample's triangle, which all passes on a model share
    uint32_t last_warned;     // a location, plus one
    scntex_error *error;
} scntex_compiler;

// compile.c
// Adds a node for `pending` and takes over what it owns, also on failure.
scntex_id scntex_compiler_add_generator(scntex_compiler *compiler, scntex_op op, const scntex_id inputs[3],
                                        scntex_pending_generator pending);
// Names the node's line, and says nothing if the last warning did: a line may hold many octaves.
void scntex_compiler_warn(scntex_compiler *compiler, const scntex_graph_node *node, const char *message);
void scntex_lower_number(scntex_compiler *compiler, double value, scntex_lowered *result);
// Along an axis of the samples. The uv of a mesh counts as that of a flat bake.
double scntex_slope_of_input(const scntex_compile_job *job, scntex_op op, int axis);

// affine.c
scntex_affine scntex_affine_of_arithmetic(scntex_graph *graph, scntex_op op,
                                          const scntex_lowered *const inputs[3], scntex_id result);
// The value of `input`, less whole multiples of `period` if its offset is large.
scntex_id scntex_affine_reduce(scntex_graph *graph, const scntex_lowered *input, double period);
scntex_id scntex_affine_less_offset(scntex_graph *graph, scntex_affine form);

// regroup.c
scntex_id scntex_regroup(scntex_graph *graph, scntex_graph_node node);

// facts.c. A failure is left in the graph.
bool scntex_make_room_for_facts(scntex_compiler *compiler);
// Calls `note` for `id` and each node below it that is not yet known, inputs first.
bool scntex_learn(scntex_compiler *compiler, scntex_id id, bool (*is_known)(const scntex_node_facts *),
                  void (*note)(scntex_compiler *, scntex_id));

// bounds.c
scntex_range scntex_range_of(scntex_compiler *compiler, scntex_id id);
scntex_range scntex_range_less_offset(scntex_compiler *compiler, scntex_affine form);

// slopes.c
// Along an axis that has a footprint; 0 for a slope of zero.
scntex_id scntex_true_slope(scntex_compiler *compiler, scntex_id id, int axis);
void scntex_count_as_level(scntex_compiler *compiler, scntex_id id);

// fading.c
// Cells per sample. If the bounds differ, then at each sample it is sqrt(square) x unit, held between them.
typedef struct scntex_rate {
    double least, most;
    scntex_id square;
    double unit;
} scntex_rate;
// A guess at or below `harmless` is not looked into.
scntex_rate scntex_rate_of(scntex_compiler *compiler, const scntex_lowered *const inputs[3],
                           const double scale[3], double harmless);
scntex_rate scntex_rate_of_texels(scntex_compiler *compiler, const scntex_lowered *const inputs[3],
                                  const double sides[3], double harmless);
void scntex_lower_resolved(scntex_compiler *compiler, const scntex_graph_node *node,
                           const scntex_lowered *const inputs[3], scntex_lowered *result);

// These fill in the node and the motion of `result`.
bool scntex_lower_generator(scntex_compiler *compiler, const scntex_graph_node *node,
                            const scntex_lowered *const inputs[4], scntex_lowered *result);
bool scntex_lower_texture(scntex_compiler *compiler, const scntex_graph_node *node,
                          const scntex_lowered *const inputs[3], scntex_lowered *result);
bool scntex_lower_pass(scntex_compiler *compiler, scntex_id id, const scntex_lowered *const inputs[3],
                       scntex_lowered *result);
// Takes the number of the region from the node of `result`, and fills in its channels.
void scntex_lower_regions(scntex_compiler *compiler, const scntex_lowered *const inputs[3],
                          const scntex_pass_result *made, scntex_lowered *result);
void scntex_lower_drawing(scntex_compiler *compiler, const scntex_graph_node *node,
                          const scntex_lowered *const inputs[3], scntex_lowered *result);
void scntex_lower_sample_change(scntex_compiler *compiler, const scntex_lowered *const inputs[3],
                                scntex_lowered *result);

// lower_model.c
void scntex_read_from_model(scntex_compiler *compiler, const scntex_graph_node *node,
                            const scntex_lowered *const inputs[3], const scntex_pass_result *made,
                            scntex_lowered *result);
// For SCNTEX_OP_MODEL where there is no model.
bool scntex_lower_absent_model(scntex_compiler *compiler, const scntex_graph_node *node,
                               scntex_lowered *result);

// emit.c
scntex_program *scntex_emit(scntex_compiler *compiler, const scntex_lowered *outputs, size_t count);

// program.c
void scntex_generator_release(scntex_generator *generator);

#endif
