// Giving a material's GLSL the user's name and an opening comment.
#include <scntex/glsl.h>

#include "base/error.h"
#include "base/memory.h"
#include "glsl/library.h"
#include "glsl/material.h"
#include "platform/print.h"

#include <stdlib.h>
#include <string.h>

#define MAX_PREFIX_LENGTH 48

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static bool is_letter_or_digit(char c) {
    return is_digit(c) || (scntex_ascii_lower(c) >= 'a' && scntex_ascii_lower(c) <= 'z');
}

// Ends in one underscore. GLSL reserves names that hold two in a row or start with "gl_".
static scntex_glsl_term prefix_of(const char *name) {
    char words[MAX_PREFIX_LENGTH + 2] = "";
    size_t length = 0;
    for (; name && *name && length < MAX_PREFIX_LENGTH; name++)
        if (is_letter_or_digit(*name) || (length > 0 && words[length - 1] != '_'))
            words[length++] = is_letter_or_digit(*name) ? *name : '_';
    if (length == 0)
        return scntex_glsl_term_of("scntex_");
    if (words[length - 1] != '_')
        words[length] = '_';
    return scntex_glsl_term_of("%s%s", is_digit(words[0]) || strncmp(words, "gl_", 3) == 0 ? "scntex_" : "",
                               words);
}

static char *with_prefix(const char *source, const char *prefix, scntex_error *error) {
    scntex_text text = {0};
    const char *start = source;
    for (const char *found = NULL; (found = strstr(source, "sx_")); source = found + strlen("sx_")) {
        bool starts_name = found == start || !(is_letter_or_digit(found[-1]) || found[-1] == '_');
        scntex_text_append_bytes(&text, source, (size_t)(found - source));
        scntex_text_append(&text, starts_name ? prefix : "sx_");
    }
    scntex_text_append(&text, source);
    if (scntex_text_check(&text, error))
        return text.data;
    scntex_text_free(&text);
    return NULL;
}

static void write_opening(scntex_text *text, const scntex_glsl_material *material, double time) {
    scntex_text_printf(
        text,
        "// Made by scntex %s at time %g. Put it after `#version 330` or later, and call\n//\n"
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
    scntex_text_append(text, "\n");
}

static bool list_samplers(scntex_glsl *glsl, const scntex_glsl_writer *writer, const char *prefix,
                          scntex_error *error) {
    glsl->samplers = scntex_alloc(writer->texture_count, sizeof *glsl->samplers, error);
    for (size_t k = 0; glsl->samplers && k < writer->texture_count; k++) {
        char *name = with_prefix(scntex_glsl_term_of("sx_texture%zu", k).text, prefix, error);
        if (!name)
            return false;
        glsl->samplers[glsl->sampler_count++] =
            (scntex_glsl_sampler){name, scntex_texture_retain(writer->textures[k])};
    }
    return glsl->samplers != NULL;
}

static bool fill(scntex_glsl *glsl, const scntex_glsl_material *material, const scntex_glsl_options *options,
                 scntex_error *error) {
    scntex_glsl_term prefix = prefix_of(options->name);
    scntex_text text = {0};
    write_opening(&text, material, options->compile.time);
    scntex_glsl_write_preamble(&material->writer, &text);
    char *expanded = scntex_text_check(&text, error) ? scntex_glsl_expand(text.data, error) : NULL;
    glsl->text = expanded ? with_prefix(expanded, prefix.text, error) : NULL;
    glsl->function = glsl->text ? with_prefix("sx_material", prefix.text, error) : NULL;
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
    if (glsl)
        warn_of_model(look, &options->compile);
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
