// The declaration of every primitive, and the checking of options against it.
#include "base/error.h"
#include "base/memory.h"
#include "base/spelling.h"
#include "graph/settings.h"

#include <math.h>
#include <string.h>

typedef struct declared_option {
    scntex_option_info info; // first, so that a pointer to it finds the rest
    size_t member;
} declared_option;

#define OPTION(name, type, min, max, fallback, choices, help) \
    static const declared_option name##_option = {            \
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
CHOICE(combine, 0, "how overlapping sources meet", "sum", "max");
CHOICE(interpolation, 1, "the curve between corners", "linear", "smooth", "quintic");
CHOICE(wrap, 0, "what lies beyond the edges", "repeat", "clamp", "mirror", "zero");
CHOICE(filter, 0, "what lies between texels", "linear", "nearest");
CHOICE(kind, 0, "which filter", "blur", "dilate", "erode", "median", "occlusion");

#define USE(name) &name##_option.info
#define OPTIONS(...) ((const scntex_option_info *const[]){__VA_ARGS__, NULL})
#define GENERATOR(...) OPTIONS(USE(scale), USE(seed), __VA_ARGS__)

static const scntex_option_info *const none[] = {NULL};

static const scntex_op_info declarations[SCNTEX_OP_COUNT] = {
    [SCNTEX_OP_CONSTANT] = {"constant", 0, 1, "a number", none},
    [SCNTEX_OP_OUTPUT] = {"output", 1, 1, "a further output of a primitive", none},
    [SCNTEX_OP_X] = {"x", 0, 1, "the position, rightwards", none},
    [SCNTEX_OP_Y] = {"y", 0, 1, "the position, upwards", none},
    [SCNTEX_OP_Z] = {"z", 0, 1, "the position, towards the viewer", none},
    [SCNTEX_OP_NORMAL_X] = {"normal_x", 0, 1, "the surface's normal", none},
    [SCNTEX_OP_NORMAL_Y] = {"normal_y", 0, 1, "the surface's normal", none},
    [SCNTEX_OP_NORMAL_Z] = {"normal_z", 0, 1, "the surface's normal", none},
    [SCNTEX_OP_U] = {"u", 0, 1, "the surface's texture coordinate", none},
    [SCNTEX_OP_V] = {"v", 0, 1, "the surface's texture coordinate", none},
    [SCNTEX_OP_TIME] = {"time", 0, 1, "seconds", none},
    [SCNTEX_OP_KERNEL_X] = {"kernel_x", 0, 1, "the sample in a source's unit ball", none},
    [SCNTEX_OP_KERNEL_Y] = {"kernel_y", 0, 1, "the sample in a source's unit ball", none},
    [SCNTEX_OP_KERNEL_Z] = {"kernel_z", 0, 1, "the sample in a source's unit ball", none},
    [SCNTEX_OP_SOURCE_VALUE] = {"source_value", 0, 1, "a source's impulse", OPTIONS(USE(index))},
    [SCNTEX_OP_SOURCE_RANDOM] = {"source_random", 0, 1, "a source's random number", OPTIONS(USE(index))},
    [SCNTEX_OP_NEG] = {"neg", 1, 1, "-a", none},
    [SCNTEX_OP_ABS] = {"abs", 1, 1, "a without its sign", none},
    [SCNTEX_OP_FLOOR] = {"floor", 1, 1, "the whole number at or below a", none},
    [SCNTEX_OP_FRACT] = {"fract", 1, 1, "a - floor(a)", none},
    [SCNTEX_OP_SQRT] = {"sqrt", 1, 1, "the square root", none},
    [SCNTEX_OP_EXP] = {"exp", 1, 1, "e to the power a", none},
    [SCNTEX_OP_LOG] = {"log", 1, 1, "the natural logarithm", none},
    [SCNTEX_OP_SIN] = {"sin", 1, 1, "the sine of radians", none},
    [SCNTEX_OP_COS] = {"cos", 1, 1, "the cosine of radians", none},
    [SCNTEX_OP_ADD] = {"add", 2, 1, "a + b", none},
    [SCNTEX_OP_SUB] = {"sub", 2, 1, "a - b", none},
    [SCNTEX_OP_MUL] = {"mul", 2, 1, "a x b", none},
    [SCNTEX_OP_DIV] = {"div", 2, 1, "a / b", none},
    [SCNTEX_OP_MOD] = {"mod", 2, 1, "a - b x floor(a / b)", none},
    [SCNTEX_OP_POW] = {"pow", 2, 1, "a to the power b", none},
    [SCNTEX_OP_ATAN] = {"atan", 2, 1, "the angle of the point (b, a), from -pi to pi", none},
    [SCNTEX_OP_MIN] = {"min", 2, 1, "the lesser", none},
    [SCNTEX_OP_MAX] = {"max", 2, 1, "the greater", none},
    [SCNTEX_OP_STEP] = {"step", 2, 1, "0 where b is below the edge a, else 1", none},
    [SCNTEX_OP_MUL_ADD] = {"mul_add", 3, 1, "a x b + c", none},
    [SCNTEX_OP_MIX] = {"mix", 3, 1, "from a to b as c goes from 0 to 1", none},
    [SCNTEX_OP_CLAMP] = {"clamp", 3, 1, "a, held between b and c", none},
    [SCNTEX_OP_SMOOTHSTEP] = {"smoothstep", 3, 1, "eases from 0 to 1 as c goes from a to b", none},
    [SCNTEX_OP_SELECT] = {"select", 3, 1, "b where a is above 0, else c", none},
    [SCNTEX_OP_NOISE] = {"noise", 4, 3, "sparse convolution noise", GENERATOR(USE(density))},
    [SCNTEX_OP_SPLAT] = {"splat", 4, SCNTEX_MAX_SPLAT_CHANNELS, "random sources of any shape",
                         GENERATOR(USE(density), USE(combine))},
    [SCNTEX_OP_PERLIN] = {"perlin", 4, 1, "gradient noise on a cubic lattice", GENERATOR(NULL)},
    [SCNTEX_OP_SIMPLEX] = {"simplex", 4, 1, "gradient noise on tetrahedra", GENERATOR(NULL)},
    [SCNTEX_OP_VALUE] = {"value", 4, 1, "interpolated random corners", GENERATOR(USE(interpolation))},
    [SCNTEX_OP_VORONOI] = {"voronoi", 4, SCNTEX_VORONOI_RANDOM + SCNTEX_CELL_RANDOMS,
                           "the nearest of scattered centres", GENERATOR(USE(jitter))},
    [SCNTEX_OP_CELL] = {"cell", 4, SCNTEX_CELL_RANDOM + SCNTEX_CELL_RANDOMS, "the cell of a cubic lattice",
                        GENERATOR(USE(paired))},
    [SCNTEX_OP_TEXTURE] = {"texture", 3, 4, "an image or a volume",
                           OPTIONS(USE(wrap), USE(filter), USE(bias))},
    [SCNTEX_OP_RESOLVED] = {"resolved", 3, 1, "whether samples resolve a scale", OPTIONS(USE(scale))},
    [SCNTEX_OP_FILTER] = {"filter", 3, 1, "a neighbourhood filter",
                          OPTIONS(USE(kind), USE(radius), USE(depth))},
};

