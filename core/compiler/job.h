// What the compiler is asked to do, and how it hands passes to the layer above.
//
// A pass, such as a blur, needs its field at many samples, and so needs an evaluator. The compiler has none.
// It describes where the pass will be read, asks the job's runner for the result, and reads that as a
// texture.
#ifndef SCNTEX_COMPILER_JOB_H
#define SCNTEX_COMPILER_JOB_H

#include "base/mix.h"
#include "compiler/motion.h"
#include "compiler/program.h"
#include "compiler/range.h"
#include "graph/graph.h"

// How far beyond its grid a flat bake may be sampled, in steps: for slopes, and for samples within a pixel.
enum { SCNTEX_APRON = 2 };

typedef struct scntex_pass_runner scntex_pass_runner;

typedef struct scntex_compile_job {
    scntex_compile_options options;
    double uv_per_unit; // on a mesh: how fast the uv typically changes along the surface; 0 if unknown
    scntex_pass_runner *passes; // NULL if the fields have none
    // In a filter's field: the samples whose result is wanted. The flat grid adds a margin, or is only a
    // piece.
    const scntex_grid *extent;
    struct scntex_original *model; // on a mesh; see mesh/original.h
    bool is_draft;                 // passes on the model may be rough, so as to be quick
    bool drops_offsets; // each output is its field less any constant offset, which a float would blur

    // The body of a splat has a job of its own. There the position is a source's centre, less the origin, and
    // slopes and the footprint refer to the position in the kernel.
    bool in_body;
    scntex_range centres[3];
} scntex_compile_job;

// What is known of one coordinate of the place where a pass is read.
typedef struct scntex_pass_input {
    double offset;      // a constant part, which all else here leaves out
    scntex_range range; // sure to hold it, but often far too wide
    scntex_motion motion;
    double period; // after which the pass should repeat, for the bake to tile; 0 for never
} scntex_pass_input;

typedef struct scntex_pass_request {
    const scntex_graph *graph;
    scntex_id node;
    const scntex_compile_job *job; // of the program that reads the pass
    scntex_pass_input inputs[3];
} scntex_pass_request;

// A row of texels along one axis, whose first is centred at `start`.
typedef struct scntex_span {
    double start, step;
    int count;
    bool wraps;
} scntex_span;

// What the texture of a result is indexed by.
typedef enum scntex_pass_layout {
    SCNTEX_LAID_OUT_BY_INPUTS,    // the pass's inputs, less their offsets
    SCNTEX_LAID_OUT_BY_SAMPLES,   // the position of the sample that reads it
    SCNTEX_LAID_OUT_BY_TRIANGLES, // the model's triangle that it lies on
    SCNTEX_LAID_OUT_BY_NET,       // the texels around it in that triangle's grid; see model/net.h
} scntex_pass_layout;

// Results on a model are lists, folded into rows of this length.
enum { SCNTEX_LIST_WIDTH = 4096 };

// The random number of one of a model's pieces. A plane is piece 0.
static inline float scntex_piece_number(uint32_t piece, uint32_t seed) {
    return (float)(scntex_mix(scntex_mix(seed + 1) + piece) >> 8) * 0x1p-24F;
}

// What leads from a sample to the texels of a net. The textures are lists with an entry for each triangle.
typedef struct scntex_net_index {
    scntex_texture *grids; // the column and row of its first texel, its rows and its columns; to be released
    scntex_texture *frames[2]; // the model's own: `down` and `aside` are dot(frame, (position - origin, 1))
    double origin[3];
} scntex_net_index;

typedef struct scntex_pass_result {
    scntex_texture *texture; // a channel for each output
    scntex_pass_layout layout;
    scntex_span spans[3];
    bool repeats[3];         // whether the pass's own field does, after each input's period
    bool is_coarse;          // its detail needed more texels than a pass may have
    bool is_nearest;         // its texels may not be blended
    bool reads_z, ignores_z; // its fields change with z; and it is read at other heights than it was made at

    // A region_table.h, if the texture holds numbers of regions, and where in the inputs its places start.
    scntex_texture *regions;
    double anchor[3];

    scntex_net_index net;
    bool eases; // its values are to go through smoothstep(0, 1)
} scntex_pass_result;

// Leaves zeros.
void scntex_pass_result_release(scntex_pass_result *result);

struct scntex_pass_runner {
    bool (*run)(scntex_pass_runner *self, const scntex_pass_request *request, scntex_pass_result *result,
                scntex_error *error);
};

// Compiles `roots`, and notes in `repeats`, which may be NULL, whether all of them repeat along each axis.
// Recurses through bodies, so at most SCNTEX_MAX_NESTING deep.
scntex_program *scntex_compile_roots(const scntex_graph *source, const scntex_id *roots, size_t count,
                                     const scntex_compile_job *job, scntex_repeat repeats[3],
                                     scntex_error *error);
// The same for a caller's fields, after checking them and the options.
scntex_program *scntex_compile_fields(const scntex_graph *graph, const scntex_node *fields, size_t count,
                                      const scntex_compile_job *job, scntex_error *error);

#endif
