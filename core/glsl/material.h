// The GLSL function of a whole material, still with the prefix "sx_".
#ifndef SCNTEX_GLSL_MATERIAL_H
#define SCNTEX_GLSL_MATERIAL_H

#include "glsl/writer.h"
#include "graph/look.h"

#define SCNTEX_GLSL_PARAMETERS "(vec3 position, vec3 normal, vec2 uv)"

// Start with `writer.inline_numbers` set and the rest zero.
typedef struct scntex_glsl_material {
    scntex_glsl_writer writer;
    scntex_program *channels, *relief;        // they own the writer's textures
    const char *type;                         // what `sx_material` returns
    bool relief_follows_uv, has_given_normal; // either needs the fragment stage
} scntex_glsl_material;

// Adds `sx_material` to the writer's functions. Release the result whether or not this succeeds.
bool scntex_glsl_material_write(scntex_glsl_material *result, const scntex_look *look,
                                const scntex_compile_options *options, scntex_error *error);
void scntex_glsl_material_release(scntex_glsl_material *result);

#endif
