// The declaration of every input, option and primitive.
#include "graph/primitives.h"

#include "graph/settings.h"

const scntex_input_info scntex_inputs[SCNTEX_INPUT_COUNT] = {
    [SCNTEX_INPUT_POSITION] = {"position", 3, .is_flat_position = true},
    [SCNTEX_INPUT_NORMAL] = {"normal", 3, .flat = {0, 0, 1}},
    [SCNTEX_INPUT_UV] = {"uv", 2, .is_flat_position = true},
    [SCNTEX_INPUT_TRIANGLE] = {.name = "triangle", .width = 1},
    [SCNTEX_INPUT_TIME] = {.name = "time", .width = 1},
    [SCNTEX_INPUT_STEP] = {.name = "step", .width = 3},
    [SCNTEX_INPUT_KERNEL] = {.name = "q", .width = 3},
    [SCNTEX_INPUT_SOURCE] = {.name = "source", .width = 2},
};

#define OPTION(name, type, min, max, fallback, choices, help) \
    static const scntex_declared_option name##_option = {     \
        {#name, SCNTEX_OPTION_##type, min, max, fallback, choices, help}, offsetof(scntex_settings, name)}
#define CHOICE(name, fallback, help, ...)                            \
    static const char *const name##_choices[] = {__VA_ARGS__, NULL}; \
    OPTION(name, CHOICE, 0, 0, fallback, name##_choices, help)

OPTION(scale, VECTOR, 0, 1e12, 8, NULL, "cells per unit");
OPTION(seed, INTEGER, -0x1p53, 0x1p53, 0, NULL, "picks another pattern");
OPTION(density, NUMBER, 0.01, 4096, 30, NULL, "sources per cell");
OPTION(jitter, VECTOR, 0, 1, 1, NULL, "how far centres stray from the middle of their cells");
OPTION(paired, VECTOR, 0, 1, 0, NULL, "1 to tile with an even number of cells");
OPTION(bias, NUMBER, -16, 16, 0, NULL, "added to the prefiltered level");
OPTION(radius, NUMBER, 0, 1, 0.01, NULL, "reach, in units");
OPTION(depth, NUMBER, 0, 1000, 0.01, NULL, "the units that a value of 1 is high");
OPTION(index, INTEGER, 0, 1023, 0, NULL, "which number");
OPTION(detail, INTEGER, 16, 4096, 1024, NULL, "cells per unit");
OPTION(deposit, NUMBER, 0, 1, 0.5, NULL, "how readily water drops what it carries");
OPTION(thermal, NUMBER, 0, 1, 0.5, NULL, "how far steep slopes crumble");
OPTION(talus, NUMBER, 0, 1.5, 0.7, NULL, "the steepest slope that loose rock rests at, in radians");
CHOICE(gather, 0, "what is taken of the values along a path", "mean", "min", "max");
OPTION(reach, NUMBER, 0, 1e12, 0, NULL, "how far around the sample to look, in units");
OPTION(name, TEXT, 0, 0, 0, NULL, "of a slot or an object");
CHOICE(property, 0, "what to know of the model", "occlusion", "curvature", "edges", "cavities", "thickness",
       "slot", "object", "piece", "color");
CHOICE(combine, 0, "how overlapping sources meet", "sum", "max");
CHOICE(interpolation, 1, "the curve between corners", "linear", "smooth", "quintic");
CHOICE(wrap, 0, "what lies beyond the edges", "repeat", "clamp", "mirror", "zero");
CHOICE(filter, 0, "what lies between texels", "linear", "nearest");
CHOICE(of, 0, "which input", "normal", "u", "v");
CHOICE(kind, 0, "which filter", "blur", "dilate", "erode", "median", "occlusion", "curvature");

#define USE(name) &name##_option.info
#define OPTIONS(...) ((const scntex_option_info *const[]){__VA_ARGS__, NULL})
#define LATTICE_OPTIONS(...) OPTIONS(USE(scale), USE(seed), __VA_ARGS__)

static const scntex_option_info *const none[] = {NULL};

// The members of a row that its kind needs.
#define ROW(kind_name, name, inputs, outputs, help, options) \
    .info = {name, inputs, outputs, help, options}, .kind = SCNTEX_KIND_##kind_name
#define INPUT(name, which, its_part, help, options) \
    ROW(INPUT, name, 0, 1, help, options), .input = SCNTEX_INPUT_##which, .part = (its_part)
#define ARITHMETIC(name, inputs, help) ROW(ARITHMETIC, name, inputs, 1, help, none)
#define GENERATOR(name, outputs, help, ...) \
    ROW(GENERATOR, name, 4, outputs, help, LATTICE_OPTIONS(__VA_ARGS__))

const scntex_primitive scntex_primitives[SCNTEX_OP_COUNT] = {
    [SCNTEX_OP_CONSTANT] = {ROW(STRUCTURE, "constant", 0, 1, "a number", none)},
    [SCNTEX_OP_OUTPUT] = {ROW(STRUCTURE, "output", 1, 1, "a further output of a primitive", none)},

    [SCNTEX_OP_X] = {INPUT("x", POSITION, 0, "the position, rightwards", none)},
    [SCNTEX_OP_Y] = {INPUT("y", POSITION, 1, "the position, upwards", none)},
    [SCNTEX_OP_Z] = {INPUT("z", POSITION, 2, "the position, towards the viewer", none)},
    [SCNTEX_OP_NORMAL_X] = {INPUT("normal_x", NORMAL, 0, "the surface's normal", none)},
    [SCNTEX_OP_NORMAL_Y] = {INPUT("normal_y", NORMAL, 1, "the surface's normal", none)},
    [SCNTEX_OP_NORMAL_Z] = {INPUT("normal_z", NORMAL, 2, "the surface's normal", none)},
    [SCNTEX_OP_U] = {INPUT("u", UV, 0, "the surface's texture coordinate", none)},
    [SCNTEX_OP_V] = {INPUT("v", UV, 1, "the surface's texture coordinate", none)},
    [SCNTEX_OP_TIME] = {INPUT("time", TIME, 0, "seconds", none)},
    [SCNTEX_OP_KERNEL_X] = {INPUT("kernel_x", KERNEL, 0, "the sample in a source's unit ball", none)},
    [SCNTEX_OP_KERNEL_Y] = {INPUT("kernel_y", KERNEL, 1, "the sample in a source's unit ball", none)},
    [SCNTEX_OP_KERNEL_Z] = {INPUT("kernel_z", KERNEL, 2, "the sample in a source's unit ball", none)},
    [SCNTEX_OP_SOURCE_VALUE] = {INPUT("source_value", SOURCE, 0, "a source's impulse", OPTIONS(USE(index)))},
    [SCNTEX_OP_SOURCE_RANDOM] = {INPUT("source_random", SOURCE, 1, "a source's random number",
                                       OPTIONS(USE(index)))},

    [SCNTEX_OP_NEG] = {ARITHMETIC("neg", 1, "-a")},
    [SCNTEX_OP_ABS] = {ARITHMETIC("abs", 1, "a without its sign")},
    [SCNTEX_OP_FLOOR] = {ARITHMETIC("floor", 1, "the whole number at or below a")},
    [SCNTEX_OP_FRACT] = {ARITHMETIC("fract", 1, "a - floor(a)")},
    [SCNTEX_OP_SQRT] = {ARITHMETIC("sqrt", 1, "the square root")},
    [SCNTEX_OP_EXP] = {ARITHMETIC("exp", 1, "e to the power a")},
    [SCNTEX_OP_LOG] = {ARITHMETIC("log", 1, "the natural logarithm")},
    [SCNTEX_OP_SIN] = {ARITHMETIC("sin", 1, "the sine of radians")},
    [SCNTEX_OP_COS] = {ARITHMETIC("cos", 1, "the cosine of radians")},
    [SCNTEX_OP_ADD] = {ARITHMETIC("add", 2, "a + b")},
    [SCNTEX_OP_SUB] = {ARITHMETIC("sub", 2, "a - b")},
    [SCNTEX_OP_MUL] = {ARITHMETIC("mul", 2, "a x b")},
    [SCNTEX_OP_DIV] = {ARITHMETIC("div", 2, "a / b")},
    [SCNTEX_OP_MOD] = {ARITHMETIC("mod", 2, "a - b x floor(a / b)")},
    [SCNTEX_OP_POW] = {ARITHMETIC("pow", 2, "a to the power b")},
    [SCNTEX_OP_ATAN] = {ARITHMETIC("atan", 2, "the angle of the point (b, a), from -pi to pi")},
    [SCNTEX_OP_MIN] = {ARITHMETIC("min", 2, "the lesser")},
    [SCNTEX_OP_MAX] = {ARITHMETIC("max", 2, "the greater")},
    [SCNTEX_OP_STEP] = {ARITHMETIC("step", 2, "0 where b is below the edge a, else 1")},
    [SCNTEX_OP_MUL_ADD] = {ARITHMETIC("mul_add", 3, "a x b + c")},
    [SCNTEX_OP_MIX] = {ARITHMETIC("mix", 3, "from a to b as c goes from 0 to 1")},
    [SCNTEX_OP_CLAMP] = {ARITHMETIC("clamp", 3, "a, held between b and c")},
    [SCNTEX_OP_SMOOTHSTEP] = {ARITHMETIC("smoothstep", 3, "eases from 0 to 1 as c goes from a to b")},
    [SCNTEX_OP_SELECT] = {ARITHMETIC("select", 3, "b where a is above 0, else c")},

    [SCNTEX_OP_NOISE] = {GENERATOR("noise", 3, "sparse convolution noise", USE(density)), .stream = 0},
    [SCNTEX_OP_SPLAT] = {GENERATOR("splat", SCNTEX_MAX_SPLAT_CHANNELS, "random sources of any shape",
                                   USE(density), USE(combine)),
                         .stream = 0, .least_body = SCNTEX_BODY_CHANNELS + 1, .most_body = SCNTEX_MAX_BODY},
    [SCNTEX_OP_PERLIN] = {GENERATOR("perlin", 1, "gradient noise on a cubic lattice", NULL), .stream = 1},
    [SCNTEX_OP_SIMPLEX] = {GENERATOR("simplex", 1, "gradient noise on tetrahedra", NULL), .stream = 2},
    [SCNTEX_OP_VALUE] = {GENERATOR("value", 1, "interpolated random corners", USE(interpolation)),
                         .stream = 3},
    [SCNTEX_OP_VORONOI] = {GENERATOR("voronoi", SCNTEX_VORONOI_RANDOM + SCNTEX_CELL_RANDOMS,
                                     "the nearest of scattered centres", USE(jitter)),
                           .stream = 4},
    [SCNTEX_OP_CELL] = {GENERATOR("cell", SCNTEX_CELL_RANDOM + SCNTEX_CELL_RANDOMS,
                                  "the cell of a cubic lattice", USE(paired)),
                        .stream = 5},

    [SCNTEX_OP_TEXTURE] = {ROW(LOOK_UP, "texture", 3, 4, "an image or a volume",
                               OPTIONS(USE(wrap), USE(filter), USE(bias)))},
    [SCNTEX_OP_RESOLVED] = {ROW(QUERY, "resolved", 3, 1, "whether samples resolve a scale",
                                OPTIONS(USE(scale)))},
    [SCNTEX_OP_FILTER] = {ROW(PASS, "filter", 3, 1, "a neighbourhood filter",
                              OPTIONS(USE(kind), USE(radius), USE(depth))),
                          .least_body = 1, .most_body = 1},
    [SCNTEX_OP_SURFACE_SLOPE] = {ROW(QUERY, "surface_slope", 0, 1, "how fast the normal or the uv changes",
                                     OPTIONS(USE(of), USE(index)))},
    [SCNTEX_OP_DIRECTIONAL_BLUR] = {ROW(PASS, "directional_blur", 3, 3, "a blur along a direction",
                                        OPTIONS(USE(radius), USE(gather))),
                                    .least_body = 4, .most_body = 6},
    [SCNTEX_OP_SLOPE_BLUR] = {ROW(PASS, "slope_blur", 3, 3, "a blur down the slopes of a height",
                                  OPTIONS(USE(radius), USE(gather), USE(depth))),
                              .least_body = 2, .most_body = 4},
    [SCNTEX_OP_DISTANCE_FIELD] = {ROW(PASS, "distance_field", 3, 1, "the distance to a mask's edge", none),
                                  .least_body = 1, .most_body = 1},
    [SCNTEX_OP_REGIONS] = {ROW(PASS, "regions", 3, SCNTEX_REGION_SIZE + 3, "a mask's connected parts", none),
                           .least_body = 1, .most_body = 1},
    [SCNTEX_OP_QUANTILE] = {ROW(PASS, "quantile", 1, 1, "a field's values, in order", none), .least_body = 1,
                            .most_body = 1},
    [SCNTEX_OP_EROSION] = {ROW(PASS, "erosion", 3, 3, "a height worn by water and gravity",
                               OPTIONS(USE(depth), USE(detail), USE(deposit), USE(thermal), USE(talus))),
                           .least_body = 2, .most_body = 2},

    [SCNTEX_OP_DRAWING] = {ROW(LOOK_UP, "drawing", 3, 3, "the signed distance to a path or a text", none)},
    // The last two inputs may be left out. They are the coordinates of a plane in which the field has
    // slope 1.
    [SCNTEX_OP_SAMPLE_CHANGE] = {ROW(QUERY, "sample_change", 3, 1, "a field's change over one sample", none)},
    [SCNTEX_OP_TRIANGLE] = {INPUT("triangle", TRIANGLE, 0, "which of a mesh's triangles", none)},
    [SCNTEX_OP_STEP_X] = {INPUT("step_x", STEP, 0, "a short step from the sample", none)},
    [SCNTEX_OP_STEP_Y] = {INPUT("step_y", STEP, 1, "a short step from the sample", none)},
    [SCNTEX_OP_STEP_Z] = {INPUT("step_z", STEP, 2, "a short step from the sample", none)},
    [SCNTEX_OP_MODEL] = {ROW(PASS, "model", 3, 3, "what a mesh is like at the sample",
                             OPTIONS(USE(property), USE(reach), USE(name)))},
};

const scntex_op_info *scntex_op_describe(scntex_op op) {
    return (unsigned)op < SCNTEX_OP_COUNT ? &scntex_primitives[op].info : NULL;
}
