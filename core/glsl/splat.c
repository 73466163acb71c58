#include "glsl/splat.h"

#include "glsl/generator.h"
#include "graph/settings.h"
#include "platform/print.h"

int scntex_glsl_splat_channel_count(const scntex_generator *generator) {
    int count = 1;
    while (generator->used_outputs >> count)
        count++;
    return count;
}

static void compute_half(scntex_glsl_scope *body, bool per_sample) {
    for (uint32_t i = 0; i < body->program->instruction_count; i++)
        if (body->program->instructions[i].per_sample == per_sample)
            scntex_glsl_compute(body, i);
}

void scntex_glsl_splat_lattice(scntex_glsl_scope *body, const scntex_generator *generator) {
    scntex_glsl_line(body, "sx_lattice lattice = %s;",
                     scntex_glsl_lattice(body->writer, &generator->lattice).text);
}

void scntex_glsl_splat_source(scntex_glsl_scope *body, const scntex_generator *generator) {
    float unit[3];
    for (int axis = 0; axis < 3; axis++)
        unit[axis] = (float)(generator->centre_scale[axis] / generator->lattice.scale[axis]);
    scntex_glsl_include(body->writer, "field/splat.glsl");
    scntex_glsl_line(body, "vec3 position = sx_source_centre(lattice, cell, source) * %s;",
                     scntex_glsl_vec3(body->writer, unit).text);
    compute_half(body, false);
    scntex_glsl_line(body, "float radius = sx_source_radius(%s);",
                     scntex_glsl_value(body, body->program->outputs[SCNTEX_BODY_RADIUS]).text);
}

void scntex_glsl_splat_sample(scntex_glsl_scope *body, const char *miss) {
    scntex_glsl_line(body, "if (dot(offset, offset) >= radius * radius)");
    scntex_glsl_line(body, "    %s;", miss);
    scntex_glsl_line(body, "vec3 q = offset / radius;");
    compute_half(body, true);
}

scntex_glsl_term scntex_glsl_splat_key(scntex_glsl_scope *body) {
    return scntex_glsl_value(body, body->program->outputs[SCNTEX_BODY_KEY]);
}

scntex_glsl_term scntex_glsl_splat_channel(scntex_glsl_scope *body, const scntex_generator *generator,
                                           int channel) {
    size_t output = SCNTEX_BODY_CHANNELS + (size_t)channel;
    if (!scntex_glsl_uses_output(generator, channel) || output >= body->program->output_count)
        return scntex_glsl_term_of("0.0");
    return scntex_glsl_value(body, body->program->outputs[output]);
}

static void combine(scntex_glsl_scope *body, const scntex_generator *generator) {
    bool sums = generator->combine == SCNTEX_COMBINE_SUM;
    if (!sums) {
        scntex_glsl_term key = scntex_glsl_splat_key(body);
        scntex_glsl_line(body, "if (!sx_source_wins(%s, cell.z, best_key, best_slab))", key.text);
        scntex_glsl_line(body, "    continue;");
        scntex_glsl_line(body, "best_key = %s;", key.text);
        scntex_glsl_line(body, "best_slab = cell.z;");
    }
    for (int k = 0; k < scntex_glsl_splat_channel_count(generator); k++)
        scntex_glsl_line(body, "channels[%d] %s %s;", k, sums ? "+=" : "=",
                         scntex_glsl_splat_channel(body, generator, k).text);
}

static void write_body(scntex_glsl_scope *body, const scntex_generator *generator) {
    scntex_glsl_splat_lattice(body, generator);
    int channels = scntex_glsl_splat_channel_count(generator);
    scntex_glsl_line(body, "float channels[%d];", channels);
    for (int k = 0; k < channels; k++)
        scntex_glsl_line(body, "channels[%d] = 0.0;", k);
    if (generator->combine == SCNTEX_COMBINE_MAX) {
        scntex_glsl_line(body, "float best_key = 0.0;");
        scntex_glsl_line(body, "int best_slab = 0;");
    }
    scntex_glsl_line(body, "sx_reach reach = sx_reach_of(lattice, %s, at);",
                     scntex_glsl_float(body->writer, (float)generator->density).text);
    scntex_glsl_line(body, "for (int index = 0; index < sx_batch_count(reach); index++) {");
    scntex_glsl_line(body, "    sx_batch batch = sx_find_batch(lattice, reach, index);");
    scntex_glsl_line(body, "    while (batch.reaching != 0u) {");
    body->depth += 2;
    scntex_glsl_line(body, "ivec3 cell;");
    scntex_glsl_line(body, "vec3 offset;");
    scntex_glsl_line(body, "uint source = sx_take_source(lattice, reach, batch, cell, offset);");
    scntex_glsl_splat_source(body, generator);
    scntex_glsl_splat_sample(body, "continue");
    combine(body, generator);
    body->depth -= 2;
    scntex_glsl_line(body, "    }");
    scntex_glsl_line(body, "}");
    scntex_glsl_line(body, "return channels;");
}

scntex_glsl_term scntex_glsl_splat_function(scntex_glsl_writer *writer, const scntex_generator *generator) {
    scntex_glsl_term name = scntex_glsl_term_of("sx_splat%u", ++writer->name_count);
    scntex_glsl_scope body;
    if (scntex_glsl_scope_open(&body, writer, generator->body)) {
        // Splats inside this one add their functions meanwhile, and so come first.
        write_body(&body, generator);
        scntex_text_printf(&writer->functions, "float[%d] %s(vec3 at) {\n",
                           scntex_glsl_splat_channel_count(generator), name.text);
        scntex_glsl_append(&writer->functions, &body.code);
        scntex_text_append(&writer->functions, "}\n\n");
    }
    scntex_glsl_scope_close(&body);
    return name;
}
