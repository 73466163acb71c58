#include "glsl/material.h"

#include "base/memory.h"
#include "glsl/scope.h"
#include "platform/print.h"

#include <stdlib.h>
#include <string.h>

#define DEFAULT_BUMP_STEP (1.0F / 2048)

static const char *type_of(int size) {
    return size == 1 ? "float" : "vec3";
}

static bool has_height_relief(const scntex_look *look) {
    return look->fields[SCNTEX_VALUE_HEIGHT] != SCNTEX_NO_NODE && look->depth != 0;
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

static bool write_field(scntex_glsl_material *result, const scntex_look *look,
                        const scntex_compile_options *options, scntex_error *error) {
    int size = look->lone_width;
    result->type = type_of(size);
    result->channels =
        scntex_compile(look->graph, &look->fields[SCNTEX_VALUE_RED], (size_t)size, options, error);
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
static bool compile_programs(scntex_glsl_material *result, const scntex_look *look,
                             const scntex_compile_options *options, scntex_error *error) {
    scntex_node *fields = scntex_alloc((size_t)look->value_count + look->bump_count, sizeof *fields, error);
    if (!fields)
        return false;
    size_t count = 0;
    for (size_t i = 0; i < scntex_look_slot_count(look); i++) {
        scntex_look_slot slot = scntex_look_slot_at(look, i);
        for (int k = 0; slot.is_set && k < slot.info->width; k++)
            fields[count++] = slot.fields[k];
    }
    for (size_t k = 0; k < look->bump_count; k++)
        if (look->bumps[k].weight != SCNTEX_NO_NODE)
            fields[count++] = look->bumps[k].weight;
    result->channels = scntex_compile(look->graph, fields, count, options, error);

    for (count = 0; count < look->bump_count; count++)
        fields[count] = look->bumps[count].field;
    if (has_height_relief(look))
        fields[count++] = look->fields[SCNTEX_VALUE_HEIGHT];
    for (size_t k = 0; k < count; k++)
        result->relief_follows_uv |= scntex_graph_depends_on(look->graph, fields[k], SCNTEX_OP_U) ||
                                     scntex_graph_depends_on(look->graph, fields[k], SCNTEX_OP_V);
    if (result->channels)
        result->relief = scntex_compile(look->graph, fields, count, options, error);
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
                                const scntex_look *look, size_t next) {
    bool moves_uv = result->relief_follows_uv;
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
        bool is_bump = k < look->bump_count;
        scntex_glsl_term weight = is_bump && look->bumps[k].weight != SCNTEX_NO_NODE
                                      ? take_outputs(scope, &next, 1)
                                      : scntex_glsl_float(scope->writer, is_bump ? 1 : (float)look->depth);
        scntex_glsl_line(scope, "slope += way * passes[%zu] * %s;", k, weight.text);
    }
    scope->depth--;
    scntex_glsl_line(scope, "}");
    scntex_glsl_line(scope, "surface.normal = frame * normalize(vec3(-slope, 2.0 * sx_bump_step));");
}

static bool sets_further_channel(const scntex_look *look) {
    for (size_t i = SCNTEX_BASIC_CHANNELS; i < scntex_channel_count(); i++)
        if (scntex_look_slot_at(look, i).is_set)
            return true;
    return false;
}

// GLSL reserves names with two underscores in a row, so there each underscore is followed by a 0. The other
// prefix keeps the result from being another output's member.
static scntex_glsl_term member_for_output(const char *name) {
    if (!strstr(name, "__"))
        return scntex_glsl_term_of("output_%s", name);
    char spelled[2 * SCNTEX_MAP_NAME_SIZE] = "", *end = spelled;
    for (; *name; name++) {
        *end++ = *name;
        if (*name == '_')
            *end++ = '0';
    }
    return scntex_glsl_term_of("output0_%s", spelled);
}

// The name of a slot's member in the struct, or "" for none. The normal is written apart from the rest. An
// output has a prefix, as its own name may be a keyword.
static scntex_glsl_term member_for(const scntex_look *look, size_t index) {
    scntex_look_slot slot = scntex_look_slot_at(look, index);
    if (slot.is_output)
        return member_for_output(slot.name);
    bool listed =
        index < SCNTEX_BASIC_CHANNELS ? slot.first != SCNTEX_VALUE_NORMAL_X : sets_further_channel(look);
    return scntex_glsl_term_of("%s", listed ? slot.name : "");
}

static scntex_glsl_term fallback_of(scntex_glsl_writer *writer, const scntex_channel_info *channel) {
    const float *parts = channel->fallback;
    if (channel->width == 1)
        return scntex_glsl_float(writer, parts[0]);
    if (parts[0] == parts[1] && parts[1] == parts[2])
        return scntex_glsl_term_of("vec3(%s)", scntex_glsl_float(writer, parts[0]).text);
    return scntex_glsl_vec3(writer, parts);
}

static void write_surface(scntex_glsl_material *result, scntex_glsl_scope *scope, const scntex_look *look) {
    size_t next = 0;
    scntex_glsl_line(scope, "sx_surface surface;");
    for (size_t i = 0; i < scntex_look_slot_count(look); i++) {
        scntex_look_slot slot = scntex_look_slot_at(look, i);
        scntex_glsl_term member = member_for(look, i);
        if (*member.text)
            scntex_glsl_line(scope, "surface.%s = %s;", member.text,
                             slot.is_set ? take_outputs(scope, &next, slot.info->width).text
                                         : fallback_of(scope->writer, slot.info).text);
        else if (slot.is_set)
            scntex_glsl_line(scope, "vec3 given = %s;", take_outputs(scope, &next, 3).text);
    }
    if (result->relief->output_count > 0)
        write_bumped_normal(result, scope, look, next);
    else
        scntex_glsl_line(scope, "surface.normal = normalize(normal);");
    if (result->has_given_normal) {
        scntex_glsl_include(scope->writer, "field/tangent_space.glsl");
        scntex_glsl_line(scope, "mat3 tangents = sx_tangent_space(position, normalize(normal), uv);");
        scntex_glsl_line(scope, "surface.normal = sx_tilt_given(tangents, given, surface.normal);");
    }
    scntex_glsl_line(scope, "return surface;");
}

static void declare_surface(scntex_text *text, const scntex_look *look) {
    scntex_text_append(text, "struct sx_surface {\n");
    for (size_t i = 0; i < scntex_look_slot_count(look); i++) {
        scntex_glsl_term member = member_for(look, i);
        if (*member.text)
            scntex_text_printf(text, "    %s %s;\n", type_of(scntex_look_slot_at(look, i).info->width),
                               member.text);
    }
    scntex_text_append(text, "    vec3 normal; // tilted by the height and the bumps\n};\n\n");
}

bool scntex_glsl_material_write(scntex_glsl_material *result, const scntex_look *look,
                                const scntex_compile_options *options, scntex_error *error) {
    if (look->lone_width)
        return write_field(result, look, options, error);
    if (!compile_programs(result, look, options, error))
        return false;
    scntex_glsl_writer *writer = &result->writer;
    result->type = "sx_surface";
    result->has_given_normal = look->fields[SCNTEX_VALUE_NORMAL_X] != SCNTEX_NO_NODE;
    declare_surface(&writer->declarations, look);
    if (result->relief->output_count > 0) {
        float step = options->footprint[0] > 0 ? (float)options->footprint[0] : DEFAULT_BUMP_STEP;
        scntex_text_printf(&writer->declarations, "const float sx_bump_step = %s;\n",
                           scntex_glsl_float(writer, step).text);
        write_relief(result);
    }
    scntex_glsl_scope scope;
    if (open_function(&scope, writer, result->channels))
        write_surface(result, &scope, look);
    close_function(&scope, result->type, "sx_material");
    return true;
}

void scntex_glsl_material_release(scntex_glsl_material *result) {
    scntex_glsl_writer_release(&result->writer);
    scntex_program_destroy(result->channels);
    scntex_program_destroy(result->relief);
}
