// Short ways to build and evaluate fields in tests. Anything that fails ends the test.
#ifndef TESTS_FIELDS_H
#define TESTS_FIELDS_H

#include <scntex/cpu.h>

typedef struct position {
    scntex_node axes[3];
} position;

#define OPTION_LIST(...) \
    (const scntex_option[]){__VA_ARGS__}, sizeof((const scntex_option[]){__VA_ARGS__}) / sizeof(scntex_option)
#define NUMBER_OPTION(key, value)           \
    {                                       \
        .name = (key), .values = {(value) } \
    }

scntex_graph *new_graph(void);
position plain_position(scntex_graph *graph);
// a x factor + offset
scntex_node scaled_field(scntex_graph *graph, scntex_node a, double factor, double offset);
scntex_node generator_field(scntex_graph *graph, scntex_op op, position at, const scntex_option *options,
                            size_t count);
scntex_node source_input(scntex_graph *graph, scntex_op op, int index);
// (1 - |q|^2)^3 x a source's first value, for the body of a splat.
scntex_node cubic_kernel_field(scntex_graph *graph);
scntex_node splat_field(scntex_graph *graph, position at, const scntex_node body[3],
                        const scntex_option *options, size_t count);
scntex_texture *random_texture(uint64_t *state, int width, int height, int depth, int channels);

scntex_program *compile_field(const scntex_graph *graph, scntex_node field,
                              const scntex_compile_options *options);
// A program's one output, in memory that the caller frees.
float *eval_on_grid(const scntex_program *program, scntex_simd simd, const scntex_grid *grid);
float *eval_on_points(const scntex_program *program, scntex_simd simd, const scntex_points *points);

#endif
