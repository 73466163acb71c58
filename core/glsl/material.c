#include "glsl/material.h"

#include "base/memory.h"
#include "glsl/scope.h"

#include <stddef.h>
#include <stdlib.h>

#define DEFAULT_BUMP_STEP (1.0F / 2048)

typedef struct channel {
    const char *name;
    size_t offset; // in scntex_material
    int size;
    const char *fallback;
} channel;

static const channel channels[] = {
    {"color", offsetof(scntex_material, color), 3, "vec3(0.8)"},
    {"roughness", offsetof(scntex_material, roughness), 1, "0.5"},
    {"metallic", offsetof(scntex_material, metallic), 1, "0.0"},
    {"ao", offsetof(scntex_material, ao), 1, "1.0"},
    {"emission", offsetof(scntex_material, emission), 3, "vec3(0.0)"},
    {"opacity", offsetof(scntex_material, opacity), 1, "1.0"},
    {"height", offsetof(scntex_material, height), 1, "0.5"},
};

#define MAX_CHANNEL_FIELDS (3 * SCNTEX_COUNT_OF(channels))

static const scntex_node *fields_of(const scntex_material *material, const channel *which) {
    return (const scntex_node *)((const char *)material + which->offset);
}

static const char *type_of(int size) {
    return size == 1 ? "float" : "vec3";
}

static bool has_height_relief(const scntex_material *material) {
    return material->height != SCNTEX_NO_NODE && material->depth != 0;
}

// Close the scope whether or not this succeeds.
static bool open_function(scntex_glsl_scope *scope, scntex_glsl_writer *writer,
                          const scntex_program *program) {
    if (!scntex_glsl_scope_open(scope, writer, program))
        return false;
    for (uint32_t i = 0; i < program->instruction_count; i++)
        scntex_glsl_compute(scope, i);
    return true;
}

static void close_function(scntex_glsl_scope *scope, const char *type, const char *name) {
    scntex_text *functions = &scope->writer->functions;
    scntex_text_printf(functions, "%s %s" SCNTEX_GLSL_PARAMETERS " {\n", type, name);
    scntex_glsl_append(functions, &scope->code);
    scntex_text_append(functions, "}\n\n");
    scntex_glsl_scope_close(scope);
}

// Takes the next one or three of the program's outputs.
static scntex_glsl_term take_outputs(scntex_glsl_scope *scope, size_t *next, int size) {
    const uint32_t *outputs = scope->program->outputs + *next;
    *next += (size_t)size;
    if (size == 1)
        return scntex_glsl_value(scope, outputs[0]);
    return scntex_glsl_term_of("vec3(%s, %s, %s)", scntex_glsl_value(scope, outputs[0]).text,
                               scntex_glsl_value(scope, outputs[1]).text,
                               scntex_glsl_value(scope, outputs[2]).text);
}

static bool write_field(scntex_glsl_material *result, const scntex_material *material,
                        const scntex_compile_options *options, scntex_error *error) {
    int size = material->field[1] != SCNTEX_NO_NODE ? 3 : 1;
    result->type = type_of(size);
    result->channels = scntex_compile(material->graph, material->field, (size_t)size, options, error);
    if (!result->channels)
        return false;
    scntex_glsl_scope scope;
    size_t next = 0;
    if (open_function(&scope, &result->writer, result->channels))
        scntex_glsl_line(&scope, "return %s;", take_outputs(&scope, &next, size).text);
    close_function(&scope, result->type, "sx_material");
    return true;
}

// The channels that are set, then the bumps' weights; and the bumps' fields, then the height.
static bool compile_programs(scntex_glsl_material *result, const scntex_material *material,
                             const scntex_compile_options *options, scntex_error *error) {
    scntex_node *fields = scntex_alloc(MAX_CHANNEL_FIELDS + material->bump_count, sizeof *fields, error);
    if (!fields)
        return false;
    size_t count = 0;
    for (const channel *which = channels; which < channels + SCNTEX_COUNT_OF(channels); which++)
        for (int k = 0; k < which->size && *fields_of(material, which) != SCNTEX_NO_NODE; k++)
            fields[count++] = fields_of(material, which)[k];
    for (size_t k = 0; k < material->bump_count; k++)
        if (material->bumps[k].weight != SCNTEX_NO_NODE)
            fields[count++] = material->bumps[k].weight;
    result->channels = scntex_compile(material->graph, fields, count, options, error);

    for (count = 0; count < material->bump_count; count++)
        fields[count] = material->bumps[count].field;
    if (has_height_relief(material))
        fields[count++] = material->height;
    for (size_t k = 0; k < count; k++)
        result->needs_fragment_stage |= scntex_graph_depends_on(material->graph, fields[k], SCNTEX_OP_U) ||
                                        scntex_graph_depends_on(material->graph, fields[k], SCNTEX_OP_V);
    if (result->channels)
        result->relief = scntex_compile(material->graph, fields, count, options, error);
    free(fields);
    return result->relief != NULL;
}

