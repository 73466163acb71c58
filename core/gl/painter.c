#include "gl/painter.h"

#include "gl/cost.h"
#include "gl/kernel_space.h"
#include "gl/plan.h"
#include "gl/shader.h"

#include <math.h>

#define MAX_RUNS (1 << 21)
#define RUNS_PER_DRAW 32768 // at two texels each, the least that a buffer texture is sure to hold

// Times in the unit of scntex_gl_cost, as measured on llvmpipe.
#define POINT_TIME 5000     // listing a point, placing it and setting it up
#define FRAGMENT_TIME 80    // fetching the position and blending
#define BALL_TIME 5         // each source in a fragment
#define NOISE_COVERAGE 0.7  // the share of a run's reach that its point covers
#define SOURCE_COVERAGE 0.3 // the same for a lone source

bool scntex_gl_painter_init(scntex_gl_painter *painter, scntex_gl *gl, scntex_gl_method method,
                            scntex_error *error) {
    *painter = (scntex_gl_painter){.gl = gl, .method = method};
    glGenBuffers(1, &painter->run_buffer);
    glGenTextures(1, &painter->run_texture);
    return method == SCNTEX_GL_METHOD_FUNCTION || scntex_gl_bounds_init(gl, &painter->bounds, error);
}

void scntex_gl_painter_release(scntex_gl_painter *painter) {
    if (!painter->gl)
        return;
    scntex_gl_bounds_release(painter->gl, &painter->bounds);
    scntex_gl_runs_release(&painter->runs);
    scntex_gl_image_release(&painter->depth);
    glDeleteTextures(1, &painter->run_texture);
    glDeleteBuffers(1, &painter->run_buffer);
    *painter = (scntex_gl_painter){0};
}

void scntex_gl_painter_look(scntex_gl_painter *painter, const scntex_gl_view *view) {
    painter->view = view;
    painter->has_bounds = false;
    painter->point_count = painter->quad_count = painter->gather_count = 0;
}

static bool gather(scntex_gl_painter *painter, const scntex_gl_drawn *drawn, const scntex_gl_image *targets,
                   scntex_error *error) {
    const scntex_generator *generator = drawn->instruction->generator;
    if (!drawn->gather.shader)
        return scntex_gl_check_loops(painter->gl, drawn->instruction, error);
    if (!scntex_gl_draw_into(painter->gl, targets, (size_t)scntex_gl_drawn_image_count(generator), NULL,
                             error))
        return false;
    float matrix[9];
    for (int row = 0; row < 3; row++)
        for (int column = 0; column < 3; column++)
            matrix[3 * column + row] = (float)generator->matrix[row][column];
    int unit = scntex_gl_pass_use(&drawn->gather);
    scntex_gl_shader_bind(drawn->gather.shader, "positions", unit, GL_TEXTURE_2D, painter->view->position);
    glUniformMatrix3fv(scntex_gl_pass_uniform(&drawn->gather, "input_from_position"), 1, GL_FALSE, matrix);
    scntex_gl_draw_screen(painter->gl);
    painter->gather_count++;
    return true;
}

static void use_points(const scntex_gl_painter *painter, const scntex_gl_drawn *drawn) {
    static const char *const corners[] = {"first_low", "first_high", "second_low", "second_high"};
    const scntex_gl_view *view = painter->view;
    const scntex_gl_pass *pass = &drawn->points;
    scntex_gl_kernel_space space =
        scntex_gl_kernel_space_of(drawn->instruction->generator, view->clip_from_position);
    int unit = scntex_gl_pass_use(pass);
    scntex_gl_shader_bind(pass->shader, "positions", unit++, GL_TEXTURE_2D, view->position);
    for (int k = 0; k < SCNTEX_GL_BLOCK_CORNERS; k++)
        scntex_gl_shader_bind(pass->shader, corners[k], unit++, GL_TEXTURE_2D,
                              painter->bounds.images[k].texture);
    scntex_gl_shader_bind(pass->shader, "runs", unit, GL_TEXTURE_BUFFER, painter->run_texture);
    glUniform1i(scntex_gl_pass_uniform(pass, "block_side"), SCNTEX_GL_BLOCK_SIDE);
    glUniform2f(scntex_gl_pass_uniform(pass, "viewport"), (float)view->width, (float)view->height);
    glUniformMatrix3fv(scntex_gl_pass_uniform(pass, "kernel_from_position"), 1, GL_FALSE,
                       space.from_position);
    glUniform3fv(scntex_gl_pass_uniform(pass, "kernel_from_lattice"), 1, space.from_lattice);
    glUniform3fv(scntex_gl_pass_uniform(pass, "depth_axis"), 1, space.depth_axis);
    glUniform1i(scntex_gl_pass_uniform(pass, "has_camera"), space.has_camera);
    glUniformMatrix4fv(scntex_gl_pass_uniform(pass, "clip_from_kernel"), 1, GL_FALSE, space.to_clip);
}

