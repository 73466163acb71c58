// The primitives that fields are made of, and their declarations. Everything here is constant.
#ifndef SCNTEX_OPS_H
#define SCNTEX_OPS_H

#include "base.h"

// New primitives are appended, so that these numbers never change.
typedef enum scntex_op {
    SCNTEX_OP_CONSTANT, // from scntex_graph_constant
    SCNTEX_OP_OUTPUT,   // from scntex_graph_output

    // The sample. In the body of a splat, the position is the source's centre.
    SCNTEX_OP_X,
    SCNTEX_OP_Y,
    SCNTEX_OP_Z,
    SCNTEX_OP_NORMAL_X,
    SCNTEX_OP_NORMAL_Y,
    SCNTEX_OP_NORMAL_Z,
    SCNTEX_OP_U,
    SCNTEX_OP_V,
    SCNTEX_OP_TIME,

    // Only in the body of a splat.
    SCNTEX_OP_KERNEL_X,
    SCNTEX_OP_KERNEL_Y,
    SCNTEX_OP_KERNEL_Z,      // the sample in the source's unit ball
    SCNTEX_OP_SOURCE_VALUE,  // option index 0 to 2: the impulses in (-1, 1) that SCNTEX_OP_NOISE uses
    SCNTEX_OP_SOURCE_RANDOM, // option index: independent numbers in [0, 1)

    // Arithmetic, with GLSL's argument order.
    SCNTEX_OP_NEG,
    SCNTEX_OP_ABS,
    SCNTEX_OP_FLOOR,
    SCNTEX_OP_FRACT,
    SCNTEX_OP_SQRT,
    SCNTEX_OP_EXP,
    SCNTEX_OP_LOG,
    SCNTEX_OP_SIN,
    SCNTEX_OP_COS,
    SCNTEX_OP_ADD,
    SCNTEX_OP_SUB,
    SCNTEX_OP_MUL,
    SCNTEX_OP_DIV,
    SCNTEX_OP_MOD,
    SCNTEX_OP_POW,
    SCNTEX_OP_ATAN,
    SCNTEX_OP_MIN,
    SCNTEX_OP_MAX,
    SCNTEX_OP_STEP,
    SCNTEX_OP_MUL_ADD,
    SCNTEX_OP_MIX,
    SCNTEX_OP_CLAMP,
    SCNTEX_OP_SMOOTHSTEP,
    SCNTEX_OP_SELECT, // (condition, a, b): a where condition > 0

    // Generators take (x, y, z, variant) and the options scale and seed. The variant is optional and may
    // depend on time alone: each whole number is another seed, which is how noise evolves in place.
    SCNTEX_OP_NOISE, // option density; three independent outputs
    // Sparse convolution with any kernel. Options density and combine. The body is (radius, key, channel...):
    // a source's radius from 0 (absent) to 1, which may not depend on the kernel position; then, where the
    // sample is inside that ball, output k is channel k summed over the sources ("sum", key unused), or
    // taken from the source with the greatest key above 0 ("max"; 0 where there is none). Not normalised.
    SCNTEX_OP_SPLAT,
    SCNTEX_OP_PERLIN,
    SCNTEX_OP_SIMPLEX,
    SCNTEX_OP_VALUE,   // option interpolation
    SCNTEX_OP_VORONOI, // option jitter; outputs as scntex_voronoi_output
    SCNTEX_OP_CELL,    // option paired; outputs as scntex_cell_output

    // (x, y, z) in the unit cube of a texture; an output per channel. Options wrap, filter and bias.
    // Prefiltered to the size of a sample.
    SCNTEX_OP_TEXTURE,
    // (x, y, z) and option scale: 1 where cells of that scale are two samples wide, fading to 0 at one.
    SCNTEX_OP_RESOLVED,
    // (x, y, z) and a body of one field: a neighbourhood filter of it. Options kind, radius and depth.
    // Needs scntex_compile_options.flat, or a bake or preview on a mesh.
    SCNTEX_OP_FILTER,
    // Options of (normal, u or v) and index (an axis): that input's change for a unit of position. Only a
    // flat bake knows it; elsewhere it is 0, with a warning.
    SCNTEX_OP_SURFACE_SLOPE,

    // These two are as SCNTEX_OP_FILTER, and gather one to three fields along a path from each sample, with
    // an output for each. Options radius and gather.
    SCNTEX_OP_DIRECTIONAL_BLUR, // the body is (x, y, z, field...): the path runs both ways along that vector
    SCNTEX_OP_SLOPE_BLUR,       // the body is (height, field...): the path runs downhill. Option depth
    // (x, y, z) and a body of one mask: the distance to where it crosses one half, negative above that.
    SCNTEX_OP_DISTANCE_FIELD,
    // (x, y, z) and a body of one mask: its nearest connected region. Outputs as scntex_region_output.
    SCNTEX_OP_REGIONS,
    // (share) and a body of one field: the value that this share of the surface lies below.
    SCNTEX_OP_QUANTILE,
    // (x, y, z) and the body (height, water): the height after erosion, the flow, and the sediment. Options
    // depth, detail, deposit, thermal and talus.
    SCNTEX_OP_EROSION,

    // (x, y, unused) and a texture that is the table of a path or a text. Outputs as scntex_drawing_output.
    SCNTEX_OP_DRAWING,
    // (field): how much it changes from one sample to the next, where that is most. Noise, images and passes
    // count as level. It is 0 without a footprint.
    SCNTEX_OP_SAMPLE_CHANGE,

    // On a mesh, the number of the sample's triangle in the mesh as it was loaded; elsewhere 0.
    SCNTEX_OP_TRIANGLE,
    // These are 0, and are there to be replaced: a short step from the sample, for slopes of the model.
    SCNTEX_OP_STEP_X,
    SCNTEX_OP_STEP_Y,
    SCNTEX_OP_STEP_Z,
    // (step x, y, z) and options property, reach and name: what a mesh is like at the sample. Its colour has
    // three outputs. A flat bake has a plane's values.
    SCNTEX_OP_MODEL,

    SCNTEX_OP_COUNT
} scntex_op;

