#include "samples.h"

#include "check.h"
#include "gl/evaluator.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define FLOOR_Y (-0.4)
#define FLOOR_END 3.0

static size_t size_of(const samples *set) {
    return (size_t)set->width * (size_t)set->height;
}

static void *allocate(size_t count, size_t size) {
    void *items = calloc(count + 1, size);
    REQUIRE(items);
    return items;
}

static samples create(const char *name, int width, int height) {
    samples set = {.name = name, .width = width, .height = height};
    for (int k = 0; k < 8; k++)
        set.planes[k] = allocate(size_of(&set), sizeof(float));
    return set;
}

static void put(samples *set, int i, int j, const double values[8]) {
    for (int k = 0; k < 8; k++)
        set->planes[k][(size_t)j * set->width + i] = (float)values[k];
}

samples samples_of_grid(const char *name, scntex_grid grid) {
    samples set = create(name, grid.width, grid.height);
    set.grid = grid;
    for (int j = 0; j < grid.height; j++) {
        for (int i = 0; i < grid.width; i++) {
            double x = grid.origin[0] + i * grid.step[0], y = grid.origin[1] + j * grid.step[1];
            put(&set, i, j, (double[]){x, y, grid.origin[2], 0, 0, 1, x, y * grid.v_scale});
        }
    }
    return set;
}

static void trace(const double eye[3], const double ray[3], double hit[8]) {
    double a = 0, b = 0, c = -0.25;
    for (int k = 0; k < 3; k++) {
        a += ray[k] * ray[k];
        b += ray[k] * eye[k];
        c += eye[k] * eye[k];
    }
    double to_ball = (-b - sqrt(b * b - a * c)) / a, to_floor = (FLOOR_Y - eye[1]) / ray[1];
    bool sees_floor = to_floor > 0 && to_floor < FLOOR_END;
    bool sees_ball = to_ball > 0 && !(sees_floor && to_floor < to_ball);
    for (int k = 0; k < 3; k++) {
        hit[k] = sees_ball || sees_floor ? eye[k] + ray[k] * (sees_ball ? to_ball : to_floor) : NAN;
        hit[3 + k] = sees_ball ? 2 * hit[k] : k == 1;
    }
    hit[6] = ray[0];
    hit[7] = ray[1];
}

samples samples_of_camera(const char *name, int width, int height, camera from) {
    samples set = create(name, width, height);
    double spread[2] = {from.spread, from.spread * height / width};
    for (int j = 0; j < height; j++) {
        for (int i = 0; i < width; i++) {
            double ray[] = {((2.0 * i + 1) / width - 1 + from.shift[0]) * spread[0],
                            ((2.0 * j + 1) / height - 1 + from.shift[1]) * spread[1], -1};
            double hit[8];
            trace(from.eye, ray, hit);
            put(&set, i, j, hit);
        }
    }
    float *m = set.clip_from_position;
    for (int axis = 0; axis < 2; axis++) {
        m[5 * axis] = (float)(1 / spread[axis]);
        m[8 + axis] = (float)from.shift[axis];
        m[12 + axis] = (float)(-from.eye[axis] / spread[axis] - from.shift[axis] * from.eye[2]);
    }
    m[10] = m[11] = -1;
    m[15] = (float)from.eye[2];
    m[14] = m[15] - 0.002F;
    set.has_camera = true;
    set.spacing =
        2 * from.spread / width * fmax(hypot(hypot(from.eye[0], from.eye[1]), from.eye[2]) - 0.5, 0.01);
    return set;
}

samples samples_at_random(const char *name, int width, int height, double extent) {
    samples set = create(name, width, height);
    uint64_t state = 5;
    for (size_t i = 0; i < size_of(&set); i++)
        for (int k = 0; k < 8; k++)
            set.planes[k][i] = k == 0 && i % 11 == 3 ? NAN : (float)random_between(&state, -extent, extent);
    return set;
}

reference_sample samples_get(const samples *set, size_t index) {
    float *const *p = set->planes;
    return (reference_sample){{p[0][index], p[1][index], p[2][index]},
                              {p[3][index], p[4][index], p[5][index]},
                              {p[6][index], p[7][index]}};
}

void samples_release(samples *set) {
    for (int k = 0; k < 8; k++)
        free(set->planes[k]);
}

scntex_gl *open_gl(void) {
    scntex_error error;
    scntex_gl *gl = scntex_gl_create(&error);
    if (!gl)
        check_skip(error.message);
    return gl;
}

results results_create(const samples *set, size_t count) {
    results values = {.planes = allocate(count, sizeof(float *)), .count = count};
    for (size_t k = 0; k < count; k++)
        values.planes[k] = allocate(size_of(set), sizeof(float));
    return values;
}

void results_release(results *values) {
    for (size_t k = 0; k < values->count; k++)
        free(values->planes[k]);
    free(values->planes);
}

static scntex_points points_of(const samples *set) {
    float *const *p = set->planes;
    return (scntex_points){{p[0], p[1], p[2]}, {p[3], p[4], p[5]},  {p[6], p[7]},
                           (size_t)set->width, (size_t)set->height, 0};
}

