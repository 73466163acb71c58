// Times the paper's scene, solid noise on a mesh, drawn as points and gathered by the shader function.
// Usage: bench_gl [MESH]
#include "base/memory.h"
#include "gl/shader.h"
#include "gl/view.h"
#include "glsl/library.h"
#include "shorthand.h"

#include <cglm/cglm.h>
#include <math.h>
#include <scntex/mesh.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { WIDTH = 1024, HEIGHT = 1024, RUNS = 9 };

static const char vertex_source[] =
    "#version 330 core\n"
    "layout(location = 0) in vec4 vertex;\n"
    "uniform mat4 clip_from_position;\n"
    "out vec4 position;\n"
    "void main() { position = vertex; gl_Position = clip_from_position * vertex; }\n";
static const char fragment_source[] = "#version 330 core\n"
                                      "in vec4 position;\n"
                                      "out vec4 result;\n"
                                      "void main() { result = position; }\n";

// The peer: the function as the paper has it, 30 sources from a linear congruential generator in each of the
// 8 nearest cells.
static const char papers_function[] =
    "#version 330 core\n"
    "uniform sampler2D positions;\n"
    "out vec4 result;\n"
    "float next(inout uint state) { state = 3125u * state + 49u; return float(int(state >> 8)) / 16777216.0; "
    "}\n"
    "void main() {\n"
    "    vec4 position = texelFetch(positions, ivec2(gl_FragCoord.xy), 0);\n"
    "    vec3 t = 20.0 * position.xyz;\n"
    "    result = vec4(0.0);\n"
    "    for (int k = 0; k < (position.w == 0.0 ? 0 : 8); k++) {\n"
    "        ivec3 cell = ivec3(floor(t - 0.5)) + (ivec3(k, k >> 1, k >> 2) & 1);\n"
    "        uint state = uint(cell.x + 1024 * (cell.y + 1024 * cell.z)) * 2654435761u;\n"
    "        for (int i = 0; i < 30; i++) {\n"
    "            vec3 offset = t - vec3(cell) - vec3(next(state), next(state), next(state));\n"
    "            float weight = max(1.0 - 4.0 * dot(offset, offset), 0.0);\n"
    "            result.x += (next(state) - 0.5) * weight * weight * weight;\n"
    "        }\n"
    "    }\n"
    "}\n";

typedef struct scene {
    mat4 clip_from_position;
    scntex_gl *gl;
    GLuint shader, vertex_array, buffers[2];
    GLsizei index_count;
    scntex_gl_image positions, depth, values;
} scene;

static scntex_error error;

static void need(bool succeeded) {
    if (succeeded)
        return;
    fprintf(stderr, "%s\n", error.message);
    exit(EXIT_FAILURE);
}

static double milliseconds(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec * 1e-6;
}

static void set_up(scene *stage, const char *mesh_name) {
    scntex_mesh *mesh = scntex_mesh_load(mesh_name, NULL, &error);
    need(mesh && (stage->gl = scntex_gl_create(&error)));
    stage->shader = scntex_gl_shader_compile(stage->gl, vertex_source, fragment_source, &error);
    need(stage->shader &&
         scntex_gl_image_resize(stage->gl, &stage->positions, WIDTH, HEIGHT, GL_RGBA32F, &error) &&
         scntex_gl_image_resize(stage->gl, &stage->depth, WIDTH, HEIGHT, GL_DEPTH_COMPONENT24, &error));

    stage->index_count = (GLsizei)(3 * mesh->triangle_count);
    glGenVertexArrays(1, &stage->vertex_array);
    glBindVertexArray(stage->vertex_array);
    glGenBuffers(2, stage->buffers);
    glBindBuffer(GL_ARRAY_BUFFER, stage->buffers[0]);
    glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)(mesh->vertex_count * sizeof *mesh->vertices), mesh->vertices,
                 GL_STATIC_DRAW);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, stage->buffers[1]);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, (GLsizeiptr)(mesh->triangle_count * sizeof *mesh->triangles),
                 mesh->triangles, GL_STATIC_DRAW);
    glEnableVertexAttribArray(0);
    glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, sizeof *mesh->vertices, NULL);
    scntex_mesh_destroy(mesh);

    mat4 projection, view;
    glm_perspective(glm_rad(32), (float)WIDTH / HEIGHT, 0.1F, 10, projection);
    glm_lookat((vec3){1.2F, 0.8F, 1.1F}, (vec3){0, 0, 0}, (vec3){0, 1, 0}, view);
    glm_mat4_mul(projection, view, stage->clip_from_position);
}

static void draw_positions(scene *stage) {
    need(scntex_gl_draw_into(stage->gl, &stage->positions, 1, &stage->depth, &error));
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_CULL_FACE);
    glUseProgram(stage->shader);
    glUniformMatrix4fv(glGetUniformLocation(stage->shader, "clip_from_position"), 1, GL_FALSE,
                       stage->clip_from_position[0]);
    glBindVertexArray(stage->vertex_array);
    glDrawElements(GL_TRIANGLES, stage->index_count, GL_UNSIGNED_INT, NULL);
}

static void draw_frame(scene *stage, scntex_gl_evaluator *evaluator) {
    draw_positions(stage);
    scntex_gl_view view = {.inputs = {stage->positions.texture},
                           .width = WIDTH,
                           .height = HEIGHT,
                           .clip_from_position = stage->clip_from_position[0],
                           .spacing = 1.0 / WIDTH};
    need(scntex_gl_eval_view(evaluator, &view, &stage->values, &error));
    glFinish();
}