typedef enum scntex_drawing_output {
    SCNTEX_DRAWING_DISTANCE, // negative inside
    SCNTEX_DRAWING_SLOPE_X,
    SCNTEX_DRAWING_SLOPE_Y,
} scntex_drawing_output;

typedef enum scntex_region_output {
    SCNTEX_REGION_KEY, // a whole number below 2^22 to seed random numbers with
    SCNTEX_REGION_AREA,
    SCNTEX_REGION_OFFSET, // the first of three, from the sample to the region's centre of area
    SCNTEX_REGION_CORNER = SCNTEX_REGION_OFFSET + 3, // and to the least corner of the box around it
    SCNTEX_REGION_SIZE = SCNTEX_REGION_CORNER + 3,   // of that box
} scntex_region_output;

typedef enum scntex_voronoi_output {
    SCNTEX_VORONOI_NEAREST, // distances are in cells
    SCNTEX_VORONOI_SECOND,
    SCNTEX_VORONOI_EDGE,
    SCNTEX_VORONOI_OFFSET_X, // from the sample to the nearest centre, in the units of the inputs
    SCNTEX_VORONOI_OFFSET_Y,
    SCNTEX_VORONOI_OFFSET_Z,
    SCNTEX_VORONOI_RANDOM, // the first of SCNTEX_CELL_RANDOMS numbers in [0, 1)
} scntex_voronoi_output;

typedef enum scntex_cell_output {
    SCNTEX_CELL_LOCAL_X, // the place in the cell, in [0, 1)
    SCNTEX_CELL_LOCAL_Y,
    SCNTEX_CELL_LOCAL_Z,
    SCNTEX_CELL_ODD_X, // 1 in every other cell; to tile, set that axis of the option paired
    SCNTEX_CELL_ODD_Y,
    SCNTEX_CELL_ODD_Z,
    SCNTEX_CELL_RANDOM, // the first of SCNTEX_CELL_RANDOMS numbers in [0, 1)
} scntex_cell_output;

#define SCNTEX_CELL_RANDOMS 6
#define SCNTEX_MAX_INPUTS 4
#define SCNTEX_MAX_OUTPUTS 12
#define SCNTEX_MAX_SPLAT_CHANNELS 8

typedef enum scntex_option_type {
    SCNTEX_OPTION_NUMBER,
    SCNTEX_OPTION_INTEGER,
    SCNTEX_OPTION_VECTOR, // one number, or one per axis
    SCNTEX_OPTION_CHOICE,
    SCNTEX_OPTION_TEXT, // given as a choice is
} scntex_option_type;

typedef struct scntex_option_info {
    const char *name;
    scntex_option_type type;
    double min, max, fallback;  // a choice's fallback is its index
    const char *const *choices; // ends with NULL
    const char *help;
} scntex_option_info;

typedef struct scntex_op_info {
    const char *name;
    int input_count, output_count;
    const char *help;
    const scntex_option_info *const *options; // ends with NULL; never NULL itself
} scntex_op_info;

// NULL for a number that is no primitive.
SCNTEX_API const scntex_op_info *scntex_op_describe(scntex_op op);

#endif
