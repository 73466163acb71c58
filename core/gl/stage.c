#include "gl/stage.h"

#include "gl/budget.h"
#include "gl/cost.h"
#include "gl/shader.h"
#include "glsl/scope.h"
#include "platform/print.h"

typedef struct builder {
    scntex_gl_stage *stage;
    const scntex_gl_plan *plan;
    scntex_glsl_scope *scope;
} builder;

static int find_read(builder *state, uint32_t image) {
    scntex_gl_stage *stage = state->stage;
    for (int k = 0; k < stage->read_count; k++)
        if (stage->reads[k] == image)
            return k;
    scntex_glsl_line(state->scope, "vec4 texel%d = here(image%d);", stage->read_count, stage->read_count);
    stage->reads[stage->read_count] = image;
    return stage->read_count++;
}

static int find_target(scntex_gl_stage *stage, bool is_output, uint32_t index) {
    for (int k = 0; k < stage->target_count; k++)
        if (stage->targets[k].is_output == is_output && stage->targets[k].index == index)
            return k;
    stage->targets[stage->target_count] = (scntex_gl_target){is_output, index};
    return stage->target_count++;
}

static void bring_in(builder *state, uint32_t index) {
    const scntex_gl_home *home = &state->plan->homes[index];
    if (state->scope->variables[index] != 0)
        return;
    if (home->exists)
        scntex_glsl_define(
            state->scope, index,
            scntex_glsl_term_of("texel%d.%c", find_read(state, home->image), "xyzw"[home->component]).text);
    else
        scntex_glsl_compute(state->scope, index);
}

static void store(builder *state, int target, int component, uint32_t index) {
    scntex_glsl_line(state->scope, "result%d.%c = %s;", target, "xyzw"[component],
                     scntex_glsl_value(state->scope, index).text);
}

static void write_step(builder *state, const scntex_gl_step *step) {
    const uint32_t *reads = NULL;
    int count = scntex_gl_step_reads(state->scope->program, step, &reads);
    for (int k = 0; k < count; k++)
        bring_in(state, reads[k]);
    if (step->action == SCNTEX_GL_STORE) {
        for (int k = 0; k < count; k++)
            store(state, find_target(state->stage, true, step->index), k, reads[k]);
    } else if (step->action == SCNTEX_GL_COMPUTE) {
        const scntex_gl_home *home = &state->plan->homes[step->index];
        scntex_glsl_compute(state->scope, step->index);
        state->stage->work +=
            scntex_gl_instruction_cost(&state->scope->program->instructions[step->index]).time;
        if (home->exists)
            store(state, find_target(state->stage, false, home->image), home->component, step->index);
    }
}

// The next stage has variables of its own. Only those that this one made are visited, to stay linear.
static void forget_step(scntex_glsl_scope *scope, const scntex_gl_step *step) {
    const uint32_t *reads = NULL;
    for (int k = scntex_gl_step_reads(scope->program, step, &reads); k-- > 0;)
        scope->variables[reads[k]] = 0;
    if (step->action == SCNTEX_GL_COMPUTE)
        scope->variables[step->index] = 0;
}

static void declare_inputs(const scntex_program *program, scntex_text *text) {
    for (int input = 0; input < SCNTEX_SAMPLE_INPUTS; input++)
        if (scntex_gl_binds_input(program, input))
            scntex_text_printf(text, "uniform sampler2D %ss;\nuniform bool has_%ss;\n",
                               scntex_inputs[input].name, scntex_inputs[input].name);
}

static void read_inputs(const scntex_program *program, scntex_text *text) {
    scntex_text_append(text, "    if (here(positions).w == 0.0)\n"
                             "        return;\n"
                             "    vec3 position = here(positions).xyz;\n");
    for (int input = SCNTEX_INPUT_POSITION + 1; input < SCNTEX_SAMPLE_INPUTS; input++) {
        const scntex_input_info *info = &scntex_inputs[input];
        scntex_glsl_term flat =
            info->is_flat_position
                ? scntex_glsl_term_of("position")
                : scntex_glsl_term_of("vec3(%d, %d, %d)", info->flat[0], info->flat[1], info->flat[2]);
        if (scntex_gl_binds_input(program, input))
            scntex_text_printf(text, "    vec3 %s = has_%ss ? here(%ss).xyz : %s;\n", info->name, info->name,
                               info->name, flat.text);
    }
}

