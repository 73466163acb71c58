#include "glsl/writer.h"

#include "base/memory.h"
#include "platform/print.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define LEADING_BITS 12 // half of a float's

// As sx_lattice_at of shaders/numbers.glsl reads it.
typedef struct lattice_block {
    float scale[4], scale_rest[4], phase[4];
    int32_t first[4], period[3];
    uint32_t seed;
} lattice_block;

scntex_glsl_term scntex_glsl_term_of(const char *format, ...) {
    scntex_glsl_term term;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(term.text, sizeof term.text, format, arguments);
    va_end(arguments);
    return term;
}

static scntex_glsl_term literal(float value) {
    if (!isfinite(value))
        return scntex_glsl_term_of("uintBitsToFloat(0x%su)", isnan(value) ? "7fc00000"
                                                             : value > 0  ? "7f800000"
                                                                          : "ff800000");
    char digits[SCNTEX_NUMBER_SIZE];
    scntex_format_float(value, digits);
    return scntex_glsl_term_of("%s%s", digits, strpbrk(digits, ".e") ? "" : ".0");
}

// Returns the index of the bytes in the block, in units of `alignment`.
static size_t add_to_block(scntex_glsl_writer *writer, const void *bytes, size_t size, size_t alignment) {
    static const char zeros[SCNTEX_GLSL_TEXEL_SIZE] = {0};
    scntex_text *block = &writer->block;
    scntex_glsl_include(writer, "numbers.glsl");
    scntex_text_append_bytes(block, zeros, (alignment - block->length % alignment) % alignment);
    size_t index = block->length / alignment;
    scntex_text_append_bytes(block, bytes, size);
    return index;
}

scntex_glsl_term scntex_glsl_float(scntex_glsl_writer *writer, float value) {
    if (writer->inline_numbers)
        return literal(value);
    return scntex_glsl_term_of("sx_number(%zu)", add_to_block(writer, &value, sizeof value, sizeof value));
}

scntex_glsl_term scntex_glsl_vec3(scntex_glsl_writer *writer, const float values[3]) {
    if (writer->inline_numbers)
        return scntex_glsl_term_of("vec3(%s, %s, %s)", literal(values[0]).text, literal(values[1]).text,
                                   literal(values[2]).text);
    return scntex_glsl_term_of("sx_vector(%zu).xyz",
                               add_to_block(writer, values, 3 * sizeof *values, SCNTEX_GLSL_TEXEL_SIZE));
}

scntex_glsl_term scntex_glsl_lattice(scntex_glsl_writer *writer, const scntex_lattice *lattice) {
    lattice_block block = {.seed = lattice->seed};
    for (int axis = 0; axis < 3; axis++) {
        int exponent = 0;
        double mantissa = frexp(lattice->scale[axis], &exponent);
        block.scale[axis] = (float)ldexp(trunc(ldexp(mantissa, LEADING_BITS)), exponent - LEADING_BITS);
        block.scale_rest[axis] = (float)(lattice->scale[axis] - block.scale[axis]);
        block.phase[axis] = (float)lattice->phase[axis];
        block.first[axis] = lattice->first[axis];
        block.period[axis] = lattice->period[axis];
    }
    scntex_glsl_include(writer, "field/lattice.glsl");
    if (!writer->inline_numbers)
        return scntex_glsl_term_of("sx_lattice_at(%zu)",
                                   add_to_block(writer, &block, sizeof block, SCNTEX_GLSL_TEXEL_SIZE));
    scntex_glsl_term name = scntex_glsl_term_of("sx_lattice%u", ++writer->name_count);
    scntex_text_printf(&writer->declarations, "const sx_lattice %s = sx_lattice(\n    %s, %s, %s,\n",
                       name.text, scntex_glsl_vec3(writer, block.scale).text,
                       scntex_glsl_vec3(writer, block.scale_rest).text,
                       scntex_glsl_vec3(writer, block.phase).text);
    scntex_text_printf(&writer->declarations, "    ivec3(%d, %d, %d), ivec3(%d, %d, %d), 0x%08xu);\n",
                       block.first[0], block.first[1], block.first[2], block.period[0], block.period[1],
                       block.period[2], block.seed);
    return name;
}

scntex_glsl_term scntex_glsl_sampler_for(scntex_glsl_writer *writer, scntex_texture *texture) {
    size_t index = 0;
    while (index < writer->texture_count && writer->textures[index] != texture)
        index++;
    if (!scntex_reserve(&writer->textures, &writer->texture_capacity, index + 1, sizeof(scntex_texture *),
                        NULL))
        writer->failed = true;
    else if (index == writer->texture_count)
        writer->textures[writer->texture_count++] = texture;
    return scntex_glsl_term_of("sx_texture%zu", index);
}

void scntex_glsl_include(scntex_glsl_writer *writer, const char *path) {
    for (int i = 0; i < SCNTEX_GLSL_MAX_LIBRARIES; i++) {
        if (!writer->libraries[i] || strcmp(writer->libraries[i], path) == 0) {
            writer->libraries[i] = path;
            return;
        }
    }
    writer->failed = true;
}

void scntex_glsl_append(scntex_text *text, const scntex_text *part) {
    text->failed |= part->failed;
    if (part->length > 0)
        scntex_text_append_bytes(text, part->data, part->length);
}

void scntex_glsl_append_comment(scntex_text *text, const char *words) {
    for (; *words; words++) {
        bool plain = *words >= ' ' && *words <= '~' && !strchr("\\\"'`@$*?", *words);
        scntex_text_append_bytes(text, plain ? words : "_", 1);
    }
}

void scntex_glsl_write_preamble(const scntex_glsl_writer *writer, scntex_text *text) {
    text->failed |= writer->failed || writer->block.failed;
    for (int i = 0; i < SCNTEX_GLSL_MAX_LIBRARIES && writer->libraries[i]; i++)
        scntex_text_printf(text, "#include \"%s\"\n\n", writer->libraries[i]);
    for (size_t k = 0; k < writer->texture_count; k++)
        scntex_text_printf(text, "uniform sampler%dD sx_texture%zu;\n",
                           writer->textures[k]->depth > 1 ? 3 : 2, k);
    scntex_glsl_append(text, &writer->declarations);
    scntex_text_append(text, "\n");
    scntex_glsl_append(text, &writer->functions);
}

void scntex_glsl_writer_release(scntex_glsl_writer *writer) {
    scntex_text_free(&writer->declarations);
    scntex_text_free(&writer->functions);
    scntex_text_free(&writer->block);
    free(writer->textures);
    *writer = (scntex_glsl_writer){0};
}
