// A flat bake as a GLSL function.
#include "bake/files.h"

#include "bake/evaluator.h"

scntex_glsl *scntex_bake_glsl(const scntex_look *look, const scntex_bake_settings *options, const char *name,
                              scntex_error *error) {
    scntex_grid flat = scntex_flat_grid(options->width, options->height);
    scntex_glsl_options glsl = {.name = name,
                                .compile = scntex_flat_compile_options(options, look->tile, &flat)};
    return scntex_look_emit_glsl(look, &glsl, error);
}