// The contenders take turns, so that they share whatever else the machine is doing. The last has no noise
// to compute, and shows what a frame costs without it. Returns the time by points.
static double compare(scene *stage, const char *title, scntex_node field, const char *target) {
    enum { EMPTY = SCNTEX_GL_METHOD_FUNCTION + 1, CONTENDERS };
    scntex_node plain = input(SCNTEX_OP_X);
    scntex_program *program = compile_fields(&field, 1, NULL), *empty = compile_fields(&plain, 1, NULL);
    scntex_gl_evaluator *evaluators[CONTENDERS];
    double least[CONTENDERS] = {INFINITY, INFINITY, INFINITY, INFINITY};
    double least_cpu[CONTENDERS] = {INFINITY, INFINITY, INFINITY, INFINITY};
    for (int k = 0; k < CONTENDERS; k++)
        need((evaluators[k] = scntex_gl_evaluator_create(stage->gl, k == EMPTY ? empty : program,
                                                         (scntex_gl_method)(k % EMPTY), &error)));
    for (int turn = 0; turn < RUNS * CONTENDERS; turn++) {
        double start = milliseconds(CLOCK_MONOTONIC), cpu_start = milliseconds(CLOCK_PROCESS_CPUTIME_ID);
        draw_frame(stage, evaluators[turn % CONTENDERS]);
        least[turn % CONTENDERS] = fmin(least[turn % CONTENDERS], milliseconds(CLOCK_MONOTONIC) - start);
        least_cpu[turn % CONTENDERS] =
            fmin(least_cpu[turn % CONTENDERS], milliseconds(CLOCK_PROCESS_CPUTIME_ID) - cpu_start);
    }
    for (int k = 0; k < CONTENDERS; k++)
        scntex_gl_evaluator_destroy(evaluators[k]);
    scntex_program_destroy(program);
    scntex_program_destroy(empty);

    double points = least[SCNTEX_GL_METHOD_POINTS], function = least[SCNTEX_GL_METHOD_FUNCTION];
    printf("gl %s: points are %.2f x as fast as the function%s, %.2f x in CPU time\n"
           "   points %.1f ms, function %.1f ms, the chosen method %.1f ms, a frame with no noise %.1f ms\n",
           title, function / points, target,
           least_cpu[SCNTEX_GL_METHOD_FUNCTION] / least_cpu[SCNTEX_GL_METHOD_POINTS], points, function,
           least[SCNTEX_GL_METHOD_FASTEST], least[EMPTY]);
    return points;
}

static double compare_noise(scene *stage, double scale, double density) {
    char title[64];
    snprintf(title, sizeof title, "noise, scale %g, density %g", scale, density);
    return compare(stage, title, noise(plain_place(), scale, density, 0),
                   scale == 20 && density == 30 ? " (target 1.76)" : "");
}

static void compare_with_papers_function(scene *stage, double points) {
    char *vertex = scntex_glsl_read("screen.vert", &error);
    GLuint shader = vertex ? scntex_gl_shader_compile(stage->gl, vertex, papers_function, &error) : 0;
    need(shader);
    free(vertex);
    double least = INFINITY;
    for (int run = 0; run < RUNS; run++) {
        double start = milliseconds(CLOCK_MONOTONIC);
        draw_positions(stage);
        need(scntex_gl_draw_into(stage->gl, &stage->values, 1, NULL, &error));
        glUseProgram(shader);
        scntex_gl_shader_bind(shader, "positions", 0, GL_TEXTURE_2D, stage->positions.texture);
        scntex_gl_draw_screen(stage->gl);
        glFinish();
        least = fmin(least, milliseconds(CLOCK_MONOTONIC) - start);
    }
    scntex_gl_shader_release(stage->gl, shader);
    printf("   the paper's own function of 8 cells %.1f ms: points are %.2f x as fast\n", least,
           least / points);
}

static void compare_kernels(scene *stage) {
    scntex_node wave = unary(SCNTEX_OP_COS, scaled(input(SCNTEX_OP_KERNEL_X), 9, 0));
    scntex_node body[] = {number(1), number(0), binary(SCNTEX_OP_MUL, cubic_kernel(), wave)};
    compare(stage, "a wave kernel, density 30", splat(plain_place(), 20, 30, "sum", body, 3), "");
    body[0] = scaled(noise(plain_place(), 3, 30, 1), 0.5, 0.6);
    compare(stage, "the same sized by noise, density 4", splat(plain_place(), 20, 4, "sum", body, 3), "");
}

int main(int argc, char **argv) {
    static const double other_scales[] = {5, 40, 80};
    const char *mesh_name = argc > 1 ? argv[1] : "torus";
    scene stage = {0};
    set_up(&stage, mesh_name);
    printf("gl: whole frames of %s at %d x %d on %s\n", mesh_name, WIDTH, HEIGHT,
           scntex_gl_renderer(stage.gl));

    fields_begin();
    compare_noise(&stage, 20, 10);
    compare_noise(&stage, 20, 20);
    compare_with_papers_function(&stage, compare_noise(&stage, 20, 30));
    for (size_t k = 0; k < SCNTEX_COUNT_OF(other_scales); k++)
        compare_noise(&stage, other_scales[k], 30);
    compare_kernels(&stage);
    fields_end();
    scntex_gl_destroy(stage.gl);
    return EXIT_SUCCESS;
}
