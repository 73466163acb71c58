#include "gl/evaluator.h"

#include "base/memory.h"
#include "gl/loops.h"

#include <stdlib.h>

static bool prepare_generators(scntex_gl_evaluator *evaluator, scntex_gl_method method, scntex_error *error) {
    const scntex_gl_plan *plan = &evaluator->plan;
    size_t count = 0;
    for (size_t i = 0; i < plan->step_count; i++)
        count += plan->steps[i].action == SCNTEX_GL_DRAW;
    evaluator->drawn = scntex_alloc(count, sizeof *evaluator->drawn, error);
    if (!evaluator->drawn)
        return false;
    for (size_t i = 0; i < plan->step_count; i++) {
        const scntex_gl_step *step = &plan->steps[i];
        if (step->action == SCNTEX_GL_STORE)
            continue;
        const scntex_instruction *instruction = &evaluator->program->instructions[step->index];
        if (step->action == SCNTEX_GL_COMPUTE
                ? !scntex_gl_check_loops(evaluator->gl, instruction, error)
                : !scntex_gl_drawn_create(&evaluator->drawn[evaluator->drawn_count++], instruction, method,
                                          &evaluator->textures, error))
            return false;
    }
    for (size_t k = 0; k < count; k++)
        if (evaluator->drawn[k].leftovers.shader)
            return scntex_gl_tiles_prepare(evaluator->gl, &evaluator->painter.tiles, error);
    return true;
}

static bool prepare(scntex_gl_evaluator *evaluator, scntex_gl_method method, scntex_error *error) {
    const scntex_program *program = evaluator->program;
    scntex_gl_plan *plan = &evaluator->plan;
    if (!scntex_gl_plan_make(plan, program, error))
        return false;
    evaluator->stages = scntex_alloc(plan->stage_count, sizeof *evaluator->stages, error);
    evaluator->images = scntex_alloc(plan->image_count, sizeof *evaluator->images, error);
    evaluator->transfer.outputs =
        scntex_alloc(scntex_gl_output_image_count(program), sizeof(scntex_gl_image), error);
    return evaluator->stages && evaluator->images && evaluator->transfer.outputs &&
           prepare_generators(evaluator, method, error) &&
           scntex_gl_stages_create(evaluator->stages, plan, program, &evaluator->textures, error);
}

scntex_gl_evaluator *scntex_gl_evaluator_create(scntex_gl *gl, const scntex_program *program,
                                                scntex_gl_method method, scntex_error *error) {
    scntex_gl_evaluator *evaluator =
        scntex_gl_enter(gl, error) ? scntex_alloc(1, sizeof *evaluator, error) : NULL;
    if (!evaluator)
        return NULL;
    method = method == SCNTEX_GL_METHOD_FASTEST ? gl->forced_method : method;
    *evaluator = (scntex_gl_evaluator){
        .gl = gl, .program = program, .textures = {.gl = gl}, .painter = {.gl = gl, .method = method}};
    if (prepare(evaluator, method, error))
        return evaluator;
    scntex_gl_evaluator_destroy(evaluator);
    return NULL;
}

static void destroy_images(scntex_gl_image *images, size_t count) {
    for (size_t k = 0; images && k < count; k++)
        scntex_gl_image_release(&images[k]);
    free(images);
}

void scntex_gl_evaluator_destroy(scntex_gl_evaluator *evaluator) {
    if (!evaluator)
        return;
    scntex_gl *gl = evaluator->gl;
    scntex_gl_enter(gl, NULL);
    for (size_t k = 0; evaluator->stages && k < evaluator->plan.stage_count; k++)
        scntex_gl_pass_release(gl, &evaluator->stages[k].pass);
    for (size_t k = 0; k < evaluator->drawn_count; k++)
        scntex_gl_drawn_release(gl, &evaluator->drawn[k]);
    scntex_gl_painter_release(&evaluator->painter);
    scntex_gl_textures_release(&evaluator->textures);
    for (int input = 0; input < SCNTEX_SAMPLE_INPUTS; input++)
        scntex_gl_image_release(&evaluator->transfer.inputs[input]);
    destroy_images(evaluator->transfer.outputs, scntex_gl_output_image_count(evaluator->program));
    destroy_images(evaluator->images, evaluator->plan.image_count);
    scntex_gl_plan_release(&evaluator->plan);
    free(evaluator->transfer.texels);
    free(evaluator->stages);
    free(evaluator->drawn);
    free(evaluator);
}

static bool resize_images(scntex_gl_evaluator *evaluator, const scntex_gl_view *view,
                          scntex_gl_image *outputs, scntex_error *error) {
    for (size_t k = 0; k < evaluator->plan.image_count; k++)
        if (!scntex_gl_image_resize(evaluator->gl, &evaluator->images[k], view->width, view->height,
                                    evaluator->plan.formats[k], error))
            return false;
    for (size_t k = 0; k < scntex_gl_output_image_count(evaluator->program); k++)
        if (!scntex_gl_image_resize(evaluator->gl, &outputs[k], view->width, view->height, GL_RGBA32F, error))
            return false;
    return true;
}

size_t scntex_gl_texel_bytes(const scntex_gl_evaluator *evaluator) {
    size_t floats = 2; // the painter's depths, bounds and tiles
    for (size_t k = 0; k < evaluator->plan.image_count; k++)
        floats += evaluator->plan.formats[k] == GL_R32F ? 1 : 4;
    return floats * sizeof(float);
}

bool scntex_gl_eval_view(scntex_gl_evaluator *evaluator, const scntex_gl_view *view, scntex_gl_image *outputs,
                         scntex_error *error) {
    if (!scntex_gl_enter(evaluator->gl, error) || !resize_images(evaluator, view, outputs, error))
        return false;
    scntex_gl_reset_state();
    scntex_gl_painter_look(&evaluator->painter, view);

    const scntex_gl_plan *plan = &evaluator->plan;
    const scntex_gl_drawn *drawn = evaluator->drawn;
    for (size_t stage = 0, i = 0; stage < plan->stage_count; stage++) {
        for (; i < plan->stage_ends[stage]; i++) {
            const scntex_gl_step *step = &plan->steps[i];
            if (step->action != SCNTEX_GL_DRAW)
                continue;
            scntex_gl_image targets[] = {evaluator->images[step->images[0]],
                                         evaluator->images[step->images[1]]};
            if (!scntex_gl_paint(&evaluator->painter, drawn++, targets, error))
                return false;
        }
        if (!scntex_gl_stage_run(evaluator->gl, &evaluator->stages[stage], view, evaluator->images, outputs,
                                 error))
            return false;
    }
    return scntex_gl_check("evaluating a field", error);
}
