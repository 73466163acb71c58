#include "glsl/scope.h"

#include "base/memory.h"
#include "glsl/generator.h"
#include "platform/path.h"
#include "platform/print.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define LINE_SIZE 1024 // several terms

// Arithmetic that GLSL has already, with `$k` for input k. The rest is sx_NAME in field/maths.glsl.
static const char *const built_in[SCNTEX_OP_COUNT] = {
    [SCNTEX_OP_NEG] = "-$0",
    [SCNTEX_OP_ABS] = "abs($0)",
    [SCNTEX_OP_FLOOR] = "floor($0)",
    [SCNTEX_OP_FRACT] = "$0 - floor($0)",
    [SCNTEX_OP_ADD] = "$0 + $1",
    [SCNTEX_OP_SUB] = "$0 - $1",
    [SCNTEX_OP_MUL] = "$0 * $1",
    [SCNTEX_OP_MUL_ADD] = "$0 * $1 + $2",
    [SCNTEX_OP_MIX] = "$0 + ($1 - $0) * $2",
};

bool scntex_glsl_scope_open(scntex_glsl_scope *scope, scntex_glsl_writer *writer,
                            const scntex_program *program) {
    *scope =
        (scntex_glsl_scope){.writer = writer,
                            .program = program,
                            .variables = scntex_alloc(program->instruction_count, sizeof(uint32_t), NULL),
                            .depth = 1};
    writer->failed |= !scope->variables;
    return scope->variables != NULL;
}

void scntex_glsl_scope_close(scntex_glsl_scope *scope) {
    free(scope->variables);
    scntex_text_free(&scope->code);
}

void scntex_glsl_line(scntex_glsl_scope *scope, const char *format, ...) {
    char line[LINE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    scntex_text_printf(&scope->code, "%*s%s\n", 4 * scope->depth, "", line);
}

scntex_glsl_term scntex_glsl_value(scntex_glsl_scope *scope, uint32_t index) {
    const scntex_instruction *instruction = &scope->program->instructions[index];
    if (instruction->op == SCNTEX_OP_CONSTANT)
        return scntex_glsl_float(scope->writer, instruction->constant);
    return scntex_glsl_term_of("v%u", scope->variables[index]);
}

void scntex_glsl_define(scntex_glsl_scope *scope, uint32_t index, const char *expression) {
    scope->variables[index] = ++scope->writer->name_count;
    scntex_glsl_line(scope, "float v%u = %s;", scope->variables[index], expression);
}

static void note_location(scntex_glsl_scope *scope, const char *location) {
    if (!scope->writer->inline_numbers || !location ||
        (scope->location && strcmp(scope->location, location) == 0))
        return;
    scope->location = location;
    scntex_text_printf(&scope->code, "%*s// ", 4 * scope->depth, "");
    scntex_glsl_append_comment(&scope->code, scntex_path_name(location));
    scntex_text_append(&scope->code, "\n");
}

static void compute_arithmetic(scntex_glsl_scope *scope, uint32_t index, const scntex_glsl_term inputs[3]) {
    static const char *const arguments[] = {"", "$0", "$0, $1", "$0, $1, $2"};
    const scntex_instruction *instruction = &scope->program->instructions[index];
    scntex_glsl_term call = scntex_glsl_term_of("sx_%s(%s)", scntex_op_describe(instruction->op)->name,
                                                arguments[instruction->input_count]);
    const char *pattern = built_in[instruction->op];
    if (!pattern) {
        scntex_glsl_include(scope->writer, "field/maths.glsl");
        pattern = call.text;
    }
    char expression[LINE_SIZE];
    char *end = expression;
    for (; *pattern; pattern++) {
        if (*pattern == '$')
            end += sprintf(end, "%s", inputs[*++pattern - '0'].text);
        else
            *end++ = *pattern;
    }
    *end = '\0';
    scntex_glsl_define(scope, index, expression);
}

// A generator's variable shares its number with `atN` and `gN`, where its further outputs find them.
static void compute_generator(scntex_glsl_scope *scope, uint32_t index, const scntex_glsl_term inputs[3]) {
    const scntex_instruction *instruction = &scope->program->instructions[index];
    uint32_t number = scope->variables[index] = ++scope->writer->name_count;
    scntex_glsl_line(scope, "vec3 at%u = vec3(%s, %s, %s);", number, inputs[0].text, inputs[1].text,
                     inputs[2].text);
    scntex_glsl_generate(scope, instruction, number);
    if (scntex_glsl_uses_output(instruction->generator, 0))
        scntex_glsl_line(scope, "float v%u = %s;", number,
                         scntex_glsl_generator_output(instruction, number, 0).text);
}

void scntex_glsl_compute(scntex_glsl_scope *scope, uint32_t index) {
    const scntex_instruction *instruction = &scope->program->instructions[index];
    if (instruction->op == SCNTEX_OP_CONSTANT)
        return;
    scntex_glsl_term inputs[3] = {0};
    for (int k = 0; k < instruction->input_count; k++)
        inputs[k] = scntex_glsl_value(scope, instruction->inputs[k]);
    note_location(scope, instruction->input_count > 0 ? instruction->location : NULL);

    if (instruction->generator) {
        compute_generator(scope, index, inputs);
    } else if (instruction->op == SCNTEX_OP_OUTPUT) {
        uint32_t owner = instruction->inputs[0];
        scntex_glsl_term output = scntex_glsl_generator_output(&scope->program->instructions[owner],
                                                               scope->variables[owner], instruction->index);
        scntex_glsl_define(scope, index, output.text);
    } else if (instruction->op == SCNTEX_OP_SOURCE_VALUE) {
        scntex_glsl_define(
            scope, index,
            scntex_glsl_term_of("sx_unpack_values(sx_source_value_bits(source))[%d]", instruction->index)
                .text);
    } else if (instruction->op == SCNTEX_OP_SOURCE_RANDOM) {
        scntex_glsl_define(scope, index,
                           scntex_glsl_term_of("sx_random(source, %d)", instruction->index + 1).text);
    } else if (scntex_op_is_input(instruction->op)) {
        const scntex_primitive *primitive = &scntex_primitives[instruction->op];
        scntex_glsl_define(
            scope, index,
            scntex_glsl_term_of("%s.%c", scntex_inputs[primitive->input].name, "xyz"[primitive->part]).text);
    } else {
        compute_arithmetic(scope, index, inputs);
    }
}
