// The compiler's working state.
//
// Compiling copies the nodes that the outputs need into a private graph, with time bound, and with each
// generator, texture and filter lowered to a scntex_generator. What is still needed is then emitted.
#ifndef SCNTEX_COMPILER_COMPILER_H
#define SCNTEX_COMPILER_COMPILER_H

#include "compiler/motion.h"
#include "compiler/program.h"
#include "graph/graph.h"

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
} scntex_lowered;

typedef struct scntex_pending_generator {
    scntex_generator generator; // owns its body and texture until emitted
    double asked, rounded;      // a scale that tiling changed, if they differ
} scntex_pending_generator;

typedef struct scntex_compiler {
    const scntex_graph *source;
    scntex_compile_options options;
    bool in_body;        // then slopes and the footprint refer to the kernel position
    scntex_graph *graph; // a generator's value here is its index in `generators`
    scntex_pending_generator *generators;
    size_t generator_count, generator_capacity;
    scntex_error *error;
} scntex_compiler;

// Compiles `roots`, and says in `repeats` whether all of them repeat along each axis. Recurses through
// bodies, so at most SCNTEX_MAX_NESTING deep.
scntex_program *scntex_compile_roots(const scntex_graph *source, const scntex_id *roots, size_t count,
                                     const scntex_compile_options *options, bool in_body,
                                     scntex_repeat repeats[3], scntex_error *error);

// Adds a node for `pending` and takes over what it owns, also on failure.
scntex_id scntex_compiler_add_generator(scntex_compiler *compiler, scntex_op op, const scntex_id inputs[3],
                                        scntex_pending_generator pending);

// How many cells of this size one sample spans.
double scntex_cells_per_sample(const scntex_compiler *compiler, const scntex_lowered *const inputs[3],
                               const double scale[3]);

// affine.c
scntex_affine scntex_affine_of_arithmetic(scntex_graph *graph, scntex_op op,
                                          const scntex_lowered *const inputs[3], scntex_id result);
// The value of `input`, less whole multiples of `period` if its offset is large.
scntex_id scntex_affine_reduce(scntex_graph *graph, const scntex_lowered *input, double period);

// regroup.c
scntex_id scntex_regroup(scntex_graph *graph, scntex_graph_node node);

// These fill in the node and the motion of `result`.
bool scntex_lower_generator(scntex_compiler *compiler, const scntex_graph_node *node,
                            const scntex_lowered *const inputs[4], scntex_lowered *result);
bool scntex_lower_texture(scntex_compiler *compiler, const scntex_graph_node *node,
                          const scntex_lowered *const inputs[3], scntex_lowered *result);
bool scntex_lower_filter(scntex_compiler *compiler, const scntex_graph_node *node,
                         const scntex_lowered *const inputs[3], scntex_lowered *result);

// emit.c
scntex_program *scntex_emit(scntex_compiler *compiler, const scntex_lowered *outputs, size_t count);

// program.c
void scntex_generator_release(scntex_generator *generator);

#endif