static void write_relief(scntex_glsl_material *result) {
    size_t count = result->relief->output_count, next = 0;
    scntex_glsl_scope scope;
    if (open_function(&scope, &result->writer, result->relief)) {
        scntex_glsl_line(&scope, "float passes[%zu];", count);
        for (size_t k = 0; k < count; k++)
            scntex_glsl_line(&scope, "passes[%zu] = %s;", k, take_outputs(&scope, &next, 1).text);
        scntex_glsl_line(&scope, "return passes;");
    }
    close_function(&scope, scntex_glsl_term_of("float[%zu]", count).text, "sx_relief");
}

// Central differences along two tangents. The weights stay those of the centre.
static void write_bumped_normal(scntex_glsl_material *result, scntex_glsl_scope *scope,
                                const scntex_material *material, size_t next) {
    bool moves_uv = result->needs_fragment_stage;
    scntex_glsl_include(scope->writer, "field/bump.glsl");
    scntex_glsl_line(scope, "mat3 frame = sx_frame(normal);");
    if (moves_uv) {
        scntex_glsl_include(scope->writer, "field/uv_slopes.glsl");
        scntex_glsl_line(scope, "mat2 uv_slopes = sx_uv_slopes(frame, position, uv);");
    }
    scntex_glsl_line(scope, "vec2 slope = vec2(0.0);");
    scntex_glsl_line(scope, "for (int k = 0; k < 4; k++) {");
    scope->depth++;
    scntex_glsl_line(scope,
                     "vec2 way = vec2(k == 0, k == 1) - vec2(k == 2, k == 3), move = way * sx_bump_step;");
    scntex_glsl_line(scope,
                     "float passes[%zu] = sx_relief(position + frame * vec3(move, 0.0), normal, uv%s);",
                     result->relief->output_count, moves_uv ? " + uv_slopes * move" : "");
    for (size_t k = 0; k < result->relief->output_count; k++) {
        bool is_bump = k < material->bump_count;
        scntex_glsl_term weight =
            is_bump && material->bumps[k].weight != SCNTEX_NO_NODE
                ? take_outputs(scope, &next, 1)
                : scntex_glsl_float(scope->writer, is_bump ? 1 : (float)material->depth);
        scntex_glsl_line(scope, "slope += way * passes[%zu] * %s;", k, weight.text);
    }
    scope->depth--;
    scntex_glsl_line(scope, "}");
    scntex_glsl_line(scope, "surface.normal = frame * normalize(vec3(-slope, 2.0 * sx_bump_step));");
}

static void write_surface(scntex_glsl_material *result, scntex_glsl_scope *scope,
                          const scntex_material *material) {
    size_t next = 0;
    scntex_glsl_line(scope, "sx_surface surface;");
    for (const channel *which = channels; which < channels + SCNTEX_COUNT_OF(channels); which++)
        scntex_glsl_line(scope, "surface.%s = %s;", which->name,
                         *fields_of(material, which) != SCNTEX_NO_NODE
                             ? take_outputs(scope, &next, which->size).text
                             : which->fallback);
    if (result->relief->output_count > 0)
        write_bumped_normal(result, scope, material, next);
    else
        scntex_glsl_line(scope, "surface.normal = normalize(normal);");
    scntex_glsl_line(scope, "return surface;");
}

bool scntex_glsl_material_write(scntex_glsl_material *result, const scntex_material *material,
                                const scntex_compile_options *options, scntex_error *error) {
    if (material->field[0] != SCNTEX_NO_NODE)
        return write_field(result, material, options, error);
    if (!compile_programs(result, material, options, error))
        return false;
    scntex_glsl_writer *writer = &result->writer;
    result->type = "sx_surface";
    scntex_text_append(&writer->declarations, "struct sx_surface {\n");
    for (const channel *which = channels; which < channels + SCNTEX_COUNT_OF(channels); which++)
        scntex_text_printf(&writer->declarations, "    %s %s;\n", type_of(which->size), which->name);
    scntex_text_append(&writer->declarations,
                       "    vec3 normal; // tilted by the height and the bumps\n};\n\n");
    if (result->relief->output_count > 0) {
        float step = options->footprint[0] > 0 ? (float)options->footprint[0] : DEFAULT_BUMP_STEP;
        scntex_text_printf(&writer->declarations, "const float sx_bump_step = %s;\n",
                           scntex_glsl_float(writer, step).text);
        write_relief(result);
    }
    scntex_glsl_scope scope;
    if (open_function(&scope, writer, result->channels))
        write_surface(result, &scope, material);
    close_function(&scope, result->type, "sx_material");
    return true;
}

void scntex_glsl_material_release(scntex_glsl_material *result) {
    scntex_glsl_writer_release(&result->writer);
    scntex_program_destroy(result->channels);
    scntex_program_destroy(result->relief);
}