static bool eval_view(scntex_gl_evaluator *evaluator, const samples *set, results *values,
                      scntex_error *error) {
    scntex_gl_image inputs[3] = {0}, *outputs = allocate(values->count, sizeof *outputs);
    float(*texels)[4] = allocate(size_of(set), sizeof *texels);
    for (int k = 0; k < 3; k++) {
        for (size_t i = 0; i < size_of(set); i++) {
            bool is_hole = isnan(set->planes[0][i]);
            for (int axis = 0; axis < (k == 2 ? 2 : 3); axis++)
                texels[i][axis] = is_hole ? 0 : set->planes[3 * k + axis][i];
            texels[i][3] = !is_hole;
        }
        REQUIRE(
            scntex_gl_image_resize(evaluator->gl, &inputs[k], set->width, set->height, GL_RGBA32F, error));
        scntex_gl_image_write(&inputs[k], GL_RGBA, GL_FLOAT, texels);
    }
    scntex_gl_view view = {{inputs[0].texture, inputs[1].texture, inputs[2].texture},
                           set->width,
                           set->height,
                           set->clip_from_position,
                           set->spacing};
    bool evaluated = scntex_gl_eval_view(evaluator, &view, outputs, error);
    for (size_t k = 0; evaluated && k < values->count; k++) {
        scntex_gl_image_read(&outputs[k / 4], GL_RGBA, GL_FLOAT, texels);
        for (size_t i = 0; i < size_of(set); i++)
            values->planes[k][i] = texels[i][k % 4];
    }
    for (size_t k = 0; k < values->count; k++)
        scntex_gl_image_release(&outputs[k]);
    for (int k = 0; k < 3; k++)
        scntex_gl_image_release(&inputs[k]);
    free(outputs);
    free(texels);
    return evaluated;
}

results results_of_evaluator(scntex_gl_evaluator *evaluator, const samples *set) {
    results values = results_create(set, evaluator->program->output_count);
    scntex_points points = points_of(set);
    scntex_error error;
    if (!(set->has_camera   ? eval_view(evaluator, set, &values, &error)
          : set->grid.width ? scntex_gl_eval_grid(evaluator, &set->grid, values.planes, 0, &error)
                            : scntex_gl_eval_points(evaluator, &points, values.planes, 0, &error)))
        check_abort(error.message, __FILE__, __LINE__);
    values.points = evaluator->painter.point_count;
    values.quads = evaluator->painter.quad_count;
    values.gathers = evaluator->painter.gather_count;
    return values;
}

results results_of_gl(scntex_gl *gl, const scntex_program *program, scntex_gl_method method,
                      const samples *set) {
    scntex_error error;
    scntex_gl_evaluator *evaluator = scntex_gl_evaluator_create(gl, program, method, &error);
    if (!evaluator)
        check_abort(error.message, __FILE__, __LINE__);
    results values = results_of_evaluator(evaluator, set);
    scntex_gl_evaluator_destroy(evaluator);
    return values;
}

results results_of_cpu(const scntex_program *program, const samples *set) {
    results values = results_create(set, program->output_count);
    scntex_points points = points_of(set);
    scntex_cpu *cpu = scntex_cpu_create(program, SCNTEX_SIMD_BEST, NULL);
    REQUIRE(cpu);
    if (set->grid.width)
        scntex_cpu_eval_grid(cpu, &set->grid, values.planes, 0);
    else
        scntex_cpu_eval_points(cpu, &points, values.planes, 0);
    scntex_cpu_destroy(cpu);
    return values;
}

static bool is_close(double actual, double expected) {
    if (!isfinite((float)expected))
        return isnan(expected) ? isnan(actual) : actual == (float)expected;
    return fabs(actual - expected) <= TOLERANCE * fmax(fabs(expected), 1);
}

// Floats may put a sample on the other side of a step, so a value may match at a corner of a tiny cube.
static bool matches_reference(const char *title, const scntex_program *program, const samples *set, size_t i,
                              const results *values) {
    double *expected = allocate(2 * values->count, sizeof *expected), *nearby = expected + values->count;
    bool *matched = allocate(values->count, sizeof *matched);
    size_t wrong = 0;
    for (int corner = -1; corner < 8 && wrong < values->count; corner++) {
        reference_sample sample = samples_get(set, i);
        for (int k = 0; k < 3 && corner >= 0; k++)
            sample.position[k] += corner >> k & 1 ? 2e-6 : -2e-6;
        double *outputs = corner < 0 ? expected : nearby;
        reference_eval(program, &sample, outputs);
        for (size_t k = 0; k < values->count; k++)
            matched[k] |= is_close(values->planes[k][i], outputs[k]);
        while (wrong < values->count && matched[wrong])
            wrong++;
    }
    if (wrong < values->count)
        fprintf(stderr, "%s, %s: output %zu of sample (%zu, %zu) at (%g, %g, %g) is %g, not %g\n", title,
                set->name, wrong, i % (size_t)set->width, i / (size_t)set->width, set->planes[0][i],
                set->planes[1][i], set->planes[2][i], values->planes[wrong][i], expected[wrong]);
    free(expected);
    free(matched);
    return wrong == values->count;
}

void check_against_reference(const char *title, const scntex_program *program, const samples *set,
                             const results *values, int count) {
    bool all_match = true;
    size_t step = size_of(set) / (size_t)count | 1;
    for (size_t i = 0; i < size_of(set) && all_match; i += step)
        all_match = isnan(set->planes[0][i]) || matches_reference(title, program, set, i, values);
    CHECK(all_match);
}

void check_alike(const char *title, const scntex_program *program, const samples *set, const results *a,
                 const results *b) {
    bool all_match = true;
    for (size_t i = 0; i < size_of(set) && all_match; i++) {
        bool alike = true;
        for (size_t k = 0; k < a->count; k++)
            alike &= is_close(a->planes[k][i], b->planes[k][i]);
        all_match = alike || isnan(set->planes[0][i]) ||
                    (matches_reference(title, program, set, i, a) &&
                     matches_reference("what it is compared with", program, set, i, b));
    }
    CHECK(all_match);
}
