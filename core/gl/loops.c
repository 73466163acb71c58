#include "gl/loops.h"

#include "base/error.h"
#include "gl/budget.h"
#include "gl/image.h"
#include "gl/shader.h"

#define PROBE_STEPS 100000
// A draw cannot be cut finer than this many samples.
#define MOST_SAMPLE_TIME \
    (SCNTEX_GL_CARD_DRAW_BUDGET / (SCNTEX_GL_LEAST_PART_SIDE * SCNTEX_GL_LEAST_PART_SIDE))

// False if the probe could not be run.
static bool count_steps(scntex_gl *gl, float *steps) {
    scntex_gl_image pixel = {0};
    const GLuint shader = scntex_gl_shader_load(gl, "screen.vert", "long_loop.frag", NULL);
    const bool ready = shader && scntex_gl_image_resize(gl, &pixel, 1, 1, GL_R32F, NULL) &&
                       scntex_gl_draw_into(gl, &pixel, 1, NULL, NULL);
    if (ready) {
        scntex_gl_reset_state();
        glUseProgram(shader);
        glUniform1i(glGetUniformLocation(shader, "steps"), PROBE_STEPS);
        scntex_gl_draw_screen(gl);
        scntex_gl_image_read(&pixel, GL_RED, GL_FLOAT, steps);
    }
    scntex_gl_image_release(&pixel);
    scntex_gl_shader_release(gl, shader);
    return ready;
}

bool scntex_gl_cuts_loops(scntex_gl *gl) {
    if (gl->probed_steps == 0 && !count_steps(gl, &gl->probed_steps))
        return true;
    return gl->probed_steps != PROBE_STEPS;
}

static bool is_too_slow(const scntex_gl *gl, scntex_gl_cost cost) {
    return !gl->software && cost.time > MOST_SAMPLE_TIME;
}

bool scntex_gl_can_afford(scntex_gl *gl, scntex_gl_cost cost) {
    return !is_too_slow(gl, cost) &&
           (cost.iterations <= SCNTEX_GL_MAX_ITERATIONS || !scntex_gl_cuts_loops(gl));
}

bool scntex_gl_check_loops(scntex_gl *gl, const scntex_instruction *instruction, scntex_error *error) {
    return scntex_gl_can_afford(gl, scntex_gl_instruction_cost(instruction)) ||
           scntex_fail(
               error, SCNTEX_ERROR_LIMIT,
               "%s%sthis noise takes more loop steps than %s allows a shader; lower its density, simplify "
               "the fields that steer it, or use the CPU evaluator",
               instruction->location ? instruction->location : "", instruction->location ? ": " : "",
               gl->renderer);
}
