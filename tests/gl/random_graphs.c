// Seeded random fields agree with the reference. Usage: test_gl_random_graphs [COUNT]
#include "check.h"
#include "random_graph.h"
#include "reference.h"
#include "samples.h"
#include "shorthand.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static void check_graph(scntex_gl *gl, long seed, const samples *set, scntex_gl_method method) {
    scntex_node field = random_field(fields_begin(), (uint64_t)seed, 8 + (int)(seed % 24));
    double period = seed % 3 == 0;
    scntex_program *program =
        compile_fields(&field, 1, &(scntex_compile_options){.time = 0.7, .period = {period, period}});
    results values = results_of_gl(gl, program, method, set);
    bool agrees = true;
    for (int i = 0; i < set->width * set->height && agrees; i += 23) {
        reference_sample sample = samples_get(set, (size_t)i);
        agrees = isnan(sample.position[0]) ||
                 reference_agrees(program, &sample, values.planes[0][i], TOLERANCE, 2e-6);
    }
    if (!CHECK(agrees))
        fprintf(stderr, "graph %ld, %s, method %d\n", seed, set->name, (int)method);
    results_release(&values);
    scntex_program_destroy(program);
}

int main(int argc, char **argv) {
    scntex_gl *gl = open_gl();
    samples flat = samples_of_grid("flat", scntex_flat_grid(37, 29));
    samples seen =
        samples_of_camera("in perspective", 41, 31, (camera){.eye = {0.1, 0.1, 1.1}, .spread = 0.6});
    for (long seed = argc > 1 ? strtol(argv[1], NULL, 10) : 24; seed > 0; seed--) {
        check_graph(gl, seed, seed % 2 ? &flat : &seen, SCNTEX_GL_METHOD_POINTS);
        check_graph(gl, seed, seed % 2 ? &seen : &flat, SCNTEX_GL_METHOD_FUNCTION);
    }
    samples_release(&flat);
    samples_release(&seen);
    fields_end();
    scntex_gl_destroy(gl);
    return check_summary();
}