const scntex_op_info *scntex_op_describe(scntex_op op) {
    return (unsigned)op < SCNTEX_OP_COUNT ? &declarations[op] : NULL;
}

static double *member_of(scntex_settings *settings, const scntex_option_info *info) {
    return (double *)((char *)settings + ((const declared_option *)info)->member);
}

static int value_count(const scntex_option_info *info) {
    return info->type == SCNTEX_OPTION_VECTOR ? 3 : 1;
}

// The index of `name` in a list, or -1 and an error that offers the nearest.
static int find_name(const char *name, const char *const *names, const char *owner, const char *kind,
                     scntex_error *error) {
    int count = 0;
    for (name = name ? name : ""; names[count]; count++)
        if (strcmp(names[count], name) == 0)
            return count;
    const char *nearest = scntex_nearest_name(name, names, (size_t)count);
    scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "%s has no %s '%s'%s%s%s", owner, kind, name,
                nearest ? "; did you mean '" : "", nearest ? nearest : "", nearest ? "'?" : "");
    return -1;
}

static bool read_option(double *values, const scntex_option_info *info, const scntex_option *given,
                        scntex_error *error) {
    if (info->type == SCNTEX_OPTION_CHOICE) {
        *values = find_name(given->choice, info->choices, info->name, "choice", error);
        return *values >= 0;
    }
    if (given->choice || (given->per_axis && info->type != SCNTEX_OPTION_VECTOR))
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "%s must be a number", info->name);
    for (int axis = 0; axis < value_count(info); axis++) {
        double value = given->values[given->per_axis ? axis : 0];
        if (!(value >= info->min && value <= info->max))
            return scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "%s must be from %g to %g, not %g", info->name,
                               info->min, info->max, value);
        if (info->type == SCNTEX_OPTION_INTEGER && value != floor(value))
            return scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "%s must be a whole number, not %g", info->name,
                               value);
        values[axis] = value;
    }
    return true;
}

bool scntex_settings_read(scntex_settings *settings, const scntex_node_desc *desc, scntex_error *error) {
    const scntex_op_info *op = &declarations[desc->op];
    const char *names[8] = {0};
    for (int k = 0; op->options[k]; k++) {
        names[k] = op->options[k]->name;
        for (int axis = 0; axis < value_count(op->options[k]); axis++)
            member_of(settings, op->options[k])[axis] = op->options[k]->fallback;
    }
    for (size_t i = 0; i < desc->option_count; i++) {
        int k = find_name(desc->options[i].name, names, op->name, "option", error);
        if (k < 0 ||
            !read_option(member_of(settings, op->options[k]), op->options[k], &desc->options[i], error))
            return false;
    }
    return true;
}
