// Giving a material's GLSL the user's name and an opening comment.
#include <scntex/glsl.h>

#include "base/error.h"
#include "base/memory.h"
#include "glsl/library.h"
#include "glsl/material.h"
#include "glsl/names.h"
#include "platform/print.h"

#include <stdlib.h>
#include <string.h>

// OpenGL ES has no default precision for some types, and too little for others.
static const char PRECISION[] = "#ifdef GL_ES\n"
                                "precision highp float;\n"
                                "precision highp int;\n"
                                "precision highp sampler2D;\n"
                                "precision highp sampler3D;\n"
                                "#endif\n\n";

static void write_opening(scntex_text *text, const scntex_glsl_material *material, double time) {
    scntex_text_printf(
        text,
        "// Made by scntex %s at time %g. Put it after `#version 330`, `#version 300 es` or later, and "
        "call\n//\n"
        "//     %s sx_material" SCNTEX_GLSL_PARAMETERS "\n//\n"
        "// with a point of the surface and its normal in the model's space. Colours are linear.\n",
        scntex_version(), time, material->type);
    if (material->relief_follows_uv || material->has_given_normal)
        scntex_text_append(text, "// The relief follows uv, so only a fragment shader can call it.\n");
    for (size_t k = 0; k < material->writer.texture_count; k++) {
        const scntex_texture *texture = material->writer.textures[k];
        scntex_text_printf(
            text, "// Bind sx_texture%zu: %d x %d x %d linear texels of %d channels, bottom row first.\n", k,
            texture->width, texture->height, texture->depth, texture->channels);
    }
    if (material->writer.texture_count > 0)
        scntex_text_append(
            text, "// Upload 32-bit floats, and set both filters to NEAREST: the text filters for itself.\n");
    scntex_text_append(text, "\n");
    scntex_text_append(text, PRECISION);
}

static bool list_samplers(scntex_glsl *glsl, const scntex_glsl_writer *writer, const char *prefix,
                          scntex_error *error) {
    glsl->samplers = scntex_alloc(writer->texture_count, sizeof *glsl->samplers, error);
    for (size_t k = 0; glsl->samplers && k < writer->texture_count; k++) {
        char *name = scntex_glsl_with_prefix(scntex_glsl_term_of("sx_texture%zu", k).text, prefix, error);
        if (!name)
            return false;
        glsl->samplers[glsl->sampler_count++] =
            (scntex_glsl_sampler){name, scntex_texture_retain(writer->textures[k])};
    }
    return glsl->samplers != NULL;
}

static bool fill(scntex_glsl *glsl, const scntex_glsl_material *material, const scntex_glsl_options *options,
                 scntex_error *error) {
    scntex_glsl_term prefix = scntex_glsl_prefix(options->name);
    scntex_text text = {0};
    write_opening(&text, material, options->compile.time);
    scntex_glsl_write_preamble(&material->writer, &text);
    char *expanded = scntex_text_check(&text, error) ? scntex_glsl_expand(text.data, error) : NULL;
    glsl->text = expanded ? scntex_glsl_with_prefix(expanded, prefix.text, error) : NULL;
    glsl->function = glsl->text ? scntex_glsl_with_prefix("sx_material", prefix.text, error) : NULL;
    scntex_text_free(&text);
    free(expanded);
    return glsl->function && list_samplers(glsl, &material->writer, prefix.text, error);
}

static void warn_of_model(const scntex_look *look, const scntex_compile_options *options) {
    bool reads_model = false;
    for (int value = 0; value < look->value_count; value++)
        reads_model |= scntex_graph_depends_on(look->graph, look->fields[value], SCNTEX_OP_STEP_X);
    for (size_t i = 0; i < look->bump_count; i++)
        reads_model |= scntex_graph_depends_on(look->graph, look->bumps[i].field, SCNTEX_OP_STEP_X) ||
                       scntex_graph_depends_on(look->graph, look->bumps[i].weight, SCNTEX_OP_STEP_X);
    if (reads_model)
        scntex_warn(
            &options->observer,
            "GLSL cannot know the model, so the fields of tex.model have a plane's values in it. Bake "
            "them on the mesh as `outputs`, and read those maps with tex.image(...):at(tex.uv)");
}

static void warn_of_name(const scntex_glsl *glsl, const scntex_compile_options *options) {
    if (strncmp(glsl->function, "webgl_", strlen("webgl_")) == 0)
        scntex_warn(&options->observer,
                    "WebGL refuses names that start with webgl_, such as %s; give the material another name "
                    "to use it there",
                    glsl->function);
}

scntex_glsl *scntex_look_emit_glsl(const scntex_look *look, const scntex_glsl_options *options,
                                   scntex_error *error) {
    static const scntex_glsl_options defaults = {0};
    options = options ? options : &defaults;
    scntex_glsl_material written = {.writer.inline_numbers = true};
    scntex_glsl *glsl = scntex_alloc(1, sizeof *glsl, error);
    if (glsl && !(scntex_glsl_material_write(&written, look, &options->compile, error) &&
                  fill(glsl, &written, options, error))) {
        scntex_glsl_destroy(glsl);
        glsl = NULL;
    }
    if (glsl) {
        warn_of_model(look, &options->compile);
        warn_of_name(glsl, &options->compile);
    }
    scntex_glsl_material_release(&written);
    return glsl;
}

scntex_glsl *scntex_glsl_emit(const scntex_material *material, const scntex_glsl_options *options,
                              scntex_error *error) {
    scntex_look look;
    scntex_look_from_material(&look, material);
    return scntex_look_emit_glsl(&look, options, error);
}

void scntex_glsl_destroy(scntex_glsl *glsl) {
    if (!glsl)
        return;
    for (size_t k = 0; k < glsl->sampler_count; k++) {
        free(glsl->samplers[k].name);
        scntex_texture_release(glsl->samplers[k].texture);
    }
    free(glsl->samplers);
    free(glsl->function);
    free(glsl->text);
    free(glsl);
}
