// Materials as GLSL, for other people's shaders. Needs no GL, and may be called from any thread.
#ifndef SCNTEX_GLSL_H
#define SCNTEX_GLSL_H

#include "look.h"
#include "program.h"

typedef struct scntex_glsl_options {
    // The prefix of every global name in the text, once made into an identifier; NULL for "scntex". A name
    // that is not all ASCII gets a hash as well, so that it stays apart from others.
    const char *name;
    scntex_compile_options compile; // the text fixes the time and the rest; footprint[0] is the bumps' step
} scntex_glsl_options;

// A texture that the host program binds to one of the text's sampler uniforms.
typedef struct scntex_glsl_sampler {
    char *name;
    scntex_texture *texture; // a sampler2D if its depth is 1, else a sampler3D; channel k is component k
} scntex_glsl_sampler;

typedef struct scntex_glsl {
    char *function; // NAME_material
    char *text;     // GLSL 3.30 or ES 3.00 with no #version line; its opening comment shows how to call it
    scntex_glsl_sampler *samplers;
    size_t sampler_count;
} scntex_glsl;

// Writes `NAME_surface NAME_material(vec3 position, vec3 normal, vec2 uv)`, which returns the material's
// channels and its bumped normal, or for a lone field the same function returning a float or a vec3.
// `options` may be NULL.
SCNTEX_API scntex_glsl *scntex_glsl_emit(const scntex_material *material, const scntex_glsl_options *options,
                                         scntex_error *error);
// The same for a look. If it sets a channel that scntex_material lacks, the struct has members for all of
// those; and each output is a member `output_NAME`.
SCNTEX_API scntex_glsl *scntex_look_emit_glsl(const scntex_look *look, const scntex_glsl_options *options,
                                              scntex_error *error);
SCNTEX_API void scntex_glsl_destroy(scntex_glsl *glsl); // accepts NULL

#endif
