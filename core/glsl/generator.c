#include "glsl/generator.h"

#include "glsl/splat.h"

static const char *truth(bool value) {
    return value ? "true" : "false";
}

static void generate_noise(scntex_glsl_scope *scope, scntex_op op, const scntex_generator *generator,
                           uint32_t number) {
    scntex_glsl_writer *writer = scope->writer;
    scntex_glsl_term lattice = scntex_glsl_lattice(writer, &generator->lattice);
    scntex_glsl_term gain = scntex_glsl_float(writer, generator->gain);
    scntex_glsl_include(writer, op == SCNTEX_OP_NOISE ? "field/noise.glsl" : "field/lattice_noise.glsl");
    if (op == SCNTEX_OP_NOISE)
        scntex_glsl_line(scope, "vec3 g%u = %s * sx_noise(%s, at%u, %s, %s);", number, gain.text,
                         lattice.text, number, scntex_glsl_float(writer, (float)generator->density).text,
                         truth(generator->used_outputs > 1));
    else if (op == SCNTEX_OP_VALUE)
        scntex_glsl_line(scope, "float g%u = %s * sx_value(%s, at%u, %d);", number, gain.text, lattice.text,
                         number, (int)generator->interpolation);
    else
        scntex_glsl_line(scope, "float g%u = %s * sx_%s(%s, at%u);", number, gain.text,
                         scntex_op_describe(op)->name, lattice.text, number);
}

static void generate_voronoi(scntex_glsl_scope *scope, const scntex_generator *generator, uint32_t number) {
    scntex_glsl_term lattice = scntex_glsl_lattice(scope->writer, &generator->lattice);
    scntex_glsl_term jitter = scntex_glsl_vec3(scope->writer, generator->jitter);
    scntex_glsl_term offset_scale = scntex_glsl_vec3(scope->writer, generator->offset_scale);
    int wanted = scntex_glsl_uses_output(generator, SCNTEX_VORONOI_EDGE)
                     ? SCNTEX_VORONOI_EDGE
                     : scntex_glsl_uses_output(generator, SCNTEX_VORONOI_SECOND);
    scntex_glsl_include(scope->writer, "field/voronoi.glsl");
    scntex_glsl_line(scope, "sx_voronoi_facts g%u = sx_voronoi(%s, at%u, %s, %s, %d);", number, lattice.text,
                     number, jitter.text, offset_scale.text, wanted);
}

void scntex_glsl_generate(scntex_glsl_scope *scope, const scntex_instruction *instruction, uint32_t number) {
    scntex_glsl_writer *writer = scope->writer;
    const scntex_generator *generator = instruction->generator;
    switch (instruction->op) {
    case SCNTEX_OP_SPLAT:
        scntex_glsl_line(scope, "float g%u[%d] = %s(at%u);", number,
                         scntex_glsl_splat_channel_count(generator),
                         scntex_glsl_splat_function(writer, generator).text, number);
        break;
    case SCNTEX_OP_VORONOI: generate_voronoi(scope, generator, number); break;
    case SCNTEX_OP_CELL:
        scntex_glsl_include(writer, "field/cell.glsl");
        scntex_glsl_line(scope, "sx_cell_facts g%u = sx_cell(%s, at%u);", number,
                         scntex_glsl_lattice(writer, &generator->lattice).text, number);
        break;
    case SCNTEX_OP_TEXTURE:
        scntex_glsl_include(writer, "field/texture.glsl");
        scntex_glsl_line(scope, "vec4 g%u = sx_look_up(%s, at%u, %d, %s);", number,
                         scntex_glsl_sampler_for(writer, generator->texture).text, number,
                         (int)generator->wrap, truth(generator->nearest));
        break;
    case SCNTEX_OP_DRAWING:
        scntex_glsl_include(writer, "field/drawing.glsl");
        scntex_glsl_line(scope, "vec3 g%u = sx_drawing(%s, at%u.xy);", number,
                         scntex_glsl_sampler_for(writer, generator->texture).text, number);
        break;
    default: generate_noise(scope, instruction->op, generator, number); break;
    }
}

// Cells and Voronoi centres both have six members and then their random numbers.
static scntex_glsl_term fact(const char *const members[SCNTEX_CELL_RANDOM], uint32_t number, int output) {
    _Static_assert((int)SCNTEX_CELL_RANDOM == (int)SCNTEX_VORONOI_RANDOM, "the outputs have one layout");
    if (output < SCNTEX_CELL_RANDOM)
        return scntex_glsl_term_of("g%u.%s", number, members[output]);
    return scntex_glsl_term_of("sx_random(g%u.hash, %d)", number, output - SCNTEX_CELL_RANDOM);
}

static scntex_glsl_term pick_output(const scntex_instruction *instruction, uint32_t number, int output) {
    static const char *const voronoi[] = {"nearest", "second", "edge", "offset.x", "offset.y", "offset.z"};
    static const char *const cell[] = {"local.x", "local.y", "local.z", "odd.x", "odd.y", "odd.z"};
    // GL would make up an alpha of 1.
    if (instruction->op == SCNTEX_OP_TEXTURE && output >= instruction->generator->texture->channels)
        return scntex_glsl_term_of("0.0");
    switch (instruction->op) {
    case SCNTEX_OP_VORONOI: return fact(voronoi, number, output);
    case SCNTEX_OP_CELL: return fact(cell, number, output);
    case SCNTEX_OP_TEXTURE:
    case SCNTEX_OP_DRAWING:
    case SCNTEX_OP_NOISE:
    case SCNTEX_OP_SPLAT: return scntex_glsl_term_of("g%u[%d]", number, output);
    default: return scntex_glsl_term_of("g%u", number);
    }
}

scntex_glsl_term scntex_glsl_generator_output(const scntex_instruction *instruction, uint32_t number,
                                              int output) {
    return scntex_glsl_term_of("sx_defined_at(at%u, %s)", number,
                               pick_output(instruction, number, output).text);
}