static void write_main(const scntex_gl_stage *stage, const scntex_text *code, scntex_text *text) {
    scntex_text_append(text, "#include \"here.glsl\"\n\n");
    declare_inputs(stage->program, text);
    for (int k = 0; k < stage->read_count; k++)
        scntex_text_printf(text, "uniform sampler2D image%d;\n", k);
    for (int k = 0; k < stage->target_count; k++)
        scntex_text_printf(text, "layout(location = %d) out vec4 result%d;\n", k, k);
    scntex_text_append(text, "\nvoid main() {\n");
    for (int k = 0; k < stage->target_count; k++)
        scntex_text_printf(text, "    result%d = vec4(0.0);\n", k);
    read_inputs(stage->program, text);
    scntex_glsl_append(text, code);
    scntex_text_append(text, "}\n");
}

static bool create_stage(builder *state, size_t first, size_t end, scntex_gl_textures *textures,
                         scntex_error *error) {
    scntex_glsl_scope *scope = state->scope;
    scntex_text fragment = {0};
    for (size_t i = first; i < end; i++)
        write_step(state, &state->plan->steps[i]);
    for (size_t i = first; i < end; i++)
        forget_step(scope, &state->plan->steps[i]);
    write_main(state->stage, &scope->code, &fragment);
    bool created =
        scntex_gl_pass_create(&state->stage->pass, textures, scope->writer, NULL, &fragment,
                              scntex_gl_sample_units(scope->program) + state->stage->read_count, error);
    scntex_text_free(&fragment);
    scntex_text_free(&scope->code);
    scntex_glsl_writer_release(scope->writer);
    return created;
}

bool scntex_gl_stages_create(scntex_gl_stage *stages, const scntex_gl_plan *plan,
                             const scntex_program *program, scntex_gl_textures *textures,
                             scntex_error *error) {
    scntex_glsl_writer writer = {0};
    scntex_glsl_scope scope;
    bool created = scntex_glsl_scope_open(&scope, &writer, program) || scntex_fail_memory(error);
    for (size_t k = 0; created && k < plan->stage_count; k++) {
        stages[k].program = program;
        stages[k].work = SCNTEX_GL_FRAGMENT_TIME;
        builder state = {&stages[k], plan, &scope};
        created =
            create_stage(&state, k > 0 ? plan->stage_ends[k - 1] : 0, plan->stage_ends[k], textures, error);
    }
    scntex_glsl_scope_close(&scope);
    return created;
}

bool scntex_gl_stage_run(scntex_gl *gl, const scntex_gl_stage *stage, const scntex_gl_view *view,
                         const scntex_gl_image *images, const scntex_gl_image *outputs, scntex_error *error) {
    scntex_gl_image targets[SCNTEX_GL_DRAW_BUFFERS];
    for (int k = 0; k < stage->target_count; k++)
        targets[k] = (stage->targets[k].is_output ? outputs : images)[stage->targets[k].index];
    if (!scntex_gl_draw_into(gl, targets, (size_t)stage->target_count, NULL, error))
        return false;

    GLuint shader = stage->pass.shader;
    int unit = scntex_gl_pass_use(&stage->pass);
    for (int input = 0; input < SCNTEX_SAMPLE_INPUTS; input++) {
        if (!scntex_gl_binds_input(stage->program, input))
            continue;
        const char *name = scntex_inputs[input].name;
        GLuint texture = view->inputs[input];
        scntex_gl_shader_bind(shader, scntex_glsl_term_of("%ss", name).text, unit++, GL_TEXTURE_2D,
                              texture ? texture : view->inputs[SCNTEX_INPUT_POSITION]);
        glUniform1i(scntex_gl_pass_uniform(&stage->pass, scntex_glsl_term_of("has_%ss", name).text),
                    texture != 0);
    }
    for (int k = 0; k < stage->read_count; k++)
        scntex_gl_shader_bind(shader, scntex_glsl_term_of("image%d", k).text, unit++, GL_TEXTURE_2D,
                              images[stage->reads[k]].texture);
    scntex_gl_cover_in_parts(gl, view->width, view->height, stage->work);
    return true;
}