static int longer_side(const scntex_gl_run *run) {
    int width = run->high[0] - run->low[0], height = run->high[1] - run->low[1];
    return width > height ? width : height;
}

static bool needs_quad(const scntex_gl *gl, const scntex_gl_run *run) {
    return (float)longer_side(run) > gl->max_point_size;
}

// Keeps the order of the runs, which settles ties between equal keys.
static void draw_runs(scntex_gl_painter *painter, const scntex_gl_pass *pass, const scntex_gl_run *runs,
                      int count) {
    glBindBuffer(GL_TEXTURE_BUFFER, painter->run_buffer);
    glBufferData(GL_TEXTURE_BUFFER, count * (GLsizeiptr)sizeof *runs, runs, GL_STREAM_DRAW);
    glTexBuffer(GL_TEXTURE_BUFFER, GL_RGBA32I, painter->run_buffer);
    GLint as_quads = scntex_gl_pass_uniform(pass, "as_quads");
    for (int first = 0, end = 0; first < count; first = end) {
        bool quads = needs_quad(painter->gl, &runs[first]);
        while (end < count && needs_quad(painter->gl, &runs[end]) == quads)
            end++;
        int vertices = quads ? 6 : 1;
        glUniform1i(as_quads, quads);
        glDrawArrays(quads ? GL_TRIANGLES : GL_POINTS, first * vertices, (end - first) * vertices);
        *(quads ? &painter->quad_count : &painter->point_count) += (size_t)(end - first);
    }
}

static bool draw_points(scntex_gl_painter *painter, const scntex_gl_drawn *drawn,
                        const scntex_gl_image *targets, scntex_error *error) {
    const scntex_generator *generator = drawn->instruction->generator;
    bool by_key = generator->body && generator->combine == SCNTEX_COMBINE_MAX;
    if ((by_key && !scntex_gl_image_resize(painter->gl, &painter->depth, targets->width, targets->height,
                                           GL_DEPTH_COMPONENT32F, error)) ||
        !scntex_gl_draw_afresh(painter->gl, targets, (size_t)scntex_gl_drawn_image_count(generator),
                               by_key ? &painter->depth : NULL, error))
        return false;
    GLenum combiner = by_key ? GL_DEPTH_TEST : GL_BLEND;
    glEnable(combiner);
    glDepthFunc(GL_GREATER);
    glDepthRange(0, 1);
    glBlendEquation(GL_FUNC_ADD);
    glBlendFunc(GL_ONE, GL_ONE);
    glEnable(GL_PROGRAM_POINT_SIZE);
    glBindVertexArray(painter->gl->empty_vertex_array);
    use_points(painter, drawn);
    for (size_t first = 0; first < painter->runs.count; first += RUNS_PER_DRAW) {
        size_t left = painter->runs.count - first;
        draw_runs(painter, &drawn->points, painter->runs.items + first,
                  left < RUNS_PER_DRAW ? (int)left : RUNS_PER_DRAW);
    }
    glDisable(combiner);
    glDepthFunc(GL_LESS);
    return true;
}

static double point_time(const scntex_gl_drawn *drawn) {
    const scntex_program *body = drawn->instruction->generator->body;
    return POINT_TIME + (body ? scntex_gl_body_cost(body, false).time : 0);
}

static double points_time(const scntex_gl_runs *runs, const scntex_gl_drawn *drawn) {
    const scntex_program *body = drawn->instruction->generator->body;
    double area = 0;
    for (size_t i = 0; i < runs->count; i++)
        area += pow(longer_side(&runs->items[i]), 2);
    double fragment_time =
        FRAGMENT_TIME + (body ? scntex_gl_body_cost(body, true).time : drawn->run_length * BALL_TIME);
    return (double)runs->count * point_time(drawn) +
           area * (body ? SOURCE_COVERAGE : NOISE_COVERAGE) * fragment_time;
}

bool scntex_gl_paint(scntex_gl_painter *painter, const scntex_gl_drawn *drawn, const scntex_gl_image *targets,
                     scntex_error *error) {
    const scntex_generator *generator = drawn->instruction->generator;
    if (!drawn->points.shader)
        return gather(painter, drawn, targets, error);
    if (!painter->has_bounds &&
        !scntex_gl_bounds_measure(painter->gl, &painter->bounds, painter->view, error))
        return false;
    painter->has_bounds = true;

    double time_to_beat = INFINITY;
    if (painter->method == SCNTEX_GL_METHOD_FASTEST && drawn->gather.shader)
        time_to_beat = painter->bounds.sample_count * scntex_gl_instruction_cost(drawn->instruction).time;
    size_t limit = (size_t)fmin(time_to_beat / point_time(drawn), MAX_RUNS);
    if (!scntex_gl_runs_list(&painter->runs, &painter->bounds, generator, drawn->run_length, limit, error))
        return false;
    if (!painter->runs.complete || points_time(&painter->runs, drawn) > time_to_beat)
        return gather(painter, drawn, targets, error);
    return draw_points(painter, drawn, targets, error);
}
